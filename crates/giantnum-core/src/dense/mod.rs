//! Arithmetic on flat bits: the limits are checked here, and the work is num-bigint's or GMP's.
//!
//! Nothing here knows of the store or its IDs.

#[cfg_attr(feature = "gmp", path = "gmp.rs")]
#[cfg_attr(not(feature = "gmp"), path = "portable.rs")]
mod backend;
pub(crate) mod cost;
mod gcd;
pub(crate) mod radix;
mod root;

use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use num_bigint::BigUint;
use num_traits::{One, ToPrimitive};

pub(crate) use gcd::{gcd, inverse};
pub(crate) use root::{root, sqrt};

use crate::context::{Budget, price};
use crate::error::{Limit, Result};

/// A call of more steps than this is too long to wait for when a deadline may pass meanwhile.
const UNINTERRUPTED_STEPS: u64 = 50_000_000;

/// num-bigint takes its digits only as `u32`.
pub(crate) fn big_from_limbs(limbs: &[u64]) -> BigUint {
    if cfg!(target_endian = "little") {
        BigUint::from_slice(bytemuck::cast_slice(limbs))
    } else {
        BigUint::new(limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect())
    }
}

/// Runs a call that cannot be interrupted.
///
/// If it is long and the operation may be stopped, it runs on a thread of its own, which is left
/// to finish and discard its result when the operation is stopped.
#[inline]
fn call<T: Send + 'static>(
    budget: &mut Budget,
    steps: u64,
    (a, b): (&BigUint, &BigUint),
    work: impl FnOnce(&BigUint, &BigUint) -> T + Copy + Send + 'static,
) -> Result<T> {
    budget.spend(steps)?;
    if steps > UNINTERRUPTED_STEPS && budget.is_watched() {
        let (sender, receiver) = mpsc::channel();
        let owned = (a.clone(), b.clone());
        if std::thread::Builder::new()
            .spawn(move || drop(sender.send(work(&owned.0, &owned.1))))
            .is_ok()
        {
            loop {
                match receiver.recv_timeout(Duration::from_millis(10)) {
                    Ok(result) => return Ok(result),
                    Err(RecvTimeoutError::Timeout) => budget.poll()?,
                    Err(RecvTimeoutError::Disconnected) => break,
                }
            }
        }
    }
    Ok(work(a, b))
}

/// Checks a result of `bits` against the limits. The algorithms need about six times its room.
#[inline]
fn admit(budget: &Budget, bits: u64) -> Result<()> {
    budget.check(Limit::DenseBits, bits)?;
    budget.check(Limit::Memory, bits / 4 * 3)
}

#[inline]
pub(crate) fn mul(budget: &mut Budget, a: &BigUint, b: &BigUint) -> Result<BigUint> {
    let lengths = (a.bits(), b.bits());
    admit(budget, (lengths.0 + lengths.1).saturating_sub(1))
        .map_err(|e| e.because("the product has no small form"))?;
    call(budget, cost::mul(lengths.0, lengths.1), (a, b), backend::mul)
}

#[inline]
pub(crate) fn div_rem(budget: &mut Budget, a: &BigUint, b: &BigUint) -> Result<(BigUint, BigUint)> {
    budget.check(Limit::Memory, a.bits() / 2)?;
    call(budget, cost::div(a.bits(), b.bits()), (a, b), backend::div_rem)
}

#[inline]
pub(crate) fn div(budget: &mut Budget, a: &BigUint, b: &BigUint) -> Result<BigUint> {
    budget.check(Limit::Memory, a.bits() / 2)?;
    call(budget, cost::div(a.bits(), b.bits()), (a, b), backend::div)
}

#[inline]
pub(crate) fn rem(budget: &mut Budget, a: &BigUint, b: &BigUint) -> Result<BigUint> {
    match b.to_u32() {
        Some(small) => budget.spend(cost::div(a.bits(), 32)).map(|()| a % small),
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
    let product =
        call(budget, price::DENSE_VALUE + cost::mul(a.bits(), b.bits()), (a, b), backend::mul)?;
    rem(budget, &product, modulus)
}

fn mul_mod_word(a: u64, b: u64, modulus: u64) -> u64 {
    (u128::from(a) * u128::from(b) % u128::from(modulus)) as u64
}

/// The binary logarithm, to the precision of a float.
pub(crate) fn log2(value: &BigUint) -> f64 {
    let mut limbs = value.iter_u64_digits().rev();
    let leading = limbs.by_ref().take(2).fold(0.0, |sum, limb| sum * 2f64.powi(64) + limb as f64);
    leading.log2() + 64.0 * limbs.len() as f64
}

/// For a base above one.
pub(crate) fn pow(budget: &mut Budget, base: &BigUint, exponent: u64) -> Result<BigUint> {
    let bits = (log2(base) * exponent as f64) as u64;
    admit(budget, bits)?;
    let steps = cost::mul(bits / 2, bits / 2).saturating_mul(2);
    call(budget, steps, (base, &BigUint::ZERO), move |base, _| backend::pow(base, exponent, bits))
}

/// A product of powers of bases above one, for the squarings of one power.
pub(crate) fn product_of_powers(budget: &mut Budget, powers: &[(BigUint, u64)]) -> Result<BigUint> {
    if let [(base, exponent)] = powers {
        return pow(budget, base, *exponent);
    }
    let bits =
        powers.iter().map(|(base, exponent)| log2(base) * *exponent as f64).sum::<f64>() as u64;
    admit(budget, bits)?;
    budget.check(Limit::Work, cost::mul(bits / 2, bits / 2))?;
    let mut product = BigUint::ONE;
    for bit in (0..u64::BITS).rev() {
        product = mul(budget, &product, &product)?;
        let mut factors = powers.iter().filter(|(_, exponent)| exponent >> bit & 1 == 1);
        let factor =
            factors.try_fold(BigUint::ONE, |factor, (base, _)| mul(budget, &factor, base))?;
        product = mul(budget, &product, &factor)?;
    }
    Ok(product)
}

pub(crate) fn pow_mod(
    budget: &mut Budget,
    base: &BigUint,
    exponent: &BigUint,
    modulus: &BigUint,
) -> Result<BigUint> {
    let steps = cost::pow_mod(modulus.bits(), exponent.bits());
    budget.check(Limit::Work, steps)?;
    let base = rem(budget, base, modulus)?;
    let exponent_bits = (0..exponent.bits()).rev().map(|bit| exponent.bit(bit));
    if let (Some(base), Some(modulus)) = (base.to_u64(), modulus.to_u64()) {
        budget.spend(steps)?;
        let power = exponent_bits.fold(1 % modulus, |power, bit| {
            let square = mul_mod_word(power, power, modulus);
            if bit { mul_mod_word(square, base, modulus) } else { square }
        });
        return Ok(power.into());
    }
    // num-bigint's own routine is quadratic in the modulus, and cannot be interrupted.
    if steps <= UNINTERRUPTED_STEPS && modulus.bits() <= 8192 && exponent.bits() > 64 {
        budget.spend(steps)?;
        return Ok(base.modpow(exponent, modulus));
    }
    let mut power = BigUint::one();
    for bit in exponent_bits {
        power = mul_mod(budget, &power, &power, modulus)?;
        if bit {
            power = mul_mod(budget, &power, &base, modulus)?;
        }
    }
    Ok(power)
}
