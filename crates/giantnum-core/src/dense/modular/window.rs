//! Powers in any ring, by a sliding window: a square for each bit, and a product for each window.

use num_bigint::BigUint;
use smallvec::SmallVec;

use crate::context::Budget;
use crate::dense::cost;
use crate::error::Result;

/// The bits of a window. Each wider one doubles the table, which a longer exponent must repay.
fn width(exponent: &BigUint) -> u64 {
    match exponent.bits() {
        ..=12 => 1,
        13..=24 => 2,
        25..=80 => 3,
        81..=240 => 4,
        _ => 5,
    }
}

/// How many odd powers of the base are kept.
pub(super) fn entries(exponent: &BigUint) -> usize {
    1 << (width(exponent) - 1)
}

/// For an exponent above zero.
#[inline]
pub(super) fn pow<T: Clone>(
    budget: &mut Budget,
    base: T,
    exponent: &BigUint,
    mul: impl Fn(&mut Budget, &T, &T) -> Result<T>,
) -> Result<T> {
    let mut odd_powers: SmallVec<[T; 4]> = SmallVec::new();
    odd_powers.push(base);
    if entries(exponent) > 1 {
        let square = mul(budget, &odd_powers[0], &odd_powers[0])?;
        for index in 1..entries(exponent) {
            odd_powers.push(mul(budget, &odd_powers[index - 1], &square)?);
        }
    }
    // The window that ends below bit `end`, which is a one: where it starts, and its power.
    let width = width(exponent);
    let window = |end: u64| {
        let start = end.saturating_sub(width);
        let digit =
            (start..end).rev().fold(0, |digit, bit| 2 * digit + usize::from(exponent.bit(bit)));
        let zeros = digit.trailing_zeros();
        (start + u64::from(zeros), &odd_powers[digit >> zeros >> 1])
    };
    let (mut end, first) = window(exponent.bits());
    let mut power = first.clone();
    while end > 0 {
        let next = exponent.bit(end - 1).then(|| window(end));
        let start = next.map_or(end - 1, |(start, _)| start);
        for _ in start..end {
            power = mul(budget, &power, &power)?;
        }
        if let Some((_, factor)) = next {
            power = mul(budget, &power, factor)?;
        }
        end = start;
    }
    Ok(power)
}

/// The same for a product modulo `modulus_bits` that does not count its own steps.
#[inline]
pub(super) fn short_pow<T: Clone>(
    budget: &mut Budget,
    base: T,
    exponent: &BigUint,
    modulus_bits: u64,
    mul: impl Fn(&T, &T) -> T,
) -> Result<T> {
    let each = cost::pow_mod(modulus_bits, 1);
    budget.foresee(each.saturating_mul(exponent.bits()), |budget| {
        pow(budget, base, exponent, |budget, a, b| budget.spend(each).map(|()| mul(a, b)))
    })
}
