//! What is asked of a number and never needed to compute one: its text, digits, primality and hash.

mod describe;
mod digits;
mod fingerprint;
mod primality;
mod ring;
mod spell;
mod thresholds;

pub(crate) use describe::describe;
pub use describe::{Form, Product};
pub(crate) use digits::{Radix, digit_count, first_digits, magnitude};
pub(crate) use fingerprint::fingerprint;
pub(crate) use primality::{factor, is_probable_prime};
pub(crate) use ring::{Ring, rings};
pub(crate) use spell::spell;
