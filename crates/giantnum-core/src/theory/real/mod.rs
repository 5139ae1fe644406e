//! Real numbers as bounds that surely hold the true value.

mod ball;
mod constants;
mod fixed;
mod stirling;

pub(crate) use ball::{Ball, Reals};
pub(crate) use constants::Constant;
pub(crate) use fixed::{Interval, Round, exp, ln2_and_ln10, steps};
