//! Remainders and modular powers: the choice of a way that does not form the quotient.

use super::add::{add, sub};
use super::buckets::Buckets;
use super::compare::compare;
use super::div::{dense_length, div_rem, flat_steps, rejoin};
use super::long_division::long_division;
use super::mul::mul;
use super::residue::{self, Chain};
use super::shift::{exp2, low_bits, odd_part, shl, shr};
use super::size::bits;
use crate::Id;
use crate::context::{Cx, Op};
use crate::dense;
use crate::error::{Limit, Result};
use crate::repr::{Coef, Reader, Sign, Term, Writer, assemble, flatten, from_big};

pub(crate) fn rem(cx: &mut Cx, x: &Id, modulus: &Id) -> Result<Id> {
    modulus.require_divisor()?;
    if compare(cx, x, modulus)?.is_lt() {
        return Ok(x.clone());
    }
    if let Some(exponent) = modulus.exponent() {
        return low_bits(cx, x, &exponent);
    }
    if x.as_flat().is_some() && modulus.as_flat().is_some() {
        return by_flat_bits(cx, x, modulus);
    }
    if let Some((k, unit)) = beside_power_of_two(modulus)
        && let Some(remainder) = fold_once(cx, x, modulus, &k, unit)?
    {
        return Ok(remainder);
    }
    cx.memoised_one((Op::Rem, x, modulus), |cx| by_structure(cx, x, modulus))
}

fn by_flat_bits(cx: &mut Cx, x: &Id, modulus: &Id) -> Result<Id> {
    let (x, modulus) = (flatten(cx, x)?, flatten(cx, modulus)?);
    let remainder = dense::rem(cx, &x, &modulus)?;
    from_big(cx, remainder)
}

fn by_structure(cx: &mut Cx, x: &Id, modulus: &Id) -> Result<Id> {
    if modulus.as_flat().is_none() && !modulus.is_odd() {
        let (odd, zeros) = odd_part(cx, modulus)?;
        let high = shr(cx, x, &zeros)?;
        let remainder = rem(cx, &high, &odd)?;
        return rejoin(cx, &remainder, x, &zeros);
    }
    if let Some((k, unit)) = beside_power_of_two(modulus) {
        return or_by_division(fold(cx, x, modulus, &k, unit), cx, x, modulus);
    }
    let flat = flat_steps(cx, x, modulus)?;
    let by_terms = match dense_length(cx, modulus)? {
        Some(bits) => Some(residue::steps(cx, x, bits)?),
        None => None,
    };
    let allowance = flat.into_iter().chain(by_terms).min();

    // A quotient with a small form is still the quickest way to the remainder by a long modulus.
    if modulus.as_flat().is_none() {
        match long_division(cx, x, modulus, allowance) {
            Ok(Some((_, remainder))) => return Ok(remainder),
            Err(error) if allowance.is_none() => {
                return Err(
                    error.because("the modulus is too long to write out and is not 2^k or 2^k ± 1")
                );
            }
            Err(error) if !error.is_too_large() => return Err(error),
            _ => {}
        }
    }
    if allowance == flat {
        return by_flat_bits(cx, x, modulus);
    }
    let residue = Chain::new(cx, modulus)?.residue(cx, x);
    or_by_division(residue, cx, x, modulus)
}

/// Where the exponents cannot be reduced, the quotient may still have a small form.
fn or_by_division(outcome: Result<Id>, cx: &mut Cx, x: &Id, modulus: &Id) -> Result<Id> {
    outcome.or_else(|error| match error.is_too_large().then(|| div_rem(cx, x, modulus)) {
        Some(Ok((_, remainder))) => Ok(remainder),
        Some(Err(other)) if !other.is_too_large() => Err(other),
        _ => Err(error),
    })
}

/// Returns `k` and the sign of the one, if the modulus is `2^k ± 1` with a gap between them.
fn beside_power_of_two(modulus: &Id) -> Option<(Id, Sign)> {
    if modulus.term_count() != 2 {
        return None;
    }
    let [low, high] = &modulus.head().0[..] else { return None };
    let fits = low.pos.is_zero() && low.coef.bits() == 1 && high.coef == Coef::ONE;
    fits.then(|| (high.pos.clone(), low.coef.sign()))
}

/// The remainder by `2^k ± 1` of a number of at most `2k + 64` bits, by cutting it at `k`.
fn fold_once(cx: &mut Cx, x: &Id, modulus: &Id, k: &Id, unit: Sign) -> Result<Option<Id>> {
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
fn fold(cx: &mut Cx, x: &Id, modulus: &Id, k: &Id, unit: Sign) -> Result<Id> {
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
    let magnitude = assemble(cx, &mut terms, None)?;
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

pub(crate) fn pow_mod(cx: &mut Cx, base: &Id, exponent: &Id, modulus: &Id) -> Result<Id> {
    let base = rem(cx, base, modulus)?;
    if exponent.is_zero() {
        return rem(cx, &Id::ONE, modulus);
    }
    if base.is_zero() {
        return Ok(base);
    }
    if let Some(log) = base.exponent().filter(|log| log.is_zero() || modulus.as_flat().is_none()) {
        let log = mul(cx, &log, exponent)?;
        let power = exp2(cx, &log)?;
        return rem(cx, &power, modulus);
    }
    if add(cx, &base, &Id::ONE)? == *modulus {
        return Ok(if exponent.is_odd() { base } else { Id::ONE });
    }
    // A long modulus with few terms may keep the powers sparse, and reduces them in linear time.
    let is_short = modulus.as_flat().is_some() || !modulus.is_beyond_bits(1 << 14);
    if is_short || exponent.is_beyond_bits(1 << 20) && dense_length(cx, modulus)?.is_some() {
        let base = flatten(cx, &base)?;
        let power = Chain::new(cx, modulus)?.power(cx, &base, exponent)?;
        return from_big(cx, power);
    }
    pow_mod_by_terms(cx, &base, exponent, modulus)
}

fn pow_mod_by_terms(cx: &mut Cx, base: &Id, exponent: &Id, modulus: &Id) -> Result<Id> {
    let flat_modulus = dense_length(cx, modulus)?;
    if let Some(k) = modulus.exponent().filter(|_| !base.is_odd()) {
        let zeros = mul(cx, &base.trailing_zeros().unwrap_or(Id::ZERO), exponent)?;
        if compare(cx, &zeros, &k)?.is_ge() {
            return Ok(Id::ZERO);
        }
    }
    if flat_modulus.is_none() {
        // Until it reaches a modulus that cannot be written out, the power is the plain one.
        let (length, room) = (bits(cx, base)?, bits(cx, modulus)?);
        if base.as_flat().is_some() || {
            let most = mul(cx, &length, exponent)?;
            compare(cx, &most, &room)?.is_le()
        } {
            let power = super::pow::pow(cx, base, exponent)
                .map_err(|e| e.because("the modulus is too long to write out"))?;
            return rem(cx, &power, modulus);
        }
    }
    let exponent = flatten(cx, exponent)
        .map_err(|e| e.because("both the exponent and the modulus are giant"))?;
    if let Some(bits) = flat_modulus.filter(|&bits| exponent.bits() > 2 * u64::from(bits.ilog2())) {
        cx.check(Limit::Work, dense::cost::mul(bits, bits).saturating_mul(exponent.bits()))?;
    }
    let mut power = base.clone();
    for bit in (0..exponent.bits() - 1).rev() {
        let square = mul(cx, &power, &power)?;
        power = rem(cx, &square, modulus)?;
        if exponent.bit(bit) {
            let product = mul(cx, &power, base)?;
            power = rem(cx, &product, modulus)?;
        }
    }
    Ok(power)
}
