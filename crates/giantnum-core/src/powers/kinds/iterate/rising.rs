//! Whether a step rises with its variable, among the large numbers.

use super::step::{PART_STEPS, Seen};
use crate::context::Cx;
use crate::error::Result;
use crate::powers::form::{Expr, Operation};
use crate::powers::order::compare;

/// What one more in the variable is seen to add to a part.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rise {
    Unknown,
    /// Nothing is taken off.
    Weak,
    /// At least one.
    Strict,
    /// More than any product of the step's constants.
    Steep,
}

/// For a step that climbs, so that its factors and its powers' parts are above zero and large.
pub(super) fn is_rising(cx: &mut Cx, step: &Expr) -> Result<bool> {
    Ok(rise(cx, step, &mut Seen::default())? >= Rise::Strict)
}

/// For a polynomial, whose parts are not known to be large: no part but the whole is a difference or a quotient.
pub(super) fn is_rising_polynomial(cx: &mut Cx, step: &Expr) -> Result<bool> {
    let mut pending = match step.as_step() {
        Some((Operation::Sub, parts)) if !parts[1].is_step() => vec![parts[0].clone()],
        _ => vec![step.clone()],
    };
    let mut seen = Seen::default();
    while let Some(part) = pending.pop() {
        cx.spend(PART_STEPS)?;
        match part.as_step() {
            _ if seen.insert(part.clone(), ()).is_some() => {}
            Some((Operation::Sub | Operation::Div, _)) => return Ok(false),
            Some((_, operands)) => pending.extend(operands),
            None if compare(cx, &part, &Expr::ZERO)?.is_le() => return Ok(false),
            None => {}
        }
    }
    Ok(true)
}

fn rise(cx: &mut Cx, part: &Expr, seen: &mut Seen<Rise>) -> Result<Rise> {
    let Some((operation, operands)) = part.as_step() else { return Ok(Rise::Weak) };
    if let Some(known) = seen.get(part) {
        return Ok(*known);
    }
    cx.spend(PART_STEPS)?;
    let rises = operands
        .iter()
        .map(|operand| cx.descend(|cx| rise(cx, operand, seen)))
        .collect::<Result<Vec<_>>>()?;
    let is_above_zero = |cx: &mut Cx, x: &Expr| {
        Ok::<_, crate::Error>(x.is_step() || compare(cx, x, &Expr::ZERO)?.is_gt())
    };
    let steepened = |rise: Rise| if rise >= Rise::Strict { Rise::Steep } else { rise };
    // A part that never falls and is no constant is seen to rise without bound, so it is large.
    let own = match (operation, &operands[..], &rises[..]) {
        _ if rises.contains(&Rise::Unknown) => Rise::Unknown,
        (Operation::Variable, ..) => Rise::Strict,
        (Operation::Add, _, &[a, b]) => a.max(b),
        (Operation::Sub, [_, taken], &[a, _]) if !taken.is_step() => a,
        (Operation::Mul, [factor, _], &[a, b]) if factor.is_step() => steepened(a.max(b)),
        (Operation::Mul, [factor, _], &[_, b]) if is_above_zero(cx, factor)? => b,
        (Operation::Div, [_, divisor], &[a, _]) if is_above_zero(cx, divisor)? => {
            if a == Rise::Steep { a } else { Rise::Weak }
        }
        // One may stand there in another form.
        (Operation::Pow, [_, exponent], &[a, _])
            if !exponent.is_step() && compare(cx, exponent, &Expr::TWO)?.is_lt() =>
        {
            a
        }
        (Operation::Pow | Operation::Arrows, ..) => {
            steepened(rises.iter().copied().max().unwrap_or(Rise::Weak))
        }
        // One more round multiplies by more than any constant only where the inner step is steep.
        (Operation::Iterate | Operation::OrbitSum, _, &[step, count, start])
            if step >= Rise::Strict =>
        {
            let own = count.max(start);
            if step == Rise::Steep { steepened(own) } else { own.min(Rise::Strict) }
        }
        _ => Rise::Unknown,
    };
    seen.insert(part.clone(), own);
    Ok(own)
}
