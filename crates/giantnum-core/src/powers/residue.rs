//! Residues of sums of powers, along the engine's chain, and what follows from them.

use num_bigint::BigUint;
use num_traits::{One, Zero};

use super::arrows::{ANCHORED_HEIGHT, exponent_of_tower};
use super::form::{Monomial, Power, Ratio, Term, add, mul, ordinary, sub, tidy, total};
use super::order::{estimate, is_surely_at_least};
use super::{Expr, compare, expand, sign};
use crate::context::{Cx, price};
use crate::dense;
use crate::error::{Error, ErrorKind, Limit, Result};
use crate::kernel::size::dense_length;
use crate::kernel::{Sign, flatten, from_big};
use crate::store::Id;
use crate::theory::pow_mod::pow_mod as natural_pow_mod;
use crate::theory::rem::{Chain, Exponent, Part, Reducible};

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
            let length = if ordinary(cx, base)?.is_some() { exponent.length(cx)? } else { None };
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
        match (self.as_int(), self.as_tower()) {
            (Some((Sign::Plus, natural)), _) => natural.reduce(cx, chain, part),
            (Some((Sign::Minus, magnitude)), _) => {
                Ok(dense::sub_mod(BigUint::ZERO, &chain.residue(cx, magnitude, part)?, &part.value))
            }
            (_, Some(tower)) => {
                // No chain is as long as an anchor is high, so the tower one lower has its residues.
                let is_low = tower.count == Self::TWO
                    && tower.height.as_small().is_some_and(|height| height < ANCHORED_HEIGHT);
                let lower = if is_low { exponent_of_tower(cx, &tower)? } else { None };
                let base = chain.residue(cx, &tower.base, part)?;
                chain.power(cx, &base, lower.as_ref().unwrap_or(self), part)
            }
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
        more += crate::theory::primes::remove(cx, &mut unit, &shared)?;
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
pub(super) fn residue(cx: &mut Cx, x: &Expr, modulus: &BigUint) -> Result<BigUint> {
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

pub(super) fn is_odd(cx: &mut Cx, x: &Expr) -> Result<bool> {
    match x.as_int() {
        Some((_, magnitude)) => Ok(magnitude.is_odd()),
        None => Ok(residue(cx, x, &2u8.into())?.is_one()),
    }
}

/// The power's remainder from zero up, by a natural number above zero.
pub(crate) fn pow_mod(cx: &mut Cx, base: &Expr, exponent: &Expr, modulus: &Id) -> Result<Expr> {
    modulus.require_divisor()?;
    let exponent = match sign(cx, exponent)? {
        std::cmp::Ordering::Less => {
            return Err(Error::new(ErrorKind::Negative, "an exponent must not be negative"));
        }
        std::cmp::Ordering::Equal => &Expr::ZERO,
        std::cmp::Ordering::Greater => exponent,
    };
    let base = super::mod_floor(cx, base, &modulus.clone().into())?;
    if dense_length(cx, modulus)?.is_none()
        && (base.as_int().is_none() || exponent.as_int().is_none())
    {
        let power = super::pow(cx, &base, exponent)?;
        return super::mod_floor(cx, &power, &modulus.clone().into());
    }
    let base = expand(cx, &base)?;
    if let Some(exponent) = exponent.id().as_natural() {
        return Ok(natural_pow_mod(cx, base.id(), exponent, modulus)?.into());
    }
    let (base, modulus) = (flatten(cx, base.id())?, flatten(cx, modulus)?);
    let power = Chain::pow_mod(cx, &base, exponent, &modulus)?;
    Ok(from_big(cx, power)?.into())
}

/// The power of two in a term, which may be negative.
fn term_zeros(cx: &mut Cx, Term { coef, powers }: &Term) -> Result<Expr> {
    let zeros = |value: &BigUint| value.trailing_zeros().unwrap_or(0) as i64;
    let mut sum = Expr::from(zeros(coef.num.magnitude()) - zeros(&coef.den));
    for Power { base, exponent } in &powers.0 {
        if !is_odd(cx, base)? {
            let each = cx.descend(|cx| zeros_of(cx, base))?;
            let own = mul(cx, &each, exponent)?;
            sum = add(cx, &sum, &own)?;
        }
    }
    Ok(sum)
}

/// For a value that is not zero.
fn zeros_of(cx: &mut Cx, x: &Expr) -> Result<Expr> {
    if let Some((_, magnitude)) = x.as_int() {
        return Ok(magnitude.trailing_zeros().unwrap_or(Id::ZERO).into());
    }
    if let Some(tower) = x.as_tower() {
        let below = exponent_of_tower(cx, &tower)?;
        let below = below.ok_or_else(|| {
            cx.shortfall(Limit::Memory, u64::MAX).because("the count has no closed form")
        })?;
        let each = zeros_of(cx, &tower.base)?;
        return mul(cx, &each, &below);
    }
    let mut terms = x.terms(cx)?;
    let (mut least, mut is_alone) = (term_zeros(cx, &terms[0])?, true);
    let mut shared = terms[0].powers.exponent_of(&Expr::TWO).clone();
    for term in &terms[1..] {
        let (own, twos) = (term_zeros(cx, term)?, term.powers.exponent_of(&Expr::TWO));
        let order = compare(cx, &own, &least)?;
        if order.is_le() {
            (least, is_alone) = (own, order.is_lt());
        }
        if compare(cx, twos, &shared)?.is_lt() {
            shared = twos.clone();
        }
    }
    if is_alone {
        return Ok(least);
    }
    // The lowest terms carry into one another: read ever more bits above the power that all share.
    let denominator = Ratio::denominator(cx, terms.iter().map(|term| &term.coef))?;
    let divisor = Term {
        coef: Ratio::from(denominator.clone()).inverse(),
        powers: Monomial::of(Expr::TWO, shared.clone()),
    };
    for term in &mut terms {
        *term = term.over(cx, &divisor)?;
        tidy(cx, term)?;
    }
    let (rest, start) = (total(cx, terms)?, cx.steps());
    let shared = sub(cx, &shared, &(denominator.trailing_zeros().unwrap_or(0) as i64).into())?;
    let mut modulus = BigUint::ONE << 60u8;
    loop {
        let low = residue(cx, &rest, &modulus)?;
        if !low.is_zero() {
            return add(cx, &shared, &(low.trailing_zeros().unwrap_or(0) as i64).into());
        }
        if cx.steps() - start > cx.patience() / 4 {
            return Err(cx
                .refusal(Limit::Work)
                .because("no set bit was found in a thousandth of the work limit"));
        }
        modulus = dense::mul(cx, &modulus, &modulus)?;
    }
}

/// The position of the lowest set bit, or `None` for zero.
pub(crate) fn trailing_zeros(cx: &mut Cx, x: &Expr) -> Result<Option<Expr>> {
    if sign(cx, x)?.is_eq() { Ok(None) } else { zeros_of(cx, x).map(Some) }
}
