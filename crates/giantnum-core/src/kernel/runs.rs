//! A number as a stream, by distances and not positions: its terms, or its runs of equal bits.

use std::iter::FusedIterator;

use super::Shape;
use super::add::{add, add_word, sub};
use super::shift::odd_part;
use super::tree::{Batch, join};
use super::{Coef, Gaps, Sign, TERM_BYTES, Term, Writer, assemble_pieces};
use crate::context::Cx;
use crate::error::Result;
use crate::store::Id;

/// A position is the sum of all the gaps below it. Once it has this many terms and as many giant gaps
/// have passed, positions begin again from zero.
const BATCH_TERMS: u64 = 24;

/// One term of a number, `± magnitude × 2^position`, placed by its distance from the one before.
///
/// [`Id::steps`] gives the terms that the number's non-adjacent form falls into when it is cut at
/// every 64 or more zeros. They depend on the value alone.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Step {
    /// The position less that of the step before, or the position itself for the first.
    pub gap: Id,
    /// Whether the term is added or subtracted.
    pub sign: Sign,
    /// The coefficient, which is odd in a step that was read from a number.
    pub magnitude: Id,
}

/// The iterator of [`Id::steps`].
#[derive(Clone)]
pub struct Steps(Gaps);

impl Iterator for Steps {
    type Item = Step;

    #[inline]
    fn next(&mut self) -> Option<Step> {
        let Some((gap, value)) = self.0.next_at_once() else { return self.work_out() };
        Some(Step {
            gap,
            sign: Sign::minus_if(value < 0),
            magnitude: Id::word(value.unsigned_abs()),
        })
    }
}

impl Steps {
    #[inline(never)]
    fn work_out(&mut self) -> Option<Step> {
        Cx::unlimited(|cx| {
            let Some((mut gap, coef)) = self.0.next(cx)? else { return Ok(None) };
            let (sign, mut magnitude) = (coef.sign(), coef.into_magnitude(cx)?);
            // A dense node is read whole, at position zero.
            if !magnitude.is_odd() {
                (magnitude, gap) = odd_part(cx, &magnitude)?;
            }
            Ok(Some(Step { gap, sign, magnitude }))
        })
    }
}

/// The iterator of [`Id::runs`].
#[derive(Clone)]
pub struct Runs {
    gaps: Gaps,
    /// The term being read, and the sign of the one before.
    coef: Coef,
    below: Sign,
    /// The limb of the coefficient after the one in `edges`, and the top bit of that one.
    next_limb: u64,
    carry: u64,
    /// The places in the current limb where the bit changes and that are still to be reported.
    edges: u64,
    last_edge: u64,
}

impl Runs {
    /// Loads the next limb of the number's bits from the current term upward.
    fn load_limb(&mut self) -> bool {
        let magnitude = self.coef.magnitude();
        if self.next_limb > magnitude.iter_u64_digits().len() as u64 {
            return false;
        }
        let mut limb =
            crate::dense::limbs_from(&magnitude, self.next_limb as usize).next().unwrap_or(0);
        // These bits are the coefficient less the borrow, in two's complement; it is odd.
        if self.next_limb == 0 {
            limb ^= u64::from(self.coef.sign() != self.below);
            self.carry = self.below.borrow().into();
        }
        if self.coef.sign() == Sign::Minus {
            limb = !limb;
        }
        self.edges = limb ^ (limb << 1 | self.carry);
        (self.carry, self.next_limb) = (limb >> 63, self.next_limb + 1);
        true
    }

    #[inline]
    fn next_edge(&mut self) -> Option<u64> {
        while self.edges == 0 {
            if !self.load_limb() {
                return None;
            }
        }
        let edge = 64 * (self.next_limb - 1) + u64::from(self.edges.trailing_zeros());
        self.edges &= self.edges - 1;
        Some(edge)
    }

    fn cross_gap(&mut self, cx: &mut Cx) -> Result<Option<Id>> {
        let Some((gap, coef)) = self.gaps.next(cx)? else { return Ok(None) };
        self.below = std::mem::replace(&mut self.coef, coef).sign();
        self.next_limb = 0;
        let first = self.next_edge().unwrap_or(0);
        let last = std::mem::replace(&mut self.last_edge, first);
        let length = add_word(cx, &gap, first)?;
        sub(cx, &length, &Id::word(last)).map(Some)
    }
}

impl Iterator for Runs {
    type Item = Id;

    #[inline]
    fn next(&mut self) -> Option<Id> {
        match self.next_edge() {
            Some(edge) => Some(Id::word(edge - std::mem::replace(&mut self.last_edge, edge))),
            None => Cx::unlimited(|cx| self.cross_gap(cx)),
        }
    }
}

impl FusedIterator for Steps {}
impl FusedIterator for Runs {}

impl std::fmt::Debug for Steps {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Steps").finish_non_exhaustive()
    }
}

impl std::fmt::Debug for Runs {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Runs").finish_non_exhaustive()
    }
}

impl Id {
    /// Returns the terms from the lowest, lazily. Each costs at most a subtraction.
    ///
    /// ```
    /// # use giantnum_core::{Id, Sign};
    /// let steps: Vec<_> = Id::from(u128::MAX).steps().map(|step| (step.gap, step.sign)).collect();
    /// assert_eq!(steps, [(Id::ZERO, Sign::Minus), (Id::from(128u64), Sign::Plus)]);
    /// ```
    pub fn steps(&self) -> Steps {
        Steps(Gaps::new(self))
    }

    /// Returns the lengths of the runs of equal binary digits from the lowest, lazily.
    ///
    /// They come in pairs, zeros and then ones; the first is 0 for an odd number.
    ///
    /// ```
    /// # use giantnum_core::Id;
    /// assert!(Id::from(0b110001u64).runs().eq([0u64, 1, 3, 2].map(Id::from)));
    /// ```
    pub fn runs(&self) -> Runs {
        let (coef, below) = (Coef::Small(0), Sign::Plus);
        Runs { gaps: Gaps::new(self), coef, below, next_limb: 1, carry: 0, edges: 0, last_edge: 0 }
    }

    /// Returns the sum of the steps, which need not be canonical. Costs their terms and limbs.
    ///
    /// Fails with the first error in `steps`, at a limit, and with
    /// [`ErrorKind::Negative`](crate::ErrorKind::Negative) if the sum is below zero.
    ///
    /// ```
    /// # use giantnum_core::Id;
    /// let number = Id::from(u128::MAX);
    /// assert_eq!(Id::from_steps(number.steps().map(Ok)), Ok(number));
    /// ```
    pub fn from_steps(steps: impl IntoIterator<Item = Result<Step>>) -> Result<Self> {
        let cx = &mut Cx::start();
        let steps = steps.into_iter();
        let (mut writer, mut pos) =
            (Writer::with_room(steps.size_hint().0.min(1 << 20)), Self::ZERO);
        let (mut batches, mut giant_gaps) = (Vec::new(), 0);
        for step in steps {
            let Step { gap, sign, magnitude } = step?;
            pos = add(cx, &pos, &gap)?;
            if gap.as_word().is_none() {
                giant_gaps += 1;
                if giant_gaps.min(pos.term_count()) > BATCH_TERMS {
                    let terms = std::mem::take(&mut writer).into_terms(cx)?;
                    cx.allocate(terms.len() as u64 * TERM_BYTES)?;
                    batches.push(Batch { terms, span: std::mem::replace(&mut pos, Self::ZERO) });
                    giant_gaps = 0;
                }
            }
            let coef = match magnitude.shape() {
                Shape::Word(value) => Coef::Small(value as i64),
                Shape::Dense(_) => Coef::stored(&magnitude),
                _ => Coef::from_big(Sign::Plus, super::flatten(cx, &magnitude)?.into_owned()),
            };
            writer.push(cx, Term { pos: pos.clone(), coef: coef.times_sign(sign) })?;
        }
        if batches.is_empty() {
            return writer.finish(cx);
        }
        batches.push(Batch { terms: writer.into_terms(cx)?, span: Self::ZERO });
        let mut pieces = join(cx, batches)?;
        assemble_pieces(cx, &mut pieces)
    }
}
