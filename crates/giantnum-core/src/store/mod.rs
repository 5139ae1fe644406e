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

use std::sync::LazyLock;

use num_bigint::BigUint;

pub(crate) use census::Orphans;
pub use id::Id;
pub(crate) use shard::{interned_bytes, totals};

/// The keys of the unique tables and the memo, drawn once for each process.
///
/// No shard is locked before they are drawn, so this is also where the store prepares for forks.
pub(crate) static HASHER: LazyLock<ahash::RandomState> = LazyLock::new(|| {
    #[cfg(unix)]
    fork::guard();
    ahash::RandomState::new()
});

/// What a node holds.
#[derive(PartialEq, Eq)]
pub(crate) enum Body {
    /// A number with no long run.
    Dense(BigUint),
    /// Words and children, whose meaning is the kernel's.
    Sparse(Box<[Id]>),
    /// Words and children that are not a natural number, and that the kernel never sees.
    Record(Box<[Id]>),
}

impl Body {
    /// The cells, some of which may be children.
    fn children(&self) -> &[Id] {
        match self {
            Self::Dense(_) => &[],
            Self::Sparse(cells) | Self::Record(cells) => cells,
        }
    }

    fn heap_bytes(&self) -> usize {
        8 * match self {
            Self::Dense(value) => value.iter_u64_digits().len(),
            Self::Sparse(cells) | Self::Record(cells) => cells.len(),
        }
    }

    /// The bytes of the node: its slot, its table entry and what it points to.
    pub(crate) fn bytes(&self) -> usize {
        shard::NODE_BYTES + self.heap_bytes()
    }
}
