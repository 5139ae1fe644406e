//! Integers as sums of products of powers in any bases: `c₁ b₁^e₁ b₂^e₂ … + c₂ … + …`.
//!
//! A coefficient is a fraction of ordinary size, though the sum is an integer. An exponent is such a
//! sum again, and is never negative. A base is a prime, a flat number that was not split, a sum
//! that is kept whole, or a tower too high to build. A sum whose only base is two is a natural
//! number of the kernel, with a sign.
//!
//! One value may have several forms. `form` makes them meet wherever that is cheap, and no answer
//! rests on it: `order` proves each sign by cancelling, or by bounds that are rounded outwards.

mod arrows;
mod claim;
mod describe;
mod digits;
mod div;
mod expand;
mod fingerprint;
mod form;
mod order;
mod pow;
mod primality;
mod residue;
mod ring;
mod thresholds;

pub(crate) use arrows::arrows;
pub(crate) use claim::{claimed_quotient, needed_seal, seal};
pub use describe::{Form, Product};
pub(crate) use describe::{describe, spell};
pub(crate) use digits::{Radix, digit_count, first_digits, magnitude};
pub(crate) use div::{div_floor, mod_floor};
pub(crate) use expand::expand;
pub(crate) use fingerprint::fingerprint;
pub use form::Expr;
pub(crate) use form::{add, mul, sub};
pub(crate) use order::{compare, sign};
pub(crate) use pow::pow;
pub(crate) use primality::{factor, is_probable_prime};
pub(crate) use residue::{pow_mod, trailing_zeros};
pub(crate) use ring::{Ring, rings};

use crate::error::{Error, ErrorKind};

#[cold]
fn undecided(question: &str) -> Error {
    Error::new(
        ErrorKind::Undecided,
        format!("{question} is undecided: no proof was found within the limits"),
    )
}
