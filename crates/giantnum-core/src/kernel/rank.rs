//! A small key that orders most numbers without a look at their terms.

use super::{Chunk, naf_len, naf_len_word};
use crate::store::Body;
use crate::store::Id;

/// A key that never falls as the number rises: how often one must take the place of the highest
/// NAF digit to reach a word, then the leading bits of that word.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Rank(u64);

const MANTISSA_BITS: u32 = 16;
const LEVEL_SHIFT: u32 = MANTISSA_BITS + 6;

impl Rank {
    pub(super) const BITS: u32 = 48;

    pub(super) fn from_bits(bits: u64) -> Self {
        Self(bits)
    }

    pub(super) fn to_bits(self) -> u64 {
        self.0
    }

    /// The rank of a number whose highest digit is at `top`, below 2^63.
    #[inline]
    pub(super) fn with_word_top(top: u64) -> Self {
        let Some(log) = top.checked_ilog2() else { return Self(0) };
        let mantissa = (top << (63 - log) << 1) >> (64 - MANTISSA_BITS);
        Self(u64::from(log + 1) << MANTISSA_BITS | mantissa)
    }

    /// The rank of a number whose highest digit is at `top`.
    #[inline]
    pub(super) fn with_top(top: &Id) -> Self {
        top.as_word().map_or_else(|| Self::of(top).lifted(1), Self::with_word_top)
    }

    /// The rank after `levels` more exponentiations. Ranks too high to tell apart are equal.
    #[inline]
    pub(super) fn lifted(self, levels: u64) -> Self {
        Self((self.0 + (levels << LEVEL_SHIFT)).min((1 << Self::BITS) - 1))
    }

    #[inline]
    pub(super) fn of(id: &Id) -> Self {
        if let Some(value) = id.as_word() {
            return Self::with_word_top(naf_len_word(value).saturating_sub(1));
        }
        match (id.tower(), id.body()) {
            ((twos, _), Some(Body::Sparse(cells))) => Chunk::new(cells).rank().lifted(twos),
            ((twos, _), Some(Body::Dense(value))) => {
                Self::with_word_top(naf_len(value) - 1).lifted(twos)
            }
            ((twos, base), _) => Self::with_word_top(base.unwrap_or(0)).lifted(twos - 1),
        }
    }
}

impl Id {
    /// How many logarithms bring the number's length down to a word.
    #[inline]
    pub(crate) fn height(&self) -> u64 {
        Rank::of(self).0 >> LEVEL_SHIFT
    }

    /// A quick test that the number is not a word, and is over 2^30 times `other`.
    pub(crate) fn dwarfs(&self, other: &Self) -> bool {
        let own = Rank::of(self);
        // A whole mantissa apart, a length is twice the other. Long ones need only two steps.
        let margin = if own < Rank::with_word_top(1 << 24) { 1 << MANTISSA_BITS } else { 1 };
        self.as_word().is_none() && own.0 > Rank::of(other).0 + margin
    }
}
