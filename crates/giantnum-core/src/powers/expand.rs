//! Makes a sum of powers a natural number of the kernel, with a sign.

use num_bigint::BigUint;

use super::Expr;
use super::arrows::ANCHORED_HEIGHT;
use super::div::{SMALL_FACTOR, bounded_quotient};
use super::form::{Arrows, Monomial, Power, Ratio, Term, add, mul, ordinary};
use super::order::Estimate;
use crate::context::{Cx, Op, price};
use crate::dense;
use crate::error::{ErrorKind, Limit, Result};
use crate::kernel::from_big;
use crate::kernel::shift::shl;
use crate::ops;
use crate::store::Id;

/// A level of a tower in the store, with its share of the arena and the table: of two, and of a
/// higher power of two.
const LEVEL_BYTES: (u64, u64) = (12, 256);
const NO_SMALL_FORM: &str = "the number has no small form in base 2";

/// About the longest dense number that writing out these terms would take.
pub(super) fn dense_bits(cx: &mut Cx, terms: &[Term]) -> Result<u64> {
    let is_alone =
        terms.iter().filter(|term| !term.coef.is_integer() && !term.powers.is_one()).count() == 1;
    let mut longest = 0;
    for Term { coef, powers } in terms {
        let mut bits = 0.0;
        for Power { base, exponent } in &powers.0 {
            longest = longest.max(base.dense_bits()).max(exponent.dense_bits());
            // A power of two is a shift, but a lone fraction of one goes on for all its length.
            if *base == Expr::TWO && (coef.is_integer() || !is_alone) {
                continue;
            }
            let count =
                Estimate::of(cx, exponent)?.low.as_float().unwrap_or(f64::INFINITY).max(0.0);
            bits += match ordinary(cx, base)? {
                Some(base) => count * dense::log2(&base),
                // The coefficients of a power of a sum grow with the exponent, and so does their count.
                None if base.term_count() > 1 => {
                    count * (count / 2.0).min(Estimate::of(cx, base)?.length() as f64)
                }
                None => 0.0,
            };
        }
        longest = longest.max(bits as u64);
    }
    Ok(longest)
}

/// A tower is sparse only if its base is a power of two.
pub(super) fn tower_dense_bits(Arrows { base, count, height }: &Arrows) -> u64 {
    let is_low =
        *count == Expr::TWO && height.as_small().is_some_and(|height| height < ANCHORED_HEIGHT);
    if is_low && base.id().as_natural().and_then(Id::exponent).is_some() { 0 } else { u64::MAX }
}

/// The value as an integer of the kernel. Costs its powers as dense numbers, unless they cancel.
pub(crate) fn expand(cx: &mut Cx, x: &Expr) -> Result<Expr> {
    expand_parts(cx, x).or_else(|refusal| {
        if refusal.is_too_large() { cancelled(cx, x)?.ok_or(refusal) } else { Err(refusal) }
    })
}

/// The value as an integer, if its giant terms are proved to cancel down to a short one.
pub(super) fn cancelled(cx: &mut Cx, x: &Expr) -> Result<Option<Expr>> {
    if x.as_int().is_some() || Estimate::of(cx, x)?.sign().is_some() {
        return Ok(None);
    }
    match bounded_quotient(cx, x, &Expr::ONE, SMALL_FACTOR * cx.flat_bits()) {
        Err(error) if error.is_too_large() || error.kind() == ErrorKind::Undecided => Ok(None),
        outcome => outcome,
    }
}

/// [`expand`] by writing out each power, with no search for a proof.
pub(super) fn expand_parts(cx: &mut Cx, x: &Expr) -> Result<Expr> {
    if x.as_int().is_some() {
        return Ok(x.clone());
    }
    cx.check(Limit::DenseBits, x.dense_bits()).map_err(|error| error.because(NO_SMALL_FORM))?;
    let by_parts = |cx: &mut Cx| match x.as_tower() {
        Some(tower) => expand_tower(cx, &tower),
        None => x.terms(cx).and_then(|terms| expand_terms(cx, &terms)),
    };
    cx.memoised((Op::Expand, x.id(), &Id::ZERO), by_parts)
        .map_err(|error| error.because(NO_SMALL_FORM))
}

fn expand_tower(cx: &mut Cx, Arrows { base, height, .. }: &Arrows) -> Result<Expr> {
    let height = height.as_small().map_or(u64::MAX, i64::unsigned_abs);
    let each = if *base == Expr::TWO { LEVEL_BYTES.0 } else { LEVEL_BYTES.1 };
    cx.check(Limit::Memory, height.saturating_mul(each))
        .map_err(|error| error.because("the tower is too high"))?;
    let raise =
        |tower: Id, _| cx.spend(price::LEVEL).and_then(|()| ops::pow::pow(cx, base.id(), &tower));
    Ok((0..height).try_fold(Id::ONE, raise)?.into())
}

fn expand_terms(cx: &mut Cx, terms: &[Term]) -> Result<Expr> {
    // The terms with fractions add up to an integer too, since all the others are.
    let denominator = Ratio::denominator(cx, terms.iter().map(|term| &term.coef))?;
    let (mut whole, mut fractions) = (Expr::ZERO, Expr::ZERO);
    for Term { coef, powers } in terms {
        let (sum, over) = if coef.is_integer() {
            (&mut whole, &BigUint::ONE)
        } else {
            (&mut fractions, &denominator)
        };
        let numerator = coef.over(cx, over).and_then(|numerator| Expr::of_bigint(cx, numerator))?;
        let value =
            expand_powers(cx, powers).and_then(|value| mul(cx, &value.into(), &numerator))?;
        *sum = add(cx, sum, &value)?;
    }
    let (sign, numerator) = fractions.as_int().expect("integers have an integer sum");
    let denominator = from_big(cx, denominator)?;
    let (quotient, left) = ops::div::div_rem(cx, numerator, &denominator)?;
    if !left.is_zero() {
        return Err(super::claim::false_claim());
    }
    add(cx, &whole, &Expr::int(sign, quotient))
}

fn expand_powers(cx: &mut Cx, powers: &Monomial) -> Result<Id> {
    let (mut flat, mut product) = (Vec::new(), Id::ONE);
    for Power { base, exponent } in powers.0.iter().filter(|power| power.base != Expr::TWO) {
        let exponent = expand(cx, exponent)?;
        if exponent.id().as_word().is_some() && ordinary(cx, base)?.is_some() {
            flat.push([base.id().clone(), exponent.id().clone()]);
        } else {
            let power =
                expand(cx, base).and_then(|base| ops::pow::pow(cx, base.id(), exponent.id()))?;
            product = ops::mul::mul(cx, &product, &power)?;
        }
    }
    if !flat.is_empty() {
        let key = Expr::key(cx, flat.iter().flatten().cloned())?;
        let odd = cx.memoised((Op::Expand, &key, &Id::ZERO), |cx| flat_powers(cx, &flat))?;
        product = ops::mul::mul(cx, &product, &odd)?;
    }
    let zeros = expand(cx, powers.exponent_of(&Expr::TWO))?;
    shl(cx, &product, zeros.id())
}

/// A product of flat bases to word exponents, for the squarings of one power.
fn flat_powers(cx: &mut Cx, powers: &[[Id; 2]]) -> Result<Id> {
    let mut flat = Vec::new();
    for [base, exponent] in powers {
        flat.push((
            crate::kernel::flatten(cx, base)?.into_owned(),
            exponent.as_word().unwrap_or(0),
        ));
    }
    let product = dense::product_of_powers(cx, &flat)?;
    from_big(cx, product)
}
