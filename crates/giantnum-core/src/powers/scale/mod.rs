//! Sizes of numbers of any height, as bounds that are rounded outwards.
//!
//! Arithmetic on sizes needs only a count of twos and a top, which is a `level`; an `estimate` is two of
//! them. Where the count is no word, it is taken from a named giant, the level's anchor. `rise` compares
//! the heights of two anchors, by their `place` in the one scale of `arrows`.

mod arrows;
mod estimate;
mod level;
mod place;
mod rise;

pub(super) use arrows::{SETTLED_ARROWS, inverse, top_under_tens, widened};
pub(super) use estimate::Estimate;
pub(super) use level::Level;
pub(super) use place::{Climb, Place};
pub(super) use rise::{height, may_unfold};
