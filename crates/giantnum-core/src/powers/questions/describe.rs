//! One level of a value, as a person would write it, for text, drawings and files.

use std::cmp::Ordering;

use num_bigint::BigUint;

use super::spell::{short_factors, spell, spell_freely};
use crate::context::Cx;
use crate::dense;
use crate::error::Result;
use crate::kernel::{Sign, from_big};
use crate::powers::form::{
    Expr, Giant, Name, Operation, Power, Ratio, Term, gap, intern, is_surely_at_least, mul,
    ordinary, sorted, sub,
};
use crate::powers::order::{Approach, compare};
use crate::store::Id;

/// Powers are joined into one base if an exponent is up to this many times another.
const MOST_MULTIPLE: i64 = 12;
/// The bits that joining two powers may add to the coefficient.
const JOINING_BITS: f64 = 64.0;

/// A giant of the kernel with more terms than this is not searched for a short form.
const FEW_TERMS: u64 = 16;

/// How hard to look for the powers in flat numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    /// Not at all, as in a file.
    Plain,
    /// For a few small bases, as the `formula` format always has.
    Spelt,
    /// For the shortest text.
    Short,
    /// As `Plain`, but a number of the kernel that is not flat is a sum of powers of two.
    Opened,
}

/// What a value is made of.
#[derive(Debug)]
pub enum Form {
    /// An integer of the kernel.
    Int(Sign, Id),
    /// A sum, from its greatest term, over a denominator that divides it.
    Sum(Vec<Product>, Id),
    /// No number, but an expression in a step's variable.
    Step(Operation, Vec<Expr>),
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

/// The term with each long flat base as powers of short ones, where it is so.
fn with_short_bases(cx: &mut Cx, mut term: Term) -> Result<Term> {
    for Power { base, exponent } in term.powers.0.clone() {
        let Some(value) = ordinary(cx, &base)?.filter(|value| value.bits() > 64) else { continue };
        let Some(factors) = short_factors(cx, &value)? else { continue };
        term.powers.set(&base, Expr::ZERO);
        for (base, count) in factors {
            let (base, count) =
                (from_big(cx, base)?.into(), mul(cx, &exponent, &(count as i64).into())?);
            term.powers.include(cx, &base, &count)?;
        }
    }
    Ok(term)
}

pub(crate) fn describe(cx: &mut Cx, x: &Expr, style: Style) -> Result<Form> {
    if let Some((sign, magnitude)) = x.as_int() {
        let spelt = match style {
            Style::Spelt if sign == Sign::Plus => spell(cx, magnitude)?,
            Style::Short if sign == Sign::Plus => spell_freely(cx, magnitude)?,
            _ => None,
        };
        // The exponents of a giant of the kernel may have short forms too.
        let is_opened = style == Style::Short
            && magnitude.is_beyond_bits(Id::WORD_END - 1)
            && x.term_count() <= FEW_TERMS
            || style == Style::Opened && magnitude.as_flat().is_none();
        if spelt.is_some() || !is_opened {
            return Ok(spelt.unwrap_or_else(|| Form::Int(sign, magnitude.clone())));
        }
    }
    if let Some((operation, operands)) = x.as_step() {
        return Ok(Form::Step(operation, operands));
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
        .map(|term| {
            let term = if style == Style::Short { with_short_bases(cx, term)? } else { term };
            joined(cx, term)
        })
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
