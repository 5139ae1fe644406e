//! Real numbers of any size as `± 2^2^…^top`, with arithmetic that rounds in a given direction.
//!
//! The floats' `log2` and `exp2` are taken to be right to eight units in the last place.

use std::cmp::Ordering;

use super::rise::rise;
use crate::context::Cx;
use crate::error::{ErrorKind, Result};
use crate::kernel::Sign;
use crate::powers::entry::Expr;
use crate::theory::real::Round;

/// Under at least one two, the top is from this up to two to this power.
const LEAST_TOP: f64 = 1000.0;
const TOP_END: f64 = f64::from_bits((1023 + 1000) << 52);
/// The twos of a bound that bounds nothing. Its top is infinite, and it is only ever an outward bound.
const UNBOUNDED_TWOS: i64 = 1 << 59;
/// Sixteen units in the last place.
const SLACK: f64 = 16.0 * f64::EPSILON;

/// The count of twos is `twos`, plus the height of `anchor` unless that is zero.
///
/// An anchor's height need not be an integer. With `σ(z)` the limit of `S₂(2^2^…^z)` less its count of
/// twos, `σ(2^z)` is `σ(z) + 1`, and the level is the number whose `σ` is `height + twos + σ(top)`.
#[derive(Clone)]
pub(crate) struct Level {
    pub(crate) sign: Sign,
    /// A named giant whose height is no word.
    pub(crate) anchor: Expr,
    pub(crate) twos: i64,
    pub(crate) top: f64,
}

/// A bound on the true value of a float that has been rounded.
pub(crate) fn nudge(value: f64, round: Round) -> f64 {
    let slack = value.abs() * SLACK + f64::MIN_POSITIVE;
    if round == Round::Up { value + slack } else { value - slack }
}

impl Level {
    /// No top of a bound reaches this.
    pub(crate) const TOP_END: f64 = TOP_END;

    /// For a finite float, which is taken as exact.
    pub(crate) fn of(value: f64, round: Round) -> Self {
        let level = Self {
            sign: Sign::minus_if(value < 0.0),
            anchor: Expr::ZERO,
            twos: 0,
            top: value.abs(),
        };
        let outward = level.outward(round);
        level.normalised(outward)
    }

    /// The direction in which to round the magnitude.
    fn outward(&self, round: Round) -> Round {
        if self.sign == Sign::Plus { round } else { !round }
    }

    fn has_twos(&self, twos: i64) -> bool {
        self.twos == twos && self.anchor.is_zero()
    }

    pub(crate) fn as_float(&self) -> Option<f64> {
        self.has_twos(0).then_some(if self.sign == Sign::Plus { self.top } else { -self.top })
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.top == 0.0
    }

    pub(crate) fn is_positive(&self) -> bool {
        self.sign == Sign::Plus && !self.is_zero()
    }

    pub(crate) fn exceeds(&self, bound: f64) -> bool {
        self.as_float().map_or(self.sign == Sign::Plus, |value| value > bound)
    }

    pub(crate) fn times_sign(self, sign: Sign) -> Self {
        Self { sign: self.sign * sign, ..self }
    }

    /// The magnitude, moved by the last place of its top.
    #[inline]
    pub(super) fn moved(&self, round: Round) -> Self {
        let top = if round == Round::Up { self.top.next_up() } else { self.top.next_down() };
        Self { top, ..self.clone() }.normalised(round)
    }

    #[inline(always)]
    fn normalised(mut self, outward: Round) -> Self {
        if self.top >= TOP_END {
            (self.twos, self.top) = (self.twos + 1, nudge(self.top.log2(), outward).max(LEAST_TOP));
        }
        while self.top < LEAST_TOP && !self.has_twos(0) {
            (self.twos, self.top) =
                (self.twos - 1, nudge(self.top.exp2(), outward).clamp(0.0, TOP_END.next_down()));
        }
        self
    }

    /// The logarithm of the magnitude, which is not zero.
    pub(crate) fn log2(&self, round: Round) -> Self {
        match self.as_float() {
            Some(_) if self.top == 1.0 => Self::of(0.0, round),
            Some(_) => Self::of(nudge(self.top.log2(), round), round),
            None => Self { sign: Sign::Plus, twos: self.twos - 1, ..self.clone() },
        }
    }

    pub(crate) fn exp2(&self, round: Round) -> Self {
        match self.as_float() {
            Some(value) if value < LEAST_TOP => {
                Self::of(nudge(value.exp2(), round).max(0.0), round)
            }
            None if self.sign == Sign::Minus => Self::of(nudge(0.0, round).max(0.0), round),
            _ => Self { twos: self.twos + 1, ..self.clone() },
        }
    }

    /// Compares the magnitudes.
    pub(crate) fn compare(&self, cx: &mut Cx, other: &Self) -> Result<Ordering> {
        let rise = rise(cx, &self.anchor, &other.anchor)?;
        Ok((rise + i128::from(self.twos))
            .cmp(&other.twos.into())
            .then(self.top.total_cmp(&other.top)))
    }

    pub(crate) fn is_unbounded(&self) -> bool {
        self.top == f64::INFINITY
    }

    /// A bound on the sum of two levels whose anchors could not be put in order.
    fn add_unordered(&self, other: &Self, round: Round) -> Self {
        // The one that lies in the direction of the rounding bounds the sum, unless both do.
        match [self, other].map(|level| level.outward(round) == Round::Up) {
            [true, true] => Self {
                sign: self.sign,
                anchor: Expr::ZERO,
                twos: UNBOUNDED_TWOS,
                top: f64::INFINITY,
            },
            [false, true] => other.clone(),
            _ => self.clone(),
        }
    }

    pub(crate) fn add(&self, cx: &mut Cx, other: &Self, round: Round) -> Result<Self> {
        if self.is_zero() || other.is_zero() {
            return Ok(if self.is_zero() { other } else { self }.clone());
        }
        if let (Some(a), Some(b)) = (self.as_float(), other.as_float()) {
            return Ok(Self::of(nudge(a + b, round), round));
        }
        if let Some(unbounded) = [self, other].into_iter().find(|level| level.is_unbounded()) {
            return Ok(unbounded.clone());
        }
        let order = match self.compare(cx, other) {
            Err(error) if error.kind() == ErrorKind::Undecided => {
                return Ok(self.add_unordered(other, round));
            }
            order => order?,
        };
        let (large, small) = if order.is_ge() { (self, other) } else { (other, self) };
        let (outward, grows) = (large.outward(round), large.sign == small.sign);
        let top = if large.has_twos(1) {
            let share = if grows { outward } else { !outward };
            let log = small.log2(share).as_float().expect("the lesser has at most one two");
            let ratio = nudge(nudge(log - large.top, share).exp2(), share).max(0.0);
            let factor = nudge(if grows { 1.0 + ratio } else { 1.0 - ratio }, outward);
            (factor > 0.0).then(|| nudge(large.top + nudge(factor.log2(), outward), outward))
        } else {
            // From two twos up, a unit in the top's last place is far more than a factor of two.
            match (grows, outward) {
                (true, Round::Up) => Some(large.top.next_up()),
                (false, Round::Down) => order.is_ne().then(|| large.top.next_down()),
                _ => Some(large.top),
            }
        };
        // If the two may cancel, the sum is still between them.
        Ok(match (top, outward) {
            (Some(top), _) => Self { top, ..large.clone() }.normalised(outward),
            (None, Round::Up) => large.clone(),
            (None, Round::Down) => small.clone(),
        })
    }

    pub(crate) fn mul(&self, cx: &mut Cx, other: &Self, round: Round) -> Result<Self> {
        if self.is_zero() || other.is_zero() {
            return Ok(Self::of(0.0, round));
        }
        if let Some(product) =
            self.as_float().zip(other.as_float()).map(|(a, b)| nudge(a * b, round))
            && product.is_finite()
        {
            return Ok(Self::of(product, round));
        }
        let sign = self.sign * other.sign;
        let outward = if sign == Sign::Plus { round } else { !round };
        Ok(self
            .log2(outward)
            .add(cx, &other.log2(outward), outward)?
            .exp2(outward)
            .times_sign(sign))
    }
}
