//! The normal form, and the sums and products that keep it.

mod bases;
mod gather;
mod giant;
mod neighbours;
mod node;
mod operation;
mod ratio;
mod sort;
mod splice;
mod summary;
mod term;

pub(super) use bases::{as_powers, base_as_powers, ordinary, refine};
pub(super) use gather::{Reach, gap, gather, product, tidy};
pub(super) use giant::{Expansion, Giant, Kind, Nearness, Rewrite};
pub use giant::{Name, Notation};
pub(super) use neighbours::{definitions, giants_in, meet, open, rewrite};
pub use node::Expr;
pub(super) use node::intern;
pub use operation::Operation;
pub(super) use ratio::Ratio;
pub(super) use sort::sorted;
pub(super) use summary::is_surely_at_least;
pub(super) use term::{Monomial, Power, Term};

use num_bigint::BigUint;

use crate::context::{Cx, Op};
use crate::error::Result;
use crate::kernel::compare::compare;
use crate::kernel::{self, Sign};
use crate::ops;

/// One row of products, or this many, cost no more than a few memo entries.
const UNMEMOISED_PAIRS: u64 = 16;

/// Interns the sum of tidy terms, which must be an integer.
pub(super) fn total(cx: &mut Cx, terms: Vec<Term>) -> Result<Expr> {
    let terms = gather(cx, terms, Reach::usual(cx))?;
    intern(cx, terms)
}

/// A sum of terms as an integer over a denominator.
pub(super) fn as_fraction(cx: &mut Cx, terms: &[Term]) -> Result<(Expr, BigUint)> {
    let denominator = Ratio::denominator(cx, terms.iter().map(|term| &term.coef))?;
    let scaled = product(cx, terms, &[Ratio::from(denominator.clone()).into()])?;
    Ok((total(cx, scaled)?, denominator))
}

/// Interns a product whose exponents are not negative.
pub(super) fn value_of(cx: &mut Cx, powers: Monomial) -> Result<Expr> {
    let mut term = Term::from(powers);
    tidy(cx, &mut term)?;
    total(cx, vec![term])
}

pub(crate) fn neg(cx: &mut Cx, x: &Expr) -> Result<Expr> {
    sub(cx, &Expr::ZERO, x)
}

pub(crate) fn add(cx: &mut Cx, x: &Expr, y: &Expr) -> Result<Expr> {
    combine(cx, x, Sign::Plus, y)
}

pub(crate) fn sub(cx: &mut Cx, x: &Expr, y: &Expr) -> Result<Expr> {
    if x == y { Ok(Expr::ZERO) } else { combine(cx, x, Sign::Minus, y) }
}

/// Costs a sort of the terms.
fn combine(cx: &mut Cx, x: &Expr, sign: Sign, y: &Expr) -> Result<Expr> {
    if let (Some((own, a)), Some((other, b))) = (x.as_int(), y.as_int()) {
        let (sign, magnitude) = if own == sign * other {
            (own, kernel::add::add(cx, a, b)?)
        } else if compare(cx, a, b)?.is_ge() {
            (own, kernel::add::sub(cx, a, b)?)
        } else {
            (-own, kernel::add::sub(cx, b, a)?)
        };
        return Ok(Expr::int(sign, magnitude));
    }
    match (x.is_zero(), y.is_zero(), sign) {
        (_, true, _) => Ok(x.clone()),
        (true, _, Sign::Plus) => Ok(y.clone()),
        _ => cx.descend(|cx| {
            let is_swapped = sign == Sign::Plus && y.term_count() > x.term_count();
            let (long, short) = if is_swapped { (y, x) } else { (x, y) };
            if let Some(sum) = splice::spliced(cx, long, sign, short)? {
                return Ok(sum);
            }
            let mut terms = x.terms(cx)?;
            terms.extend(y.terms(cx)?.into_iter().map(|term| term.times_sign(sign)));
            total(cx, terms)
        }),
    }
}

/// Costs an addition of exponents for each pair of terms.
pub(crate) fn mul(cx: &mut Cx, x: &Expr, y: &Expr) -> Result<Expr> {
    if let (Some((own, a)), Some((other, b))) = (x.as_int(), y.as_int()) {
        return Ok(Expr::int(own * other, ops::mul::mul(cx, a, b)?));
    }
    if *x == Expr::ONE || *y == Expr::ONE {
        return Ok(if *x == Expr::ONE { y } else { x }.clone());
    }
    let multiply = |cx: &mut Cx| {
        let (xs, ys) = (x.terms(cx)?, y.terms(cx)?);
        let terms = product(cx, &xs, &ys)?;
        total(cx, terms)
    };
    let (own, other) = (x.term_count(), y.term_count());
    if own.min(other) <= 1 || own.saturating_mul(other) <= UNMEMOISED_PAIRS {
        return cx.descend(multiply);
    }
    cx.memoised((Op::SumMul, x.id(), y.id()), multiply)
}
