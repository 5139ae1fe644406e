//! Products: the choice between one direct call, a transform, and pieces of the longer factor.

mod pieces;
pub(super) mod transform;

use num_bigint::BigUint;

use super::{cost, direct, limbs};
use crate::context::{Budget, Instructions};
use crate::error::{Limit, Result};

/// No transform pays when a factor has fewer limbs than this.
const FEWEST_LIMBS: usize = 24;
/// A piece is at most this many times the short factor: beyond, more levels outweigh less overlap.
const PIECE_RATIO: usize = 15;
/// But it may have this many limbs, whose transform is still in the cache.
const PIECE_LIMBS: usize = 3 << 10;

/// The limbs of two equal factors from which a transform beats a direct product, as measured.
pub(super) fn transform_limbs(budget: &Budget) -> usize {
    match (transform::instructions(budget), cfg!(feature = "gmp")) {
        (Instructions::Avx512Ifma, false) => 48,
        (Instructions::Avx512Ifma, true) => 72,
        (Instructions::Avx2, false) => 80,
        (Instructions::Avx2, true) => 192,
        (Instructions::Portable, false) => 640,
        // GMP stays ahead, but beyond this it would keep a cancellation waiting.
        (Instructions::Portable, true) => 1 << 15,
    }
}

/// The bytes that a product of `bits` needs at its peak: seven times its own, and a margin.
#[inline]
pub(super) fn room(bits: u64) -> u64 {
    bits
}

/// Checks a product of `bits` against the limits.
#[inline]
pub(super) fn admit(budget: &Budget, bits: u64) -> Result<()> {
    budget.check(Limit::DenseBits, bits)?;
    budget.check(Limit::Memory, room(bits))
}

#[inline]
pub(crate) fn mul(budget: &mut Budget, a: &BigUint, b: &BigUint) -> Result<BigUint> {
    admit(budget, (a.bits() + b.bits()).saturating_sub(1))
        .map_err(|e| e.because("the product has no small form"))?;
    product(budget, a, b)
}

/// A product within other work, which has answered for its room and may pass the dense limit.
#[inline]
pub(super) fn product(budget: &mut Budget, a: &BigUint, b: &BigUint) -> Result<BigUint> {
    let (long, short) = if limbs::count(a) < limbs::count(b) { (b, a) } else { (a, b) };
    let steps = cost::mul(a.bits(), b.bits());
    if limbs::count(short) < FEWEST_LIMBS && limbs::count(long) < direct::MOST_PAIRS / FEWEST_LIMBS
    {
        budget.spend(steps)?;
        return Ok(direct::mul(a, b));
    }
    budget.foresee(steps, |budget| long_product(budget, long, short))
}

fn long_product(budget: &mut Budget, long: &BigUint, short: &BigUint) -> Result<BigUint> {
    let (n, m, threshold) = (limbs::count(long), limbs::count(short), transform_limbs(budget));
    // A direct product costs about n·m, and a transform about n + m.
    let is_direct =
        2 * m < threshold || m < threshold && n.saturating_mul(2 * m - threshold) < m * threshold;
    let piece = if is_direct {
        (direct::MOST_PAIRS / m.max(1)).max(2 * m)
    } else {
        m.saturating_mul(PIECE_RATIO).max(PIECE_LIMBS)
    };
    if n > piece {
        pieces::mul(budget, long, short, piece)
    } else if is_direct {
        budget.spend(cost::mul(long.bits(), short.bits()))?;
        Ok(direct::mul(long, short))
    } else {
        transform::mul(budget, long, short)
    }
}
