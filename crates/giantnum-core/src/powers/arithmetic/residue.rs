//! Residues of sums of powers, along the engine's chain.

use num_bigint::BigUint;
use num_traits::{One, Zero};

use super::expand;
use crate::context::{Cx, price};
use crate::dense;
use crate::error::{Error, Limit, Result};
use crate::kernel::{Sign, flatten};
use crate::powers::form::{
    Expr, Giant, Power, Ratio, Term, is_surely_at_least, ordinary, tidy, total,
};
use crate::powers::order::{compare, estimate};
use crate::store::Id;
use crate::theory::primes::{is_probable_prime, remove};
use crate::theory::rem::{Chain, Exponent, Part, Reducible};

/// Writing out a giant of up to this length costs less than factoring a long modulus for its sake.
const SHORT_BITS: u64 = 1 << 20;

fn is_short(giant: &Expr) -> bool {
    (1..=SHORT_BITS).contains(&giant.dense_bits())
}

/// A kind's own way may need such a root, and a modulus is not split for the sake of a short giant.
fn is_prime_word(cx: &mut Cx, root: &BigUint) -> Result<bool> {
    Ok(root.bits() <= 64 && is_probable_prime(cx, root)?)
}

impl Exponent for Expr {
    fn length(&self, cx: &mut Cx) -> Result<Option<u64>> {
        if let Some(natural) = self.id().as_natural() {
            return natural.length(cx);
        }
        let bits = estimate(cx, self)?.length();
        Ok(Some(bits).filter(|&bits| bits.max(self.dense_bits()) <= cx.left(Limit::DenseBits)))
    }

    fn write_out(&self, cx: &mut Cx) -> Result<BigUint> {
        let value = expand(cx, self)?;
        Ok(flatten(cx, value.id().as_natural().ok_or_else(Error::negative)?)?.into_owned())
    }

    fn reaches(&self, cx: &mut Cx, least: u64) -> Result<bool> {
        Ok(is_surely_at_least(cx, self, least)?
            || compare(cx, self, &Id::from(least).into())?.is_ge())
    }

    fn exponents(&self, cx: &mut Cx) -> Result<(u64, u64)> {
        if let Some((_, magnitude)) = self.as_int() {
            return magnitude.exponents(cx);
        }
        let mut longest = 0;
        for Power { base, exponent } in self.terms(cx)?.iter().flat_map(|term| &term.powers.0) {
            let own = match Giant::of(base) {
                Some(_) if is_short(base) => Some(0),
                Some(giant) => giant.kind.exponent_bits(cx, &giant)?,
                None => ordinary(cx, base)?.map(|_| 0),
            };
            let length = own.zip(exponent.length(cx)?).map(|(own, more)| own.max(more));
            longest = longest.max(length.unwrap_or(u64::MAX));
        }
        let high = estimate(cx, self)?.high;
        Ok((longest, if high.anchor.is_zero() { high.twos.unsigned_abs() } else { u64::MAX }))
    }
}

impl Reducible for Expr {
    fn id(&self) -> &Id {
        self.id()
    }

    fn reduce(&self, cx: &mut Cx, chain: &mut Chain, part: &Part) -> Result<BigUint> {
        match (self.as_int(), Giant::of(self)) {
            (Some((Sign::Plus, natural)), _) => natural.reduce(cx, chain, part),
            (Some((Sign::Minus, magnitude)), _) => {
                Ok(dense::sub_mod(BigUint::ZERO, &chain.residue(cx, magnitude, part)?, &part.value))
            }
            (_, Some(_)) if is_short(self) && !is_prime_word(cx, &part.root.value)? => {
                expand(cx, self).and_then(|value| chain.residue(cx, value.id(), part))
            }
            (_, Some(giant)) => giant.kind.residue(cx, &giant, chain, part),
            _ => self.terms(cx).and_then(|terms| reduce_terms(cx, chain, &terms, part)),
        }
    }
}

/// The numerator is needed to as many more digits as the denominator takes away.
fn reduce_terms(cx: &mut Cx, chain: &mut Chain, terms: &[Term], part: &Part) -> Result<BigUint> {
    let denominator = Ratio::denominator(cx, terms.iter().map(|term| &term.coef))?;
    let (mut unit, mut more) = (denominator.clone(), 0);
    while !unit.is_one() {
        let shared = dense::gcd(cx, &unit, &part.root.value)?;
        if shared.is_one() {
            break;
        }
        more += remove(cx, &mut unit, &shared)?;
    }
    let wider;
    let wide = if more == 0 {
        part
    } else {
        wider = part.raised(cx, more)?;
        &wider
    };
    let mut sum = BigUint::ZERO;
    for Term { coef, powers } in terms {
        cx.spend(price::SHORT_ARITHMETIC)?;
        let numerator = coef.over(cx, &denominator)?;
        let mut value = dense::rem(cx, numerator.magnitude(), &wide.value)?;
        for Power { base, exponent } in &powers.0 {
            // The other factors may be out of reach by this modulus.
            if value.is_zero() {
                break;
            }
            let base = chain.residue(cx, base, wide)?;
            let power = chain.power(cx, &base, exponent, wide)?;
            value = dense::mul_mod(cx, &value, &power, &wide.value)?;
        }
        let negated = if coef.sign() == Sign::Plus { &wide.value - value } else { value };
        sum = dense::sub_mod(sum, &negated, &wide.value);
    }
    if denominator.is_one() {
        return Ok(sum);
    }
    let shared = dense::div(cx, &denominator, &unit)?;
    let quotient = dense::div(cx, &sum, &shared)?;
    let inverse =
        dense::inverse(cx, &unit, &part.value)?.expect("the unit shares no factor with the root");
    dense::mul_mod(cx, &quotient, &inverse, &part.value)
}

/// The remainder from zero up, by a modulus above zero.
pub(crate) fn residue(cx: &mut Cx, x: &Expr, modulus: &BigUint) -> Result<BigUint> {
    match beside_shared_factor(cx, x, modulus)? {
        Some(residue) => Ok(residue),
        None => Chain::rem(cx, x, modulus),
    }
}

/// The remainder of `(g y + c) / d`, where a long `g` divides the modulus too, and so needs no factoring.
fn beside_shared_factor(cx: &mut Cx, x: &Expr, modulus: &BigUint) -> Result<Option<BigUint>> {
    if x.as_int().is_some() || modulus.bits() <= u64::from(u64::BITS) {
        return Ok(None);
    }
    let mut terms = x.terms(cx)?;
    let denominator = Ratio::denominator(cx, terms.iter().map(|term| &term.coef))?;
    let (wide, mut constant) = (dense::mul(cx, modulus, &denominator)?, BigUint::ZERO);
    if let Some(Term { coef, .. }) = terms.pop_if(|term| term.powers.is_one()) {
        let numerator = coef.over(cx, &denominator)?;
        constant = dense::rem(cx, numerator.magnitude(), &wide)?;
        if coef.sign() == Sign::Minus {
            constant = dense::sub_mod(BigUint::ZERO, &constant, &wide);
        }
    }
    let mut shared = wide.clone();
    for term in &terms {
        let numerator = term.coef.over(cx, &denominator)?;
        if numerator.bits().min(shared.bits()) <= u64::from(u64::BITS) {
            return Ok(None);
        }
        shared = dense::gcd(cx, &shared, numerator.magnitude())?;
    }
    for term in &mut terms {
        let numerator = term.coef.over(cx, &denominator)?;
        term.coef =
            Ratio::signed(term.coef.sign(), dense::div(cx, numerator.magnitude(), &shared)?);
        tidy(cx, term)?;
    }
    let (multiple, cofactor) = (total(cx, terms)?, dense::div(cx, &wide, &shared)?);
    let multiple = Chain::rem(cx, &multiple, &cofactor)?;
    let numerator = dense::mul(cx, &multiple, &shared)? + constant;
    let numerator = dense::rem(cx, &numerator, &wide)?;
    dense::div(cx, &numerator, &denominator).map(Some)
}

pub(crate) fn is_odd(cx: &mut Cx, x: &Expr) -> Result<bool> {
    match x.as_int() {
        Some((_, magnitude)) => Ok(magnitude.is_odd()),
        None => Ok(residue(cx, x, &2u8.into())?.is_one()),
    }
}
