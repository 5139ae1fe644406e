//! A node of a tree at its true position.

use super::Node;
use super::node::{Child, Header};
use crate::context::{Cx, price};
use crate::error::Result;
use crate::kernel::add::{add, sub};
use crate::kernel::compare::compare;
use crate::kernel::{Coef, Sign, Term, Terms};
use crate::store::Id;

/// The terms of a node, moved so that the lowest is at `pos`. The highest has this sign.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Subtree {
    pub(crate) pos: Id,
    pub(crate) sign: Sign,
    pub(in crate::kernel) id: Id,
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

    pub(crate) fn times_sign(self, by: Sign) -> Self {
        Self { sign: self.sign * by, ..self }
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

    /// Appends the terms of a leaf.
    pub(in crate::kernel) fn push_terms(&self, cx: &mut Cx, terms: &mut Terms) -> Result<()> {
        let (node, start) = (Node::of(&self.id), terms.len());
        cx.spend(price::PACKED_TERM * node.header().terms)?;
        let (fields, origin) = (node.terms().times_sign(self.sign), self.word_origin());
        terms.extend(match origin {
            Some(origin) => fields.placed_at(origin),
            None => fields,
        });
        if origin.is_some() {
            return Ok(());
        }
        let mut frame = self.frame(cx)?;
        for term in &mut terms[start..] {
            term.pos = frame.position(cx, &term.pos)?;
        }
        Ok(())
    }

    /// The position, if it and all the others in the subtree are words.
    #[inline]
    fn word_origin(&self) -> Option<u64> {
        let (pos, top) = (self.pos.as_word()?, Node::of(&self.id).top().as_word()?);
        (pos + top < Id::WORD_END).then_some(pos)
    }

    /// Gives the children of a branch to `take`, from the lowest.
    #[inline]
    pub(in crate::kernel) fn each_child(
        &self,
        cx: &mut Cx,
        mut take: impl FnMut(Self),
    ) -> Result<()> {
        let (children, mut frame) = (Node::of(&self.id).children(), self.frame(cx)?);
        cx.spend(price::SUBTREE * children.len() as u64)?;
        for child in children {
            let pos = frame.position(cx, child.place)?;
            take(Self { pos, sign: child.sign * self.sign, id: child.id.clone() });
        }
        Ok(())
    }

    /// The highest term at `position` or below, and the sign of the term before it in this subtree,
    /// which begins at `position` or below. Costs a node on each level.
    pub(in crate::kernel) fn find(
        &self,
        cx: &mut Cx,
        position: &Id,
    ) -> Result<(Term, Option<Sign>)> {
        let (node, mut frame) = (Node::of(&self.id), self.frame(cx)?);
        let mut reached = |cx: &mut Cx, place: &Id| -> Result<Option<Id>> {
            cx.spend(price::PACKED_TERM)?;
            let pos = frame.position(cx, place)?;
            Ok(compare(cx, &pos, position)?.is_le().then_some(pos))
        };
        let (mut pos, mut before) = (Id::ZERO, None);
        if node.header().level == 0 {
            let mut found = None::<Coef>;
            for term in node.terms().times_sign(self.sign) {
                let Some(next) = reached(cx, &term.pos)? else { break };
                (pos, before) = (next, found.replace(term.coef).map(|lower| lower.sign()));
            }
            let coef = found.expect("the lowest term is reached");
            return Ok((Term { pos, coef }, before));
        }
        let mut found = None::<Child<'_>>;
        for child in node.children() {
            let Some(next) = reached(cx, child.place)? else { break };
            (pos, before) = (next, found.replace(child).map(|lower| lower.sign * self.sign));
        }
        let Child { sign, id, .. } = found.expect("the lowest child is reached");
        let (term, inner) =
            Self { pos, sign: sign * self.sign, id: id.clone() }.find(cx, position)?;
        Ok((term, inner.or(before)))
    }
}
