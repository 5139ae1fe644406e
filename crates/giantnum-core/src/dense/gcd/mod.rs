//! Greatest common divisors and inverses, at the cost of a product for each halving of the length.
//!
//! Every step takes a multiple of one number from the other, so the divisor is kept whatever
//! multiples are chosen. This file alternates long runs of such steps with single divisions.

pub(super) mod half;
mod lehmer;
mod pair;
mod word;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

use pair::Pair;

use super::mul::room;
use super::{cost, rem, sub_mod};
use crate::context::Budget;
use crate::error::{Limit, Result};

pub(crate) fn gcd(budget: &mut Budget, a: &BigUint, b: &BigUint) -> Result<BigUint> {
    if let Some(divisor) = short_gcd(a, b) {
        return Ok(divisor);
    }
    let mut pair = Pair { values: [a.clone(), b.clone()], rows: Vec::new() };
    reduce(budget, &mut pair, u128::BITS.into())?;
    let [a, b] = pair.values;
    Ok(short_gcd(&a, &b).unwrap_or_else(|| a.max(b)))
}

fn short_gcd(a: &BigUint, b: &BigUint) -> Option<BigUint> {
    Some(a.to_u128()?.gcd(&b.to_u128()?).into())
}

/// The inverse of `value` modulo `modulus`, if they are coprime.
pub(crate) fn inverse(
    budget: &mut Budget,
    value: &BigUint,
    modulus: &BigUint,
) -> Result<Option<BigUint>> {
    let values = [modulus.clone(), rem(budget, value, modulus)?];
    let mut pair = Pair { values, rows: vec![[BigUint::ONE, BigUint::ZERO]] };
    reduce(budget, &mut pair, 0)?;
    // Modulo the modulus, the pair is now the value times (-m₀₁, m₀₀).
    let [m00, m01] = pair.rows.swap_remove(0);
    Ok(match pair.values.map(|value| value == BigUint::ONE) {
        [true, _] => Some(sub_mod(BigUint::ZERO, &m01, modulus)),
        [_, true] => Some(m00),
        _ => None,
    })
}

/// Takes steps until one of the values is zero, or both have at most `bits`.
fn reduce(budget: &mut Budget, pair: &mut Pair, bits: u64) -> Result<()> {
    budget.check(Limit::Memory, room(2 * pair.least_bits()))?;
    budget.foresee(cost::gcd(pair.least_bits()), |budget| {
        while pair.bits() > bits && !pair.values.iter().any(Zero::is_zero) {
            pair.divide(budget, &BigUint::ZERO)?;
            if pair.bits() > half::LEHMER_BITS {
                // A third at a time keeps the matrices shorter than a half would.
                half::reduce(budget, pair, pair.bits() / 3 * 2)?;
            } else if pair.least_bits() > u64::from(u128::BITS) {
                lehmer::reduce(budget, pair, u64::BITS.into())?;
            }
        }
        Ok(())
    })
}
