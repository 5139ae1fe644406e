//! Logarithms: rounded down and exact, as floats, and the height of a tower.

use crate::context::Cx;
use crate::error::{Error, ErrorKind, Limit, Result};
use crate::kernel::Sign;
use crate::powers::arithmetic::{div_floor, factored, pow, refined, times_in};
use crate::powers::entry::arrows;
use crate::powers::form::{Expr, Monomial, add, neg, sub};
use crate::powers::order::{Approach, Scaled, Size, compare, known, sign, tight_estimate};
use crate::powers::scale::height;
use crate::powers::{if_found, undecided};
use crate::theory::real::Ball;

/// From this height the top of a tower's estimate has stopped changing, so each level is one more two.
const SETTLED_HEIGHT: i64 = 9;

fn check(cx: &mut Cx, x: &Expr, base: Option<&Expr>) -> Result<()> {
    if sign(cx, x)?.is_le() {
        return Err(Error::new(ErrorKind::Undefined, "only a number above zero has a logarithm"));
    }
    if base.map_or(Ok(false), |base| compare(cx, base, &Expr::TWO).map(|order| order.is_lt()))? {
        return Err(Error::new(ErrorKind::Undefined, "the base of a logarithm must be at least 2"));
    }
    Ok(())
}

/// `ln x`, given the logarithm of its dominant monomial.
fn with_factor(
    approach: &mut Approach,
    cx: &mut Cx,
    log: Scaled,
    factor: &Ball,
) -> Result<Option<Scaled>> {
    let own = known!(approach.reals.ln(cx, factor));
    approach.sum(cx, vec![log, own.into()])
}

fn ln(approach: &mut Approach, cx: &mut Cx, x: &Expr) -> Result<Option<Scaled>> {
    let Scaled { factor, scale } = known!(approach.integer(cx, x));
    let log = known!(approach.log_total(cx, &scale));
    with_factor(approach, cx, log, &factor)
}

/// Divides a product by a power of `unit`, and returns the exponent. Nothing rests on the choice.
fn take_power(
    cx: &mut Cx,
    powers: &mut Monomial,
    unit: &Monomial,
    count: impl FnOnce(&mut Cx, &Monomial, &Monomial) -> Result<Expr>,
) -> Result<Expr> {
    let [own, unit] = refined(cx, [std::mem::take(powers), unit.clone()])?;
    let count = if_found(count(cx, &unit, &own))?.unwrap_or(Expr::ZERO);
    *powers = own;
    neg(cx, &count).and_then(|taken| powers.include_all(cx, &unit, &taken))?;
    Ok(count)
}

/// The integer nearest to the logarithm, and on which side of it that lies if the bounds tell.
///
/// The power of the base that the form shows is taken out first, since that part may be a giant.
fn near_log(
    approach: &mut Approach,
    cx: &mut Cx,
    x: &Expr,
    base: &Expr,
) -> Result<Option<(Expr, Option<Sign>)>> {
    let (Scaled { factor, mut scale }, unit) =
        (known!(approach.integer(cx, x)), factored(cx, base)?);
    let is_flat = unit
        .0
        .iter()
        .all(|power| power.base.id().as_natural().is_some_and(|base| base.as_flat().is_some()));
    let mut closed =
        if is_flat { Expr::ZERO } else { take_power(cx, &mut scale, &unit, times_in)? };
    let mut log = known!(approach.logarithm(cx, &scale.into()));
    if is_flat {
        closed = take_power(cx, &mut log.exact, &unit, |cx, unit, own| {
            let greatest = unit.0.iter().max_by(|a, b| a.base.id().cmp(b.base.id()));
            greatest.map_or(Ok(Expr::ZERO), |power| {
                div_floor(cx, own.exponent_of(&power.base), &power.exponent)
            })
        })?;
    }
    let log = known!(approach.total(cx, log));
    let (above, below) =
        (known!(with_factor(approach, cx, log, &factor)), known!(ln(approach, cx, base)));
    let too_high = |error: Error| {
        error
            .because("the number is too high to count its digits, and the count has no closed form")
    };
    let quotient = known!(approach.over(cx, &above, &below));
    let Size::Finite(rest) = known!(approach.value(cx, &quotient)) else {
        return Err(too_high(cx.shortfall(Limit::DenseBits, u64::MAX)));
    };
    approach
        .want(cx, rest.floor().unwrap_or(0).clamp(0, u64::MAX.into()) as u64)
        .map_err(too_high)?;
    let Some((nearest, side)) = rest.nearest_integer() else { return Ok(None) };
    let nearest = Expr::of_bigint(cx, nearest)?;
    Ok(Some((add(cx, &closed, &nearest)?, side)))
}

/// The greatest `k` for which `base^k` is at most the number.
pub(crate) fn ilog(cx: &mut Cx, x: &Expr, base: &Expr) -> Result<Expr> {
    check(cx, x, Some(base))?;
    let found = Approach::until(cx, u64::MAX, |approach, cx| near_log(approach, cx, x, base))?;
    let (nearest, side) = found.ok_or_else(|| undecided("the count of digits"))?;
    let is_below = match side {
        Some(side) => side == Sign::Minus,
        None => pow(cx, base, &nearest).and_then(|power| compare(cx, x, &power))?.is_lt(),
    };
    sub(cx, &nearest, &i64::from(is_below).into())
}

/// The logarithm to a base, or the natural one, as the nearest float.
pub(crate) fn log(cx: &mut Cx, x: &Expr, base: Option<&Expr>) -> Result<f64> {
    check(cx, x, base)?;
    if compare(cx, x, &Expr::ONE)?.is_eq() {
        return Ok(0.0);
    }
    let attempt = |approach: &mut Approach, cx: &mut Cx| {
        let mut log = known!(ln(approach, cx, x));
        if let Some(base) = base {
            let below = known!(ln(approach, cx, base));
            log = known!(approach.over(cx, &log, &below));
        }
        Ok(match known!(approach.value(cx, &log)) {
            Size::Finite(log) if log.ceiling() < -1100 => Some(0.0),
            Size::Finite(log) => log.to_float(),
            Size::Huge(_) => Some(f64::INFINITY),
        })
    };
    let log = Approach::until(cx, u64::MAX, attempt)?.ok_or_else(|| undecided("the logarithm"))?;
    Some(log)
        .filter(|log| log.is_finite())
        .ok_or_else(|| Error::new(ErrorKind::Overflow, "the logarithm is too large for a float"))
}

/// The greatest `h` for which `base ↑↑ h` is at most the number.
pub(crate) fn slog(cx: &mut Cx, x: &Expr, base: &Expr) -> Result<Expr> {
    check(cx, x, Some(base))?;
    let is_within = |cx: &mut Cx, height: &Expr| {
        arrows(cx, base, &Expr::TWO, height)
            .and_then(|tower| compare(cx, &tower, x))
            .map(|order| order.is_le())
    };
    let mut guess = Expr::ZERO;
    if is_within(cx, &SETTLED_HEIGHT.into())? {
        let settled = arrows(cx, base, &Expr::TWO, &SETTLED_HEIGHT.into())?;
        let [own, other] = [x, &settled].map(|x| {
            let level = tight_estimate(cx, x)?.low;
            let (root, count) = height(cx, &level.anchor)?;
            Ok::<_, Error>((root, add(cx, &count, &level.twos.into())?))
        });
        let ((root, own), (other_root, other)) = (own?, other?);
        if root != other_root {
            return Err(cx
                .shortfall(Limit::Memory, u64::MAX)
                .because("the height has no closed form"));
        }
        guess = sub(cx, &own, &other).and_then(|more| add(cx, &more, &SETTLED_HEIGHT.into()))?;
    }
    let start = cx.steps();
    while !is_within(cx, &guess)? {
        guess = sub(cx, &guess, &Expr::ONE)?;
    }
    while cx.steps() - start <= cx.patience() {
        let next = add(cx, &guess, &Expr::ONE)?;
        if !is_within(cx, &next)? {
            return Ok(guess);
        }
        guess = next;
    }
    Err(undecided("the height of this number"))
}
