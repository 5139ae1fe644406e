//! A count that may be a giant, cut down to a word in order to hold it against a limit.

use std::cmp::Ordering;

use giantnum_core::{Budget, Limit};

use crate::Result;

/// A count of at least this much. It gives no number back unless that is the whole count.
///
/// The greatest word stands for every count from there up, and stays so under each method.
#[derive(Clone, Copy)]
pub(crate) struct Clipped(u64);

impl Clipped {
    pub(crate) const BEYOND_WORDS: Self = Self(u64::MAX);

    /// The count, if it is at most `limit`.
    pub(crate) fn within(self, limit: u64) -> Option<u64> {
        (self <= limit).then_some(self.0)
    }

    /// The lesser of the count and `limit`.
    pub(crate) fn min(self, limit: u64) -> u64 {
        self.0.min(limit)
    }

    pub(crate) fn plus(self, other: impl Into<Self>) -> Self {
        Self(self.0.saturating_add(other.into().0))
    }

    pub(crate) fn times(self, other: impl Into<Self>) -> Self {
        Self(self.0.saturating_mul(other.into().0))
    }

    pub(crate) fn over(self, divisor: u64) -> Self {
        if self.0 == u64::MAX { self } else { Self(self.0 / divisor) }
    }

    /// Fails if so much more would pass the limit.
    pub(crate) fn check(self, budget: &Budget, limit: Limit) -> Result<()> {
        budget.check(limit, self.0)
    }
}

impl From<u64> for Clipped {
    fn from(count: u64) -> Self {
        Self(count)
    }
}

impl PartialEq<u64> for Clipped {
    fn eq(&self, limit: &u64) -> bool {
        self.partial_cmp(limit) == Some(Ordering::Equal)
    }
}

impl PartialOrd<u64> for Clipped {
    fn partial_cmp(&self, limit: &u64) -> Option<Ordering> {
        Some(if self.0 == u64::MAX { Ordering::Greater } else { self.0.cmp(limit) })
    }
}
