//! Powers. Each base of a single term takes a product of exponents, and a sum is kept whole.

use std::cmp::Ordering;

use super::residue::is_odd;
use super::{are_ints, expand, mod_floor};
use crate::context::{Cx, Op};
use crate::dense;
use crate::error::{Error, ErrorKind, Result};
use crate::kernel::size::dense_length;
use crate::kernel::{flatten, from_big};
use crate::ops;
use crate::powers::entry::arrows;
use crate::powers::form::{Expr, Giant, Monomial, base_as_powers, neg, ordinary, value_of};
use crate::powers::if_found;
use crate::powers::order::{compare, settled, sign};
use crate::powers::scale::Estimate;
use crate::store::Id;
use crate::theory::pow_mod::pow_mod as natural_pow_mod;
use crate::theory::rem::Chain;

/// Up to this exponent, a power of a flat number is a few products, and stays flat for longer.
const SMALL_EXPONENT: i64 = 64;
/// It does so up to this many times the length of other flat powers.
const SMALL_EXPONENT_FACTOR: u64 = 1024;

/// A tower that is built level by level is named above this height, so that it takes no more room.
const NAMED_HEIGHT: i64 = 256;
/// From this height no level of a tower is flat.
const LOW_HEIGHT: i64 = 6;

#[cold]
fn negative_exponent() -> Error {
    Error::new(ErrorKind::Negative, "an exponent must not be negative")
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
    // The levels of a high tower need none of the questions below.
    if matches!(base.as_small(), Some(2..))
        && exponent.stored_estimate().is_some_and(|size| size.low.exceeds(f64::MAX))
    {
        return of_large(cx, base, exponent);
    }
    match sign(cx, exponent)? {
        Ordering::Less => return Err(negative_exponent()),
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
    // It takes more than one attempt to see that some sums are one.
    if base.as_int().is_none()
        && if_found(compare(cx, &base, &Expr::ONE))?.is_some_and(Ordering::is_eq)
    {
        return Ok(Expr::ONE);
    }
    if let (Some(x), Some(count)) = (base.id().as_natural(), exponent.id().as_natural())
        && (x.exponent().is_some() || stays_flat(cx, &base, &exponent)?)
    {
        return Ok(ops::pow::pow(cx, x, count)?.into());
    }
    of_large(cx, &base, &exponent)
}

/// For a base above zero, and a power that stays a formula.
fn of_large(cx: &mut Cx, base: &Expr, exponent: &Expr) -> Result<Expr> {
    if let Some(giant) = exponent.lone_giant().as_ref().and_then(Giant::of)
        && let Some(higher) = giant.kind.as_exponent(cx, &giant, base)?
    {
        return Ok(higher);
    }
    if is_high_tower(cx, base, exponent)? {
        return arrows(cx, base, &Expr::TWO, &(NAMED_HEIGHT + 1).into());
    }
    if base.term_count() == 1 {
        raise(cx, base, exponent)
    } else {
        cx.memoised((Op::SumPow, base.id(), exponent.id()), |cx| raise(cx, base, exponent))
    }
}

fn raise(cx: &mut Cx, base: &Expr, exponent: &Expr) -> Result<Expr> {
    let (mut powers, factors) = (Monomial::default(), base_as_powers(cx, base)?);
    powers.include_all(cx, &factors, exponent)?;
    value_of(cx, powers)
}

/// Tells whether a loop has built the tower of a base up to the height from which it is named.
fn is_high_tower(cx: &mut Cx, base: &Expr, x: &Expr) -> Result<bool> {
    // The tower of a flat number has at most a few twos more or fewer than levels.
    let is_near = |size: Estimate| (size.high.twos - NAMED_HEIGHT).abs() <= 4;
    if x.term_count() > 1 || !x.stored_estimate().is_some_and(is_near) || base.as_int().is_none() {
        return Ok(false);
    }
    let low = arrows(cx, base, &Expr::TWO, &LOW_HEIGHT.into())?;
    let build =
        |cx: &mut Cx| (LOW_HEIGHT..NAMED_HEIGHT).try_fold(low, |top, _| raise(cx, base, &top));
    Ok(cx.memoised((Op::Tower, base.id(), &Id::ZERO), build)? == *x)
}

/// The power's remainder from zero up, by a modulus above zero.
pub(crate) fn pow_mod(cx: &mut Cx, base: &Expr, exponent: &Expr, modulus: &Expr) -> Result<Expr> {
    let exponent = match sign(cx, exponent)? {
        Ordering::Less => return Err(negative_exponent()),
        Ordering::Equal => &Expr::ZERO,
        Ordering::Greater => exponent,
    };
    let base = mod_floor(cx, base, modulus)?;
    let on_bits = |cx: &mut Cx| {
        let (base, modulus) = (expand(cx, &base)?, expand(cx, modulus)?);
        if let Some(exponent) = exponent.id().as_natural() {
            return Ok(natural_pow_mod(cx, base.id(), exponent, modulus.id())?.into());
        }
        let (base, modulus) = (flatten(cx, base.id())?, flatten(cx, modulus.id())?);
        let power = Chain::pow_mod(cx, &base, exponent, &modulus)?;
        Ok(from_big(cx, power)?.into())
    };
    let on_formulas = |cx: &mut Cx| {
        let power = pow(cx, &base, exponent)?;
        mod_floor(cx, &power, modulus)
    };
    let are_bits = match modulus.id().as_natural() {
        Some(modulus) => dense_length(cx, modulus)?.is_some() || are_ints(&base, exponent),
        None => false,
    };
    let mut ways = [&on_formulas as &dyn Fn(&mut Cx) -> Result<Expr>, &on_bits];
    ways.rotate_left(are_bits.into());
    ways[0](cx).or_else(|refusal| {
        // A flat modulus goes down the same chain either way.
        let is_final = !refusal.is_out_of_reach()
            || modulus.id().as_natural().is_some_and(|m| m.as_flat().is_some());
        if is_final { Err(refusal) } else { if_found(ways[1](cx))?.ok_or(refusal) }
    })
}
