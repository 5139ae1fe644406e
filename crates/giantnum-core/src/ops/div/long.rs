//! Long division with signed quotient terms.
//!
//! Each step divides the leading bits of the remainder by those of the divisor and rounds to the
//! nearest. If the quotient goes on with a long run of either bit, the estimate is exact and the
//! remainder drops past the whole run. Costs the terms of the quotient times those of the divisor.

use crate::context::Cx;
use crate::dense::cost;
use crate::error::{Limit, Result};
use crate::kernel::add::{add, saturating_sub, sub};
use crate::kernel::compare::compare;
use crate::kernel::shift::shr;
use crate::kernel::size::{bits, weight};
use crate::kernel::{Coef, GAP, Sign, TERM_BYTES, Term, Terms, assemble, merge, terms_of};
use crate::ops::buckets::Buckets;
use crate::ops::leading::{GUARD, Leading, NARROW, Pace, end, lead};
use crate::ops::mul::product;
use crate::store::Id;

/// The steps of the first estimate and of assembling the results.
const SETUP_STEPS: u64 = 1500;
/// The leading parts of the divisor that are examined for an endless quotient.
const EXAMINED_PREFIXES: usize = 16;
const NO_SMALL_FORM: &str = "the quotient has no small form";

/// Divides `a ≥ b` by an odd `b` above one.
///
/// With an `allowance`, the steps of another way, it gives up once that way looks cheaper.
pub(crate) fn long_division(
    cx: &mut Cx,
    a: &Id,
    b: &Id,
    allowance: Option<u64>,
) -> Result<Option<(Id, Id)>> {
    let setup = (a.term_count() + 2 * b.term_count()) * cost::ROW_TERM + SETUP_STEPS;
    if allowance.is_some_and(|steps| steps < 2 * setup) {
        return Ok(None);
    }
    let start = cx.steps();
    let divisor = terms_of(cx, b)?;
    let negated: Terms = divisor.iter().cloned().map(Term::negated).collect();
    let mut remainder = Buckets { lists: vec![terms_of(cx, a)?] };
    let mut quotient = Buckets::default();
    let (mut pace, mut quotient_bits, mut first_scale) = (Pace::new(), 0, None);
    let mut divisor_lead = (pace.width, Leading::of(cx, &divisor, pace.width + GUARD)?);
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
                let rest = spent as f64 * left as f64 / whole.saturating_sub(left).max(1) as f64;
                // What is spent is gone either way, but the more it is, the less the pace is trusted.
                let bearable = allowance as f64 - spent as f64 / 2.0;
                if spent > allowance / 8 && rest > bearable {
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
    let quotient = quotient.take(cx)?;
    Ok(Some((assemble(cx, quotient)?, assemble(cx, terms)?)))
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
        if span.as_word().is_some_and(|span| span < GAP) {
            cx.check(Limit::DenseBits, stretch.as_word().unwrap_or(u64::MAX))?;
        } else {
            let span_bits = bits(cx, &span)?;
            let terms = shr(cx, &stretch, &span_bits)?.as_word().unwrap_or(u64::MAX);
            cx.check(Limit::Memory, terms.saturating_mul(TERM_BYTES))?;
        }
    }
    Ok(())
}
