//! Serde support in num-bigint's form, so that either crate reads what the other wrote.

use serde::{Deserialize, Deserializer, Serialize, Serializer, ser};

use crate::{BigInt, BigUint};

macro_rules! through_flat_bits {
    ($($number:ident)*) => {$(
        /// Writes every digit, and fails if the number is too long to write out within the memory limit.
        impl Serialize for $number {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                num_bigint::$number::try_from(&self.0).map_err(ser::Error::custom)?.serialize(serializer)
            }
        }

        /// Reads digits, and evaluates nothing.
        impl<'de> Deserialize<'de> for $number {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                num_bigint::$number::deserialize(deserializer).map(|flat| Self(flat.into()))
            }
        }
    )*};
}
through_flat_bits!(BigUint BigInt);
