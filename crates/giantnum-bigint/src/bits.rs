//! Counts of bits, and single bits. A count that a `u64` cannot hold is a panic.

use giantnum::Nat;

use crate::{BigInt, BigUint};

#[inline]
#[track_caller]
fn counted(count: Nat, what: &str) -> u64 {
    match count.try_into() {
        Ok(count) => count,
        Err(_) => panic!("the number has 2^64 or more {what}; `giantnum::Nat` can count them"),
    }
}

macro_rules! bits {
    ($($number:ident)*) => {$(
        impl $number {
            /// Returns the number of binary digits of the magnitude; zero has none.
            ///
            /// # Panics
            ///
            /// Panics if that is 2^64 or more. [`Nat::bits`] has no such bound.
            #[inline]
            #[track_caller]
            pub fn bits(&self) -> u64 {
                counted(self.0.bits(), "bits")
            }

            /// Returns the position of the lowest set bit, or `None` for zero.
            ///
            /// # Panics
            ///
            /// Panics if that is 2^64 or more. [`Nat::trailing_zeros`] has no such bound.
            #[inline]
            #[track_caller]
            pub fn trailing_zeros(&self) -> Option<u64> {
                Some(counted(self.0.trailing_zeros()?, "trailing zeros"))
            }

            /// Tells whether a bit is set. A negative number is taken in two's complement.
            #[inline]
            pub fn bit(&self, position: u64) -> bool {
                self.0.bit(&position.into())
            }

            /// Sets or clears the bit that [`Self::bit`] reads. See [`Nat::set_bit`] for the cost.
            pub fn set_bit(&mut self, position: u64, value: bool) {
                self.0.set_bit(&position.into(), value);
            }
        }
    )*};
}
bits!(BigUint BigInt);

impl BigUint {
    /// Returns the position of the lowest clear bit.
    ///
    /// # Panics
    ///
    /// Panics if that is 2^64 or more.
    #[track_caller]
    pub fn trailing_ones(&self) -> u64 {
        counted(self.0.succ().trailing_zeros().expect("a successor is not zero"), "trailing ones")
    }

    /// Returns the number of set bits.
    ///
    /// # Panics
    ///
    /// Panics if that is 2^64 or more. [`Nat::popcount`] has no such bound.
    #[track_caller]
    pub fn count_ones(&self) -> u64 {
        counted(self.0.popcount(), "set bits")
    }
}
