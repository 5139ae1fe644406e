//! Where nodes end. Nothing here changes when terms are shifted or negated together.

use crate::context::Cx;
use crate::error::Result;
use crate::kernel::add::{UNMEMOISED_TERMS, sub};
use crate::kernel::size::top;
use crate::kernel::{Coef, Rank, Sign, Term};
use crate::store::Id;

/// A node weighs at least the first and at most the last. Between them, each unit of weight ends it
/// with a chance of one in the second, which is the larger so that two series of cuts soon meet.
const LEAST_WEIGHT: u64 = 52;
const MEAN_EXCESS: u64 = 80;
const MOST_WEIGHT: u64 = 240;

/// A step that is no word costs arithmetic on numbers whenever its leaf is read or written.
const GIANT_WEIGHT: u64 = 7;
/// A branch has about nine children.
pub(super) const CHILD_WEIGHT: u64 = 15;

const _: () = assert!(MOST_WEIGHT.div_ceil(CHILD_WEIGHT) < 63, "a branch's signs fit a word");

/// A step is deep if it is at least this high, and a long number lies within this many levels of its top.
const DEEP_HEIGHT: u64 = 4;

/// The items within this weight above a place decide on a cut there. One alone would not do where
/// there are only a few kinds of item.
const WINDOW: u64 = 32;

const _: () = assert!(WINDOW <= LEAST_WEIGHT, "a choice does not depend on where its node began");

/// Mixes two words, in the same way in every process.
#[inline]
fn mix(first: u64, second: u64) -> u64 {
    let product =
        u128::from(first ^ 0x243F_6A88_85A3_08D3) * u128::from(second ^ 0x1319_8A2E_0370_7344);
    product as u64 ^ (product >> 64) as u64
}

#[inline(always)]
fn digest_of_magnitude(coef: &Coef) -> u64 {
    match coef {
        Coef::Small(value) => value.unsigned_abs(),
        _ => {
            let magnitude = coef.magnitude();
            let mut limbs = magnitude.iter_u64_digits();
            mix(limbs.next().unwrap_or(0) ^ coef.bits(), limbs.next_back().unwrap_or(0))
        }
    }
}

/// Bits that look random, and depend only on what an item holds.
#[derive(Clone, Copy)]
pub(super) struct Mark(u64);

impl Mark {
    /// The length of a node's mark.
    pub(super) const BITS: u32 = 12;

    pub(super) fn from_bits(bits: u64) -> Self {
        Self(bits % (1 << Self::BITS))
    }

    pub(super) fn to_bits(self) -> u64 {
        self.0
    }

    /// The mark of a term, from its step to the next and the product of their signs.
    #[inline(always)]
    pub(super) fn of_term(coef: &Coef, step: Step, signs: Sign) -> Self {
        Self(mix(step.digest, digest_of_magnitude(coef) ^ u64::from(signs.borrow())))
    }
}

/// What the distance from a term to the next does to cuts. That of a leaf's highest term counts as zero.
#[derive(Clone, Copy)]
pub(super) struct Step {
    pub(super) weight: u64,
    digest: u64,
}

pub(super) enum Length {
    Is(Id),
    /// Deep, and of this height. Its value is seldom needed.
    Deep(u64),
}

impl Step {
    #[inline]
    pub(super) fn word(length: u64) -> Self {
        Self { weight: 1, digest: length }
    }

    pub(super) fn between_giants(cx: &mut Cx, lower: &Id, upper: &Id) -> Result<(Self, Length)> {
        let deep = |as_long: &Id| {
            let low_limb = upper.low_limb().wrapping_sub(lower.low_limb());
            let digest = mix(Rank::of(as_long).to_bits(), low_limb);
            (Self { weight: GIANT_WEIGHT, digest }, Length::Deep(as_long.height()))
        };
        // So far below, `lower` cannot move the highest digit, which alone decides rank and depth.
        if upper.dwarfs(lower) && is_deep(cx, upper)? {
            return Ok(deep(upper));
        }
        let length = sub(cx, upper, lower)?;
        if let Some(word) = length.as_word() {
            return Ok((Self::word(word), Length::Is(length)));
        }
        if is_deep(cx, &length)? {
            return Ok(deep(&length));
        }
        let digest = length.head().0.iter().fold(0, |digest, Term { pos, coef }| {
            mix(
                digest ^ digest_of_magnitude(coef),
                pos.as_word().unwrap_or(Rank::of(pos).to_bits()),
            )
        });
        Ok((Self { weight: GIANT_WEIGHT, digest }, Length::Is(length)))
    }
}

fn is_deep(cx: &mut Cx, step: &Id) -> Result<bool> {
    if step.height() < DEEP_HEIGHT {
        return Ok(false);
    }
    let mut exponent = top(cx, step)?;
    for _ in 1..DEEP_HEIGHT {
        if exponent.term_count() > UNMEMOISED_TERMS {
            return Ok(true);
        }
        exponent = top(cx, &exponent)?;
    }
    Ok(exponent.term_count() > UNMEMOISED_TERMS)
}

/// Tells whether a leaf is pinned, from the heights of its deep steps from the top: they must climb.
pub(super) fn is_climbing(heights: &[u64]) -> bool {
    heights.first() > heights.last() && heights.is_sorted_by(|upper, lower| upper >= lower)
}

/// The items of a node so far, from its highest.
#[derive(Clone, Copy, Default)]
pub(super) struct Tally {
    weight: u64,
    all_marks: u64,
    /// Each unit of weight shifts the earlier marks further out of this word.
    last_marks: u64,
}

impl Tally {
    /// Counts an item, and tells whether the node ends with it.
    #[inline]
    pub(super) fn ends_with(&mut self, mark: Mark, weight: u64) -> bool {
        self.weight += weight;
        self.all_marks = self.all_marks.rotate_left(5) ^ mark.0;
        self.last_marks = (self.last_marks << (weight * (64 / WINDOW))).wrapping_add(mark.0);
        let is_chosen = mix(self.last_marks, 0) < weight * (u64::MAX / MEAN_EXCESS);
        self.weight >= MOST_WEIGHT || self.weight >= LEAST_WEIGHT && is_chosen
    }

    pub(super) fn mark(self) -> Mark {
        Mark::from_bits(mix(self.all_marks, self.weight))
    }
}

/// Why a node ends.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum End {
    Cut,
    /// There are no more terms.
    Bottom,
}
