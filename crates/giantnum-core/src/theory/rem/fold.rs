//! Remainders by `2^k ± 1`, for a `k` of any size. Costs a remainder by `k` for each term.

use super::{by_flat_bits, rem};
use crate::context::Cx;
use crate::error::Result;
use crate::kernel::add::{add, sub};
use crate::kernel::compare::compare;
use crate::kernel::shift::{low_bits, shl, shr};
use crate::kernel::size::bits;
use crate::kernel::{Coef, Reader, Sign, Term, Writer, assemble};
use crate::ops::buckets::Buckets;
use crate::store::Id;

/// Returns `k` and the sign of the one, if the modulus is `2^k ± 1` with a gap between them.
pub(crate) fn beside_power_of_two(modulus: &Id) -> Option<(Id, Sign)> {
    if modulus.term_count() != 2 {
        return None;
    }
    let [low, high] = &modulus.head().0[..] else { return None };
    let fits = low.pos.is_zero() && low.coef.bits() == 1 && high.coef == Coef::ONE;
    fits.then(|| (high.pos.clone(), low.coef.sign()))
}

/// The remainder by `2^k ± 1` of a number of at most `2k + 64` bits, by cutting it at `k`.
pub(super) fn fold_once(
    cx: &mut Cx,
    x: &Id,
    modulus: &Id,
    k: &Id,
    unit: Sign,
) -> Result<Option<Id>> {
    let twice = shl(cx, k, &Id::ONE)?;
    let (length, most) = (bits(cx, x)?, add(cx, &twice, &Id::word(64))?);
    if compare(cx, &length, &most)?.is_gt() {
        return Ok(None);
    }
    let (high, low) = (shr(cx, x, k)?, low_bits(cx, x, k)?);
    if unit == Sign::Minus {
        let sum = add(cx, &low, &high)?;
        return if sum == *modulus { Ok(Id::ZERO) } else { rem(cx, &sum, modulus) }.map(Some);
    }
    let high = rem(cx, &high, modulus)?;
    let low = if compare(cx, &low, &high)?.is_lt() { add(cx, &low, modulus)? } else { low };
    sub(cx, &low, &high).map(Some)
}

/// The remainder by `2^k ± 1`, where `2^k` is `∓1`: positions matter only modulo `k` or `2k`.
pub(super) fn fold(cx: &mut Cx, x: &Id, modulus: &Id, k: &Id, unit: Sign) -> Result<Id> {
    let period = if unit == Sign::Minus { k.clone() } else { shl(cx, k, &Id::ONE)? };
    let (mut reader, mut total) = (Reader::new(x), Buckets::default());
    while let Some(Term { pos, mut coef }) = reader.next(cx)? {
        let mut pos = rem(cx, &pos, &period)?;
        if compare(cx, &pos, k)?.is_ge() {
            (pos, coef) = (sub(cx, &pos, k)?, coef.times_sign(Sign::Minus));
        }
        let mut single = Writer::default();
        single.push(cx, Term { pos, coef })?;
        let terms = single.into_terms(cx)?;
        total.add(cx, terms)?;
    }
    let mut terms = total.take(cx)?;
    let sign = terms.last().map_or(Sign::Plus, |term| term.coef.sign());
    if sign == Sign::Minus {
        terms = terms.into_iter().map(Term::negated).collect();
    }
    let magnitude = assemble(cx, terms)?;
    // Only a block much longer than the modulus can leave more than one fold to do.
    let remainder = match fold_once(cx, &magnitude, modulus, k, unit)? {
        Some(remainder) => remainder,
        None => by_flat_bits(cx, &magnitude, modulus)?,
    };
    if sign == Sign::Minus && !remainder.is_zero() {
        sub(cx, modulus, &remainder)
    } else {
        Ok(remainder)
    }
}
