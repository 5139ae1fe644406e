//! Digits in and out.

use num_bigint::BigUint;

use super::{backend, call, cost, mul, pow};
use crate::context::Budget;
use crate::error::{Limit, Result};

/// num-bigint reads digits in quadratic time, so longer text is halved down to this.
const DIRECT_DIGITS: usize = 1200;
/// The steps for each digit of text that short.
const DIGIT_STEPS: u64 = 4;

/// Fails if a number of `bits` is too long to print.
pub(crate) fn admit(budget: &Budget, bits: u64, radix: u32) -> Result<()> {
    budget.check(Limit::Output, fewest_digits(bits, radix))?;
    budget.check(Limit::Memory, fewest_digits(bits, radix).saturating_add(bits / 2))?;
    budget.check(Limit::Work, steps(bits, radix))
}

fn fewest_digits(bits: u64, radix: u32) -> u64 {
    ((bits.saturating_sub(1) as f64 / f64::from(radix).log2()) as u64).saturating_add(1)
}

fn steps(bits: u64, radix: u32) -> u64 {
    if radix.is_power_of_two() { fewest_digits(bits, radix) } else { cost::radix(bits) }
}

pub(crate) fn print(budget: &mut Budget, value: &BigUint, radix: u32) -> Result<String> {
    let steps = steps(value.bits(), radix);
    call(budget, steps, (value, &BigUint::ZERO), move |value, _| backend::to_radix(value, radix))
}

/// For text that is all digits of the radix.
pub(crate) fn parse(budget: &mut Budget, digits: &str, radix: u32) -> Result<BigUint> {
    let digits = digits.trim_start_matches('0').as_bytes();
    budget.check(Limit::Memory, 2 * digits.len() as u64)?;
    // `powers[k]` is the radix to the power `DIRECT_DIGITS << k`.
    let mut powers: Vec<BigUint> = Vec::new();
    if !radix.is_power_of_two() {
        let bits = (digits.len() as f64 * f64::from(radix).log2()) as u64;
        budget
            .check(Limit::DenseBits, bits)
            .map_err(|e| e.because("the number has too many digits"))?;
        while DIRECT_DIGITS << powers.len() < digits.len() {
            powers.push(match powers.last() {
                Some(last) => mul(budget, last, last)?,
                None => pow(budget, &radix.into(), DIRECT_DIGITS as u64)?,
            });
        }
    }
    by_halves(budget, digits, radix, &powers)
}

fn by_halves(
    budget: &mut Budget,
    digits: &[u8],
    radix: u32,
    powers: &[BigUint],
) -> Result<BigUint> {
    let Some((power, lower)) = powers.split_last() else {
        budget.spend(DIGIT_STEPS * digits.len() as u64)?;
        return Ok(BigUint::parse_bytes(digits, radix).unwrap_or_default());
    };
    let (high, low) = digits.split_at(digits.len().saturating_sub(DIRECT_DIGITS << lower.len()));
    let high = by_halves(budget, high, radix, lower)?;
    Ok(mul(budget, &high, power)? + by_halves(budget, low, radix, lower)?)
}
