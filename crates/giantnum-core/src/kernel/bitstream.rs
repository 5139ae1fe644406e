//! Bit fields packed into IDs that are words, 63 bits to each.
//!
//! A node can thus be one array of IDs: some cells of its own, the fields, then the children in reverse.

use std::hash::{BuildHasher, Hash, Hasher};

use smallvec::SmallVec;

use crate::context::{Cx, price};
use crate::error::Result;
use crate::store::{Body, Draft, FEW_CELLS, HASHER, Id};

const CELL_BITS: u32 = 63;

#[inline(always)]
fn low_bits(value: u64, width: u32) -> u64 {
    value & ((1 << width) - 1)
}

/// A node under construction.
#[derive(Default)]
pub(super) struct BitWriter {
    cells: SmallVec<[Id; 32]>,
    children: SmallVec<[Id; 8]>,
    pending: u64,
    filled: u32,
}

impl BitWriter {
    /// Appends a whole cell, before any field.
    #[inline]
    pub(super) fn cell(&mut self, cell: Id) {
        self.cells.push(cell);
    }

    /// Appends `value`, which fits `width` bits, at most 63.
    #[inline(always)]
    pub(super) fn put(&mut self, value: u64, width: u32) {
        self.pending |= value << self.filled;
        self.filled += width;
        if self.filled >= CELL_BITS {
            self.cells.push(Id::word(low_bits(self.pending, CELL_BITS)));
            self.filled -= CELL_BITS;
            self.pending = value >> (width - self.filled);
        }
    }

    #[inline]
    pub(super) fn child(&mut self, child: Id) {
        self.children.push(child);
    }

    #[inline(always)]
    pub(super) fn intern(&mut self, cx: &mut Cx) -> Result<Id> {
        cx.spend(price::NODE)?;
        if self.filled > 0 {
            self.cells.push(Id::word(self.pending));
        }
        // The readers from the two ends never reach a cell that stands between them.
        if self.cells.len() + self.children.len() < FEW_CELLS {
            self.cells.push(Id::ZERO);
        }
        while let Some(child) = self.children.pop() {
            self.cells.push(child);
        }
        let mut hasher = HASHER.build_hasher();
        self.cells.iter().for_each(|cell| cell.hash(&mut hasher));
        cx.allocate(Body::Sparse(&self.cells).bytes() as u64)?;
        Ok(Id::intern(Draft::Sparse(&mut self.cells), hasher.finish()))
    }
}

/// Takes bit fields from the front of the cells and children from the back.
#[derive(Clone)]
pub(super) struct BitReader<'a> {
    cells: std::slice::Iter<'a, Id>,
    pending: u64,
    filled: u32,
}

impl<'a> BitReader<'a> {
    #[inline]
    pub(super) fn new(cells: &'a [Id]) -> Self {
        Self { cells: cells.iter(), pending: 0, filled: 0 }
    }

    /// Reads a field of at most 63 bits.
    #[inline(always)]
    pub(super) fn get(&mut self, width: u32) -> u64 {
        let mut value = self.pending;
        if self.filled < width {
            let cell = self.cells.next().and_then(Id::as_word).expect("a node holds its fields");
            value |= cell << self.filled;
            self.pending = cell >> (width - self.filled);
            self.filled += CELL_BITS - width;
        } else {
            self.pending >>= width;
            self.filled -= width;
        }
        low_bits(value, width)
    }

    #[inline]
    pub(super) fn child(&mut self) -> &'a Id {
        self.cells.next_back().expect("a node holds its children")
    }
}
