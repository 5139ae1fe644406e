//! A product modulo one prime that fits the cache: each factor is transformed in place, as one block.

use num_bigint::BigUint;

use super::Factors;
use super::field::{Field, LANES, Pack};
use super::plan::Plan;
use super::truncated::Extent;
use super::twiddles::Twiddles;
use crate::dense::limbs;

/// Leaves the scaled coefficients at the start of `x`. Both `x` and `y` are whole blocks.
pub(super) fn convolve<F: Field>(
    twiddles: Twiddles<'_, F>,
    plan: Plan,
    factors: Factors<'_>,
    [x, y]: [&mut [Pack]; 2],
) {
    let transform = |value: &BigUint, block: &mut [Pack]| {
        let filled = limbs::count(value).div_ceil(LANES);
        limbs::read(value, 0, block.as_flattened_mut());
        twiddles.reduce_limbs(&mut block[..filled]);
        twiddles.forward_part(block, 0, 1, Extent { filled, wanted: plan.packs });
    };
    transform(factors.first, x);
    let other = factors.second.map(|second| {
        transform(second, y);
        &*y
    });
    twiddles.multiply(&mut x[..plan.packs], other, 0);
    x[plan.packs..].fill([0; LANES]);
    twiddles.backward_part(x, 0, 1, plan.packs);
}
