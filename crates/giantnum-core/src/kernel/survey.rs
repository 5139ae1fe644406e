//! One pass over a dense number, for its hash and for any sign of a long run.
//!
//! Every dense result takes this pass, so it has to cost about as much as an addition. Its loop
//! has no branch and no chain of multiplications, which lets the compiler use vector instructions.

use std::ops::Range;
use std::sync::LazyLock;

use multiversion::multiversion;
use num_bigint::BigUint;

use crate::dense::limbs_from;
use crate::store::{DIGEST_BITS, HASHER};

/// Limbs are taken this many at a time, each with its own key.
const STRIDE: usize = 128;

/// A number of at most this many limbs is not worth the call that picks those instructions.
const SHORT: usize = 7;

static KEYS: LazyLock<[u64; STRIDE]> =
    LazyLock::new(|| std::array::from_fn(|index| HASHER.hash_one(index)));

pub(super) struct Survey {
    pub(super) digest: u64,
    /// False only if no 64 bits in a row are equal.
    pub(super) has_long_run: bool,
}

/// Marks each half of the limb that is all zeros or all ones, by a one in its lowest bit.
#[inline(always)]
fn uniform_halves(limb: u64) -> u64 {
    // A half has no change of bit exactly when subtracting one from its changes borrows.
    let changes = (limb ^ limb >> 1) & 0x7FFF_FFFF_7FFF_FFFF;
    changes.wrapping_sub(0x0000_0001_0000_0001) >> 31 & 0x0000_0001_0000_0001
}

/// Returns the NH hash of the limbs, and the sum of their uniform halves.
#[inline(always)]
fn scan(limbs: impl Iterator<Item = u64>, keys: &[u64; STRIDE]) -> (u64, u64) {
    let (mut sum, mut uniform) = (0u64, 0u64);
    for (limb, key) in limbs.zip(keys) {
        let keyed = limb ^ key;
        sum = sum.wrapping_add((keyed & 0xFFFF_FFFF) * (keyed >> 32));
        uniform += uniform_halves(limb);
    }
    (sum, uniform)
}

/// Tells whether 64 bits in a row are equal, up to the number's highest set bit.
#[inline(never)]
pub(super) fn has_long_run(limbs: impl Iterator<Item = u64>) -> bool {
    let (mut run, mut fill) = (0, 0);
    limbs.into_iter().any(|limb| {
        let long = run + (limb ^ fill).trailing_zeros() >= 64 || limb == 0 || limb == u64::MAX;
        fill = ((limb as i64) >> 63) as u64;
        run = (limb ^ fill).leading_zeros();
        long
    })
}

#[inline(always)]
pub(super) fn survey(value: &BigUint) -> Survey {
    match value.iter_u64_digits().len() {
        ..=SHORT => survey_stride(value, 0),
        _ => survey_long(value),
    }
}

/// What one stride adds to a long number's digest. It is a sum, so that a stride can be replaced in
/// it, and has only the upper bits, which are all that the store keeps.
#[inline(always)]
fn stride_digest(start: usize, sum: u64, keys: &[u64; STRIDE]) -> u64 {
    let product = u128::from(sum ^ keys[0]) * u128::from(start as u64 ^ keys[1]);
    (product as u64 ^ (product >> 64) as u64) & u64::MAX << (u64::BITS - DIGEST_BITS)
}

/// What the strides that hold these limbs add to the digest of a long number.
#[multiversion(targets("x86_64+avx512f+avx512vl", "x86_64+avx2"))]
pub(super) fn digest_share(value: &BigUint, limbs: Range<usize>) -> u64 {
    let (keys, mut digest) = (&*KEYS, 0u64);
    for start in (limbs.start / STRIDE * STRIDE..limbs.end).step_by(STRIDE) {
        let sum = scan(limbs_from(value, start), keys).0;
        digest = digest.wrapping_add(stride_digest(start, sum, keys));
    }
    digest
}

#[inline(always)]
fn survey_stride(value: &BigUint, start: usize) -> Survey {
    let (keys, limbs) = (&*KEYS, limbs_from(value, start));
    // The zeros above the highest bit are no run.
    let is_half_empty = limbs.len() <= STRIDE
        && value.iter_u64_digits().next_back().is_some_and(|top| top >> 32 == 0);
    let (sum, uniform) = scan(limbs, keys);
    // Any 64 equal bits cover a whole half of a limb.
    let has_long_run = uniform != u64::from(is_half_empty) << 32
        && has_long_run(limbs_from(value, start.saturating_sub(1)).take(STRIDE + 2));
    Survey { digest: stride_digest(start, sum, keys), has_long_run }
}

#[multiversion(targets("x86_64+avx512f+avx512vl", "x86_64+avx2"))]
fn survey_long(value: &BigUint) -> Survey {
    let mut whole = survey_stride(value, 0);
    for start in (STRIDE..value.iter_u64_digits().len()).step_by(STRIDE) {
        let stride = survey_stride(value, start);
        whole.digest = whole.digest.wrapping_add(stride.digest);
        whole.has_long_run |= stride.has_long_run;
    }
    whole
}
