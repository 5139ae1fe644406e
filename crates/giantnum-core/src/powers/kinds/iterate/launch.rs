//! Runs an orbit exactly until the bounds on its step hold for all the rest of it.

use super::growth::{Class, Growth, polynomial};
use super::polynomial::{Polynomial, Reciprocal};
use super::step::apply;
use super::{Orbit, Wanted, refusal};
use crate::context::{Cx, Op};
use crate::error::{Error, Result};
use crate::powers::form::Expr;
use crate::powers::if_found;
use crate::powers::order::{compare, estimate};
use crate::store::Id;

/// A polynomial's orbit is launched from here up, so many steps after it is first seen to grow. By then its
/// lower terms are below a rounding.
const POLYNOMIAL_START: (f64, u64) = (1e40, 2);
/// An orbit may stay small for so many steps, however dear they are, and then for this share of the patience.
const SURE_STEPS: u64 = 32;
const PATIENCE_FRACTION: u64 = 8;

/// The first number of an orbit from which its growth is proved.
pub(super) struct Launch {
    /// How many steps lead to it.
    pub(super) index: u64,
    pub(super) value: Expr,
}

#[cold]
pub(super) fn not_growing() -> Error {
    refusal("this step is not seen to grow from this start")
}

/// The bounds on a polynomial step from a number up, and its least gain in bits, if it is seen to grow there.
pub(super) fn bounds_from(cx: &mut Cx, step: &Expr, x: &Expr) -> Result<Option<(Polynomial, f64)>> {
    let size = estimate(cx, x)?;
    let reciprocal = Reciprocal::from(&size).filter(|_| size.low.exceeds(POLYNOMIAL_START.0));
    reciprocal.map_or(Ok(None), |reciprocal| polynomial(cx, step, reciprocal))
}

impl Launch {
    pub(super) fn of(cx: &mut Cx, step: &Expr, start: &Expr) -> Result<Self> {
        let (index, value): (Id, Id) = cx.memoised((Op::Launch, step.id(), start.id()), |cx| {
            Self::find(cx, step, start)
                .map(|launch| (Id::word(launch.index), launch.value.id().clone()))
        })?;
        Ok(Self { index: index.as_word().unwrap_or(0), value: value.into() })
    }

    fn find(cx: &mut Cx, step: &Expr, start: &Expr) -> Result<Self> {
        let growth = Growth::of(cx, step)?.ok_or_else(not_growing)?;
        let (threshold, mut spare) = match &growth.class {
            Class::Climbing(own) => (Some(growth.threshold(cx, &own.arrows)?), 0),
            Class::Polynomial(_) => {
                polynomial(cx, step, Reciprocal::vanishing())?.ok_or_else(not_growing)?;
                (None, POLYNOMIAL_START.1)
            }
        };
        let (mut launch, mut spent) = (Self { index: 0, value: start.clone() }, 0);
        loop {
            let is_large = match &threshold {
                Some(threshold) => if_found(compare(cx, &launch.value, threshold))?
                    .is_some_and(|order| order.is_ge()),
                None => bounds_from(cx, step, &launch.value)?.is_some(),
            };
            if is_large && spare == 0 {
                return Ok(launch);
            }
            let before = cx.steps();
            let next = apply(cx, step, &launch.value)?;
            spent += if launch.index < SURE_STEPS { 0 } else { cx.steps() - before };
            if next == launch.value || spent > cx.patience() / PATIENCE_FRACTION {
                return Err(not_growing());
            }
            (launch, spare) =
                (Self { index: launch.index + 1, value: next }, spare - u64::from(is_large));
        }
    }

    /// The sum of the numbers before this one, in the orbit that it is of.
    pub(super) fn sum_before(&self, cx: &mut Cx, step: &Expr, start: &Expr) -> Result<Expr> {
        let orbit = Orbit { step: step.clone(), count: Expr::ZERO, start: start.clone() };
        self.index
            .checked_sub(1)
            .map_or(Ok(Expr::ZERO), |rounds| orbit.run(cx, rounds, Wanted::Sum))
    }
}
