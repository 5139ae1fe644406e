//! Primes: the sieve, tests of primality, and factoring within a budget.

mod factor;
mod sieve;
mod word;

pub(crate) use factor::{Factoriser, Factors, remove};
pub(crate) use sieve::primes;
