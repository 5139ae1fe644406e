//! Powers modulo a high power of a prime, by the binomial series.
//!
//! With φ the order of the units modulo `p^k`, `b^φ` is `1 + u` for a multiple `u` of `p^k`. So modulo
//! `p^j`, any power of it has only `j / k` terms. That costs about `√j` products, and squaring `j`.

use num_bigint::BigUint;

use super::modulus::Part;
use crate::context::Cx;
use crate::dense::{self, cost};
use crate::error::Result;

/// Below this power of a prime, squaring is as fast.
const LEAST_POWER: u64 = 12;

/// The `k` that balances the squarings against the terms.
fn split(part: &Part) -> u64 {
    (2 * part.power / (5 * (part.root.value.bits() - 1))).isqrt().max(1)
}

fn is_worthwhile(part: &Part) -> bool {
    part.power >= LEAST_POWER && part.value.bits() > 64
}

/// An estimate of the steps of one power.
pub(super) fn steps(part: &Part) -> u64 {
    let (bits, k) = (part.value.bits(), split(part));
    let products =
        if is_worthwhile(part) { 2 * k * part.root.value.bits() + part.power / k } else { bits };
    cost::pow_mod(bits, products)
}

/// For a base whose `p - 1`-th power is one modulo `p`.
pub(super) fn power(
    cx: &mut Cx,
    base: &BigUint,
    exponent: &BigUint,
    part: &Part,
) -> Result<BigUint> {
    let (p, modulus, k) = (&part.root.value, &part.value, split(part));
    if !is_worthwhile(part) {
        return dense::pow_mod(cx, base, exponent, modulus);
    }
    let order = dense::pow(cx, p, k - 1)? * (p - 1u8);
    let (times, left) = dense::div_rem(cx, exponent, &order)?;
    let u = dense::pow_mod(cx, base, &order, modulus)? - 1u8;

    // The sum is taken times n!, and so modulo n! times as much, and has no division.
    let n = (part.power - 1) / k;
    let wide = (1..=n).fold(modulus.clone(), |wide, factor| wide * factor);
    let (mut sum, mut weight) = (BigUint::ONE, BigUint::ONE);
    let mut factor =
        dense::sub_mod(dense::mul_mod(cx, &times, &u, &wide)?, &(&u * n % &wide), &wide);
    for index in (0..n).rev() {
        // That is (times - index) × u, and n! / index!.
        factor += &u;
        weight *= index + 1;
        sum = dense::mul_mod(cx, &sum, &factor, &wide)? + &weight;
    }
    let sum = dense::div(cx, &sum, &weight)?;
    let rest = dense::pow_mod(cx, base, &left, modulus)?;
    dense::mul_mod(cx, &sum, &rest, modulus)
}
