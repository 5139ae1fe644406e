//! The process-wide store of nodes.
//!
//! Invariant: a slot is in its shard's table exactly while its count is above zero. The count goes
//! from one to zero only under the shard's lock, and a look-up raises it under the same lock.

mod census;
#[cfg(unix)]
#[allow(unsafe_code)]
mod fork;
#[allow(unsafe_code)]
mod id;
#[allow(unsafe_code)]
mod shard;
#[allow(unsafe_code)]
mod slot;

use std::sync::LazyLock;

use num_bigint::BigUint;

pub(crate) use census::Orphans;
pub use id::Id;
pub(crate) use shard::{interned_bytes, totals};
pub(crate) use slot::DIGEST_BITS;

/// The keys of the unique tables and the memo, drawn once for each process.
///
/// No shard is locked before they are drawn, so this is also where the store prepares for forks.
pub(crate) static HASHER: LazyLock<ahash::RandomState> = LazyLock::new(|| {
    #[cfg(unix)]
    fork::guard();
    ahash::RandomState::new()
});

/// A sparse body of just so many cells is kept inside its slot.
pub(crate) const FEW_CELLS: usize = 3;

/// What a node holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Body<'a> {
    /// A number with no long run.
    Dense(&'a BigUint),
    /// Words and children, whose meaning is the kernel's.
    Sparse(&'a [Id]),
    /// Words and children that are not a natural number, and that the kernel never sees.
    Record(&'a [Id]),
}

/// A body to intern. It is emptied if it makes a new node.
pub(crate) enum Draft<'a> {
    Dense(&'a mut BigUint),
    Sparse(&'a mut [Id]),
    Record(&'a mut [Id]),
}

impl Draft<'_> {
    #[inline(always)]
    fn body(&self) -> Body<'_> {
        match self {
            Self::Dense(value) => Body::Dense(value),
            Self::Sparse(cells) => Body::Sparse(cells),
            Self::Record(cells) => Body::Record(cells),
        }
    }
}

impl<'a> Body<'a> {
    /// The cells, some of which may be children.
    fn children(self) -> &'a [Id] {
        match self {
            Self::Dense(_) => &[],
            Self::Sparse(cells) | Self::Record(cells) => cells,
        }
    }

    #[inline(always)]
    fn heap_bytes(self) -> usize {
        8 * match self {
            Self::Dense(value) => value.iter_u64_digits().len(),
            Self::Sparse(cells) if cells.len() == FEW_CELLS => 0,
            Self::Sparse(cells) | Self::Record(cells) => cells.len(),
        }
    }

    /// The bytes of the node: its slot, its table entry and what it points to.
    #[inline(always)]
    pub(crate) fn bytes(self) -> usize {
        shard::NODE_BYTES + self.heap_bytes()
    }
}
