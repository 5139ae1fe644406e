//! From digits to a number: the upper half times a power of the radix, plus the lower.

use num_bigint::BigUint;

use super::halves::{Place, places};
use crate::context::Budget;
use crate::dense::mul::product;
use crate::error::Result;

/// num-bigint reads digits in quadratic time, so longer text is halved down to this.
const LEAF_DIGITS: usize = 1200;
/// The steps for each digit of text that short.
const DIGIT_STEPS: u64 = 2;

pub(super) fn parse(budget: &mut Budget, digits: &[u8], radix: u32) -> Result<BigUint> {
    let places = places(budget, radix, digits.len(), LEAF_DIGITS)?;
    by_halves(budget, digits, radix, &places)
}

fn by_halves(budget: &mut Budget, digits: &[u8], radix: u32, places: &[Place]) -> Result<BigUint> {
    let Some((place, lower)) = places.split_last() else {
        budget.spend(DIGIT_STEPS * digits.len() as u64)?;
        return Ok(BigUint::parse_bytes(digits, radix).unwrap_or_default());
    };
    let (high, low) = digits.split_at(digits.len().saturating_sub(place.digits));
    let high = by_halves(budget, high, radix, lower)?;
    let high = product(budget, &high, &place.odd)? << place.zeros;
    Ok(high + by_halves(budget, low, radix, lower)?)
}
