//! Roots, rounded down: the ways to one, in the order in which they are tried.

use super::div::by_ordinary;
use super::factored::refined;
use super::{Way, are_ints, div_floor, expand, first_way, mod_floor, pow};
use crate::context::Cx;
use crate::dense;
use crate::error::{Error, ErrorKind, Result};
use crate::kernel::Sign;
use crate::ops;
use crate::powers::form::{
    Expr, Monomial, Power, Ratio, Reach, Term, add, as_fraction, gather, mul, open, ordinary,
    product, sub,
};
use crate::powers::if_found;
use crate::powers::order::{
    Approach, SMALL_FACTOR, bounded_quotient, compare, settled, sign, term_quotient,
};

/// Up to this degree, a root may have several terms. Above it, their power is not multiplied out.
const POLYNOMIAL_DEGREE: i64 = 64;
/// A root of up to this many bits is found by comparisons alone.
const BISECTED_BITS: u32 = 62;

const WAYS: [Way; 4] = [of_ints, by_terms, by_bisection, written_out];

pub(crate) fn iroot(cx: &mut Cx, x: &Expr, degree: &Expr) -> Result<Expr> {
    if sign(cx, x)?.is_lt() || sign(cx, degree)?.is_lt() {
        return Err(Error::new(ErrorKind::Negative, "a root needs natural numbers"));
    }
    if sign(cx, degree)?.is_eq() {
        return Err(Error::new(ErrorKind::Undefined, "there is no root of degree zero"));
    }
    let (x, degree) = (settled(cx, x)?, settled(cx, degree)?);
    if degree == Expr::ONE || sign(cx, &x)?.is_eq() {
        return Ok(x);
    }
    first_way(cx, &WAYS, &x, &degree)
}

fn of_ints(cx: &mut Cx, x: &Expr, degree: &Expr) -> Result<Option<Expr>> {
    let naturals = x.id().as_natural().zip(degree.id().as_natural());
    naturals.map(|(x, degree)| ops::root::iroot(cx, x, degree).map(Expr::from)).transpose()
}

fn written_out(cx: &mut Cx, x: &Expr, degree: &Expr) -> Result<Option<Expr>> {
    if are_ints(x, degree) {
        return Ok(None);
    }
    let both = expand(cx, x).and_then(|x| Ok((x, expand(cx, degree)?)));
    let (x, degree) = both.map_err(|error| error.because("the root has no closed form"))?;
    of_ints(cx, &x, &degree)
}

fn by_bisection(cx: &mut Cx, x: &Expr, degree: &Expr) -> Result<Option<Expr>> {
    let mut is_within = |root: i64| {
        pow(cx, &root.into(), degree)
            .and_then(|power| compare(cx, &power, x))
            .map(|order| order.is_le())
    };
    if is_within(1 << BISECTED_BITS)? {
        return Ok(None);
    }
    let mut root = 0;
    for bit in (0..BISECTED_BITS).rev() {
        root |= i64::from(is_within(root | 1 << bit)?) << bit;
    }
    Ok(Some(root.into()))
}

/// The root of a term, if its exponents show it to be exact.
fn term_root(cx: &mut Cx, term: &Term, degree: &Expr) -> Result<Option<Term>> {
    let (mut root, mut powers) = (Term::from(Ratio::ONE), Monomial::default());
    powers.include_term(cx, term, &Expr::ONE)?;
    let [powers] = refined(cx, [powers])?;
    for Power { base, exponent } in powers.0 {
        let left = mod_floor(cx, &exponent, degree)?;
        if sign(cx, &left)?.is_ne() {
            // A long flat base may itself be a power.
            let (Some(value), Some(left), Some(degree @ ..=POLYNOMIAL_DEGREE)) =
                (ordinary(cx, &base)?, left.as_small(), degree.as_small())
            else {
                return Ok(None);
            };
            let power = dense::pow(cx, &value, left as u64)?;
            let own = if degree == 2 {
                dense::sqrt(cx, &power)
            } else {
                dense::root(cx, &power, degree as u64)
            }?;
            if dense::pow(cx, &own, degree as u64)? != power {
                return Ok(None);
            }
            root.coef = root.coef.mul(cx, &own.into())?;
        }
        root.powers.set(&base, div_floor(cx, &exponent, degree)?);
    }
    // That moves a denominator's negative exponents back into the coefficient.
    term_quotient(cx, &root, &Ratio::ONE.into())
}

fn power_of_terms(cx: &mut Cx, terms: &[Term], exponent: i64) -> Result<Vec<Term>> {
    (1..exponent).try_fold(terms.to_vec(), |power, _| {
        product(cx, &power, terms).and_then(|all| gather(cx, all, Reach::usual(cx)))
    })
}

/// Finds the root's terms as long division finds a quotient's, and ends by Newton's method.
fn by_terms(cx: &mut Cx, x: &Expr, degree: &Expr) -> Result<Option<Expr>> {
    if_found(cx.descend(|cx| {
        let Some(terms) = leading_terms(cx, x, degree)? else { return Ok(None) };
        let (numerator, denominator) = as_fraction(cx, &terms)?;
        by_ordinary(cx, &numerator, &denominator).and_then(|guess| corrected(cx, x, degree, guess))
    }))
    .map(Option::flatten)
}

fn leading_terms(cx: &mut Cx, x: &Expr, degree: &Expr) -> Result<Option<Vec<Term>>> {
    let (mut terms, mut approach, start) = (x.terms(cx)?, Approach::first(cx), cx.steps());
    let (at, lead) = loop {
        let Some(at) = approach.lead(cx, &terms, Some(Sign::Plus))? else { return Ok(None) };
        match term_root(cx, &terms[at], degree)? {
            Some(lead) => break (at, lead),
            None if cx.steps() - start < cx.patience() / 64 && open(cx, &mut [&mut terms])? => {}
            None => return Ok(None),
        }
    };
    let mut root = vec![lead.clone()];
    let Some(degree) = degree.as_small().filter(|&degree| degree <= POLYNOMIAL_DEGREE) else {
        return Ok(Some(root));
    };
    let mut slope = terms[at].over(cx, &lead)?;
    slope.coef = slope.coef.mul(cx, &degree.into())?;
    // An exact root has no more terms than its power, but for those that cancel.
    while root.len() <= 2 * terms.len() + 8 && cx.steps() - start < cx.patience() {
        let mut left = terms.clone();
        left.extend(
            power_of_terms(cx, &root, degree)?.into_iter().map(|term| term.times_sign(Sign::Minus)),
        );
        let left = gather(cx, left, Reach::usual(cx))?;
        let Some(at) = approach.lead(cx, &left, None)? else { break };
        let Some(share) = term_quotient(cx, &left[at], &slope)? else { break };
        let is_last = share.powers.is_one();
        root.push(share);
        if is_last {
            break;
        }
    }
    Ok(Some(root))
}

/// The root, if a guess is near it.
///
/// From any guess above zero, a step of Newton's method rounded down lands on or above the root. So the
/// first number after a step whose power is not too great is the root.
fn corrected(cx: &mut Cx, x: &Expr, degree: &Expr, mut root: Expr) -> Result<Option<Expr>> {
    let (fewer, start) = (sub(cx, degree, &Expr::ONE)?, cx.steps());
    let mut has_stepped = false;
    while sign(cx, &root)?.is_gt() && cx.steps() - start < cx.patience() {
        let left = pow(cx, &root, degree).and_then(|power| sub(cx, x, &power))?;
        if sign(cx, &left).map(|order| order.is_eq() || has_stepped && order.is_gt())? {
            return Ok(Some(root));
        }
        let slope = pow(cx, &root, &fewer).and_then(|power| mul(cx, &power, degree))?;
        let Some(step) = bounded_quotient(cx, &left, &slope, SMALL_FACTOR * cx.flat_bits())? else {
            break;
        };
        (root, has_stepped) = (add(cx, &root, &step)?, true);
    }
    Ok(None)
}
