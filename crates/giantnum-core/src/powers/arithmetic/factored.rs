//! The factored view: a number as powers of coprime bases, with its named giants opened.
//!
//! Divisors, roots, valuations, folding and compositeness are all read off it.

use num_traits::One;

use super::{div_floor, gcd};
use crate::context::Cx;
use crate::error::Result;
use crate::kernel::Sign;
use crate::powers::form::{Expr, Monomial, Power, Term, base_as_powers, refine};
use crate::powers::order::compare;

/// Opens the giants that are powers. A giant that opens into a sum is a better base than that sum.
fn opened(cx: &mut Cx, mut powers: Monomial) -> Result<Monomial> {
    for _ in 0..2 {
        let mut open = powers.clone();
        let is_sum =
            |power: &Power| power.base.id().as_natural().is_none() && power.base.term_count() > 1;
        let sums = |powers: &Monomial| powers.0.iter().filter(|power| is_sum(power)).count();
        if !open.open(cx)?
            || sums(&open) > sums(&powers) && open.0.iter().all(|power| power.exponent == Expr::ONE)
        {
            break;
        }
        powers = open;
    }
    refined(cx, [powers]).map(|[powers]| powers)
}

/// A value above zero. A sum is one base.
pub(crate) fn factored(cx: &mut Cx, x: &Expr) -> Result<Monomial> {
    base_as_powers(cx, x).and_then(|powers| opened(cx, powers))
}

/// The magnitude of a term, whose denominator gives negative exponents.
pub(crate) fn factored_term(cx: &mut Cx, term: &Term) -> Result<Monomial> {
    let mut powers = Monomial::default();
    powers.include_term(cx, term, &Expr::ONE)?;
    opened(cx, powers)
}

/// Splits the flat bases of the products until they are all coprime.
pub(crate) fn refined<const N: usize>(
    cx: &mut Cx,
    products: [Monomial; N],
) -> Result<[Monomial; N]> {
    let mut terms = products.map(Term::from);
    refine(cx, &mut terms)?;
    Ok(terms.map(|term| term.powers))
}

/// Each base to the least of its exponents in some products.
pub(crate) fn shared<'a>(
    cx: &mut Cx,
    mut products: impl Iterator<Item = &'a Monomial>,
) -> Result<Monomial> {
    let mut least = products.next().cloned().unwrap_or_default();
    for other in products {
        for Power { base, exponent } in least.0.clone() {
            if compare(cx, other.exponent_of(&base), &exponent)?.is_lt() {
                least.set(&base, other.exponent_of(&base).clone());
            }
        }
    }
    Ok(least)
}

/// The greatest power of one product that another holds, base by base.
pub(crate) fn times_in(cx: &mut Cx, unit: &Monomial, whole: &Monomial) -> Result<Expr> {
    let counts =
        unit.0.iter().map(|power| div_floor(cx, whole.exponent_of(&power.base), &power.exponent));
    let counts = counts.collect::<Result<Vec<_>>>()?;
    least(cx, counts)
}

/// The least of some numbers, or zero if there are none.
pub(crate) fn least(cx: &mut Cx, mut numbers: Vec<Expr>) -> Result<Expr> {
    let first = numbers.pop().unwrap_or(Expr::ZERO);
    numbers.into_iter().try_fold(first, |least, next| {
        Ok(if compare(cx, &next, &least)?.is_lt() { next } else { least })
    })
}

/// The greatest `g` of which all these products are `g`-th powers, as far as their exponents show.
pub(crate) fn degree<'a>(
    cx: &mut Cx,
    products: impl IntoIterator<Item = &'a Monomial>,
) -> Result<Expr> {
    let mut powers = products.into_iter().flat_map(|powers| &powers.0);
    powers.try_fold(Expr::ZERO, |degree, power| cx.descend(|cx| gcd(cx, &degree, &power.exponent)))
}

/// The root of a product whose exponents the degree divides.
pub(crate) fn exact_root(cx: &mut Cx, powers: &Monomial, degree: &Expr) -> Result<Monomial> {
    let mut root = Monomial::default();
    for Power { base, exponent } in &powers.0 {
        root.set(base, div_floor(cx, exponent, degree)?);
    }
    Ok(root)
}

/// Integer terms as `power ± 1`, with that sign, if they are so.
pub(crate) fn beside_power(cx: &mut Cx, terms: &[Term]) -> Result<Option<(Monomial, Sign)>> {
    match terms {
        [power, unit] | [unit, power]
            if unit.powers.is_one()
                && unit.coef.is_integer()
                && unit.coef.num.magnitude().is_one()
                && power.coef.is_integer()
                && power.coef.sign() == Sign::Plus =>
        {
            Ok(Some((factored_term(cx, power)?, unit.coef.sign())))
        }
        _ => Ok(None),
    }
}
