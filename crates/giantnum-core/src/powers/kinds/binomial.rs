//! Binomial coefficients that are not written out. The lower part is at most half of the upper.

use std::cmp::Ordering;
use std::f64::consts::LOG2_E;

use num_bigint::BigUint;

use super::factorial::{factorial, is_unhashed, legendre, with_prime};
use super::{falling, flat, natural};
use crate::context::Cx;
use crate::dense;
use crate::error::{Limit, Result};
use crate::ops;
use crate::powers::arithmetic::{div_floor, expand};
use crate::powers::form::{
    Expansion, Expr, Giant, Kind, Monomial, Name, Notation, add, base_as_powers, mul, ordinary, sub,
};
use crate::powers::if_found;
use crate::powers::order::{compare, estimate};
use crate::powers::scale::Estimate;
use crate::store::Id;
use crate::theory::factorials::{Units, in_factorial, rising};
use crate::theory::primes::is_proved_prime;
use crate::theory::real::{Ball, Reals};
use crate::theory::rem::{Chain, Exponent, Part, Purpose, unreduced};
use crate::theory::sequences;

/// Up to a quarter of the length of a flat power, a count of factors of a giant is multiplied out.
const POLYNOMIAL_FRACTION: u64 = 4;

pub(super) struct Binomials;

pub(crate) fn binomial(cx: &mut Cx, n: &Expr, k: &Expr) -> Result<Expr> {
    let [n, k] = [n, k].map(|part| natural(cx, part, "a binomial needs natural numbers"));
    let (n, mut k) = (n?, k?);
    if compare(cx, &k, &n)?.is_gt() {
        return Ok(Expr::ZERO);
    }
    let rest = sub(cx, &n, &k).and_then(|rest| natural(cx, &rest, "k is at most n"))?;
    if compare(cx, &rest, &k)?.is_lt() {
        k = rest;
    }
    let (size, is_flat) = (estimate(cx, &n)?.at_least(1.0), ordinary(cx, &n)?.is_some());
    let count = k.as_small().map_or(f64::INFINITY, |k| k as f64);
    let bits = match n.as_small() {
        Some(n) => sequences::binomial_bits(n as f64, count) - 64.0,
        // The coefficients of a polynomial in a sparse giant are as long as `k!`.
        None if n.as_int().is_some() => {
            count * (size.length() as f64).min(count * count.log2().max(1.0))
        }
        None => count * size.length() as f64,
    };
    let flat_bits = cx.flat_bits();
    if count <= 1.0 || is_flat && bits + 64.0 <= flat_bits as f64 {
        return product(cx, &n, &k);
    }
    if !is_flat
        && count <= (flat_bits / POLYNOMIAL_FRACTION) as f64
        && let Some(value) = if_found(product(cx, &n, &k))?
    {
        return Ok(value);
    }
    // It is between (n / k)^k and (e n / k)^k, and n / k is at least two.
    let count = estimate(cx, &k)?.at_least(2.0);
    let each = size.log2().sub(cx, &count.log2())?.at_least(1.0);
    let each = Estimate { high: each.add(cx, &Estimate::rounded(LOG2_E))?.high, ..each };
    let size = each.mul(cx, &count)?.exp2();
    Giant::value(cx, &Binomials, &[&n, &k], (bits.max(1.0) as u64, &size))
}

/// The value by its definition, for a `k` that is a word.
fn product(cx: &mut Cx, n: &Expr, k: &Expr) -> Result<Expr> {
    let count = k.as_small().unwrap_or(i64::MAX);
    if let Some(n) = n.as_small() {
        return sequences::binomial(cx, n as u64, count as u64).map(Expr::from);
    }
    let (below, above) = (sequences::factorial(cx, k.id())?, falling(cx, n, count)?);
    match above.id().as_natural().filter(|above| above.as_flat().is_some()) {
        Some(above) => ops::div::div(cx, above, &below).map(Expr::from),
        None => div_floor(cx, &above, &below.into()),
    }
}

/// The three numbers whose factorials make it, with the exponent of each.
fn factorials(cx: &mut Cx, giant: &Giant) -> Result<[(Expr, i64); 3]> {
    let [n, k] = giant.parts();
    Ok([(sub(cx, &n, &k)?, -1), (k, -1), (n, 1)])
}

/// By Kummer's theorem, the carries in adding `k` to `n - k`.
fn carries(cx: &mut Cx, n: &BigUint, k: &BigUint, prime: &BigUint) -> Result<BigUint> {
    Ok(in_factorial(cx, n, prime)?
        - in_factorial(cx, k, prime)?
        - in_factorial(cx, &(n - k), prime)?)
}

impl Kind for Binomials {
    fn name(&self) -> &'static Name {
        &Name {
            tag: 3,
            function: "binomial",
            version: 3,
            parts: 2,
            notation: Notation::Call("binomial"),
        }
    }

    fn make(&self, cx: &mut Cx, parts: &[Expr]) -> Result<Expr> {
        binomial(cx, &parts[0], &parts[1])
    }

    fn write_out(&self, cx: &mut Cx, giant: &Giant) -> Result<Id> {
        let [n, k] = giant.parts();
        let value = expand(cx, &n).and_then(|n| product(cx, &n, &k))?;
        Ok(expand(cx, &value)?.id().clone())
    }

    fn residue(
        &self,
        cx: &mut Cx,
        giant: &Giant,
        chain: &mut Chain,
        part: &Part,
    ) -> Result<BigUint> {
        let ([n, k], root) = (giant.parts(), &part.root.value);
        if chain.purpose == Purpose::Hash && is_unhashed(&k) {
            return Ok(BigUint::ZERO);
        }
        let is_prime = is_proved_prime(cx, root)?;
        let Some(k) = flat(cx, &k, cx.left(Limit::DenseBits))? else {
            let count =
                if is_prime { if_found(self.valuation(cx, giant, root))?.flatten() } else { None };
            if count.map_or(Ok(false), |count| count.reaches(cx, part.power))? {
                return Ok(BigUint::ZERO);
            }
            return Err(cx
                .shortfall(Limit::DenseBits, u64::MAX)
                .because("a binomial's residue needs the digits of k"));
        };
        if !is_prime {
            let first = chain.residue(cx, &n, part)? + &part.value * &k + 1u8 - &k;
            let (above, below) =
                (rising(cx, &first, &k, &part.value)?, rising(cx, &BigUint::ONE, &k, &part.value)?);
            let inverse =
                dense::inverse(cx, &below, &part.value)?.ok_or_else(|| unreduced(cx, part))?;
            return dense::mul_mod(cx, &above, &inverse, &part.value);
        }
        // As a function of n it has the period p^(j + ⌊log k⌋), by Vandermonde's identity.
        let period = part.raised(cx, k.bits() / (root.bits() - 1))?;
        let mut n = chain.residue(cx, &n, &period)?;
        if n < k {
            n += &period.value;
        }
        if part.power == 1 {
            return Units::new(root, 1, root).by_digits(cx, &n, &k);
        }
        let count = carries(cx, &n, &k, root)?;
        with_prime(cx, part, &count, |cx, units| units.binomial(cx, &n, &k))
    }

    fn valuation(&self, cx: &mut Cx, giant: &Giant, prime: &BigUint) -> Result<Option<Expr>> {
        let mut count = Expr::ZERO;
        for (n, exponent) in factorials(cx, giant)? {
            let Some(own) = if_found(legendre(cx, &n, prime))? else { return Ok(None) };
            let own = mul(cx, &own, &exponent.into())?;
            count = add(cx, &count, &own)?;
        }
        Ok(Some(count))
    }

    fn unit(&self, cx: &mut Cx, giant: &Giant, units: &mut Units) -> Result<Option<BigUint>> {
        let [n, k] = giant.parts().map(|part| flat(cx, &part, cx.left(Limit::DenseBits)));
        n?.zip(k?).map(|(n, k)| units.binomial(cx, &n, &k)).transpose()
    }

    /// Its prime factors are at most `n`, and with `k` from two up it is greater.
    fn is_composite(&self, _: &mut Cx, _: &Giant) -> Result<bool> {
        Ok(true)
    }

    fn logarithm(
        &self,
        cx: &mut Cx,
        giant: &Giant,
        reals: &mut Reals,
    ) -> Result<Option<Expansion>> {
        let (all, mut powers) = (factorials(cx, giant)?, Monomial::default());
        for (n, exponent) in &all {
            let own = factorial(cx, n).and_then(|value| base_as_powers(cx, &value))?;
            powers.include_all(cx, &own, &(*exponent).into())?;
        }
        // Where only n! stands for zero in a hash, this must bound the binomial and prove no equality.
        let is_exact = is_unhashed(&all[0].0) == is_unhashed(&all[2].0);
        let rest = if is_exact {
            Ball::default()
        } else {
            Ball::within(-4 * i128::from(reals.precision()))
        };
        Ok(Some(Expansion { powers, rest, ..Expansion::default() }))
    }

    /// It rises with `k` and with `n - k`.
    fn order(&self, cx: &mut Cx, a: &Giant, b: &Giant) -> Result<Option<Ordering>> {
        let (a, b) = (factorials(cx, a)?, factorials(cx, b)?);
        let (own, other) = (compare(cx, &a[0].0, &b[0].0)?, compare(cx, &a[1].0, &b[1].0)?);
        Ok((own.is_eq() || own != other.reverse()).then(|| own.then(other)))
    }
}
