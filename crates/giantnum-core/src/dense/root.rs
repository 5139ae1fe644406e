//! Roots by Newton's method, at doubling precision. Each costs a few divisions.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::limbs::low_bits;
use super::mul::product;
use super::{cost, div, div_rem, log2, pow};
use crate::context::Budget;
use crate::error::{Limit, Result};

/// A root of at most this many bits is guessed to within one by floats.
const FLOAT_BITS: u64 = 40;

pub(crate) fn sqrt(budget: &mut Budget, value: &BigUint) -> Result<BigUint> {
    budget.foresee(cost::sqrt(value.bits()), |budget| Ok(sqrt_rem(budget, value)?.0))
}

/// Zimmermann's recursion: the remainder of the upper half, over twice its root, gives the rest.
fn sqrt_rem(budget: &mut Budget, value: &BigUint) -> Result<(BigUint, BigUint)> {
    if let Some(small) = value.to_u128() {
        let root = small.isqrt();
        return Ok((root.into(), (small - root * root).into()));
    }
    let quarter = value.bits() / 4;
    let (upper, left) = sqrt_rem(budget, &(value >> (2 * quarter)))?;
    let dividend = left << quarter | low_bits(value, 2 * quarter) >> quarter;
    let (lower, left) = div_rem(budget, &dividend, &(&upper << 1u8))?;
    let (mut left, square) =
        (left << quarter | low_bits(value, quarter), product(budget, &lower, &lower)?);
    // The root is never too small, and `left - square` is the value less its square.
    let mut root = (upper << quarter) + lower;
    while left < square {
        root -= 1u8;
        left += (&root << 1u8) + 1u8;
    }
    Ok((root, left - square))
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
