//! What is asked of a number and never needed to compute one: its text, digits, primality and hash.

mod describe;
mod digits;
mod fingerprint;
mod logs;
mod primality;
mod ring;
mod size;
mod spell;
mod thresholds;

pub(crate) use describe::describe;
pub use describe::{Form, Product, Style};
pub(crate) use digits::{digit_count, first_digits, magnitude};
pub(crate) use fingerprint::{fingerprint, hash_residue};
pub(crate) use logs::{ilog, log, slog};
pub(crate) use primality::{factor, is_probable_prime, small_factors};
pub(crate) use ring::{RINGS, natural_residue};
pub(crate) use size::size;
