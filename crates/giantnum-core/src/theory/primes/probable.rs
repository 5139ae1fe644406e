//! The Baillie-PSW test: a strong test to base 2, and an extra strong Lucas test.
//!
//! No composite is known that passes. Costs about three modular products for each bit.

use num_bigint::BigUint;
use num_traits::{One, ToPrimitive, Zero};

use super::word;
use crate::context::Cx;
use crate::dense::{self, Modulus, cost, sub_mod};
use crate::error::{Limit, Result};

pub(super) fn steps(bits: u64) -> u64 {
    cost::pow_mod(bits, bits).saturating_mul(3)
}

/// The Jacobi symbol of a word over an odd number.
fn jacobi(cx: &mut Cx, above: u64, below: &BigUint) -> Result<i8> {
    // It depends on the number modulo eight times the word.
    let (mut above, mut symbol) = (above, 1);
    let mut below = dense::rem(cx, below, &(8 * above).into())?.to_u64().unwrap_or(0);
    while above != 0 {
        let twos = above.trailing_zeros();
        above >>= twos;
        if (twos % 2 == 1 && matches!(below % 8, 3 | 5)) != (above % 4 == 3 && below % 4 == 3) {
            symbol = -symbol;
        }
        (above, below) = (below % above, above);
    }
    Ok(if below == 1 { symbol } else { 0 })
}

fn is_strong_to_base_2(cx: &mut Cx, n: &BigUint, modulus: &Modulus) -> Result<bool> {
    let less = n - 1u8;
    let twos = less.trailing_zeros().unwrap_or(0);
    let mut power = dense::pow_mod(cx, &2u8.into(), &(&less >> twos), n)?;
    if power.is_one() {
        return Ok(true);
    }
    for _ in 1..twos {
        if power == less {
            break;
        }
        power = modulus.mul(cx, &power, &power)?;
    }
    Ok(power == less)
}

/// With Q = 1, and the least P from 3 for which P² - 4 is no square modulo `n`.
fn is_extra_strong_lucas(cx: &mut Cx, n: &BigUint, modulus: &Modulus) -> Result<bool> {
    let root = dense::sqrt(cx, n)?;
    if dense::mul(cx, &root, &root)? == *n {
        return Ok(false);
    }
    let mut p = 3;
    loop {
        match jacobi(cx, p * p - 4, n)? {
            0 => return Ok(false),
            1 => p += 1,
            _ => break,
        }
    }
    let (more, p, two) = (n + 1u8, BigUint::from(p), BigUint::from(2u8));
    let twos = more.trailing_zeros().unwrap_or(0);
    let mut product_less =
        |a: &BigUint, b: &BigUint, less: &BigUint| Ok(sub_mod(modulus.mul(cx, a, b)?, less, n));
    // V(k) and V(k + 1), as k becomes the odd part of n + 1.
    let (mut own, mut next) = (two.clone(), p.clone());
    for bit in (twos..more.bits()).rev() {
        let middle: Result<BigUint> = product_less(&own, &next, &p);
        (own, next) = if more.bit(bit) {
            (middle?, product_less(&next, &next, &two)?)
        } else {
            (product_less(&own, &own, &two)?, middle?)
        };
    }
    // U(k) is zero exactly when 2 V(k + 1) is P V(k).
    if own == two && next == p || &own + &two == *n && &next + &p == *n {
        return Ok(true);
    }
    for _ in 1..twos {
        if own.is_zero() {
            return Ok(true);
        }
        own = product_less(&own, &own, &two)?;
    }
    Ok(false)
}

/// A proof below 2^64, and for every composite.
pub(crate) fn is_probable_prime(cx: &mut Cx, n: &BigUint) -> Result<bool> {
    if let Some(word) = n.to_u64() {
        return Ok(word::is_prime(word));
    }
    cx.check(Limit::Work, steps(n.bits()))
        .map_err(|error| error.because("the number is too long to test"))?;
    let modulus = Modulus::new(cx, n)?;
    Ok(n.bit(0) && is_strong_to_base_2(cx, n, &modulus)? && is_extra_strong_lucas(cx, n, &modulus)?)
}
