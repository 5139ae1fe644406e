//! Factorials that are not written out.

use std::cmp::Ordering;
use std::f64::consts::LOG2_E;

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::{falling, flat, natural, near_pairs};
use crate::context::Cx;
use crate::dense;
use crate::error::{Limit, Result};
use crate::kernel::from_big;
use crate::powers::arithmetic::{digit_sum, div_floor};
use crate::powers::form::{
    Expansion, Expr, Giant, Kind, Monomial, Name, Nearness, Notation, Rewrite, base_as_powers, neg,
    sub,
};
use crate::powers::if_found;
use crate::powers::order::{compare, estimate};
use crate::powers::scale::Estimate;
use crate::store::Id;
use crate::theory::factorials::{Units, in_factorial, rising};
use crate::theory::primes::is_proved_prime;
use crate::theory::real::{Ball, Constant, Reals};
use crate::theory::rem::{Chain, Exponent, Part, Purpose};
use crate::theory::sequences;

/// In a hash, a product of more factors than this stands for zero, since its residue would take seconds.
///
/// Equal values still hash alike, because no identity that is used relates such a product to a shorter one.
pub(super) const HASHED_FACTORS: i64 = 271_828_182;
/// Neighbours are up to this far apart if their ratio is a polynomial in a giant, and else if that has up
/// to this many times the bits of a flat power.
const REACH: (i64, u64) = (64, 1024);

pub(super) struct Factorials;

pub(super) fn is_unhashed(count: &Expr) -> bool {
    count.as_small().is_none_or(|count| count > HASHED_FACTORS)
}

pub(crate) fn factorial(cx: &mut Cx, n: &Expr) -> Result<Expr> {
    let n = natural(cx, n, "a factorial needs a natural number")?;
    let count = n.as_small().map_or(f64::INFINITY, |n| n as f64);
    let bits = sequences::factorial_bits(count);
    if count < 3.0 || bits + count <= cx.flat_bits() as f64 {
        return sequences::factorial(cx, n.id()).map(Expr::from);
    }
    // It is between (n / e)^n and n^n.
    let (size, e) = (estimate(cx, &n)?.at_least(3.0), Estimate::rounded(LOG2_E));
    let each = Estimate { low: size.log2().sub(cx, &e)?.low, ..size.log2() };
    let size = each.mul(cx, &size)?.exp2().at_least(2.0);
    Giant::value(cx, &Factorials, &[&n], (bits.max(1.0) as u64, &size))
}

/// How often a prime divides `n!`: by Legendre's formula, `n` less its digits in that base, over `p - 1`.
pub(super) fn legendre(cx: &mut Cx, n: &Expr, prime: &BigUint) -> Result<Expr> {
    let digits = digit_sum(cx, n, prime)?;
    let (above, below) = (sub(cx, n, &digits)?, from_big(cx, prime - 1u8)?);
    div_floor(cx, &above, &below.into())
}

/// `p^count × unit` modulo a power of `p`. The unit is asked for only if it matters.
pub(super) fn with_prime(
    cx: &mut Cx,
    part: &Part,
    count: &BigUint,
    unit: impl FnOnce(&mut Cx, &mut Units) -> Result<BigUint>,
) -> Result<BigUint> {
    let Some(count) = count.to_u64().filter(|&count| count < part.power) else {
        return Ok(BigUint::ZERO);
    };
    let power = dense::pow(cx, &part.root.value, count)?;
    let modulus = dense::div(cx, &part.value, &power)?;
    let unit = unit(cx, &mut Units::new(&part.root.value, part.power - count, &modulus))?;
    dense::mul(cx, &unit, &power)
}

impl Kind for Factorials {
    fn name(&self) -> &'static Name {
        &Name {
            tag: 2,
            function: "factorial",
            version: 3,
            parts: 1,
            notation: Notation::Postfix("!"),
        }
    }

    fn make(&self, cx: &mut Cx, parts: &[Expr]) -> Result<Expr> {
        factorial(cx, &parts[0])
    }

    fn write_out(&self, cx: &mut Cx, giant: &Giant) -> Result<Id> {
        sequences::factorial(cx, giant.parts::<1>()[0].id())
    }

    fn residue(
        &self,
        cx: &mut Cx,
        giant: &Giant,
        chain: &mut Chain,
        part: &Part,
    ) -> Result<BigUint> {
        let ([n], root) = (giant.parts(), &part.root.value);
        let enough = from_big(cx, root * part.power)?.into();
        if chain.purpose == Purpose::Hash && is_unhashed(&n) || compare(cx, &n, &enough)?.is_ge() {
            return Ok(BigUint::ZERO);
        }
        let n = n.write_out(cx)?;
        // Without Wilson's theorem, a product is right by any modulus.
        if n < root >> 1u8 || !is_proved_prime(cx, root)? {
            return rising(cx, &BigUint::ONE, &n, &part.value);
        }
        let count = in_factorial(cx, &n, root)?;
        with_prime(cx, part, &count, |cx, units| units.factorial(cx, &n))
    }

    fn valuation(&self, cx: &mut Cx, giant: &Giant, prime: &BigUint) -> Result<Option<Expr>> {
        legendre(cx, &giant.parts::<1>()[0], prime).map(Some)
    }

    fn unit(&self, cx: &mut Cx, giant: &Giant, units: &mut Units) -> Result<Option<BigUint>> {
        let n = flat(cx, &giant.parts::<1>()[0], cx.left(Limit::DenseBits))?;
        n.map(|n| units.factorial(cx, &n)).transpose()
    }

    fn is_composite(&self, _: &mut Cx, _: &Giant) -> Result<bool> {
        Ok(true)
    }

    fn is_multiple(&self, cx: &mut Cx, giant: &Giant, of: &Expr) -> Result<bool> {
        let lower = of.lone_giant();
        let lower = lower.as_ref().and_then(Giant::of).filter(|other| other.is(self));
        let ([n], [factor]) =
            (giant.parts(), lower.map_or_else(|| [of.clone()], |other| other.parts()));
        Ok(if_found(compare(cx, &factor, &n))?.is_some_and(Ordering::is_le))
    }

    fn logarithm(
        &self,
        cx: &mut Cx,
        giant: &Giant,
        reals: &mut Reals,
    ) -> Result<Option<Expansion>> {
        let [n] = giant.parts();
        let series = match flat(cx, &n, 4 * reals.precision())? {
            Some(n) => reals.stirling_series(cx, &n)?,
            // It is below 1 / n.
            None => Ball::within(
                -estimate(cx, &n)?.log2().low.as_float().unwrap_or(f64::MAX).min(1e12) as i128,
            ),
        };
        let (constant, radicand) = (reals.stirling_constant(cx)?, base_as_powers(cx, &n)?);
        let mut powers = Monomial::default();
        powers.include_all(cx, &radicand, &n)?;
        let multiple = Some((Constant::One, neg(cx, &n)?));
        Ok(Some(Expansion { powers, radicand, multiple, rest: reals.add(&constant, &series) }))
    }

    fn neighbours(
        &self,
        cx: &mut Cx,
        giants: &[Giant],
        nearness: Nearness,
    ) -> Result<Vec<Rewrite>> {
        let times = if nearness == Nearness::Close { 1 } else { REACH.1 };
        let (most, mut identities) = ((times * cx.flat_bits()).max(REACH.0 as u64), Vec::new());
        for (giant, lower, gap) in near_pairs(cx, giants, most as i64)? {
            let ([n], [below]) = (giant.parts(), lower.parts());
            let is_short =
                n.length(cx)?.is_some_and(|bits| bits.saturating_mul(gap as u64) <= most);
            if (is_short || gap <= REACH.0) && is_unhashed(&n) == is_unhashed(&below) {
                let mut value =
                    falling(cx, &n, gap).and_then(|ratio| base_as_powers(cx, &ratio))?;
                value.include(cx, lower.base, &Expr::ONE)?;
                identities.push(Rewrite { giant: giant.base.clone(), power: 1, value });
            }
        }
        Ok(identities)
    }

    fn order(&self, cx: &mut Cx, a: &Giant, b: &Giant) -> Result<Option<Ordering>> {
        compare(cx, &a.parts::<1>()[0], &b.parts::<1>()[0]).map(Some)
    }
}
