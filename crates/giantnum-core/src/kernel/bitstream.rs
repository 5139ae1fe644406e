//! Bit fields packed into IDs that are words, 63 bits to each.
//!
//! A chunk can thus be one array of IDs, some of them data and some of them children.

use smallvec::SmallVec;

use crate::store::Id;

const CELL_BITS: u32 = 63;

/// The cells of a chunk under construction.
pub(super) type Cells = SmallVec<[Id; 32]>;

fn low_bits(value: u128, width: u32) -> u64 {
    value as u64 & ((1 << width) - 1)
}

#[derive(Default)]
pub(super) struct BitWriter {
    pending: u128,
    filled: u32,
}

impl BitWriter {
    /// Appends `value`, which fits `width` bits, at most 63.
    #[inline]
    pub(super) fn put(&mut self, cells: &mut Cells, value: u64, width: u32) {
        self.pending |= u128::from(value) << self.filled;
        self.filled += width;
        if self.filled >= CELL_BITS {
            cells.push(Id::word(low_bits(self.pending, CELL_BITS)));
            self.pending >>= CELL_BITS;
            self.filled -= CELL_BITS;
        }
    }

    pub(super) fn finish(self, cells: &mut Cells) {
        if self.filled > 0 {
            cells.push(Id::word(self.pending as u64));
        }
    }
}

/// Takes bit fields from the front of the cells and children from the back.
pub(super) struct BitReader<'a> {
    cells: std::slice::Iter<'a, Id>,
    pending: u128,
    filled: u32,
}

impl<'a> BitReader<'a> {
    pub(super) fn new(cells: &'a [Id]) -> Self {
        Self { cells: cells.iter(), pending: 0, filled: 0 }
    }

    #[inline]
    pub(super) fn get(&mut self, width: u32) -> u64 {
        if self.filled < width {
            let cell = self.cells.next().and_then(Id::as_word).expect("a chunk holds its fields");
            self.pending |= u128::from(cell) << self.filled;
            self.filled += CELL_BITS;
        }
        let value = low_bits(self.pending, width);
        self.pending >>= width;
        self.filled -= width;
        value
    }

    #[inline]
    pub(super) fn child(&mut self) -> &'a Id {
        self.cells.next_back().expect("a chunk holds its children")
    }
}
