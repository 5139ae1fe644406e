//! Arithmetic on flat bits: the limits are checked here, and the work is num-bigint's or GMP's.

#[cfg_attr(feature = "gmp", path = "gmp.rs")]
#[cfg_attr(not(feature = "gmp"), path = "portable.rs")]
mod backend;
pub(crate) mod carmichael;
pub(crate) mod cost;
mod gcd;
pub(crate) mod radix;
pub(crate) mod real;
mod survey;

use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use num_bigint::BigUint;
use num_traits::{One, ToPrimitive};

pub(crate) use gcd::gcd;
pub(crate) use survey::survey;

use crate::context::Cx;
use crate::error::{Limit, Result};

/// A call of more steps than this is too long to wait for when a deadline may pass meanwhile.
const UNINTERRUPTED_STEPS: u64 = 50_000_000;

/// Runs a call that cannot be interrupted.
///
/// If it is long and the operation may be stopped, it runs on a thread of its own, which is left
/// to finish and discard its result when the operation is stopped.
#[inline]
fn call<T: Send + 'static>(
    cx: &mut Cx,
    steps: u64,
    (a, b): (&BigUint, &BigUint),
    work: impl FnOnce(&BigUint, &BigUint) -> T + Copy + Send + 'static,
) -> Result<T> {
    cx.spend(steps)?;
    if steps > UNINTERRUPTED_STEPS && cx.is_watched() {
        let (sender, receiver) = mpsc::channel();
        let owned = (a.clone(), b.clone());
        if std::thread::Builder::new()
            .spawn(move || drop(sender.send(work(&owned.0, &owned.1))))
            .is_ok()
        {
            loop {
                match receiver.recv_timeout(Duration::from_millis(10)) {
                    Ok(result) => return Ok(result),
                    Err(RecvTimeoutError::Timeout) => cx.poll()?,
                    Err(RecvTimeoutError::Disconnected) => break,
                }
            }
        }
    }
    Ok(work(a, b))
}

/// Checks a result of `bits` against the limits. The algorithms need about six times its room.
#[inline]
fn admit(cx: &Cx, bits: u64) -> Result<()> {
    cx.check(Limit::DenseBits, bits)?;
    cx.check(Limit::Memory, bits / 4 * 3)
}

#[inline]
pub(crate) fn mul(cx: &mut Cx, a: &BigUint, b: &BigUint) -> Result<BigUint> {
    let lengths = (a.bits(), b.bits());
    admit(cx, (lengths.0 + lengths.1).saturating_sub(1))
        .map_err(|e| e.because("the product has no small form"))?;
    call(cx, cost::mul(lengths.0, lengths.1), (a, b), backend::mul)
}

#[inline]
pub(crate) fn div_rem(cx: &mut Cx, a: &BigUint, b: &BigUint) -> Result<(BigUint, BigUint)> {
    cx.check(Limit::Memory, a.bits() / 2)?;
    call(cx, cost::div(a.bits(), b.bits()), (a, b), backend::div_rem)
}

#[inline]
pub(crate) fn div(cx: &mut Cx, a: &BigUint, b: &BigUint) -> Result<BigUint> {
    cx.check(Limit::Memory, a.bits() / 2)?;
    call(cx, cost::div(a.bits(), b.bits()), (a, b), backend::div)
}

#[inline]
pub(crate) fn rem(cx: &mut Cx, a: &BigUint, b: &BigUint) -> Result<BigUint> {
    match b.to_u32() {
        Some(small) => cx.spend(cost::div(a.bits(), 32)).map(|()| a % small),
        None => Ok(div_rem(cx, a, b)?.1),
    }
}

/// For `a` and `b` below the modulus.
pub(crate) fn mul_mod(cx: &mut Cx, a: &BigUint, b: &BigUint, modulus: &BigUint) -> Result<BigUint> {
    if let (Some(a), Some(b), Some(modulus)) = (a.to_u64(), b.to_u64(), modulus.to_u64()) {
        return Ok(mul_mod_word(a, b, modulus).into());
    }
    let product = call(cx, 40 + cost::mul(a.bits(), b.bits()), (a, b), backend::mul)?;
    rem(cx, &product, modulus)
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
pub(crate) fn pow(cx: &mut Cx, base: &BigUint, exponent: u64) -> Result<BigUint> {
    let bits = (log2(base) * exponent as f64) as u64;
    admit(cx, bits)?;
    let steps = cost::mul(bits / 2, bits / 2).saturating_mul(2);
    call(cx, steps, (base, &BigUint::ZERO), move |base, _| backend::pow(base, exponent, bits))
}

pub(crate) fn pow_mod(
    cx: &mut Cx,
    base: &BigUint,
    exponent: &BigUint,
    modulus: &BigUint,
) -> Result<BigUint> {
    let steps = cost::pow_mod(modulus.bits(), exponent.bits());
    cx.check(Limit::Work, steps)?;
    let base = rem(cx, base, modulus)?;
    let exponent_bits = (0..exponent.bits()).rev().map(|bit| exponent.bit(bit));
    if let (Some(base), Some(modulus)) = (base.to_u64(), modulus.to_u64()) {
        cx.spend(steps)?;
        let power = exponent_bits.fold(1 % modulus, |power, bit| {
            let square = mul_mod_word(power, power, modulus);
            if bit { mul_mod_word(square, base, modulus) } else { square }
        });
        return Ok(power.into());
    }
    // num-bigint's own routine is quadratic in the modulus, and cannot be interrupted.
    if steps <= UNINTERRUPTED_STEPS && modulus.bits() <= 8192 && exponent.bits() > 64 {
        cx.spend(steps)?;
        return Ok(base.modpow(exponent, modulus));
    }
    let mut power = BigUint::one();
    for bit in exponent_bits {
        power = mul_mod(cx, &power, &power, modulus)?;
        if bit {
            power = mul_mod(cx, &power, &base, modulus)?;
        }
    }
    Ok(power)
}

/// The root of the upper half of the bits gives half of the root's, and a Newton step the rest.
pub(crate) fn sqrt(cx: &mut Cx, value: &BigUint) -> Result<BigUint> {
    if let Some(small) = value.to_u128() {
        return Ok(small.isqrt().into());
    }
    cx.check(Limit::Work, cost::div(value.bits(), value.bits() / 2))?;
    let dropped = value.bits() / 4 - 1;
    let upper = sqrt(cx, &(value >> (2 * dropped)))? + 1u8;
    // From above, the step never falls below the root, and ends less than two above it.
    let mut root = (div(cx, &(value >> dropped), &upper)? + (upper << dropped)) >> 1u8;
    let mut square = call(cx, cost::mul(root.bits(), root.bits()), (&root, &root), backend::mul)?;
    while square > *value {
        square -= (&root << 1u8) - 1u8;
        root -= 1u8;
    }
    Ok(root)
}
