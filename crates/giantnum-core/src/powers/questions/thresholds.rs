//! A value's place among fixed thresholds `2^2^…^top`, which does not depend on its form.
//!
//! The estimate gives the place, unless its bounds lie on both sides of a threshold. Then that is built,
//! and compared. So the thresholds lie where few numbers of interest are near.

use num_bigint::BigUint;
use num_traits::FromPrimitive;

use crate::context::Cx;
use crate::error::Result;
use crate::kernel::shift::exp2;
use crate::powers::form::Expr;
use crate::powers::order::{compare, estimate, tight_estimate};
use crate::powers::scale::{Estimate, Level};
use crate::powers::undecided;
use crate::store::Id;

/// No threshold with more twos is built.
pub(super) const MOST_TWOS: i64 = 1 << 21;

/// The tops of the coarse thresholds are 3 × 2^these.
const STEPS: [u64; 7] = [10, 21, 45, 89, 177, 353, 707];
/// The fine thresholds have a top of `k + log2(3/2)` for each of these `k`.
const EACH_INTEGER: std::ops::Range<i64> = 1000..1 << 20;
/// Above those, their tops are the floats whose bits end in this, to this many places.
const FLOAT_ENDING: (u64, u32) = (5 << 32, 36);
/// Over a rounding of a top among [`EACH_INTEGER`].
const TOP_SLACK: f64 = 1e-8;

#[derive(Clone, Copy)]
pub(super) enum Thresholds {
    /// So few that no estimate is likely to straddle one, for numbers of any height.
    Coarse,
    /// These tell apart numbers of one height whose tops differ by a part in 2^16.
    Fine,
}

/// How many floats with the ending are not above `top`.
const fn floats_up_to(top: f64) -> i64 {
    ((top.to_bits() - FLOAT_ENDING.0) >> FLOAT_ENDING.1) as i64 + 1
}

const INTEGERS: i64 = EACH_INTEGER.end - EACH_INTEGER.start;
const UNUSED_FLOATS: i64 = floats_up_to(EACH_INTEGER.end as f64);

impl Thresholds {
    /// How many there are at each count of twos.
    pub(super) fn count(self) -> i64 {
        self.passed(Level::TOP_END, 0.0)
    }

    /// How many of those are not above this top, which may be moved by the `slack`.
    fn passed(self, top: f64, slack: f64) -> i64 {
        match self {
            Self::Coarse => {
                STEPS.iter().filter(|&&step| 3.0 * 2f64.powi(step as i32) <= top).count() as i64
            }
            Self::Fine if top < EACH_INTEGER.end as f64 => {
                (top - 1.5f64.log2() + slack).floor() as i64 - EACH_INTEGER.start + 1
            }
            Self::Fine => INTEGERS + floats_up_to(top) - UNUSED_FLOATS,
        }
    }

    /// The threshold that is the last of this many.
    fn build(self, cx: &mut Cx, rung: i64) -> Result<Expr> {
        let (twos, index) = ((rung - 1) / self.count() + 1, (rung - 1) % self.count());
        let (twos, top) = match self {
            Self::Coarse => (twos, BigUint::from(3u8) << STEPS[index as usize]),
            Self::Fine if index < INTEGERS => {
                (twos - 1, BigUint::from(3u8) << (EACH_INTEGER.start + index - 1))
            }
            Self::Fine => {
                let leading = (index - INTEGERS + UNUSED_FLOATS) as u64;
                let top = f64::from_bits(leading << FLOAT_ENDING.1 | FLOAT_ENDING.0);
                (twos, BigUint::from_f64(top).expect("a top is finite"))
            }
        };
        Ok((0..twos).try_fold(Id::from(top), |top, _| exp2(cx, &top))?.into())
    }

    /// Bounds on how many thresholds are not above a value, less those that its anchor stands for.
    fn rungs(self, Estimate { low, high }: &Estimate) -> (i64, i64) {
        let rung = |level: &Level, slack| match level.as_float().is_none() && level.exceeds(0.0) {
            true => (level.twos - 1)
                .saturating_mul(self.count())
                .saturating_add(self.passed(level.top, slack)),
            false => 0,
        };
        (rung(low, -TOP_SLACK), rung(high, TOP_SLACK))
    }

    /// How many thresholds are not above a value above zero, and the anchor that they are counted from.
    pub(super) fn place(self, cx: &mut Cx, x: &Expr) -> Result<(i64, Expr)> {
        let mut size = estimate(cx, x)?;
        let (mut low, mut high) = self.rungs(&size);
        if size.low.anchor != size.high.anchor || low != high {
            size = tight_estimate(cx, x)?;
            (low, high) = self.rungs(&size);
        }
        let anchor = &size.high.anchor;
        let can_be_built = anchor.is_zero() && size.high.twos <= MOST_TWOS;
        if size.low.anchor != *anchor || size.high.is_unbounded() || low != high && !can_be_built {
            return Err(undecided("the height of this number"));
        }
        while low < high {
            let middle = low.midpoint(high + 1);
            let threshold = self.build(cx, middle)?;
            (low, high) = if compare(cx, x, &threshold)?.is_ge() {
                (middle, high)
            } else {
                (low, middle - 1)
            };
        }
        Ok((low, size.high.anchor))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::powers::sub;

    #[test]
    fn each_threshold_is_the_least_value_in_its_place() -> Result<()> {
        let cx = &mut Cx::start();
        for thresholds in [Thresholds::Coarse, Thresholds::Fine] {
            let count = thresholds.count();
            let edges = [
                1,
                2,
                3,
                INTEGERS - 1,
                INTEGERS,
                INTEGERS + 1,
                INTEGERS + 2,
                count / 2,
                count - 1,
                count,
            ];
            for rung in edges.map(|index| 3 * count + index.min(count)) {
                let threshold = thresholds.build(cx, rung)?;
                let below = sub(cx, &threshold, &Expr::ONE)?;
                assert_eq!(thresholds.place(cx, &threshold)?.0, rung);
                assert_eq!(thresholds.place(cx, &below)?.0, rung - 1);
            }
        }
        Ok(())
    }
}
