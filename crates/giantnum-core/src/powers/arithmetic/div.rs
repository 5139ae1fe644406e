//! Quotients rounded down, and their remainders: the ways to each, in the order in which they are tried.
//!
//! By a number of ordinary size, the quotient is `(x - x mod k) / k`, which only divides the
//! coefficients. By a giant, it is long division on leading terms, until what is left is so small
//! that its bounds give it.

use std::cmp::Ordering;

use num_bigint::BigUint;

use super::congruence::congruent;
use super::residue::residue;
use super::{Way, are_ints, expand, first_way};
use crate::context::Cx;
use crate::dense::cost;
use crate::error::{Error, Result};
use crate::kernel::{Sign, from_big};
use crate::ops;
use crate::powers::form::{
    Expr, Monomial, Ratio, Reach, Term, add, as_fraction, gather, giants_in, meet, mul, neg, open,
    ordinary, product, sub, total,
};
use crate::powers::if_found;
use crate::powers::order::{
    Approach, SMALL_FACTOR, bounded_quotient, cancelled, compare, long_division, sign,
};
use crate::theory::rem::{Exponent, rem};

/// A modulus is written out at once up to this many times the length of a flat power.
const MODULUS_FACTOR: u64 = 1024;

const QUOTIENT: [Way; 4] =
    [quotient_of_ints, quotient_by_ordinary, quotient_by_terms, quotient_written_out];
const REMAINDER: [Way; 4] =
    [remainder_of_ints, remainder_by_short, remainder_by_terms, remainder_written_out];

pub(crate) fn div_floor(cx: &mut Cx, x: &Expr, y: &Expr) -> Result<Expr> {
    let (x, y, _) = normalised(cx, x, y)?;
    first_way(cx, &QUOTIENT, &x, &y)
}

/// The remainder, with the sign of the modulus. By a short modulus it is written out.
pub(crate) fn mod_floor(cx: &mut Cx, x: &Expr, y: &Expr) -> Result<Expr> {
    let (x, y, sign) = normalised(cx, x, y)?;
    let mut remainder = remainder(cx, &x, &y)?;
    if remainder.as_int().is_none() && is_short(cx, &y)? {
        remainder = expand(cx, &remainder)?;
    }
    if sign == Sign::Plus { Ok(remainder) } else { neg(cx, &remainder) }
}

/// The remainder by a modulus above zero, in whatever form it is found.
pub(super) fn remainder(cx: &mut Cx, x: &Expr, y: &Expr) -> Result<Expr> {
    let Some(near) = if_found(cx.descend(|cx| congruent(cx, x, y)))?.flatten() else {
        return first_way(cx, &REMAINDER, x, y);
    };
    let is_reduced = |cx: &mut Cx| Ok(sign(cx, &near)?.is_ge() && compare(cx, &near, y)?.is_lt());
    if if_found(is_reduced(cx))? == Some(true) {
        Ok(near)
    } else {
        first_way(cx, &REMAINDER, &near, y)
    }
}

/// The operands with a divisor above zero, and whether they were negated for that.
fn normalised(cx: &mut Cx, x: &Expr, y: &Expr) -> Result<(Expr, Expr, Sign)> {
    let y = &cancelled(cx, y)?.unwrap_or_else(|| y.clone());
    match sign(cx, y)? {
        Ordering::Equal => Err(Error::division_by_zero()),
        Ordering::Greater => Ok((x.clone(), y.clone(), Sign::Plus)),
        Ordering::Less => Ok((neg(cx, x)?, neg(cx, y)?, Sign::Minus)),
    }
}

fn is_short(cx: &mut Cx, modulus: &Expr) -> Result<bool> {
    Ok(modulus.length(cx)?.is_some_and(|bits| bits <= MODULUS_FACTOR * cx.flat_bits()))
}

fn int_quotient(cx: &mut Cx, x: &Expr, y: &Expr) -> Result<Expr> {
    let (x, y) = (expand(cx, x)?, expand(cx, y)?);
    match x.id().as_natural() {
        Some(natural) => Ok(ops::div::div(cx, natural, y.id())?.into()),
        // Rounded down, -x / y is -1 - (x - 1) / y.
        None => {
            let flipped = sub(cx, &(-1).into(), &x)?;
            let quotient = ops::div::div(cx, flipped.id(), y.id())?;
            sub(cx, &(-1).into(), &quotient.into())
        }
    }
}

pub(super) fn by_ordinary(cx: &mut Cx, x: &Expr, divisor: &BigUint) -> Result<Expr> {
    let (remainder, mut terms) = (residue(cx, x, divisor)?, x.terms(cx)?);
    terms.extend(
        Some(Ratio::signed(Sign::Minus, remainder))
            .filter(|ratio| !ratio.is_zero())
            .map(Term::from),
    );
    let quotients = product(cx, &terms, &[Ratio::from(divisor.clone()).inverse().into()])?;
    total(cx, quotients)
}

/// A sparse number over an ordinary one is left to the next way, since its bits may repeat for long.
fn quotient_of_ints(cx: &mut Cx, x: &Expr, y: &Expr) -> Result<Option<Expr>> {
    let Some(((_, dividend), divisor)) = x.as_int().zip(y.id().as_natural()) else {
        return Ok(None);
    };
    if dividend.as_flat().is_none() && divisor.exponent().is_none() && ordinary(cx, y)?.is_some() {
        return Ok(None);
    }
    if_found(int_quotient(cx, x, y))
}

fn quotient_by_ordinary(cx: &mut Cx, x: &Expr, y: &Expr) -> Result<Option<Expr>> {
    ordinary(cx, y)?.map(|divisor| by_ordinary(cx, x, &divisor)).transpose()
}

fn quotient_by_terms(cx: &mut Cx, x: &Expr, y: &Expr) -> Result<Option<Expr>> {
    if ordinary(cx, y)?.is_some() { Ok(None) } else { by_terms(cx, x, y) }
}

/// The quotient, if it has a closed form that long division finds.
fn by_terms(cx: &mut Cx, x: &Expr, y: &Expr) -> Result<Option<Expr>> {
    let most = SMALL_FACTOR * cx.flat_bits();
    if let Some(quotient) = bounded_quotient(cx, x, y, most)? {
        return Ok(Some(quotient));
    }
    let shares = shares(cx, x, y)?;
    let (numerator, denominator) = as_fraction(cx, &shares)?;
    let quotient = by_ordinary(cx, &numerator, &denominator)?;
    let taken = mul(cx, &quotient, y)?;
    let left = sub(cx, x, &taken)?;
    bounded_quotient(cx, &left, y, most)?.map(|more| add(cx, &quotient, &more)).transpose()
}

/// The terms of a quotient, as far as long division finds them.
fn shares(cx: &mut Cx, x: &Expr, y: &Expr) -> Result<Vec<Term>> {
    // The search is not worth more than dividing the bits, where those can be had.
    let on_bits = x.length(cx)?.map_or(u64::MAX, |bits| cost::div(bits, bits / 2));
    let allowance = cx.patience().min(on_bits.max(cx.patience() / 16));
    let mut left = x.terms(cx)?;
    let is_base = left.iter().any(|term| !term.powers.exponent_of(y).is_zero());
    let mut divisor =
        if is_base { vec![Monomial::of(y.clone(), Expr::ONE).into()] } else { y.terms(cx)? };
    let has_base = |term: &Term, base: &Expr| !term.powers.exponent_of(base).is_zero();
    // A multiple of the divisor cancels only if both are written in the same giants.
    if divisor.len() > 1 {
        meet(cx, &mut [&mut left, &mut divisor])?;
        let is_foreign = |base: &Expr| !left.iter().any(|term| has_base(term, base));
        if giants_in(divisor.iter().map(|term| &term.powers)).iter().any(is_foreign) {
            open(cx, &mut [&mut left, &mut divisor])?;
        }
    }
    let mut shares = long_division(cx, &mut Approach::first(cx), &mut left, &divisor, allowance)?;
    // What is left may hold powers of sums that divide only once they are multiplied out.
    let wider = Reach::usual(cx).further().further();
    if let Some(mut opened) = if_found(gather(cx, left.clone(), wider))?
        && opened.len() > left.len()
    {
        shares.extend(long_division(
            cx,
            &mut Approach::first(cx),
            &mut opened,
            &divisor,
            allowance,
        )?);
    }
    Ok(shares)
}

fn quotient_written_out(cx: &mut Cx, x: &Expr, y: &Expr) -> Result<Option<Expr>> {
    let quotient = match y.length(cx)? {
        Some(_) if x.length(cx)?.is_none() && ordinary(cx, y)?.is_none() => {
            y.write_out(cx).and_then(|divisor| by_ordinary(cx, x, &divisor))
        }
        _ => int_quotient(cx, x, y),
    };
    quotient.map(Some).map_err(|error| error.because("the quotient has no closed form"))
}

fn remainder_of_ints(cx: &mut Cx, x: &Expr, y: &Expr) -> Result<Option<Expr>> {
    let Some(((sign, magnitude), modulus)) = x.as_int().zip(y.id().as_natural()) else {
        return Ok(None);
    };
    let remainder = Expr::from(rem(cx, magnitude, modulus)?);
    if sign == Sign::Plus || remainder.is_zero() {
        Ok(Some(remainder))
    } else {
        sub(cx, y, &remainder).map(Some)
    }
}

fn by_residue(cx: &mut Cx, x: &Expr, y: &Expr) -> Result<Option<Expr>> {
    let modulus = y.write_out(cx)?;
    let remainder = residue(cx, x, &modulus)?;
    Ok(Some(from_big(cx, remainder)?.into()))
}

fn remainder_by_short(cx: &mut Cx, x: &Expr, y: &Expr) -> Result<Option<Expr>> {
    if is_short(cx, y)? && !are_ints(x, y) { by_residue(cx, x, y) } else { Ok(None) }
}

fn remainder_by_terms(cx: &mut Cx, x: &Expr, y: &Expr) -> Result<Option<Expr>> {
    let Some(quotient) = by_terms(cx, x, y)? else { return Ok(None) };
    let taken = mul(cx, &quotient, y)?;
    let left = sub(cx, x, &taken)?;
    Ok(Some(cancelled(cx, &left)?.unwrap_or(left)))
}

fn remainder_written_out(cx: &mut Cx, x: &Expr, y: &Expr) -> Result<Option<Expr>> {
    if are_ints(x, y) || is_short(cx, y)? {
        return Ok(None);
    }
    // A residue takes a modular product for each bit of an exponent, so a dividend must be far longer.
    if let Some(bits) = y.length(cx)?
        && x.length(cx)?.is_none_or(|own| own / u64::from(u64::BITS) > bits)
    {
        return by_residue(cx, x, y);
    }
    let written_out = expand(cx, y).and_then(|y| Ok((expand(cx, x)?, y)));
    let (x, y) = written_out.map_err(|error| error.because("the remainder has no closed form"))?;
    remainder_of_ints(cx, &x, &y)
}
