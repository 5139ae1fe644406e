//! The sum of an orbit as a named giant. It is hardly more than its last number.

use num_bigint::BigUint;

use super::giant::{neighbours, written_out};
use super::growth::{Class, Growth};
use super::launch::{Launch, bounds_from, not_growing};
use super::step::combine;
use super::{Orbit, Wanted, residue};
use crate::context::Cx;
use crate::error::Result;
use crate::powers::form::{
    Expansion, Expr, Giant, Kind, Monomial, Name, Nearness, Notation, Operation, Rewrite, add,
    base_as_powers, sub,
};
use crate::powers::order::{abs, compare, estimate};
use crate::powers::scale::Estimate;
use crate::store::Id;
use crate::theory::real::{Ball, Reals};
use crate::theory::rem::{Chain, Part};

/// A step that climbs gains more bits than this, from its launch on.
const CLIMBING_GAIN: f64 = 1e12;

pub(in crate::powers::kinds) struct OrbitSums;

/// The logarithm of the sum differs from that of the last number by at most two to this power.
///
/// If each step after the launch multiplies by `g ≥ 16`, and the numbers before it add up to at most the launch in
/// magnitude, then all before the last add up to at most `3 / g` of it.
fn excess(cx: &mut Cx, orbit: &Orbit, launch: &Launch) -> Result<f64> {
    let gain = match Growth::of(cx, &orbit.step)?.ok_or_else(not_growing)?.class {
        Class::Climbing(_) => CLIMBING_GAIN,
        Class::Polynomial(_) => {
            bounds_from(cx, &orbit.step, &launch.value)?.ok_or_else(not_growing)?.1
        }
    };
    Ok(3.0 - gain.min(CLIMBING_GAIN).floor())
}

pub(super) fn stored(cx: &mut Cx, orbit: &Orbit, launch: &Launch, last: &Expr) -> Result<Expr> {
    let before =
        launch.sum_before(cx, &orbit.step, &orbit.start).and_then(|before| abs(cx, &before))?;
    if compare(cx, &before, &launch.value)?.is_gt() {
        return Err(not_growing());
    }
    let slack = excess(cx, orbit, launch)?.exp2();
    let factor = Estimate {
        low: Estimate::rounded(1.0 - slack).low,
        high: Estimate::rounded(1.0 + slack).high,
    };
    let size = estimate(cx, last)?.mul(cx, &factor)?.loosened(cx)?;
    Giant::value(cx, &OrbitSums, &[&orbit.step, &orbit.count, &orbit.start], (size.length(), &size))
}

impl Kind for OrbitSums {
    fn name(&self) -> &'static Name {
        &Name {
            tag: 6,
            function: "orbit_sum",
            version: 3,
            parts: 3,
            notation: Notation::Iteration("orbit_sum"),
        }
    }

    fn make(&self, cx: &mut Cx, parts: &[Expr]) -> Result<Expr> {
        combine(cx, Operation::OrbitSum, parts)
    }

    fn write_out(&self, cx: &mut Cx, giant: &Giant) -> Result<Id> {
        written_out(cx, giant, Wanted::Sum)
    }

    fn residue(
        &self,
        cx: &mut Cx,
        giant: &Giant,
        chain: &mut Chain,
        part: &Part,
    ) -> Result<BigUint> {
        residue::of_orbit(cx, chain, &Orbit::of(giant), Wanted::Sum, part)
    }

    fn opened(&self, cx: &mut Cx, giant: &Giant) -> Result<Option<Monomial>> {
        let orbit = Orbit::of(giant);
        let (before, last) =
            (orbit.longer(cx, -1, Wanted::Sum)?, orbit.longer(cx, 0, Wanted::Last)?);
        add(cx, &before, &last).and_then(|sum| base_as_powers(cx, &sum)).map(Some)
    }

    fn logarithm(&self, cx: &mut Cx, giant: &Giant, _: &mut Reals) -> Result<Option<Expansion>> {
        let orbit = Orbit::of(giant);
        let launch = Launch::of(cx, &orbit.step, &orbit.start)?;
        let powers =
            orbit.longer(cx, 0, Wanted::Last).and_then(|last| base_as_powers(cx, &last))?;
        Ok(Some(Expansion {
            powers,
            rest: Ball::within(excess(cx, &orbit, &launch)? as i128),
            ..Expansion::default()
        }))
    }

    /// They differ by what each has before the orbits meet, and by the last numbers of the longer.
    fn neighbours(&self, cx: &mut Cx, giants: &[Giant], _: Nearness) -> Result<Vec<Rewrite>> {
        neighbours(cx, giants, |cx, [ahead, behind], [own, other], gap| {
            let (own, other) =
                (ahead.run(cx, own, Wanted::Sum)?, behind.run(cx, other, Wanted::Sum)?);
            let mut value =
                behind.longer(cx, 0, Wanted::Sum).and_then(|sum| add(cx, &sum, &own))?;
            for more in 1..=gap {
                value = behind
                    .longer(cx, more as i64, Wanted::Last)
                    .and_then(|next| add(cx, &value, &next))?;
            }
            sub(cx, &value, &other)
        })
    }
}
