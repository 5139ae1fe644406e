//! Estimates in steps of about a nanosecond. They choose between methods and refuse hopeless work.
//!
//! The constants were fitted to the `sweep` and `dense` benchmarks. Only their ratios choose.

/// One product of two small coefficients, added into a flat sum.
pub(crate) const SMALL_PAIR: u64 = 4;
/// The same for longer coefficients, beyond the product itself: it is allocated.
pub(crate) const WIDE_PAIR: u64 = 45;
/// One term through one merge.
pub(crate) const ROW_TERM: u64 = 30;
/// Clearing, settling and scanning one limb of a flat sum.
pub(crate) const FLAT_LIMB: u64 = 3;

/// Writing two short lists of terms out as flat bits.
pub(crate) const FLAT_OPERANDS: u64 = 150;

/// Up to this many limbs, multiplication is by the schoolbook method.
const SCHOOLBOOK_LIMBS: u64 = 32;

/// The steps for each limb of the longer factor, when the shorter has `limbs`.
#[inline]
fn per_limb(limbs: u64) -> f64 {
    let n = limbs as f64;
    match limbs {
        1024.. if cfg!(feature = "gmp") => 40.0 * n.powf(0.2),
        _ if cfg!(feature = "gmp") => 3.5 * n.powf(0.55),
        ..=256 => 4.4 * n.powf(0.585),
        _ => 10.0 * n.powf(0.465),
    }
}

#[inline]
pub(crate) fn mul(a_bits: u64, b_bits: u64) -> u64 {
    let (short, long) = (a_bits.min(b_bits) / 64 + 1, a_bits.max(b_bits) / 64 + 1);
    if short <= SCHOOLBOOK_LIMBS {
        long.saturating_mul(short)
    } else {
        (long as f64 * per_limb(short)) as u64
    }
}

#[inline]
pub(crate) fn div(a_bits: u64, b_bits: u64) -> u64 {
    let quotient_bits = a_bits.saturating_sub(b_bits);
    mul(quotient_bits, b_bits).saturating_mul(2).saturating_add(20 + quotient_bits / 16)
}

pub(crate) fn pow_mod(modulus_bits: u64, exponent_bits: u64) -> u64 {
    let each = if modulus_bits <= 64 {
        10
    } else {
        mul(modulus_bits, modulus_bits).saturating_mul(4).saturating_add(80)
    };
    each.saturating_mul(exponent_bits)
}

/// Lehmer's method passes over the limbs about once for each limb.
pub(crate) fn gcd(bits: u64) -> u64 {
    (bits / 64 + 1).saturating_mul(bits / 64 + 200).saturating_mul(2)
}

/// Conversion to or from a radix that is not a power of two.
pub(crate) fn radix(bits: u64) -> u64 {
    div(bits, bits / 2).saturating_mul(3)
}
