//! Sums over a denominator, as files and formulas hold them.
//!
//! That the denominator divides the sum was proved when the number was computed, a divisor at a time.
//! Proving it afresh may need the factors of their product, which are lost. So a reader checks the claim
//! where it can, and else takes it on a checksum: the file's own, or the formula's seal.

use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};

use super::residue::residue;
use crate::context::Cx;
use crate::error::{Error, ErrorKind, Result};
use crate::kernel::flatten;
use crate::powers::form::{Expr, Ratio, add, mul, product, total};
use crate::store::Id;

/// The greatest prime below 2^32. Printed formulas depend on it.
const SEAL_MODULUS: u64 = 4_294_967_291;

/// The remainder, or `None` if it is out of reach.
fn remainder(cx: &mut Cx, sum: &Expr, denominator: &BigUint) -> Result<Option<BigUint>> {
    match residue(cx, sum, denominator) {
        Err(error) if error.is_too_large() => Ok(None),
        outcome => outcome.map(Some),
    }
}

/// The quotient by a denominator that is claimed to divide the sum, unless that is seen to be false.
pub(crate) fn claimed_quotient(cx: &mut Cx, sum: &Expr, denominator: &Id) -> Result<Expr> {
    denominator.require_divisor()?;
    let denominator = flatten(cx, denominator)?.into_owned();
    if remainder(cx, sum, &denominator)?.is_some_and(|left| !left.is_zero()) {
        return Err(false_claim());
    }
    let terms = sum.terms(cx)?;
    let quotients = product(cx, &terms, &[Ratio::from(denominator).inverse().into()])?;
    total(cx, quotients)
}

#[cold]
pub(super) fn false_claim() -> Error {
    Error::new(ErrorKind::Undefined, "a denominator does not divide its sum")
}

/// `3 × sum + denominator`, modulo [`SEAL_MODULUS`].
pub(crate) fn seal(cx: &mut Cx, sum: &Expr, denominator: &Id) -> Result<u64> {
    let triple = mul(cx, sum, &3.into())?;
    let both = add(cx, &triple, &denominator.clone().into())?;
    Ok(residue(cx, &both, &SEAL_MODULUS.into())?.to_u64().unwrap_or(0))
}

/// The seal of a value that is written over this denominator, if a reader could not divide by that.
pub(crate) fn needed_seal(cx: &mut Cx, x: &Expr, denominator: &Id) -> Result<Option<u64>> {
    // A word and its whole chain can always be factored.
    if denominator.to_u64().is_some() {
        return Ok(None);
    }
    let (sum, flat) = (mul(cx, x, &denominator.clone().into())?, flatten(cx, denominator)?);
    match remainder(cx, &sum, &flat)? {
        Some(_) => Ok(None),
        None => seal(cx, &sum, denominator).map(Some),
    }
}
