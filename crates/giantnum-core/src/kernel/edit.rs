//! Small changes to a long dense number that has one owner, in a time that does not follow its length.
//!
//! The node leaves the store, its limbs and its digest change near one place, and it is interned again.

use num_bigint::BigUint;

use super::Sign;
use super::survey::{digest_share, has_long_run};
use crate::dense::limbs_from;
use crate::store::{Draft, Id};

/// A shorter number is copied as quickly.
const LEAST_LIMBS: usize = 256;
/// A dense number has no run of two limbs, so a carry ends within this many.
const CHANGED_LIMBS: usize = 3;
/// A gap that the change opens lies within this many limbs of it.
const MARGIN: usize = 3;
/// Only through these limbs does a change reach the non-adjacent form above them.
const ALTERNATING: [u64; 2] = [0x5555_5555_5555_5555, 0xAAAA_AAAA_AAAA_AAAA];

/// A change that touches a few limbs.
#[derive(Clone, Copy, Debug)]
pub enum Edit {
    /// Adds or subtracts a word.
    Word(Sign, u64),
    /// Sets the bit at a position.
    Set(u64),
    /// Clears the bit at a position.
    Clear(u64),
}

impl Edit {
    fn first_limb(self) -> u64 {
        match self {
            Self::Word(..) => 0,
            Self::Set(position) | Self::Clear(position) => position / 64,
        }
    }

    fn apply(self, value: &mut BigUint) {
        match self {
            Self::Word(Sign::Plus, word) => *value += word,
            Self::Word(Sign::Minus, word) => *value -= word,
            Self::Set(position) => value.set_bit(position, true),
            Self::Clear(position) => value.set_bit(position, false),
        }
    }
}

/// Makes the change in place and returns true, or returns false and leaves the number as it was.
#[inline]
pub fn edit_in_place(x: &mut Id, edit: Edit) -> bool {
    let limbs = x.as_dense().map_or(0, |value| value.iter_u64_digits().len());
    limbs >= LEAST_LIMBS
        && edit.first_limb() < (limbs - CHANGED_LIMBS - MARGIN) as u64
        && edit_long(x, edit)
}

#[inline(never)]
fn edit_long(x: &mut Id, edit: Edit) -> bool {
    let Some((mut value, digest)) = x.take_sole() else { return false };
    let first = edit.first_limb() as usize;
    let (changed, low) = (first..first + CHANGED_LIMBS, first.saturating_sub(MARGIN));
    let digest = digest.wrapping_sub(digest_share(&value, changed.clone()));
    edit.apply(&mut value);
    let digest = digest.wrapping_add(digest_share(&value, changed.clone()));
    let may_split = has_long_run(limbs_from(&value, low).take(changed.end + MARGIN - low))
        || limbs_from(&value, changed.end).next().is_none_or(|limb| ALTERNATING.contains(&limb));
    *x = if may_split { value.into() } else { Id::intern(Draft::Dense(&mut value), digest) };
    true
}
