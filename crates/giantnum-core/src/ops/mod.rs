//! Products, quotients, powers, roots and the bitwise operations. They see terms, never a node.
//!
//! In a folder, `mod.rs` chooses among the methods, and each method has its file.

pub(crate) mod bitwise;
pub(crate) mod buckets;
pub(crate) mod div;
mod leading;
pub(crate) mod mul;
pub(crate) mod pow;
pub(crate) mod radix;
pub(crate) mod root;
