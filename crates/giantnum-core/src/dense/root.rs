//! Roots by Newton's method, at doubling precision. Each costs a few divisions.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::{backend, call, cost, div, log2, pow};
use crate::context::Budget;
use crate::error::{Limit, Result};

/// A root of at most this many bits is guessed to within one by floats.
const FLOAT_BITS: u64 = 40;

/// The root of the upper half of the bits gives half of the root's, and a Newton step the rest.
pub(crate) fn sqrt(budget: &mut Budget, value: &BigUint) -> Result<BigUint> {
    if let Some(small) = value.to_u128() {
        return Ok(small.isqrt().into());
    }
    budget.check(Limit::Work, cost::div(value.bits(), value.bits() / 2))?;
    let dropped = value.bits() / 4 - 1;
    let upper = sqrt(budget, &(value >> (2 * dropped)))? + 1u8;
    // From above, the step never falls below the root, and ends less than two above it.
    let mut root = (div(budget, &(value >> dropped), &upper)? + (upper << dropped)) >> 1u8;
    let mut square =
        call(budget, cost::mul(root.bits(), root.bits()), (&root, &root), backend::mul)?;
    while square > *value {
        square -= (&root << 1u8) - 1u8;
        root -= 1u8;
    }
    Ok(root)
}

/// The root of a degree from three up, rounded down, of a value above zero.
pub(crate) fn root(budget: &mut Budget, value: &BigUint, degree: u64) -> Result<BigUint> {
    let length = (value.bits() - 1) / degree + 1;
    budget.check(Limit::Work, cost::div(value.bits(), value.bits() - length))?;
    let mut above = if length <= FLOAT_BITS {
        BigUint::from(((log2(value) / degree as f64).exp2() + 1.5) as u64)
    } else {
        let dropped = (length / 2).saturating_sub(degree.ilog2().into()).max(1);
        (root(budget, &(value >> (dropped * degree)), degree)? + 1u8) << dropped
    };
    // From above, the step falls until it reaches the root, and never below it.
    loop {
        let power = pow(budget, &above, degree - 1)?;
        let quotient = div(budget, value, &power)?;
        if quotient >= above {
            return Ok(above);
        }
        above = (above * (degree - 1) + quotient) / degree;
    }
}
