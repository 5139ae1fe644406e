//! A smaller number that is congruent modulo a long one, found from the forms of the two.
//!
//! Bases that are giants themselves are reduced first. Then, modulo `aᵍ ± 1`, each exponent of `a` is
//! reduced modulo `2g` or `g`.

use num_bigint::BigUint;
use num_traits::One;

use super::div::{by_ordinary, remainder};
use super::factored::{beside_power, degree, exact_root, factored_term, refined, times_in};
use super::residue::residue;
use super::{are_ints, pow};
use crate::context::Cx;
use crate::dense;
use crate::error::Result;
use crate::kernel::{Sign, from_big};
use crate::powers::form::{
    Expr, Giant, Monomial, Power, Term, add, as_fraction, mul, neg, ordinary, sub, value_of,
};
use crate::powers::if_found;
use crate::powers::order::{compare, sign};
use crate::theory::primes::remove;

/// For a modulus above zero. It gives `None` if the forms show nothing.
pub(super) fn congruent(cx: &mut Cx, x: &Expr, modulus: &Expr) -> Result<Option<Expr>> {
    // The kernel folds its own numbers, and the chain of a word is always within reach.
    if are_ints(x, modulus) || modulus.id().as_natural().is_some_and(|m| m.to_u64().is_some()) {
        return Ok(None);
    }
    let reduced = match ordinary(cx, modulus)? {
        Some(_) => None,
        None => term_by_term(cx, x, (modulus, &BigUint::ONE), |cx, term| {
            reduce_bases(cx, term, modulus)
        })?,
    };
    let x = reduced.as_ref().unwrap_or(x);
    let (multiple, denominator) = modulus.terms(cx).and_then(|terms| as_fraction(cx, &terms))?;
    let Some((power, unit)) = as_power_and_unit(cx, &multiple, x)? else { return Ok(reduced) };
    let degree = degree(cx, [&power])?;
    let root = exact_root(cx, &power, &degree)?;
    let period = if unit == Sign::Minus { degree } else { add(cx, &degree, &degree)? };
    let folded =
        term_by_term(cx, x, (&multiple, &denominator), |cx, term| fold(cx, term, &root, &period))?;
    Ok(folded.or(reduced))
}

/// Replaces terms by congruent ones, modulo a number that is so many times the true modulus.
fn term_by_term(
    cx: &mut Cx,
    x: &Expr,
    (modulus, times): (&Expr, &BigUint),
    mut replace: impl FnMut(&mut Cx, &Term) -> Result<Option<Expr>>,
) -> Result<Option<Expr>> {
    let (numerator, denominator) = x.terms(cx).and_then(|terms| as_fraction(cx, &terms))?;
    let (mut sum, mut kept, terms) = (Expr::ZERO, Vec::new(), numerator.terms(cx)?);
    let all = terms.len();
    if !terms.iter().all(|term| term.coef.is_integer()) {
        return Ok(None);
    }
    for term in terms {
        match if_found(replace(cx, &term))?.flatten() {
            Some(value) => sum = add(cx, &sum, &value)?,
            None => kept.push(term),
        }
    }
    if kept.len() == all {
        return Ok(None);
    }
    let mut sum = as_fraction(cx, &kept).and_then(|(kept, _)| add(cx, &sum, &kept))?;
    // What was taken off is a multiple of the modulus still, once it is divided by the denominator: either
    // because `times` has that factor, or because it is made a multiple of both.
    if dense::rem(cx, times, &denominator)? != BigUint::ZERO {
        let (own, unit) = (residue(cx, &sum, &denominator)?, residue(cx, modulus, &denominator)?);
        let Some(inverse) = dense::inverse(cx, &unit, &denominator)? else { return Ok(None) };
        let excess = dense::mul_mod(cx, &own, &inverse, &denominator)
            .and_then(|count| from_big(cx, count))?;
        sum = mul(cx, &excess.into(), modulus).and_then(|excess| sub(cx, &sum, &excess))?;
    }
    if denominator.is_one() { Ok(Some(sum)) } else { by_ordinary(cx, &sum, &denominator).map(Some) }
}

/// The term with each whole sum replaced by its remainder of least magnitude, if that changes any.
fn reduce_bases(cx: &mut Cx, term: &Term, modulus: &Expr) -> Result<Option<Expr>> {
    let (mut kept, mut product) =
        (term.powers.clone(), Expr::of_bigint(cx, term.coef.num.clone())?);
    for Power { base, exponent } in &term.powers.0 {
        if let Some(giant) = Giant::of(base) {
            if giant.kind.is_multiple(cx, &giant, modulus)? && sign(cx, exponent)?.is_gt() {
                return Ok(Some(Expr::ZERO));
            }
        } else if ordinary(cx, base)?.is_none()
            && let Some(above) = if_found(remainder(cx, base, modulus))?
        {
            let below = sub(cx, modulus, &above)?;
            let least = if compare(cx, &below, &above)?.is_lt() { neg(cx, &below)? } else { above };
            if least != *base {
                kept.set(base, Expr::ZERO);
                product = pow(cx, &least, exponent).and_then(|power| mul(cx, &product, &power))?;
            }
        }
    }
    if kept == term.powers {
        return Ok(None);
    }
    value_of(cx, kept).and_then(|kept| mul(cx, &product, &kept)).map(Some)
}

/// The modulus as `power ± 1`. A flat one is tried as a power of the dividend's own bases.
fn as_power_and_unit(cx: &mut Cx, modulus: &Expr, x: &Expr) -> Result<Option<(Monomial, Sign)>> {
    let terms = modulus.terms(cx)?;
    let Some(flat) = ordinary(cx, modulus)?.filter(|_| terms.len() == 1) else {
        return beside_power(cx, &terms);
    };
    let mut bases = Vec::new();
    for term in x.terms(cx)? {
        let powers = factored_term(cx, &term.powers.into())?;
        bases.extend(powers.0.into_iter().map(|power| power.base));
    }
    for (mut rest, unit) in [(&*flat + 1u8, Sign::Minus), (&*flat - 1u8, Sign::Plus)] {
        let mut power = Monomial::default();
        for base in &bases {
            if let Some(value) = ordinary(cx, base)? {
                let count = Expr::from(remove(cx, &mut rest, &value)? as i64);
                power.include(cx, base, &count)?;
            }
        }
        if rest.is_one() {
            return Ok(Some((power, unit)));
        }
    }
    Ok(None)
}

/// The term with its greatest power of `root` reduced by the period, if that changes it.
fn fold(cx: &mut Cx, term: &Term, root: &Monomial, period: &Expr) -> Result<Option<Expr>> {
    let own = factored_term(cx, &term.powers.clone().into())?;
    let [mut own, root] = refined(cx, [own, root.clone()])?;
    let count = times_in(cx, &root, &own)?;
    if compare(cx, &count, period)?.is_lt() {
        return Ok(None);
    }
    let change = remainder(cx, &count, period).and_then(|left| sub(cx, &left, &count))?;
    own.include_all(cx, &root, &change)?;
    let (coefficient, powers) = (Expr::of_bigint(cx, term.coef.num.clone())?, value_of(cx, own)?);
    mul(cx, &coefficient, &powers).map(Some)
}
