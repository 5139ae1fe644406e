//! The count of decimal digits and the first of them, without writing the number out.
//!
//! With `x` between `m × 2^e` and `(m + 1) × 2^e`, and `e ln 2 = d ln 10 + r`, the digits of `x`
//! are those of `m × exp(r)`, followed by `d` more. Every quantity is an interval, and the answer
//! is given only when both ends agree on it.

use num_bigint::BigUint;

use super::real::{self, Interval};
use crate::context::Cx;
use crate::dense::{self, cost};
use crate::error::{Limit, Result};
use crate::kernel::add::saturating_sub;
use crate::kernel::shift::shr;
use crate::kernel::size::bits;
use crate::kernel::size::{dense_length, flat_bits};
use crate::kernel::{flatten, from_big};
use crate::store::Id;

/// Returns the number of digits, and the first `count` of them.
pub(crate) fn leading(cx: &mut Cx, x: &Id, count: u64) -> Result<(Id, Id)> {
    let flat = dense_length(cx, x)?;
    let length = bits(cx, x)?;
    let too_high = |e: crate::Error| e.because("the number is too high to find its digits");
    let exponent_bits = flat_bits(cx, &length)?.unwrap_or(u64::MAX);
    cx.check(Limit::DenseBits, if length.as_flat().is_some() { 0 } else { exponent_bits })
        .map_err(too_high)?;
    let mut precision = (count as f64 * std::f64::consts::LOG2_10 + 64.0) as u64;
    let (digits, first) = loop {
        let steps = real::steps(exponent_bits, precision);
        if let Some(bits) = flat
            && (bits <= precision || cost::mul(bits / 2, bits / 2) < steps)
        {
            break exactly(cx, x, count)?;
        }
        cx.check(Limit::DenseBits, precision)?;
        cx.check(Limit::Work, steps).map_err(too_high)?;
        if let Some(answer) = by_logarithm(cx, x, &length, count, precision)? {
            break answer;
        }
        // The digits go on with many nines or many zeros.
        match flat {
            Some(_) => break exactly(cx, x, count)?,
            None => precision *= 2,
        }
    };
    Ok((from_big(cx, digits)?, from_big(cx, first)?))
}

/// Returns the number of digits of `value`, and the first `count` of them.
fn first_digits(cx: &mut Cx, value: &BigUint, count: u64) -> Result<(u64, BigUint)> {
    // One less than the digits that it surely has, since the logarithm is rounded.
    let surely = ((value.bits().saturating_sub(1) as f64 * std::f64::consts::LOG10_2) as u64)
        .saturating_sub(1);
    let mut digits = surely.saturating_sub(count);
    let fives = dense::pow(cx, &5u8.into(), digits)?;
    let mut first = dense::div(cx, &(value >> digits), &fives)?;
    let mut kept = surely - digits;
    let mut bound = dense::pow(cx, &10u8.into(), kept)?;
    while bound <= first || kept + digits == 0 {
        (bound, kept) = (bound * 10u8, kept + 1);
    }
    while kept > count {
        (first, kept, digits) = (first / 10u8, kept - 1, digits + 1);
    }
    Ok((digits + kept, first))
}

fn exactly(cx: &mut Cx, x: &Id, count: u64) -> Result<(BigUint, BigUint)> {
    let value = flatten(cx, x)?;
    let (digits, first) = first_digits(cx, &value, count)?;
    Ok((digits.into(), first))
}

fn by_logarithm(
    cx: &mut Cx,
    x: &Id,
    length: &Id,
    count: u64,
    precision: u64,
) -> Result<Option<(BigUint, BigUint)>> {
    let exponent = saturating_sub(cx, length, &Id::word(precision))?;
    let mantissa = shr(cx, x, &exponent)?;
    let (exponent, mantissa) = (flatten(cx, &exponent)?, flatten(cx, &mantissa)?);
    let scale = exponent.bits() + precision + 16;
    let (ln2, ln10) = real::ln2_and_ln10(cx, scale)?;
    let log = ln2.times(cx, &exponent)?;
    let tens = dense::div(cx, &log.low, &ln10.high)?;
    let taken = ln10.times(cx, &tens)?;
    let left = Interval { low: log.low - taken.high, high: log.high - taken.low };
    let factor = real::exp(cx, &left.coarsened(scale - precision), precision)?;
    let low = dense::mul(cx, &factor.low, &mantissa)? >> precision;
    let high = (dense::mul(cx, &factor.high, &(&*mantissa + 1u8))? >> precision) + 1u8;
    let (low, high) = (first_digits(cx, &low, count)?, first_digits(cx, &high, count)?);
    Ok((low == high).then(|| (tens + low.0, low.1)))
}
