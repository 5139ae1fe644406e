//! Estimates the cost of multiplying two lists term by term.

use crate::dense::cost;
use crate::kernel::{Coef, Term};

/// What the cost of multiplying coefficients depends on.
#[derive(Default)]
pub(super) struct Profile {
    small: u64,
    wide: u64,
    wide_bits: u64,
}

impl Profile {
    pub(super) fn note(&mut self, coef: &Coef) {
        match coef {
            Coef::Small(_) => self.small += 1,
            _ => (self.wide, self.wide_bits) = (self.wide + 1, self.wide_bits + coef.bits()),
        }
    }

    pub(super) fn of(terms: &[Term]) -> Self {
        let mut profile = Self::default();
        terms.iter().for_each(|term| profile.note(&term.coef));
        profile
    }

    pub(super) fn count(&self) -> u64 {
        self.small + self.wide
    }

    /// The steps of multiplying every pair of coefficients and adding the product somewhere.
    pub(super) fn pair_steps(&self, other: &Self) -> u64 {
        let classes = |p: &Self| [(p.small, 63), (p.wide, p.wide_bits / p.wide.max(1))];
        let mut steps = 0u64;
        for (n, a) in classes(self) {
            for (m, b) in classes(other) {
                let each = if a.max(b) < 64 {
                    cost::SMALL_PAIR
                } else {
                    cost::WIDE_PAIR + cost::mul(a, b) + (a + b) / 64
                };
                steps = steps.saturating_add(n.saturating_mul(m).saturating_mul(each));
            }
        }
        steps
    }

    /// The steps of sorting and merging the products of every pair.
    pub(super) fn row_steps(&self, other: &Self) -> u64 {
        let merges =
            1 + u64::from(self.count().min(other.count()).max(1).next_power_of_two().ilog2());
        let wide_limbs = self.wide_bits.saturating_mul(other.count()) / 64;
        let wide_limbs =
            wide_limbs.saturating_add(other.wide_bits.saturating_mul(self.count()) / 64);
        let pairs = self.count().saturating_mul(other.count());
        pairs.saturating_mul(cost::ROW_TERM).saturating_add(wide_limbs).saturating_mul(merges)
    }
}
