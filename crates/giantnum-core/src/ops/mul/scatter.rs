//! A product of two islands, term by term into a flat sum. Costs the pairs, plus the limbs.

use super::island::Island;
use super::rows::coef_product;
use crate::context::Cx;
use crate::dense::cost;
use crate::error::Result;
use crate::kernel::{Coef, Sum, Term, Terms};
use crate::store::Id;

pub(super) fn by_scatter(cx: &mut Cx, x: &Island, y: &Island) -> Result<Terms> {
    let limbs = (x.bits + y.bits) / 64 + 4;
    cx.spend(limbs * cost::FLAT_LIMB)?;
    let mut sum = Sum::with_room(limbs as usize);
    let place = |term: &Term| term.pos.as_word().unwrap_or(0);
    for left in &x.terms {
        cx.spend(cost::SMALL_PAIR * y.terms.len() as u64)?;
        for right in &y.terms {
            let at = place(left) + place(right);
            match (&left.coef, &right.coef) {
                (Coef::Small(a), Coef::Small(b)) => {
                    sum.add_double(at, i128::from(*a) * i128::from(*b))
                }
                (a, b) => sum.add(at, &coef_product(cx, a, b)?),
            }
        }
    }
    let mut terms = Terms::new();
    sum.drain(|pos, coef| terms.push(Term { pos: Id::word(pos), coef }));
    Ok(terms)
}
