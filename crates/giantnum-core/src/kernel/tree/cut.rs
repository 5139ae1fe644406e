//! Where nodes end. Nothing here changes when terms are shifted or negated together.

use crate::context::Cx;
use crate::error::Result;
use crate::kernel::add::{UNMEMOISED_TERMS, sub};
use crate::kernel::size::top;
use crate::kernel::{Coef, Rank, Sign};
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

/// A few bits that look random and depend only on some items. They are the same in every process.
#[derive(Clone, Copy, Default)]
pub(super) struct Mark(u64);

impl Mark {
    pub(super) const BITS: u32 = 12;

    pub(super) fn from_bits(bits: u64) -> Self {
        Self(bits % (1 << Self::BITS))
    }

    pub(super) fn to_bits(self) -> u64 {
        self.0
    }

    #[inline]
    fn of(first: u64, second: u64) -> Self {
        let product =
            u128::from(first ^ 0x243F_6A88_85A3_08D3) * u128::from(second ^ 0x1319_8A2E_0370_7344);
        let folded = product as u64 ^ (product >> 64) as u64;
        Self(folded.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> (64 - Self::BITS))
    }

    /// The mark of a term, from its step to the next and the product of their signs.
    #[inline]
    pub(super) fn of_term(coef: &Coef, step: &Step, signs: Sign) -> Self {
        let magnitude = match coef {
            Coef::Small(value) => value.unsigned_abs(),
            _ => coef.magnitude().iter_u64_digits().next().unwrap_or(0) ^ coef.bits() << 32,
        };
        Self::of(step.digest, magnitude ^ u64::from(signs.borrow()))
    }
}

/// The distance from a term to the next.
pub(super) struct Step {
    /// The distance itself, unless it is deep.
    pub(super) length: Option<Id>,
    digest: u64,
}

impl Step {
    /// Stands for the step from a leaf's highest term, which the leaf does not know.
    pub(super) const NONE: Self = Self { length: Some(Id::ZERO), digest: 0 };

    #[inline]
    pub(super) fn between(cx: &mut Cx, lower: &Id, upper: &Id) -> Result<Self> {
        match lower.as_word().zip(upper.as_word()) {
            Some((lower, upper)) => Ok(Self::word(upper - lower)),
            None => Self::between_giants(cx, lower, upper),
        }
    }

    #[inline]
    fn word(length: u64) -> Self {
        Self { length: Some(Id::word(length)), digest: length }
    }

    fn between_giants(cx: &mut Cx, lower: &Id, upper: &Id) -> Result<Self> {
        let digest = |rank: Rank, low_limb: u64| rank.to_bits().rotate_left(16) ^ low_limb;
        // So far below, `lower` cannot move the highest digit, which alone decides rank and depth.
        if upper.dwarfs(lower) && is_deep(cx, upper)? {
            let low_limb = upper.low_limb().wrapping_sub(lower.low_limb());
            return Ok(Self { length: None, digest: digest(Rank::of(upper), low_limb) });
        }
        let length = sub(cx, upper, lower)?;
        if let Some(word) = length.as_word() {
            return Ok(Self::word(word));
        }
        let digest = digest(Rank::of(&length), length.low_limb());
        Ok(Self { length: (!is_deep(cx, &length)?).then_some(length), digest })
    }

    #[inline]
    pub(super) fn weight(&self) -> u64 {
        if self.length.as_ref().and_then(Id::as_word).is_some() { 1 } else { GIANT_WEIGHT }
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

/// The items of a node so far, from its highest.
#[derive(Clone, Copy, Default)]
pub(super) struct Tally {
    weight: u64,
    marks: u64,
}

impl Tally {
    /// Counts an item, and tells whether the node ends with it.
    #[inline]
    pub(super) fn ends_with(&mut self, mark: Mark, weight: u64) -> bool {
        self.weight += weight;
        self.marks = self.marks.rotate_left(5) ^ mark.0;
        let is_chosen = mark.0 * MEAN_EXCESS < weight << Mark::BITS;
        self.weight >= MOST_WEIGHT || self.weight >= LEAST_WEIGHT && is_chosen
    }

    pub(super) fn mark(self) -> Mark {
        Mark::of(self.marks, self.weight)
    }
}
