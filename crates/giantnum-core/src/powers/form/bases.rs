//! Keeps flat bases coprime, so that 6^x and 2^x 3^x are the same product.
//!
//! A word is split into primes. Of a longer number, what trial division leaves is one base until a
//! gcd with another splits it.

use std::borrow::Cow;

use num_bigint::BigUint;
use num_traits::{One, ToPrimitive};

use super::{Expr, Monomial, Power, Term};
use crate::context::{Cx, Op};
use crate::dense;
use crate::error::Result;
use crate::kernel::{flatten, from_big};
use crate::store::Id;
use crate::theory::primes::{Factors, remove, word_factors};

/// A long base is tried for the primes below this.
const TRIAL_LIMIT: u64 = 50;
/// Factoring a number of 32 bits.
const SHORT_STEPS: u64 = 300;
/// A number with long runs is still of ordinary size at this many times the length of a flat power.
const ORDINARY_FACTOR: u64 = 64;

/// The value of a natural number of ordinary size.
pub(crate) fn ordinary<'a>(cx: &mut Cx, x: &'a Expr) -> Result<Option<Cow<'a, BigUint>>> {
    let most = (ORDINARY_FACTOR * cx.flat_bits()).max(64);
    match x.id().as_natural() {
        Some(natural) if natural.as_flat().is_some() || !natural.is_beyond_bits(most) => {
            flatten(cx, natural).map(Some)
        }
        _ => Ok(None),
    }
}

/// A number above zero as a product of powers of bases.
pub(crate) fn as_powers(cx: &mut Cx, number: &BigUint) -> Result<Monomial> {
    // Such a word is factored sooner than a memo entry is made and dropped.
    if let Some(short) = number.to_u32() {
        cx.spend(SHORT_STEPS)?;
        let power = |same: &[u64]| Power {
            base: Id::word(same[0]).into(),
            exponent: (same.len() as i64).into(),
        };
        return Ok(Monomial(word_factors(short.into()).chunk_by(u64::eq).map(power).collect()));
    }
    let whole = from_big(cx, number.clone())?;
    let cells = cx.memoised((Op::Split, &whole, &Id::ZERO), |cx| {
        let Factors { primes, unsplit } = Factors::by_trial(cx, number.clone(), TRIAL_LIMIT)?;
        let mut powers = Monomial::default();
        for (base, count) in primes.into_iter().chain(unsplit.map(|rest| (rest, 1))) {
            powers.set(&from_big(cx, base)?.into(), (count as i64).into());
        }
        powers.to_key(cx)
    })?;
    Ok(Monomial::from_cells(Expr::cells_of(&cells)))
}

/// A value above zero as a product of powers. A sum is one base.
pub(crate) fn base_as_powers(cx: &mut Cx, base: &Expr) -> Result<Monomial> {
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

/// A base, and the product that it is found to be.
fn find_split(cx: &mut Cx, terms: &[Term]) -> Result<Option<(Expr, Monomial)>> {
    let bases = || terms.iter().flat_map(|term| &term.powers.0).map(|power| &power.base);
    let is_unsplit =
        |base: &Expr| base.id().as_natural().is_some_and(|base| base.to_u64().is_none());
    if !bases().any(is_unsplit) {
        return Ok(None);
    }
    let mut distinct: Vec<&Expr> = bases().collect();
    distinct.sort_unstable_by_key(|base| base.id().address());
    distinct.dedup();
    for &base in distinct.iter().filter(|base| is_unsplit(base)) {
        let Some(value) = ordinary(cx, base)? else { continue };
        for &other in distinct.iter().filter(|&&other| other != base) {
            let Some(other) = ordinary(cx, other)? else { continue };
            let shared = dense::gcd(cx, &value, &other)?;
            if !shared.is_one() && shared != *value {
                let mut rest = value.into_owned();
                let count = Expr::from(remove(cx, &mut rest, &shared)? as i64);
                let (mut product, shared) = (as_powers(cx, &rest)?, as_powers(cx, &shared)?);
                product.include_all(cx, &shared, &count)?;
                return Ok(Some((base.clone(), product)));
            }
        }
    }
    Ok(None)
}

/// Splits bases until those of all the terms are coprime, and tells whether it split any.
pub(crate) fn refine(cx: &mut Cx, terms: &mut [Term]) -> Result<bool> {
    let mut is_changed = false;
    while let Some((base, product)) = find_split(cx, terms)? {
        for Term { powers, .. } in &mut *terms {
            let exponent = powers.set(&base, Expr::ZERO);
            if !exponent.is_zero() {
                powers.include_all(cx, &product, &exponent)?;
            }
        }
        is_changed = true;
    }
    Ok(is_changed)
}
