//! Integer roots: the shortcuts, and the choice between terms and flat bits.

mod higher;
mod square;

use super::div::div_rem;
use crate::context::Cx;
use crate::dense;
use crate::error::{Error, ErrorKind, Limit, Result};
use crate::kernel::compare::compare;
use crate::kernel::shift::exp2;
use crate::kernel::size::{bits, dense_length};
use crate::kernel::{flatten, from_big};
use crate::store::Id;

/// A number this short is written out at once.
const SHORT_BITS: u64 = 4096;

/// The root of any degree, rounded down.
pub(crate) fn iroot(cx: &mut Cx, x: &Id, degree: &Id) -> Result<Id> {
    match (x.as_word(), degree.as_word()) {
        (_, Some(0)) => {
            return Err(Error::new(ErrorKind::Undefined, "a root needs a degree above zero"));
        }
        (Some(0), _) | (_, Some(1)) => return Ok(x.clone()),
        (Some(value), Some(2)) => return Ok(Id::word(value.isqrt())),
        _ => {}
    }
    let length = bits(cx, x)?;
    if compare(cx, &length, degree)?.is_le() {
        return Ok(Id::ONE);
    }
    if let Some(exponent) = x.exponent() {
        match div_rem(cx, &exponent, degree) {
            Ok((quotient, remainder)) if remainder.is_zero() => return exp2(cx, &quotient),
            Err(error) => return Err(error.because("the root's length has no small form")),
            Ok(_) => {}
        }
    }
    let flat = dense_length(cx, x)?;
    if x.as_flat().is_none() && flat.is_none_or(|bits| bits > SHORT_BITS) {
        let by_terms = match degree.as_word() {
            Some(2) => square::by_terms(cx, x, flat),
            _ => higher::by_terms(cx, x, degree, flat),
        };
        match (by_terms, flat) {
            (Ok(Some(root)), _) => return Ok(root),
            (Ok(None), None) => {
                let reason = "the root showed no small form in a thousandth of the work limit";
                return Err(cx.refusal(Limit::Work).because(reason));
            }
            (Err(error), _) if flat.is_none() || !error.is_too_large() => return Err(error),
            _ => {}
        }
    }
    by_flat_bits(cx, x, degree.as_word().expect("the degree is below a length that is a word"))
}

fn by_flat_bits(cx: &mut Cx, x: &Id, degree: u64) -> Result<Id> {
    let value = flatten(cx, x)?;
    let root = if degree == 2 { dense::sqrt(cx, &value) } else { dense::root(cx, &value, degree) }?;
    from_big(cx, root)
}
