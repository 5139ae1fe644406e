//! Estimates in steps of about a nanosecond. They choose between methods and refuse hopeless work.
//!
//! The constants were fitted to the `sweep` and `long` benchmarks. Only their ratios choose. They are
//! the same on every processor, so that what is refused or left symbolic does not depend on it.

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
/// Making ready for a transform.
const TRANSFORM_SETUP: u64 = 600;

#[inline]
pub(crate) fn mul(a_bits: u64, b_bits: u64) -> u64 {
    let (short, long) = (a_bits.min(b_bits) / 64 + 1, a_bits.max(b_bits) / 64 + 1);
    let schoolbook = long.saturating_mul(short);
    if short <= SCHOOLBOOK_LIMBS {
        return schoolbook;
    }
    // A limb of the product costs a step on each level, and a long factor is taken in pieces.
    let levels = u64::from((long + short).min(short.saturating_mul(16)).ilog2());
    schoolbook.min((long + short).saturating_mul(levels + 3).saturating_add(TRANSFORM_SETUP))
}

#[inline]
pub(crate) fn div(a_bits: u64, b_bits: u64) -> u64 {
    let quotient_bits = a_bits.saturating_sub(b_bits);
    let products = if quotient_bits.min(b_bits) / 64 < SCHOOLBOOK_LIMBS { 2 } else { 3 };
    mul(quotient_bits, b_bits).saturating_mul(products).saturating_add(20 + quotient_bits / 16)
}

/// A power of `bits`.
pub(super) fn pow(bits: u64) -> u64 {
    mul(bits / 2, bits / 2).saturating_mul(2)
}

pub(super) fn sqrt(bits: u64) -> u64 {
    div(bits, bits / 2)
}

/// One fold of a number of `bits` by a modulus `k·2^n + c`.
pub(super) fn fold(bits: u64) -> u64 {
    150 + bits / 64
}

pub(crate) fn pow_mod(modulus_bits: u64, exponent_bits: u64) -> u64 {
    let each = if modulus_bits <= 64 {
        10
    } else {
        mul(modulus_bits, modulus_bits).saturating_mul(4).saturating_add(80)
    };
    each.saturating_mul(exponent_bits)
}

/// Finding one matrix of words, and applying it to so many pairs of limbs.
pub(super) fn lehmer_pass(limbs: u64) -> u64 {
    250 + 2 * limbs
}

/// The lesser of Lehmer's passes alone, and of short passes with products on each level above them.
pub(crate) fn gcd(bits: u64) -> u64 {
    let limbs = bits / 64 + 1;
    let levels = u64::from((limbs / 64).max(1).ilog2());
    let halving = mul(bits, bits).saturating_mul(4 * levels);
    let passes = |length| limbs.saturating_mul(lehmer_pass(length));
    passes(limbs / 2).min(halving.saturating_add(passes(200)))
}

/// Conversion to a radix that is not a power of two. Reading one costs under half.
pub(crate) fn radix(bits: u64) -> u64 {
    let levels = u64::from((bits / 1024).max(2).ilog2());
    mul(bits / 2, bits / 2).saturating_mul(2 * levels + 2).saturating_add(bits)
}
