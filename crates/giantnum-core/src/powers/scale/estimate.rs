//! Bounds on a value, which each node keeps. They settle most comparisons in constant time.

use num_bigint::BigUint;

use super::level::{Level, nudge};
use crate::context::{Cx, Op, price};
use crate::dense;
use crate::error::Result;
use crate::kernel::shift::shr;
use crate::kernel::size::top;
use crate::kernel::{Sign, flatten};
use crate::powers::entry::Expr;
use crate::store::Id;
use crate::theory::real::{Ball, Round};

/// The memo keeps the height of a natural number at every level that is a multiple of this.
const HEIGHT_STRIDE: u64 = 16;
/// The leading bits of a natural number that its logarithm is taken from.
const LEADING_BITS: u64 = 62;
/// A count of twos is kept in a cell with this added, since under an anchor it may be negative.
const TWOS_BIAS: i64 = 1 << 20;
/// From this count of twos a giant is the anchor of its own estimate, so that counts add within a word.
const ANCHORED_TWOS: i64 = 1 << 56;
/// The top of a giant whose height is defined by that very top.
const NOMINAL_TOP: f64 = 1024.0;

#[derive(Clone)]
pub(crate) struct Estimate {
    pub(crate) low: Level,
    pub(crate) high: Level,
}

/// Returns `(n, t)`, where the number is `2^2^…^t` with `n` twos, and `t` is right to a rounding.
///
/// From 2^63 up, a place of the highest digit is that close to the logarithm.
fn height(cx: &mut Cx, x: &Id) -> Result<(u64, f64)> {
    let (mut level, mut twos) = (x.clone(), 1);
    loop {
        cx.spend(price::LEVEL)?;
        let place = top(cx, &level)?;
        if let Some(place) = place.as_word() {
            let dropped = place.saturating_sub(LEADING_BITS);
            let leading = shr(cx, &level, &Id::word(dropped))?;
            return Ok((twos, dense::log2(&*flatten(cx, &leading)?) + dropped as f64));
        }
        if place.height() % HEIGHT_STRIDE == HEIGHT_STRIDE - 1 {
            let (below, log) = cx.memoised((Op::Height, &place, &Id::ZERO), |cx| {
                height(cx, &place).map(|(twos, log)| (Id::word(twos), Id::word(log.to_bits())))
            })?;
            return Ok((
                twos + below.as_word().unwrap_or(0),
                f64::from_bits(log.as_word().unwrap_or(0)),
            ));
        }
        (level, twos) = (place, twos + 1);
    }
}

impl Estimate {
    pub(crate) const CELLS: usize = 6;

    fn each(mut bound: impl FnMut(Round) -> Result<Level>) -> Result<Self> {
        Ok(Self { low: bound(Round::Down)?, high: bound(Round::Up)? })
    }

    pub(crate) fn bound(&self, round: Round) -> &Level {
        if round == Round::Up { &self.high } else { &self.low }
    }

    pub(crate) fn exact(value: f64) -> Self {
        Self { low: Level::of(value, Round::Down), high: Level::of(value, Round::Up) }
    }

    pub(crate) fn rounded(value: f64) -> Self {
        let [low, high] =
            [Round::Down, Round::Up].map(|round| Level::of(nudge(value, round), round));
        Self { low, high }
    }

    pub(crate) fn log_of_flat(value: &BigUint) -> Self {
        if *value == BigUint::ONE { Self::exact(0.0) } else { Self::rounded(dense::log2(value)) }
    }

    pub(crate) fn to_cells(&self) -> impl Iterator<Item = Id> {
        [&self.low, &self.high].into_iter().flat_map(|Level { sign, anchor, twos, top }| {
            let twos = (twos + TWOS_BIAS) as u64 * 2 + u64::from(sign.borrow());
            [anchor.id().clone(), Id::word(twos), Id::word(top.abs().to_bits())]
        })
    }

    /// An anchor of one stands for the `owner`, which cannot hold itself.
    pub(crate) fn from_cells(cells: &[Id], owner: &Expr) -> Self {
        let [low, high] = [&cells[..3], &cells[3..]].map(|cells| Level {
            sign: Sign::minus_if(cells[1].is_odd()),
            anchor: if cells[0] == Id::ONE { owner.clone() } else { cells[0].clone().into() },
            twos: (cells[1].as_word().unwrap_or(0) / 2) as i64 - TWOS_BIAS,
            top: f64::from_bits(cells[2].as_word().unwrap_or(0)),
        });
        Self { low, high }
    }

    /// The bounds that are at hand. They are wide if the value's greatest terms may cancel.
    pub(crate) fn of(cx: &mut Cx, x: &Expr) -> Result<Self> {
        let Some((sign, magnitude)) = x.as_int() else {
            return Ok(x.stored_estimate().expect("a sum or a named giant has an estimate"));
        };
        let estimate = match (magnitude.as_word(), magnitude.as_dense()) {
            (Some(word), _) if word >> f64::MANTISSA_DIGITS == 0 => Self::exact(word as f64),
            (Some(word), _) => Self::rounded(word as f64),
            (_, Some(value)) => Self::log_of_flat(value).exp2(),
            _ => {
                let (twos, log) = height(cx, magnitude)?;
                Self::rounded(log).raised(twos)
            }
        };
        Ok(estimate.times_sign(sign))
    }

    /// The estimate of two to two to … this, which is above one, with so many twos.
    pub(crate) fn raised(mut self, mut twos: u64) -> Self {
        while twos > 0 && self.low.as_float().is_some() {
            (self, twos) = (self.exp2(), twos - 1);
        }
        self.low.twos += twos as i64;
        self.high.twos += twos as i64;
        self
    }

    /// For a giant of which only the scale knows the height. An anchor of one stands for that giant.
    pub(crate) fn nominal() -> Self {
        let level = Level { sign: Sign::Plus, anchor: Expr::ONE, twos: 0, top: NOMINAL_TOP };
        Self { low: level.clone(), high: level }
    }

    /// Tells whether an anchor's bounds were made of these by [`Self::climbed`]. Under other limits its start may have
    /// had other bounds, and so its twos count from another level.
    pub(super) fn is_start_of(&self, anchor: &Self) -> bool {
        let own = self.climbed(None);
        let are_same = |a: &Level, b: &Level| (a.twos, a.top) == (b.twos, b.top);
        self.has_one_anchor()
            && are_same(&own.low, &anchor.low)
            && are_same(&own.high, &anchor.high)
    }

    fn has_one_anchor(&self) -> bool {
        self.low.anchor == self.high.anchor && !self.high.is_unbounded()
    }

    /// For a giant that is a number with twos and these bounds, under so many more. `None` is a count above `2^100`.
    ///
    /// If it is its own anchor, its height is the count, plus the twos of this one's lower bound.
    pub(crate) fn climbed(&self, steps: Option<&Expr>) -> Self {
        let few =
            steps.and_then(Expr::as_small).filter(|&steps| steps < ANCHORED_TWOS - self.high.twos);
        match few {
            Some(steps) => self.clone().raised(steps as u64),
            None if self.has_one_anchor() => {
                let moved = |level: &Level| Level {
                    anchor: Expr::ONE,
                    twos: level.twos - self.low.twos,
                    ..*level
                };
                Self { low: moved(&self.low), high: moved(&self.high) }
            }
            None => Self::nominal(),
        }
    }

    /// The same bounds, moved apart by the last place of their tops.
    pub(crate) fn loosened(&self, cx: &mut Cx) -> Result<Self> {
        // From two twos up, adding anything less moves a bound by just that.
        let (low, high) = (&self.low, &self.high);
        if low.is_positive() && low.twos >= 2 && low.anchor.is_zero() && !high.is_unbounded() {
            return Ok(Self { low: low.moved(Round::Down), high: high.moved(Round::Up) });
        }
        self.add(cx, &Self { low: Self::exact(-1.0).low, high: Self::exact(1.0).high })
    }

    /// The greater of two values above zero that have no anchors.
    pub(crate) fn greater(self, other: Self) -> Self {
        let most = |a: Level, b: Level| if (a.twos, a.top) < (b.twos, b.top) { b } else { a };
        Self { low: most(self.low, other.low), high: most(self.high, other.high) }
    }

    /// The bounds, for a value that is known to be at least this.
    pub(crate) fn at_least(self, least: f64) -> Self {
        if self.low.exceeds(least) { self } else { Self { low: Self::exact(least).low, ..self } }
    }

    pub(crate) fn sign(&self) -> Option<Sign> {
        let is_negative = self.high.sign == Sign::Minus && !self.high.is_zero();
        (self.low.is_positive() || is_negative).then(|| Sign::minus_if(is_negative))
    }

    pub(crate) fn times_sign(self, sign: Sign) -> Self {
        match sign {
            Sign::Plus => self,
            Sign::Minus => {
                Self { low: self.high.times_sign(sign), high: self.low.times_sign(sign) }
            }
        }
    }

    pub(crate) fn exp2(&self) -> Self {
        Self { low: self.low.exp2(Round::Down), high: self.high.exp2(Round::Up) }
    }

    /// For a value that is known to be at least one.
    pub(crate) fn log2(&self) -> Self {
        let low = if self.low.exceeds(1.0) {
            self.low.log2(Round::Down)
        } else {
            Level::of(0.0, Round::Down)
        };
        Self { low, high: self.high.log2(Round::Up) }
    }

    pub(crate) fn add(&self, cx: &mut Cx, other: &Self) -> Result<Self> {
        Self::each(|round| self.bound(round).add(cx, other.bound(round), round))
    }

    pub(crate) fn sub(&self, cx: &mut Cx, other: &Self) -> Result<Self> {
        self.add(cx, &other.clone().times_sign(Sign::Minus))
    }

    /// For a `factor` whose bounds are not negative.
    pub(crate) fn mul(&self, cx: &mut Cx, factor: &Self) -> Result<Self> {
        Self::each(|round| {
            let own = self.bound(round);
            own.mul(cx, factor.bound(if own.sign == Sign::Plus { round } else { !round }), round)
        })
    }

    /// The product, if one of the two has a sign.
    pub(crate) fn times(&self, cx: &mut Cx, other: &Self) -> Result<Option<Self>> {
        let (signed, any) = if other.sign().is_some() { (other, self) } else { (self, other) };
        let Some(sign) = signed.sign() else { return Ok(None) };
        Ok(Some(any.mul(cx, &signed.clone().times_sign(sign))?.times_sign(sign)))
    }

    /// The binary logarithm, if the value is seen to be above zero.
    pub(crate) fn log2_if_positive(&self) -> Option<Self> {
        self.low
            .is_positive()
            .then(|| Self { low: self.low.log2(Round::Down), high: self.high.log2(Round::Up) })
    }

    /// The inverse, if the value is seen to be above zero.
    pub(crate) fn inverse(&self) -> Option<Self> {
        self.log2_if_positive().map(|log| log.times_sign(Sign::Minus).exp2())
    }

    /// The estimate of a power of a base of at least one.
    pub(crate) fn pow(&self, cx: &mut Cx, exponent: &Self) -> Result<Self> {
        Ok(exponent.mul(cx, &self.log2())?.exp2())
    }

    /// The binary logarithm of the magnitude of a ball, if that is away from zero.
    pub(crate) fn log_of_ball(cx: &mut Cx, ball: &Ball) -> Result<Option<Self>> {
        let Some(([least, most], scale)) = ball.magnitudes() else { return Ok(None) };
        // The leading bits alone, so that the logarithm does not cancel against the scale.
        let dropped = least.bits().saturating_sub(LEADING_BITS);
        let [least, most] = [least >> dropped, (most >> dropped) + u8::from(dropped > 0)]
            .map(|end| Self::log_of_flat(&end));
        let scale = Self::rounded((scale + i128::from(dropped)) as f64);
        Self { low: least.low, high: most.high }.add(cx, &scale).map(Some)
    }

    /// At least the bits of the magnitude, or `u64::MAX`.
    pub(crate) fn length(&self) -> u64 {
        let bits = |level: &Level| {
            if level.is_zero() { Some(0.0) } else { level.log2(Round::Up).as_float() }
        };
        bits(&self.low)
            .zip(bits(&self.high))
            .map_or(u64::MAX, |(low, high)| (low.max(high) + 1.0) as u64)
    }

    /// Tells whether the bounds agree in sign and, within a rounding, in their tops.
    pub(crate) fn is_tight(&self) -> bool {
        let (low, high) = (&self.low, &self.high);
        self.sign().is_some()
            && low.anchor == high.anchor
            && low.twos == high.twos
            && (high.top - low.top).abs() <= 1e-8 * low.top
    }
}
