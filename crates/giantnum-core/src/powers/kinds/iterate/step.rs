//! Builds steps and applies them. A step in which the variable does not stand is just its number.

use std::collections::HashMap;

use super::{Orbit, Wanted, affine};
use crate::context::Cx;
use crate::error::{Error, ErrorKind, Result};
use crate::powers::arithmetic::{div_floor, pow};
use crate::powers::form::{Expr, Operation, add, mul, neg, sub};
use crate::powers::if_found;
use crate::powers::kinds::{arrows, natural};
use crate::powers::order::{compare, sign};

/// What has been found of each part of a step, so that a part which is used twice is visited once.
pub(super) type Seen<T> = HashMap<Expr, T, ahash::RandomState>;

/// Visiting one part of a step.
pub(super) const PART_STEPS: u64 = 150;

#[cold]
fn not_a_step(reason: &str) -> Error {
    Error::new(ErrorKind::Undefined, reason)
}

fn evaluate(cx: &mut Cx, operation: Operation, numbers: &[Expr]) -> Result<Expr> {
    match (operation, numbers) {
        (Operation::Add, [a, b]) => add(cx, a, b),
        (Operation::Sub, [a, b]) => sub(cx, a, b),
        (Operation::Mul, [a, b]) => mul(cx, a, b),
        (Operation::Div, [a, b]) => div_floor(cx, a, b),
        (Operation::Pow, [a, b]) => pow(cx, a, b),
        (Operation::Arrows, [base, count, height]) => arrows(cx, base, count, height),
        (_, [step, count, start]) => {
            Orbit { step: step.clone(), count: count.clone(), start: start.clone() }
                .value(cx, Wanted::of(operation))
        }
        _ => Ok(Expr::variable()),
    }
}

/// What a step subtracts, if it is written as nothing less that.
fn negated(cx: &mut Cx, x: &Expr) -> Result<Option<Expr>> {
    match x.as_step() {
        Some((Operation::Sub, parts)) if parts[0].is_zero() => Ok(Some(parts[1].clone())),
        None if if_found(sign(cx, x))?.is_some_and(|order| order.is_lt()) => neg(cx, x).map(Some),
        _ => Ok(None),
    }
}

/// The operation on as many numbers or steps as it takes.
///
/// Each way of writing a step that its text may be read back as gives the same step.
pub(crate) fn combine(cx: &mut Cx, operation: Operation, operands: &[Expr]) -> Result<Expr> {
    use Operation::{Add, Arrows, Div, Iterate, Mul, OrbitSum, Pow, Sub};
    if !operands[operation.inner_steps()..].iter().any(Expr::is_step) {
        return evaluate(cx, operation, operands);
    }
    let again = |cx: &mut Cx, operation, a: &Expr, b: &Expr| {
        combine(cx, operation, &[a.clone(), b.clone()])
    };
    match (operation, operands) {
        (Add, [a, b]) if let Some(taken) = negated(cx, b)? => again(cx, Sub, a, &taken),
        (Sub, [a, b])
            if !b.is_step()
                && let Some(added) = negated(cx, b)? =>
        {
            again(cx, Add, a, &added)
        }
        (Add, [a, b]) if !a.is_step() => again(cx, Add, b, a),
        (Mul, [a, b]) if !b.is_step() => again(cx, Mul, b, a),
        (Add | Sub, [a, b]) if b.is_zero() => Ok(a.clone()),
        (Mul, [a, b]) if *a == Expr::ONE => Ok(b.clone()),
        (Mul, [a, _]) if a.is_zero() => Ok(Expr::ZERO),
        (Div | Pow, [a, b]) if *b == Expr::ONE => Ok(a.clone()),
        (Pow, [_, b]) if b.is_zero() => Ok(Expr::ONE),
        (Div, [_, b]) if b.is_step() => Err(not_a_step("a step can divide only by a constant")),
        (Div, [_, b]) if sign(cx, b)?.is_eq() => Err(Error::division_by_zero()),
        (Arrows, [_, count, _]) if count.is_step() => {
            Err(not_a_step("in a step, the count of arrows must be a constant"))
        }
        (Arrows, [base, count, height]) => {
            let count = natural(cx, count, "a tower needs natural numbers")?;
            match count.as_small() {
                Some(0) => again(cx, Mul, base, height),
                Some(1) => again(cx, Pow, base, height),
                _ if *height == Expr::ONE => Ok(base.clone()),
                _ => Expr::step(cx, Arrows, &[base.clone(), count, height.clone()]),
            }
        }
        (Iterate | OrbitSum, [_, count, start]) if count.is_zero() => Ok(start.clone()),
        (Iterate, [step, count, start]) if *count == Expr::ONE => apply(cx, step, start),
        (Iterate | OrbitSum, [step, count, start]) => {
            if !count.is_step() {
                natural(cx, count, "a step is applied a natural number of times")?;
            }
            let orbit = Orbit { step: step.clone(), count: count.clone(), start: start.clone() };
            let closed = affine::closed_form(cx, &orbit, Wanted::of(operation))?;
            closed.map_or_else(|| Expr::step(cx, operation, operands), Ok)
        }
        _ => Expr::step(cx, operation, operands),
    }
}

/// The step with a number, or another step, in place of its variable.
pub(crate) fn apply(cx: &mut Cx, step: &Expr, argument: &Expr) -> Result<Expr> {
    fn visit(cx: &mut Cx, part: &Expr, seen: &mut Seen<Expr>) -> Result<Expr> {
        if let Some(known) = seen.get(part) {
            return Ok(known.clone());
        }
        let Some((operation, mut operands)) = part.as_step() else { return Ok(part.clone()) };
        cx.spend(PART_STEPS)?;
        let value = cx.descend(|cx| {
            for operand in &mut operands[operation.inner_steps()..] {
                *operand = visit(cx, operand, seen)?;
            }
            combine(cx, operation, &operands)
        })?;
        seen.insert(part.clone(), value.clone());
        Ok(value)
    }
    if *argument == Expr::variable() {
        return Ok(step.clone());
    }
    visit(cx, step, &mut Seen::from_iter([(Expr::variable(), argument.clone())]))
}

/// Tells whether two steps are made alike, of constants that are proved equal.
pub(crate) fn are_alike(cx: &mut Cx, a: &Expr, b: &Expr) -> Result<bool> {
    let (mut pending, mut seen) = (vec![(a.clone(), b.clone())], std::collections::HashSet::new());
    while let Some((a, b)) = pending.pop() {
        if a == b || !seen.insert((a.clone(), b.clone())) {
            continue;
        }
        cx.spend(PART_STEPS)?;
        match (a.as_step(), b.as_step()) {
            (Some((operation, own)), Some((other_operation, other)))
                if operation == other_operation =>
            {
                pending.extend(own.into_iter().zip(other));
            }
            (None, None) if if_found(compare(cx, &a, &b))?.is_some_and(|order| order.is_eq()) => {}
            _ => return Ok(false),
        }
    }
    Ok(true)
}
