//! Terms as bit fields, in heads and in leaves.
//!
//! A term is a step, then a coefficient. A step that is a word is its width and its bits below the
//! highest; any other is a child. A coefficient takes a short [`Code`] that fits it, so that an
//! element of a set costs little more than the bits of its distance from the one before.

use num_bigint::BigUint;
use smallvec::SmallVec;

use super::bitstream::{BitReader, BitWriter};
use super::naf::{self, Digit, MOST_DIGITS};
use super::{Coef, GAP, Sign, Term};
use crate::context::Cx;
use crate::dense::big_from_limbs;
use crate::error::Result;
use crate::store::Id;

/// Steps between terms exceed [`GAP`]. The commonest widths, from this one, take [`CLASS_BITS`].
const LEAST_WIDTH: u32 = GAP.ilog2() + 1;
const CLASS_BITS: u32 = 4;
/// In place of a class: the width follows.
const RARE_WIDTH: u64 = (1 << CLASS_BITS) - 1;
/// In place of a class: the step is the next child.
const GIANT_STEP: u64 = RARE_WIDTH - 1;
const WIDTH_BITS: u32 = 6;

/// A coefficient whose code would be longer is a dense node, so that moving it copies nothing.
const INLINE_BITS: u64 = 512;
/// A digit is its sign, whether the next is the highest, and its distance from that.
const DIGIT_BITS: u32 = 2 + GAP.ilog2();

/// So many digits are written at once.
const FIELD_DIGITS: usize = 63 / DIGIT_BITS as usize;
const _: () = assert!(MOST_DIGITS as u64 * DIGIT_BITS as u64 <= INLINE_BITS);

/// How the magnitude of a coefficient is written. Plus one needs no code, but only a cleared bit.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Code {
    /// With a plus, a run of ones, whose length follows. With a minus, one.
    Run,
    /// The digits of its non-adjacent form that are not zero, but for the highest.
    Digits,
    /// A width and its bits but the lowest; or a width of zero, a count of half-words, and those.
    Bits,
    Child,
}

const CODE_BITS: u32 = 4;
const RUN_BITS: u32 = CODE_BITS + WIDTH_BITS;

impl Code {
    #[inline(always)]
    fn field(self, sign: Sign) -> u64 {
        (self as u64) << 2 | u64::from(sign.borrow()) << 1 | 1
    }
}

const CODES: [Code; 4] = [Code::Run, Code::Digits, Code::Bits, Code::Child];

/// A step or a position, as a node holds it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Place<'a> {
    Word(u64),
    Child(&'a Id),
}

impl<'a> Place<'a> {
    #[inline(always)]
    pub(super) fn of(id: &'a Id) -> Self {
        id.as_word().map_or(Self::Child(id), Self::Word)
    }

    #[inline(always)]
    pub(super) fn to_id(self) -> Id {
        match self {
            Self::Word(word) => Id::word(word),
            Self::Child(child) => child.clone(),
        }
    }

    /// Lends the place as a number.
    #[inline(always)]
    pub(super) fn with_id<T>(self, work: impl FnOnce(&Id) -> T) -> T {
        match self {
            Self::Word(word) => work(&Id::word(word)),
            Self::Child(child) => work(child),
        }
    }

    /// Turns a position into a step: a word counts from the word before, and a child from zero.
    #[inline(always)]
    pub(super) fn before(self, last: &mut u64) -> Self {
        let Self::Word(pos) = self else { return self };
        Self::Word(pos - std::mem::replace(last, pos))
    }
}

fn width(value: u64) -> u32 {
    u64::BITS - value.leading_zeros()
}

impl BitWriter {
    /// Appends a term whose coefficient is `coef × by`.
    #[inline(always)]
    pub(super) fn term(
        &mut self,
        cx: &mut Cx,
        step: Place<'_>,
        coef: &Coef,
        by: Sign,
    ) -> Result<()> {
        match step {
            Place::Word(step) => self.step(step),
            Place::Child(step) => {
                self.put(GIANT_STEP, CLASS_BITS);
                self.child(step.clone());
            }
        }
        match (coef, coef.sign() * by) {
            (Coef::Small(value), Sign::Plus) if (value.unsigned_abs() + 1).is_power_of_two() => {
                let length = u64::from(width(value.unsigned_abs()));
                let run = (length << CODE_BITS | Code::Run.field(Sign::Plus), RUN_BITS);
                let (field, width) = std::hint::select_unpredictable(length == 1, (0, 1), run);
                self.put(field, width);
            }
            (Coef::Small(1 | -1), sign) => self.code(sign, Code::Run),
            (Coef::Small(value), sign) => self.small(sign, value.unsigned_abs()),
            (_, sign) => self.wide(cx, sign, coef)?,
        }
        Ok(())
    }

    #[inline(always)]
    fn step(&mut self, step: u64) {
        let width = width(step);
        match u64::from(width.wrapping_sub(LEAST_WIDTH)) {
            class @ ..GIANT_STEP => {
                self.put((step ^ 1 << (width - 1)) << CLASS_BITS | class, CLASS_BITS + width - 1);
            }
            _ => {
                self.put(u64::from(width) << CLASS_BITS | RARE_WIDTH, CLASS_BITS + WIDTH_BITS);
                self.put(step, width);
            }
        }
    }

    #[inline(always)]
    fn code(&mut self, sign: Sign, code: Code) {
        self.put(code.field(sign), CODE_BITS);
    }

    #[inline]
    fn small(&mut self, sign: Sign, magnitude: u64) {
        let (rest, bits) = (magnitude >> 1, width(magnitude >> 1));
        let mut marks = (magnitude + rest) ^ rest;
        let length = (marks.count_ones() - 1) * DIGIT_BITS;
        if length >= (WIDTH_BITS + bits).min(u64::BITS) {
            self.code(sign, Code::Bits);
            self.put(bits.into(), WIDTH_BITS);
            return self.put(rest, bits);
        }
        let mut fields = 0;
        for at in (0..length).step_by(DIGIT_BITS as usize) {
            let place = marks.trailing_zeros();
            marks &= marks - 1;
            let (sign, distance) =
                (Sign::minus_if(rest >> place & 1 == 1), marks.trailing_zeros() - place);
            fields |= digit_field(sign, distance.into(), at + DIGIT_BITS == length) << at;
        }
        self.code(sign, Code::Digits);
        self.put(fields, length);
    }

    #[inline(never)]
    fn wide(&mut self, cx: &mut Cx, sign: Sign, coef: &Coef) -> Result<()> {
        let (bits, magnitude) = (coef.bits(), coef.magnitude());
        // Digits are slower than half-words, so they must save half the room.
        let most = MOST_DIGITS.min((bits / u64::from(2 * DIGIT_BITS)) as usize);
        if bits <= most as u64 * GAP
            && let Some(digits) = naf::digits(&magnitude, most, &mut [Digit::default(); _])
        {
            self.code(sign, Code::Digits);
            let pairs = digits.len() - 1;
            for first in (0..pairs).step_by(FIELD_DIGITS) {
                let end = pairs.min(first + FIELD_DIGITS);
                let fields = (first..end).rev().fold(0, |higher, at| {
                    let (digit, next) = (digits[at], digits[at + 1]);
                    higher << DIGIT_BITS
                        | digit_field(digit.sign(), digit.distance_to(next), at + 1 == pairs)
                });
                self.put(fields, (end - first) as u32 * DIGIT_BITS);
            }
        } else if bits <= INLINE_BITS {
            self.code(sign, Code::Bits);
            self.put(0, WIDTH_BITS);
            self.put(magnitude.iter_u32_digits().len() as u64, WIDTH_BITS);
            magnitude.iter_u32_digits().for_each(|half| self.put(half.into(), 32));
        } else {
            self.code(sign, Code::Child);
            self.child(coef.clone().into_magnitude(cx)?);
        }
        Ok(())
    }
}

#[inline(always)]
fn digit_field(sign: Sign, distance: u64, is_last: bool) -> u64 {
    (distance - 1) << 2 | u64::from(is_last) << 1 | u64::from(sign.borrow())
}

/// Reads the terms of a node, from the lowest.
pub(super) struct Fields<'a> {
    stream: BitReader<'a>,
    left: usize,
    /// The last word position, if steps are to be summed into positions.
    last: Option<u64>,
    sign: Sign,
}

impl<'a> Fields<'a> {
    /// Reads steps as they are written.
    #[inline]
    pub(super) fn new(cells: &'a [Id], count: usize) -> Self {
        Self { stream: BitReader::new(cells), left: count, last: None, sign: Sign::Plus }
    }

    /// Reads positions, where the first word counts from `origin`.
    #[inline]
    pub(super) fn placed_at(self, origin: u64) -> Self {
        Self { last: Some(origin), ..self }
    }

    #[inline]
    pub(super) fn times_sign(self, sign: Sign) -> Self {
        Self { sign, ..self }
    }

    #[inline(always)]
    fn place(&mut self) -> Option<Place<'a>> {
        self.left = self.left.checked_sub(1)?;
        Some(match (self.stream.step(), &mut self.last) {
            (Place::Word(step), Some(last)) => {
                *last += step;
                Place::Word(*last)
            }
            (step, _) => step,
        })
    }

    /// The next term as it is written, if its coefficient is small. No count is touched.
    #[inline(always)]
    pub(super) fn next_small(&mut self) -> Option<(Place<'a>, i64)> {
        let place = self.place()?;
        Some((place, self.stream.small_coef()?))
    }
}

impl Iterator for Fields<'_> {
    type Item = Term;

    #[inline(always)]
    fn next(&mut self) -> Option<Term> {
        let pos = self.place()?.to_id();
        Some(Term { pos, coef: self.stream.coef().times_sign(self.sign) })
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.left, Some(self.left))
    }
}

impl<'a> BitReader<'a> {
    #[inline(always)]
    pub(super) fn step(&mut self) -> Place<'a> {
        match self.get(CLASS_BITS) {
            GIANT_STEP => Place::Child(self.child()),
            RARE_WIDTH => {
                let width = self.get(WIDTH_BITS);
                Place::Word(self.get(width as u32))
            }
            class => {
                let below = class as u32 + LEAST_WIDTH - 1;
                Place::Word(1 << below | self.get(below))
            }
        }
    }

    #[inline(always)]
    fn coef(&mut self) -> Coef {
        let mut copy = self.clone();
        if let Some(value) = self.small_coef() {
            return Coef::Small(value);
        }
        // The call is given a copy, so that this reader can stay in registers.
        let coef = copy.wide_coef();
        *self = copy;
        coef
    }

    /// Gives up part way if the coefficient is wide.
    #[inline(always)]
    fn small_coef(&mut self) -> Option<i64> {
        if self.get(1) == 0 {
            return Some(1);
        }
        let code = self.get(CODE_BITS - 1);
        if code == Code::Run.field(Sign::Plus) >> 1 {
            return Some(i64::MAX >> (63 - self.get(WIDTH_BITS)));
        }
        let magnitude = match CODES[code as usize >> 1] {
            Code::Run => 1,
            Code::Digits => self.small_digits()?,
            Code::Bits => match self.get(WIDTH_BITS) {
                0 => return None,
                width => (self.get(width as u32) << 1 | 1) as i64,
            },
            Code::Child => return None,
        };
        Some(if code & 1 == 1 { -magnitude } else { magnitude })
    }

    #[inline(never)]
    fn wide_coef(&mut self) -> Coef {
        let code = self.get(CODE_BITS) >> 1;
        let magnitude = match CODES[code as usize >> 1] {
            Code::Digits => self.wide_digits(),
            Code::Bits => self.half_words(),
            Code::Child | Code::Run => Coef::stored(self.child()),
        };
        magnitude.times_sign(Sign::minus_if(code & 1 == 1))
    }

    /// Reads a digit: whether it is negative, whether the next is the highest, and how far that is.
    #[inline(always)]
    fn digit(&mut self) -> (bool, bool, u64) {
        let field = self.get(DIGIT_BITS);
        (field & 1 == 1, field & 0b10 != 0, (field >> 2) + 1)
    }

    #[inline(always)]
    fn small_digits(&mut self) -> Option<i64> {
        let (mut value, mut place) = (0i64, 0);
        loop {
            let (is_negative, is_last, distance) = self.digit();
            value += if is_negative { -1 << place } else { 1 << place };
            place += distance;
            if place >= 63 {
                return None;
            }
            if is_last {
                return Some(value + (1 << place));
            }
        }
    }

    fn wide_digits(&mut self) -> Coef {
        // `pending` is the sum of the digits so far, less the limbs that are complete.
        let (mut limbs, mut pending, mut place) = (SmallVec::<[u64; 16]>::new(), 0i128, 0);
        loop {
            let (is_negative, is_last, distance) = self.digit();
            pending += if is_negative { -1 << place } else { 1 << place };
            place += distance;
            if place >= 64 {
                limbs.push(pending as u64);
                (pending, place) = (pending >> 64, place - 64);
            }
            if is_last {
                limbs.push((pending + (1 << place)) as u64);
                return Coef::from_big(Sign::Plus, big_from_limbs(&limbs));
            }
        }
    }

    fn half_words(&mut self) -> Coef {
        self.get(WIDTH_BITS);
        let halves: SmallVec<[u32; 16]> =
            (0..self.get(WIDTH_BITS)).map(|_| self.get(32) as u32).collect();
        Coef::from_big(Sign::Plus, BigUint::from_slice(&halves))
    }
}
