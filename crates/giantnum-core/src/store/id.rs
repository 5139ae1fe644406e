//! The handle: one word that is a value or a counted pointer to a slot.
//!
//! | low bits | the rest | value |
//! |---|---|---|
//! | `1` | 63 bits | those bits |
//! | `1hhh0` | 59 bits | 2^2^…^bits, with `h` twos, `h` ≥ 1 |
//! | `0hhh0` | a slot's address | 2^2^…^node, with `h` twos |
//!
//! Invariant: an `Id` that holds an address owns one count of that slot.

use std::fmt;
use std::ptr::NonNull;

use num_bigint::BigUint;
use smallvec::SmallVec;

use super::slot::{Remains, Slot};
use super::{Body, Draft, shard};

const WORD_TAG: u64 = 0b00001;
const ONE_TWO: u64 = 0b00010;
const TWOS: u64 = 0b01110;
const INLINE_BASE: u64 = 0b10000;
const TAG_BITS: u32 = 5;

const _: () = assert!(align_of::<Slot>() == 1 << TAG_BITS);

/// A natural number in the store. One value has one `Id`, so `==`, `Hash` and `clone` are O(1).
///
/// ```
/// # use giantnum_core::Id;
/// let power = Id::from(100u64).exp2()?;
/// assert_eq!(power, Id::from(1u128 << 100));
/// # Ok::<(), giantnum_core::Error>(())
/// ```
#[derive(PartialEq, Eq, Hash)]
pub struct Id(u64);

impl Id {
    /// Zero.
    pub const ZERO: Self = Self::word(0);
    /// One.
    pub const ONE: Self = Self::word(1);

    /// Values below this are kept in the ID itself.
    pub(crate) const WORD_END: u64 = 1 << 63;

    #[inline]
    pub(crate) const fn word(value: u64) -> Self {
        debug_assert!(value < Self::WORD_END);
        Self(value << 1 | WORD_TAG)
    }

    #[inline]
    pub(crate) fn as_word(&self) -> Option<u64> {
        (self.0 & WORD_TAG != 0).then_some(self.0 >> 1)
    }

    /// Returns the one node with this body. `digest` must be a function of the body.
    #[inline(always)]
    pub(crate) fn intern(draft: Draft<'_>, digest: u64) -> Self {
        Self(shard::intern(draft, digest).as_ptr().expose_provenance() as u64)
    }

    /// Returns a record with this digest that passes the test, which must not drop any ID.
    #[inline]
    pub(crate) fn find_record(digest: u64, is_wanted: impl Fn(&[Self]) -> bool) -> Option<Self> {
        let slot = shard::find_record(digest, |body| is_wanted(body.children()))?;
        Some(Self(slot.as_ptr().expose_provenance() as u64))
    }

    #[inline]
    pub(super) fn slot(&self) -> Option<NonNull<Slot>> {
        if self.0 & (WORD_TAG | INLINE_BASE) != 0 {
            return None;
        }
        NonNull::new(std::ptr::with_exposed_provenance_mut((self.0 & !TWOS) as usize))
    }

    /// The node that this ID keeps alive: its own, or the one under its twos.
    #[inline(always)]
    pub(crate) fn body(&self) -> Option<Body<'_>> {
        // SAFETY: `self` owns a count of the slot, and outlives the borrow.
        self.slot().map(|slot| unsafe { shard::body(slot) })
    }

    /// How many handles its node has at this moment, or zero if it has none.
    #[inline]
    pub(super) fn holders(&self) -> u32 {
        // SAFETY: `self` owns a count of the slot.
        self.slot().map_or(0, |slot| unsafe { shard::holders(slot) })
    }

    #[inline]
    pub(crate) fn as_record(&self) -> Option<&[Self]> {
        match self.body() {
            Some(Body::Record(cells)) => Some(cells),
            _ => None,
        }
    }

    #[inline]
    pub(crate) fn as_natural(&self) -> Option<&Self> {
        self.as_record().is_none().then_some(self)
    }

    /// A key that orders IDs in no meaningful way, while they are alive.
    #[inline]
    pub(crate) fn address(&self) -> u64 {
        self.0
    }

    /// For an ID that is not a word: its twos, and their base if that is not a node.
    #[inline]
    pub(crate) fn tower(&self) -> (u64, Option<u64>) {
        ((self.0 & TWOS) / ONE_TWO, (self.0 & INLINE_BASE != 0).then_some(self.0 >> TAG_BITS))
    }

    /// Returns `2^self` if it needs no node of its own.
    #[inline]
    pub(crate) fn raised(&self) -> Option<Self> {
        match self.as_word() {
            Some(exponent @ ..63) => Some(Self::word(1 << exponent)),
            Some(exponent) => (exponent.leading_zeros() >= TAG_BITS)
                .then(|| Self(exponent << TAG_BITS | INLINE_BASE | ONE_TWO)),
            None if self.0 & TWOS == TWOS => None,
            None => {
                let mut power = self.clone();
                power.0 += ONE_TWO;
                Some(power)
            }
        }
    }

    /// Returns the exponent of an ID that has twos.
    #[inline]
    pub(crate) fn lowered(&self) -> Self {
        assert!(self.0 & WORD_TAG == 0 && self.0 & TWOS != 0);
        if let (1, Some(base)) = self.tower() {
            return Self::word(base);
        }
        let mut exponent = self.clone();
        exponent.0 -= ONE_TWO;
        exponent
    }

    /// If this is the only handle of a dense node: frees the node, leaves zero here, and returns its
    /// value and a digest that interns that in the same place.
    pub(crate) fn take_sole(&mut self) -> Option<(BigUint, u64)> {
        let slot = self.slot().filter(|_| self.0 & TWOS == 0)?;
        let Some(Body::Dense(_)) = self.body() else { return None };
        // SAFETY: `self` owns a count, and stops being a handle if that is given up.
        let (remains, digest) = unsafe { shard::take_sole(slot) }?;
        std::mem::forget(std::mem::replace(self, Self::ZERO));
        let Remains::Dense(value) = remains else { unreachable!("a node keeps its kind") };
        Some((value, digest))
    }

    /// Gives up this handle, or returns its slot with its count if that seems to be the last.
    #[inline(always)]
    fn into_last(self) -> Option<NonNull<Slot>> {
        let slot = std::mem::ManuallyDrop::new(self).slot()?;
        // SAFETY: `self` owned a count, and is not dropped or used again.
        (!unsafe { shard::release_shared(slot) }).then_some(slot)
    }
}

/// Gives up a count, and frees all that only it reached. No lock is held, and the stack does not grow.
///
/// # Safety
/// The caller owns a count of the slot, and does not use it again.
#[inline(never)]
unsafe fn free(slot: NonNull<Slot>) {
    let (mut next, mut pending) = (Some(slot), SmallVec::<[_; 8]>::new());
    while let Some(slot) = next {
        // SAFETY: each of these slots came with a count.
        match unsafe { shard::release(slot) } {
            Some(Remains::Few(cells)) => {
                cells.into_iter().filter_map(Id::into_last).for_each(|last| pending.push(last));
            }
            Some(Remains::Many(cells)) => {
                cells.into_iter().filter_map(Id::into_last).for_each(|last| pending.push(last));
            }
            Some(Remains::Dense(value)) => drop(value),
            None => {}
        }
        next = pending.pop();
    }
}

impl Clone for Id {
    #[inline]
    fn clone(&self) -> Self {
        if let Some(slot) = self.slot() {
            // SAFETY: `self` owns a count of the slot.
            unsafe { shard::retain(slot) };
        }
        Self(self.0)
    }
}

impl Drop for Id {
    #[inline]
    fn drop(&mut self) {
        #[inline(never)]
        fn drop_node(raw: u64) {
            if let Some(slot) = Id(raw).into_last() {
                // SAFETY: the slot comes with the count of the handle that is being dropped.
                unsafe { free(slot) };
            }
        }
        if self.0 & (WORD_TAG | INLINE_BASE) == 0 {
            drop_node(self.0);
        }
    }
}

impl fmt::Debug for Id {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.as_word() {
            Some(value) => write!(f, "Id({value})"),
            None => write!(f, "Id(#{:x})", self.0),
        }
    }
}
