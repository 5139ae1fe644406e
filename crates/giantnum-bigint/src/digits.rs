//! Numbers from and to slices of digits, by way of flat bits.

use num_traits::{FromBytes, ToBytes};

use crate::error::or_panic;
use crate::{BigInt, BigUint, Sign};

impl BigUint {
    pub(crate) fn from_flat(flat: num_bigint::BigUint) -> Self {
        Self(flat.into())
    }

    #[track_caller]
    pub(crate) fn to_flat(&self) -> num_bigint::BigUint {
        or_panic((&self.0).try_into())
    }

    /// Replaces the number by [`BigUint::from_slice`] of the digits.
    pub fn assign_from_slice(&mut self, digits: &[u32]) {
        *self = Self::from_slice(digits);
    }
}

impl BigInt {
    /// Replaces the number by [`BigInt::from_slice`] of the sign and the digits.
    pub fn assign_from_slice(&mut self, sign: Sign, digits: &[u32]) {
        *self = Self::from_slice(sign, digits);
    }
}

/// Defines each constructor on `BigUint`, and on `BigInt` with a sign before the digits.
macro_rules! readers {
    ($($(#[$doc:meta])* fn $name:ident($digits:ty);)*) => {$(
        impl BigUint {
            $(#[$doc])*
            pub fn $name(digits: $digits) -> Self {
                Self::from_flat(num_bigint::BigUint::$name(digits))
            }
        }

        impl BigInt {
            $(#[$doc])*
            ///
            /// They are the magnitude, which takes the sign as in [`BigInt::from_biguint`].
            pub fn $name(sign: Sign, digits: $digits) -> Self {
                Self::from_biguint(sign, BigUint::$name(digits))
            }
        }
    )*};
}
readers! {
    /// Reads digits in base 2^32, the lowest first.
    fn new(Vec<u32>);
    /// Reads digits in base 2^32, the lowest first.
    fn from_slice(&[u32]);
    /// Reads bytes, the lowest first.
    fn from_bytes_le(&[u8]);
    /// Reads bytes, the highest first.
    fn from_bytes_be(&[u8]);
}

/// Defines each method on `BigUint`, and on `BigInt` with the sign before its result.
macro_rules! writers {
    ($($(#[$doc:meta])* fn $name:ident($($radix:ident)?) -> $digit:ty;)*) => {$(
        impl BigUint {
            $(#[$doc])*
            ///
            /// # Panics
            ///
            /// Panics if the number is too long to write out within the memory limit.
            $(#[doc = concat!("Panics unless `", stringify!($radix), "` is from 2 to 256.")])?
            #[track_caller]
            pub fn $name(&self $(, $radix: u32)?) -> Vec<$digit> {
                $(require_radix($radix);)?
                self.to_flat().$name($($radix)?)
            }
        }

        impl BigInt {
            #[doc = concat!("Returns the sign, and [`BigUint::", stringify!($name), "`] of the magnitude, with its panics.")]
            #[track_caller]
            pub fn $name(&self $(, $radix: u32)?) -> (Sign, Vec<$digit>) {
                (self.sign(), self.magnitude().$name($($radix)?))
            }
        }
    )*};
}
writers! {
    /// Returns the bytes, the lowest first; zero has one.
    fn to_bytes_le() -> u8;
    /// Returns the bytes, the highest first; zero has one.
    fn to_bytes_be() -> u8;
    /// Returns the digits in base 2^32, the lowest first; zero has none.
    fn to_u32_digits() -> u32;
    /// Returns the digits in base 2^64, the lowest first; zero has none.
    fn to_u64_digits() -> u64;
    /// Returns the values of the digits in a radix, the lowest first; zero has one.
    fn to_radix_le(radix) -> u8;
    /// Returns the values of the digits in a radix, the highest first; zero has one.
    fn to_radix_be(radix) -> u8;
}

/// A digit of a larger radix would not fit its byte.
#[track_caller]
fn require_radix(radix: u32) {
    assert!((2..=256).contains(&radix), "the radix must be from 2 to 256, not {radix}");
}

/// Defines what there is once for each order of the digits.
macro_rules! in_order {
    ($first:literal, $from_radix:ident, $from_signed:ident, $to_signed:ident) => {
        impl BigUint {
            #[doc = concat!("Reads the values of digits, the ", $first, " first, or gives `None` if one is not below the radix.")]
            ///
            /// # Panics
            ///
            /// Panics unless the radix is from 2 to 256.
            pub fn $from_radix(digits: &[u8], radix: u32) -> Option<Self> {
                num_bigint::BigUint::$from_radix(digits, radix).map(Self::from_flat)
            }
        }

        impl BigInt {
            #[doc = concat!("Reads a magnitude by [`BigUint::", stringify!($from_radix), "`], and gives it the sign.")]
            pub fn $from_radix(sign: Sign, digits: &[u8], radix: u32) -> Option<Self> {
                Some(Self::from_biguint(sign, BigUint::$from_radix(digits, radix)?))
            }

            #[doc = concat!("Reads two's complement, the ", $first, " byte first.")]
            pub fn $from_signed(bytes: &[u8]) -> Self {
                Self(giantnum::Int::$from_signed(bytes))
            }

            #[doc = concat!("Returns the shortest two's complement, the ", $first, " byte first.")]
            ///
            /// # Panics
            ///
            /// Panics if the number is too long to write out within the memory limit.
            #[track_caller]
            pub fn $to_signed(&self) -> Vec<u8> {
                self.0.$to_signed()
            }
        }
    };
}
in_order!("lowest", from_radix_le, from_signed_bytes_le, to_signed_bytes_le);
in_order!("highest", from_radix_be, from_signed_bytes_be, to_signed_bytes_be);

macro_rules! byte_traits {
    ($number:ident: $from_le:ident, $from_be:ident, $to_le:ident, $to_be:ident) => {
        impl FromBytes for $number {
            type Bytes = [u8];

            fn from_le_bytes(bytes: &[u8]) -> Self {
                Self::$from_le(bytes)
            }

            fn from_be_bytes(bytes: &[u8]) -> Self {
                Self::$from_be(bytes)
            }
        }

        impl ToBytes for $number {
            type Bytes = Vec<u8>;

            fn to_le_bytes(&self) -> Vec<u8> {
                self.$to_le()
            }

            fn to_be_bytes(&self) -> Vec<u8> {
                self.$to_be()
            }
        }
    };
}
byte_traits!(BigUint: from_bytes_le, from_bytes_be, to_bytes_le, to_bytes_be);
byte_traits!(BigInt: from_signed_bytes_le, from_signed_bytes_be, to_signed_bytes_le, to_signed_bytes_be);
