//! The constants that stand in the logarithms of factorials and Fibonacci numbers.

use num_bigint::BigUint;

use super::{Ball, Interval, Reals};
use crate::context::Cx;
use crate::dense;
use crate::error::Result;

/// A real number whose multiples are kept exact, so that they cancel.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Constant {
    One,
    /// The natural logarithm of the golden ratio.
    LnGolden,
}

impl Reals {
    pub(crate) fn constant(&mut self, cx: &mut Cx, constant: Constant) -> Result<Ball> {
        let Constant::LnGolden = constant else { return Ok(Ball::one()) };
        let places = self.places();
        let low =
            dense::sqrt(cx, &(BigUint::from(5u8) << (2 * places)))? + (BigUint::ONE << places);
        let golden = Ball::of_interval(Interval { high: &low + 1u8, low }, -i128::from(places) - 1);
        Ok(self.ln(cx, &golden)?.expect("the golden ratio is above zero"))
    }
}
