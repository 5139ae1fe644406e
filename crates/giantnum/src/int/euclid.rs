//! The extended form of Euclid's algorithm.

use giantnum_core::{Budget, Limit};
use num_integer::ExtendedGcd;

use crate::{Int, Result};

/// The steps of one round for each byte of the numbers, and beyond those.
const ROUND_STEPS: (u64, u64) = (2, 1000);

/// A remainder, and the cofactors that give it.
type Row = ExtendedGcd<Int>;

/// Euclid's steps on the rows of the two numbers. The last quotient is not needed, nor formed.
fn last_row(mut above: Row, mut row: Row) -> Result<Row> {
    let mut budget = Budget::start();
    while !row.gcd.is_zero() {
        let remainder = above.gcd.try_rem(&row.gcd)?;
        if remainder.is_zero() {
            return Ok(row);
        }
        let bytes = [&row.gcd, &row.x, &row.y].map(|part| part.magnitude().stored_bytes() as u64);
        let bytes = bytes.into_iter().sum();
        budget.check(Limit::Memory, bytes)?;
        budget.spend(ROUND_STEPS.0 * bytes + ROUND_STEPS.1)?;
        let quotient = above.gcd.try_div(&row.gcd)?;
        let next = |above: &Int, own: &Int| above.try_sub(&quotient.try_mul(own)?);
        let below = Row { gcd: remainder, x: next(&above.x, &row.x)?, y: next(&above.y, &row.y)? };
        above = std::mem::replace(&mut row, below);
    }
    Ok(above)
}

impl Int {
    /// Returns the greatest common divisor, and `x` and `y` such that it is `self × x + other × y`.
    ///
    /// Costs a division and two products for each of Euclid's steps.
    ///
    /// # Errors
    ///
    /// Fails at a limit. A cofactor may have no small form though the divisor has one: for 2^k and
    /// 3, every `y` that fits ends in k bits of 1/3, which alternate. `PowerSum` holds those.
    #[doc = example!("let x = Int::from(Nat::tower(7));"
        "assert_eq!((&x + 1u8).try_extended_gcd(&x)?.y, Int::from(-1));"
        "assert!(x.try_extended_gcd(&Int::from(3)).is_err());")]
    pub fn try_extended_gcd(&self, other: &Self) -> Result<ExtendedGcd<Self>> {
        let first = Row { gcd: self.clone(), x: Self::ONE, y: Self::ZERO };
        let second = Row { gcd: other.clone(), x: Self::ZERO, y: Self::ONE };
        let Row { gcd, x, y } = last_row(first, second).map_err(|error| {
            if error.is_too_large() {
                error.within("the cofactors of the gcd are too large")
            } else {
                error
            }
        })?;
        Ok(if gcd.is_negative() { Row { gcd: -gcd, x: -x, y: -y } } else { Row { gcd, x, y } })
    }
}
