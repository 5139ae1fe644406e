//! What the engine's small steps count against the work limit, each unit about a nanosecond.
//!
//! They only have to keep the count near the clock. The estimates that choose between methods are
//! in `dense::cost`.

/// Unpacking or packing one term of a node.
pub(crate) const PACKED_TERM: u64 = 10;
/// Taking one term through a reader, a writer or a sum.
pub(crate) const TERM: u64 = 15;
/// One look-up in the memo.
pub(crate) const LOOK_UP: u64 = 20;
/// One level of a comparison.
pub(crate) const LEVEL: u64 = 40;
/// Allocating one short `BigUint`.
pub(crate) const DENSE_VALUE: u64 = 40;
/// Hashing and interning one node.
pub(crate) const NODE: u64 = 80;
/// A few operations on short `BigUint`s.
pub(crate) const SHORT_ARITHMETIC: u64 = 100;
/// Passing a subtree on, whose node is seldom in the cache.
pub(crate) const SUBTREE: u64 = 40;
