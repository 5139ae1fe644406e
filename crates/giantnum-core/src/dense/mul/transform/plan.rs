//! The shape of a transform, which depends only on the length of the product.

use super::field::LANES;
use super::prime::MOST_LEVELS;

/// Up to this many packs, the transforms of both factors fit the second-level cache together.
pub(super) const CACHED_PACKS: usize = 1 << 12;
/// A length is rounded up to whole rows, so with this many in the block it grows by under 1/16.
const FEWEST_ROWS: usize = 32;
/// A shorter row would not fill one pass of two levels.
const SHORTEST_ROW: usize = 4;

/// Lengths in packs.
#[derive(Clone, Copy)]
pub(super) struct Plan {
    /// The whole block, a power of two.
    pub(super) block: usize,
    /// One row of the block, a power of two.
    pub(super) row: usize,
    /// The rows that are computed, together.
    pub(super) packs: usize,
}

impl Plan {
    pub(super) fn new(product_limbs: usize) -> Self {
        let least = product_limbs.div_ceil(LANES);
        let block = least.next_power_of_two().max(SHORTEST_ROW);
        assert!(block.ilog2() as usize <= MOST_LEVELS, "no memory holds such factors");
        // A strip has 16 columns, so this makes it about as large as a row.
        let rows = (block / 16).isqrt().next_power_of_two().max(FEWEST_ROWS);
        let row = (block / rows).max(SHORTEST_ROW);
        Self { block, row, packs: least.next_multiple_of(row) }
    }

    pub(super) fn is_cached(self) -> bool {
        self.block <= CACHED_PACKS
    }

    /// The room in which one factor is transformed.
    pub(super) fn span(self) -> usize {
        if self.is_cached() { self.block } else { self.packs }
    }
}
