//! The nodes that are being filled, one on each level, as items come from the top down.

use super::Subtree;
use super::cut::{CHILD_WEIGHT, End, Tally};
use super::leaf::Leaf;
use super::node::Header;
use crate::context::{Cx, price};
use crate::error::Result;
use crate::kernel::add::sub;
use crate::kernel::{Term, Terms};
use crate::store::Id;

/// The subtrees of one branch, from the highest.
#[derive(Default)]
struct Row {
    items: Vec<Subtree>,
    tally: Tally,
}

#[derive(Default)]
pub(super) struct Rows {
    /// The terms since the last cut, in rising order, and what is known of them.
    terms: Vec<Term>,
    leaf: Leaf,
    /// The subtrees of each level.
    branches: Vec<Row>,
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
        self.terms.is_empty() && self.branches.iter().take(level).all(|row| row.items.is_empty())
    }

    fn row(&mut self, level: usize) -> &mut Row {
        if self.branches.len() <= level {
            self.branches.resize_with(level + 1, Row::default);
        }
        &mut self.branches[level]
    }

    /// Takes the terms from `start` up.
    pub(super) fn take_terms(
        &mut self,
        cx: &mut Cx,
        terms: &mut Terms,
        start: usize,
    ) -> Result<()> {
        let mut uncounted = terms.len() - start;
        terms.extend(self.terms.drain(..));
        while let Some(cut) = self.leaf.find_cut(cx, &terms[start..], uncounted)? {
            let leaf = self.leaf.seal(cx, &terms[start + cut..], End::Cut)?;
            terms.truncate(start + cut);
            uncounted = cut;
            self.take_tree(cx, leaf)?;
        }
        self.terms.extend(terms.drain(start..));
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
        let is_begun = !self.terms.is_empty();
        let leaf = is_begun.then(|| self.leaf.seal(cx, &self.terms, End::Bottom)).transpose()?;
        self.terms.clear();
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
