//! One level of a value, as a person would write it, for text, drawings and files.

use std::cmp::Ordering;

use num_bigint::{BigInt, BigUint};
use num_traits::{One, Zero};

use super::form::{Power, Ratio, Term, gap, mul, ordinary, sub};
use super::order::{Approach, is_surely_at_least};
use super::{Expr, compare};
use crate::context::Cx;
use crate::dense;
use crate::error::{ErrorKind, Result};
use crate::kernel::size::dense_length;
use crate::kernel::{Sign, flatten, from_big};
use crate::store::Id;
use crate::theory::primes::remove;

/// Powers are joined into one base if an exponent is up to this many times another.
const MOST_MULTIPLE: i64 = 12;
/// The bits that joining two powers may add to the coefficient.
const JOINING_BITS: f64 = 64.0;
/// The bases in which a flat number is tried as `(c × b^k + r) / d`, each with its `d`.
const SPELLINGS: [(u8, u8); 10] =
    [(10, 1), (10, 9), (6, 1), (3, 1), (3, 2), (5, 1), (7, 1), (11, 1), (13, 1), (17, 1)];
/// The bits of that `c` and of that `r` at the most, and of the `b^k` at the least.
const SPELT_BITS: (u64, u64) = (40, 64);

/// What a value is made of.
#[derive(Debug)]
pub enum Form {
    /// An integer of the kernel.
    Int(Sign, Id),
    /// A sum, from its greatest term, over a denominator that divides it.
    Sum(Vec<Product>, Id),
    /// A base, a count of arrows, and a height.
    Arrows([Expr; 3]),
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
            // A tower is described as the value that is that tower alone.
            let base = base.terms(cx).and_then(|terms| super::form::intern(cx, terms))?;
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
    if let Some(tower) = x.lone_tower().and_then(|tower| tower.as_tower()) {
        return Ok(Form::Arrows([tower.base, tower.count, tower.height]));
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

/// A natural number as a short multiple of a power of a small base, plus a short constant, if it is.
///
/// A number that is not costs a few short remainders.
pub(crate) fn spell(cx: &mut Cx, x: &Id) -> Result<Option<Form>> {
    let (short, long) = SPELT_BITS;
    // Such a number is one block, or a block far above the constant.
    let Some(bits) =
        dense_length(cx, x)?.filter(|&bits| bits > long && (x.term_count() <= 3 || bits < 1 << 12))
    else {
        return Ok(None);
    };
    if bits > 1 << 12 && 4 * 8 * Id::stored_bytes([x]) < bits as usize {
        return Ok(None);
    }
    let value = flatten(cx, x)?;
    for (base, denominator) in SPELLINGS {
        let (base, value) = (BigUint::from(base), &*value * denominator);
        let unit = dense::pow(cx, &base, (long as f64 / dense::log2(&base)) as u64)?;
        let low = dense::rem(cx, &value, &unit)?;
        let constant = if low.bits() <= short {
            BigInt::from(low)
        } else {
            BigInt::from(low) - BigInt::from(unit)
        };
        if constant.bits() > short {
            continue;
        }
        // One power, a little short of the whole, leaves a short quotient to look at.
        let whole = (BigInt::from(value) - &constant).into_parts().1;
        let least = ((whole.bits() - short - 2) as f64 / dense::log2(&base)) as u64;
        let zeros = if base.bit(0) { 0 } else { least };
        if whole.trailing_zeros() < Some(zeros) {
            continue;
        }
        let power = dense::pow(cx, &(&base >> u8::from(zeros > 0)), least)?;
        let (mut multiple, left) = dense::div_rem(cx, &(whole >> zeros), &power)?;
        let exponent = least + remove(cx, &mut multiple, &base)?;
        if left.is_zero()
            && multiple.bits() <= short
            && (denominator.is_one() || !constant.is_zero())
        {
            let powers = vec![[from_big(cx, base)?.into(), Id::word(exponent).into()]];
            let mut terms =
                vec![Product { sign: Sign::Plus, coefficient: from_big(cx, multiple)?, powers }];
            if !constant.is_zero() {
                let (sign, coefficient) = (
                    Sign::minus_if(constant < BigInt::ZERO),
                    from_big(cx, constant.into_parts().1)?,
                );
                terms.push(Product { sign, coefficient, powers: Vec::new() });
            }
            return Ok(Some(Form::Sum(terms, Id::word(denominator.into()))));
        }
    }
    Ok(None)
}
