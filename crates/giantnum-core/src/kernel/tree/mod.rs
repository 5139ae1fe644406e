//! The tree that holds all the terms of a long number but its lowest few.
//!
//! The terms are cut into leaves from the top, the leaves into branches, and so on until one node is
//! left. A cut follows from the steps and coefficients since the cut above, so the tree is a function
//! of the value, and after a change the cuts soon fall where they fell before. Two numbers that agree
//! on a stretch share its nodes, wherever the stretch lies and whatever its sign.
//!
//! A node holds the steps between its items, so a shift moves it for nothing. That fails where the
//! steps climb through powers of other long numbers, as in x ← 2^x + x: the positions are in the store
//! already, and each sum of steps would be a new long number with steps of its own. Such a node is *pinned*. It
//! holds its positions as they are, and a shift rewrites it.

mod batches;
mod build;
mod cut;
mod gaps;
mod leaf;
mod node;
mod pieces;
mod rows;
mod subtree;
mod summands;

pub(super) use batches::{Batch, join};
pub(super) use build::build;
pub(super) use gaps::Gaps;
use node::Node;
pub(super) use pieces::Pieces;
pub(crate) use subtree::Subtree;
pub(crate) use summands::{Factor, Origin, Section, Summand};
