//! Integers as sums of products of powers in any bases: `c₁ b₁^e₁ b₂^e₂ … + c₂ … + …`.
//!
//! A coefficient is a fraction of ordinary size, though the sum is an integer. An exponent is such a
//! sum again, and is never negative. A base is a prime, a flat number that was not split, a sum
//! that is kept whole, or a named giant, which is never built. A sum whose only base is two is a
//! natural number of the kernel, with a sign.
//!
//! One value may have several forms. `form` makes them meet wherever that is cheap, and no answer
//! rests on it: `order` proves each sign by cancelling, or by bounds that are rounded outwards.

// The floors, from the top. Each imports from those below it, and reaches up only through `entry`.
mod kinds;

mod questions;

mod arithmetic;

mod order;

mod form;

mod scale;

mod entry;

pub(crate) use arithmetic::{
    claimed_quotient, digit_sum, div_floor, expand, gcd, iroot, last_nonzero_digits, mod_floor,
    needed_seal, pow, pow_mod, seal, trailing_zeros, valuation,
};
pub use form::{Expr, Name, Notation, Operation};
pub(crate) use form::{add, mul, sub};
pub(crate) use kinds::{
    apply, are_alike, arrows, binomial, combine, factorial, fibonacci, kind_of,
};
pub(crate) use order::{compare, sign};
pub use questions::{Form, Product, Style};
pub(crate) use questions::{
    RINGS, describe, digit_count, factor, fingerprint, first_digits, hash_residue, ilog,
    is_probable_prime, log, magnitude, natural_residue, size, slog, small_factors,
};

use crate::error::{Error, ErrorKind, Result};

#[cold]
fn undecided(question: &str) -> Error {
    Error::new(
        ErrorKind::Undecided,
        format!("{question} is undecided: no proof was found within the limits"),
    )
}

/// The result, or `None` if this way to it was too long or found no proof.
pub fn if_found<T>(outcome: Result<T>) -> Result<Option<T>> {
    outcome.map(Some).or_else(|error| if error.is_out_of_reach() { Ok(None) } else { Err(error) })
}
