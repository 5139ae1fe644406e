//! Remainders by `k·2^n + c`, for a word `k` and a `c` of either sign and at most a word.
//!
//! There `k·2^n` is `-c`, so the upper part of a number folds onto the lower in linear time.

use num_bigint::{BigInt, BigUint, Sign};
use num_integer::Integer;

use super::sub_mod;
use crate::context::Budget;
use crate::dense::{cost, limbs};
use crate::error::Result;

/// A shorter modulus is divided by as quickly.
const FEWEST_LIMBS: usize = 12;

pub(super) struct Fold<'a> {
    modulus: &'a BigUint,
    k: BigUint,
    n: u64,
    /// `2^n - 1`.
    mask: BigUint,
    c: i128,
}

impl<'a> Fold<'a> {
    /// Takes constant time to see that a random modulus is not of the form.
    #[inline]
    pub(super) fn new(modulus: &'a BigUint) -> Option<Self> {
        let length = limbs::count(modulus);
        if length < FEWEST_LIMBS {
            return None;
        }
        let mut limbs = modulus.iter_u64_digits();
        let (low, fill) = (limbs.next()?, limbs.next()?);
        // The two highest limbs hold `k`.
        if fill != 0 && fill != u64::MAX || limbs.take(length - 4).any(|limb| limb != fill) {
            return None;
        }
        let c = i128::from(fill as i64) << 64 | i128::from(low);
        let round = if c < 0 { modulus + c.unsigned_abs() } else { modulus - c.unsigned_abs() };
        let n = round.trailing_zeros()?;
        let mask = || (BigUint::ONE << n) - 1u8;
        (round.bits() - n <= 64).then(|| Self { modulus, k: round >> n, n, mask: mask(), c })
    }

    pub(super) fn rem(&self, budget: &mut Budget, mut value: BigUint) -> Result<BigUint> {
        let mut sign = Sign::Plus;
        while value.bits() > self.modulus.bits() {
            budget.spend(cost::fold(value.bits()))?;
            let (mut high, mut low) = (&value >> self.n, value & &self.mask);
            if self.k != BigUint::ONE {
                let left;
                (high, left) = high.div_rem(&self.k);
                low |= left << self.n;
            }
            let (turn, folded) = (BigInt::from(low) - BigInt::from(high) * self.c).into_parts();
            (sign, value) = (sign * turn, folded);
        }
        if value >= *self.modulus {
            value -= self.modulus;
        }
        Ok(if sign == Sign::Minus { sub_mod(BigUint::ZERO, &value, self.modulus) } else { value })
    }
}
