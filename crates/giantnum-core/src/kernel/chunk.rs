//! The layout of a sparse node: some terms, and a link to the rest.
//!
//! The cells are a header, then four cells of link if there is one, then the terms' bit fields,
//! then the children in reverse. A term is its sign, the widths of two fields, and the fields: the
//! step from the last word-size position, and the coefficient without its lowest bit.

use num_bigint::BigUint;
use smallvec::SmallVec;

use super::bitstream::{BitReader, BitWriter, Cells};
use super::{Coef, Rank, Sign, Term};
use crate::context::{Cx, price};
use crate::error::Result;
use crate::store::Id;
use crate::store::{Body, HASHER};

/// A change at the low end rewrites this many terms; a chunk costs about 80 bytes beyond them.
pub(super) const CHUNK_TERMS: usize = 40;

/// Terms that climb in height are left uncut, up to this many.
pub(super) const LONGEST_CHUNK: usize = 200 * CHUNK_TERMS;

/// A longer coefficient is a dense node, so that shifting it copies nothing.
const INLINE_BITS: u64 = 512;

const WIDTH_BITS: u32 = 7;
/// In place of a width: the value is the next child.
const CHILD: u64 = 64;
/// In place of a coefficient's width: a count of half-words follows, then they do.
const HALF_WORDS: u64 = 65;
const COUNT_BITS: u32 = 13;
const LINKED: u64 = 1 << COUNT_BITS;
const FULL_LENGTH: u64 = LINKED << 1;
const RANK_SHIFT: u32 = COUNT_BITS + 2;
const LINK_CELLS: usize = 4;

const _: () = assert!(LONGEST_CHUNK < 1 << COUNT_BITS && RANK_SHIFT + Rank::BITS <= 63);

#[derive(Clone, Copy)]
pub(super) struct Chunk<'a> {
    cells: &'a [Id],
}

/// The part of a number above a chunk's own terms: `tail × 2^pos`.
#[derive(Clone, Copy)]
pub(super) struct Link<'a> {
    pub(super) pos: &'a Id,
    /// An odd number whose lowest term is at a cut.
    pub(super) tail: &'a Id,
    /// The place of the whole number's highest NAF digit.
    pub(super) top: &'a Id,
    pub(super) tail_terms: u64,
}

/// What the header says of the whole number.
pub(super) struct Summary {
    pub(super) rank: Rank,
    /// Whether the highest NAF digit is also the highest binary digit; else it is one above.
    pub(super) full_length: bool,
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
    pub(super) fn len(self) -> usize {
        (self.header() % LINKED) as usize
    }

    /// The terms of the whole number.
    #[inline]
    pub(super) fn term_count(self) -> u64 {
        self.len() as u64 + self.link().map_or(0, |link| link.tail_terms)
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
            tail: &self.cells[2],
            top: &self.cells[3],
            tail_terms: self.cells[4].as_word().unwrap_or(0),
        })
    }

    #[inline]
    fn fields(self) -> Fields<'a> {
        let start = if self.header() & LINKED != 0 { 1 + LINK_CELLS } else { 1 };
        Fields { stream: BitReader::new(&self.cells[start..]), last: 0, left: self.len() }
    }

    /// The chunk's own terms, from the lowest.
    #[inline]
    pub(super) fn terms(self) -> impl Iterator<Item = Term> + 'a {
        self.fields()
    }

    /// The terms of a number that has only a few, all with small coefficients. No count is touched.
    #[inline]
    pub(super) fn sketch(self, into: &mut Sketch<'a>) -> Option<usize> {
        let (mut fields, len) = (self.fields(), self.len());
        for term in into.get_mut(..len).filter(|_| self.link().is_none())? {
            let (place, sign, width) = fields.begin_term();
            *term = (place, (width < CHILD).then(|| fields.small(sign, width))?);
        }
        Some(len)
    }
}

/// A position as a chunk holds it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Place<'a> {
    Word(u64),
    Child(&'a Id),
}

/// Room for the positions and coefficients of [`Chunk::sketch`].
pub(super) type Sketch<'a> = [(Place<'a>, i64); 6];

struct Fields<'a> {
    stream: BitReader<'a>,
    last: u64,
    left: usize,
}

impl<'a> Fields<'a> {
    /// Reads a term up to its coefficient, and returns its position, sign and coefficient width.
    #[inline(always)]
    fn begin_term(&mut self) -> (Place<'a>, Sign, u64) {
        let widths = self.stream.get(2 * WIDTH_BITS + 1);
        let place = match widths % (1 << WIDTH_BITS) {
            CHILD => Place::Child(self.stream.child()),
            width => {
                self.last += self.stream.get(width as u32);
                Place::Word(self.last)
            }
        };
        (
            place,
            Sign::minus_if(widths >> (2 * WIDTH_BITS) == 1),
            (widths >> WIDTH_BITS) % (1 << WIDTH_BITS),
        )
    }

    #[inline(always)]
    fn small(&mut self, sign: Sign, width: u64) -> i64 {
        let magnitude = (self.stream.get(width as u32) << 1 | 1) as i64;
        if sign == Sign::Plus { magnitude } else { -magnitude }
    }

    #[inline(never)]
    fn wide(&mut self, sign: Sign, width: u64) -> Coef {
        if width == CHILD {
            return Coef::stored(self.stream.child()).times_sign(sign);
        }
        let halves: SmallVec<[u32; 16]> =
            (0..self.stream.get(WIDTH_BITS)).map(|_| self.stream.get(32) as u32).collect();
        Coef::from_big(sign, BigUint::from_slice(&halves))
    }
}

impl Iterator for Fields<'_> {
    type Item = Term;

    #[inline(always)]
    fn next(&mut self) -> Option<Term> {
        self.left = self.left.checked_sub(1)?;
        let (place, sign, width) = self.begin_term();
        let pos = match place {
            Place::Word(pos) => Id::word(pos),
            Place::Child(pos) => pos.clone(),
        };
        Some(Term {
            pos,
            coef: if width < CHILD {
                Coef::Small(self.small(sign, width))
            } else {
                self.wide(sign, width)
            },
        })
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.left, Some(self.left))
    }
}

fn width(value: u64) -> u64 {
    u64::from(64 - value.leading_zeros())
}

/// Interns the chunk of these canonical terms.
pub(super) fn pack(
    cx: &mut Cx,
    terms: impl ExactSizeIterator<Item = Term>,
    link: Option<Link<'_>>,
    summary: Summary,
) -> Result<Id> {
    cx.spend(price::NODE + price::PACKED_TERM * terms.len() as u64)?;
    let flags =
        if link.is_some() { LINKED } else { 0 } | if summary.full_length { FULL_LENGTH } else { 0 };
    let mut cells = Cells::new();
    cells.push(Id::word(summary.rank.to_bits() << RANK_SHIFT | flags | terms.len() as u64));
    if let Some(Link { pos, tail, top, tail_terms }) = link {
        cells.extend([pos.clone(), tail.clone(), top.clone(), Id::word(tail_terms)]);
    }
    let mut children = SmallVec::<[Id; 8]>::new();
    let (mut stream, mut last) = (BitWriter::default(), 0);
    for Term { pos, coef } in terms {
        let step = pos.as_word().map(|pos| pos - std::mem::replace(&mut last, pos));
        let coef_width = match &coef {
            Coef::Small(value) => width(value.unsigned_abs() >> 1),
            _ if coef.bits() <= INLINE_BITS => HALF_WORDS,
            _ => CHILD,
        };
        let widths = u64::from(coef.sign().borrow()) << WIDTH_BITS | coef_width;
        stream.put(
            &mut cells,
            widths << WIDTH_BITS | step.map_or(CHILD, width),
            2 * WIDTH_BITS + 1,
        );
        match step {
            Some(step) => stream.put(&mut cells, step, width(step) as u32),
            None => children.push(pos),
        }
        match coef {
            Coef::Small(value) => {
                stream.put(&mut cells, value.unsigned_abs() >> 1, coef_width as u32)
            }
            _ if coef_width == HALF_WORDS => {
                let magnitude = coef.magnitude();
                stream.put(&mut cells, magnitude.iter_u32_digits().len() as u64, WIDTH_BITS);
                magnitude
                    .iter_u32_digits()
                    .for_each(|half| stream.put(&mut cells, half.into(), 32));
            }
            _ => children.push(coef.into_magnitude(cx)?),
        }
    }
    stream.finish(&mut cells);
    let mut all = Vec::with_capacity(cells.len() + children.len());
    all.extend(cells.drain(..));
    all.extend(children.drain(..).rev());
    let digest = HASHER.hash_one(&all);
    let body = Body::Sparse(all.into_boxed_slice());
    cx.allocate(body.bytes() as u64)?;
    Ok(Id::intern(body, digest))
}
