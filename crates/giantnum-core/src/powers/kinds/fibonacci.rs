//! Fibonacci numbers that are not written out.

use std::cmp::Ordering;

use num_bigint::BigUint;
use num_traits::{One, ToPrimitive, Zero};

use super::{flat, natural, near_pairs};
use crate::context::Cx;
use crate::dense;
use crate::error::{Limit, Result};
use crate::kernel::from_big;
use crate::powers::arithmetic::{
    at_prime, by_residues, div_floor, gcd, is_odd, mod_floor, residue,
};
use crate::powers::form::{
    Expansion, Expr, Giant, Kind, Monomial, Name, Nearness, Notation, Rewrite, add, base_as_powers,
    mul,
};
use crate::powers::if_found;
use crate::powers::order::{clip, compare, estimate, sign};
use crate::powers::questions::is_probable_prime;
use crate::powers::scale::Estimate;
use crate::store::Id;
use crate::theory::real::{Ball, Constant, Reals};
use crate::theory::rem::{Chain, Exponent, Part, unreduced};
use crate::theory::sequences::{self, LOG2_GOLDEN_RATIO, fibonacci_mod};

/// Below this index some are equal, prime at a composite index, or far from `φⁿ / √5`.
const LEAST_INDEX: f64 = 5.0;
/// An index this short is used as it is, whatever the modulus.
const SHORT_BITS: u64 = 256;

pub(super) struct Fibonacci;

pub(crate) fn fibonacci(cx: &mut Cx, n: &Expr) -> Result<Expr> {
    let n = natural(cx, n, "a Fibonacci number needs a natural index")?;
    let index = n.as_small().map_or(f64::INFINITY, |n| n as f64);
    let bits = index * LOG2_GOLDEN_RATIO - 2.0;
    if index < LEAST_INDEX || bits <= cx.flat_bits() as f64 {
        return sequences::fibonacci(cx, n.id()).map(Expr::from);
    }
    // It is within a half of φⁿ / √5, and log₂ √5 is 1.16.
    let less = Estimate { low: Estimate::exact(1.0).low, high: Estimate::exact(1.4).high };
    let log =
        estimate(cx, &n)?.at_least(LEAST_INDEX).mul(cx, &Estimate::rounded(LOG2_GOLDEN_RATIO))?;
    let size = log.sub(cx, &less)?.exp2();
    Giant::value(cx, &Fibonacci, &[&n], (bits as u64, &size))
}

/// If this is a prime, the sequence modulo it repeats after so many steps.
fn period(prime: &BigUint) -> BigUint {
    match (prime % 5u8).to_u8() {
        Some(0) => prime * 4u8,
        Some(1 | 4) => prime - 1u8,
        _ => (prime + 1u8) * 2u8,
    }
}

/// `F(n + gap)` as `F(gap) F(n + 1) + F(gap - 1) F(n)`, from the latter two.
fn ahead(cx: &mut Cx, [own, next]: [&Expr; 2], gap: i64) -> Result<Expr> {
    let [first, second] =
        [gap - 1, gap].map(|index| sequences::fibonacci(cx, &Id::word(index as u64)));
    let (first, second) = (mul(cx, own, &first?.into())?, mul(cx, next, &second?.into())?);
    add(cx, &first, &second)
}

/// `F(n + 1)²` as `F(n + 1) F(n) + F(n)² + (-1)ⁿ`, which is Cassini's identity.
fn square_of_next(cx: &mut Cx, [own, next]: [&Expr; 2], n: &Expr) -> Result<Expr> {
    let product = add(cx, own, next).and_then(|sum| mul(cx, &sum, own))?;
    let unit = if is_odd(cx, n)? { -1 } else { 1 };
    add(cx, &product, &unit.into())
}

impl Kind for Fibonacci {
    fn name(&self) -> &'static Name {
        &Name { tag: 4, function: "fib", version: 3, parts: 1, notation: Notation::Call("fib") }
    }

    fn make(&self, cx: &mut Cx, parts: &[Expr]) -> Result<Expr> {
        fibonacci(cx, &parts[0])
    }

    fn write_out(&self, cx: &mut Cx, giant: &Giant) -> Result<Id> {
        sequences::fibonacci(cx, giant.parts::<1>()[0].id())
    }

    /// A matrix that is one modulo `p` is one modulo `pʲ` at its `pʲ⁻¹`-th power, whether `p` is prime or not.
    fn residue(
        &self,
        cx: &mut Cx,
        giant: &Giant,
        chain: &mut Chain,
        part: &Part,
    ) -> Result<BigUint> {
        let ([n], root) = (giant.parts(), &part.root.value);
        let mut index = flat(cx, &n, SHORT_BITS.max(part.value.bits()))?;
        if index.is_none() {
            let period = period(root);
            let [own, next] = fibonacci_mod(cx, &period, root)?;
            if own.is_zero() && next.is_one() {
                let period = dense::div(cx, &part.value, root)
                    .and_then(|more| dense::mul(cx, &more, &period))?;
                index = if_found(chain.rem_by(cx, &n, &period))?;
            }
        }
        let index = match index {
            Some(index) => index,
            None => flat(cx, &n, cx.left(Limit::DenseBits))?.ok_or_else(|| unreduced(cx, part))?,
        };
        fibonacci_mod(cx, &index, &part.value).map(|[own, _]| own)
    }

    fn exponent_bits(&self, cx: &mut Cx, giant: &Giant) -> Result<Option<u64>> {
        giant.parts::<1>()[0].length(cx)
    }

    /// With `t` the part of the index that the period shares, `p` divides `F(t)` if it divides `F(n)`. Then
    /// `F(n)` has as many factors `p` as `F(t) × n / t`. For two that needs `t` even or `n` odd, as it is.
    fn valuation(&self, cx: &mut Cx, giant: &Giant, prime: &BigUint) -> Result<Option<Expr>> {
        if !residue(cx, giant.base, prime)?.is_zero() {
            return Ok(Some(Expr::ZERO));
        }
        let ([n], period) = (giant.parts(), from_big(cx, period(prime))?);
        let part = gcd(cx, &n, &period.into())?;
        let first = fibonacci(cx, &part).and_then(|first| by_residues(cx, &first, prime))?;
        let more = div_floor(cx, &n, &part).and_then(|times| at_prime(cx, &times, prime))?;
        add(cx, &first, &more).map(Some)
    }

    /// `F(d)` divides `F(n)` if `d` divides `n`.
    fn is_composite(&self, cx: &mut Cx, giant: &Giant) -> Result<bool> {
        Ok(if_found(is_probable_prime(cx, &giant.parts::<1>()[0]))? == Some(false))
    }

    fn is_multiple(&self, cx: &mut Cx, giant: &Giant, of: &Expr) -> Result<bool> {
        let lower = of.lone_giant();
        let Some(lower) = lower.as_ref().and_then(Giant::of).filter(|other| other.is(self)) else {
            return Ok(false);
        };
        let left = if_found(mod_floor(cx, &giant.parts::<1>()[0], &lower.parts::<1>()[0]))?;
        left.map_or(Ok(false), |left| sign(cx, &left).map(Ordering::is_eq))
    }

    /// By Binet's formula it is `φⁿ / √5 × (1 ± φ⁻²ⁿ)`, and the last factor's logarithm is below `2⁻ⁿ`.
    fn logarithm(&self, cx: &mut Cx, giant: &Giant, _: &mut Reals) -> Result<Option<Expansion>> {
        let [n] = giant.parts();
        Ok(Some(Expansion {
            powers: Monomial::default(),
            radicand: Monomial::of(5.into(), (-1).into()),
            rest: Ball::within(-clip(cx, &n, 1 << 40)?),
            multiple: Some((Constant::LnGolden, n)),
        }))
    }

    fn neighbours(&self, cx: &mut Cx, giants: &[Giant], _: Nearness) -> Result<Vec<Rewrite>> {
        let mut identities = Vec::new();
        for (giant, lower, gap) in near_pairs(cx, giants, cx.flat_bits().max(8) as i64)? {
            let [n] = lower.parts();
            let (own, next) =
                (fibonacci(cx, &n)?, add(cx, &n, &Expr::ONE).and_then(|n| fibonacci(cx, &n))?);
            let (power, value) = match gap {
                1 => (2, square_of_next(cx, [&own, &next], &n)?),
                _ => (1, ahead(cx, [&own, &next], gap)?),
            };
            identities.push(Rewrite {
                giant: giant.base.clone(),
                power,
                value: base_as_powers(cx, &value)?,
            });
        }
        Ok(identities)
    }

    fn order(&self, cx: &mut Cx, a: &Giant, b: &Giant) -> Result<Option<Ordering>> {
        compare(cx, &a.parts::<1>()[0], &b.parts::<1>()[0]).map(Some)
    }
}
