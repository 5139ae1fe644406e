//! Remainders, products and powers by a modulus: the choice of a way to reduce.

mod fold;
mod montgomery;
mod window;

use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};

use fold::Fold;

use super::div::{Divisor, Uses, div_rem};
use super::mul::{product, room};
use super::{cost, direct, limbs};
use crate::context::{Budget, price};
use crate::error::{Limit, Result};

/// A fold removes one modulus' length for a pass over all, so it suits dividends of a few lengths.
const MOST_FOLDS: u64 = 8;
/// A shorter exponent does not repay the division that leads into Montgomery's form.
const MONTGOMERY_EXPONENT_BITS: u64 = 4;

/// A modulus made ready for many products.
pub(crate) struct Modulus<'a>(Way<'a>);

enum Way<'a> {
    Fold(Fold<'a>),
    Divide(Divisor<'a>),
}

impl<'a> Modulus<'a> {
    /// For a value above zero.
    pub(crate) fn new(budget: &mut Budget, value: &'a BigUint) -> Result<Self> {
        budget.check(Limit::Memory, room(2 * value.bits()))?;
        Ok(Self(match Fold::new(value) {
            Some(fold) => Way::Fold(fold),
            None => Way::Divide(Divisor::new(budget, value, 2 * value.bits(), Uses::Many)?),
        }))
    }

    /// The steps of one [`Modulus::mul`], for a modulus of `bits`.
    pub(crate) fn steps(&self, bits: u64) -> u64 {
        match self.0 {
            Way::Fold(_) => cost::mul(bits, bits).saturating_add(cost::fold(2 * bits)),
            Way::Divide(_) => cost::pow_mod(bits, 1),
        }
    }

    /// For factors below the modulus.
    pub(crate) fn mul(&self, budget: &mut Budget, a: &BigUint, b: &BigUint) -> Result<BigUint> {
        let product = product(budget, a, b)?;
        match &self.0 {
            Way::Fold(fold) => fold.rem(budget, product),
            Way::Divide(divisor) => Ok(divisor.div_rem(budget, &product)?.1),
        }
    }
}

#[inline]
pub(crate) fn rem(budget: &mut Budget, a: &BigUint, b: &BigUint) -> Result<BigUint> {
    if let Some(small) = b.to_u32() {
        return budget.spend(cost::div(a.bits(), 32)).map(|()| a % small);
    }
    match Fold::new(b).filter(|_| a.bits() / MOST_FOLDS <= b.bits()) {
        Some(fold) => {
            budget.check(Limit::Memory, a.bits() / 2)?;
            fold.rem(budget, a.clone())
        }
        None => Ok(div_rem(budget, a, b)?.1),
    }
}

/// For `a` below the modulus, and `b` not above it.
pub(crate) fn sub_mod(a: BigUint, b: &BigUint, modulus: &BigUint) -> BigUint {
    if a >= *b { a - b } else { a + modulus - b }
}

pub(crate) fn mul_mod(
    budget: &mut Budget,
    a: &BigUint,
    b: &BigUint,
    modulus: &BigUint,
) -> Result<BigUint> {
    if let (Some(a), Some(b), Some(modulus)) = (a.to_u64(), b.to_u64(), modulus.to_u64()) {
        return Ok(mul_mod_word(a, b, modulus).into());
    }
    budget.check(Limit::Memory, room(a.bits() + b.bits()))?;
    budget.spend(price::DENSE_VALUE)?;
    let product = product(budget, a, b)?;
    rem(budget, &product, modulus)
}

fn mul_mod_word(a: u64, b: u64, modulus: u64) -> u64 {
    (u128::from(a) * u128::from(b) % u128::from(modulus)) as u64
}

pub(crate) fn pow_mod(
    budget: &mut Budget,
    base: &BigUint,
    exponent: &BigUint,
    modulus: &BigUint,
) -> Result<BigUint> {
    if exponent.is_zero() {
        return Ok(BigUint::ONE % modulus);
    }
    let (base, bits) = (rem(budget, base, modulus)?, modulus.bits());
    if modulus.bit(0) && exponent.bits() >= MONTGOMERY_EXPONENT_BITS {
        match limbs::count(modulus) {
            1 => return montgomery::pow::<1>(budget, &base, exponent, modulus),
            2 => return montgomery::pow::<2>(budget, &base, exponent, modulus),
            3..=4 => return montgomery::pow::<4>(budget, &base, exponent, modulus),
            5..=6 => return montgomery::pow::<6>(budget, &base, exponent, modulus),
            7..=8 => return montgomery::pow::<8>(budget, &base, exponent, modulus),
            9..=16 => return montgomery::pow::<16>(budget, &base, exponent, modulus),
            24.. if direct::BY_COLUMNS => {}
            // From here a fold is the faster, and beyond this a reciprocal.
            17..=64 if Fold::new(modulus).is_none() => {
                return montgomery::pow::<64>(budget, &base, exponent, modulus);
            }
            _ => {}
        }
    }
    if let (Some(base), Some(modulus)) = (base.to_u64(), modulus.to_u64()) {
        let mul = |a: &u64, b: &u64| mul_mod_word(*a, *b, modulus);
        return Ok(window::short_pow(budget, base, exponent, bits, mul)?.into());
    }
    let modulus = Modulus::new(budget, modulus)?;
    budget.check(Limit::Memory, room(2 * bits) + window::entries(exponent) as u64 * (bits / 8))?;
    budget.foresee(modulus.steps(bits).saturating_mul(exponent.bits()), |budget| {
        window::pow(budget, base, exponent, |budget, a, b| modulus.mul(budget, a, b))
    })
}
