//! Addition and subtraction: one merge of two readers.

use std::borrow::Cow;

use num_bigint::BigUint;
use num_traits::CheckedSub;

use super::Shape;
use super::size::flat_bits;
use super::{Reader, Sign, Writer, flatten, from_edited, sketch};
use crate::context::{Cx, Op};
use crate::dense;
use crate::error::{Error, Limit, Result};
use crate::store::Id;

/// A sum of at most this many terms costs no more than its memo entry.
pub(crate) const UNMEMOISED_TERMS: u64 = 12;

#[inline]
pub(crate) fn add(cx: &mut Cx, a: &Id, b: &Id) -> Result<Id> {
    match (a.as_word(), b.as_word()) {
        (Some(a), Some(b)) => Ok(Id::from(a + b)),
        (Some(0), _) => Ok(b.clone()),
        (_, Some(0)) => Ok(a.clone()),
        _ => combine(cx, a, Sign::Plus, b),
    }
}

#[inline]
pub(crate) fn sub(cx: &mut Cx, a: &Id, b: &Id) -> Result<Id> {
    match (a.as_word(), b.as_word()) {
        (Some(a), Some(b)) => a.checked_sub(b).map(Id::word).ok_or_else(Error::negative),
        (Some(_), None) => Err(Error::negative()),
        (_, Some(0)) => Ok(a.clone()),
        _ if a == b => Ok(Id::ZERO),
        _ => combine(cx, a, Sign::Minus, b),
    }
}

#[inline]
pub(crate) fn add_word(cx: &mut Cx, a: &Id, b: u64) -> Result<Id> {
    add(cx, a, &Id::from(b))
}

/// Returns `a - b`, or zero if that is negative.
pub(crate) fn saturating_sub(cx: &mut Cx, a: &Id, b: &Id) -> Result<Id> {
    if super::compare::compare(cx, a, b)?.is_gt() { sub(cx, a, b) } else { Ok(Id::ZERO) }
}

type FlatPair<'a> = (Cow<'a, BigUint>, Cow<'a, BigUint>);

/// Both numbers as flat bits, if one is kept so and the other is not much longer.
#[inline(always)]
pub(crate) fn flat_pair<'a>(cx: &mut Cx, a: &'a Id, b: &'a Id) -> Result<Option<FlatPair<'a>>> {
    let (dense, other) = match (a.shape(), b.shape()) {
        (Shape::Dense(x), Shape::Dense(y)) => {
            return Ok(Some((Cow::Borrowed(x), Cow::Borrowed(y))));
        }
        (Shape::Word(_) | Shape::Dense(_), Shape::Word(_) | Shape::Dense(_)) => {
            return Ok(a.as_flat().zip(b.as_flat()));
        }
        (Shape::Dense(dense), _) => (dense, b),
        (_, Shape::Dense(dense)) => (dense, a),
        _ => return Ok(None),
    };
    if other.is_beyond_bits(2 * dense.bits()) || flat_bits(cx, other)?.is_none() {
        return Ok(None);
    }
    cx.check(Limit::Memory, dense.bits() / 2)?;
    Ok(Some((flatten(cx, a)?, flatten(cx, b)?)))
}

fn combine(cx: &mut Cx, a: &Id, sign: Sign, b: &Id) -> Result<Id> {
    if let Some((x, y)) = flat_pair(cx, a, b)? {
        let result = match sign {
            Sign::Plus => dense::sum(&x, &y),
            Sign::Minus => x.checked_sub(&y).ok_or_else(Error::negative)?,
        };
        return from_edited(cx, result, x.bits().max(y.bits()));
    }
    let merge = |cx: &mut Cx| {
        let mut writer = Writer::default();
        let (mut xs, mut ys) = (Reader::new(a), Reader::new(b));
        ys.scale(sign);
        writer.interleave(cx, &mut xs, &mut ys)?;
        writer.finish_merge(cx, a, b)
    };
    // Reading or writing a tree adds or subtracts positions, a level down, and that is what
    // could grow exponentially. A caller's own small step is not worth an entry.
    let small_step = !cx.is_nested() && (a.as_word().is_some() || b.as_word().is_some());
    let is_short = a.term_count() + b.term_count() <= UNMEMOISED_TERMS;
    if is_short && let Some(sum) = cx.descend(|cx| sketch::sum(cx, a, sign, b))? {
        return Ok(sum);
    }
    if small_step || is_short {
        return cx.descend(merge);
    }
    cx.memoised((if sign == Sign::Plus { Op::Add } else { Op::Sub }, a, b), merge)
}
