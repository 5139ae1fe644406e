//! Knuth's arrows: towers that are not built, and how their heights compare.
//!
//! `b ↑^k n` is `b ↑^(k-1) (b ↑^k (n - 1))`, so for every `k` from 2 it is a tower of `b`. One of three or
//! more arrows is stored only if that tower is over 2^100 high.

use std::cmp::Ordering;

use num_traits::ToPrimitive;

use super::form::{Arrows, Monomial, add, intern, mul, sub};
use super::order::{Estimate, Level, estimate};
use super::pow::{base_as_powers, settled};
use super::residue::is_odd;
use super::{Expr, compare, pow, sign, undecided};
use crate::context::{Cx, Op};
use crate::error::{Error, ErrorKind, Result};
use crate::kernel::Sign;
use crate::store::Id;

/// A tower up to this height is built. Its estimate's top has then stopped changing.
const BUILT_HEIGHT: i64 = 8;
/// From this height a tower is the anchor of its own estimate, whose count of twos must fit a word.
pub(super) const ANCHORED_HEIGHT: i64 = 1 << 56;
/// A difference in height of this or more is given as this. No estimate's count of twos comes near.
const FAR: i128 = 1 << 100;
/// With three or more arrows, the tower is under [`FAR`] high only if the three numbers add up to this.
const LOW_SUM: i64 = 9;
/// How often an arrow is taken off to make two towers alike.
const MOST_UNROLLINGS: usize = 64;

fn less_one(cx: &mut Cx, x: &Expr) -> Result<Expr> {
    sub(cx, x, &Expr::ONE)
}

/// `base ↑…↑ height`, with `count` arrows. One arrow is the power, and none the product.
pub(crate) fn arrows(cx: &mut Cx, base: &Expr, count: &Expr, height: &Expr) -> Result<Expr> {
    let [base, count, height] = [base, count, height].map(|part| match sign(cx, part)? {
        Ordering::Less => Err(Error::new(ErrorKind::Negative, "a tower needs natural numbers")),
        Ordering::Equal => Ok(Expr::ZERO),
        Ordering::Greater => settled(cx, part).and_then(|part| small_if_it_is(cx, part)),
    });
    let parts = Arrows { base: base?, count: count?, height: height? };
    let Arrows { base, count, height } = &parts;
    match [base, count, height].map(Expr::as_small) {
        [_, Some(0), _] => mul(cx, base, height),
        [_, Some(1), _] => pow(cx, base, height),
        [Some(0), ..] => Ok(i64::from(!is_odd(cx, height)?).into()),
        [Some(1), ..] | [_, _, Some(0)] => Ok(Expr::ONE),
        [_, _, Some(1)] => Ok(base.clone()),
        [Some(2), _, Some(2)] => Ok(4.into()),
        [_, Some(2), Some(height @ ..=BUILT_HEIGHT)] => {
            (1..height).try_fold(base.clone(), |top, _| pow(cx, base, &top))
        }
        [_, Some(2), _] => stored(cx, parts),
        [_, _, Some(2)] => unrolled(cx, &parts),
        [Some(b), Some(k), Some(n)] if b.saturating_add(k).saturating_add(n) <= LOW_SUM => {
            unrolled(cx, &parts)
        }
        _ => stored(cx, parts),
    }
}

/// The same value, as a word if it fits one. So a part of a tower that is no word is known to be large.
fn small_if_it_is(cx: &mut Cx, x: Expr) -> Result<Expr> {
    if x.as_int().is_some() || compare(cx, &x, &Id::from(Id::WORD_END).into())?.is_ge() {
        return Ok(x);
    }
    super::div::small_quotient(cx, &x, &Expr::ONE)
}

/// The same value, with one arrow fewer.
fn unrolled(cx: &mut Cx, Arrows { base, count, height }: &Arrows) -> Result<Expr> {
    let (fewer, lower) = (less_one(cx, count)?, less_one(cx, height)?);
    let inner = arrows(cx, base, count, &lower)?;
    arrows(cx, base, &fewer, &inner)
}

fn stored(cx: &mut Cx, parts: Arrows) -> Result<Expr> {
    let base = estimate(cx, &parts.base)?;
    // Bases and heights add their counts of twos, so both are bounded.
    let is_anchored = !base.high.anchor.is_zero() || base.high.twos >= ANCHORED_HEIGHT;
    if is_anchored || !base.low.exceeds(1.0) {
        return Err(undecided("the size of a tower too high to build, on such a base,"));
    }
    let mut size = (1..BUILT_HEIGHT).try_fold(base.clone(), |top, _| base.pow(cx, &top))?;
    // Each further level adds a two. What they all add to the top is under one rounding.
    size = base.pow(cx, &size)?;
    size.high.top = size.high.top.next_up();
    let size = match parts
        .height
        .as_small()
        .filter(|&height| parts.count == Expr::TWO && height < ANCHORED_HEIGHT)
    {
        Some(height) => size.raised((height - BUILT_HEIGHT - 1) as u64),
        None => {
            let anchored = |level: Level| Level {
                anchor: Expr::ONE,
                twos: level.twos - BUILT_HEIGHT - 1,
                ..level
            };
            Estimate { low: anchored(size.low), high: anchored(size.high) }
        }
    };
    let tower = Expr::tower(cx, parts, &size)?;
    intern(cx, vec![Monomial::of(tower, Expr::ONE).into()])
}

/// `base^exponent`, if the exponent is a tower of that base.
pub(super) fn tower_above(cx: &mut Cx, base: &Expr, exponent: &Expr) -> Result<Option<Expr>> {
    match exponent.lone_tower().and_then(|tower| tower.as_tower()) {
        Some(parts) if parts.base == *base && parts.count == Expr::TWO => {
            let height = add(cx, &parts.height, &Expr::ONE)?;
            stored(cx, Arrows { height, ..parts }).map(Some)
        }
        _ => Ok(None),
    }
}

/// For a stored tower of three or more arrows: the same with one fewer, which is stored too.
fn fewer_arrows(cx: &mut Cx, parts: &Arrows) -> Result<Arrows> {
    let tower = unrolled(cx, parts)?.lone_tower().and_then(|tower| tower.as_tower());
    Ok(tower.expect("a tower over 2^100 high is stored"))
}

/// How many times the base stands in the tower, if that has a form.
pub(super) fn tower_height(cx: &mut Cx, parts: &Arrows) -> Result<Option<Expr>> {
    let mut parts = parts.clone();
    if parts.count.as_small().is_none_or(|count| count > MOST_UNROLLINGS as i64) {
        return Ok(None);
    }
    while parts.count != Expr::TWO {
        parts = fewer_arrows(cx, &parts)?;
    }
    Ok(Some(parts.height))
}

/// The tower one lower, if that has a form.
pub(super) fn exponent_of_tower(cx: &mut Cx, parts: &Arrows) -> Result<Option<Expr>> {
    let Some(height) = tower_height(cx, parts)? else { return Ok(None) };
    let lower = less_one(cx, &height)?;
    arrows(cx, &parts.base, &Expr::TWO, &lower).map(Some)
}

/// Writes each of these towers in a monomial as its base to the tower below, if all have that form.
pub(super) fn open_towers(
    cx: &mut Cx,
    powers: &mut Monomial,
    towers: &[Expr],
) -> Result<Option<()>> {
    for tower in towers {
        let exponent = powers.set(tower, Expr::ZERO);
        if let Some(parts) = tower.as_tower().filter(|_| !exponent.is_zero()) {
            let Some(below) = exponent_of_tower(cx, &parts)? else { return Ok(None) };
            let (base, exponent) = (base_as_powers(cx, &parts.base)?, mul(cx, &exponent, &below)?);
            powers.include_all(cx, &base, &exponent)?;
        }
    }
    Ok(Some(()))
}

/// The order of two lone towers, if no two of their parts differ in opposite directions.
///
/// A stored tower rises strictly with its base, its arrows and its height.
pub(super) fn order_by_parts(cx: &mut Cx, a: &Expr, b: &Expr) -> Result<Option<Ordering>> {
    let [Some(x), Some(y)] = [a, b].map(|value| value.lone_tower()?.as_tower()) else {
        return Ok(None);
    };
    let mut order = Ordering::Equal;
    for (own, other) in [(x.base, y.base), (x.count, y.count), (x.height, y.height)] {
        let part = cx.descend(|cx| compare(cx, &own, &other))?;
        if part.is_ne() && part == order.reverse() {
            return Ok(None);
        }
        order = order.then(part);
    }
    Ok(Some(order))
}

pub(super) fn are_equal(cx: &mut Cx, a: &Expr, b: &Expr) -> Result<bool> {
    let Some((x, y)) = a.as_tower().zip(b.as_tower()) else { return Ok(false) };
    Ok(compare(cx, &x.base, &y.base)?.is_eq() && rise(cx, a, b)? == 0)
}

/// The height of one tower less that of another, up to [`FAR`] either way. Zero has no height.
pub(super) fn rise(cx: &mut Cx, a: &Expr, b: &Expr) -> Result<i128> {
    if a == b {
        return Ok(0);
    }
    let difference: Expr = cx.memoised((Op::Rise, a.id(), b.id()), |cx| {
        let rise = match (a.as_tower(), b.as_tower()) {
            (Some(x), Some(y)) => rise_of_parts(cx, x, y)?,
            (Some(x), None) | (None, Some(x)) => {
                let height = if x.count == Expr::TWO { clamped(cx, &x.height)? } else { FAR };
                if a.is_zero() { -height } else { height }
            }
            (None, None) => 0,
        };
        Expr::of_bigint(cx, rise.into())
    })?;
    clamped(cx, &difference)
}

fn clamped(cx: &mut Cx, x: &Expr) -> Result<i128> {
    if let Some((sign, magnitude)) = x.as_int() {
        let magnitude =
            magnitude.to_u128().and_then(|value| value.to_i128()).unwrap_or(FAR).min(FAR);
        return Ok(if sign == Sign::Plus { magnitude } else { -magnitude });
    }
    for (sign, far) in [(Sign::Plus, Ordering::Greater), (Sign::Minus, Ordering::Less)] {
        if compare(cx, x, &Expr::int(sign, Id::from(FAR as u128)))? == far {
            return Ok(far as i128 * FAR);
        }
    }
    super::div::small_quotient(cx, x, &Expr::ONE).and_then(|value| clamped(cx, &value))
}

/// Tells whether `x` is seen to be far higher than `y`, which has at most as many arrows.
///
/// `x` is `a ↑^k h` with the `k` of `y`, where `h` is its height if it has that many arrows, and else
/// at least `x` with its height one less. And `b ↑^k n` is at most `a ↑^k (n + 2b)` for any `a` from 2,
/// by induction on `2b × (b ↑^k n) ≤ 2 ↑^k (n + 2b - 1)`. If `h` is above that `n + 2b`, the height of
/// `x` as a tower is at least `y` itself, or with two arrows, `h`.
fn is_far_higher(cx: &mut Cx, x: &Arrows, y: &Arrows, counts: Ordering) -> Result<bool> {
    let least = match counts {
        Ordering::Equal => x.height.clone(),
        _ => less_one(cx, &x.height).and_then(|lower| arrows(cx, &x.base, &x.count, &lower))?,
    };
    let margin = if y.count == Expr::TWO {
        Id::from(FAR as u128).into()
    } else if compare(cx, &y.base, &x.base)?.is_gt() {
        mul(cx, &y.base, &Expr::TWO)?
    } else {
        Expr::ZERO
    };
    let most = add(cx, &y.height, &margin)?;
    Ok(compare(cx, &least, &most)?.is_gt())
}

fn rise_of_parts(cx: &mut Cx, mut x: Arrows, mut y: Arrows) -> Result<i128> {
    let mut direction = 1;
    for _ in 0..MOST_UNROLLINGS {
        if x.count == Expr::TWO && y.count == Expr::TWO {
            let difference = sub(cx, &x.height, &y.height)?;
            return Ok(direction * clamped(cx, &difference)?);
        }
        let counts = compare(cx, &x.count, &y.count)?;
        if counts.is_lt() {
            (x, y, direction) = (y, x, -direction);
        }
        if is_far_higher(cx, &x, &y, counts)? {
            return Ok(direction * FAR);
        }
        // The height of `y` as a tower is at least its own third number.
        let whole = arrows(cx, &x.base, &x.count, &x.height)?;
        if counts.is_eq() && is_far_higher(cx, &y, &x, counts)?
            || counts.is_ne() && compare(cx, &y.height, &whole)?.is_ge()
        {
            return Ok(-direction * FAR);
        }
        if counts.is_eq() {
            let bases = compare(cx, &x.base, &y.base)?;
            // A greater base, under as great a height, at least doubles the height as a tower.
            if bases.is_eq() || compare(cx, &x.height, &y.height)? != bases.reverse() {
                return Ok(direction * bases as i128 * FAR);
            }
            // Both would have to be taken apart once for each arrow and each unit of their heights.
            let is_few = |x: &Expr| x.as_small().is_some_and(|x| x <= MOST_UNROLLINGS as i64);
            if !is_few(&x.height) || !is_few(&x.count) {
                break;
            }
            y = fewer_arrows(cx, &y)?;
        }
        x = fewer_arrows(cx, &x)?;
    }
    Err(undecided("the order of these towers"))
}
