//! Iterates, `f` applied `n` times to `x`, and the sums of their orbits.
//!
//! | file | job |
//! |---|---|
//! | here | which way an iterate is made: by a closed form, as a tower, by a loop, or as a named giant |
//! | `step`, `affine` | building and applying steps, and the closed forms |
//! | `growth`, `polynomial`, `rising` | how fast a step grows and whether it rises, with the proofs |
//! | `launch` | running an orbit until those proofs hold for all the rest of it |
//! | `giant`, `sum` | the two kinds |
//! | `parts`, `residue`, `graph` | a step modulo a power of a prime, the walks of its orbits, and their cycles |
//! | `settled` | many digits at once, as a fixed point |

mod affine;
mod giant;
mod graph;
mod growth;
mod launch;
mod parts;
mod polynomial;
mod residue;
mod rising;
mod settled;
mod step;
mod sum;

pub(super) use giant::Iterates;
pub(crate) use step::{apply, are_alike, combine};
pub(super) use sum::OrbitSums;

use super::natural;
use super::tower::{arrows, height_of};
use crate::context::Cx;
use crate::error::{Error, ErrorKind, Limit, Result};
use crate::powers::arithmetic::pow;
use crate::powers::form::{Expr, Giant, Operation, add};
use crate::powers::if_found;
use crate::powers::order::{clip, compare};
use launch::Launch;

/// A count up to this fraction of the length of a flat power is always run.
const RUN_FRACTION: u64 = 16;
/// One round of a loop, at the least.
const ROUND_STEPS: u64 = 300;
/// Making a named giant, beyond its launch.
const STORING_STEPS: u64 = 100_000;

/// What is wanted of an orbit.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Wanted {
    Last,
    Sum,
}

impl Wanted {
    fn of(operation: Operation) -> Self {
        if operation == Operation::OrbitSum { Self::Sum } else { Self::Last }
    }
}

/// A step, how often it is applied, and to what.
#[derive(Clone)]
struct Orbit {
    step: Expr,
    count: Expr,
    start: Expr,
}

#[cold]
fn refusal(reason: &str) -> Error {
    Error::new(
        ErrorKind::Undecided,
        format!("{reason}, so it can be applied only as often as a loop could"),
    )
}

impl Orbit {
    fn of(giant: &Giant) -> Self {
        let [step, count, start] = giant.parts();
        Self { step, count, start }
    }

    fn value(mut self, cx: &mut Cx, wanted: Wanted) -> Result<Expr> {
        self.count = natural(cx, &self.count, "a step is applied a natural number of times")?;
        if self.count.is_zero() {
            return Ok(self.start);
        }
        if let Some(value) = if_found(affine::closed_form(cx, &self, wanted))?.flatten() {
            return Ok(value);
        }
        if wanted == Wanted::Last
            && let Some(tower) = self.as_tower(cx)?
        {
            return Ok(tower);
        }
        let rounds = clip(cx, &self.count, u64::MAX.into())? as u64;
        if rounds <= cx.flat_bits() / RUN_FRACTION {
            return self.run(cx, rounds, wanted);
        }
        match cx.descend(|cx| self.stored(cx, wanted)) {
            Ok(Some(value)) => Ok(value),
            Err(error) if !error.is_out_of_reach() && error.kind() != ErrorKind::Negative => {
                Err(error)
            }
            // Nothing shows how long such a loop will take.
            Err(error) if rounds > cx.patience() / (ROUND_STEPS / 3) => Err(error),
            _ => self.run(cx, rounds, wanted),
        }
    }

    /// Knuth's arrows are iterates: `x → b ↑ᵏ x` takes `b ↑ᵏ⁺¹ n` to `b ↑ᵏ⁺¹ (n + 1)`. And `x → x^d` gives `x^dⁿ`.
    fn as_tower(&self, cx: &mut Cx) -> Result<Option<Expr>> {
        let (base, count) = match self.step.as_step() {
            Some((Operation::Pow, parts))
                if parts[0] == Expr::variable() && !parts[1].is_step() =>
            {
                let degree = natural(cx, &parts[1], "an exponent must not be negative")?;
                let degree = pow(cx, &degree, &self.count)?;
                return pow(cx, &self.start, &degree).map(Some);
            }
            Some((Operation::Pow, parts)) if parts[1] == Expr::variable() => {
                (parts[0].clone(), Expr::ONE)
            }
            Some((Operation::Arrows, parts)) if parts[2] == Expr::variable() => {
                (parts[0].clone(), parts[1].clone())
            }
            _ => return Ok(None),
        };
        if base.is_step()
            || if_found(compare(cx, &base, &Expr::TWO))?.is_none_or(|order| order.is_lt())
        {
            return Ok(None);
        }
        let count = add(cx, &count, &Expr::ONE)?;
        let Some(height) = height_of(cx, &self.start, &base, &count)? else { return Ok(None) };
        add(cx, &height, &self.count)
            .and_then(|height| arrows(cx, &base, &count, &height))
            .map(Some)
    }

    fn run(&self, cx: &mut Cx, rounds: u64, wanted: Wanted) -> Result<Expr> {
        cx.check(Limit::Work, rounds.saturating_mul(ROUND_STEPS))?;
        let (mut last, mut sum) = (self.start.clone(), self.start.clone());
        for _ in 0..rounds {
            cx.spend(ROUND_STEPS)?;
            let left = cx.left(Limit::Memory);
            last = apply(cx, &self.step, &last)?;
            sum = if wanted == Wanted::Sum { add(cx, &sum, &last)? } else { last.clone() };
            // A flat number holds none of those before it, so their memory is free again.
            if last.as_int().is_some_and(|(_, last)| last.as_flat().is_some()) {
                let counted = left - cx.left(Limit::Memory);
                cx.release(counted);
            }
        }
        Ok(sum)
    }

    /// The named giant, unless the orbit ends before it is launched.
    fn stored(&self, cx: &mut Cx, wanted: Wanted) -> Result<Option<Expr>> {
        cx.spend(STORING_STEPS)?;
        let mut orbit = self.clone();
        if let Some(giant) = self.start.lone_giant().as_ref().and_then(Giant::of)
            && wanted == Wanted::Last
            && giant.is(&Iterates)
            && let earlier = Self::of(&giant)
            && are_alike(cx, &earlier.step, &self.step)?
        {
            orbit = Self { count: add(cx, &earlier.count, &self.count)?, ..earlier };
        }
        // Of two reasons, the loss of digits is the one that no other start would mend.
        residue::require_closure(cx, &orbit.step)?;
        let launch = Launch::of(cx, &orbit.step, &orbit.start)?;
        if compare(cx, &orbit.count, &(launch.index as i64).into())?.is_le() {
            return Ok(None);
        }
        let last = giant::stored(cx, &orbit, &launch)?;
        if wanted == Wanted::Last {
            Ok(Some(last))
        } else {
            sum::stored(cx, &orbit, &launch, &last).map(Some)
        }
    }

    /// The same orbit with so many steps more, which may be fewer.
    fn longer(&self, cx: &mut Cx, more: i64, wanted: Wanted) -> Result<Expr> {
        Self { count: add(cx, &self.count, &more.into())?, ..self.clone() }.value(cx, wanted)
    }
}
