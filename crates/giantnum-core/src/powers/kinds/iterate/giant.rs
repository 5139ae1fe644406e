//! The iterate as a named giant. Its count is beyond its orbit's launch.

use std::cmp::Ordering;

use num_bigint::BigUint;

use super::growth::{Class, Growth};
use super::launch::{Launch, bounds_from, not_growing};
use super::polynomial::Polynomial;
use super::rising::{is_rising, is_rising_polynomial};
use super::step::{apply, are_alike, combine};
use super::{Orbit, Wanted, residue};
use crate::context::Cx;
use crate::error::{Limit, Result};
use crate::powers::arithmetic::expand;
use crate::powers::form::{
    Expr, Giant, Kind, Monomial, Name, Nearness, Notation, Operation, Rewrite, base_as_powers, mul,
    sub,
};
use crate::powers::if_found;
use crate::powers::order::{clip, compare, estimate, sign};
use crate::powers::scale::{Climb, Estimate};
use crate::store::Id;
use crate::theory::rem::{Chain, Part};

/// Two iterates are neighbours if at most this many steps lead from one to the other.
const REACH: i128 = 64;

pub(in crate::powers::kinds) struct Iterates;

/// The steps after the launch. Under lower limits than the giant was made with, the launch may be found too late.
fn later_steps(cx: &mut Cx, orbit: &Orbit, launch: &Launch) -> Result<Expr> {
    let steps = sub(cx, &orbit.count, &(launch.index as i64).into())?;
    if sign(cx, &steps)?.is_gt() { Ok(steps) } else { Err(not_growing()) }
}

/// By the corollary on growth, unless the step is a polynomial.
fn climb(cx: &mut Cx, orbit: &Orbit, launch: &Launch) -> Result<Option<Climb>> {
    let Class::Climbing(own) = Growth::of(cx, &orbit.step)?.ok_or_else(not_growing)?.class else {
        return Ok(None);
    };
    let steps = later_steps(cx, orbit, launch).and_then(|count| mul(cx, &count, &own.steps))?;
    Ok(Some(Climb::from(
        estimate(cx, &launch.value)?.at_least(2.0).loosened(cx)?,
        own.arrows,
        steps,
    )))
}

pub(super) fn stored(cx: &mut Cx, orbit: &Orbit, launch: &Launch) -> Result<Expr> {
    let size = match climb(cx, orbit, launch)? {
        Some(climb) if climb.arrows == Expr::TWO => climb.start.climbed(Some(&climb.steps)),
        Some(_) => Estimate::nominal(),
        None => {
            let (step, _) = bounds_from(cx, &orbit.step, &launch.value)?.ok_or_else(not_growing)?;
            let (count, first) =
                (later_steps(cx, orbit, launch)?, Polynomial::constant(cx, &launch.value)?);
            step.iterated(cx, &count, &first)?.ok_or_else(not_growing)?.ratio.at_least(2.0)
        }
    };
    Giant::value(cx, &Iterates, &[&orbit.step, &orbit.count, &orbit.start], (size.length(), &size))
}

pub(super) fn written_out(cx: &mut Cx, giant: &Giant, wanted: Wanted) -> Result<Id> {
    let orbit = Orbit::of(giant);
    let rounds = orbit.count.as_small().ok_or_else(|| cx.shortfall(Limit::DenseBits, u64::MAX))?;
    let value = orbit.run(cx, rounds as u64, wanted)?;
    Ok(expand(cx, &value)?.id().clone())
}

/// Where two orbits of one step meet: how many steps of each lead to a number of both.
pub(super) fn meeting(cx: &mut Cx, a: &Orbit, b: &Orbit) -> Result<Option<[u64; 2]>> {
    if !are_alike(cx, &a.step, &b.step)? {
        return Ok(None);
    }
    let mut launches = [Launch::of(cx, &a.step, &a.start)?, Launch::of(cx, &b.step, &b.start)?];
    let mut behind = None;
    for _ in 0..=REACH {
        let order = if_found(compare(cx, &launches[0].value, &launches[1].value))?;
        if order == Some(Ordering::Equal) {
            return Ok(Some(launches.map(|launch| launch.index)));
        }
        // Once one has passed the other, they never meet.
        let Some(order) = order.filter(|&order| *behind.get_or_insert(order) == order) else {
            break;
        };
        let launch = &mut launches[usize::from(order.is_gt())];
        *launch = Launch { index: launch.index + 1, value: apply(cx, &a.step, &launch.value)? };
    }
    Ok(None)
}

/// Identities between giants of one step, from the steps by which one is ahead of another.
pub(super) fn neighbours(
    cx: &mut Cx,
    giants: &[Giant],
    mut rewritten: impl FnMut(&mut Cx, [&Orbit; 2], [u64; 2], u64) -> Result<Expr>,
) -> Result<Vec<Rewrite>> {
    for (at, giant) in giants.iter().enumerate() {
        for other in &giants[at + 1..] {
            let (a, b) = (Orbit::of(giant), Orbit::of(other));
            let gap =
                sub(cx, &a.count, &b.count).and_then(|gap| if_found(clip(cx, &gap, 4 * REACH)))?;
            let Some(gap) = gap.filter(|gap| gap.abs() < 4 * REACH) else { continue };
            let Some([own, earlier]) = meeting(cx, &a, &b)? else { continue };
            let gap = gap - i128::from(own) + i128::from(earlier);
            let (ahead, orbits, indices) = if gap >= 0 {
                (giant, [&a, &b], [own, earlier])
            } else {
                (other, [&b, &a], [earlier, own])
            };
            if gap.abs() <= REACH
                && compare(cx, &a.count, &(own as i64).into())?.is_ge()
                && compare(cx, &b.count, &(earlier as i64).into())?.is_ge()
            {
                let value = rewritten(cx, orbits, indices, gap.unsigned_abs() as u64)?;
                // One at a time, since its value may hold another of these giants.
                return Ok(vec![Rewrite {
                    giant: ahead.base.clone(),
                    power: 1,
                    value: base_as_powers(cx, &value)?,
                }]);
            }
        }
    }
    Ok(Vec::new())
}

impl Kind for Iterates {
    fn name(&self) -> &'static Name {
        &Name {
            tag: 5,
            function: "iterate",
            version: 3,
            parts: 3,
            notation: Notation::Iteration("iterate"),
        }
    }

    fn make(&self, cx: &mut Cx, parts: &[Expr]) -> Result<Expr> {
        combine(cx, Operation::Iterate, parts)
    }

    fn write_out(&self, cx: &mut Cx, giant: &Giant) -> Result<Id> {
        written_out(cx, giant, Wanted::Last)
    }

    fn residue(
        &self,
        cx: &mut Cx,
        giant: &Giant,
        chain: &mut Chain,
        part: &Part,
    ) -> Result<BigUint> {
        residue::of_orbit(cx, chain, &Orbit::of(giant), Wanted::Last, part)
    }

    fn opened(&self, cx: &mut Cx, giant: &Giant) -> Result<Option<Monomial>> {
        let orbit = Orbit::of(giant);
        let value = orbit
            .longer(cx, -1, Wanted::Last)
            .and_then(|before| apply(cx, &orbit.step, &before))?;
        base_as_powers(cx, &value).map(Some)
    }

    fn is_deep(&self, _: &Giant) -> bool {
        true
    }

    fn neighbours(&self, cx: &mut Cx, giants: &[Giant], _: Nearness) -> Result<Vec<Rewrite>> {
        neighbours(cx, giants, |cx, [_, behind], _, gap| {
            let start = behind.longer(cx, 0, Wanted::Last)?;
            Orbit { start, ..behind.clone() }.run(cx, gap, Wanted::Last)
        })
    }

    /// The one with more steps left runs them first. Then the two take as many steps, which keep their order if the
    /// step rises.
    fn order(&self, cx: &mut Cx, a: &Giant, b: &Giant) -> Result<Option<Ordering>> {
        let (a, b) = (Orbit::of(a), Orbit::of(b));
        if !are_alike(cx, &a.step, &b.step)? {
            return Ok(None);
        }
        let (own, other) = (Launch::of(cx, &a.step, &a.start)?, Launch::of(cx, &b.step, &b.start)?);
        let (left, other_left) = (later_steps(cx, &a, &own)?, later_steps(cx, &b, &other)?);
        let (by_count, by_start) =
            (compare(cx, &left, &other_left)?, compare(cx, &own.value, &other.value)?);
        if by_start.is_eq() {
            return Ok(Some(by_count));
        }
        let order = if by_count == by_start.reverse() {
            let (behind, ahead, more) = if by_count.is_gt() {
                (own, other, sub(cx, &left, &other_left)?)
            } else {
                (other, own, sub(cx, &other_left, &left)?)
            };
            let caught_up = Orbit { step: a.step.clone(), count: more, start: behind.value }
                .value(cx, Wanted::Last)?;
            let order = compare(cx, &caught_up, &ahead.value)?;
            if by_count.is_gt() { order } else { order.reverse() }
        } else {
            by_start
        };
        let rises = match Growth::of(cx, &a.step)?.ok_or_else(not_growing)?.class {
            Class::Climbing(_) => is_rising(cx, &a.step)?,
            Class::Polynomial(_) => is_rising_polynomial(cx, &a.step)?,
        };
        Ok((order.is_eq() || rises).then_some(order))
    }

    fn climb(&self, cx: &mut Cx, giant: &Giant) -> Result<Option<Climb>> {
        let orbit = Orbit::of(giant);
        Launch::of(cx, &orbit.step, &orbit.start).and_then(|launch| climb(cx, &orbit, &launch))
    }
}
