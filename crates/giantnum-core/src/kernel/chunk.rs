//! The node of a sparse number: its lowest terms, and a link to the tree of the others.
//!
//! The cells are a header, then four cells of link if there is one, then the terms' fields.

use super::bitstream::BitWriter;
use super::fields::{Fields, Place};
use super::{Coef, Rank, Sign, Subtree, Term};
use crate::context::{Cx, price};
use crate::error::Result;
use crate::store::Id;

/// A number of at most this many terms has no tree.
pub(super) const CHUNK_TERMS: u64 = 40;

/// The header begins with the count of the chunk's terms. In a node of a tree these bits are zero,
/// so no ID is both.
pub(super) const COUNT_BITS: u32 = 6;
const LINKED: u64 = 1 << COUNT_BITS;
const FULL_LENGTH: u64 = LINKED << 1;
const RANK_SHIFT: u32 = COUNT_BITS + 2;
const LINK_CELLS: usize = 4;

const _: () = assert!(CHUNK_TERMS < 1 << COUNT_BITS && RANK_SHIFT + Rank::BITS <= 63);

#[derive(Clone, Copy)]
pub(super) struct Chunk<'a> {
    cells: &'a [Id],
}

/// The part of a number above a chunk's own terms.
#[derive(Clone, Copy)]
pub(super) struct Link<'a> {
    /// The position of the tree's lowest term.
    pub(super) pos: &'a Id,
    pub(super) root: &'a Id,
    /// The place of the whole number's highest NAF digit.
    pub(super) top: &'a Id,
    pub(super) terms: u64,
}

impl Link<'_> {
    pub(super) fn subtree(self) -> Subtree {
        Subtree { pos: self.pos.clone(), sign: Sign::Plus, id: self.root.clone() }
    }
}

/// What the header says of the whole number.
pub(super) struct Summary {
    pub(super) rank: Rank,
    /// Whether the highest NAF digit is also the highest binary digit; else it is one above.
    pub(super) full_length: bool,
}

/// [`Summary::full_length`] for a magnitude with this highest term, and this sign of the one below.
pub(super) fn is_full_length(highest: &Coef, below: Option<Sign>) -> bool {
    let length = highest.naf_len();
    highest.bits() == length && (length > 1 || below != Some(-highest.sign()))
}

impl<'a> Chunk<'a> {
    #[inline]
    pub(super) fn new(cells: &'a [Id]) -> Self {
        Self { cells }
    }

    #[inline]
    fn header(self) -> u64 {
        self.cells[0].as_word().unwrap_or(0)
    }

    /// The terms in this chunk alone.
    #[inline]
    fn len(self) -> usize {
        (self.header() % LINKED) as usize
    }

    /// The terms of the whole number.
    #[inline]
    pub(super) fn term_count(self) -> u64 {
        self.len() as u64 + self.link().map_or(0, |link| link.terms)
    }

    #[inline]
    pub(super) fn rank(self) -> Rank {
        Rank::from_bits(self.header() >> RANK_SHIFT)
    }

    pub(super) fn is_full_length(self) -> bool {
        self.header() & FULL_LENGTH != 0
    }

    #[inline]
    pub(super) fn link(self) -> Option<Link<'a>> {
        (self.header() & LINKED != 0).then(|| Link {
            pos: &self.cells[1],
            root: &self.cells[2],
            top: &self.cells[3],
            terms: self.cells[4].as_word().unwrap_or(0),
        })
    }

    /// The chunk's own terms, from the lowest.
    #[inline]
    pub(super) fn terms(self) -> Fields<'a> {
        let start = if self.header() & LINKED != 0 { 1 + LINK_CELLS } else { 1 };
        Fields::new(&self.cells[start..], self.len()).placed_at(0)
    }
}

/// Interns the chunk of these canonical terms.
#[inline(always)]
pub(super) fn pack(
    cx: &mut Cx,
    terms: &[Term],
    link: Option<Link<'_>>,
    summary: Summary,
) -> Result<Id> {
    cx.spend(price::PACKED_TERM * terms.len() as u64)?;
    let flags =
        if link.is_some() { LINKED } else { 0 } | if summary.full_length { FULL_LENGTH } else { 0 };
    let (mut node, mut last) = (BitWriter::default(), 0);
    node.cell(Id::word(summary.rank.to_bits() << RANK_SHIFT | flags | terms.len() as u64));
    if let Some(Link { pos, root, top, terms }) = link {
        for cell in [pos.clone(), root.clone(), top.clone(), Id::word(terms)] {
            node.cell(cell);
        }
    }
    for Term { pos, coef } in terms {
        node.term(cx, Place::of(pos).before(&mut last), coef, Sign::Plus)?;
    }
    node.intern(cx)
}
