//! Digits in and out, by halves: a product or a quotient of each length, on each of `log n` levels.

mod halves;
mod parse;
mod print;

use num_bigint::BigUint;

use super::{cost, direct};
use crate::context::Budget;
use crate::error::{Limit, Result};

/// Up to this length, the powers for halving a number cost more than they save.
const DIRECT_BITS: u64 = 4096;

/// Fails if a number of `bits` is too long to print.
pub(crate) fn admit(budget: &Budget, bits: u64, radix: u32) -> Result<()> {
    budget.check(Limit::Output, fewest_digits(bits, radix))?;
    budget.check(Limit::Memory, fewest_digits(bits, radix).saturating_add(room(bits, radix)))?;
    budget.check(Limit::Work, steps(bits, radix))
}

fn fewest_digits(bits: u64, radix: u32) -> u64 {
    ((bits.saturating_sub(1) as f64 / f64::from(radix).log2()) as u64).saturating_add(1)
}

/// The bytes beside the text: the halves, and any powers with their reciprocals and products.
fn room(bits: u64, radix: u32) -> u64 {
    (bits / 2).saturating_mul(if radix.is_power_of_two() { 1 } else { 3 })
}

fn steps(bits: u64, radix: u32) -> u64 {
    if radix.is_power_of_two() { fewest_digits(bits, radix) } else { cost::radix(bits) }
}

pub(crate) fn print(budget: &mut Budget, value: &BigUint, radix: u32) -> Result<String> {
    let steps = steps(value.bits(), radix);
    if value.bits() <= DIRECT_BITS {
        budget.spend(steps)?;
        return Ok(direct::to_radix(value, radix));
    }
    // The count may be one short, and the float's rounding may take another.
    let most_digits = fewest_digits(value.bits(), radix) as usize + 2;
    budget.foresee(steps, |budget| print::print(budget, value, radix, most_digits))
}

/// For text that is all digits of the radix.
pub(crate) fn parse(budget: &mut Budget, digits: &str, radix: u32) -> Result<BigUint> {
    let digits = digits.trim_start_matches('0').as_bytes();
    let bits = (digits.len() as f64 * f64::from(radix).log2()) as u64;
    budget.check(Limit::Memory, room(bits, radix))?;
    if !radix.is_power_of_two() {
        budget
            .check(Limit::DenseBits, bits)
            .map_err(|e| e.because("the number has too many digits"))?;
    }
    budget.foresee(steps(bits, radix) / 3, |budget| parse::parse(budget, digits, radix))
}
