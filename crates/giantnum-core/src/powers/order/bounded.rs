//! Integers that are short enough for their bounds to give them.

use std::cmp::Ordering;

use num_traits::ToPrimitive;

use super::{Approach, Size, compare, estimate};
use crate::context::Cx;
use crate::error::{Limit, Result};
use crate::kernel::Sign;
use crate::powers::form::{Expr, mul, sub};
use crate::powers::scale::Estimate;
use crate::powers::{if_found, undecided};
use crate::store::Id;

/// A quotient is small up to this many times the length of a flat power.
pub(crate) const SMALL_FACTOR: u64 = 64;

/// The quotient by a `y` above zero, if it has at most about `most` bits.
pub(crate) fn bounded_quotient(cx: &mut Cx, x: &Expr, y: &Expr, most: u64) -> Result<Option<Expr>> {
    let attempt = |approach: &mut Approach, cx: &mut Cx| {
        let Some((above, below)) = approach.integer(cx, x)?.zip(approach.integer(cx, y)?) else {
            return Ok(None);
        };
        let Some(ratio) = approach.over(cx, &above, &below)? else { return Ok(None) };
        Ok(match approach.value(cx, &ratio)? {
            Some(Size::Finite(ratio))
                if ratio.floor().is_none_or(|floor| floor <= i128::from(most)) =>
            {
                let bits = ratio.ceiling().clamp(0, most.into()) as u64;
                approach.want(cx, bits)?;
                ratio.nearest_integer().map(Some)
            }
            Some(_) => Some(None),
            None => None,
        })
    };
    let Some(found) = Approach::until(cx, u64::MAX, attempt)? else {
        return Err(undecided("the size of the quotient"));
    };
    let Some((nearest, side)) = found else { return Ok(None) };
    let nearest = Expr::of_bigint(cx, nearest)?;
    let is_below = match side {
        Some(side) => side == Sign::Minus,
        None if *y == Expr::ONE => false,
        None => mul(cx, &nearest, y).and_then(|taken| compare(cx, x, &taken))?.is_lt(),
    };
    sub(cx, &nearest, &i64::from(is_below).into()).map(Some)
}

/// The quotient by a `y` above zero, which the caller knows to be short enough to write out.
pub(crate) fn small_quotient(cx: &mut Cx, x: &Expr, y: &Expr) -> Result<Expr> {
    let most = cx.left(Limit::DenseBits);
    bounded_quotient(cx, x, y, most)?.ok_or_else(|| cx.refusal(Limit::DenseBits))
}

/// The value as an integer, if its giant terms are proved to cancel down to a short one.
pub(crate) fn cancelled(cx: &mut Cx, x: &Expr) -> Result<Option<Expr>> {
    if x.as_int().is_some() || Estimate::of(cx, x)?.sign().is_some() {
        return Ok(None);
    }
    if_found(bounded_quotient(cx, x, &Expr::ONE, SMALL_FACTOR * cx.flat_bits()))
        .map(Option::flatten)
}

/// The same value, written out if its terms cancel down to the length of a flat power.
pub(crate) fn settled(cx: &mut Cx, x: &Expr) -> Result<Expr> {
    let most = 2f64.powi(cx.flat_bits().min(64) as i32);
    let is_short = |Estimate { low, high }: &Estimate| !high.exceeds(most) && low.exceeds(-most);
    if x.as_int().is_some() || !is_short(&estimate(cx, x)?) {
        return Ok(x.clone());
    }
    small_quotient(cx, x, &Expr::ONE)
}

/// The same value, as a word if it fits one. So what is then no word is known to be large.
pub(crate) fn word_if_it_is(cx: &mut Cx, x: &Expr) -> Result<Expr> {
    let end = i128::from(Id::WORD_END);
    let clipped = if x.as_int().is_some() { end } else { clip(cx, x, end)? };
    Ok(if clipped.abs() < end { (clipped as i64).into() } else { x.clone() })
}

/// The value, or `most` with its sign if its magnitude is greater.
pub(crate) fn clip(cx: &mut Cx, x: &Expr, most: i128) -> Result<i128> {
    if let Some((sign, magnitude)) = x.as_int() {
        let magnitude =
            magnitude.to_u128().and_then(|value| value.to_i128()).unwrap_or(most).min(most);
        return Ok(if sign == Sign::Plus { magnitude } else { -magnitude });
    }
    for (sign, far) in [(Sign::Plus, Ordering::Greater), (Sign::Minus, Ordering::Less)] {
        if compare(cx, x, &Expr::int(sign, Id::from(most as u128)))? == far {
            return Ok(far as i128 * most);
        }
    }
    small_quotient(cx, x, &Expr::ONE).and_then(|value| clip(cx, &value, most))
}
