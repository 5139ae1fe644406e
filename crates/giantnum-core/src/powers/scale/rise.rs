//! The heights of anchors, in twos, and how far apart two of them are.
//!
//! Either the scale shows that two anchors are far apart, or their heights are found exactly.

use std::cmp::Ordering;

use super::{Climb, Estimate, Place};
use crate::context::{Cx, Op};
use crate::error::Result;
use crate::powers::entry::{Expr, Giant, add, clip, compare, sub};
use crate::powers::{if_found, undecided};
use crate::store::Id;
use crate::theory::real::Round;

/// A difference in height of this or more is given as this. No estimate's count of twos comes near.
const FAR: i128 = 1 << 100;
/// With three or more arrows, places this far apart are over twice [`FAR`] apart in height.
///
/// One of the two numbers is `2^2^500` high, by the invariant of places. If the lower is over `2^150`
/// high, Lemma 2 multiplies the gap by that; if not, the claim is plain.
const LEAST_LEAD: f64 = 1.0 / (1u64 << 45) as f64;
/// Taking off one arrow, with the comparisons that may follow from it.
const UNFOLDING_STEPS: u64 = 500_000;

/// Tells whether so many arrows or steps can be taken off one by one, within the patience.
pub(crate) fn may_unfold(cx: &Cx, count: &Expr) -> bool {
    count
        .as_small()
        .is_some_and(|count| count.unsigned_abs() <= 64.max(cx.patience() / UNFOLDING_STEPS))
}

/// The same giant with an arrow fewer, which has the same height.
fn unfolded(cx: &mut Cx, anchor: &Expr) -> Result<Option<Expr>> {
    let giant = Giant::of(anchor).expect("an anchor is a named giant");
    giant.kind.with_fewer_arrows(cx, &giant)
}

/// [`height`], as far as that needs no arrow taken off.
fn in_twos(cx: &mut Cx, anchor: &Expr) -> Result<(Expr, Expr)> {
    let (mut anchor, mut count) = (anchor.clone(), Expr::ZERO);
    while !anchor.is_zero() {
        let Climb { arrows, start, steps, .. } = Climb::of(cx, &anchor)?;
        if arrows != Expr::TWO || !start.is_start_of(&Estimate::of(cx, &anchor)?) {
            break;
        }
        let twos = add(cx, &steps, &start.low.twos.into())?;
        (anchor, count) = (start.low.anchor, add(cx, &count, &twos)?);
    }
    Ok((anchor, count))
}

/// The height of an anchor, as that of another plus a count. The other is zero if the height has a form.
pub(crate) fn height(cx: &mut Cx, anchor: &Expr) -> Result<(Expr, Expr)> {
    let (mut anchor, mut count) = in_twos(cx, anchor)?;
    while !anchor.is_zero() {
        let arrows = Climb::of(cx, &anchor)?.arrows;
        let is_unfolded = arrows != Expr::TWO && may_unfold(cx, &arrows);
        let Some(fewer) = (if is_unfolded { unfolded(cx, &anchor)? } else { None }) else { break };
        let (lower, twos) = in_twos(cx, &fewer)?;
        (anchor, count) = (lower, add(cx, &count, &twos)?);
    }
    Ok((anchor, count))
}

/// The difference of two heights, if they count from one anchor.
fn difference(cx: &mut Cx, own: (Expr, Expr), other: (Expr, Expr)) -> Result<Option<i128>> {
    if own.0 != other.0 {
        return Ok(None);
    }
    sub(cx, &own.1, &other.1).and_then(|difference| clip(cx, &difference, FAR)).map(Some)
}

/// The height of one anchor less that of another, up to [`FAR`] either way. Zero has no height.
pub(super) fn rise(cx: &mut Cx, a: &Expr, b: &Expr) -> Result<i128> {
    if a == b {
        return Ok(0);
    }
    // A question with no answer is kept too, since it comes again for each bound of each term. A higher
    // work limit asks it anew.
    let question = Expr::key(cx, [b.id().clone(), cx.patience().into()])?;
    let (difference, is_found): (Id, Id) = cx.memoised((Op::Rise, a.id(), &question), |cx| {
        let rise = if_found(find_rise(cx, a.clone(), b.clone()))?.flatten();
        let difference = Expr::of_bigint(cx, rise.unwrap_or(0).into())?;
        Ok((difference.id().clone(), u64::from(rise.is_some()).into()))
    })?;
    if is_found.is_zero() {
        return Err(undecided("the order of these giants"));
    }
    clip(cx, &difference.into(), FAR)
}

fn find_rise(cx: &mut Cx, mut a: Expr, mut b: Expr) -> Result<Option<i128>> {
    if let Some(order) = if_found(by_places(cx, &a, &b))?.flatten() {
        return Ok(Some(order as i128 * FAR));
    }
    let (own, other) = (in_twos(cx, &a)?, in_twos(cx, &b)?);
    if let Some(difference) = difference(cx, own, other)? {
        return Ok(Some(difference));
    }
    // The scale cannot part them, so take arrows off until they are alike, or can be counted in twos.
    let start = cx.steps();
    while a != b && !a.is_zero() && !b.is_zero() {
        let (own, other) = (Climb::of(cx, &a)?, Climb::of(cx, &b)?);
        let arrows = compare(cx, &own.arrows, &other.arrows)?;
        if arrows.is_eq() {
            if own.arrows == Expr::TWO {
                break;
            }
            if let Some(order) = by_own_places(cx, [&own, &other])?
                .map_or_else(|| by_kind(cx, &a, &b), |order| Ok(Some(order)))?
            {
                return Ok(Some(order as i128 * FAR));
            }
            // Each arrow that comes off both leaves the same question with one step fewer.
            if !may_unfold(cx, &own.steps) && !may_unfold(cx, &other.steps) {
                return Ok(None);
            }
        }
        let higher = if arrows.is_ge() { &mut a } else { &mut b };
        match unfolded(cx, higher)?.filter(|_| cx.steps() - start < cx.patience()) {
            Some(fewer) => *higher = fewer,
            None => break,
        }
    }
    if a == b {
        return Ok(Some(0));
    }
    let (own, other) = (height(cx, &a)?, height(cx, &b)?);
    difference(cx, own, other)
}

/// Which of two giants is far higher, from bounds on their places.
fn parted(
    cx: &mut Cx,
    mut place: impl FnMut(&mut Cx, usize, Round) -> Result<Option<Place>>,
) -> Result<Option<Ordering>> {
    for (above, order) in [(0, Ordering::Greater), (1, Ordering::Less)] {
        let Some((low, high)) =
            place(cx, above, Round::Down)?.zip(place(cx, 1 - above, Round::Up)?)
        else {
            continue;
        };
        let arrows = low.most_arrows(cx, &high)?;
        let (low, high) =
            (low.lifted_to(cx, &arrows, Round::Down)?, high.lifted_to(cx, &arrows, Round::Up)?);
        if low.lead(cx, &high)? > if arrows == Expr::TWO { 2.0 * FAR as f64 } else { LEAST_LEAD } {
            return Ok(Some(order));
        }
    }
    Ok(None)
}

fn by_places(cx: &mut Cx, a: &Expr, b: &Expr) -> Result<Option<Ordering>> {
    parted(cx, |cx, which, round| {
        let anchor = [a, b][which];
        let size = if anchor.is_zero() { Estimate::exact(1.0) } else { Estimate::of(cx, anchor)? };
        if_found(Place::of(cx, size.bound(round), round))
    })
}

/// For climbs with as many arrows. Their steps cancel exactly, however high those are.
fn by_own_places(cx: &mut Cx, climbs: [&Climb; 2]) -> Result<Option<Ordering>> {
    if_found(parted(cx, |cx, which, round| climbs[which].own_place(cx, round))).map(Option::flatten)
}

fn by_kind(cx: &mut Cx, a: &Expr, b: &Expr) -> Result<Option<Ordering>> {
    Giant::alike(a, b).map_or(Ok(None), |[a, b]| a.kind.rise(cx, &a, &b))
}
