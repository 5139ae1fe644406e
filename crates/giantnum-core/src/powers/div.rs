//! Quotients rounded down, and their remainders.
//!
//! By a number of ordinary size, the quotient is `(x - x mod k) / k`, which only divides the
//! coefficients. By a giant, it is long division on leading terms, until what is left is so small
//! that its bounds give it.

use std::cmp::Ordering;

use num_bigint::BigUint;

use super::arrows::open_towers;
use super::expand::cancelled;
use super::form::{
    Monomial, Power, Ratio, Reach, Term, add, gather, mul, neg, ordinary, product, sub, tidy, total,
};
use super::order::{Approach, Size};
use super::residue::residue;
use super::{Expr, compare, expand, sign, undecided};
use crate::context::Cx;
use crate::error::{Error, Limit, Result};
use crate::kernel::{Sign, from_big};
use crate::ops;
use crate::theory::rem::{Exponent, beside_power_of_two, rem};

/// A quotient is small up to this many times the length of a flat power.
pub(super) const SMALL_FACTOR: u64 = 64;
/// A modulus is written out at once up to this many times the length of a flat power.
const MODULUS_FACTOR: u64 = 1024;
/// Long division takes this many steps beyond a few for each term of the operands.
const SPARE_STEPS: usize = 256;

/// The operands with a divisor above zero, and whether they were negated for that.
fn normalised(cx: &mut Cx, x: &Expr, y: &Expr) -> Result<(Expr, Expr, Sign)> {
    match sign(cx, y)? {
        Ordering::Equal => Err(Error::division_by_zero()),
        Ordering::Greater => Ok((x.clone(), y.clone(), Sign::Plus)),
        Ordering::Less => Ok((neg(cx, x)?, neg(cx, y)?, Sign::Minus)),
    }
}

/// The result, or `None` if it was too large to find that way.
fn unless_too_large<T>(outcome: Result<T>) -> Result<Option<T>> {
    outcome.map(Some).or_else(|error| if error.is_too_large() { Ok(None) } else { Err(error) })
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

fn by_ordinary(cx: &mut Cx, x: &Expr, divisor: &BigUint) -> Result<Expr> {
    let (remainder, mut terms) = (residue(cx, x, divisor)?, x.terms(cx)?);
    terms.extend(
        Some(Ratio::signed(Sign::Minus, remainder))
            .filter(|ratio| !ratio.is_zero())
            .map(Term::from),
    );
    let quotients = product(cx, &terms, &[Ratio::from(divisor.clone()).inverse().into()])?;
    total(cx, quotients)
}

pub(crate) fn div_floor(cx: &mut Cx, x: &Expr, y: &Expr) -> Result<Expr> {
    let (x, y, _) = normalised(cx, x, y)?;
    let is_flat = |x: &Expr| x.as_int().is_some_and(|(_, magnitude)| magnitude.as_flat().is_some());
    let divisor = ordinary(cx, &y)?;
    if x.as_int().is_some()
        && let Some(natural) = y.id().as_natural()
        && (is_flat(&x) || divisor.is_none() || natural.exponent().is_some())
        && let Some(quotient) = unless_too_large(int_quotient(cx, &x, &y))?
    {
        return Ok(quotient);
    }
    if let Some(divisor) = divisor {
        return by_ordinary(cx, &x, &divisor);
    }
    if let Some(quotient) = by_terms(cx, &x, &y)? {
        return Ok(quotient);
    }
    let written_out = match y.length(cx)? {
        Some(_) if x.length(cx)?.is_none() => {
            y.write_out(cx).and_then(|divisor| by_ordinary(cx, &x, &divisor))
        }
        _ => int_quotient(cx, &x, &y),
    };
    written_out.map_err(|error| error.because("the quotient has no closed form"))
}

/// The remainder, with the sign of the modulus.
pub(crate) fn mod_floor(cx: &mut Cx, x: &Expr, y: &Expr) -> Result<Expr> {
    let (x, y, sign) = normalised(cx, x, y)?;
    let remainder = remainder(cx, &x, &y)?;
    if sign == Sign::Plus { Ok(remainder) } else { neg(cx, &remainder) }
}

fn remainder(cx: &mut Cx, x: &Expr, y: &Expr) -> Result<Expr> {
    let folded = folded(cx, x, y)?;
    let x = folded.as_ref().unwrap_or(x);
    let mut refusal = None;
    if let (Some((sign, magnitude)), Some(modulus)) = (x.as_int(), y.id().as_natural()) {
        match rem(cx, magnitude, modulus) {
            Ok(remainder) if sign == Sign::Plus || remainder.is_zero() => {
                return Ok(remainder.into());
            }
            Ok(remainder) => return sub(cx, y, &remainder.into()),
            Err(error) if error.is_too_large() => refusal = Some(error),
            Err(error) => return Err(error),
        }
    }
    let by_residue = |cx: &mut Cx| {
        let modulus = y.write_out(cx)?;
        let remainder = residue(cx, x, &modulus)?;
        Ok(from_big(cx, remainder)?.into())
    };
    let length = y.length(cx)?;
    if refusal.is_none() && length.is_some_and(|bits| bits <= MODULUS_FACTOR * cx.flat_bits()) {
        match by_residue(cx) {
            Err(error) if Error::is_too_large(&error) => refusal = Some(error),
            outcome => return outcome,
        }
    }
    if let Some(quotient) = by_terms(cx, x, y)? {
        let taken = mul(cx, &quotient, y)?;
        let left = sub(cx, x, &taken)?;
        return Ok(cancelled(cx, &left)?.unwrap_or(left));
    }
    match (refusal, length) {
        (Some(error), _) => Err(error),
        (None, Some(_)) => by_residue(cx),
        (None, None) => {
            let written_out = expand(cx, y).and_then(|y| Ok((expand(cx, x)?, y)));
            let (x, y) =
                written_out.map_err(|error| error.because("the remainder has no closed form"))?;
            remainder(cx, &x, &y)
        }
    }
}

/// Modulo `2^k ± 1`: a sum that is congruent, whose exponents of two are reduced modulo `2k`.
fn folded(cx: &mut Cx, x: &Expr, modulus: &Expr) -> Result<Option<Expr>> {
    let Some((k, _)) =
        modulus.id().as_natural().filter(|_| x.as_int().is_none()).and_then(beside_power_of_two)
    else {
        return Ok(None);
    };
    let mut terms = x.terms(cx)?;
    if modulus.length(cx)?.is_some() || !terms.iter().all(|term| term.coef.is_integer()) {
        return Ok(None);
    }
    let period = mul(cx, &k.into(), &Expr::TWO)?;
    for term in &mut terms {
        let exponent =
            cx.descend(|cx| remainder(cx, term.powers.exponent_of(&Expr::TWO), &period))?;
        term.powers.set(&Expr::TWO, exponent);
        tidy(cx, term)?;
    }
    total(cx, terms).map(Some)
}

/// The tidy quotient of two terms, unless it has an exponent that is negative and not short.
fn term_quotient(cx: &mut Cx, above: &Term, below: &Term) -> Result<Option<Term>> {
    let mut quotient = above.over(cx, below)?;
    if !divides(cx, &quotient.powers)? {
        let bases = quotient.powers.0.iter().map(|power| power.base.clone());
        let towers: Vec<_> = bases.filter(|base| base.as_tower().is_some()).collect();
        if towers.is_empty()
            || open_towers(cx, &mut quotient.powers, &towers)?.is_none()
            || !divides(cx, &quotient.powers)?
        {
            return Ok(None);
        }
    }
    tidy(cx, &mut quotient)?;
    Ok(Some(quotient))
}

/// Tells whether every negative exponent is short enough to move into a coefficient.
fn divides(cx: &mut Cx, powers: &Monomial) -> Result<bool> {
    for Power { base, exponent } in &powers.0 {
        let most = (SMALL_FACTOR * cx.flat_bits()) as i64;
        let is_short = exponent
            .as_small()
            .zip(ordinary(cx, base)?)
            .is_some_and(|(count, base)| count > -most / base.bits() as i64);
        if !is_short && sign(cx, exponent)?.is_lt() {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Takes multiples of the divisor off the dividend while its leading term divides, and returns them.
fn long_division(
    cx: &mut Cx,
    approach: &mut Approach,
    left: &mut Vec<Term>,
    divisor: &[Term],
) -> Result<Vec<Term>> {
    let mut quotient = Vec::new();
    let Some(lead) = approach.lead(cx, divisor, None)?.map(|at| &divisor[at]) else {
        return Ok(quotient);
    };
    if divisor.len() == 1 {
        for term in std::mem::take(left) {
            match term_quotient(cx, &term, lead)? {
                Some(share) => quotient.push(share),
                None => left.push(term),
            }
        }
        return Ok(quotient);
    }
    let start = cx.steps();
    for _ in 0..SPARE_STEPS + 4 * (left.len() + divisor.len()) {
        let Some(at) =
            approach.lead(cx, left, None)?.filter(|_| cx.steps() - start < cx.patience())
        else {
            break;
        };
        let Some(share) = term_quotient(cx, &left[at], lead)? else { break };
        let (is_last, taken) = (share.powers.is_one(), share.clone().times_sign(Sign::Minus));
        left.extend(product(cx, &[taken], divisor)?);
        *left = gather(cx, std::mem::take(left), Reach::usual(cx))?;
        quotient.push(share);
        if is_last {
            break;
        }
    }
    Ok(quotient)
}

/// A sum of terms as an integer over a denominator.
fn as_fraction(cx: &mut Cx, terms: &[Term]) -> Result<(Expr, BigUint)> {
    let denominator = Ratio::denominator(cx, terms.iter().map(|term| &term.coef))?;
    let scaled = product(cx, terms, &[Ratio::from(denominator.clone()).into()])?;
    Ok((total(cx, scaled)?, denominator))
}

/// `x / y` as an integer over a denominator, if long division leaves nothing.
pub(super) fn exact_quotient(
    cx: &mut Cx,
    approach: &mut Approach,
    x: &Expr,
    y: &Expr,
) -> Result<Option<(Expr, Ratio)>> {
    if x.term_count() < y.term_count() {
        return Ok(None);
    }
    let (mut left, divisor) = (x.terms(cx)?, y.terms(cx)?);
    let quotient = long_division(cx, approach, &mut left, &divisor)?;
    if !left.is_empty() {
        return Ok(None);
    }
    as_fraction(cx, &quotient).map(|(numerator, denominator)| Some((numerator, denominator.into())))
}

/// The quotient by a giant above zero, if it has a closed form that long division finds.
fn by_terms(cx: &mut Cx, x: &Expr, y: &Expr) -> Result<Option<Expr>> {
    let most = SMALL_FACTOR * cx.flat_bits();
    if let Some(quotient) = bounded_quotient(cx, x, y, most)? {
        return Ok(Some(quotient));
    }
    let mut left = x.terms(cx)?;
    let is_base = left.iter().any(|term| !term.powers.exponent_of(y).is_zero());
    let divisor =
        if is_base { vec![Monomial::of(y.clone(), Expr::ONE).into()] } else { y.terms(cx)? };
    let mut shares = long_division(cx, &mut Approach::first(cx), &mut left, &divisor)?;
    // What is left may hold powers of sums that divide only once they are multiplied out.
    let wider = Reach::usual(cx).further().further();
    if let Some(mut opened) = unless_too_large(gather(cx, left.clone(), wider))?
        && opened.len() > left.len()
    {
        shares.extend(long_division(cx, &mut Approach::first(cx), &mut opened, &divisor)?);
    }
    let (numerator, denominator) = as_fraction(cx, &shares)?;
    let quotient = by_ordinary(cx, &numerator, &denominator)?;
    let taken = mul(cx, &quotient, y)?;
    let left = sub(cx, x, &taken)?;
    bounded_quotient(cx, &left, y, most)?.map(|more| add(cx, &quotient, &more)).transpose()
}

/// The quotient by a `y` above zero, if it has at most about `most` bits.
pub(super) fn bounded_quotient(cx: &mut Cx, x: &Expr, y: &Expr, most: u64) -> Result<Option<Expr>> {
    let attempt = |approach: &mut Approach, cx: &mut Cx| {
        let Some((above, below)) = approach.integer(cx, x)?.zip(approach.integer(cx, y)?) else {
            return Ok(None);
        };
        let Some(ratio) = approach.over(cx, &above, &below)? else { return Ok(None) };
        Ok(match approach.value(cx, &ratio)? {
            Some(Size::Finite(ratio))
                if ratio.floor().is_none_or(|floor| floor <= i128::from(most)) =>
            {
                let bits = ratio.ceiling().clamp(0, most.into()) as u64;
                approach.want(cx, bits)?;
                ratio.nearest_integer().map(Some)
            }
            Some(_) => Some(None),
            None => None,
        })
    };
    let Some(found) = Approach::until(cx, u64::MAX, attempt)? else {
        return Err(undecided("the size of the quotient"));
    };
    let Some((nearest, side)) = found else { return Ok(None) };
    let nearest = Expr::of_bigint(cx, nearest)?;
    let is_below = match side {
        Some(side) => side == Sign::Minus,
        None if *y == Expr::ONE => false,
        None => mul(cx, &nearest, y).and_then(|taken| compare(cx, x, &taken))?.is_lt(),
    };
    sub(cx, &nearest, &i64::from(is_below).into()).map(Some)
}

/// The quotient by a `y` above zero, which the caller knows to be short enough to write out.
pub(super) fn small_quotient(cx: &mut Cx, x: &Expr, y: &Expr) -> Result<Expr> {
    let most = cx.left(Limit::DenseBits);
    bounded_quotient(cx, x, y, most)?.ok_or_else(|| cx.refusal(Limit::DenseBits))
}
