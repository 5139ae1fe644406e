//! A number as its digits in base 256.

use num_bigint::BigUint;

use crate::Nat;

impl Nat {
    /// Reads bytes, the lowest first. No bytes are zero. Costs their length.
    #[doc = example!("assert_eq!(Nat::from_bytes_le(&[1, 2]), Nat::from(0x201u16));")]
    pub fn from_bytes_le(bytes: &[u8]) -> Self {
        BigUint::from_bytes_le(bytes).into()
    }

    /// Reads bytes, the highest first. No bytes are zero. Costs their length.
    #[doc = example!("assert_eq!(Nat::from_bytes_be(&[1, 2]), Nat::from(0x102u16));")]
    pub fn from_bytes_be(bytes: &[u8]) -> Self {
        BigUint::from_bytes_be(bytes).into()
    }

    twins! {
        /// Returns the fewest bytes that hold the number, the lowest first; zero has one.
        ///
        /// Costs their length.
        fails "at the memory limit";
        example "assert_eq!(Nat::from(0x102u16).to_bytes_le(), [2, 1]);";
        fn to_bytes_le / try_to_bytes_le(&self) -> Vec<u8> {
            Ok(self.0.to_biguint()?.to_bytes_le())
        }

        /// Returns the fewest bytes that hold the number, the highest first; zero has one.
        ///
        /// Costs their length.
        fails "at the memory limit";
        example "assert_eq!(Nat::from(0x102u16).to_bytes_be(), [1, 2]);";
        fn to_bytes_be / try_to_bytes_be(&self) -> Vec<u8> {
            Ok(self.0.to_biguint()?.to_bytes_be())
        }
    }
}
