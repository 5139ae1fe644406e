//! A product of two islands as one dense product.

use num_bigint::Sign::Minus;

use super::island::Island;
use crate::context::Cx;
use crate::dense;
use crate::error::Result;
use crate::kernel::{Sign, Terms, from_terms_flat, terms_of_big};

pub(super) fn by_flat_bits(cx: &mut Cx, x: &Island, y: &Island) -> Result<Terms> {
    let (x, y) = (from_terms_flat(&x.terms), from_terms_flat(&y.terms));
    let magnitude = dense::mul(cx, x.magnitude(), y.magnitude())?;
    terms_of_big(cx, Sign::minus_if(x.sign() * y.sign() == Minus), &magnitude)
}
