//! Logarithms and the exponential, as fixed-point intervals that surely hold the true value.

use num_bigint::BigUint;
use num_traits::Zero;

use crate::context::Cx;
use crate::dense::{cost, div_rem, mul};
use crate::error::Result;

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

/// `Σ 1 / ((2k + 1) s^(k - first + 1))` over a range of `k`, as `sum / (odds × power)`.
struct Series {
    sum: BigUint,
    odds: BigUint,
    power: BigUint,
}

fn series(cx: &mut Cx, square: u64, first: u64, end: u64) -> Result<Series> {
    if end - first == 1 {
        return Ok(Series {
            sum: BigUint::ONE,
            odds: (2 * first + 1).into(),
            power: square.into(),
        });
    }
    let middle = first.midpoint(end);
    let (left, right) = (series(cx, square, first, middle)?, series(cx, square, middle, end)?);
    let denominator = mul(cx, &right.odds, &right.power)?;
    Ok(Series {
        sum: mul(cx, &left.sum, &denominator)? + mul(cx, &right.sum, &left.odds)?,
        odds: mul(cx, &left.odds, &right.odds)?,
        power: mul(cx, &left.power, &right.power)?,
    })
}

/// `ln((n + 1) / (n - 1)) = 2 atanh(1 / n)`, to `scale` bits.
fn ln_ratio(cx: &mut Cx, n: u64, scale: u64) -> Result<Interval> {
    // The terms left out come to less than one unit, and so does the rounding.
    let terms = (scale + 2) / u64::from((n * n).ilog2()) + 1;
    let Series { sum, odds, power } = series(cx, n * n, 0, terms)?;
    let denominator = mul(cx, &odds, &power)?;
    let low = div_rem(cx, &((sum * (2 * n)) << scale), &denominator)?.0;
    Ok(Interval { high: &low + 2u8, low })
}

/// From ln(16/15), ln(25/24) and ln(81/80), whose series gain about eleven bits a term.
pub(crate) fn ln2_and_ln10(cx: &mut Cx, scale: u64) -> Result<(Interval, Interval)> {
    let parts = [ln_ratio(cx, 31, scale)?, ln_ratio(cx, 49, scale)?, ln_ratio(cx, 161, scale)?];
    let combine = |weights: [u8; 3]| Interval {
        low: parts.iter().zip(weights).map(|(part, weight)| &part.low * weight).sum(),
        high: parts.iter().zip(weights).map(|(part, weight)| &part.high * weight).sum(),
    };
    Ok((combine([7, 5, 3]), combine([23, 17, 10])))
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Round {
    Down,
    Up,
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
