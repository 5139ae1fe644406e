//! A slot: a count, a key and three words of content, in half a cache line.
//!
//! Invariant: the content is the union's field for the key's [`Kind`] while the count is above zero,
//! and `next` while it is zero.

use std::mem::{ManuallyDrop, replace, take};
use std::ptr::NonNull;
use std::sync::atomic::AtomicU32;

use num_bigint::BigUint;

use super::{Body, Draft, FEW_CELLS, Id};

/// The store keeps so many of a digest's highest bits.
pub(crate) const DIGEST_BITS: u32 = u32::BITS - KIND_BITS;
const KIND_BITS: u32 = 2;

#[derive(Clone, Copy)]
enum Kind {
    Dense,
    /// A sparse body that fits the slot, as most positions do. It needs no allocation of its own.
    Few,
    Sparse,
    Record,
}

/// The highest bits of a body's digest, then its [`Kind`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Key(u32);

impl Key {
    #[inline(always)]
    pub(super) fn of(body: Body<'_>, digest: u64) -> Self {
        let kind = match body {
            Body::Dense(_) => Kind::Dense,
            Body::Sparse(cells) if cells.len() == FEW_CELLS => Kind::Few,
            Body::Sparse(_) => Kind::Sparse,
            Body::Record(_) => Kind::Record,
        };
        Self(((digest >> (u64::BITS - DIGEST_BITS)) as u32) << KIND_BITS | kind as u32)
    }

    /// A digest that gives this key.
    #[inline]
    pub(super) fn digest(self) -> u64 {
        u64::from(self.0 >> KIND_BITS) << (u64::BITS - DIGEST_BITS)
    }

    /// hashbrown takes the bucket from the low bits and a tag from the top seven. The product gives
    /// neighbours different tags however large the table is.
    #[inline]
    pub(super) fn table_hash(self) -> u64 {
        u64::from(self.0 >> KIND_BITS).wrapping_mul(0x9E37_79B9_7F4A_7C15)
    }

    #[inline]
    fn kind(self) -> Kind {
        match self.0 % (1 << KIND_BITS) {
            0 => Kind::Dense,
            1 => Kind::Few,
            2 => Kind::Sparse,
            _ => Kind::Record,
        }
    }
}

/// It never drops what it holds: [`Remains`] does.
pub(super) union Content {
    /// The slot after this one on the free list.
    pub(super) next: Option<NonNull<Slot>>,
    dense: ManuallyDrop<BigUint>,
    few: ManuallyDrop<[Id; FEW_CELLS]>,
    boxed: ManuallyDrop<Box<[Id]>>,
}

#[repr(align(32))]
pub(super) struct Slot {
    pub(super) count: AtomicU32,
    pub(super) key: Key,
    pub(super) content: Content,
}

const _: () = assert!(size_of::<Slot>() == 32);

impl Slot {
    pub(super) fn vacant() -> Self {
        Self { count: AtomicU32::new(0), key: Key(0), content: Content { next: None } }
    }

    /// A slot with one count, which takes the draft's contents.
    #[inline(always)]
    pub(super) fn holding(draft: Draft<'_>, digest: u64) -> Self {
        let key = Key::of(draft.body(), digest);
        let moved = |cell: &mut Id| replace(cell, Id::ZERO);
        let content = match (draft, key.kind()) {
            (Draft::Dense(value), _) => Content { dense: ManuallyDrop::new(take(value)) },
            (Draft::Sparse(cells), Kind::Few) => {
                Content { few: ManuallyDrop::new(std::array::from_fn(|at| moved(&mut cells[at]))) }
            }
            (Draft::Sparse(cells) | Draft::Record(cells), _) => {
                Content { boxed: ManuallyDrop::new(cells.iter_mut().map(moved).collect()) }
            }
        };
        Self { count: AtomicU32::new(1), key, content }
    }
}

impl Content {
    /// # Safety
    /// This is the content of a live slot with that key.
    #[inline(always)]
    pub(super) unsafe fn body(&self, key: Key) -> Body<'_> {
        // SAFETY: the key names the field, by the invariant.
        unsafe {
            match key.kind() {
                Kind::Dense => Body::Dense(&self.dense),
                Kind::Few => Body::Sparse(&*self.few),
                Kind::Sparse => Body::Sparse(&self.boxed),
                Kind::Record => Body::Record(&self.boxed),
            }
        }
    }

    /// # Safety
    /// This was the content of a live slot with that key, and nothing else will read it as that.
    #[inline(always)]
    pub(super) unsafe fn into_remains(self, key: Key) -> Remains {
        // SAFETY: the key names the field, by the invariant.
        unsafe {
            match key.kind() {
                Kind::Dense => Remains::Dense(ManuallyDrop::into_inner(self.dense)),
                Kind::Few => Remains::Few(ManuallyDrop::into_inner(self.few)),
                Kind::Sparse | Kind::Record => Remains::Many(ManuallyDrop::into_inner(self.boxed)),
            }
        }
    }
}

/// What a freed node held.
pub(super) enum Remains {
    Dense(BigUint),
    Few([Id; FEW_CELLS]),
    Many(Box<[Id]>),
}
