//! Remainders: the choice of a method that does not form the quotient.

mod chain;
mod fixed;
mod fold;
mod lift;
mod modulus;
mod natural;

pub(crate) use chain::{Chain, Exponent, Purpose, Reducible, unreduced};
pub(crate) use fixed::{SEED_POWER, fixed_point, repays_newton};
pub(crate) use fold::beside_power_of_two;
use fold::{fold, fold_once};
pub(crate) use modulus::{Modulus, Part};

use crate::context::{Cx, Op};
use crate::dense;
use crate::error::Result;
use crate::kernel::compare::compare;
use crate::kernel::shift::{low_bits, odd_part, shr};
use crate::kernel::size::dense_length;
use crate::kernel::{flatten, from_big};
use crate::ops::div::{div_rem, flat_steps, long_division, rejoin};
use crate::store::Id;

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
    cx.memoised((Op::Rem, x, modulus), |cx| by_structure(cx, x, modulus))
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
        Some(bits) => Some(natural::steps(cx, x, bits)?),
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
    let flat_modulus = flatten(cx, modulus)?;
    let residue = Chain::rem(cx, x, &flat_modulus).and_then(|residue| from_big(cx, residue));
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
