//! Quotients: the choice between one direct call and a prepared [`Divisor`].

mod divisor;
pub(super) mod reciprocal;

use num_bigint::BigUint;

pub(super) use divisor::{Divisor, Uses};

use super::{cost, direct, limbs};
use crate::context::Budget;
use crate::error::{Limit, Result};

/// Up to this many limbs of a dividend, no other method is worth a thought.
const SHORT_LIMBS: usize = 96;

#[inline]
pub(crate) fn div_rem(budget: &mut Budget, a: &BigUint, b: &BigUint) -> Result<(BigUint, BigUint)> {
    if admit_direct(budget, a, b)? { Ok(direct::div_rem(a, b)) } else { long(budget, a, b) }
}

#[inline]
pub(crate) fn div(budget: &mut Budget, a: &BigUint, b: &BigUint) -> Result<BigUint> {
    if admit_direct(budget, a, b)? { Ok(direct::div(a, b)) } else { Ok(long(budget, a, b)?.0) }
}

/// Checks the room, and tells whether the division is short. If so, its steps are counted.
#[inline]
fn admit_direct(budget: &mut Budget, a: &BigUint, b: &BigUint) -> Result<bool> {
    // Four times the dividend, and the room of a product as long as the divisor.
    budget.check(Limit::Memory, a.bits() / 2 + a.bits().min(b.bits()))?;
    let is_short = limbs::count(a) <= SHORT_LIMBS || a < b;
    if is_short {
        budget.spend(cost::div(a.bits(), b.bits()))?;
    }
    Ok(is_short)
}

fn long(budget: &mut Budget, a: &BigUint, b: &BigUint) -> Result<(BigUint, BigUint)> {
    budget.foresee(cost::div(a.bits(), b.bits()), |budget| {
        Divisor::new(budget, b, a.bits(), Uses::One)?.div_rem(budget, a)
    })
}
