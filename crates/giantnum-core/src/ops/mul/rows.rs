//! A product as sorted rows of terms, merged. It alone does not depend on the operands' length.
//!
//! Costs an addition of positions for each pair of terms, and a logarithmic number of merges.

use super::profile::Profile;
use super::{FEW_PAIRS, TOO_MANY_TERMS};
use crate::context::Cx;
use crate::dense;
use crate::error::{Limit, Result};
use crate::kernel::add::add;
use crate::kernel::{Coef, Term, Terms, Writer};
use crate::ops::buckets::Buckets;

#[inline]
pub(super) fn coef_product(cx: &mut Cx, x: &Coef, y: &Coef) -> Result<Coef> {
    Ok(match (x, y) {
        (Coef::Small(x), Coef::Small(y)) => Coef::from_i128(i128::from(*x) * i128::from(*y)),
        (unit @ Coef::Small(1 | -1), other) | (other, unit @ Coef::Small(1 | -1)) => {
            other.clone().times_sign(unit.sign())
        }
        _ => Coef::from_big(x.sign() * y.sign(), dense::mul(cx, &x.magnitude(), &y.magnitude())?),
    })
}

pub(super) fn by_rows(cx: &mut Cx, xs: &[Term], ys: &[Term]) -> Result<Terms> {
    let (few, many) = if xs.len() <= ys.len() { (xs, ys) } else { (ys, xs) };
    if many.len() > FEW_PAIRS {
        let (few, many) = (Profile::of(few), Profile::of(many));
        let steps = few.pair_steps(&many).saturating_add(few.row_steps(&many));
        cx.check(Limit::Work, steps).map_err(|e| e.because(TOO_MANY_TERMS))?;
    }
    let mut total = Buckets::default();
    for x in few {
        let mut row = Writer::default();
        for y in many {
            let term =
                Term { pos: add(cx, &x.pos, &y.pos)?, coef: coef_product(cx, &x.coef, &y.coef)? };
            row.push(cx, term)?;
        }
        let row = row.into_terms(cx)?;
        if few.len() == 1 {
            return Ok(row);
        }
        total.add(cx, row)?;
    }
    total.take(cx)
}
