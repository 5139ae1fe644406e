//! The half-gcd, in Möller's form: the steps that suit the upper bits of a pair suit the whole.
//!
//! Let the `n` bits above `cut` be reduced to values of at least `2^s`, where `s > n/2`. The entries
//! of their matrix are then below `2^(s-1)`, so the same steps leave the whole values above
//! `2^(cut + s - 1)`. No step is ever taken back. The cost is a few products on each of `log n` levels.

use num_bigint::BigUint;

use super::lehmer;
use super::pair::Pair;
use crate::context::Budget;
use crate::error::Result;

/// Up to this length, Lehmer's quadratic method is the faster, as measured.
pub(in crate::dense) const LEHMER_BITS: u64 = 64 * 192;
/// A pair may be left this far above its floor, since the last few bits cost a pass of their own.
const SLACK_BITS: u64 = 64;

/// Takes steps that leave both values at least `2^floor`, which is over half of their length.
pub(super) fn reduce(budget: &mut Budget, pair: &mut Pair, floor: u64) -> Result<()> {
    let stride = pair.bits().saturating_sub(floor);
    while pair.least_bits() > floor && pair.bits() > floor + SLACK_BITS {
        let has_moved = if pair.bits() <= LEHMER_BITS {
            lehmer::reduce(budget, pair, floor)?
        } else {
            // The first head goes half of the way, and the second as a rule the rest.
            let whole_way = 2 * (pair.bits() - floor);
            let length = if whole_way <= stride + stride / 2 { whole_way } else { stride };
            let cut = pair.bits() - length;
            let mut head = pair.head(cut);
            reduce(budget, &mut head, length / 2 + 1)?;
            pair.follow(budget, head, cut)?
        };
        // The upper bits do not settle a long quotient.
        if !has_moved && !pair.divide(budget, &(BigUint::ONE << floor))? {
            break;
        }
    }
    Ok(())
}
