//! Parts of a number at their true positions: single terms, and subtrees that stay unopened.

use smallvec::SmallVec;

use super::Node;
use super::node::Header;
use crate::context::{Cx, price};
use crate::error::Result;
use crate::kernel::add::{add, sub};
use crate::kernel::compare::compare;
use crate::kernel::{Sign, Term, Terms};
use crate::store::Id;

/// The terms of a node, moved so that the lowest is at `pos`. The highest has this sign.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Subtree {
    pub(crate) pos: Id,
    pub(crate) sign: Sign,
    pub(in crate::kernel) id: Id,
}

pub(crate) enum Piece {
    Term(Term),
    Subtree(Subtree),
}

impl Piece {
    #[inline]
    pub(crate) fn times_sign(self, by: Sign) -> Self {
        match self {
            Self::Term(Term { pos, coef }) => Self::Term(Term { pos, coef: coef.times_sign(by) }),
            Self::Subtree(tree) => Self::Subtree(Subtree { sign: tree.sign * by, ..tree }),
        }
    }

    #[inline]
    pub(crate) fn pos(&self) -> &Id {
        match self {
            Self::Term(Term { pos, .. }) | Self::Subtree(Subtree { pos, .. }) => pos,
        }
    }

    #[inline]
    pub(crate) fn top_sign(&self) -> Sign {
        match self {
            Self::Term(term) => term.coef.sign(),
            Self::Subtree(tree) => tree.sign,
        }
    }
}

/// Turns the places that a node holds into true positions, in rising order.
enum Frame {
    /// Each is a step from this position, the last.
    Stepping(Id),
    Raised(Id),
    Lowered(Id),
}

impl Frame {
    #[inline(always)]
    fn position(&mut self, cx: &mut Cx, place: &Id) -> Result<Id> {
        match self {
            Self::Stepping(last) => {
                *last = add(cx, last, place)?;
                Ok(last.clone())
            }
            Self::Raised(by) => add(cx, place, by),
            Self::Lowered(by) => sub(cx, place, by),
        }
    }
}

impl Subtree {
    #[inline]
    pub(in crate::kernel) fn header(&self) -> Header {
        Node::of(&self.id).header()
    }

    /// Tells whether the node can stand at this position as it is.
    pub(super) fn is_in_place(&self) -> bool {
        !self.header().pinned || Node::of(&self.id).first_place() == self.pos
    }

    fn frame(&self, cx: &mut Cx) -> Result<Frame> {
        if !self.header().pinned {
            return Ok(Frame::Stepping(self.pos.clone()));
        }
        let first = Node::of(&self.id).first_place();
        cx.descend(|cx| match compare(cx, &self.pos, &first)?.is_ge() {
            true => sub(cx, &self.pos, &first).map(Frame::Raised),
            false => sub(cx, &first, &self.pos).map(Frame::Lowered),
        })
    }

    /// The place of the highest NAF digit.
    pub(in crate::kernel) fn top(&self, cx: &mut Cx) -> Result<Id> {
        self.frame(cx)?.position(cx, Node::of(&self.id).top())
    }

    /// Gives the node's items to `take` from the lowest, for as long as it returns true.
    #[inline(always)]
    pub(in crate::kernel) fn open_while(
        &self,
        cx: &mut Cx,
        mut take: impl FnMut(&mut Cx, Piece) -> Result<bool>,
    ) -> Result<()> {
        let (node, mut frame) = (Node::of(&self.id), self.frame(cx)?);
        if node.header().level == 0 {
            cx.spend(price::PACKED_TERM * node.header().terms)?;
            for (place, coef) in node.terms() {
                let pos = frame.position(cx, &place.to_id())?;
                if !take(cx, Piece::Term(Term { pos, coef: coef.times_sign(self.sign) }))? {
                    break;
                }
            }
            return Ok(());
        }
        cx.spend(price::SUBTREE * node.children().len() as u64)?;
        for child in node.children() {
            let pos = frame.position(cx, child.place)?;
            let tree = Self { pos, sign: child.sign * self.sign, id: child.id.clone() };
            if !take(cx, Piece::Subtree(tree))? {
                break;
            }
        }
        Ok(())
    }

    /// Gives all the node's items to `take`, from the lowest.
    #[inline(always)]
    pub(in crate::kernel) fn open(&self, cx: &mut Cx, mut take: impl FnMut(Piece)) -> Result<()> {
        self.open_while(
            cx,
            #[inline(always)]
            |_, piece| {
                take(piece);
                Ok(true)
            },
        )
    }
}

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

    #[inline(always)]
    pub(in crate::kernel) fn push(&mut self, piece: Piece) {
        match piece {
            Piece::Term(term) => self.terms.push(term),
            Piece::Subtree(tree) => self.trees.push((self.terms.len(), tree)),
        }
    }

    /// The highest piece, if it is a subtree.
    #[inline]
    pub(in crate::kernel) fn top_tree(&self) -> Option<&Subtree> {
        self.trees.last().filter(|(below, _)| *below == self.terms.len()).map(|(_, tree)| tree)
    }

    #[inline(always)]
    pub(in crate::kernel) fn pop(&mut self) -> Option<Piece> {
        match self.top_tree() {
            Some(_) => self.trees.pop().map(|(_, tree)| Piece::Subtree(tree)),
            None => self.terms.pop().map(Piece::Term),
        }
    }

    /// Adds the items of a subtree at the top.
    pub(in crate::kernel) fn push_items(&mut self, cx: &mut Cx, tree: &Subtree) -> Result<()> {
        tree.open(
            cx,
            #[inline(always)]
            |piece| self.push(piece),
        )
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

    pub(in crate::kernel) fn into_terms(mut self, cx: &mut Cx) -> Result<Terms> {
        self.loosen(cx, usize::MAX)?;
        Ok(self.terms)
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
