//! Powers modulo an odd number of at most `N` limbs, in Montgomery's form with `R = 2^(64n)`.
//!
//! Residues are arrays below the modulus, of which `n` limbs are in use. A product costs `2n²`
//! products of limbs, and allocates nothing.

use num_bigint::BigUint;

use super::window;
use crate::context::Budget;
use crate::dense::limbs::{self, big_from_limbs, word_inverse};
use crate::error::Result;

/// Arrays up to this length are used whole, since loops of a fixed length gain more than zeros cost.
const UNROLLED_LIMBS: usize = 8;

/// For a base below the modulus and an exponent above zero.
pub(super) fn pow<const N: usize>(
    budget: &mut Budget,
    base: &BigUint,
    exponent: &BigUint,
    modulus: &BigUint,
) -> Result<BigUint> {
    let array = |value: &BigUint| {
        let mut array = [0; N];
        limbs::read(value, 0, &mut array);
        array
    };
    let (m, length) = (array(modulus), limbs::count(modulus));
    let n = move || if N <= UNROLLED_LIMBS { N } else { length };
    let base = match N {
        1 => [((u128::from(array(base)[0]) << 64) % u128::from(m[0])) as u64; N],
        _ => array(&((base << (64 * n())) % modulus)),
    };
    let inverse = word_inverse(m[0]).wrapping_neg();
    let mul = |a: &[u64; N], b: &[u64; N]| mul(a, b, &m[..n()], inverse);
    let power = window::short_pow(budget, base, exponent, modulus.bits(), mul)?;
    Ok(big_from_limbs(&mul(&power, &array(&BigUint::ONE))))
}

/// `a·b / R` modulo `m`, where `inverse·m` is -1 modulo 2^64.
#[inline(always)]
fn mul<const N: usize>(a: &[u64; N], b: &[u64; N], m: &[u64], inverse: u64) -> [u64; N] {
    let n = m.len();
    // After each round the sum, with its overflow, is below `2m`.
    let (mut sum, mut overflow) = ([0; N], false);
    for &limb in &b[..n] {
        let (low, mut carry) = a[0].carrying_mul(limb, sum[0]);
        let multiple = low.wrapping_mul(inverse);
        let (_, mut cleared) = m[0].carrying_mul(multiple, low);
        for place in 1..n {
            let low;
            (low, carry) = a[place].carrying_mul_add(limb, sum[place], carry);
            (sum[place - 1], cleared) = m[place].carrying_mul_add(multiple, low, cleared);
        }
        (sum[n - 1], overflow) = carry.carrying_add(cleared, overflow);
    }
    let (mut less, mut borrow) = ([0; N], false);
    for place in 0..n {
        (less[place], borrow) = sum[place].borrowing_sub(m[place], borrow);
    }
    std::hint::select_unpredictable(borrow && !overflow, sum, less)
}
