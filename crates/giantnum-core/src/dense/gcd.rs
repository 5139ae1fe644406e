//! Lehmer's greatest common divisor. num-bigint's takes a pass for each bit and cannot be stopped.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

use super::big_from_limbs;
use super::{cost, div_rem, mul, rem, sub_mod};
use crate::context::Budget;
use crate::error::{Limit, Result};

/// The divisions of one [`cosequence`].
const COSEQUENCE_STEPS: u64 = 400;

/// The 126 bits from `shift` upward.
fn leading(limbs: &[u64], shift: u64) -> i128 {
    let limb =
        |index: u64| u128::from(limbs.get((shift / 64 + index) as usize).copied().unwrap_or(0));
    let low = (limb(0) | limb(1) << 64) >> (shift % 64);
    (low | limb(2).unbounded_shl(128 - (shift % 64) as u32)) as i128
}

/// The matrix of those of Euclid's steps that the leading bits settle (Knuth's algorithm L).
fn cosequence(mut x: i128, mut y: i128) -> [i64; 4] {
    let [mut a, mut b, mut c, mut d] = [1i128, 0, 0, 1];
    while y + c > 0 && y + d > 0 {
        let quotient = (x + a) / (y + c);
        if quotient != (x + b) / (y + d)
            || quotient >> 62 != 0
            || (b - quotient * d).abs() >> 62 != 0
        {
            break;
        }
        (a, b, c, d) = (c, d, a - quotient * c, b - quotient * d);
        (x, y) = (y, x - quotient * y);
    }
    [a, b, c, d].map(|entry| entry as i64)
}

pub(crate) fn gcd(budget: &mut Budget, a: &BigUint, b: &BigUint) -> Result<BigUint> {
    let (mut a, mut b) = if a >= b { (a.clone(), b.clone()) } else { (b.clone(), a.clone()) };
    budget.check(Limit::Work, cost::gcd(b.bits()))?;
    while !b.is_zero() {
        if let (Some(a), Some(b)) = (a.to_u128(), b.to_u128()) {
            return Ok(a.gcd(&b).into());
        }
        let (mut xs, mut ys) = (a.to_u64_digits(), b.to_u64_digits());
        ys.resize(xs.len(), 0);
        while xs.len() > 2 {
            budget.spend(COSEQUENCE_STEPS + cost::FLAT_LIMB * xs.len() as u64)?;
            let shift = 64 * xs.len() as u64 - u64::from(xs[xs.len() - 1].leading_zeros()) - 126;
            let [p, q, r, s] = cosequence(leading(&xs, shift), leading(&ys, shift));
            if q == 0 {
                break;
            }
            let (mut x_carry, mut y_carry) = (0i128, 0i128);
            for (x, y) in xs.iter_mut().zip(&mut ys) {
                x_carry += i128::from(p) * i128::from(*x) + i128::from(q) * i128::from(*y);
                y_carry += i128::from(r) * i128::from(*x) + i128::from(s) * i128::from(*y);
                (*x, *y, x_carry, y_carry) =
                    (x_carry as u64, y_carry as u64, x_carry >> 64, y_carry >> 64);
            }
            while xs.pop_if(|limb| *limb == 0).is_some() {
                ys.pop();
            }
        }
        (a, b) = (big_from_limbs(&xs), big_from_limbs(&ys));
        if !b.is_zero() {
            let remainder = rem(budget, &a, &b)?;
            (a, b) = (b, remainder);
        }
    }
    Ok(a)
}

/// The inverse of `value` modulo `modulus`, if they are coprime.
pub(crate) fn inverse(
    budget: &mut Budget,
    value: &BigUint,
    modulus: &BigUint,
) -> Result<Option<BigUint>> {
    // Each remainder is its cofactor times the value, with signs that alternate.
    let (mut above, mut below) =
        ((modulus.clone(), BigUint::ZERO), (rem(budget, value, modulus)?, BigUint::ONE));
    let mut is_negative = true;
    while !below.0.is_zero() {
        let (quotient, remainder) = div_rem(budget, &above.0, &below.0)?;
        let cofactor = mul(budget, &quotient, &below.1)? + &above.1;
        above = std::mem::replace(&mut below, (remainder, cofactor));
        is_negative = !is_negative;
    }
    let (divisor, cofactor) = above;
    Ok((divisor == BigUint::ONE)
        .then(|| if is_negative { sub_mod(BigUint::ZERO, &cofactor, modulus) } else { cofactor }))
}
