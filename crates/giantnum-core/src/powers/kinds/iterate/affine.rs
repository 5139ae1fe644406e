//! The closed forms of the steps `x → a x + b`. They serve as numbers and as parts of other steps alike.

use super::step::{PART_STEPS, Seen, combine};
use super::{Orbit, Wanted};
use crate::context::Cx;
use crate::error::Result;
use crate::powers::arithmetic::{div_floor, mod_floor};
use crate::powers::form::{Expr, Operation, add, mul, ordinary, sub};
use crate::powers::if_found;
use crate::powers::order::{abs, sign, word_if_it_is};

/// The `a` and the `b` of a step, if it is affine.
fn coefficients(
    cx: &mut Cx,
    part: &Expr,
    seen: &mut Seen<Option<[Expr; 2]>>,
) -> Result<Option<[Expr; 2]>> {
    let Some((operation, operands)) = part.as_step() else {
        return Ok(Some([Expr::ZERO, part.clone()]));
    };
    if let Some(known) = seen.get(part) {
        return Ok(known.clone());
    }
    cx.spend(PART_STEPS)?;
    let found = cx.descend(|cx| match (operation, &operands[..]) {
        (Operation::Variable, _) => Ok(Some([Expr::ONE, Expr::ZERO])),
        (Operation::Add | Operation::Sub | Operation::Mul | Operation::Div, [left, right]) => {
            let Some([a, b]) = coefficients(cx, left, seen)? else { return Ok(None) };
            let Some([c, d]) = coefficients(cx, right, seen)? else { return Ok(None) };
            Ok(match operation {
                Operation::Add => Some([add(cx, &a, &c)?, add(cx, &b, &d)?]),
                Operation::Sub => Some([sub(cx, &a, &c)?, sub(cx, &b, &d)?]),
                Operation::Mul if a.is_zero() => Some([mul(cx, &b, &c)?, mul(cx, &b, &d)?]),
                Operation::Div
                    if if_found(mod_floor(cx, &a, &d))?.is_some_and(|left| left.is_zero()) =>
                {
                    Some([div_floor(cx, &a, &d)?, div_floor(cx, &b, &d)?])
                }
                _ => None,
            })
        }
        _ => Ok(None),
    })?;
    seen.insert(part.clone(), found.clone());
    Ok(found)
}

/// The closed form, if the step is affine and the form needs no quotient by a giant.
pub(super) fn closed_form(cx: &mut Cx, orbit: &Orbit, wanted: Wanted) -> Result<Option<Expr>> {
    use Operation::{Add, Div, Mul, Pow, Sub};
    let Some([a, b]) = coefficients(cx, &orbit.step, &mut Seen::default())? else {
        return Ok(None);
    };
    let (a, n, x) = (word_if_it_is(cx, &a)?, orbit.count.clone(), orbit.start.clone());
    let less = sub(cx, &a, &Expr::ONE)?;
    let is_scaling = wanted == Wanted::Last && sign(cx, &b)?.is_eq();
    let is_ordinary = abs(cx, &less).and_then(|less| Ok(ordinary(cx, &less)?.is_some()))?;
    if !is_scaling && !is_ordinary && (n.is_step() || x.is_step()) {
        return Ok(None);
    }
    let mut op = |operation, a: &Expr, b: &Expr| combine(cx, operation, &[a.clone(), b.clone()]);
    let terms = op(Add, &n, &Expr::ONE)?;
    if a == Expr::ONE {
        let rise = op(Mul, &b, &n)?;
        let last = op(Add, &x, &rise)?;
        let ends = op(Add, &x, &last)?;
        let twice =
            if wanted == Wanted::Sum { op(Mul, &ends, &terms)? } else { return Ok(Some(last)) };
        return op(Div, &twice, &Expr::TWO).map(Some);
    }
    if is_scaling {
        return op(Pow, &a, &n).and_then(|power| op(Mul, &x, &power)).map(Some);
    }
    // Each step multiplies (a - 1) x + b by a.
    let first = op(Mul, &less, &x).and_then(|scaled| op(Add, &scaled, &b))?;
    let (times, taken) = match wanted {
        Wanted::Last => (op(Pow, &a, &n)?, b),
        Wanted::Sum => {
            let above = op(Pow, &a, &terms).and_then(|power| op(Sub, &power, &Expr::ONE))?;
            (op(Div, &above, &less)?, op(Mul, &b, &terms)?)
        }
    };
    let above = op(Mul, &first, &times).and_then(|product| op(Sub, &product, &taken))?;
    op(Div, &above, &less).map(Some)
}
