//! Powers modulo a high power of a prime, by the binomial series.
//!
//! With φ the order of the units modulo `p^k`, `b^φ` is `1 + u` for a multiple `u` of `p^k`. So modulo
//! `p^j`, any power of it has only `j / k` terms. That costs about `√j` products, and squaring `j`.

use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};

use super::modulus::Part;
use crate::context::{Cx, Op};
use crate::dense::{self, cost};
use crate::error::Result;
use crate::kernel::{flatten, from_big};
use crate::store::Id;

/// Below this power of a prime, squaring is as fast.
const LEAST_POWER: u64 = 12;

/// The `k` that balances the squarings against the terms.
fn split(part: &Part) -> u64 {
    (8 * part.power / (5 * (part.root.value.bits() - 1))).isqrt().max(1)
}

fn is_worthwhile(part: &Part) -> bool {
    part.power >= LEAST_POWER && part.value.bits() > 64
}

/// An estimate of the steps of one power.
pub(super) fn steps(part: &Part) -> u64 {
    let (bits, k) = (part.value.bits(), split(part));
    let products =
        if is_worthwhile(part) { k * part.root.value.bits() + part.power / k } else { bits };
    cost::pow_mod(bits, products)
}

/// For a base whose `p - 1`-th power is one modulo `p`.
pub(crate) fn power(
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
    let u = near_one(cx, base, &order, part)? - 1u8;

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

/// Returns `base^order` modulo the part.
///
/// A small base comes again for every term and on every level, so the memo keeps this power beside
/// its modulus. Once that has proved too short, it is given digits to spare.
fn near_one(cx: &mut Cx, base: &BigUint, order: &BigUint, part: &Part) -> Result<BigUint> {
    let Some(small) = base.to_u64() else { return dense::pow_mod(cx, base, order, &part.value) };
    let key = (Op::Lift, &Id::from(small), &from_big(cx, order.clone())?);
    let mut spare = 0;
    if let Some((modulus, power)) = cx.recall::<(Id, Id)>(key) {
        let (modulus, power) = (flatten(cx, &modulus)?, flatten(cx, &power)?);
        if dense::rem(cx, &modulus, &part.value)?.is_zero() {
            return dense::rem(cx, &power, &part.value);
        }
        spare = part.power / 8;
    }
    let modulus = part.raised(cx, spare)?.value;
    let power = dense::pow_mod(cx, base, order, &modulus)?;
    let answer = (from_big(cx, modulus)?, from_big(cx, power.clone())?);
    cx.improve(key, answer)?;
    dense::rem(cx, &power, &part.value)
}
