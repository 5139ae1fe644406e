//! Lengths, first digits and magnitudes, with nothing written out.

use crate::context::Cx;
use crate::error::{Error, ErrorKind, Limit, Result};
use crate::kernel::Sign;
use crate::powers::arithmetic::pow;
use crate::powers::form::{Expr, add, neg, sub};
use crate::powers::order::{
    Approach, Size, abs, clip, compare, sign, small_quotient, tight_estimate,
};
use crate::powers::scale::{Level, height};
use crate::powers::undecided;
use crate::store::Id;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Radix {
    Two,
    Ten,
}

impl Radix {
    /// The primes whose product it is. The exponent of the last is the closed part of a logarithm.
    fn primes(self) -> &'static [i64] {
        if self == Self::Two { &[2] } else { &[2, 5] }
    }

    fn value(self) -> Expr {
        self.primes().iter().product::<i64>().into()
    }
}

/// The integer nearest to the logarithm, and on which side of it that lies if the bounds tell.
fn near_log(
    approach: &mut Approach,
    cx: &mut Cx,
    x: &Expr,
    radix: Radix,
) -> Result<Option<(Expr, Option<Sign>)>> {
    let Some(scaled) = approach.integer(cx, x)? else { return Ok(None) };
    let Some(mut log) = approach.logarithm(cx, &scaled.scale.into())? else { return Ok(None) };
    let closed = log.exact.exponent_of(&radix.primes()[radix.primes().len() - 1].into()).clone();
    let taken = neg(cx, &closed)?;
    radix.primes().iter().try_for_each(|&prime| log.exact.include(cx, &prime.into(), &taken))?;
    let Some(total) = approach.total(cx, log)? else { return Ok(None) };
    let too_high = |error: Error| {
        error
            .because("the number is too high to count its digits, and the count has no closed form")
    };
    let rest = match approach.value(cx, &total)? {
        Some(Size::Finite(rest)) => rest,
        Some(Size::Huge(_)) => return Err(too_high(cx.shortfall(Limit::DenseBits, u64::MAX))),
        None => return Ok(None),
    };
    approach
        .want(cx, rest.floor().unwrap_or(0).clamp(0, u64::MAX.into()) as u64)
        .map_err(too_high)?;
    let Some((factor, unit)) =
        approach.reals.ln(cx, &scaled.factor)?.zip(approach.ln_base(cx, &radix.value())?)
    else {
        return Ok(None);
    };
    let quotient = approach.reals.div(cx, &approach.reals.add(&rest, &factor), &unit)?;
    let Some((nearest, side)) = quotient.and_then(|quotient| quotient.nearest_integer()) else {
        return Ok(None);
    };
    let nearest = Expr::of_bigint(cx, nearest)?;
    Ok(Some((add(cx, &closed, &nearest)?, side)))
}

/// The count of the magnitude's digits. Zero has none.
pub(crate) fn digit_count(cx: &mut Cx, x: &Expr, radix: Radix) -> Result<Expr> {
    if sign(cx, x)?.is_eq() {
        return Ok(Expr::ZERO);
    }
    let x = abs(cx, x)?;
    let found = Approach::until(cx, u64::MAX, |approach, cx| near_log(approach, cx, &x, radix))?;
    let (nearest, side) = found.ok_or_else(|| undecided("the count of digits"))?;
    let is_below = match side {
        Some(side) => side == Sign::Minus,
        None => {
            pow(cx, &radix.value(), &nearest).and_then(|power| compare(cx, &x, &power))?.is_lt()
        }
    };
    add(cx, &nearest, &i64::from(!is_below).into())
}

/// The first `count` decimal digits of the magnitude, or all of them if it has no more.
pub(crate) fn first_digits(cx: &mut Cx, x: &Expr, count: u64) -> Result<Expr> {
    let (x, digits) = (abs(cx, x)?, digit_count(cx, x, Radix::Ten)?);
    let dropped = sub(cx, &digits, &Id::from(count).into())?;
    if sign(cx, &dropped)?.is_le() {
        return if x.as_int().is_some() { Ok(x) } else { small_quotient(cx, &x, &Expr::ONE) };
    }
    cx.check(Limit::DenseBits, (count as f64 * std::f64::consts::LOG2_10) as u64)?;
    let unit = pow(cx, &Radix::Ten.value(), &dropped)?;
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
