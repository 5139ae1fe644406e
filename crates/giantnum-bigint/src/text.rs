//! Numerals in and out. Nothing here evaluates an expression.

use std::fmt;
use std::str::FromStr;

use giantnum::{ErrorKind, Int, Nat};
use num_traits::Num;

use crate::{BigInt, BigUint, ParseBigIntError};

macro_rules! text {
    ($number:ident($inner:ident), |$this:ident| $parts:expr) => {
        impl $number {
            /// Reads ASCII text as `Num::from_str_radix` does, or gives `None`.
            ///
            /// # Panics
            ///
            /// Panics unless the radix is from 2 to 36, and at a limit.
            #[track_caller]
            pub fn parse_bytes(text: &[u8], radix: u32) -> Option<Self> {
                Self::from_str_radix(str::from_utf8(text).ok()?, radix).ok()
            }

            /// Returns the numeral in a radix, in lower case and with no prefix.
            ///
            /// # Panics
            ///
            /// Panics unless the radix is from 2 to 36, and at a limit if the numeral is too long.
            #[track_caller]
            pub fn to_str_radix(&self, radix: u32) -> String {
                self.0.to_str_radix(radix)
            }

            /// Whether the number is zero or more, and its magnitude.
            fn signed_magnitude(&self) -> (bool, &Nat) {
                let $this = &self.0;
                $parts
            }
        }

        impl Num for $number {
            type FromStrRadixErr = ParseBigIntError;

            /// Reads a sign, if there is one, and digits, among which `_` may follow the first.
            ///
            /// Panics unless the radix is from 2 to 36, and at a limit.
            #[track_caller]
            fn from_str_radix(text: &str, radix: u32) -> Result<Self, ParseBigIntError> {
                match $inner::from_str_radix(text, radix) {
                    Ok(number) => Ok(Self(number)),
                    // Only num-bigint can make its error, and it finds the fault before any arithmetic.
                    Err(error) if error.kind() == ErrorKind::Syntax => {
                        num_bigint::$number::from_str_radix(text, radix).map(|flat| Self(flat.into()))
                    }
                    Err(error) => panic!("{error}"),
                }
            }
        }

        /// Reads a decimal numeral, as `Num::from_str_radix` does.
        impl FromStr for $number {
            type Err = ParseBigIntError;

            #[track_caller]
            fn from_str(text: &str) -> Result<Self, ParseBigIntError> {
                Self::from_str_radix(text, 10)
            }
        }

        /// Writes decimal, or a formula if a limit forbids that.
        impl fmt::Debug for $number {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                let (is_nonnegative, magnitude) = self.signed_magnitude();
                match magnitude.try_to_str_radix(10) {
                    Ok(digits) => f.pad_integral(is_nonnegative, "", &digits),
                    Err(_) => fmt::Display::fmt(&self.0, f),
                }
            }
        }

        text!(@format $number, Display, 10, "");
        text!(@format $number, Binary, 2, "0b");
        text!(@format $number, Octal, 8, "0o");
        text!(@format $number, LowerHex, 16, "0x");
        text!(@format $number, UpperHex, 16, "0x", to_ascii_uppercase);
    };
    (@format $number:ident, $format:ident, $radix:literal, $prefix:literal $(, $case:ident)?) => {
        /// Writes every digit, and panics at a limit if they are too many.
        impl fmt::$format for $number {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                let (is_nonnegative, magnitude) = self.signed_magnitude();
                f.pad_integral(is_nonnegative, $prefix, &magnitude.to_str_radix($radix)$(.$case())?)
            }
        }
    };
}
text!(BigUint(Nat), |number| (true, number));
text!(BigInt(Int), |number| (!number.is_negative(), number.magnitude()));
