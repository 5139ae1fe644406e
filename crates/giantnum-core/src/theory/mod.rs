//! Number theory on terms: residues, common divisors, primes, logarithms and digits.

pub(crate) mod digits;
pub(crate) mod factorials;
pub(crate) mod gcd;
pub(crate) mod lucas_lehmer;
pub(crate) mod pow_mod;
pub(crate) mod primes;
pub(crate) mod real;
pub(crate) mod rem;
pub(crate) mod sequences;
