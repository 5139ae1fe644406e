//! Parts of a number at their true positions: loose terms, and subtrees that stay unopened.

use smallvec::SmallVec;

use super::Subtree;
use crate::context::Cx;
use crate::error::Result;
use crate::kernel::Terms;
use crate::store::Id;

/// Canonical pieces in rising order.
#[derive(Default)]
pub(in crate::kernel) struct Pieces {
    pub(in crate::kernel) terms: Terms,
    /// Each with the count of the loose terms below it.
    trees: SmallVec<[(usize, Subtree); 1]>,
}

impl Pieces {
    #[inline]
    pub(in crate::kernel) fn of(terms: Terms) -> Self {
        Self { terms, trees: SmallVec::new() }
    }

    #[inline]
    pub(in crate::kernel) fn push_tree(&mut self, tree: Subtree) {
        self.trees.push((self.terms.len(), tree));
    }

    /// The highest piece, if it is a subtree.
    #[inline]
    pub(in crate::kernel) fn top_tree(&self) -> Option<&Subtree> {
        self.trees.last().filter(|(below, _)| *below == self.terms.len()).map(|(_, tree)| tree)
    }

    /// Takes the highest piece, if it is a subtree.
    #[inline]
    pub(in crate::kernel) fn pop_tree(&mut self) -> Option<Subtree> {
        self.top_tree()?;
        self.trees.pop().map(|(_, tree)| tree)
    }

    /// How many terms lie below the highest subtree, if there is one.
    #[inline]
    pub(super) fn terms_below_trees(&self) -> Option<usize> {
        self.trees.last().map(|(below, _)| *below)
    }

    /// Adds the items of a subtree at the top.
    pub(in crate::kernel) fn push_items(&mut self, cx: &mut Cx, tree: &Subtree) -> Result<()> {
        match tree.header().level {
            0 => tree.push_terms(cx, &mut self.terms),
            _ => tree.each_child(cx, |child| self.push_tree(child)),
        }
    }

    /// The positions of the pieces, in any order.
    pub(in crate::kernel) fn positions_mut(&mut self) -> impl Iterator<Item = &mut Id> {
        let terms = self.terms.iter_mut().map(|term| &mut term.pos);
        terms.chain(self.trees.iter_mut().map(|(_, tree)| &mut tree.pos))
    }

    #[inline]
    pub(in crate::kernel) fn has_trees(&self) -> bool {
        !self.trees.is_empty()
    }

    #[inline]
    pub(in crate::kernel) fn term_count(&self) -> u64 {
        self.terms.len() as u64
            + self.trees.iter().map(|(_, tree)| tree.header().terms).sum::<u64>()
    }

    /// Tells whether there is no more than so many loose terms at the bottom.
    #[inline]
    pub(super) fn is_only(&self, terms: usize) -> bool {
        self.terms.len() == terms && self.trees.is_empty()
    }

    /// Opens subtrees until the lowest `count` terms are loose.
    pub(in crate::kernel) fn loosen(&mut self, cx: &mut Cx, count: usize) -> Result<()> {
        while self.trees.first().is_some_and(|(below, _)| *below < count) {
            let ((below, tree), mut items) = (self.trees.remove(0), Self::default());
            items.push_items(cx, &tree)?;
            self.trees.iter_mut().for_each(|(under, _)| *under += items.terms.len());
            self.terms.insert_many(below, items.terms);
            self.trees.insert_many(0, items.trees.into_iter().map(|(_, tree)| (below, tree)));
        }
        Ok(())
    }
}
