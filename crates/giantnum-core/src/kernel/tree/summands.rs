//! A number as a sum that follows its tree, so that work on a node serves all that share it.

use super::Node;
use crate::kernel::fields::Place;
use crate::kernel::{Coef, Sign, Term};
use crate::store::Id;

/// A node of a tree as a number of its own: the sum of its [`Summand`]s.
pub(crate) struct Section(Id);

/// `factor × 2^exponent × origin`.
pub(crate) struct Summand {
    pub(crate) origin: Origin,
    pub(crate) exponent: Id,
    pub(crate) factor: Factor,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Origin {
    One,
    /// The power of two of the summand before, or one for the first.
    Last,
}

pub(crate) enum Factor {
    Coef(Coef),
    Section(Sign, Section),
}

impl Summand {
    fn of_subtree(origin: Origin, place: &Id, sign: Sign, id: &Id) -> Self {
        let exponent = if Node::of(id).header().pinned { Id::ZERO } else { place.clone() };
        Self { origin, exponent, factor: Factor::Section(sign, Section(id.clone())) }
    }

    /// Terms at true positions, where a word is reached from the word before by a shorter power.
    fn of_terms(terms: impl Iterator<Item = Term>) -> impl Iterator<Item = Self> {
        let mut last = 0;
        terms.map(move |Term { pos, coef }| Self {
            origin: if pos.as_word().is_some() { Origin::Last } else { Origin::One },
            exponent: Place::of(&pos).before(&mut last).to_id(),
            factor: Factor::Coef(coef),
        })
    }
}

impl Section {
    /// A key for the memo, which is no number's ID.
    pub(crate) fn key(&self) -> &Id {
        &self.0
    }

    pub(crate) fn summands(&self) -> Vec<Summand> {
        let node = Node::of(&self.0);
        let origin = if node.header().pinned { Origin::One } else { Origin::Last };
        if node.header().level > 0 {
            return node
                .children()
                .map(|child| Summand::of_subtree(origin, child.place, child.sign, child.id))
                .collect();
        }
        let terms = node.terms();
        match origin {
            Origin::One => Summand::of_terms(terms).collect(),
            Origin::Last => terms
                .map(|term| Summand { origin, exponent: term.pos, factor: Factor::Coef(term.coef) })
                .collect(),
        }
    }
}

impl Id {
    /// The number as a short sum, whose sections other numbers share.
    pub(crate) fn summands(&self) -> impl Iterator<Item = Summand> + use<> {
        let (terms, tree) = self.head();
        let rest =
            tree.map(|tree| Summand::of_subtree(Origin::One, &tree.pos, tree.sign, &tree.id));
        Summand::of_terms(terms.into_iter()).chain(rest)
    }
}
