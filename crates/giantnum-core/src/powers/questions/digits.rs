//! Lengths, first digits and magnitudes, with nothing written out.

use super::logs::ilog;
use crate::context::Cx;
use crate::error::{Error, ErrorKind, Limit, Result};
use crate::powers::arithmetic::pow;
use crate::powers::form::{Expr, add, sub};
use crate::powers::order::{abs, clip, sign, small_quotient, tight_estimate};
use crate::powers::scale::{Level, height};
use crate::powers::undecided;
use crate::store::Id;

/// The count of the magnitude's digits in a radix. Zero has none.
pub(crate) fn digit_count(cx: &mut Cx, x: &Expr, radix: &Expr) -> Result<Expr> {
    if sign(cx, x)?.is_eq() {
        return Ok(Expr::ZERO);
    }
    let log = abs(cx, x).and_then(|x| ilog(cx, &x, radix))?;
    add(cx, &log, &Expr::ONE)
}

/// The first `count` decimal digits of the magnitude, or all of them if it has no more.
pub(crate) fn first_digits(cx: &mut Cx, x: &Expr, count: u64) -> Result<Expr> {
    let (x, digits) = (abs(cx, x)?, digit_count(cx, x, &10.into())?);
    let mut dropped = sub(cx, &digits, &Id::from(count).into())?;
    if sign(cx, &dropped)?.is_le() {
        dropped = Expr::ZERO;
    } else {
        cx.check(Limit::DenseBits, (count as f64 * std::f64::consts::LOG2_10) as u64)?;
    }
    let unit = pow(cx, &10.into(), &dropped)?;
    small_quotient(cx, &x, &unit)
}

/// Returns `(n, t)`, where the magnitude is about `2^2^…^t` with `n` twos.
pub(crate) fn magnitude(cx: &mut Cx, x: &Expr) -> Result<(u64, f64)> {
    if sign(cx, x)?.is_eq() {
        return Ok((0, 0.0));
    }
    let size = abs(cx, x).and_then(|x| tight_estimate(cx, &x))?;
    let Level { anchor, twos, top, .. } = &size.high;
    let (root, count) = height(cx, anchor)?;
    let height =
        if root.is_zero() { clip(cx, &count, 1 << 65)? + i128::from(*twos) } else { i128::MAX };
    let height = u64::try_from(height).ok().filter(|&height| height < u64::MAX - 2);
    let height = height
        .ok_or_else(|| Error::new(ErrorKind::Overflow, "the tower of tens is over 2^64 high"))?;
    if size.is_tight() {
        Ok((height, size.low.top.midpoint(*top)))
    } else {
        Err(undecided("the magnitude"))
    }
}
