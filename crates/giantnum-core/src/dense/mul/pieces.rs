//! A product of a long factor by a short one, a piece of the long one at a time.
//!
//! The cost is linear in the long factor, and the work of each piece stays in the cache.

use num_bigint::BigUint;

use super::product;
use crate::context::Budget;
use crate::dense::limbs::{self, big_from_limbs};
use crate::error::Result;

/// Cuts `long` into equal pieces of at most `most` limbs.
pub(super) fn mul(
    budget: &mut Budget,
    long: &BigUint,
    short: &BigUint,
    most: usize,
) -> Result<BigUint> {
    let length = limbs::count(long);
    let piece = length.div_ceil(length.div_ceil(most));
    let mut sum = vec![0; length + limbs::count(short)];
    for start in (0..length).step_by(piece) {
        let part = product(budget, &limbs::slice(long, start..start + piece), short)?;
        limbs::add(&mut sum[start..], part.iter_u64_digits());
    }
    Ok(big_from_limbs(&sum))
}
