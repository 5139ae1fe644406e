//! The nodes that are being filled, one on each level, as items come from the top down.

use super::Subtree;
use super::cut::{CHILD_WEIGHT, Length, Mark, Step, Tally, is_climbing};
use super::node::Header;
use crate::context::{Cx, price};
use crate::error::Result;
use crate::kernel::Term;
use crate::kernel::add::{add_word, sub};
use crate::kernel::chunk::is_full_length;
use crate::kernel::fields::Place;
use crate::store::Id;

/// The items of one node, from the highest.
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
pub(super) struct Rows {
    leaf: Row<Term>,
    /// The steps from each of those terms to the one above, but for the deep ones, and the heights of those.
    steps: Vec<Id>,
    deep_heights: Vec<u64>,
    /// The subtrees of each level.
    branches: Vec<Row<Subtree>>,
    /// A level whose subtrees are only gathered.
    ceiling: Option<usize>,
}

impl Rows {
    /// Rows that make nodes up to this level.
    pub(super) fn up_to(level: usize) -> Self {
        Self { ceiling: Some(level), ..Self::default() }
    }

    /// The nodes at the ceiling, from the highest. The last may be one that no cut has closed.
    pub(super) fn into_nodes(mut self, cx: &mut Cx) -> Result<Vec<Subtree>> {
        let level = self.ceiling.unwrap_or(0);
        let last = self.flush(cx, level)?;
        let mut nodes = std::mem::take(&mut self.row(level).items);
        nodes.extend(last);
        Ok(nodes)
    }

    /// A level at which one node holds all that has come.
    pub(super) fn height(&self) -> usize {
        self.branches.len()
    }

    /// Tells whether a node of this level could begin here.
    pub(super) fn is_at_cut(&self, level: usize) -> bool {
        self.leaf.items.is_empty()
            && self.branches.iter().take(level).all(|row| row.items.is_empty())
    }

    fn row(&mut self, level: usize) -> &mut Row<Subtree> {
        if self.branches.len() <= level {
            self.branches.resize_with(level + 1, Row::default);
        }
        &mut self.branches[level]
    }

    #[inline(always)]
    pub(super) fn take_term(&mut self, cx: &mut Cx, term: Term) -> Result<()> {
        let (step, above) = match self.leaf.items.last() {
            Some(above) => (Step::between(cx, &term.pos, &above.pos)?, above.coef.sign()),
            None => (Step::NONE, term.coef.sign()),
        };
        let mark = Mark::of_term(&term.coef, &step, above * term.coef.sign());
        let is_cut = self.leaf.tally.ends_with(mark, step.weight());
        match step.length {
            Length::Is(length) => self.steps.push(length),
            Length::Deep(height) => self.deep_heights.push(height),
        }
        self.leaf.items.push(term);
        if is_cut {
            let leaf = self.seal_leaf(cx, End::Cut)?;
            self.take_tree(cx, leaf)?;
        }
        Ok(())
    }

    /// Takes a node at a cut.
    pub(super) fn take_tree(&mut self, cx: &mut Cx, tree: Subtree) -> Result<()> {
        let level = tree.header().level;
        if self.ends_with(tree) && self.ceiling != Some(level) {
            let branch = self.seal_branch(cx, level, End::Cut)?;
            self.take_tree(cx, branch)?;
        }
        Ok(())
    }

    fn ends_with(&mut self, tree: Subtree) -> bool {
        let Header { level, mark, .. } = tree.header();
        let row = self.row(level);
        row.items.push(tree);
        row.tally.ends_with(mark, CHILD_WEIGHT)
    }

    /// Takes out all that has come since the last cut of this level, as a node that is not closed.
    pub(super) fn flush(&mut self, cx: &mut Cx, level: usize) -> Result<Option<Subtree>> {
        let is_begun = !self.leaf.items.is_empty();
        let leaf = is_begun.then(|| self.seal_leaf(cx, End::Bottom)).transpose()?;
        self.flush_with(cx, leaf, level)
    }

    /// [`Self::flush`] after one more node, which begins at a cut and is not closed.
    pub(super) fn flush_with(
        &mut self,
        cx: &mut Cx,
        mut last: Option<Subtree>,
        level: usize,
    ) -> Result<Option<Subtree>> {
        for below in last.as_ref().map_or(0, |tree| tree.header().level)..level {
            if let Some(tree) = last.take() {
                self.ends_with(tree);
            }
            if !self.row(below).items.is_empty() {
                last = Some(self.seal_branch(cx, below, End::Bottom)?);
            }
        }
        Ok(last)
    }

    fn seal_leaf(&mut self, cx: &mut Cx, end: End) -> Result<Subtree> {
        let terms = &mut self.leaf.items;
        cx.spend(price::PACKED_TERM * terms.len() as u64)?;
        let (highest, pos) = (&terms[0], terms[terms.len() - 1].pos.clone());
        let header = Header {
            terms: terms.len() as u64,
            level: 0,
            full_length: is_full_length(&highest.coef, terms.get(1).map(|next| next.coef.sign())),
            closed: end == End::Cut,
            pinned: is_climbing(&self.deep_heights),
            mark: std::mem::take(&mut self.leaf.tally).mark(),
        };
        let (sign, top) =
            (highest.coef.sign(), add_word(cx, &highest.pos, highest.coef.naf_len() - 1)?);
        let mut node = header.write(if header.pinned { top } else { sub(cx, &top, &pos)? });
        if header.pinned {
            let mut last = 0;
            for term in terms.iter().rev() {
                node.term(cx, Place::of(&term.pos).before(&mut last), &term.coef, sign)?;
            }
        } else {
            if !self.deep_heights.is_empty() {
                let steps = terms.windows(2).map(|pair| sub(cx, &pair[0].pos, &pair[1].pos));
                self.steps = steps.collect::<Result<_>>()?;
            }
            let steps = [Place::Word(0)].into_iter().chain(self.steps.iter().rev().map(Place::of));
            for (term, step) in terms.iter().rev().zip(steps) {
                node.term(cx, step, &term.coef, sign)?;
            }
        }
        terms.clear();
        self.steps.clear();
        self.deep_heights.clear();
        Ok(Subtree { pos, sign, id: node.intern(cx)? })
    }

    /// Makes a branch of the subtrees of this level.
    fn seal_branch(&mut self, cx: &mut Cx, level: usize, end: End) -> Result<Subtree> {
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
        Ok(Subtree { pos, sign, id: node.intern(cx)? })
    }
}

/// Why a node ends.
#[derive(Clone, Copy, PartialEq, Eq)]
enum End {
    Cut,
    /// There are no more terms.
    Bottom,
}
