//! Long division with signed quotient terms.
//!
//! Each step divides the leading bits of the remainder by those of the divisor and rounds to the
//! nearest. If the quotient goes on with a long run of either bit, the estimate is exact and the
//! remainder drops past the whole run. While the quotient comes out dense, the steps widen.

use num_bigint::{BigInt, BigUint};
use num_traits::{Signed, Zero};

use super::add::{add, add_word, saturating_sub, sub};
use super::buckets::Buckets;
use super::compare::{compare, distance, offset};
use super::product::product;
use super::shift::shl;
use super::size::weight;
use crate::Id;
use crate::context::Cx;
use crate::dense::{self, cost};
use crate::error::{Limit, Result};
use crate::repr::{
    Coef, GAP, Sign, Sum, TERM_BYTES, Term, Terms, assemble, merge, terms_of, terms_of_big,
};

/// The bits of quotient that a step finds at the least, and the extra bits that it reads.
pub(super) const NARROW: u64 = 56;
pub(super) const GUARD: u64 = 8;
/// The leading parts of the divisor that are examined for an endless quotient.
const EXAMINED_PREFIXES: usize = 16;
const NO_SMALL_FORM: &str = "the quotient has no small form";

/// About `value × 2^pos`.
pub(super) struct Leading {
    value: BigInt,
    pos: Id,
}

/// The position just above a term's highest bit.
fn end(cx: &mut Cx, term: &Term) -> Result<Id> {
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
        cx.spend(100 + (lowest + highest.coef.bits()) / 16)?;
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
        cx.spend(300)?;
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

/// Divides `a ≥ b` by an odd `b` above one.
///
/// With an `allowance`, the steps of another way, it gives up once that way looks cheaper.
pub(super) fn long_division(
    cx: &mut Cx,
    a: &Id,
    b: &Id,
    allowance: Option<u64>,
) -> Result<Option<(Id, Id)>> {
    let setup = (a.term_count() + 2 * b.term_count()) * cost::ROW_TERM + 1500;
    if allowance.is_some_and(|steps| steps < 2 * setup) {
        return Ok(None);
    }
    let start = cx.steps();
    let divisor = terms_of(cx, b)?;
    let negated: Terms = divisor.iter().cloned().map(Term::negated).collect();
    let mut remainder = Buckets { lists: vec![terms_of(cx, a)?] };
    let mut quotient = Buckets::default();
    let (mut pace, mut quotient_bits, mut first_scale) = (Pace::new(), 0, None);
    let mut divisor_lead = (0, Leading { value: BigInt::ZERO, pos: Id::ZERO });
    for step in 1u64.. {
        let Some(leading) = lead(cx, &mut remainder, pace.width + GUARD)? else { break };
        if divisor_lead.0 != pace.width {
            divisor_lead = (pace.width, Leading::of(cx, &divisor, pace.width + GUARD)?);
        }
        let (found, scale) = leading.over(cx, &divisor_lead.1, pace.width)?;
        if found.is_empty() {
            break;
        }
        let taken = product(cx, &found, &negated)?;
        remainder.add(cx, taken)?;
        pace.note(cx, &found, &scale)?;
        quotient_bits += weight(&found) - GAP * found.len() as u64;
        quotient.add(cx, found)?;
        if scale.is_zero() {
            break;
        }
        match (allowance, scale.as_word()) {
            (Some(allowance), Some(left)) => {
                let whole = *first_scale.get_or_insert(left + NARROW);
                let spent = cx.steps() - start;
                let expected =
                    spent as f64 * whole as f64 / whole.saturating_sub(left).max(1) as f64;
                if spent > allowance || spent > allowance / 8 && expected > allowance as f64 {
                    return Ok(None);
                }
            }
            _ => {
                cx.check(Limit::DenseBits, quotient_bits).map_err(|e| e.because(NO_SMALL_FORM))?;
                if step.is_power_of_two() {
                    let terms = remainder.take(cx)?;
                    refuse_endless(cx, &terms, &divisor, &scale)
                        .map_err(|e| e.because(NO_SMALL_FORM))?;
                    remainder.lists.push(terms);
                }
            }
        }
    }
    // Rounding leaves the remainder within one divisor of zero.
    let mut terms = remainder.take(cx)?;
    if terms.last().is_some_and(|term| term.coef.sign() == Sign::Minus) {
        terms = merge(cx, terms, divisor)?;
        quotient.add(cx, Terms::from_iter([Term { pos: Id::ZERO, coef: Coef::Small(-1) }]))?;
    }
    let mut quotient = quotient.take(cx)?;
    Ok(Some((assemble(cx, &mut quotient, None)?, assemble(cx, &mut terms, None)?)))
}

/// Refuses a quotient that must go on for too long, after a step that ended at `scale`.
///
/// Take any leading part of the divisor, of length `span`. If the remainder has bits within that
/// part's reach, they are too small to be a multiple of it. Until lower terms come into play, the
/// quotient is then the expansion of a fraction, with a term in every `span` bits.
fn refuse_endless(cx: &mut Cx, remainder: &[Term], divisor: &[Term], scale: &Id) -> Result<()> {
    let top = end(cx, &divisor[divisor.len() - 1])?;
    let cuts = (1..divisor.len()).rev().take(EXAMINED_PREFIXES).chain([0]);
    let mut below = remainder.len();
    for cut in cuts {
        let level = add(cx, scale, &divisor[cut].pos)?;
        while below > 0 && compare(cx, &remainder[below - 1].pos, &level)?.is_ge() {
            below -= 1;
        }
        if below == remainder.len() {
            continue;
        }
        let mut stretch = scale.clone();
        let lower_terms =
            [(remainder[..below].last(), &level), (divisor[..cut].last(), &divisor[cut].pos)];
        for (term, from) in lower_terms {
            if let Some(term) = term {
                let end = end(cx, term)?;
                let gap = saturating_sub(cx, from, &end)?;
                if compare(cx, &gap, &stretch)?.is_lt() {
                    stretch = gap;
                }
            }
        }
        let span = sub(cx, &top, &divisor[cut].pos)?;
        let (limit, most) = if span.as_word().is_some_and(|span| span < GAP) {
            (Limit::DenseBits, Id::word(cx.left(Limit::DenseBits)))
        } else {
            let terms = (cx.left(Limit::Memory) / TERM_BYTES).max(1);
            (Limit::Memory, shl(cx, &span, &Id::word(terms.ilog2().into()))?)
        };
        if compare(cx, &stretch, &most)?.is_gt() {
            return Err(cx.refusal(limit));
        }
    }
    Ok(())
}
