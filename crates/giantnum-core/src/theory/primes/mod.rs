//! Primes: the sieve, tests of primality, and factoring within a budget.

mod curves;
mod factor;
mod probable;
mod proof;
mod sieve;
mod word;

pub(crate) use factor::{Factoriser, Factors, remove};
pub(crate) use probable::is_probable_prime;
pub(crate) use proof::is_proved_prime;
pub(crate) use sieve::primes;
pub(crate) use word::{Montgomery, factors as word_factors};
