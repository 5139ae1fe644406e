//! The logarithm of a term, as exact multiples of the logarithms of flat bases, and a remainder.
//!
//! The multiples are gathered before anything is rounded, so common levels cancel exactly.

use super::approach::{Approach, Scaled, Size, known};
use crate::context::Cx;
use crate::error::Result;
use crate::kernel::Sign;
use crate::powers::arrows::{are_equal, open_towers};
use crate::powers::div::exact_quotient;
use crate::powers::form::{
    Monomial, Power, Reach, Term, as_powers, gather, neg, ordinary, product, refine,
};
use crate::powers::pow::base_as_powers;
use crate::powers::{Expr, form};
use crate::theory::real::Ball;

/// Towers that are higher than this are not taken apart to compare with one another.
const UNROLLED_HEIGHT: i64 = 1 << 12;
/// Another base is a better reference than the leading term if it is this many bits closer.
const CLOSER_BITS: i128 = 4;

pub(crate) struct Logarithm {
    /// The product whose logarithm is the exact part. Its bases are flat.
    pub(crate) exact: Monomial,
    pub(super) rest: Vec<Scaled>,
}

/// A sum as `term × other × (1 + excess)`, where `other` is another whole base or one.
struct Reference {
    term: Term,
    other: Option<Expr>,
    excess: Scaled,
}

/// Multiplies by the magnitude of a term to a power.
fn include(cx: &mut Cx, powers: &mut Monomial, term: &Term, exponent: &Expr) -> Result<()> {
    powers.include_all(cx, &term.powers, exponent)?;
    let above = as_powers(cx, term.coef.num.magnitude())?;
    powers.include_all(cx, &above, exponent)?;
    if !term.coef.is_integer() {
        let (below, inverse) = (as_powers(cx, &term.coef.den)?, neg(cx, exponent)?);
        powers.include_all(cx, &below, &inverse)?;
    }
    Ok(())
}

/// Tells whether taking the towers apart would only give towers again, for too long.
fn is_stalled(powers: &Monomial) -> bool {
    let is_flat = |x: &Expr| x.as_int().is_some_and(|(_, magnitude)| magnitude.height() == 0);
    let is_high = |x: &Expr| {
        x.as_tower().is_some_and(|tower| {
            tower.count != Expr::TWO
                || tower.height.as_small().is_none_or(|height| height > UNROLLED_HEIGHT)
        })
    };
    powers
        .0
        .iter()
        .all(|Power { base, exponent }| is_flat(exponent) && (is_flat(base) || is_high(base)))
        && powers.0.iter().filter(|power| is_high(&power.base)).count() > 1
}

impl Approach {
    /// The natural logarithm of a term's magnitude.
    pub(crate) fn logarithm(&mut self, cx: &mut Cx, term: &Term) -> Result<Option<Logarithm>> {
        let (mut powers, mut rest) = (Monomial::default(), Vec::new());
        include(cx, &mut powers, term, &Expr::ONE)?;
        let (mut towers, mut sums) = whole_bases(cx, &powers)?;
        while !towers.is_empty() || !sums.is_empty() {
            while let Some(base) = sums.pop() {
                let exponent = powers.set(&base, Expr::ZERO);
                if exponent.is_zero() {
                    continue;
                }
                let Reference { term, other, excess } = known!(self.reference(cx, &base, &sums));
                include(cx, &mut powers, &term, &exponent)?;
                other.map_or(Ok(()), |other| powers.include(cx, &other, &exponent))?;
                if !excess.factor.is_exactly_zero() {
                    let (multiple, log) =
                        (known!(self.integer(cx, &exponent)), known!(self.ln_1p(cx, excess)));
                    rest.push(self.times(cx, &multiple, &log)?);
                }
            }
            (towers, sums) = whole_bases(cx, &powers)?;
            if sums.is_empty() {
                known!(unroll(cx, &mut powers, &towers));
                (towers, sums) = whole_bases(cx, &powers)?;
            }
        }
        let mut exact = [Term::from(powers)];
        refine(cx, &mut exact)?;
        let [Term { powers: exact, .. }] = exact;
        Ok(Some(Logarithm { exact, rest }))
    }

    pub(crate) fn total(
        &mut self,
        cx: &mut Cx,
        Logarithm { exact, mut rest }: Logarithm,
    ) -> Result<Option<Scaled>> {
        for Power { base, exponent } in &exact.0 {
            let (multiple, log) =
                (known!(self.integer(cx, exponent)), known!(self.ln_base(cx, base)));
            rest.push(self.times(cx, &multiple, &log.into())?);
        }
        self.sum(cx, rest)
    }

    pub(crate) fn ln_base(&mut self, cx: &mut Cx, base: &Expr) -> Result<Option<Ball>> {
        if let Some(known) = self.logs.get(base) {
            return Ok(known.clone());
        }
        let value = form::Ratio::from(known!(ordinary(cx, base)).into_owned());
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

/// The towers among the bases, and the sums from the least.
fn whole_bases(cx: &mut Cx, powers: &Monomial) -> Result<(Vec<Expr>, Vec<Expr>)> {
    let (mut towers, mut sums) = (Vec::new(), Vec::new());
    for Power { base, .. } in &powers.0 {
        if base.as_tower().is_some() {
            towers.push(base.clone());
        } else if ordinary(cx, base)?.is_none() {
            let high = super::Estimate::of(cx, base)?.high;
            sums.push(((base.term_count(), high.twos, high.top.to_bits()), base.clone()));
        }
    }
    sums.sort_by_key(|(size, _)| *size);
    Ok((towers, sums.into_iter().map(|(_, base)| base).collect()))
}

/// Lets equal towers cancel, and writes each other one as its base to the tower below.
fn unroll(cx: &mut Cx, powers: &mut Monomial, towers: &[Expr]) -> Result<Option<()>> {
    for (at, tower) in towers.iter().enumerate() {
        for other in &towers[at + 1..] {
            if are_equal(cx, tower, other)? {
                let exponent = powers.set(tower, Expr::ZERO);
                powers.include(cx, other, &exponent)?;
            }
        }
    }
    if is_stalled(powers) {
        return Ok(None);
    }
    open_towers(cx, powers, towers)
}
