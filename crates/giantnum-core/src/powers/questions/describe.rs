//! One level of a value, as a person would write it, for text, drawings and files.

use std::cmp::Ordering;

use num_bigint::BigUint;

use crate::context::Cx;
use crate::dense;
use crate::error::{ErrorKind, Result};
use crate::kernel::{Sign, from_big};
use crate::powers::form::{
    Expr, Giant, Name, Power, Ratio, Term, gap, intern, is_surely_at_least, mul, ordinary, sub,
};
use crate::powers::order::{Approach, compare};
use crate::store::Id;

/// Powers are joined into one base if an exponent is up to this many times another.
const MOST_MULTIPLE: i64 = 12;
/// The bits that joining two powers may add to the coefficient.
const JOINING_BITS: f64 = 64.0;

/// What a value is made of.
#[derive(Debug)]
pub enum Form {
    /// An integer of the kernel.
    Int(Sign, Id),
    /// A sum, from its greatest term, over a denominator that divides it.
    Sum(Vec<Product>, Id),
    /// A named giant, and its parts.
    Giant(&'static Name, Vec<Expr>),
}

/// A term of a [`Form::Sum`].
#[derive(Debug)]
pub struct Product {
    /// Whether it is added or subtracted.
    pub sign: Sign,
    /// A natural number above zero.
    pub coefficient: Id,
    /// Each base and its exponent, from the least base.
    pub powers: Vec<[Expr; 2]>,
}

/// A stable merge sort by an order that may fail. What is undecided stays as it is.
fn sorted<T>(
    cx: &mut Cx,
    mut items: Vec<T>,
    order: &mut impl FnMut(&mut Cx, &T, &T) -> Result<Ordering>,
) -> Result<Vec<T>> {
    if items.len() < 2 {
        return Ok(items);
    }
    let later = items.split_off(items.len() / 2);
    let [earlier, later] = [sorted(cx, items, order)?, sorted(cx, later, order)?];
    let (mut earlier, mut later, mut all) =
        (earlier.into_iter().peekable(), later.into_iter().peekable(), Vec::new());
    while let (Some(a), Some(b)) = (earlier.peek(), later.peek()) {
        let is_greater = match order(cx, a, b) {
            Err(error) if error.kind() == ErrorKind::Undecided => false,
            order => order?.is_gt(),
        };
        all.extend(if is_greater { later.next() } else { earlier.next() });
    }
    Ok(all.into_iter().chain(earlier).chain(later).collect())
}

/// Returns `(m, δ)` with `exponent = m × unit + δ`, if both are small.
fn as_multiple(
    cx: &mut Cx,
    exponent: &Expr,
    unit: &Expr,
    base: &BigUint,
) -> Result<Option<(i64, i64)>> {
    for multiple in 1..=MOST_MULTIPLE {
        let near = mul(cx, unit, &multiple.into())?;
        if let Some(excess) = gap(cx, exponent, &near)?
            && excess.unsigned_abs() as f64 * dense::log2(base) <= JOINING_BITS
            && is_surely_at_least(cx, unit, 4 * excess.unsigned_abs())?
        {
            return Ok(Some((multiple, excess)));
        }
    }
    Ok(None)
}

/// Joins powers of primes again, so that 2^(x + 1) × 5^x is 2 × 10^x.
fn joined(cx: &mut Cx, Term { mut coef, powers }: Term) -> Result<(Ratio, Vec<[Expr; 2]>)> {
    let mut by_exponent = |cx: &mut Cx, a: &Power, b: &Power| compare(cx, &b.exponent, &a.exponent);
    let (mut pending, mut done) = (sorted(cx, powers.0.into_vec(), &mut by_exponent)?, Vec::new());
    while let Some(Power { base, exponent: unit }) = pending.pop() {
        let Some(first) = ordinary(cx, &base)? else {
            // A named giant is described as the value that is it alone.
            let base = base.terms(cx).and_then(|terms| intern(cx, terms))?;
            done.push([base, unit]);
            continue;
        };
        let mut members = vec![(first.into_owned(), 1, 0)];
        for power in std::mem::take(&mut pending) {
            match ordinary(cx, &power.base)? {
                Some(base)
                    if let Some((multiple, excess)) =
                        as_multiple(cx, &power.exponent, &unit, &base)? =>
                {
                    members.push((base.into_owned(), multiple, excess));
                }
                _ => pending.push(power),
            }
        }
        // The exponent is lowered until the coefficient gains no denominator.
        let lowering = members
            .iter()
            .map(|(_, multiple, excess)| -excess.div_euclid(*multiple))
            .max()
            .unwrap_or(0);
        let mut whole = Ratio::ONE;
        for (base, multiple, excess) in members {
            whole = whole.times_power(cx, &base, multiple)?;
            coef = coef.times_power(cx, &base, excess + multiple * lowering)?;
        }
        done.push([Expr::of_bigint(cx, whole.num)?, sub(cx, &unit, &lowering.into())?]);
    }
    Ok((coef, sorted(cx, done, &mut |cx, [a, _], [b, _]| compare(cx, a, b))?))
}

pub(crate) fn describe(cx: &mut Cx, x: &Expr) -> Result<Form> {
    if let Some((sign, magnitude)) = x.as_int() {
        return Ok(Form::Int(sign, magnitude.clone()));
    }
    if let Some(giant) = x.lone_giant().as_ref().and_then(Giant::of) {
        return Ok(Form::Giant(giant.kind.name(), giant.all_parts()));
    }
    let (terms, mut approach) = (x.terms(cx)?, Approach::first(cx));
    let mut falling = |cx: &mut Cx, a: &Term, b: &Term| {
        let lead = approach.lead(cx, &[a.clone(), b.clone()], None)?;
        Ok(if lead == Some(1) { Ordering::Greater } else { Ordering::Less })
    };
    let terms = sorted(cx, terms, &mut falling)?
        .into_iter()
        .map(|term| joined(cx, term))
        .collect::<Result<Vec<_>>>()?;
    let denominator = Ratio::denominator(cx, terms.iter().map(|(coef, _)| coef))?;
    let mut products = Vec::new();
    for (coef, powers) in terms {
        let coefficient = coef.over(cx, &denominator)?.into_parts().1;
        products.push(Product {
            sign: coef.sign(),
            coefficient: from_big(cx, coefficient)?,
            powers,
        });
    }
    Ok(Form::Sum(products, from_big(cx, denominator)?))
}
