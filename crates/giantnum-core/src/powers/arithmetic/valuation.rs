//! How often one number divides another.

use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};

use super::factored::{
    beside_power, degree, exact_root, factored, least, refined, shared, times_in,
};
use super::residue::residue;
use super::{div_floor, gcd, mod_floor};
use crate::context::Cx;
use crate::dense;
use crate::error::{Error, ErrorKind, Limit, Result};
use crate::kernel::{Sign, from_big};
use crate::powers::form::{
    Expr, Giant, Monomial, Power, Ratio, Term, add, as_fraction, meet, mul, neg, ordinary, sub,
    tidy, total, value_of,
};
use crate::powers::order::{abs, compare, sign};
use crate::theory::primes::{Factoriser, is_proved_prime, remove};

/// The first residue that is read has about this many bits.
const FIRST_BITS: u64 = 60;

/// The position of the lowest set bit, or `None` for zero.
pub(crate) fn trailing_zeros(cx: &mut Cx, x: &Expr) -> Result<Option<Expr>> {
    if sign(cx, x)?.is_eq() { Ok(None) } else { at_prime(cx, x, &2u8.into()).map(Some) }
}

/// The greatest `k` for which `base^k` divides the number.
pub(crate) fn valuation(cx: &mut Cx, x: &Expr, base: &Expr) -> Result<Expr> {
    if compare(cx, base, &Expr::TWO)?.is_lt() {
        return Err(Error::new(ErrorKind::Undefined, "the base of a valuation must be at least 2"));
    }
    if sign(cx, x)?.is_eq() {
        return Err(Error::new(
            ErrorKind::Undefined,
            "every power divides zero, so it has no valuation",
        ));
    }
    let x = abs(cx, x)?;
    if let Some((value, base)) = ordinary(cx, &x)?.zip(ordinary(cx, base)?) {
        return Ok((remove(cx, &mut value.into_owned(), &base)? as i64).into());
    }
    let Some(primes) = prime_powers(cx, base)? else { return by_division(cx, x, base) };
    let mut counts = Vec::new();
    for (prime, each) in primes {
        counts.push(at_prime(cx, &x, &prime).and_then(|count| div_floor(cx, &count, &each))?);
    }
    least(cx, counts)
}

/// The primes of a number with their exponents, if all are found and proved.
fn prime_powers(cx: &mut Cx, x: &Expr) -> Result<Option<Vec<(BigUint, Expr)>>> {
    let mut all = Vec::new();
    for Power { base, exponent } in factored(cx, x)?.0 {
        let Some(value) = ordinary(cx, &base)? else { return Ok(None) };
        let factors = Factoriser::default().factor(cx, &value)?;
        if factors.unsplit.is_some() {
            return Ok(None);
        }
        for (prime, count) in factors.primes {
            if !is_proved_prime(cx, &prime)? {
                return Ok(None);
            }
            all.push((prime, mul(cx, &exponent, &(count as i64).into())?));
        }
    }
    Ok(Some(all))
}

/// For a base whose primes are not known: takes off the power of it that the form shows, and then divides.
fn by_division(cx: &mut Cx, x: Expr, base: &Expr) -> Result<Expr> {
    let both = [factored(cx, &x)?, factored(cx, base)?];
    let [mut own, unit] = refined(cx, both)?;
    let mut count = times_in(cx, &unit, &own)?;
    let taken = neg(cx, &count)?;
    own.include_all(cx, &unit, &taken)?;
    let (mut left, start) = (value_of(cx, own)?, cx.steps());
    while mod_floor(cx, &left, base).and_then(|rest| sign(cx, &rest))?.is_eq() {
        if cx.steps() - start > cx.patience() {
            return Err(no_end(cx));
        }
        (left, count) = (div_floor(cx, &left, base)?, add(cx, &count, &Expr::ONE)?);
    }
    Ok(count)
}

#[cold]
fn no_end(cx: &Cx) -> Error {
    cx.refusal(Limit::Work)
        .because("the last digits were all zero for a thousandth of the work limit")
}

/// How often a prime divides a value that is not zero.
pub(crate) fn at_prime(cx: &mut Cx, x: &Expr, prime: &BigUint) -> Result<Expr> {
    if let Some((_, magnitude)) = x.as_int() {
        if prime.to_u8() == Some(2) {
            return Ok(magnitude.trailing_zeros().map_or(Expr::ZERO, Expr::from));
        }
        if let Some(value) = ordinary(cx, &magnitude.clone().into())? {
            return Ok((remove(cx, &mut value.into_owned(), prime)? as i64).into());
        }
    }
    cx.descend(|cx| match Giant::of(x) {
        Some(giant) => of_giant(cx, &giant, prime),
        None => x.terms(cx).and_then(|terms| of_terms(cx, terms, prime)),
    })
}

fn of_giant(cx: &mut Cx, giant: &Giant, prime: &BigUint) -> Result<Expr> {
    if let Some(count) = giant.kind.valuation(cx, giant, prime)? {
        return Ok(count);
    }
    if let Some(count) = by_residue(cx, giant.base, prime, FIRST_BITS)? {
        return Ok(count);
    }
    match giant.kind.opened(cx, giant)? {
        Some(powers) => of_term(cx, &powers.into(), prime),
        None => Err(cx.shortfall(Limit::Memory, u64::MAX).because("the count has no closed form")),
    }
}

/// That of a term may be negative.
pub(super) fn of_term(cx: &mut Cx, Term { coef, powers }: &Term, prime: &BigUint) -> Result<Expr> {
    let [above, below] =
        [coef.num.magnitude(), &coef.den].map(|part| remove(cx, &mut part.clone(), prime));
    let mut sum = Expr::from(above? as i64 - below? as i64);
    for Power { base, exponent } in &powers.0 {
        let own = at_prime(cx, base, prime).and_then(|each| mul(cx, &each, exponent))?;
        sum = add(cx, &sum, &own)?;
    }
    Ok(sum)
}

fn of_terms(cx: &mut Cx, mut terms: Vec<Term>, prime: &BigUint) -> Result<Expr> {
    if terms.len() > 1 {
        // Most sums show it in their last digits, and then no giant in them need be taken apart.
        let sum = total(cx, terms.clone())?;
        if let Some(count) = by_residue(cx, &sum, prime, FIRST_BITS)? {
            return Ok(count);
        }
        meet(cx, &mut [&mut terms])?;
    }
    let (mut least, mut is_alone) = (of_term(cx, &terms[0], prime)?, true);
    for term in &terms[1..] {
        let own = of_term(cx, term, prime)?;
        let order = compare(cx, &own, &least)?;
        if order.is_le() {
            (least, is_alone) = (own, order.is_lt());
        }
    }
    if is_alone {
        return Ok(least);
    }
    // The lowest terms carry into one another. Take out what all share, and read on above it.
    let common = Term::from(shared(cx, terms.iter().map(|term| &term.powers))?);
    for term in &mut terms {
        *term = term.over(cx, &common)?;
        tidy(cx, term)?;
    }
    let (rest, denominator) = as_fraction(cx, &terms)?;
    let taken = of_term(cx, &Term { coef: Ratio::from(denominator).inverse(), ..common }, prime)?;
    of_carrying(cx, &rest, prime).and_then(|count| add(cx, &taken, &count))
}

/// The count, if a residue of about so many bits shows it.
fn by_residue(cx: &mut Cx, x: &Expr, prime: &BigUint, bits: u64) -> Result<Option<Expr>> {
    let modulus = dense::pow(cx, prime, (bits / (prime - 1u8).bits()).max(1))?;
    let mut low = residue(cx, x, &modulus)?;
    if low.is_zero() { Ok(None) } else { Ok(Some((remove(cx, &mut low, prime)? as i64).into())) }
}

/// Reads ever longer residues.
pub(crate) fn by_residues(cx: &mut Cx, x: &Expr, prime: &BigUint) -> Result<Expr> {
    let (mut bits, start) = (FIRST_BITS, cx.steps());
    while cx.steps() - start <= cx.patience() / 4 {
        if let Some(count) = by_residue(cx, x, prime, bits)? {
            return Ok(count);
        }
        bits *= 2;
    }
    Err(no_end(cx))
}

fn of_carrying(cx: &mut Cx, x: &Expr, prime: &BigUint) -> Result<Expr> {
    if let Some(count) = by_residue(cx, x, prime, FIRST_BITS)? {
        return Ok(count);
    }
    // A multiple of a power beside one has a coefficient that both terms share.
    let mut terms = abs(cx, x)?.terms(cx)?;
    let constant = terms.iter().find(|term| term.powers.is_one()).map(Term::abs);
    let Some(constant) = constant.filter(|_| terms.len() == 2) else {
        return by_residues(cx, x, prime);
    };
    for term in &mut terms {
        *term = term.over(cx, &constant)?;
        tidy(cx, term)?;
    }
    let count = match beside_power(cx, &terms)? {
        Some((power, unit)) => lifted(cx, &power, unit, prime)?,
        None => None,
    };
    match count {
        Some(count) => of_term(cx, &constant, prime).and_then(|own| add(cx, &own, &count)),
        None => by_residues(cx, x, prime),
    }
}

/// The count for `aᵍ ± 1`, by lifting the exponent.
///
/// With `t = gcd(g, 2(p - 1))`, `aᵗ` is one modulo `p` if `aᵍ` is, and modulo 4 if `p` is two and `g` even.
/// Then `aᵍ - 1` has as many factors `p` as `(aᵗ - 1) × g / t`. An odd `p` that divides `aᵍ + 1` does not
/// divide `aᵍ - 1`, so there it is the count for `a²ᵍ - 1`.
fn lifted(cx: &mut Cx, power: &Monomial, unit: Sign, prime: &BigUint) -> Result<Option<Expr>> {
    let value = value_of(cx, power.clone())?;
    let wanted = if unit == Sign::Minus { BigUint::ONE } else { prime - 1u8 };
    if residue(cx, &value, prime)? != wanted || unit == Sign::Plus && prime.to_u8() == Some(2) {
        return Ok(None);
    }
    let power = if unit == Sign::Plus { power.times(cx, power)? } else { power.clone() };
    let (whole, period) = (degree(cx, [&power])?, from_big(cx, (prime - 1u8) * 2u8)?.into());
    let part = gcd(cx, &whole, &period)?;
    let times = div_floor(cx, &whole, &part)?;
    let first = exact_root(cx, &power, &times).and_then(|root| value_of(cx, root))?;
    let first = sub(cx, &first, &Expr::ONE).and_then(|first| by_residues(cx, &first, prime))?;
    at_prime(cx, &times, prime).and_then(|more| add(cx, &first, &more)).map(Some)
}
