//! Reads the distances between terms, and never forms the true position of a term in a tree.

use super::{Node, Subtree};
use crate::context::{Cx, price};
use crate::error::Result;
use crate::kernel::add::{add, add_word, sub};
use crate::kernel::{Coef, Term, Terms};
use crate::store::Id;

/// Reads each term with its distance from the one before, at a cost that follows the distances.
#[derive(Clone)]
pub(in crate::kernel) struct Gaps {
    /// The unread terms of a head or a leaf, with their places.
    terms: smallvec::IntoIter<[Term; 4]>,
    /// The position of the term before, where the places are positions.
    last: Option<Id>,
    /// How far the highest digit of the last leaf is above its highest term. None before the first.
    overhang: Option<u64>,
    /// The unread subtrees, the lowest last. But for the root's, each `pos` counts from the highest digit
    /// before it.
    trees: Vec<Subtree>,
}

impl Gaps {
    pub(in crate::kernel) fn new(x: &Id) -> Self {
        let (terms, tree) = x.head();
        Self {
            terms: terms.into_iter(),
            last: Some(Id::ZERO),
            overhang: None,
            trees: tree.into_iter().collect(),
        }
    }

    /// The next term, if its gap is stored as it is and its coefficient is small.
    #[inline]
    pub(in crate::kernel) fn next_at_once(&mut self) -> Option<(Id, i64)> {
        let &Term { coef: Coef::Small(value), .. } = self.terms.as_slice().first()? else {
            return None;
        };
        self.last.is_none().then(|| self.terms.next().map(|term| (term.pos, value)))?
    }

    #[inline]
    pub(in crate::kernel) fn next(&mut self, cx: &mut Cx) -> Result<Option<(Id, Coef)>> {
        cx.spend(price::TERM)?;
        let Some(Term { pos, coef }) = self.terms.next() else { return self.next_leaf(cx) };
        let Some(last) = &mut self.last else { return Ok(Some((pos, coef))) };
        let gap = sub(cx, &pos, last)?;
        *last = pos;
        Ok(Some((gap, coef)))
    }

    fn next_leaf(&mut self, cx: &mut Cx) -> Result<Option<(Id, Coef)>> {
        let Some(mut tree) = self.trees.pop() else { return Ok(None) };
        let gap = match (self.overhang, &self.last) {
            (None, Some(last)) => sub(cx, &tree.pos, last)?,
            (overhang, _) => add_word(cx, &tree.pos, overhang.unwrap_or(0))?,
        };
        while tree.header().level > 0 {
            tree = self.lowest_child(cx, &tree)?;
        }
        let node = Node::of(&tree.id);
        let terms: Terms = node.terms().times_sign(tree.sign).collect();
        self.overhang = terms.last().map(|highest| highest.coef.naf_len() - 1);
        self.terms = terms.into_iter();
        Ok(self.terms.next().map(|Term { pos, coef }| {
            self.last = node.header().pinned.then_some(pos);
            (gap, coef)
        }))
    }

    /// Leaves a branch's other children to be read.
    fn lowest_child(&mut self, cx: &mut Cx, tree: &Subtree) -> Result<Subtree> {
        let node = Node::of(&tree.id);
        let mut children = node.children().rev().peekable();
        while let Some(child) = children.next() {
            let (sign, id) = (child.sign * tree.sign, child.id.clone());
            let Some(below) = children.peek() else {
                return Ok(Subtree { pos: Id::ZERO, sign, id });
            };
            let lower = Node::of(below.id);
            let top = match node.header().pinned && !lower.header().pinned {
                true => add(cx, below.place, lower.top())?,
                false => lower.top().clone(),
            };
            self.trees.push(Subtree { pos: sub(cx, child.place, &top)?, sign, id });
        }
        unreachable!("a branch has a child")
    }
}
