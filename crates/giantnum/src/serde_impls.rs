//! Serde support. A readable format gets the `auto` text; a compact one, the bytes of a file.

use std::fmt;

use serde::de::{self, Deserialize, Deserializer, SeqAccess, Visitor};
use serde::ser::{self, Serialize, Serializer};

use crate::{Bindings, Format, Int, Nat, Value, file};

/// In a readable format, a string in [`Format::Auto`]. In a compact one, the bytes of a
/// [file](mod@crate::file) with one unnamed value. Both have a size that follows the DAG.
impl Serialize for Int {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if serializer.is_human_readable() {
            return serializer
                .serialize_str(&self.try_to_text(Format::Auto).map_err(ser::Error::custom)?);
        }
        let alone = Bindings::from([(String::new(), self.clone().into())]);
        serializer.serialize_bytes(&file::to_bytes(&alone).map_err(ser::Error::custom)?)
    }
}

/// The same as for [`Int`].
impl Serialize for Nat {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Int::from(self).serialize(serializer)
    }
}

struct IntVisitor;

impl<'de> Visitor<'de> for IntVisitor {
    type Value = Int;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an integer, or a string or bytes that hold one")
    }

    fn visit_i64<E>(self, value: i64) -> Result<Int, E> {
        Ok(value.into())
    }

    fn visit_u64<E>(self, value: u64) -> Result<Int, E> {
        Ok(value.into())
    }

    fn visit_i128<E>(self, value: i128) -> Result<Int, E> {
        Ok(value.into())
    }

    fn visit_u128<E>(self, value: u128) -> Result<Int, E> {
        Ok(value.into())
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Int, E> {
        text.parse().map_err(E::custom)
    }

    fn visit_bytes<E: de::Error>(self, bytes: &[u8]) -> Result<Int, E> {
        let mut bindings = file::from_bytes(bytes).map_err(E::custom)?;
        match bindings.remove("") {
            Some(Value::Int(number)) if bindings.is_empty() => Ok(number),
            _ => Err(E::custom("the bytes do not hold one unnamed number")),
        }
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut sequence: A) -> Result<Int, A::Error> {
        let bytes: Result<Vec<u8>, _> =
            std::iter::from_fn(|| sequence.next_element().transpose()).collect();
        self.visit_bytes(&bytes?)
    }
}

/// Reads what `Serialize` writes, and plain integers. A string is evaluated as `FromStr` does it,
/// under the thread's [`Limits`](crate::Limits), so tighten those for input that is not trusted.
impl<'de> Deserialize<'de> for Int {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        if deserializer.is_human_readable() {
            deserializer.deserialize_any(IntVisitor)
        } else {
            deserializer.deserialize_byte_buf(IntVisitor)
        }
    }
}

/// Reads what [`Int`] does, and fails on a negative value.
impl<'de> Deserialize<'de> for Nat {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Int::deserialize(deserializer)?.try_into().map_err(de::Error::custom)
    }
}
