//! A reciprocal by Newton's method, at doubling precision. It costs about two products.

use num_bigint::BigUint;

use crate::context::Budget;
use crate::dense::mul::{product, transform_limbs};
use crate::dense::{cost, direct};
use crate::error::Result;

/// Bits beyond those that are needed, which make each truncation's error negligible.
pub(super) const GUARD: u64 = 32;

/// Within two of `2^(n + precision) / value`, for a value of `n` bits.
pub(in crate::dense) fn reciprocal(
    budget: &mut Budget,
    value: &BigUint,
    precision: u64,
) -> Result<BigUint> {
    let head = value >> value.bits().saturating_sub(precision + GUARD);
    let length = head.bits();
    if precision / 64 <= transform_limbs(budget) as u64 {
        budget.spend(cost::div(length + precision, length))?;
        return Ok(direct::div(&(BigUint::ONE << (length + precision)), &head));
    }
    // The step is x + x·(1 - head·x), which squares the relative error.
    let half = precision / 2 + GUARD;
    let rough = reciprocal(budget, &head, half)?;
    let (one, reached) = (BigUint::ONE << (length + half), product(budget, &head, &rough)?);
    let is_low = reached < one;
    let error = if is_low { one - reached } else { reached - one };
    let dropped = (length + half).saturating_sub(precision + GUARD);
    let step =
        product(budget, &rough, &(error >> dropped))? >> (length + 2 * half - precision - dropped);
    let rough = rough << (precision - half);
    Ok(if is_low { rough + step } else { rough - step })
}
