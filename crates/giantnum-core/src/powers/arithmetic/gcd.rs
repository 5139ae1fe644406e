//! Greatest common divisors: from the factored view where one number is a product, and else by Euclid.

use num_traits::One;

use super::div::remainder;
use super::factored::{factored, refined, shared};
use super::residue::residue;
use super::valuation::at_prime;
use super::{are_ints, expand};
use crate::context::Cx;
use crate::dense;
use crate::error::Result;
use crate::powers::form::{Expr, Monomial, Power, ordinary, value_of};
use crate::powers::if_found;
use crate::powers::order::{abs, compare, sign};
use crate::theory;

pub(crate) fn gcd(cx: &mut Cx, x: &Expr, y: &Expr) -> Result<Expr> {
    let (mut a, mut b, start) = (abs(cx, x)?, abs(cx, y)?, cx.steps());
    // Nothing shows whether Euclid's algorithm will come down from giants.
    while !are_ints(&a, &b) && cx.steps() - start <= cx.patience() {
        if sign(cx, &a)?.is_eq() {
            return Ok(b);
        }
        if sign(cx, &b)?.is_eq() {
            return Ok(a);
        }
        if let Some(divisor) = if_found(by_factors(cx, &a, &b))?.flatten() {
            return Ok(divisor);
        }
        if compare(cx, &a, &b)?.is_lt() {
            std::mem::swap(&mut a, &mut b);
        }
        a = remainder(cx, &a, &b)?;
    }
    let (a, b) = (expand(cx, &a)?, expand(cx, &b)?);
    Ok(theory::gcd::gcd(cx, a.id(), b.id())?.into())
}

/// The powers of flat bases, and the others.
fn parted(cx: &mut Cx, powers: Monomial) -> Result<[Monomial; 2]> {
    let mut parts = [Monomial::default(), Monomial::default()];
    for Power { base, exponent } in powers.0 {
        parts[usize::from(ordinary(cx, &base)?.is_none())].set(&base, exponent);
    }
    Ok(parts)
}

/// For numbers above zero. It gives `None` where a remainder is the better way, or the only one.
fn by_factors(cx: &mut Cx, x: &Expr, y: &Expr) -> Result<Option<Expr>> {
    let is_word = |x: &Expr| x.id().as_natural().is_some_and(|x| x.to_u64().is_some());
    if is_word(x) || is_word(y) {
        return Ok(None);
    }
    let both = [factored(cx, x)?, factored(cx, y)?];
    let is_whole = |powers: &Monomial| matches!(&powers.0[..], [Power { exponent, .. }] if *exponent == Expr::ONE);
    if both.iter().all(is_whole) {
        return Ok(None);
    }
    let both = refined(cx, both)?;
    let mut divisor = shared(cx, both.iter())?;
    if let Some(at) = both.iter().position(|own| *own == divisor) {
        return Ok(Some([x, y][at].clone()));
    }
    let [own, other] = [both[0].over(cx, &divisor)?, both[1].over(cx, &divisor)?];
    let ([own_flat, own], [other_flat, other]) = (parted(cx, own)?, parted(cx, other)?);
    // The flat bases that are left are coprime. Once the others are too, only a flat base of one side can
    // share a factor, and only with the other side's other bases.
    for (a, b) in own.0.iter().flat_map(|a| other.0.iter().map(move |b| (a, b))) {
        if cx.descend(|cx| gcd(cx, &a.base, &b.base))? != Expr::ONE {
            return Ok(None);
        }
    }
    for (flat, others) in [(own_flat, other), (other_flat, own)] {
        let others = value_of(cx, others)?;
        for Power { base, exponent } in &flat.0 {
            let value = ordinary(cx, base)?.expect("the base is flat");
            let left = residue(cx, &others, &value)?;
            if dense::gcd(cx, &left, &value)?.is_one() {
                continue;
            }
            // Only a base that is a word is known to be prime.
            if value.bits() > 64 {
                return Ok(None);
            }
            let count = at_prime(cx, &others, &value)?;
            let least = if compare(cx, &count, exponent)?.is_lt() { &count } else { exponent };
            divisor.include(cx, base, least)?;
        }
    }
    value_of(cx, divisor).map(Some)
}
