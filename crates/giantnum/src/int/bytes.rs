//! A number as bytes in two's complement.

use num_bigint::BigInt;

use crate::Int;

impl Int {
    /// Reads two's complement, the lowest byte first. No bytes are zero. Costs their length.
    #[doc = example!("assert_eq!(Int::from_signed_bytes_le(&[0, 0xff]), Int::from(-256));")]
    pub fn from_signed_bytes_le(bytes: &[u8]) -> Self {
        BigInt::from_signed_bytes_le(bytes).into()
    }

    /// Reads two's complement, the highest byte first. No bytes are zero. Costs their length.
    #[doc = example!("assert_eq!(Int::from_signed_bytes_be(&[0, 0xff]), Int::from(255));")]
    pub fn from_signed_bytes_be(bytes: &[u8]) -> Self {
        BigInt::from_signed_bytes_be(bytes).into()
    }

    twins! {
        /// Returns the shortest two's complement, the lowest byte first; zero has one byte.
        ///
        /// Costs its length.
        fails "at the memory limit";
        example "assert_eq!(Int::from(128).to_signed_bytes_le(), [0x80, 0]);";
        fn to_signed_bytes_le / try_to_signed_bytes_le(&self) -> Vec<u8> {
            Ok(BigInt::try_from(self)?.to_signed_bytes_le())
        }

        /// Returns the shortest two's complement, the highest byte first; zero has one byte.
        ///
        /// Costs its length.
        fails "at the memory limit";
        example "assert_eq!(Int::from(-129).to_signed_bytes_be(), [0xff, 0x7f]);";
        fn to_signed_bytes_be / try_to_signed_bytes_be(&self) -> Vec<u8> {
            Ok(BigInt::try_from(self)?.to_signed_bytes_be())
        }
    }
}
