//! Division: the shortcuts, and the choice between long division and flat bits.

mod long;

pub(crate) use long::long_division;

use crate::context::{Cx, Op};
use crate::dense::{self, cost};
use crate::error::Result;
use crate::kernel::add::add;
use crate::kernel::compare::compare;
use crate::kernel::shift::{low_bits, odd_part, shl, shr};
use crate::kernel::size::{dense_length, flat_bits};
use crate::kernel::{flatten, from_big};
use crate::store::Id;

/// The quotient alone: a remainder that is not wanted is not interned.
pub(crate) fn div(cx: &mut Cx, a: &Id, b: &Id) -> Result<Id> {
    b.require_divisor()?;
    if let Some(exponent) = b.exponent() {
        return shr(cx, a, &exponent);
    }
    if let (Some(x), Some(y)) = (a.as_flat(), b.as_flat()) {
        let quotient = dense::div(cx, &x, &y)?;
        return from_big(cx, quotient);
    }
    Ok(div_rem(cx, a, b)?.0)
}

pub(crate) fn div_rem(cx: &mut Cx, a: &Id, b: &Id) -> Result<(Id, Id)> {
    b.require_divisor()?;
    if compare(cx, a, b)?.is_lt() {
        return Ok((Id::ZERO, a.clone()));
    }
    if let Some(exponent) = b.exponent() {
        return Ok((shr(cx, a, &exponent)?, low_bits(cx, a, &exponent)?));
    }
    if a.as_flat().is_some() && b.as_flat().is_some() {
        return by_flat_bits(cx, a, b);
    }
    cx.memoised((Op::DivRem, a, b), |cx| {
        if !b.is_odd() {
            let (odd, zeros) = odd_part(cx, b)?;
            let high = shr(cx, a, &zeros)?;
            let (quotient, remainder) = div_rem(cx, &high, &odd)?;
            return Ok((quotient, rejoin(cx, &remainder, a, &zeros)?));
        }
        let allowance = flat_steps(cx, a, b)?;
        long_division(cx, a, b, allowance)?.map_or_else(|| by_flat_bits(cx, a, b), Ok)
    })
}

/// Returns `high × 2^cut + x mod 2^cut`.
pub(crate) fn rejoin(cx: &mut Cx, high: &Id, x: &Id, cut: &Id) -> Result<Id> {
    let (high, low) = (shl(cx, high, cut)?, low_bits(cx, x, cut)?);
    add(cx, &high, &low)
}

/// The steps of dividing as flat bits, if the limits allow it.
pub(crate) fn flat_steps(cx: &mut Cx, a: &Id, b: &Id) -> Result<Option<u64>> {
    let lengths = dense_length(cx, a)?.zip(flat_bits(cx, b)?);
    let unpacking = (a.term_count() + b.term_count()) * cost::ROW_TERM;
    Ok(lengths.map(|(a, b)| {
        cost::div(a, b)
            .saturating_add(unpacking + 2 * cost::FLAT_OPERANDS + a / 64 * cost::FLAT_LIMB)
    }))
}

fn by_flat_bits(cx: &mut Cx, a: &Id, b: &Id) -> Result<(Id, Id)> {
    let (x, y) = (flatten(cx, a)?, flatten(cx, b)?);
    let (quotient, remainder) = dense::div_rem(cx, &x, &y)?;
    Ok((from_big(cx, quotient)?, from_big(cx, remainder)?))
}
