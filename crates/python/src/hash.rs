//! The hash of a number beyond a word.
//!
//! Up to a length that no machine holds, it is that of the `int`: the residue modulo 2^61 - 1. Powers of
//! two have only 61 such residues and high towers have one, so longer numbers hash their digest.

use std::sync::LazyLock;

use giantnum::calc::embedding;
use giantnum::{Nat, PowerSum, Result};
use pyo3::prelude::*;

use crate::words::{self, HASH_MODULUS};
use crate::work::run_by_default;

/// The least number that no `int` can be, as it would take 32 TiB.
static BEYOND_INTS: LazyLock<Nat> = LazyLock::new(|| Nat::from(1u64 << 48).exp2());

/// An odd multiplier spreads the heights over all the bits.
fn mixed([residue, height]: [u64; 2]) -> u64 {
    residue ^ height.wrapping_mul(0x9E37_79B9_7F4A_7C15)
}

fn compute(number: &PowerSum) -> Result<isize> {
    let (is_negative, magnitude) = (number.try_is_negative()?, number.try_abs()?);
    let residue = if magnitude.try_cmp(&(&*BEYOND_INTS).into())?.is_lt() {
        embedding::hash_residue(&magnitude, HASH_MODULUS)?
    } else {
        mixed(embedding::digest(&magnitude)?)
    };
    Ok(words::hash(is_negative, residue))
}

/// The hash of a giant, where that takes bounded time.
fn quickly(number: &PowerSum) -> Option<isize> {
    let giant = number.as_int().filter(|number| *number.magnitude() >= *BEYOND_INTS)?;
    Some(words::hash(giant.is_negative(), mixed(embedding::quick_digest(giant.magnitude())?)))
}

pub(crate) fn of(py: Python<'_>, number: &PowerSum) -> PyResult<isize> {
    quickly(number).map_or_else(|| run_by_default(py, || compute(number)), Ok)
}

/// Makes the tables and draws the keys that are made once, so that no fork finds them half made.
pub(crate) fn prepare(py: Python<'_>) -> PyResult<()> {
    let long = PowerSum::from(num_bigint::BigUint::new(vec![0x5555_5555; 1 << 10]));
    of(py, &long).and(of(py, &(&*BEYOND_INTS).into())).map(drop)
}
