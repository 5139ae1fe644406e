//! Powers. Each base of a single term takes a product of exponents, and a sum is kept whole.

use std::cmp::Ordering;

use super::arrows::tower_above;
use super::form::{Monomial, Term, as_powers, neg, ordinary, tidy, total};
use super::order::{Estimate, estimate};
use super::residue::is_odd;
use super::{Expr, sign};
use crate::context::{Cx, Op};
use crate::dense;
use crate::error::{Error, ErrorKind, Result};
use crate::ops;

/// Up to this exponent, a power of a flat number is a few products, and stays flat for longer.
const SMALL_EXPONENT: i64 = 64;
/// It does so up to this many times the length of other flat powers.
const SMALL_EXPONENT_FACTOR: u64 = 1024;

/// A value above zero as a product of powers.
pub(super) fn base_as_powers(cx: &mut Cx, base: &Expr) -> Result<Monomial> {
    if let Some(value) = ordinary(cx, base)? {
        return as_powers(cx, &value);
    }
    if base.term_count() == 1
        && let [Term { coef, powers }] = &base.terms(cx)?[..]
        && coef.is_integer()
    {
        return as_powers(cx, coef.num.magnitude())?.times(cx, powers);
    }
    Ok(Monomial::of(base.clone(), Expr::ONE))
}

/// The same value, written out if its terms cancel down to the length of a flat power.
pub(super) fn settled(cx: &mut Cx, x: &Expr) -> Result<Expr> {
    let most = 2f64.powi(cx.flat_bits().min(64) as i32);
    let is_short = |Estimate { low, high }: &Estimate| !high.exceeds(most) && low.exceeds(-most);
    if x.as_int().is_some() || !is_short(&estimate(cx, x)?) {
        return Ok(x.clone());
    }
    super::div::small_quotient(cx, x, &Expr::ONE)
}

fn stays_flat(cx: &mut Cx, base: &Expr, exponent: &Expr) -> Result<bool> {
    let Some((count, value)) = exponent.as_small().zip(ordinary(cx, base)?) else {
        return Ok(false);
    };
    let factor =
        if count <= SMALL_EXPONENT && value.bits() > 64 { SMALL_EXPONENT_FACTOR } else { 1 };
    Ok(count as f64 * dense::log2(&value) <= (factor * cx.flat_bits()) as f64)
}

/// `0^0` is 1. Costs a product of exponents for each base.
pub(crate) fn pow(cx: &mut Cx, base: &Expr, exponent: &Expr) -> Result<Expr> {
    match sign(cx, exponent)? {
        Ordering::Less => {
            return Err(Error::new(ErrorKind::Negative, "an exponent must not be negative"));
        }
        Ordering::Equal => return Ok(Expr::ONE),
        Ordering::Greater if *exponent == Expr::ONE => return Ok(base.clone()),
        Ordering::Greater => {}
    }
    match sign(cx, base)? {
        Ordering::Less => {
            let power = neg(cx, base).and_then(|magnitude| pow(cx, &magnitude, exponent))?;
            return if is_odd(cx, exponent)? { neg(cx, &power) } else { Ok(power) };
        }
        Ordering::Equal => return Ok(Expr::ZERO),
        Ordering::Greater => {}
    }
    let (base, exponent) = (settled(cx, base)?, settled(cx, exponent)?);
    if let (Some(x), Some(count)) = (base.id().as_natural(), exponent.id().as_natural())
        && (x.exponent().is_some() || stays_flat(cx, &base, &exponent)?)
    {
        return Ok(ops::pow::pow(cx, x, count)?.into());
    }
    if let Some(tower) = tower_above(cx, &base, &exponent)? {
        return Ok(tower);
    }
    let raise = |cx: &mut Cx| {
        let (mut term, factors) = (Term::from(Monomial::default()), base_as_powers(cx, &base)?);
        term.powers.include_all(cx, &factors, &exponent)?;
        tidy(cx, &mut term)?;
        total(cx, vec![term])
    };
    if base.term_count() == 1 {
        raise(cx)
    } else {
        cx.memoised((Op::SumPow, base.id(), exponent.id()), raise)
    }
}
