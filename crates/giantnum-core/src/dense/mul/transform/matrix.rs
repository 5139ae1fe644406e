//! A product modulo one prime that does not fit the cache, in three passes over memory.
//!
//! The block is a matrix. The upper levels mix only the packs of a column, so they are done on a
//! narrow strip of columns at a time, in a buffer. The lower levels, the products and their way back
//! stay within a row. Only the rows that are wanted are ever stored. Strips and rows are the jobs
//! that threads share, and between which the limits are polled.

use num_bigint::BigUint;

use super::Factors;
use super::field::{Field, LANES, Pack};
use super::plan::Plan;
use super::room::Room;
use super::truncated::Extent;
use super::twiddles::Twiddles;
use crate::dense::limbs;
use crate::dense::team::Team;
use crate::error::Result;

/// The columns of a strip: a kibibyte of each row, which is enough for the prefetcher to follow.
const STRIP: usize = 16;

/// The columns forward, the rows, and the columns backward.
pub(super) const PASSES: usize = 3;

/// Leaves the scaled coefficients in `x`. For a square, `y` is empty.
pub(super) fn convolve<F: Field>(
    team: &mut Team<'_>,
    twiddles: Twiddles<'_, F>,
    plan: Plan,
    factors: Factors<'_>,
    [x, y]: [&mut [Pack]; 2],
) -> Result<()> {
    let (rows, wanted) = (plan.block / plan.row, plan.packs / plan.row * STRIP);
    let buffer = || Room::new(rows * STRIP);
    let forward = |value: &BigUint, strip: &mut [Pack], index: usize| {
        let filled = limbs::count(value).div_ceil(plan.row * LANES) * STRIP;
        for (row, piece) in strip.chunks_mut(STRIP).enumerate() {
            limbs::read(value, (row * plan.row + index * STRIP) * LANES, piece.as_flattened_mut());
        }
        twiddles.reduce_limbs(&mut strip[..filled]);
        twiddles.forward_part(strip, 0, STRIP, Extent { filled, wanted });
    };
    team.share(strips(x, plan).zip(strips(y, plan)), buffer, |buffer, index, (xs, ys)| {
        for (factor, pieces) in [(Some(factors.first), xs), (factors.second, ys)] {
            if let Some(factor) = factor {
                forward(factor, buffer.packs(), index);
                put_back(buffer.packs(), pieces);
            }
        }
    })?;

    let mut others = y.chunks_mut(plan.row);
    let pairs = x.chunks_mut(plan.row).map(|row| (row, others.next()));
    team.share(
        pairs,
        || (),
        |(), index, (row, mut other)| {
            twiddles.forward(row, index, 1);
            if let Some(other) = &mut other {
                twiddles.forward(other, index, 1);
            }
            twiddles.multiply(row, other.as_deref(), index * plan.row);
            twiddles.backward(row, index, 1);
        },
    )?;

    team.share(strips(x, plan), buffer, |buffer, _, pieces| {
        let strip = buffer.packs();
        for (place, piece) in strip.chunks_mut(STRIP).zip(&pieces) {
            place.copy_from_slice(piece);
        }
        strip[wanted..].fill([0; LANES]);
        twiddles.backward_part(strip, 0, STRIP, wanted);
        put_back(strip, pieces);
    })
}

/// Each strip, as its piece of each row.
fn strips(matrix: &mut [Pack], plan: Plan) -> impl ExactSizeIterator<Item = Vec<&mut [Pack]>> {
    let mut rows: Vec<_> = matrix.chunks_mut(plan.row).map(|row| row.chunks_mut(STRIP)).collect();
    (0..plan.row / STRIP).map(move |_| rows.iter_mut().filter_map(Iterator::next).collect())
}

fn put_back(strip: &[Pack], pieces: Vec<&mut [Pack]>) {
    for (piece, done) in pieces.into_iter().zip(strip.chunks(STRIP)) {
        piece.copy_from_slice(done);
    }
}
