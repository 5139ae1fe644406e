//! Multiplication: the shortcuts and the memo. `product` has the general case.

use super::product::product;
use super::shift::shl;
use crate::Id;
use crate::context::{Cx, Op};
use crate::dense;
use crate::error::Result;
use crate::repr::{assemble, from_big, terms_of};

/// A product of at most this many pairs of terms costs no more than its memo entry.
const UNMEMOISED_PAIRS: u64 = 8;

pub(crate) fn mul(cx: &mut Cx, a: &Id, b: &Id) -> Result<Id> {
    if a.is_zero() || b.is_zero() {
        return Ok(Id::ZERO);
    }
    if let (Some(a), Some(b)) = (a.as_word(), b.as_word()) {
        return Ok(Id::from(u128::from(a) * u128::from(b)));
    }
    for (power, other) in [(a, b), (b, a)] {
        if let Some(exponent) = power.exponent() {
            return shl(cx, other, &exponent);
        }
    }
    if let (Some(x), Some(y)) = (a.as_flat(), b.as_flat()) {
        let value = dense::mul(cx, &x, &y)?;
        return from_big(cx, value);
    }
    let by_terms = |cx: &mut Cx| {
        let (xs, ys) = (terms_of(cx, a)?, terms_of(cx, b)?);
        let mut terms = product(cx, &xs, &ys)?;
        assemble(cx, &mut terms, None)
    };
    if a.term_count().saturating_mul(b.term_count()) <= UNMEMOISED_PAIRS {
        return by_terms(cx);
    }
    cx.memoised_one((Op::Mul, a, b), by_terms)
}
