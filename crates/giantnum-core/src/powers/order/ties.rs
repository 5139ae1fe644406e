//! Reads a list of terms, and looks for what cancels if the greatest ones tie.

use std::cmp::Ordering;

use num_traits::ToPrimitive;

use super::approach::{Approach, Scaled, Size, known};
use super::compare;
use crate::context::Cx;
use crate::dense;
use crate::error::Result;
use crate::kernel::Sign;
use crate::powers::form::{
    Expr, Giant, Power, Ratio, Term, definitions, gather, giants_in, meet, ordinary, rewrite,
};
use crate::powers::if_found;
use crate::powers::scale::Estimate;

fn tells(sum: &Option<Scaled>) -> bool {
    sum.as_ref().is_some_and(|sum| sum.factor.sign().is_some() || sum.factor.is_exactly_zero())
}

/// Tells whether one giant looks more likely to open into another than that into it. Nothing rests on this.
///
/// A kind is defined by earlier kinds, and a giant by ones that have fewer arrows or are smaller.
fn goes_first(cx: &mut Cx, a: &Expr, b: &Expr) -> Result<bool> {
    let Some([own, other]) = Giant::alike(a, b) else {
        return Ok(
            Giant::of(a).map(|a| a.kind.name().tag) > Giant::of(b).map(|b| b.kind.name().tag)
        );
    };
    let order = |cx: &mut Cx| {
        let climbs = own.kind.climb(cx, &own)?.zip(other.kind.climb(cx, &other)?);
        match climbs.map(|(own, other)| compare(cx, &own.arrows, &other.arrows)).transpose()? {
            Some(order) if order.is_ne() => Ok(order),
            _ => {
                let (own, other) = (Estimate::of(cx, a)?, Estimate::of(cx, b)?);
                own.high.compare(cx, &other.high)
            }
        }
    };
    Ok(if_found(order(cx))? == Some(Ordering::Greater))
}

impl Approach {
    /// Reads a sum of terms whose exponents are not negative. It need not be an integer.
    ///
    /// While the greatest terms tie, it tries each way of cancelling them, from the cheapest.
    pub(crate) fn terms(&mut self, cx: &mut Cx, mut terms: Vec<Term>) -> Result<Option<Scaled>> {
        let mut may_gather = self.is_retry;
        loop {
            let parts = terms.iter().map(|term| self.term(cx, term)).collect::<Result<_>>()?;
            let mut sum = self.sum(cx, parts)?;
            if tells(&sum) {
                return Ok(sum);
            }
            if if_found(meet(cx, &mut [&mut terms]))? == Some(true) {
                continue;
            }
            if sum.is_some() {
                // A wider gathering multiplies out sums, which would hide a tie between their powers.
                let mut merged = terms.clone();
                let is_merged = self.merge_into_lead(cx, &mut merged)?;
                if is_merged == Some(true) {
                    terms = merged;
                    continue;
                }
                if std::mem::take(&mut may_gather) {
                    terms = if_found(gather(cx, terms.clone(), self.reach))?.unwrap_or(terms);
                    continue;
                }
                sum = if is_merged.is_some() {
                    self.subtract_leads(cx, merged)?.or(sum)
                } else {
                    None
                };
            }
            if tells(&sum) || if_found(self.open_greatest(cx, &mut terms))? != Some(true) {
                return Ok(sum);
            }
        }
    }

    /// Writes the greatest giant of the leading terms by its definition, and tells whether there was one.
    fn open_greatest(&mut self, cx: &mut Cx, terms: &mut Vec<Term>) -> Result<bool> {
        if !self.may_open(cx) || giants_in(terms.iter().map(|term| &term.powers)).is_empty() {
            return Ok(false);
        }
        let leads =
            [self.lead(cx, terms, Some(Sign::Plus))?, self.lead(cx, terms, Some(Sign::Minus))?];
        let mut greatest: Option<Expr> = None;
        for giant in giants_in(leads.into_iter().flatten().map(|at| &terms[at].powers)) {
            if greatest.as_ref().map_or(Ok(true), |other| goes_first(cx, &giant, other))? {
                greatest = Some(giant);
            }
        }
        let definition = definitions(cx, &Vec::from_iter(greatest))?;
        rewrite(cx, &mut [terms], &definition)
    }

    /// The value of a quotient of monomials, if its logarithm proves it to be a short fraction.
    fn exact_value(
        &mut self,
        cx: &mut Cx,
        quotient: &Term,
        most_bits: u64,
    ) -> Result<Option<Ratio>> {
        let Some(Size::Finite(size)) = self.size(cx, &quotient.powers)? else { return Ok(None) };
        if size.floor().is_none_or(|floor| floor.unsigned_abs() > u128::from(most_bits)) {
            return Ok(None);
        }
        let log = known!(self.logarithm(cx, &quotient.powers.clone().into()));
        if !log.is_exact() {
            return Ok(None);
        }
        let mut value = quotient.coef.clone();
        for Power { base, exponent } in &log.exact.0 {
            let (base, exponent) = (known!(ordinary(cx, base)), known!(self.integer(cx, exponent)));
            let Size::Finite(exponent) = known!(self.value(cx, &exponent)) else { return Ok(None) };
            // An exponent is an integer, so bounds that hold only one give it exactly.
            let count = Some(&exponent)
                .filter(|ball| ball.ceiling() < 62)
                .and_then(|ball| ball.nearest_integer()?.0.to_i64());
            match count.filter(|count| {
                count.unsigned_abs() as f64 * dense::log2(&base) <= most_bits as f64
            }) {
                Some(count) => value = value.times_power(cx, &base, count)?,
                None => return Ok(None),
            }
        }
        Ok(Some(value))
    }

    /// Merges into the leading term each one that is a short fraction of it. Tells whether any was.
    fn merge_into_lead(&mut self, cx: &mut Cx, terms: &mut Vec<Term>) -> Result<Option<bool>> {
        let most_bits =
            64 + self.reach.bits + terms.iter().map(|term| term.coef.bits()).max().unwrap_or(0);
        let (count, at) = (terms.len(), known!(self.lead(cx, terms, None)));
        let mut lead = terms.swap_remove(at);
        for term in std::mem::take(terms) {
            let quotient =
                Term { coef: term.coef.clone(), powers: term.powers.over(cx, &lead.powers)? };
            match self.exact_value(cx, &quotient, most_bits)? {
                Some(share) => lead.coef = lead.coef.add(cx, &share)?,
                None => terms.push(term),
            }
        }
        terms.extend(Some(lead).filter(|lead| !lead.coef.is_zero()));
        Ok(Some(terms.len() < count))
    }

    /// Takes the greatest term of each sign together, as `b (exp(ln(a / b)) - 1)`, if they are close.
    fn subtract_leads(&mut self, cx: &mut Cx, mut terms: Vec<Term>) -> Result<Option<Scaled>> {
        let at = known!(self.lead(cx, &terms, Some(Sign::Plus)));
        let above = terms.swap_remove(at);
        let at = known!(self.lead(cx, &terms, Some(Sign::Minus)));
        let below = terms.swap_remove(at).abs();
        // Only a sum as a base gives a logarithm that keeps its precision near zero.
        let powers = above.powers.over(cx, &below.powers)?;
        if powers.0.iter().all(|power| power.base.id().as_word().is_some()) {
            return Ok(None);
        }
        let quotient = above.over(cx, &below)?;
        let log = known!(self.logarithm(cx, &quotient));
        let log = known!(self.total(cx, log));
        let Size::Finite(value) = known!(self.value(cx, &log)) else { return Ok(None) };
        let (share, below) = (known!(self.first_order(cx, &log, &value)), self.term(cx, &below)?);
        let parts =
            vec![self.times(cx, &below, &share)?, known!(cx.descend(|cx| self.terms(cx, terms)))];
        self.sum(cx, parts)
    }
}
