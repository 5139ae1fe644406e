//! Adds a few terms to a long sum without unpacking it, where they meet none of its terms but like ones.

use super::node::{RawTerm, intern_spliced, read_term};
use super::{Expr, Giant, Reach, Term, gap, gather};
use crate::context::Cx;
use crate::error::Result;
use crate::kernel::Sign;
use crate::powers::scale::Estimate;
use crate::store::Id;

/// A sum is long from this many terms, and beside one with this many times fewer.
const LONG: (u64, u64) = (32, 16);
/// Passing over one term.
const PASS_STEPS: u64 = 40;

/// A base that gathering neither splits nor multiplies out.
fn is_final(base: &Id) -> bool {
    base.as_word().is_some() || Giant::of(&base.clone().into()).is_some()
}

/// Tells whether some base's exponents are too far apart for the two terms to merge.
fn are_apart(cx: &mut Cx, raw: &RawTerm, term: &Term, most: u64) -> Result<bool> {
    let (_, fraction, powers) = raw;
    let coef_bits = |part: &&Id| part.as_flat().map_or(u64::MAX / 4, |value| value.bits());
    let longest = fraction.iter().filter(|part| part.as_word().is_none()).map(coef_bits).max();
    let most = most + longest.unwrap_or(0);
    let mut is_far = |base: &Id, a: &Id, b: &Expr| {
        // No power of a named giant moves into a coefficient.
        let most = if base.as_word().is_some() { most } else { 0 };
        let gap = match a.as_natural().zip(b.id().as_natural()) {
            Some((a, b)) => crate::kernel::compare::distance(cx, a, b)?,
            None => gap(cx, &a.clone().into(), b)?,
        };
        Ok::<_, crate::Error>(gap.is_none_or(|gap| gap.unsigned_abs() > most))
    };
    for power in &term.powers.0 {
        let own = powers.chunks_exact(2).find(|pair| pair[0] == *power.base.id());
        if is_far(power.base.id(), own.map_or(&Id::ZERO, |pair| &pair[1]), &power.exponent)? {
            return Ok(true);
        }
    }
    for pair in powers.chunks_exact(2) {
        let is_shared = term.powers.0.iter().any(|power| *power.base.id() == pair[0]);
        if !is_shared && is_far(&pair[0], &pair[1], &Expr::ZERO)? {
            return Ok(true);
        }
    }
    Ok(false)
}

/// `long ± short`, at the cost of a copy. `None` leaves it to the general way.
pub(super) fn spliced(cx: &mut Cx, long: &Expr, sign: Sign, short: &Expr) -> Result<Option<Expr>> {
    let count = long.term_count();
    // With so many bits for each term, it is never flattened.
    let is_long = count >= LONG.0.max(LONG.1.saturating_mul(short.term_count()))
        && long.dense_bits() > count * cx.flat_bits();
    let Some(raw) = long.raw_terms().filter(|_| is_long) else { return Ok(None) };
    let added: Vec<Term> = short.terms(cx)?.into_iter().map(|term| term.times_sign(sign)).collect();
    let is_plain = |term: &Term| {
        term.coef.is_integer() && term.powers.0.iter().all(|power| is_final(power.base.id()))
    };
    if !added.iter().all(is_plain) {
        return Ok(None);
    }
    cx.spend(PASS_STEPS * count * added.len() as u64)?;
    let reach = Reach::usual(cx);
    let most = reach.bits + added.iter().fold(64, |most, term| most.max(term.coef.bits()));
    let (mut kept, mut met) = (Vec::with_capacity(count as usize), Vec::new());
    for raw in raw {
        if !raw.2.iter().step_by(2).all(is_final) {
            return Ok(None);
        }
        let mut is_apart = !raw.2.is_empty();
        for term in &added {
            is_apart = is_apart && are_apart(cx, &raw, term, most)?;
        }
        if is_apart { kept.push(raw) } else { met.push(read_term(cx, raw)?) }
    }
    if met.len() > kept.len() {
        return Ok(None);
    }
    met.extend(added);
    let changed = gather(cx, met.clone(), reach)?;
    // A new product of powers might be near a term that was kept, and a lost one might have set the summary.
    let covers = |these: &[Term], those: &[Term]| {
        those.iter().all(|a| a.powers.is_one() || these.iter().any(|b| a.powers == b.powers))
    };
    if !covers(&met, &changed) || !covers(&changed, &met) {
        return Ok(None);
    }
    let more = Estimate::of(cx, short)?.times_sign(sign);
    let size = Estimate::of(cx, long)?.add(cx, &more)?;
    // Bounds that have lost their sign, or much of their precision, are better made anew.
    if !size.is_tight() {
        return Ok(None);
    }
    intern_spliced(cx, &kept, &changed, (long.dense_bits().max(short.dense_bits()), &size))
        .map(Some)
}
