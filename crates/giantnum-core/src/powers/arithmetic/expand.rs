//! Makes a sum of powers a natural number of the kernel, with a sign.

use num_bigint::BigUint;

use crate::context::{Cx, Op};
use crate::dense;
use crate::error::{Limit, Result};
use crate::kernel::from_big;
use crate::kernel::shift::shl;
use crate::ops;
use crate::powers::form::{Expr, Giant, Monomial, Power, Ratio, Term, add, mul, ordinary};
use crate::powers::order::cancelled;
use crate::store::Id;

const NO_SMALL_FORM: &str = "the number has no small form in base 2";

/// The value as an integer of the kernel. Costs its powers as dense numbers, unless they cancel.
pub(crate) fn expand(cx: &mut Cx, x: &Expr) -> Result<Expr> {
    expand_parts(cx, x).or_else(|refusal| {
        if refusal.is_too_large() { cancelled(cx, x)?.ok_or(refusal) } else { Err(refusal) }
    })
}

/// [`expand`] by writing out each power, with no search for a proof.
pub(crate) fn expand_parts(cx: &mut Cx, x: &Expr) -> Result<Expr> {
    if x.as_int().is_some() {
        return Ok(x.clone());
    }
    cx.check(Limit::DenseBits, x.dense_bits()).map_err(|error| error.because(NO_SMALL_FORM))?;
    let by_parts = |cx: &mut Cx| match Giant::of(x) {
        Some(giant) => giant.kind.write_out(cx, &giant).map(Expr::from),
        None => x.terms(cx).and_then(|terms| expand_terms(cx, &terms)),
    };
    cx.memoised((Op::Expand, x.id(), &Id::ZERO), by_parts)
        .map_err(|error| error.because(NO_SMALL_FORM))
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
