//! Sign and order. Each answer is proved, by cancelling or by bounds that are rounded outwards.
//!
//! A node's `estimate` comes first. Then `approach` finds the dominant term by logarithms, at a
//! precision that rises until it tells or the patience ends. Last, the value is written out.

mod approach;
mod bounded;
mod logarithm;
mod long;
mod ties;

use std::cmp::Ordering;

pub(super) use approach::{Approach, Scaled, Size, known};
pub(super) use bounded::{
    SMALL_FACTOR, bounded_quotient, cancelled, clip, settled, small_quotient, word_if_it_is,
};
pub(super) use long::{long_division, term_quotient};

use super::entry::expand_parts;
use super::form::{Expr, Giant, Monomial, neg, sub};
use super::scale::Estimate;
use super::{if_found, undecided};
use crate::context::{Cx, Op};
use crate::dense::cost;
use crate::error::{Limit, Result};
use crate::kernel::Sign;
use crate::store::Id;

fn order_of(sign: Sign) -> Ordering {
    if sign == Sign::Plus { Ordering::Greater } else { Ordering::Less }
}

/// Bounds that are tight, unless one attempt at the dominant term fails.
pub(super) fn estimate(cx: &mut Cx, x: &Expr) -> Result<Estimate> {
    let stored = Estimate::of(cx, x)?;
    if is_final(x, &stored) {
        return Ok(stored);
    }
    let cells = cx.memoised((Op::Estimate, x.id(), &Id::ZERO), |cx| {
        let found = approached(&mut Approach::first(cx), cx, x)?;
        Expr::key(cx, found.unwrap_or(stored).to_cells())
    })?;
    Ok(Estimate::from_cells(Expr::cells_of(&cells), x))
}

/// Bounds that are tight, if any precision within the patience makes them so.
pub(super) fn tight_estimate(cx: &mut Cx, x: &Expr) -> Result<Estimate> {
    let first = estimate(cx, x)?;
    if is_final(x, &first) {
        return Ok(first);
    }
    let attempt = |approach: &mut Approach, cx: &mut Cx| {
        Ok(approached(approach, cx, x)?.filter(Estimate::is_tight))
    };
    Ok(Approach::until(cx, u64::MAX, attempt)?.unwrap_or(first))
}

/// The bounds that one attempt gives, from the dominant term or from a named giant's logarithm.
fn approached(approach: &mut Approach, cx: &mut Cx, x: &Expr) -> Result<Option<Estimate>> {
    if Giant::of(x).is_none() {
        let scaled = known!(approach.integer(cx, x));
        return Estimate::of_scaled(cx, &scaled.factor, &scaled.scale);
    }
    let log = known!(approach.log_total(cx, &Monomial::of(x.clone(), Expr::ONE)));
    let log = known!(Estimate::of_scaled(cx, &log.factor, &log.scale));
    Ok(Some(log.mul(cx, &Estimate::rounded(std::f64::consts::LOG2_E))?.exp2()))
}

/// Tells whether no attempt would improve on the stored bounds.
fn is_final(x: &Expr, stored: &Estimate) -> bool {
    x.as_int().is_some()
        || stored.is_tight()
        || Giant::of(x).is_some_and(|giant| giant.kind.is_deep(&giant))
}

pub(crate) fn abs(cx: &mut Cx, x: &Expr) -> Result<Expr> {
    if sign(cx, x)?.is_lt() { neg(cx, x) } else { Ok(x.clone()) }
}

/// How the value compares with zero.
pub(crate) fn sign(cx: &mut Cx, x: &Expr) -> Result<Ordering> {
    if let Some((sign, magnitude)) = x.as_int() {
        return Ok(if magnitude.is_zero() { Ordering::Equal } else { order_of(sign) });
    }
    if let Some(sign) = Estimate::of(cx, x)?.sign() {
        return Ok(order_of(sign));
    }
    cx.memoised((Op::SumSign, x.id(), &Id::ZERO), |cx| {
        let bits = Some(x.dense_bits()).filter(|&bits| bits <= cx.left(Limit::DenseBits));
        let allowance = bits
            .map_or(u64::MAX, |bits| cost::mul(bits / 2, bits / 2).saturating_mul(x.term_count()));
        let attempt = |approach: &mut Approach, cx: &mut Cx| {
            Ok(approach.integer(cx, x)?.and_then(|scaled| {
                scaled
                    .factor
                    .is_exactly_zero()
                    .then_some(Ordering::Equal)
                    .or(scaled.factor.sign().map(order_of))
            }))
        };
        match Approach::until(cx, allowance, attempt) {
            Ok(Some(order)) => return Ok(order),
            Err(error) if !error.is_too_large() => return Err(error),
            _ => {}
        }
        match expand_parts(cx, x) {
            Ok(value) => sign(cx, &value),
            Err(error) if error.is_too_large() => Err(undecided("the order of these numbers")),
            Err(error) => Err(error),
        }
    })
}

pub(crate) fn compare(cx: &mut Cx, x: &Expr, y: &Expr) -> Result<Ordering> {
    if x == y {
        return Ok(Ordering::Equal);
    }
    if let (Some(a), Some(b)) = (x.id().as_natural(), y.id().as_natural()) {
        return crate::kernel::compare::compare(cx, a, b);
    }
    let (own, other) = (Estimate::of(cx, x)?, Estimate::of(cx, y)?);
    match own.sub(cx, &other)?.sign() {
        Some(sign) => Ok(order_of(sign)),
        None => match order_by_parts(cx, x, y)? {
            Some(order) => Ok(order),
            None => sub(cx, x, y).and_then(|difference| sign(cx, &difference)),
        },
    }
}

/// The order of two named giants that stand alone, if their kind can tell.
fn order_by_parts(cx: &mut Cx, x: &Expr, y: &Expr) -> Result<Option<Ordering>> {
    let Some((a, b)) = x.lone_giant().zip(y.lone_giant()) else { return Ok(None) };
    let Some([a, b]) = Giant::alike(&a, &b) else { return Ok(None) };
    if_found(cx.descend(|cx| a.kind.order(cx, &a, &b))).map(Option::flatten)
}
