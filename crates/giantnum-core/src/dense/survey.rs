//! One pass over a dense number, for its hash and for any sign of a long run.
//!
//! Every dense result takes this pass, so it has to cost about as much as an addition. Its loop
//! has no branch and no chain of multiplications, which lets the compiler use vector instructions.

use std::sync::LazyLock;

use num_bigint::BigUint;

use crate::store::HASHER;

/// Limbs are taken this many at a time, each with its own key.
const STRIDE: usize = 128;

static KEYS: LazyLock<[u64; STRIDE]> =
    LazyLock::new(|| std::array::from_fn(|index| HASHER.hash_one(index)));

pub(crate) struct Survey {
    pub(crate) digest: u64,
    /// False only if no 64 bits in a row are equal.
    pub(crate) has_long_run: bool,
}

/// Returns the NH hash of the limbs, and whether an aligned half-word is all zeros or all ones.
#[inline(always)]
fn scan(limbs: impl Iterator<Item = u64>, keys: &[u64; STRIDE]) -> (u64, bool) {
    let (mut sum, mut uniform) = (0u64, 0u64);
    for (limb, key) in limbs.zip(keys) {
        let keyed = limb ^ key;
        sum = sum.wrapping_add((keyed & 0xFFFF_FFFF) * (keyed >> 32));
        // A half-word has no change of bit exactly when subtracting one from its changes borrows.
        let changes = (limb ^ limb >> 1) & 0x7FFF_FFFF_7FFF_FFFF;
        uniform |= changes.wrapping_sub(0x0000_0001_0000_0001);
    }
    (sum, uniform & 0x8000_0000_8000_0000 != 0)
}

/// Tells whether 64 bits in a row are equal, up to the number's highest set bit.
fn has_long_run(limbs: impl Iterator<Item = u64>) -> bool {
    let (mut run, mut fill) = (0, 0);
    limbs.into_iter().any(|limb| {
        let long = run + (limb ^ fill).trailing_zeros() >= 64 || limb == 0 || limb == u64::MAX;
        fill = ((limb as i64) >> 63) as u64;
        run = (limb ^ fill).leading_zeros();
        long
    })
}

#[inline]
pub(crate) fn survey(value: &BigUint) -> Survey {
    let len = value.iter_u64_digits().len();
    let from = |start: usize| {
        let mut limbs = value.iter_u64_digits();
        if start > 0 {
            limbs.nth(start - 1);
        }
        limbs
    };
    let keys = &*KEYS;
    let mut survey = Survey { digest: len as u64, has_long_run: false };
    // The top limb is left to the exact test, as its leading zeros are no run.
    let below_top = len.saturating_sub(1);
    for start in (0..below_top).step_by(STRIDE) {
        let mut limbs = from(start);
        limbs.next_back();
        let (sum, suspect) = scan(limbs, keys);
        survey.digest = HASHER.hash_one((survey.digest, sum));
        if suspect && !survey.has_long_run {
            survey.has_long_run = has_long_run(from(start.saturating_sub(1)).take(STRIDE + 2));
        }
    }
    survey.has_long_run |= has_long_run(from(len.saturating_sub(2)));
    survey.digest = HASHER.hash_one((survey.digest, from(below_top).next().unwrap_or(0)));
    survey
}
