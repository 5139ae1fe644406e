//! Many digits of an orbit whose step gains digits, without a round for each of them.
//!
//! Say that the orbit is on a cycle by a modulus with a few digits, and that all along the cycle the step needs one
//! digit fewer than it gives. By the lemma on parts, it then gives any two numbers of those classes one more digit in
//! common. So `n` steps later the orbit has `n` digits of the fixed point of a whole round.

use num_bigint::BigUint;

use super::graph::State;
use super::parts::Watch;
use super::residue::{Flow, Frame, Stop, Walker};
use super::step::combine;
use super::{Orbit, Wanted};
use crate::context::Cx;
use crate::error::Result;
use crate::powers::form::{Expr, Operation};
use crate::theory::rem::{Part, SEED_POWER, fixed_point, repays_newton};

/// Newton's method would go through each state of a longer cycle too often.
const LONGEST_CYCLE: usize = 32;

/// The value, unless the step asked for more of its variable than it was given.
fn if_enough<T>(flow: Flow<T>) -> Result<Option<T>> {
    match flow {
        Ok(value) => Ok(Some(value)),
        Err(Stop::Need(_)) => Ok(None),
        Err(Stop::Error(error)) => Err(error),
    }
}

impl Walker<'_> {
    /// For an orbit with more steps after its launch than the part has digits.
    pub(super) fn by_fixed_point(
        &mut self,
        cx: &mut Cx,
        orbit: &Orbit,
        part: &Part,
        frame: &mut Frame,
    ) -> Flow<Option<BigUint>> {
        if !repays_newton(part) {
            return Ok(None);
        }
        let few = part.with_power(cx, SEED_POWER)?;
        let count =
            combine(cx, Operation::Sub, &[orbit.count.clone(), (part.power as i64).into()])?;
        let earlier = Orbit { count, ..orbit.clone() };
        let mut state = vec![self.orbit(cx, &earlier, Wanted::Last, &few, frame)?];
        let modulus = self.closure(&orbit.step, &few);
        for other in &modulus[1..] {
            state.push(self.orbit(cx, &earlier, Wanted::Last, other, frame)?);
        }
        let key = (orbit.step.clone(), part.root.id.clone(), part.power, state);
        if !self.fixed.contains_key(&key) {
            let found = self.settle(cx, &orbit.step, &modulus, &key.3, part)?;
            self.fixed.insert(key.clone(), found);
        }
        Ok(self.fixed[&key].clone())
    }

    /// The states from this one round to itself, if each step on the way gains a digit.
    fn gaining_cycle(
        &mut self,
        cx: &mut Cx,
        step: &Expr,
        modulus: &[Part],
        first: &State,
    ) -> Result<Option<Vec<State>>> {
        let (mut cycle, mut given) = (vec![first.clone()], modulus.to_vec());
        given[0] = modulus[0].with_power(cx, SEED_POWER - 1)?;
        let prime = &modulus[0].root.id;
        while cycle.len() <= LONGEST_CYCLE && modulus[0].power == SEED_POWER {
            let mut frame =
                Frame { modulus: &given, state: &cycle[cycle.len() - 1], ..Frame::default() };
            let watch = Watch { prime: Some(prime.clone()), is_blind: false };
            let outer = std::mem::replace(&mut self.watch, watch);
            let own = self.part(cx, step, &modulus[0], &mut frame);
            let Watch { is_blind, .. } = std::mem::replace(&mut self.watch, outer);
            let others = modulus[1..].iter().map(|part| self.part(cx, step, part, &mut frame));
            match if_enough::<State>(std::iter::once(own).chain(others).collect())?
                .filter(|_| !is_blind)
            {
                Some(next) if next == *first => return Ok(Some(cycle)),
                Some(next) => cycle.push(next),
                None => break,
            }
        }
        Ok(None)
    }

    /// The residue that is as many steps after this state as the part has digits.
    fn settle(
        &mut self,
        cx: &mut Cx,
        step: &Expr,
        modulus: &[Part],
        state: &State,
        part: &Part,
    ) -> Result<Option<BigUint>> {
        let Some(mut cycle) = self.gaining_cycle(cx, step, modulus, state)? else {
            return Ok(None);
        };
        let phase = part.power % cycle.len() as u64;
        cycle.rotate_left(phase as usize);
        fixed_point(cx, part, &cycle[0][0], &mut |cx, x, part| {
            let modulus = [std::slice::from_ref(part), &modulus[1..]].concat();
            if_enough(cycle.iter().try_fold(x.clone(), |x, state| {
                let state = [&[x], &state[1..]].concat();
                self.part(
                    cx,
                    step,
                    part,
                    &mut Frame { modulus: &modulus, state: &state, ..Frame::default() },
                )
            }))
        })
    }
}
