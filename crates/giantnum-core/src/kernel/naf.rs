//! Non-adjacent form on limbs: its length, and where it has gaps.
//!
//! Digit `k` of the NAF of `x` is non-zero exactly when bit `k + 1` of `3x ^ x` is set.

use multiversion::multiversion;
use num_bigint::BigUint;

use super::survey::survey;
use super::{Coef, GAP, Sign};
use crate::dense::big_from_limbs;

#[inline]
pub(crate) fn naf_len_word(value: u64) -> u64 {
    u64::from(127u32.saturating_sub((3 * u128::from(value)).leading_zeros()))
}

/// The NAF is one digit longer than the binary form exactly when the value is above `1010…`.
pub(crate) fn naf_len(value: &BigUint) -> u64 {
    let bits = value.bits();
    let pattern: u64 =
        if bits.is_multiple_of(2) { 0xAAAA_AAAA_AAAA_AAAA } else { 0x5555_5555_5555_5555 };
    let mut mask = u64::MAX >> (bits.wrapping_neg() % 64);
    for limb in value.iter_u64_digits().rev() {
        if limb != pattern & mask {
            return bits + u64::from(limb > pattern & mask);
        }
        mask = u64::MAX;
    }
    bits
}

/// The index of each limb of `x`, that limb and the one of `3x`, but for those inside a long run.
#[inline(always)]
fn tripled(limbs: impl Iterator<Item = u64>) -> impl Iterator<Item = (u64, u64, u64)> {
    let mut carry = 0;
    (0u64..).zip(limbs.chain([0])).filter_map(move |(index, limb)| {
        if (limb, carry) == (0, 0) || (limb, carry) == (u64::MAX, 2) {
            return None;
        }
        let triple = 3 * u128::from(limb) + u128::from(carry);
        carry = (triple >> 64) as u64;
        Some((index, limb, triple as u64))
    })
}

/// The most digits that [`digits`] lists.
pub(super) const MOST_DIGITS: usize = 64;

/// A digit that is not zero: twice a number one above its place, and one more if it is negative.
#[derive(Clone, Copy, Default)]
pub(super) struct Digit(u16);

impl Digit {
    pub(super) fn sign(self) -> Sign {
        Sign::minus_if(self.0 & 1 == 1)
    }

    pub(super) fn distance_to(self, higher: Self) -> u64 {
        u64::from((higher.0 >> 1) - (self.0 >> 1))
    }
}

/// Room for [`MOST_DIGITS`], and for those of the limb that passes that.
pub(super) type Digits = [Digit; MOST_DIGITS + 32];

/// The digits of a block that are not zero, from the lowest, unless there are more than `most`.
#[multiversion(targets("x86_64+popcnt+bmi1+bmi2"))]
pub(super) fn digits<'a>(
    block: &BigUint,
    most: usize,
    room: &'a mut Digits,
) -> Option<&'a [Digit]> {
    let mut count = 0;
    for (index, limb, triple) in tripled(block.iter_u64_digits()) {
        let mut marks = triple ^ limb;
        let found = marks.count_ones() as usize;
        // Taken four at a time, needed or not, they seldom cost a wrong branch.
        for four in room[count..].as_chunks_mut::<4>().0.iter_mut().take(found.div_ceil(4)) {
            for digit in four {
                let bit = u64::from(marks.trailing_zeros() % 64);
                *digit = Digit(((64 * index + bit) << 1) as u16 | (limb >> bit & 1) as u16);
                marks &= marks.wrapping_sub(1);
            }
        }
        count += found;
        if count > most {
            return None;
        }
    }
    Some(&room[..count])
}

/// Calls `block` with the first and last digit of each block, from the lowest.
fn blocks(limbs: impl Iterator<Item = u64>, mut block: impl FnMut(u64, u64)) {
    let mut open = None;
    for (index, limb, triple) in tripled(limbs) {
        let digits = triple ^ limb;
        if digits == 0 {
            continue;
        }
        let low = 64 * index + u64::from(digits.trailing_zeros()) - 1;
        let high = 64 * index + u64::from(digits.ilog2()) - 1;
        open = match open {
            Some((first, last)) if low - last <= GAP => Some((first, high)),
            Some((first, last)) => {
                block(first, last);
                Some((low, high))
            }
            None => Some((low, high)),
        };
    }
    if let Some((first, last)) = open {
        block(first, last);
    }
}

/// Tells whether the value is more than one block, by a full pass.
pub(super) fn is_split(value: &BigUint) -> bool {
    let mut count = 0;
    blocks(value.iter_u64_digits(), |_, _| count += 1);
    count > 1
}

/// [`is_split`], quick on ordinary numbers.
pub(super) fn has_gap(value: &BigUint) -> bool {
    survey(value).has_long_run && is_split(value)
}

/// Calls `term` with the offset and the coefficient of each block of `sign × limbs`.
pub(super) fn split(sign: Sign, limbs: &[u64], mut term: impl FnMut(u64, Coef)) {
    let word_at = |bit: u64| {
        let limb = |index: u64| u128::from(limbs.get(index as usize).copied().unwrap_or(0));
        ((limb(bit / 64) | limb(bit / 64 + 1) << 64) >> (bit % 64)) as u64
    };
    let mut magnitude = Vec::new();
    blocks(limbs.iter().copied(), |first, last| {
        // The bits here are the block in two's complement, less one if the terms below are
        // negative. A block is odd, so setting the lowest bit undoes that.
        let len = last - first + 1;
        let negative = word_at(last + 1) & 1 == 1;
        let flip = if negative { u64::MAX } else { 0 };
        let top_mask = u64::MAX >> (len.wrapping_neg() % 64);
        let sign = sign * Sign::minus_if(negative);
        if len < 64 {
            let word = (word_at(first) ^ flip) & top_mask | 1;
            return term(first, Coef::Small(word as i64).times_sign(sign));
        }
        magnitude.clear();
        magnitude.extend((0..len.div_ceil(64)).map(|index| word_at(first + 64 * index) ^ flip));
        magnitude[0] |= 1;
        magnitude[(len as usize - 1) / 64] &= top_mask;
        term(first, Coef::from_big(sign, big_from_limbs(&magnitude)));
    });
}
