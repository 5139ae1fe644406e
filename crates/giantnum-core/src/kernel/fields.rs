//! Terms as bit fields, in heads and in leaves.
//!
//! A term is a step, then a coefficient. A step that is a word is its width and its bits below the
//! highest; any other is a child. A coefficient takes the shortest [`Code`] that fits it, so that an
//! element of a set costs little more than the bits of its distance from the one before.

use num_bigint::BigUint;
use smallvec::SmallVec;

use super::bitstream::{BitReader, BitWriter};
use super::{Coef, GAP, Sign, naf};
use crate::context::Cx;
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

/// How the magnitude of a coefficient is written. Plus one needs no code, but only a cleared bit.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Code {
    One,
    /// The digits of its non-adjacent form that are not zero, but for the highest.
    Digits,
    /// A width and its bits but the lowest; or a width of zero, a count of half-words, and those.
    Bits,
    Child,
}

const CODES: [Code; 4] = [Code::One, Code::Digits, Code::Bits, Code::Child];

/// A step or a position, as a node holds it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Place<'a> {
    Word(u64),
    Child(&'a Id),
}

impl Place<'_> {
    #[inline(always)]
    pub(super) fn to_id(self) -> Id {
        match self {
            Self::Word(word) => Id::word(word),
            Self::Child(child) => child.clone(),
        }
    }

    /// Turns a step into a position, where words count from the word before and children from zero.
    #[inline(always)]
    pub(super) fn after(self, last: &mut u64) -> Self {
        let Self::Word(step) = self else { return self };
        *last += step;
        Self::Word(*last)
    }
}

/// The step that [`Place::after`] turns into this position.
#[inline(always)]
pub(super) fn step_to(pos: Id, last: &mut u64) -> Id {
    match pos.as_word() {
        Some(pos) => Id::word(pos - std::mem::replace(last, pos)),
        None => pos,
    }
}

fn width(value: u64) -> u32 {
    u64::BITS - value.leading_zeros()
}

impl BitWriter {
    #[inline(always)]
    pub(super) fn term(&mut self, cx: &mut Cx, step: Id, coef: Coef) -> Result<()> {
        match step.as_word().map(|step| (step, width(step))) {
            Some((step, width)) if u64::from(width.wrapping_sub(LEAST_WIDTH)) < GIANT_STEP => {
                let below = step ^ 1 << (width - 1);
                self.put(
                    below << CLASS_BITS | u64::from(width - LEAST_WIDTH),
                    CLASS_BITS + width - 1,
                );
            }
            Some((step, width)) => {
                self.put(u64::from(width) << CLASS_BITS | RARE_WIDTH, CLASS_BITS + WIDTH_BITS);
                self.put(step, width);
            }
            None => {
                self.put(GIANT_STEP, CLASS_BITS);
                self.child(step);
            }
        }
        match coef {
            Coef::Small(1) => self.put(0, 1),
            Coef::Small(-1) => self.code(Sign::Minus, Code::One),
            Coef::Small(value) => self.small(Sign::minus_if(value < 0), value.unsigned_abs()),
            _ => self.wide(cx, coef)?,
        }
        Ok(())
    }

    #[inline(always)]
    fn code(&mut self, sign: Sign, code: Code) {
        self.put((code as u64) << 2 | u64::from(sign.borrow()) << 1 | 1, 4);
    }

    #[inline]
    fn small(&mut self, sign: Sign, magnitude: u64) {
        let (rest, bits) = (magnitude >> 1, width(magnitude >> 1));
        let digits = ((magnitude + rest) ^ rest).count_ones() - 1;
        if digits * DIGIT_BITS < WIDTH_BITS + bits {
            self.digits(sign, [magnitude].into_iter());
        } else {
            self.code(sign, Code::Bits);
            self.put(bits.into(), WIDTH_BITS);
            self.put(rest, bits);
        }
    }

    #[inline(never)]
    fn wide(&mut self, cx: &mut Cx, coef: Coef) -> Result<()> {
        let (sign, bits, magnitude) = (coef.sign(), coef.bits(), coef.magnitude());
        let most_digits = bits.min(INLINE_BITS) / u64::from(DIGIT_BITS);
        if bits <= most_digits * GAP && naf::weight(magnitude.iter_u64_digits()) <= most_digits {
            self.digits(sign, magnitude.iter_u64_digits());
        } else if bits <= INLINE_BITS {
            self.code(sign, Code::Bits);
            self.put(0, WIDTH_BITS);
            self.put(magnitude.iter_u32_digits().len() as u64, WIDTH_BITS);
            magnitude.iter_u32_digits().for_each(|half| self.put(half.into(), 32));
        } else {
            self.code(sign, Code::Child);
            self.child(coef.into_magnitude(cx)?);
        }
        Ok(())
    }

    #[inline]
    fn digits(&mut self, sign: Sign, limbs: impl Iterator<Item = u64>) {
        self.code(sign, Code::Digits);
        // A digit is written once the one after it is known not to be the highest, or to be so.
        let (mut lower, mut held) = (None::<(u64, Sign)>, None);
        naf::digits(limbs, |place, sign| {
            if let Some((below, sign)) = lower.replace((place, sign))
                && let Some(field) =
                    held.replace((place - below - 1) << 2 | u64::from(sign.borrow()))
            {
                self.put(field, DIGIT_BITS);
            }
        });
        self.put(held.unwrap_or(0) | 0b10, DIGIT_BITS);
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
    pub(super) fn coef(&mut self) -> Coef {
        if self.get(1) == 0 {
            return Coef::ONE;
        }
        let code = self.get(3);
        let magnitude = match CODES[code as usize >> 1] {
            Code::One => Coef::ONE,
            Code::Digits => self.digits(),
            Code::Bits => match self.get(WIDTH_BITS) {
                0 => self.half_words(),
                width => Coef::Small((self.get(width as u32) << 1 | 1) as i64),
            },
            Code::Child => Coef::stored(self.child()),
        };
        magnitude.times_sign(Sign::minus_if(code & 1 == 1))
    }

    /// Reads a digit: whether it is negative, whether the next is the highest, and how far that is.
    #[inline(always)]
    fn digit(&mut self) -> (bool, bool, u64) {
        let field = self.get(DIGIT_BITS);
        (field & 1 == 1, field & 0b10 != 0, (field >> 2) + 1)
    }

    #[inline]
    fn digits(&mut self) -> Coef {
        let (start, mut value, mut place) = (self.clone(), 0i64, 0);
        loop {
            let (is_negative, is_last, distance) = self.digit();
            value += if is_negative { -1 << place } else { 1 << place };
            place += distance;
            if place >= 63 {
                *self = start;
                return self.wide_digits();
            }
            if is_last {
                return Coef::Small(value + (1 << place));
            }
        }
    }

    #[inline(never)]
    fn wide_digits(&mut self) -> Coef {
        let (mut halves, mut place) = (SmallVec::<[i64; 32]>::new(), 0);
        let mut add = |place: u64, digit: i64| {
            halves.resize(place as usize / 32 + 1, 0);
            halves[place as usize / 32] += digit << (place % 32);
        };
        loop {
            let (is_negative, is_last, distance) = self.digit();
            add(place, if is_negative { -1 } else { 1 });
            place += distance;
            if is_last {
                break;
            }
        }
        add(place, 1);
        let carried = halves.iter().scan(0, |carry, half| {
            let sum = *carry + half;
            *carry = sum >> 32;
            Some(sum as u32)
        });
        Coef::from_big(Sign::Plus, BigUint::from_slice(&carried.collect::<SmallVec<[u32; 32]>>()))
    }

    #[inline(never)]
    fn half_words(&mut self) -> Coef {
        let halves: SmallVec<[u32; 16]> =
            (0..self.get(WIDTH_BITS)).map(|_| self.get(32) as u32).collect();
        Coef::from_big(Sign::Plus, BigUint::from_slice(&halves))
    }
}
