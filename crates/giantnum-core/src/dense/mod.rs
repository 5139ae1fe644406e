//! Arithmetic on flat bits, under the limits. Nothing here knows of the store or its IDs.
//!
//! Short operands go to `direct`. All long work is made of the products of `mul`, and counts its
//! steps as it goes, so the budget is polled every few milliseconds.

pub(crate) mod cost;
mod direct;
mod div;
mod gcd;
mod limbs;
mod modular;
mod mul;
mod pow;
pub(crate) mod radix;
mod root;
mod team;
#[cfg(test)]
mod tests;

pub(crate) use div::{div, div_rem};
pub(crate) use gcd::{gcd, inverse};
pub(crate) use limbs::{big_from_limbs, limbs_from, rem_word, sum, word_inverse};
pub(crate) use modular::{Modulus, mul_mod, pow_mod, rem, sub_mod};
pub(crate) use mul::mul;
pub(crate) use pow::{log2, pow, product_of_powers};
pub(crate) use root::{root, sqrt};
