//! The places at which digits are halved, each twice the one before. They cost one power in all.

use num_bigint::BigUint;

use crate::context::Budget;
use crate::dense::mul::product;
use crate::dense::pow;
use crate::error::Result;

/// In a radix that is a power of two, conversion is linear, and is cut up only to poll the limits.
const LINEAR_DIGITS: usize = 1 << 20;

/// The radix to the power `digits` is `odd << zeros`, and only the odd part needs arithmetic.
pub(super) struct Place {
    pub(super) digits: usize,
    pub(super) odd: BigUint,
    pub(super) zeros: u64,
}

/// The places, from the lowest, that halve `digits` evenly until no more than `leaf` are left.
pub(super) fn places(
    budget: &mut Budget,
    radix: u32,
    digits: usize,
    leaf: usize,
) -> Result<Vec<Place>> {
    let leaf = if radix.is_power_of_two() { LINEAR_DIGITS } else { leaf };
    let levels = digits.div_ceil(leaf).next_power_of_two().ilog2();
    let twos = radix.trailing_zeros();
    let mut places: Vec<Place> = Vec::new();
    for level in 0..levels {
        let digits = digits.div_ceil(1 << levels) << level;
        let odd = match (places.last(), radix >> twos) {
            (_, 1) => BigUint::ONE,
            (None, odd) => pow(budget, &odd.into(), digits as u64)?,
            (Some(last), _) => product(budget, &last.odd, &last.odd)?,
        };
        places.push(Place { digits, odd, zeros: u64::from(twos) * digits as u64 });
    }
    Ok(places)
}
