//! Between `BigUint` and slices of 64-bit limbs, lowest first. Each costs the limbs that it moves.

use std::ops::Range;

use num_bigint::BigUint;

/// num-bigint takes its digits only as `u32`.
pub(crate) fn big_from_limbs(limbs: &[u64]) -> BigUint {
    if cfg!(target_endian = "little") {
        BigUint::from_slice(bytemuck::cast_slice(limbs))
    } else {
        BigUint::new(limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect())
    }
}

#[inline]
pub(super) fn count(value: &BigUint) -> usize {
    value.iter_u64_digits().len()
}

/// Fills `out` with the limbs from `start` on, which are zero above the value.
#[inline]
pub(super) fn read(value: &BigUint, start: usize, out: &mut [u64]) {
    let (within, above) = out.split_at_mut(count(value).saturating_sub(start).min(out.len()));
    above.fill(0);
    for (place, limb) in within.iter_mut().zip(limbs_from(value, start)) {
        *place = limb;
    }
}

/// The limbs from `start` on, which it finds in constant time.
#[inline(always)]
pub(crate) fn limbs_from(value: &BigUint, start: usize) -> impl ExactSizeIterator<Item = u64> {
    // num-bigint seeks in constant time only among digits of its own width.
    cfg_select! {
        target_pointer_width = "64" => seek(value.iter_u64_digits(), start),
        _ => {
            let mut halves = seek(value.iter_u32_digits(), 2 * start).map(u64::from);
            (start..count(value)).map(move |_| halves.next().unwrap_or(0) | halves.next().unwrap_or(0) << 32)
        }
    }
}

/// Unlike `skip`, this leaves a plain iterator, whose loops are vectorised.
#[inline]
fn seek<I: Iterator>(mut digits: I, start: usize) -> I {
    if start > 0 {
        digits.nth(start - 1);
    }
    digits
}

/// The number that a range of limbs spells.
pub(super) fn slice(value: &BigUint, range: Range<usize>) -> BigUint {
    let mut limbs = vec![0; range.end.min(count(value)).saturating_sub(range.start)];
    read(value, range.start, &mut limbs);
    big_from_limbs(&limbs)
}

/// The value modulo `2^bits`.
pub(super) fn low_bits(value: &BigUint, bits: u64) -> BigUint {
    let whole = (bits / 64) as usize;
    let mut limbs: Vec<u64> = vec![0; count(value).min(whole + 1)];
    read(value, 0, &mut limbs);
    if let Some(partial) = limbs.get_mut(whole) {
        *partial &= (1 << (bits % 64)) - 1;
    }
    big_from_limbs(&limbs)
}

/// Returns `a + b`. Where a carry may lengthen a short sum, num-bigint would allocate twice.
#[inline]
pub(crate) fn sum(a: &BigUint, b: &BigUint) -> BigUint {
    const ROOMY_LIMBS: usize = 128;
    let (long, short) = if count(a) >= count(b) { (a, b) } else { (b, a) };
    if count(long) > ROOMY_LIMBS || !long.bits().is_multiple_of(64) {
        return long + short;
    }
    // Setting a bit is the one way to ask for room.
    let mut sum = BigUint::ZERO;
    sum.set_bit(long.bits(), true);
    sum.clone_from(long);
    sum += short;
    sum
}

/// Adds to limbs that have room for the sum.
pub(super) fn add(sum: &mut [u64], addend: impl ExactSizeIterator<Item = u64>) {
    let (beside, above) = sum.split_at_mut(addend.len());
    let mut carry = false;
    for (place, limb) in beside.iter_mut().zip(addend) {
        (*place, carry) = place.carrying_add(limb, carry);
    }
    let mut above = above.iter_mut();
    while carry {
        let place = above.next().expect("the sum has room");
        (*place, carry) = place.overflowing_add(1);
    }
}

/// The inverse of an odd word modulo 2^64.
#[inline]
pub(crate) const fn word_inverse(odd: u64) -> u64 {
    // The guess has five right bits, and each of Newton's steps doubles them.
    let (mut inverse, mut right) = (odd.wrapping_mul(3) ^ 2, 5);
    while right < u64::BITS {
        inverse = inverse.wrapping_mul(2u64.wrapping_sub(odd.wrapping_mul(inverse)));
        right *= 2;
    }
    inverse
}

/// The remainder by a word above zero. It allocates nothing, and counts no steps.
#[inline]
pub(crate) fn rem_word(value: &BigUint, modulus: u64) -> u64 {
    let limbs = value.iter_u64_digits().rev();
    limbs.fold(0, |high, limb| (high << 64 | u128::from(limb)) % u128::from(modulus)) as u64
}
