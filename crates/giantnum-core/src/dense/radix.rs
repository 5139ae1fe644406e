//! Digits in and out.

use num_bigint::BigUint;

use super::{backend, call, cost, mul, pow};
use crate::Id;
use crate::context::Cx;
use crate::error::{Error, ErrorKind, Limit, Result};
use crate::ops::size::flat_bits;
use crate::repr::{flatten, from_big};

/// num-bigint reads digits in quadratic time, so longer text is halved down to this.
const DIRECT_DIGITS: usize = 1200;

fn require_radix(radix: u32) -> Result<()> {
    match radix {
        2..=36 => Ok(()),
        _ => Err(Error::new(
            ErrorKind::Undefined,
            format!("the radix must be from 2 to 36, not {radix}"),
        )),
    }
}

pub(crate) fn print(cx: &mut Cx, x: &Id, radix: u32) -> Result<String> {
    require_radix(radix)?;
    let too_long = |e: Error| {
        e.because("the number has too many digits to print (the formula format is short)")
    };
    let bits = flat_bits(cx, x)?.unwrap_or(u64::MAX);
    let digits = (bits.saturating_sub(1) as f64 / f64::from(radix).log2()) as u64 + 1;
    cx.check(Limit::Output, digits).map_err(too_long)?;
    cx.check(Limit::Memory, digits + bits / 2).map_err(too_long)?;
    let steps = if radix.is_power_of_two() { digits } else { cost::radix(bits) };
    cx.check(Limit::Work, steps).map_err(too_long)?;
    let value = flatten(cx, x)?;
    call(cx, steps, (&value, &BigUint::ZERO), move |value, _| backend::to_radix(value, radix))
}

pub(crate) fn parse(cx: &mut Cx, digits: &str, radix: u32) -> Result<Id> {
    require_radix(radix)?;
    if digits.is_empty() {
        return Err(Error::new(ErrorKind::Syntax, "a number needs at least one digit"));
    }
    if let Some(stray) = digits.chars().find(|c| !c.is_digit(radix)) {
        return Err(Error::new(
            ErrorKind::Syntax,
            format!("{stray:?} is not a digit in base {radix}"),
        ));
    }
    if let Ok(word) = u64::from_str_radix(digits, radix) {
        return Ok(word.into());
    }
    let digits = digits.trim_start_matches('0').as_bytes();
    cx.check(Limit::Memory, 2 * digits.len() as u64)?;
    // `powers[k]` is the radix to the power `DIRECT_DIGITS << k`.
    let mut powers: Vec<BigUint> = Vec::new();
    if !radix.is_power_of_two() {
        let bits = (digits.len() as f64 * f64::from(radix).log2()) as u64;
        cx.check(Limit::DenseBits, bits)
            .map_err(|e| e.because("the number has too many digits"))?;
        while DIRECT_DIGITS << powers.len() < digits.len() {
            powers.push(match powers.last() {
                Some(last) => mul(cx, last, last)?,
                None => pow(cx, &radix.into(), DIRECT_DIGITS as u64)?,
            });
        }
    }
    let value = by_halves(cx, digits, radix, &powers)?;
    from_big(cx, value)
}

fn by_halves(cx: &mut Cx, digits: &[u8], radix: u32, powers: &[BigUint]) -> Result<BigUint> {
    let Some((power, lower)) = powers.split_last() else {
        cx.spend(4 * digits.len() as u64)?;
        return Ok(BigUint::parse_bytes(digits, radix).unwrap_or_default());
    };
    let (high, low) = digits.split_at(digits.len().saturating_sub(DIRECT_DIGITS << lower.len()));
    let high = by_halves(cx, high, radix, lower)?;
    Ok(mul(cx, &high, power)? + by_halves(cx, low, radix, lower)?)
}
