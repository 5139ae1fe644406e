//! The calculator's arithmetic: which results are left as sums of powers, and which are written out.
//!
//! A long power is left symbolic until its bits are needed, so that `digits(10^10^8)` expands nothing.
//! It is kept so only through operations after which expanding costs no more than it would have before.

use giantnum_core::internal;

use crate::{Error, Int, Limits, Nat, PowerSum, Result};

/// A remainder of a symbolic number is cheaper than its bits if they are this many times the modulus's.
pub(super) const REMAINDER_GAIN: u64 = 64;

/// A result this short is computed at once: that is quicker than a symbol which is later written out.
fn short_bits() -> u64 {
    (4 * internal::flat_bits()).min(Limits::current().dense_bits())
}

/// The number as an [`Int`] if it has a small form in base 2, and else as it is.
pub(super) fn settled(number: &PowerSum) -> Result<PowerSum> {
    if number.as_int().is_some() || !number.may_expand() {
        return Ok(number.clone());
    }
    or_symbolic(Int::try_from(number), || Ok(number.clone()))
}

/// An [`Int`], unless that was too large. If both ways are, the error is the first one's.
pub(super) fn or_symbolic<T: Into<PowerSum>>(
    outcome: Result<T>,
    symbolic: impl FnOnce() -> Result<PowerSum>,
) -> Result<PowerSum> {
    match outcome {
        Err(first) if first.is_too_large() => {
            // A setting that would let the first way through is the more useful advice.
            symbolic().map_err(|second: Error| {
                if second.is_too_large() && second.advice().is_none() { first } else { second }
            })
        }
        outcome => outcome.map(Into::into),
    }
}

/// Tries the operation on the bits of both numbers, if they may have any.
fn bits_first(
    (x, y): (&PowerSum, &PowerSum),
    on_bits: impl FnOnce(&Int, &Int) -> Result<Int>,
    symbolic: fn(&PowerSum, &PowerSum) -> Result<PowerSum>,
) -> Result<PowerSum> {
    if let Some((a, b)) = x.as_int().zip(y.as_int()) {
        return or_symbolic(on_bits(a, b), || symbolic(x, y));
    }
    if !(x.may_expand() && y.may_expand()) {
        return symbolic(x, y);
    }
    or_symbolic(Int::try_from(x).and_then(|a| on_bits(&a, &y.try_into()?)), || symbolic(x, y))
}

/// The length, if the number is an [`Int`] and that is a word.
fn length(x: &PowerSum) -> Result<Option<u64>> {
    x.as_int().map_or(Ok(None), |number| Ok(number.magnitude().try_bits()?.word()))
}

fn is_short(x: &PowerSum) -> Result<bool> {
    Ok(length(x)?.is_some_and(|bits| bits <= short_bits()))
}

/// Both numbers as bits if they may have any, unless one is short.
pub(super) fn alike(x: PowerSum, y: PowerSum) -> Result<(PowerSum, PowerSum)> {
    if is_short(&x)? || is_short(&y)? || !(x.may_expand() && y.may_expand()) {
        return Ok((x, y));
    }
    Ok((settled(&x)?, settled(&y)?))
}

pub(super) fn mul(x: &PowerSum, y: &PowerSum) -> Result<PowerSum> {
    let is_power_of_two = |x: &PowerSum| {
        x.as_int().map_or(Ok(false), |x| Ok::<_, Error>(x.magnitude().try_popcount()? == Nat::ONE))
    };
    let are_ints = x.as_int().and(y.as_int()).is_some();
    if are_ints
        || x.term_count().max(y.term_count()) == 1
        || is_short(x)?
        || is_short(y)?
        || is_power_of_two(x)?
        || is_power_of_two(y)?
    {
        return x.try_mul(y);
    }
    bits_first((x, y), Int::try_mul, PowerSum::try_mul)
}

pub(super) fn div(x: &PowerSum, y: &PowerSum) -> Result<PowerSum> {
    if x.as_int().is_none() && is_short(y)? {
        return x.try_div_floor(y);
    }
    bits_first((x, y), Int::try_div_floor, PowerSum::try_div_floor)
}

pub(super) fn rem(x: &PowerSum, y: &PowerSum) -> Result<PowerSum> {
    let modulus_bits =
        length(y)?.unwrap_or(if y.as_int().is_some() { u64::MAX } else { y.dense_bits() });
    if x.as_int().is_none() && (is_short(y)? || x.dense_bits() / REMAINDER_GAIN > modulus_bits) {
        return x.try_mod_floor(y);
    }
    match (x.as_int(), y.as_int()) {
        // That tries the bits first itself.
        (Some(_), Some(_)) => x.try_mod_floor(y),
        _ => bits_first((x, y), Int::try_mod_floor, PowerSum::try_mod_floor),
    }
}

/// For an exponent that is not negative.
pub(super) fn pow(base: &PowerSum, exponent: &PowerSum) -> Result<PowerSum> {
    let count = exponent.as_int().and_then(|exponent| exponent.magnitude().word());
    let fits = |bits: u64, most: u64| count.is_some_and(|count| count.saturating_mul(bits) <= most);
    let is_short = length(base)?.is_some_and(|bits| fits(bits, short_bits()));
    if is_short || base.term_count() > 1 && fits(base.dense_bits(), Limits::current().dense_bits())
    {
        return bits_first(
            (base, exponent),
            |base, exponent| base.try_pow(exponent.magnitude()),
            PowerSum::try_pow,
        );
    }
    base.try_pow(exponent)
}

/// For a count that is not negative.
pub(super) fn shl(x: &PowerSum, count: &PowerSum) -> Result<PowerSum> {
    match x.as_int().zip(count.as_int()) {
        Some((x, count)) => x.try_shl(count.magnitude()).map(PowerSum::from),
        None => x.try_shl(count),
    }
}

/// For a count that is not negative.
pub(super) fn shr(x: &PowerSum, count: &PowerSum) -> Result<PowerSum> {
    bits_first((x, count), |x, count| x.try_shr(count.magnitude()), PowerSum::try_shr)
}

/// A tower of a power of two is built if it fits the limits.
pub(super) fn arrows(base: &PowerSum, count: &PowerSum, height: &PowerSum) -> Result<PowerSum> {
    let tower = base.try_arrows(count, height)?;
    if tower.dense_bits() == 0 { settled(&tower) } else { Ok(tower) }
}
