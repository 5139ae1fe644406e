//! Hashes that are a function of the value.
//!
//! A `Nat` hashes its address, which may differ once the number has been dropped and made again. A
//! program written for num-bigint may keep a hash without its number, as a Bloom filter does.

use std::hash::{Hash, Hasher};

use giantnum::{Limits, Nat};

use crate::{BigInt, BigUint, Sign};

/// Numbers of up to this many bits are written out to be hashed: 128 KiB.
const FLAT_BITS: Nat = Nat::new_const(1 << 20);
/// The largest prime below 2^64. Powers of two have a long period modulo it.
const PRIME: u64 = u64::MAX - 58;

/// Hashes the digits up to 2^20 bits, and beyond that the remainder by a prime. Limits do not stop it.
impl Hash for BigUint {
    fn hash<H: Hasher>(&self, state: &mut H) {
        if self.0 <= Nat::from(i64::MAX as u64) {
            return u64::try_from(&self.0).ok().hash(state);
        }
        Limits::default().scope(|| {
            if self.0.bits() <= FLAT_BITS {
                self.to_flat().hash(state);
            } else {
                u64::try_from(&self.0 % PRIME).ok().hash(state);
            }
        });
    }
}

/// Hashes the sign, and the magnitude as [`BigUint`] does.
impl Hash for BigInt {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.sign() == Sign::Minus, self.magnitude()).hash(state);
    }
}
