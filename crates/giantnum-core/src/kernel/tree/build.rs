//! Makes the one tree of some pieces. It costs the loose terms, and a few nodes on each level for
//! each place where they meet a subtree.

use super::cut::{CHILD_WEIGHT, Mark, Step, Tally};
use super::node::{Header, TERMS_END};
use super::{Node, Piece, Pieces, Subtree};
use crate::context::{Cx, price};
use crate::error::{Limit, Result};
use crate::kernel::Term;
use crate::kernel::add::{add_word, sub};
use crate::kernel::chunk::is_full_length;
use crate::kernel::fields::step_to;
use crate::store::Id;

/// The items of the node that is being filled on one level, from the highest.
struct Row<T> {
    items: Vec<T>,
    tally: Tally,
}

impl<T> Default for Row<T> {
    fn default() -> Self {
        Self { items: Vec::new(), tally: Tally::default() }
    }
}

#[derive(Default)]
struct Builder {
    /// Each term with the step to the one above, unless that is deep.
    leaf: Row<(Term, Option<Id>)>,
    /// The subtrees of each level.
    branches: Vec<Row<Subtree>>,
}

/// Takes all the pieces but the lowest `kept`, which are loose terms, and returns their tree.
pub(in crate::kernel) fn build(cx: &mut Cx, pieces: &mut Pieces, kept: usize) -> Result<Subtree> {
    if pieces.term_count() >= TERMS_END {
        return Err(cx.shortfall(Limit::Memory, u64::MAX));
    }
    let mut builder = Builder::default();
    while !pieces.is_only(kept)
        && let Some(piece) = pieces.pop()
    {
        let tree = match piece {
            Piece::Term(term) => {
                builder.take_term(cx, term)?;
                continue;
            }
            Piece::Subtree(tree) => tree,
        };
        let (header, is_lowest) = (tree.header(), pieces.is_only(kept));
        if !(builder.is_at_cut(header.level) && (header.closed || is_lowest) && tree.is_in_place())
        {
            pieces.push_items(cx, &tree)?;
        } else if is_lowest && builder.branches.is_empty() {
            return root(cx, tree);
        } else {
            builder.take_tree(cx, tree)?;
        }
    }
    builder.finish(cx)
}

/// A branch with one child is no root.
fn root(cx: &mut Cx, mut tree: Subtree) -> Result<Subtree> {
    while tree.header().level > 0 && Node::of(&tree.id).children().len() == 1 {
        tree.clone().open(cx, |piece| {
            if let Piece::Subtree(child) = piece {
                tree = child;
            }
        })?;
    }
    Ok(tree)
}

impl Builder {
    /// Tells whether a node of this level could begin here.
    fn is_at_cut(&self, level: usize) -> bool {
        self.leaf.items.is_empty()
            && self.branches.iter().take(level).all(|row| row.items.is_empty())
    }

    #[inline(always)]
    fn take_term(&mut self, cx: &mut Cx, term: Term) -> Result<()> {
        let (step, above) = match self.leaf.items.last() {
            Some((above, _)) => (Step::between(cx, &term.pos, &above.pos)?, above.coef.sign()),
            None => (Step::NONE, term.coef.sign()),
        };
        let mark = Mark::of_term(&term.coef, &step, above * term.coef.sign());
        let is_cut = self.leaf.tally.ends_with(mark, step.weight());
        self.leaf.items.push((term, step.length));
        if is_cut { self.seal_leaf(cx, End::Cut) } else { Ok(()) }
    }

    fn take_tree(&mut self, cx: &mut Cx, tree: Subtree) -> Result<()> {
        let Header { level, mark, .. } = tree.header();
        if self.branches.len() <= level {
            self.branches.resize_with(level + 1, Row::default);
        }
        let row = &mut self.branches[level];
        row.items.push(tree);
        match row.tally.ends_with(mark, CHILD_WEIGHT) {
            true => self.seal_branch(cx, level, End::Cut),
            false => Ok(()),
        }
    }

    fn finish(&mut self, cx: &mut Cx) -> Result<Subtree> {
        if !self.leaf.items.is_empty() {
            self.seal_leaf(cx, End::Bottom)?;
        }
        for level in 0.. {
            let is_highest = level + 1 == self.branches.len();
            match &mut self.branches[level].items {
                items if items.is_empty() => {}
                items if is_highest && items.len() == 1 => return root(cx, items.remove(0)),
                _ => self.seal_branch(cx, level, End::Bottom)?,
            }
        }
        unreachable!("each level has fewer nodes than the one below")
    }

    fn seal_leaf(&mut self, cx: &mut Cx, end: End) -> Result<()> {
        let terms = &mut self.leaf.items;
        cx.spend(price::PACKED_TERM * terms.len() as u64)?;
        let (highest, pos) = (&terms[0].0, terms[terms.len() - 1].0.pos.clone());
        let header = Header {
            terms: terms.len() as u64,
            level: 0,
            full_length: is_full_length(
                &highest.coef,
                terms.get(1).map(|(next, _)| next.coef.sign()),
            ),
            closed: end == End::Cut,
            pinned: terms.iter().any(|(_, step)| step.is_none()),
            mark: std::mem::take(&mut self.leaf.tally).mark(),
        };
        let (sign, top) =
            (highest.coef.sign(), add_word(cx, &highest.pos, highest.coef.naf_len() - 1)?);
        let mut node = header.write(if header.pinned { top } else { sub(cx, &top, &pos)? });
        let (mut step, mut last) = (Id::ZERO, 0);
        for (Term { pos, coef }, onward) in terms.drain(..).rev() {
            let own = std::mem::replace(&mut step, onward.unwrap_or(Id::ZERO));
            let place = if header.pinned { step_to(pos, &mut last) } else { own };
            node.term(cx, place, coef.times_sign(sign))?;
        }
        let id = node.intern(cx)?;
        self.take_tree(cx, Subtree { pos, sign, id })
    }

    /// Makes a branch of the subtrees of this level.
    fn seal_branch(&mut self, cx: &mut Cx, level: usize, end: End) -> Result<()> {
        let Row { items: trees, tally } = &mut self.branches[level];
        cx.spend(price::SUBTREE * trees.len() as u64)?;
        let (highest, lowest) = (&trees[0], &trees[trees.len() - 1]);
        let header = Header {
            terms: trees.iter().map(|tree| tree.header().terms).sum(),
            level: level + 1,
            full_length: highest.header().full_length,
            closed: end == End::Cut && lowest.header().closed,
            pinned: trees.iter().any(|tree| tree.header().pinned),
            mark: std::mem::take(tally).mark(),
        };
        let (pos, sign, top) = (lowest.pos.clone(), highest.sign, highest.top(cx)?);
        let mut node = header.write(if header.pinned { top } else { sub(cx, &top, &pos)? });
        let signs = trees.iter().fold(0, |signs, tree| signs << 1 | u64::from(tree.sign != sign));
        node.cell(Id::word(signs));
        let mut last = pos.clone();
        for tree in trees.drain(..).rev() {
            node.cell(if header.pinned { tree.pos.clone() } else { sub(cx, &tree.pos, &last)? });
            node.cell(tree.id);
            last = tree.pos;
        }
        let id = node.intern(cx)?;
        self.take_tree(cx, Subtree { pos, sign, id })
    }
}

/// Why a node ends.
#[derive(Clone, Copy, PartialEq, Eq)]
enum End {
    Cut,
    /// There are no more terms.
    Bottom,
}
