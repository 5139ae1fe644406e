//! The layout of leaves and branches.
//!
//! The cells are a header and the place of the highest NAF digit. A leaf goes on with its terms' fields.
//! A branch goes on with its children's signs, then a place and a child for each. Places are steps, of
//! which the first is zero, unless the node is pinned. A node's highest term is positive.

use super::cut::Mark;
use crate::kernel::Sign;
use crate::kernel::bitstream::{BitReader, BitWriter};
use crate::kernel::chunk::COUNT_BITS;
use crate::kernel::fields::Fields;
use crate::store::{Body, Id};

const CLOSED: u64 = 1 << COUNT_BITS;
const PINNED: u64 = CLOSED << 1;
const FULL_LENGTH: u64 = CLOSED << 2;
const LEVEL_SHIFT: u32 = COUNT_BITS + 3;
const MARK_SHIFT: u32 = LEVEL_SHIFT + 5;
const TERMS_SHIFT: u32 = MARK_SHIFT + Mark::BITS;

/// A header counts fewer terms than this. Only a number that repeats itself could have more.
pub(super) const TERMS_END: u64 = 1 << (63 - TERMS_SHIFT);

#[derive(Clone, Copy)]
pub(in crate::kernel) struct Header {
    pub(in crate::kernel) terms: u64,
    /// Zero for a leaf.
    pub(in crate::kernel) level: usize,
    /// Whether the highest NAF digit is also the highest binary digit.
    pub(in crate::kernel) full_length: bool,
    /// Whether it ends at a cut on every level, and so is the same whatever lies below it.
    pub(super) closed: bool,
    pub(super) pinned: bool,
    pub(super) mark: Mark,
}

impl Header {
    /// Begins a node.
    pub(super) fn write(self, top: Id) -> BitWriter {
        let flag = |is_set, bit| if is_set { bit } else { 0 };
        let mut node = BitWriter::default();
        node.cell(Id::word(
            self.terms << TERMS_SHIFT
                | self.mark.to_bits() << MARK_SHIFT
                | (self.level as u64) << LEVEL_SHIFT
                | flag(self.full_length, FULL_LENGTH)
                | flag(self.pinned, PINNED)
                | flag(self.closed, CLOSED),
        ));
        node.cell(top);
        node
    }
}

#[derive(Clone, Copy)]
pub(in crate::kernel) struct Node<'a> {
    cells: &'a [Id],
}

/// One item of a branch.
#[derive(Clone, Copy)]
pub(super) struct Child<'a> {
    pub(super) place: &'a Id,
    pub(super) sign: Sign,
    pub(super) id: &'a Id,
}

impl<'a> Node<'a> {
    #[inline]
    pub(in crate::kernel) fn of(id: &'a Id) -> Self {
        let Some(Body::Sparse(cells)) = id.body() else { unreachable!("a tree is made of nodes") };
        Self { cells }
    }

    #[inline]
    pub(in crate::kernel) fn header(self) -> Header {
        let bits = self.cells[0].as_word().unwrap_or(0);
        Header {
            terms: bits >> TERMS_SHIFT,
            level: ((bits % (1 << MARK_SHIFT)) >> LEVEL_SHIFT) as usize,
            full_length: bits & FULL_LENGTH != 0,
            closed: bits & CLOSED != 0,
            pinned: bits & PINNED != 0,
            mark: Mark::from_bits(bits >> MARK_SHIFT),
        }
    }

    /// The place of the highest NAF digit, from the lowest term unless the node is pinned.
    #[inline]
    pub(super) fn top(self) -> &'a Id {
        &self.cells[1]
    }

    /// The terms of a leaf at their places, from the lowest.
    #[inline]
    pub(super) fn terms(self) -> Fields<'a> {
        let Header { terms, pinned, .. } = self.header();
        let fields = Fields::new(&self.cells[2..], terms as usize);
        if pinned { fields.placed_at(0) } else { fields }
    }

    /// The items of a branch, from the lowest.
    #[inline]
    pub(super) fn children(self) -> impl DoubleEndedIterator<Item = Child<'a>> + ExactSizeIterator {
        let signs = self.cells[2].as_word().unwrap_or(0);
        self.cells[3..].as_chunks().0.iter().enumerate().map(move |(index, [place, id])| Child {
            place,
            sign: Sign::minus_if(signs >> index & 1 == 1),
            id,
        })
    }

    /// The place of the lowest item.
    pub(super) fn first_place(self) -> Id {
        match self.header().level {
            0 => BitReader::new(&self.cells[2..]).step().to_id(),
            _ => self.cells[3].clone(),
        }
    }
}
