//! Logarithms and the exponential, as fixed-point intervals that surely hold the true value.

use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};

use crate::context::{Cx, price};
use crate::dense::{cost, div, mul};
use crate::error::Result;

/// The bits after the point that the first round of a logarithm takes.
const FIRST_PLACES: u64 = 8;

/// A series of this many terms gains nothing by being split.
const SHORT_SERIES: u64 = 16;

/// Bounds on a real number, both scaled by the same power of two.
pub(crate) struct Interval {
    pub(crate) low: BigUint,
    pub(crate) high: BigUint,
}

impl Interval {
    pub(crate) fn times(&self, cx: &mut Cx, factor: &BigUint) -> Result<Self> {
        Ok(Self { low: mul(cx, &self.low, factor)?, high: mul(cx, &self.high, factor)? })
    }

    /// The same bounds with `bits` fewer bits after the point.
    pub(crate) fn coarsened(&self, bits: u64) -> Self {
        Self { low: &self.low >> bits, high: (&self.high >> bits) + 1u8 }
    }
}

/// An estimate of the steps of the logarithms and the exponential together.
pub(crate) fn steps(exponent_bits: u64, precision: u64) -> u64 {
    let scale = exponent_bits.saturating_add(precision);
    let logs =
        cost::mul(scale, scale).saturating_mul(250).saturating_add(scale.saturating_mul(100));
    logs.saturating_add(
        (cost::mul(precision, precision) + 100).saturating_mul(4 * precision.isqrt()),
    )
}

/// `Σ (u/v)^(k - first + 1) / (2k + 1)` over a range of `k`, as `sum / (odds × lower)`.
struct Series {
    sum: BigUint,
    odds: BigUint,
    /// The powers of `u` and of `v` for the whole range.
    upper: BigUint,
    lower: BigUint,
}

/// A few terms of a series in a ratio of words, one after another and in place.
fn short_series([u, v]: [u64; 2], first: u32, end: u32) -> Series {
    let (mut sum, mut odds, mut above) = (BigUint::ZERO, BigUint::ONE, BigUint::from(u));
    for odd in (first..end).map(|k| 2 * u64::from(k) + 1) {
        // `above` is the odd numbers so far, times the next power of `u`.
        sum *= u128::from(odd) * u128::from(v);
        sum += &above;
        above *= u128::from(odd) * u128::from(u);
        odds *= odd;
    }
    let [upper, lower] = [u, v].map(|base| BigUint::from(base).pow(end - first));
    Series { sum, odds, upper, lower }
}

fn series(cx: &mut Cx, ratio: &[BigUint; 2], first: u64, end: u64) -> Result<Series> {
    if end - first <= SHORT_SERIES
        && let ([Some(u), Some(v)], Ok(end)) =
            (ratio.each_ref().map(BigUint::to_u64), u32::try_from(end))
    {
        cx.spend(price::SHORT_ARITHMETIC * SHORT_SERIES)?;
        return Ok(short_series([u, v], first as u32, end));
    }
    if end - first == 1 {
        let [upper, lower] = ratio.clone();
        return Ok(Series { sum: upper.clone(), odds: (2 * first + 1).into(), upper, lower });
    }
    let middle = first.midpoint(end);
    let (left, right) = (series(cx, ratio, first, middle)?, series(cx, ratio, middle, end)?);
    let (below, above) = (mul(cx, &right.odds, &right.lower)?, mul(cx, &left.odds, &left.upper)?);
    Ok(Series {
        sum: mul(cx, &left.sum, &below)? + mul(cx, &right.sum, &above)?,
        odds: mul(cx, &left.odds, &right.odds)?,
        upper: mul(cx, &left.upper, &right.upper)?,
        lower: mul(cx, &left.lower, &right.lower)?,
    })
}

/// `ln((v + u) / (v - u)) = 2 atanh(u / v)`, to `scale` bits, for `u / v` above 0 and up to 1/3.
fn ln_ratio(cx: &mut Cx, u: &BigUint, v: &BigUint, scale: u64) -> Result<Interval> {
    // The terms left out come to less than one unit, and so does the rounding.
    let ratio = [mul(cx, u, u)?, mul(cx, v, v)?];
    let gain = (ratio[1].bits() - 1).saturating_sub((&ratio[0] - 1u8).bits()).max(3);
    let Series { sum, odds, lower, .. } = series(cx, &ratio, 0, (scale + 2) / gain + 1)?;
    let (numerator, denominator) = (mul(cx, &sum, v)?, mul(cx, &odds, &lower)?);
    let denominator = mul(cx, &denominator, u)?;
    let low = div(cx, &(numerator << (scale + 1)), &denominator)?;
    Ok(Interval { high: &low + 2u8, low })
}

/// The logarithm of `value / 2^(bits - 1)`, which is from 1 to 2, to `scale` bits.
///
/// Each round divides by the leading bits of what is left, which doubles its zeros after the point.
pub(super) fn ln_mantissa(cx: &mut Cx, value: &BigUint, scale: u64) -> Result<Interval> {
    let one = BigUint::ONE << scale;
    let mut left = (value << scale) >> (value.bits() - 1);
    // Each rounding of what is left takes less than one unit from its logarithm.
    let mut sum = Interval { low: BigUint::ZERO, high: BigUint::ONE };
    let mut places = FIRST_PLACES.min(scale);
    loop {
        let (head, unit) = (&left >> (scale - places), BigUint::ONE << places);
        if head != unit {
            let zeros = head.trailing_zeros().unwrap_or(0);
            let (u, v) = ((&head - &unit) >> zeros, (&head + &unit) >> zeros);
            let part = ln_ratio(cx, &u, &v, scale)?;
            sum = Interval { low: sum.low + part.low, high: sum.high + part.high + 1u8 };
            left = div(cx, &(left << places), &head)?;
        }
        if 2 * places >= scale {
            // With t below the root of a unit, ln(1 + t) is from t less a unit up to t.
            let rest = left - one;
            let least = if rest.is_zero() { BigUint::ZERO } else { &rest - 1u8 };
            return Ok(Interval { low: sum.low + least, high: sum.high + rest });
        }
        places *= 2;
    }
}

/// From ln(16/15), ln(25/24) and ln(81/80), whose series gain about eleven bits a term.
pub(crate) fn ln2_and_ln10(cx: &mut Cx, scale: u64) -> Result<(Interval, Interval)> {
    let mut part = |v: u8| ln_ratio(cx, &BigUint::ONE, &v.into(), scale);
    let parts = [part(31)?, part(49)?, part(161)?];
    let combine = |weights: [u8; 3]| Interval {
        low: parts.iter().zip(weights).map(|(part, weight)| &part.low * weight).sum(),
        high: parts.iter().zip(weights).map(|(part, weight)| &part.high * weight).sum(),
    };
    Ok((combine([7, 5, 3]), combine([23, 17, 10])))
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Round {
    Down,
    Up,
}

impl std::ops::Not for Round {
    type Output = Self;

    fn not(self) -> Self {
        if self == Self::Up { Self::Down } else { Self::Up }
    }
}

/// The exponential of an interval below 4, with `scale` bits after the point in both.
pub(crate) fn exp(cx: &mut Cx, x: &Interval, scale: u64) -> Result<Interval> {
    Ok(Interval {
        low: exp_bound(cx, &x.low, scale, Round::Down)?,
        high: exp_bound(cx, &x.high, scale, Round::Up)?,
    })
}

/// Halves the argument until Taylor's series is short, and squares the sum as often.
fn exp_bound(cx: &mut Cx, x: &BigUint, scale: u64, round: Round) -> Result<BigUint> {
    let unit = u8::from(round == Round::Up);
    let halvings = scale.isqrt() + 3;
    let guard = halvings + 32;
    let (x, working) = (x << (guard - halvings), scale + guard);
    let mut term = BigUint::ONE << working;
    let mut sum = term.clone();
    for index in 1u64.. {
        let lower = (mul(cx, &term, &x)? >> working) / index;
        // Each term is under half the one before, so the rest come to less than the last.
        let is_last = lower.is_zero();
        term = lower + unit;
        sum += &term;
        if is_last {
            sum += unit;
            break;
        }
    }
    for _ in 0..halvings {
        sum = (mul(cx, &sum, &sum)? >> working) + unit;
    }
    Ok((sum >> guard) + unit)
}
