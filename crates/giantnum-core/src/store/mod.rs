//! The process-wide store of nodes. All the `unsafe` code of the project is in `id` and `shard`.
//!
//! Invariant: a slot is in its shard's table exactly while its count is above zero. The count goes
//! from one to zero only under the shard's lock, and a look-up raises it under the same lock.

mod census;
#[allow(unsafe_code)]
mod id;
#[allow(unsafe_code)]
mod shard;

use std::sync::LazyLock;

use num_bigint::BigUint;

pub(crate) use census::Census;
pub use id::Id;
pub(crate) use id::Shape;

/// The keys of the unique tables and the memo, drawn once for each process.
pub(crate) static HASHER: LazyLock<ahash::RandomState> = LazyLock::new(ahash::RandomState::new);

/// What a node holds.
#[derive(PartialEq, Eq)]
pub(crate) enum Body {
    /// A number with no long run.
    Dense(BigUint),
    /// A chunk of terms, laid out by `repr::chunk`.
    Sparse(Box<[Id]>),
}

impl Body {
    fn heap_bytes(&self) -> usize {
        8 * match self {
            Self::Dense(value) => value.iter_u64_digits().len(),
            Self::Sparse(cells) => cells.len(),
        }
    }

    /// The bytes of the node: its slot, its table entry and what it points to.
    pub(crate) fn bytes(&self) -> usize {
        shard::NODE_BYTES + self.heap_bytes()
    }
}

/// Figures on the store and the memo, from [`stats`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Stats {
    /// Nodes that a handle or a cache entry reaches, in all threads.
    pub live_nodes: usize,
    /// Heap bytes of the arenas, the unique tables and the nodes' contents.
    pub bytes: usize,
    /// Look-ups that the memo answered, in all threads since the process began.
    pub memo_hits: u64,
    /// Look-ups that it could not answer.
    pub memo_misses: u64,
    /// Bytes of this thread's memo, with the nodes that it keeps alive.
    pub memo_bytes: usize,
}

/// Returns figures on the store and the memo.
///
/// Takes each shard's lock once, whatever the number of nodes.
///
/// ```
/// let kept = giantnum::Nat::from(u128::MAX);
/// assert!(giantnum::stats().live_nodes >= 1);
/// ```
pub fn stats() -> Stats {
    let (live_nodes, bytes) = shard::totals();
    let (memo_hits, memo_misses, memo_bytes) = crate::context::counters();
    Stats { live_nodes, bytes, memo_hits, memo_misses, memo_bytes }
}
