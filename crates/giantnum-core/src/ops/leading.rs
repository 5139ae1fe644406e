//! Rounded quotients of leading bits: the one step of long division and of Newton's roots.
//!
//! While the result comes out dense, the steps widen.

use num_bigint::{BigInt, BigUint};
use num_traits::{Signed, Zero};

use super::buckets::Buckets;
use crate::context::{Cx, price};
use crate::dense;
use crate::error::Result;
use crate::kernel::add::{add, add_word, saturating_sub};
use crate::kernel::compare::{compare, distance, offset};
use crate::kernel::size::weight;
use crate::kernel::{GAP, Sign, Sum, Term, Terms, merge, terms_of_big};
use crate::store::Id;

/// The bits of quotient that a step finds at the least, and the extra bits that it reads.
pub(super) const NARROW: u64 = 56;
pub(super) const GUARD: u64 = 8;

/// About `value × 2^pos`.
pub(super) struct Leading {
    value: BigInt,
    pos: Id,
}

/// The position just above a term's highest bit.
pub(super) fn end(cx: &mut Cx, term: &Term) -> Result<Id> {
    add_word(cx, &term.pos, term.coef.bits())
}

impl Leading {
    /// The leading `precision` bits of canonical terms, of which there is at least one.
    pub(super) fn of(cx: &mut Cx, terms: &[Term], precision: u64) -> Result<Self> {
        let highest = &terms[terms.len() - 1];
        let (mut lowest, mut count) = (0, 0);
        for term in terms.iter().rev() {
            match offset(cx, &highest.pos, &term.pos)? {
                Some(depth) if depth + highest.coef.bits() <= precision + term.coef.bits() => {
                    (lowest, count) = (depth, count + 1);
                }
                _ => break,
            }
        }
        let window = &terms[terms.len() - count..];
        cx.spend(price::SHORT_ARITHMETIC + (lowest + highest.coef.bits()) / 16)?;
        let mut sum = Sum::default();
        for term in window {
            sum.add(offset(cx, &term.pos, &window[0].pos)?.unwrap_or(0), &term.coef);
        }
        let value = sum.take().widen();
        let excess = value.bits().saturating_sub(precision + 1);
        Ok(Self { value: value >> excess, pos: add_word(cx, &window[0].pos, excess)? })
    }

    /// Returns the terms of `self / divisor`, rounded to `width` bits or to a whole number, and
    /// the position of the last of those bits. The divisor is positive.
    pub(super) fn over(&self, cx: &mut Cx, divisor: &Self, width: u64) -> Result<(Terms, Id)> {
        let mut shift = (width + divisor.value.bits()) as i64 - self.value.bits() as i64;
        let up = add_word(cx, &self.pos, (-shift).max(0) as u64)?;
        let down = add_word(cx, &divisor.pos, shift.max(0) as u64)?;
        let scale = saturating_sub(cx, &up, &down)?;
        if scale.is_zero() {
            match offset(cx, &down, &up)? {
                Some(deficit) if deficit <= width + 2 => shift -= deficit as i64,
                _ => return Ok((Terms::new(), scale)),
            }
        }
        let denominator: BigUint = divisor.value.magnitude() << (-shift).max(0);
        let numerator = (self.value.magnitude() << shift.max(0)) + (&denominator >> 1);
        let quotient = dense::div(cx, &numerator, &denominator)?;
        cx.spend(3 * price::SHORT_ARITHMETIC)?;
        if quotient.is_zero() {
            return Ok((Terms::new(), scale));
        }
        let mut terms = terms_of_big(cx, Sign::minus_if(self.value.is_negative()), &quotient)?;
        for term in &mut terms {
            term.pos = add(cx, &scale, &term.pos)?;
        }
        Ok((terms, scale))
    }
}

/// The leading bits of a sum, or `None` if it is zero. Only the top of each list is merged.
pub(super) fn lead(cx: &mut Cx, sum: &mut Buckets, precision: u64) -> Result<Option<Leading>> {
    loop {
        let mut ceiling = None;
        for term in sum.lists.iter().filter_map(|list| list.last()) {
            let end = end(cx, term)?;
            if ceiling
                .as_ref()
                .map_or(Ok(true), |top| compare(cx, &end, top).map(|order| order.is_gt()))?
            {
                ceiling = Some(end);
            }
        }
        let Some(ceiling) = ceiling else { return Ok(None) };
        let floor = saturating_sub(cx, &ceiling, &Id::word(precision + 2 * GAP))?;
        let mut head = Terms::new();
        for list in &mut sum.lists {
            let mut start = list.len();
            while start > 0 && above(cx, &list[start - 1], &floor, 0)? {
                start -= 1;
            }
            let top: Terms = list.drain(start..).collect();
            if !top.is_empty() {
                head = if head.is_empty() { top } else { merge(cx, head, top)? };
            }
        }
        let Some(highest) = head.last() else { continue };
        // If the top has cancelled, what was left below the floor may matter: look again.
        let settled = sum.lists.iter().all(|list| list.is_empty())
            || above(cx, highest, &floor, precision + GUARD)?;
        let leading = if settled { Some(Leading::of(cx, &head, precision)?) } else { None };
        sum.add(cx, head)?;
        if settled {
            return Ok(leading);
        }
    }
}

/// Tells whether the term reaches more than `margin` bits above `floor`.
fn above(cx: &mut Cx, term: &Term, floor: &Id, margin: u64) -> Result<bool> {
    Ok(match distance(cx, &term.pos, floor)? {
        Some(height) => height + term.coef.bits() as i64 > margin as i64,
        None => compare(cx, &term.pos, floor)?.is_gt(),
    })
}

/// Chooses how many bits each step finds.
pub(super) struct Pace {
    pub(super) width: u64,
    last_scale: Option<Id>,
}

impl Pace {
    pub(super) fn new() -> Self {
        Self { width: NARROW, last_scale: None }
    }

    /// Widens after a step that was dense and began where the last one ended.
    pub(super) fn note(&mut self, cx: &mut Cx, found: &[Term], scale: &Id) -> Result<()> {
        let adjoins = match self.last_scale.replace(scale.clone()) {
            Some(last) => distance(cx, &last, scale)?
                .is_some_and(|drop| drop <= (self.width + 2 * GAP) as i64),
            None => false,
        };
        let is_dense = weight(found) + GAP * found.len() as u64 >= self.width / 2;
        self.width = if adjoins && is_dense { 4 * self.width } else { NARROW.max(self.width / 2) };
        Ok(())
    }
}
