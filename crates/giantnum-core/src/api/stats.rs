//! Figures on the store and the memo together.

use crate::{context, store};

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
    /// Bytes of this thread's memo, with the nodes that it alone keeps alive.
    pub memo_bytes: usize,
}

/// Returns figures on the store and the memo.
///
/// Takes each shard's lock once, and weighs this thread's memo, at the cost of its entries.
///
/// ```
/// let kept = giantnum::Nat::from(u128::MAX);
/// assert!(giantnum::stats().live_nodes >= 1);
/// ```
pub fn stats() -> Stats {
    let (memo_hits, memo_misses, memo_bytes) = context::counters();
    let (live_nodes, bytes) = store::totals();
    Stats { live_nodes, bytes, memo_hits, memo_misses, memo_bytes }
}
