//! The logarithm of a term, as exact multiples of the logarithms of flat bases, and a remainder.
//!
//! The multiples are gathered before anything is rounded, so common levels cancel exactly.

use super::approach::{Approach, Scaled, Size, known};
use super::long::exact_quotient;
use crate::context::Cx;
use crate::error::Result;
use crate::kernel::Sign;
use crate::powers::entry::{expand_parts, length_of};
use crate::powers::form::{
    Expansion, Expr, Giant, Monomial, Nearness, Power, Ratio, Reach, Term, add, base_as_powers,
    gather, giants_in, mul, ordinary, product, refine,
};
use crate::powers::if_found;
use crate::powers::scale::Estimate;
use crate::theory::real::{Ball, Constant};

/// A deep giant may open into more of its kind. Those of later generations are taken by their length.
const GENERATIONS: u32 = 3;
/// A giant is written out by the time that its length is this many times the precision, before a series diverges.
const LEAST_WRITTEN: u64 = 8;
/// Another base is a better reference than the leading term if it is this many bits closer.
const CLOSER_BITS: i128 = 4;

#[derive(Default)]
pub(crate) struct Logarithm {
    /// The product whose logarithm is the exact part. Its bases are flat.
    pub(crate) exact: Monomial,
    /// Exact multiples of other constants.
    multiples: Vec<(Constant, Expr)>,
    rest: Vec<Scaled>,
}

impl Logarithm {
    /// Tells whether it is its exact part and nothing more.
    pub(crate) fn is_exact(&self) -> bool {
        self.multiples.iter().all(|(_, count)| count.is_zero())
            && self.rest.iter().all(|part| part.factor.is_exactly_zero())
    }

    fn add_multiple(&mut self, cx: &mut Cx, constant: Constant, count: Expr) -> Result<()> {
        match self.multiples.iter_mut().find(|(own, _)| *own == constant) {
            Some((_, own)) => *own = add(cx, own, &count)?,
            None => self.multiples.push((constant, count)),
        }
        Ok(())
    }
}

/// A sum as `term × other × (1 + excess)`, where `other` is another whole base or one.
struct Reference {
    term: Term,
    other: Option<Expr>,
    excess: Scaled,
}

fn is_deep(base: &Expr) -> bool {
    Giant::of(base).is_some_and(|giant| giant.kind.is_deep(&giant))
}

/// Tells whether opening the giants would only ask the same of lower ones, for too long.
fn is_stalled(powers: &Monomial) -> bool {
    let is_flat = |x: &Expr| x.as_int().is_some_and(|(_, magnitude)| magnitude.height() == 0);
    powers
        .0
        .iter()
        .all(|Power { base, exponent }| is_flat(exponent) && (is_flat(base) || is_deep(base)))
        && powers.0.iter().filter(|power| is_deep(&power.base)).count() > 1
}

impl Approach {
    /// The natural logarithm of a term's magnitude.
    pub(crate) fn logarithm(&mut self, cx: &mut Cx, term: &Term) -> Result<Option<Logarithm>> {
        let (mut log, mut generation) = (Logarithm::default(), 0);
        log.exact.include_term(cx, term, &Expr::ONE)?;
        loop {
            while log.exact.meet(cx, Nearness::Close)? {}
            let sums = whole_sums(cx, &log.exact)?;
            let (deep, shallow): (Vec<_>, Vec<_>) =
                giants_in([&log.exact]).into_iter().partition(is_deep);
            if !sums.is_empty() {
                known!(self.take_sums(cx, &mut log, sums));
            } else if let Some(latest) =
                shallow.iter().filter_map(Giant::of).max_by_key(|giant| giant.kind.name().tag)
            {
                // A kind may be defined by earlier ones, which must have their chance to cancel.
                let is_alike = |base: &&Expr| Giant::alike(base, latest.base).is_some();
                let alike: Vec<_> = shallow.iter().filter(is_alike).cloned().collect();
                known!(self.take_giants(cx, &mut log, &alike, true));
            } else if deep.is_empty() {
                break;
            } else if generation == 0 && is_stalled(&log.exact) || !self.may_open(cx) {
                return Ok(None);
            } else {
                generation += 1;
                known!(self.take_giants(cx, &mut log, &deep, generation <= GENERATIONS));
            }
        }
        let mut exact = [Term::from(std::mem::take(&mut log.exact))];
        refine(cx, &mut exact)?;
        let [Term { powers: exact, .. }] = exact;
        Ok(Some(Logarithm { exact, ..log }))
    }

    /// Adds `exponent × part` to what is not exact.
    fn add_rest(
        &mut self,
        cx: &mut Cx,
        log: &mut Logarithm,
        exponent: &Expr,
        part: &Scaled,
    ) -> Result<Option<()>> {
        if !part.factor.is_exactly_zero() {
            let multiple = known!(self.integer(cx, exponent));
            log.rest.push(self.times(cx, &multiple, part)?);
        }
        Ok(Some(()))
    }

    /// Replaces each of these bases, from the last, by what it is closest to a multiple of.
    fn take_sums(
        &mut self,
        cx: &mut Cx,
        log: &mut Logarithm,
        mut sums: Vec<Expr>,
    ) -> Result<Option<()>> {
        while let Some(base) = sums.pop() {
            let exponent = log.exact.set(&base, Expr::ZERO);
            if exponent.is_zero() {
                continue;
            }
            let Reference { term, other, excess } = known!(self.reference(cx, &base, &sums));
            log.exact.include_term(cx, &term, &exponent)?;
            other.map_or(Ok(()), |other| log.exact.include(cx, &other, &exponent))?;
            if !excess.factor.is_exactly_zero() {
                let part = known!(self.ln_1p(cx, excess));
                known!(self.add_rest(cx, log, &exponent, &part));
            }
        }
        Ok(Some(()))
    }

    /// Replaces each of these giants by its kind's expansion if that is allowed, and else by its length.
    fn take_giants(
        &mut self,
        cx: &mut Cx,
        log: &mut Logarithm,
        bases: &[Expr],
        may_expand: bool,
    ) -> Result<Option<()>> {
        for giant in bases.iter().filter_map(Giant::of) {
            let exponent = log.exact.set(giant.base, Expr::ZERO);
            if exponent.is_zero() {
                continue;
            }
            let expansion = match self.written(cx, giant.base)? {
                None if may_expand => giant.kind.logarithm(cx, &giant, &mut self.reals)?,
                written => written,
            };
            let parts = match expansion {
                Some(Expansion { powers, radicand, multiple, rest }) => {
                    log.exact.include_all(cx, &powers, &exponent)?;
                    if let Some((constant, count)) = multiple {
                        mul(cx, &count, &exponent)
                            .and_then(|count| log.add_multiple(cx, constant, count))?;
                    }
                    let mut root = known!(cx.descend(|cx| self.log_total(cx, &radicand)));
                    root.factor = root.factor.halved();
                    [root, rest.into()]
                }
                None => known!(self.by_length(cx, giant.base)),
            };
            for part in &parts {
                known!(self.add_rest(cx, log, &exponent, part));
            }
        }
        Ok(Some(()))
    }

    /// A giant as its own bits, once they cost less than a series to this precision. So it ties with them.
    fn written(&mut self, cx: &mut Cx, giant: &Expr) -> Result<Option<Expansion>> {
        let most = self.reals.precision().saturating_mul(cx.flat_bits().max(LEAST_WRITTEN));
        if !(1..=most).contains(&giant.dense_bits()) {
            return Ok(None);
        }
        let value = known!(if_found(expand_parts(cx, giant)));
        Ok(Some(Expansion { powers: base_as_powers(cx, &value)?, ..Expansion::default() }))
    }

    /// The logarithm of a giant, in two parts, from its bounds alone.
    fn by_length(&mut self, cx: &mut Cx, giant: &Expr) -> Result<Option<[Scaled; 2]>> {
        let (ln2, bits) = (known!(self.ln_base(cx, &Expr::TWO)), Estimate::of(cx, giant)?.log2());
        Ok(Some(match bits.low.as_float().zip(bits.high.as_float()) {
            Some((low, high)) => {
                [self.reals.mul(cx, &Ball::between(low, high), &ln2)?.into(), Scaled::default()]
            }
            // The length is the binary logarithm rounded down.
            None => [Scaled { factor: ln2, scale: length_of(cx, giant)? }, Ball::within(0).into()],
        }))
    }

    /// The natural logarithm of a product, as one factor and scale.
    pub(crate) fn log_total(&mut self, cx: &mut Cx, powers: &Monomial) -> Result<Option<Scaled>> {
        let log = known!(self.logarithm(cx, &powers.clone().into()));
        self.total(cx, log)
    }

    pub(crate) fn total(&mut self, cx: &mut Cx, mut log: Logarithm) -> Result<Option<Scaled>> {
        for Power { base, exponent } in std::mem::take(&mut log.exact).0 {
            let unit = known!(self.ln_base(cx, &base));
            known!(self.add_rest(cx, &mut log, &exponent, &unit.into()));
        }
        for (constant, count) in std::mem::take(&mut log.multiples) {
            let unit = self.reals.constant(cx, constant)?;
            known!(self.add_rest(cx, &mut log, &count, &unit.into()));
        }
        self.sum(cx, log.rest)
    }

    pub(crate) fn ln_base(&mut self, cx: &mut Cx, base: &Expr) -> Result<Option<Ball>> {
        if let Some(known) = self.logs.get(base) {
            return Ok(known.clone());
        }
        let value = Ratio::from(known!(ordinary(cx, base)).into_owned());
        let value = self.term(cx, &value.into())?.factor;
        let log = self.reals.ln(cx, &value)?;
        self.logs.insert(base.clone(), log.clone());
        Ok(log)
    }

    /// `x (1 ± |x|)`, if `x` is so small that this is as good as `ln(1 + x)` or `exp(x) - 1`.
    pub(super) fn first_order(
        &mut self,
        cx: &mut Cx,
        x: &Scaled,
        value: &Ball,
    ) -> Result<Option<Scaled>> {
        if !value.is_exactly_zero() && value.ceiling() > -i128::from(self.reals.precision() / 2) {
            return Ok(None);
        }
        let about_one = self.reals.add(&Ball::one(), &Ball::within(value.ceiling().min(-1)));
        self.times(cx, x, &about_one.into()).map(Some)
    }

    fn ln_1p(&mut self, cx: &mut Cx, x: Scaled) -> Result<Option<Scaled>> {
        let Size::Finite(value) = known!(self.value(cx, &x)) else { return Ok(None) };
        match self.first_order(cx, &x, &value)? {
            Some(log) => Ok(Some(log)),
            None => {
                let sum = self.reals.add(&Ball::one(), &value);
                Ok(self.reals.ln(cx, &sum)?.map(Scaled::from))
            }
        }
    }

    /// `(above - below) / below`, where `below` reads as `size`.
    fn excess(
        &mut self,
        cx: &mut Cx,
        mut above: Vec<Term>,
        below: Vec<Term>,
        size: &Scaled,
    ) -> Result<Option<Scaled>> {
        above.extend(below.into_iter().map(|term| term.times_sign(Sign::Minus)));
        let difference = gather(cx, above, Reach::usual(cx))?;
        let difference = known!(self.terms(cx, difference));
        self.over(cx, &difference, size)
    }

    /// What a sum is closest to a multiple of: its leading term, or one of the `others`.
    ///
    /// By the second, (x + 1)^y / x^y keeps its precision however x begins.
    fn reference(
        &mut self,
        cx: &mut Cx,
        base: &Expr,
        others: &[Expr],
    ) -> Result<Option<Reference>> {
        let terms = base.terms(cx)?;
        let lead = terms[known!(self.lead(cx, &terms, None))].abs();
        let size = self.term(cx, &lead)?;
        let excess = known!(self.excess(cx, terms.clone(), vec![lead.clone()], &size));
        let mut best = Reference { term: lead.clone(), other: None, excess };
        for other in others {
            let other_terms = other.terms(cx)?;
            let other_lead = other_terms[known!(self.lead(cx, &other_terms, None))].abs();
            let above = product(cx, &terms, std::slice::from_ref(&other_lead))?;
            let below = product(cx, &other_terms, std::slice::from_ref(&lead))?;
            let other_size = known!(self.integer(cx, other));
            let size = self.times(cx, &size, &other_size)?;
            let Some(excess) = self.excess(cx, above, below, &size)? else { continue };
            let is_exact = excess.factor.is_exactly_zero();
            let gain = self
                .over(cx, &excess, &best.excess)?
                .map(|gain| self.value(cx, &gain))
                .transpose()?;
            if is_exact
                || matches!(gain, Some(Some(Size::Finite(gain))) if gain.ceiling() < -CLOSER_BITS)
            {
                best = Reference {
                    term: lead.over(cx, &other_lead)?,
                    other: Some(other.clone()),
                    excess,
                };
            }
            if !is_exact
                && self.is_retry
                && let Some((quotient, denominator)) = exact_quotient(cx, self, base, other)?
            {
                let term =
                    Term { coef: denominator.inverse(), powers: base_as_powers(cx, &quotient)? };
                return Ok(Some(Reference {
                    term,
                    other: Some(other.clone()),
                    excess: Scaled::default(),
                }));
            }
        }
        Ok(Some(best))
    }
}

/// The sums among the bases, from the least.
fn whole_sums(cx: &mut Cx, powers: &Monomial) -> Result<Vec<Expr>> {
    let mut sums = Vec::new();
    for Power { base, .. } in &powers.0 {
        if Giant::of(base).is_none() && ordinary(cx, base)?.is_none() {
            let high = Estimate::of(cx, base)?.high;
            sums.push(((base.term_count(), high.twos, high.top.to_bits()), base.clone()));
        }
    }
    sums.sort_by_key(|(size, _)| *size);
    Ok(sums.into_iter().map(|(_, base)| base).collect())
}
