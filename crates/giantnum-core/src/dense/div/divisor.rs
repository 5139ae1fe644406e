//! A divisor made ready for dividends of some length, which it takes a block of limbs at a time.
//!
//! A long divisor has a reciprocal, and then a block costs two products (Barrett's method). The
//! estimate of a block is within one of the truth, and is corrected against the exact remainder, so
//! the result does not rest on that bound.

use num_bigint::BigUint;

use super::reciprocal::{GUARD, reciprocal};
use crate::context::Budget;
use crate::dense::limbs::{self, big_from_limbs};
use crate::dense::mul::{product, transform_limbs};
use crate::dense::{cost, direct};
use crate::error::Result;

/// From this length, two products by columns are cheaper than a direct quotient.
const COLUMN_LIMBS: usize = 24;

/// How many dividends share the cost of a reciprocal.
#[derive(Clone, Copy)]
pub(in crate::dense) enum Uses {
    One,
    Many,
}

pub(in crate::dense) struct Divisor<'a> {
    value: &'a BigUint,
    /// The limbs of the quotient that one step gives.
    block: usize,
    /// To the precision of a block and the guard.
    reciprocal: Option<BigUint>,
}

impl<'a> Divisor<'a> {
    /// For a value above zero. Longer dividends than `dividend_bits` only take more blocks.
    pub(in crate::dense) fn new(
        budget: &mut Budget,
        value: &'a BigUint,
        dividend_bits: u64,
        uses: Uses,
    ) -> Result<Self> {
        let length = limbs::count(value);
        let quotient = (dividend_bits.div_ceil(64) as usize).saturating_sub(length) + 1;
        // One use is best served by half a reciprocal, and needs longer operands to repay it.
        let (fewest, widest) = match uses {
            Uses::One => (2 * transform_limbs(budget), length / 2 + 1),
            Uses::Many if direct::BY_COLUMNS => (COLUMN_LIMBS, 2 * length),
            Uses::Many => (transform_limbs(budget), 2 * length),
        };
        let fewest_pairs = fewest.saturating_mul(fewest).min(direct::MOST_PAIRS);
        if length < fewest || length.saturating_mul(quotient) < fewest_pairs {
            let block = (direct::MOST_PAIRS / length).max(length + 1);
            return Ok(Self { value, block, reciprocal: None });
        }
        let blocks = quotient.div_ceil(if quotient > 3 * length { length } else { widest });
        let block = quotient.div_ceil(blocks);
        let reciprocal = Some(reciprocal(budget, value, 64 * block as u64 + GUARD)?);
        Ok(Self { value, block, reciprocal })
    }

    pub(in crate::dense) fn div_rem(
        &self,
        budget: &mut Budget,
        dividend: &BigUint,
    ) -> Result<(BigUint, BigUint)> {
        let length = limbs::count(dividend).saturating_sub(limbs::count(self.value)) + 1;
        if length <= self.block {
            return self.step(budget, dividend);
        }
        let mut quotient = vec![0; length];
        let mut remainder = dividend >> (64 * length as u64);
        for (index, place) in quotient.chunks_mut(self.block).enumerate().rev() {
            let start = index * self.block;
            let next = limbs::slice(dividend, start..start + place.len());
            let part;
            (part, remainder) =
                self.step(budget, &(remainder << (64 * place.len() as u64) | next))?;
            limbs::read(&part, 0, place);
        }
        Ok((big_from_limbs(&quotient), remainder))
    }

    /// For a quotient of at most one block.
    fn step(&self, budget: &mut Budget, dividend: &BigUint) -> Result<(BigUint, BigUint)> {
        let length = self.value.bits();
        let Some(reciprocal) = &self.reciprocal else {
            budget.spend(cost::div(dividend.bits(), length))?;
            return Ok(direct::div_rem(dividend, self.value));
        };
        let block_bits = 64 * self.block as u64;
        let wanted = (dividend.bits() + 1).saturating_sub(length).min(block_bits);
        let (head, factor) = (dividend >> (length - GUARD), reciprocal >> (block_bits - wanted));
        let mut quotient = product(budget, &head, &factor)? >> (wanted + 2 * GUARD);
        drop((head, factor));
        let mut reached = product(budget, &quotient, self.value)?;
        while reached > *dividend {
            (quotient, reached) = (quotient - 1u8, reached - self.value);
        }
        let mut remainder = dividend - reached;
        while remainder >= *self.value {
            (quotient, remainder) = (quotient + 1u8, remainder - self.value);
        }
        Ok((quotient, remainder))
    }
}
