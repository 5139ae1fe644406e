//! What `giantnum` needs beyond the public items. The two crates are released in step, and nothing
//! here is promised to any other.

pub use super::digest::{digest, quick_digest};
use super::run;
pub use crate::context::{Cache, PULSE};
use crate::error::Result;
pub use crate::kernel::{Edit, edit_in_place};
pub use crate::powers::{Expr, Form, Name, Notation, Operation, Product, Style, if_found};
use crate::store::Id;
use crate::theory::sequences;
use crate::{ops, theory};

/// Returns a small number in a constant.
pub const fn constant(value: u32) -> Id {
    Id::word(value as u64)
}

/// Returns the bytes of the store, at the cost of a lock for each shard.
pub fn store_bytes() -> usize {
    crate::store::totals().1
}

/// Returns the length up to which a power is written out, under this thread's limits.
pub fn flat_bits() -> u64 {
    crate::context::Budget::start().flat_bits()
}

/// Returns the length of a number that is stored as plain bits, and else zero, in constant time.
pub fn dense_length(x: &Id) -> u64 {
    x.as_dense().map_or(0, num_bigint::BigUint::bits)
}

/// Tells whether the number is a power of two, in constant time.
pub fn is_power_of_two(x: &Id) -> bool {
    x.exponent().is_some()
}

/// Returns the root of any degree, rounded down.
pub fn iroot(x: &Id, degree: &Id) -> Result<Id> {
    run(|cx| ops::root::iroot(cx, x, degree))
}

/// Returns the factorial.
pub fn factorial(n: &Id) -> Result<Id> {
    run(|cx| sequences::factorial(cx, n))
}

/// Returns the product of the primes up to `n`.
pub fn primorial(n: &Id) -> Result<Id> {
    run(|cx| sequences::primorial(cx, n))
}

/// Returns the binomial coefficient, for `k` up to half of `n`.
pub fn binomial(n: u64, k: u64) -> Result<Id> {
    run(|cx| sequences::binomial(cx, n, k))
}

/// Returns the Fibonacci number.
pub fn fibonacci(n: &Id) -> Result<Id> {
    run(|cx| sequences::fibonacci(cx, n))
}

/// Returns the inverse modulo a number above zero that can be written out, if there is one.
pub fn inverse(x: &Id, modulus: &Id) -> Result<Option<Id>> {
    run(|cx| theory::gcd::inverse(cx, x, modulus))
}

/// Returns the value if it is kept in the ID itself.
#[inline]
pub fn as_word(x: &Id) -> Option<u64> {
    x.as_word()
}

/// Returns the bytes of all the nodes that this thread has made, which wrap around.
pub fn bytes_made() -> usize {
    crate::store::interned_bytes()
}

/// Returns the steps of all the operations that this thread has finished, which wrap around.
pub fn steps_taken() -> u64 {
    crate::context::steps_taken()
}

/// Tells whether `2^p - 1` is prime.
pub fn lucas_lehmer(p: &Id) -> Result<bool> {
    run(|cx| theory::lucas_lehmer::lucas_lehmer(cx, p))
}

/// Returns the primes in rising order, lazily.
pub fn primes() -> impl Iterator<Item = u64> {
    theory::primes::primes()
}
