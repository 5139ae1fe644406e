//! Reads the terms of any number from the lowest. A subtree is opened only when that is needed.

use smallvec::SmallVec;

use super::compare::compare;
use super::term::split_word;
use super::{Coef, Pieces, Shape, Sign, Subtree, TERM_BYTES, Term, Terms};
use crate::context::Cx;
use crate::error::{Limit, Result};
use crate::store::Id;

impl Id {
    /// Returns the terms that are not in the number's tree, and that tree.
    #[inline]
    pub(crate) fn head(&self) -> (Terms, Option<Subtree>) {
        let mut terms = Terms::new();
        let tree = self.push_head(&mut terms);
        (terms, tree)
    }

    #[inline(always)]
    fn push_head(&self, terms: &mut Terms) -> Option<Subtree> {
        match self.shape() {
            Shape::Word(0) => {}
            Shape::Word(value) => {
                let (zeros, odd) = split_word(value);
                terms.push(Term { pos: Self::word(zeros), coef: Coef::Small(odd) });
            }
            Shape::Power => terms.push(Term { pos: self.lowered(), coef: Coef::ONE }),
            Shape::Dense(_) => {
                terms.push(Term { pos: Self::ZERO, coef: Coef::stored(self) });
            }
            Shape::Sparse(chunk) => {
                terms.extend(chunk.terms());
                return chunk.link().map(|link| link.subtree());
            }
        }
        None
    }

    #[inline(always)]
    pub(super) fn pieces(&self) -> Pieces {
        let mut pieces = Pieces::default();
        if let Some(tree) = self.push_head(&mut pieces.terms) {
            pieces.push_tree(tree);
        }
        pieces
    }

    /// Returns `e` if the number is `2^e`.
    #[inline]
    pub(crate) fn exponent(&self) -> Option<Self> {
        match self.shape() {
            Shape::Word(value) => value.is_power_of_two().then(|| Self::word(value.ilog2().into())),
            Shape::Power => Some(self.lowered()),
            Shape::Sparse(chunk) if chunk.term_count() == 1 => {
                chunk.terms().next().filter(|term| term.coef == Coef::ONE).map(|term| term.pos)
            }
            _ => None,
        }
    }
}

type Subtrees = SmallVec<[Subtree; 1]>;

/// A cursor over terms.
pub(crate) struct Reader {
    /// The unread terms that are loose.
    terms: smallvec::IntoIter<[Term; 4]>,
    /// The subtrees above them, the lowest last.
    trees: Subtrees,
}

impl Reader {
    #[inline(always)]
    pub(crate) fn new(id: &Id) -> Self {
        let mut terms = Terms::new();
        let tree = id.push_head(&mut terms);
        Self::over(terms, tree)
    }

    #[inline(always)]
    pub(super) fn over(terms: Terms, tree: Option<Subtree>) -> Self {
        let trees = tree.map_or_else(SmallVec::new, |tree| [tree].into());
        Self { terms: terms.into_iter(), trees }
    }

    /// Multiplies all that is unread by `sign`.
    #[inline]
    pub(crate) fn scale(&mut self, sign: Sign) {
        if sign == Sign::Minus {
            for Term { coef, .. } in self.terms.as_mut_slice() {
                *coef = std::mem::replace(coef, Coef::ONE).times_sign(sign);
            }
            self.trees.iter_mut().for_each(|tree| tree.sign = -tree.sign);
        }
    }

    /// The positions of the unread pieces, in any order.
    pub(super) fn positions_mut(&mut self) -> impl Iterator<Item = &mut Id> {
        let terms = self.terms.as_mut_slice().iter_mut().map(|term| &mut term.pos);
        terms.chain(self.trees.iter_mut().map(|tree| &mut tree.pos))
    }

    /// The position of the next term.
    #[inline(always)]
    pub(crate) fn pos(&self) -> Option<&Id> {
        match self.terms.as_slice().first() {
            Some(term) => Some(&term.pos),
            None => self.trees.last().map(|tree| &tree.pos),
        }
    }

    #[inline(always)]
    fn is_at_tree(&self) -> bool {
        self.terms.len() == 0 && !self.trees.is_empty()
    }

    #[inline(always)]
    pub(crate) fn next(&mut self, cx: &mut Cx) -> Result<Option<Term>> {
        while self.is_at_tree() {
            self.open(cx)?;
        }
        Ok(self.terms.next())
    }

    /// The next terms, up to the end of a chunk or a leaf.
    #[inline(always)]
    pub(super) fn loose(&self) -> &[Term] {
        self.terms.as_slice()
    }

    #[inline(always)]
    pub(super) fn take_loose(&mut self, count: usize) -> impl Iterator<Item = Term> {
        self.terms.by_ref().take(count)
    }

    /// Takes a whole subtree, if the piece after it begins at `bound` or below, or there is no bound.
    #[inline(always)]
    pub(crate) fn next_subtree(
        &mut self,
        cx: &mut Cx,
        bound: Option<&Id>,
    ) -> Result<Option<Subtree>> {
        match self.is_at_tree() {
            true => self.subtree_below(cx, bound),
            false => Ok(None),
        }
    }

    fn subtree_below(&mut self, cx: &mut Cx, bound: Option<&Id>) -> Result<Option<Subtree>> {
        while self.is_at_tree() {
            let is_below = match (bound, &self.trees[..]) {
                (None, _) => true,
                (Some(bound), [.., after, _]) => compare(cx, &after.pos, bound)?.is_le(),
                (Some(_), _) => false,
            };
            if is_below {
                return Ok(self.trees.pop());
            }
            self.open(cx)?;
        }
        Ok(None)
    }

    /// For two readers at one position: if they go on with the same node, and `is_wanted` takes the
    /// product of its two signs, takes it from both. Returns this one's subtree and that product.
    #[inline]
    pub(crate) fn twin(
        &mut self,
        cx: &mut Cx,
        other: &mut Self,
        is_wanted: impl Fn(Sign) -> bool,
    ) -> Result<Option<(Subtree, Sign)>> {
        while self.is_at_tree()
            && other.is_at_tree()
            && let (Some(own), Some(theirs)) = (self.trees.last(), other.trees.last())
        {
            let signs = own.sign * theirs.sign;
            if own.id == theirs.id && is_wanted(signs) {
                other.trees.pop();
                return Ok(self.trees.pop().map(|tree| (tree, signs)));
            }
            let is_larger = own.header().level >= theirs.header().level;
            if is_larger { self.open(cx) } else { other.open(cx) }?;
        }
        Ok(None)
    }

    /// Puts the items of the lowest subtree in its place. There are no loose terms.
    pub(super) fn open(&mut self, cx: &mut Cx) -> Result<()> {
        let mut terms = Terms::new();
        open_lowest(cx, &mut self.trees, &mut terms)?;
        self.terms = terms.into_iter();
        Ok(())
    }
}

/// Opens the last of some falling subtrees: a branch among them, and a leaf onto `terms`.
fn open_lowest(cx: &mut Cx, trees: &mut Subtrees, terms: &mut Terms) -> Result<()> {
    let Some(tree) = trees.pop() else { return Ok(()) };
    let above = trees.len();
    match tree.header().level {
        0 => tree.push_terms(cx, terms)?,
        _ => tree.each_child(cx, |child| trees.push(child))?,
    }
    trees[above..].reverse();
    Ok(())
}

/// Returns all the terms of a number.
pub(crate) fn terms_of(cx: &mut Cx, id: &Id) -> Result<Terms> {
    let (mut terms, tree) = id.head();
    if let Some(tree) = tree {
        cx.check(Limit::Memory, id.term_count() * TERM_BYTES)?;
        terms.reserve_exact(id.term_count() as usize - terms.len());
        let mut unread = Subtrees::from([tree]);
        while !unread.is_empty() {
            open_lowest(cx, &mut unread, &mut terms)?;
        }
    }
    Ok(terms)
}
