//! The only ways from a floor to one above it.
//!
//! Exponents, heights and counts are numbers again, so each floor asks these questions of a number's
//! parts. Every such call is about something a level further down, which is why it ends.

pub(super) use super::arithmetic::expand_parts;
pub(super) use super::form::{Expr, Giant, add, sub};
pub(super) use super::kinds::{arrows, kind_of, length_of};
pub(super) use super::order::{clip, compare, estimate};
