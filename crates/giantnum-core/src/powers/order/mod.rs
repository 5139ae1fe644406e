//! Sign and order. Each answer is proved, by cancelling or by bounds that are rounded outwards.
//!
//! A node's `estimate` comes first. Then `approach` finds the dominant term by logarithms, at a
//! precision that rises until it tells or the patience ends. Last, the value is written out.

mod approach;
mod estimate;
mod level;
mod logarithm;
mod ties;

use std::cmp::Ordering;

pub(super) use approach::{Approach, Size};
pub(super) use estimate::Estimate;
pub(super) use level::Level;

use super::arrows::order_by_parts;
use super::expand::expand_parts;
use super::form::sub;
use super::{Expr, undecided};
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
    if x.as_int().is_some() || x.as_tower().is_some() || stored.is_tight() {
        return Ok(stored);
    }
    let cells = cx.memoised((Op::Estimate, x.id(), &Id::ZERO), |cx| {
        let found = match Approach::first(cx).integer(cx, x)? {
            Some(scaled) => Estimate::of_scaled(cx, &scaled.factor, &scaled.scale)?,
            None => None,
        };
        Expr::key(cx, found.unwrap_or(stored).to_cells())
    })?;
    Ok(Estimate::from_cells(Expr::cells_of(&cells), x))
}

/// Bounds that are tight, if any precision within the patience makes them so.
pub(super) fn tight_estimate(cx: &mut Cx, x: &Expr) -> Result<Estimate> {
    let first = estimate(cx, x)?;
    if first.is_tight() || x.as_int().is_some() {
        return Ok(first);
    }
    let attempt = |approach: &mut Approach, cx: &mut Cx| {
        let Some(scaled) = approach.integer(cx, x)? else { return Ok(None) };
        Ok(Estimate::of_scaled(cx, &scaled.factor, &scaled.scale)?.filter(Estimate::is_tight))
    };
    Ok(Approach::until(cx, u64::MAX, attempt)?.unwrap_or(first))
}

/// A quick test, which may miss.
pub(super) fn is_surely_at_least(cx: &mut Cx, x: &Expr, least: u64) -> Result<bool> {
    Ok(Estimate::of(cx, x)?.low.exceeds((least as f64).next_up()))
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
    match own.add(cx, &other.times_sign(Sign::Minus))?.sign() {
        Some(sign) => Ok(order_of(sign)),
        None => match order_by_parts(cx, x, y)? {
            Some(order) => Ok(order),
            None => sub(cx, x, y).and_then(|difference| sign(cx, &difference)),
        },
    }
}
