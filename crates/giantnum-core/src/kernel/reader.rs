//! Reads the terms of any number from the lowest, a chunk at a time.

use super::Shape;
use super::add::add;
use super::{Coef, Sign, TERM_BYTES, Term, Terms};
use crate::context::{Cx, price};
use crate::error::{Limit, Result};
use crate::store::Id;

/// The unread chunks of a number: `tail × 2^pos`.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Rest {
    pub(super) pos: Id,
    pub(super) tail: Id,
}

impl Rest {
    /// Returns the terms of the next chunk at their true positions, and what is then left.
    pub(super) fn open(&self, cx: &mut Cx) -> Result<(Terms, Option<Self>)> {
        let (mut terms, mut rest) = self.tail.head();
        cx.spend(price::PACKED_TERM * terms.len() as u64)?;
        for pos in
            terms.iter_mut().map(|term| &mut term.pos).chain(rest.as_mut().map(|r| &mut r.pos))
        {
            *pos = add(cx, &self.pos, pos)?;
        }
        Ok((terms, rest))
    }
}

/// Some consecutive terms of a number, at positions counted from an origin of their own.
pub(crate) struct Segment {
    /// The distance from the origin of the segment before, or from zero.
    pub(crate) advance: Id,
    pub(crate) terms: Terms,
}

impl Id {
    /// Returns all the terms from the lowest, with no arithmetic on their positions.
    pub(crate) fn segments(&self) -> impl Iterator<Item = Segment> + use<> {
        let mut unread = Some(Rest { pos: Self::ZERO, tail: self.clone() });
        std::iter::from_fn(move || {
            let Rest { pos: advance, tail } = unread.take()?;
            let terms;
            (terms, unread) = tail.head();
            Some(Segment { advance, terms })
        })
    }

    /// Returns the terms of the lowest chunk, and the rest.
    #[inline]
    pub(super) fn head(&self) -> (Terms, Option<Rest>) {
        let mut terms = Terms::new();
        match self.shape() {
            Shape::Word(0) => {}
            Shape::Word(value) => {
                let zeros = value.trailing_zeros();
                terms.push(Term {
                    pos: Self::word(zeros.into()),
                    coef: Coef::Small((value >> zeros) as i64),
                });
            }
            Shape::Power => terms.push(Term { pos: self.lowered(), coef: Coef::ONE }),
            Shape::Dense(_) => {
                terms.push(Term { pos: Self::ZERO, coef: Coef::stored(self) });
            }
            Shape::Sparse(chunk) => {
                terms.extend(chunk.terms());
                let rest = chunk
                    .link()
                    .map(|link| Rest { pos: link.pos.clone(), tail: link.tail.clone() });
                return (terms, rest);
            }
        }
        (terms, None)
    }

    /// Tells whether the number takes more than one chunk.
    #[inline]
    pub(super) fn is_linked(&self) -> bool {
        matches!(self.shape(), Shape::Sparse(chunk) if chunk.link().is_some())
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

/// A cursor over terms.
pub(crate) struct Reader {
    terms: smallvec::IntoIter<[Term; 4]>,
    rest: Option<Rest>,
    sign: Sign,
}

impl Reader {
    #[inline]
    pub(crate) fn new(id: &Id) -> Self {
        let (terms, rest) = id.head();
        Self::over(terms, rest)
    }

    #[inline]
    pub(super) fn over(terms: Terms, rest: Option<Rest>) -> Self {
        Self { terms: terms.into_iter(), rest, sign: Sign::Plus }
    }

    /// Reads the terms multiplied by `sign`.
    #[inline]
    pub(crate) fn signed(mut self, sign: Sign) -> Self {
        self.sign = sign;
        self
    }

    #[inline]
    pub(crate) fn next(&mut self, cx: &mut Cx) -> Result<Option<Term>> {
        if self.terms.len() == 0 && self.rest.is_some() {
            self.refill(cx)?;
        }
        Ok(self
            .terms
            .next()
            .map(|term| if self.sign == Sign::Plus { term } else { term.negated() }))
    }

    fn refill(&mut self, cx: &mut Cx) -> Result<()> {
        if let Some(rest) = self.rest.take() {
            let (terms, rest) = rest.open(cx)?;
            (self.terms, self.rest) = (terms.into_iter(), rest);
        }
        Ok(())
    }

    /// Between two chunks: all that is unread, which a result can share as it is.
    #[inline]
    pub(super) fn shareable(&self) -> Option<&Rest> {
        self.rest.as_ref().filter(|_| self.terms.len() == 0 && self.sign == Sign::Plus)
    }
}

/// Returns all the terms of a number.
pub(crate) fn terms_of(cx: &mut Cx, id: &Id) -> Result<Terms> {
    let (mut terms, mut rest) = id.head();
    if rest.is_some() {
        cx.check(Limit::Memory, id.term_count() * TERM_BYTES)?;
        terms.reserve_exact(id.term_count() as usize - terms.len());
    }
    while let Some(unread) = rest {
        let more;
        (more, rest) = unread.open(cx)?;
        terms.extend(more);
    }
    Ok(terms)
}
