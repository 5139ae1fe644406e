//! Serde support. A readable format gets text; a compact one, bytes.

use std::fmt;

use num_bigint::BigInt;
use serde::de::{self, Deserialize, Deserializer, SeqAccess, Visitor};
use serde::ser::{self, Serialize, Serializer};

use crate::text::for_programs;
use crate::{Bindings, Format, Int, Nat, PowerSum, Value, file};

/// Up to this many bytes are a number in two's complement. Every file is longer.
const BARE_BYTES: usize = 21;
/// More bytes than that are a file, unless this byte comes first and two's complement follows.
const FLAT_MARK: u8 = 0;

fn framed(value: Value) -> crate::Result<Vec<u8>> {
    file::to_bytes(&Bindings::from([(String::new(), value)]))
}

fn to_compact(number: &Int) -> crate::Result<Vec<u8>> {
    let flat_bytes = number.magnitude().try_bits()?.clipped().over(8);
    if flat_bytes > BARE_BYTES as u64 {
        let framed = framed(number.clone().into())?;
        if flat_bytes.plus(2) > framed.len() as u64 {
            return Ok(framed);
        }
    }
    let mut bytes = BigInt::try_from(number)?.to_signed_bytes_le();
    if bytes.len() > BARE_BYTES {
        bytes.insert(0, FLAT_MARK);
    }
    Ok(bytes)
}

fn from_compact(bytes: &[u8]) -> crate::Result<Option<Value>> {
    let flat = match bytes {
        [] => return Ok(None),
        _ if bytes.len() <= BARE_BYTES => bytes,
        [FLAT_MARK, flat @ ..] => flat,
        _ => {
            let mut bindings = file::from_bytes(bytes)?;
            return Ok(bindings.remove("").filter(|_| bindings.is_empty()));
        }
    };
    Ok(Some(Int::from(BigInt::from_signed_bytes_le(flat)).into()))
}

/// In a readable format, a string: decimal up to 1,000 digits, then [`Format::Formula`]. In a compact
/// one, bytes: two's complement, or for a structured number a [file](mod@crate::file) with one
/// unnamed value. Both have a size that follows the DAG.
impl Serialize for Int {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if serializer.is_human_readable() {
            return serializer
                .serialize_str(&for_programs(&self.into()).map_err(ser::Error::custom)?);
        }
        serializer.serialize_bytes(&to_compact(self).map_err(ser::Error::custom)?)
    }
}

/// The same as for [`Int`].
impl Serialize for Nat {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Int::from(self).serialize(serializer)
    }
}

/// The same as for [`Int`] if the number is kept as one. Else a formula, or the bytes of a file.
impl Serialize for PowerSum {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.as_int() {
            Some(number) => number.serialize(serializer),
            None if serializer.is_human_readable() => serializer
                .serialize_str(&self.try_to_text(Format::Formula).map_err(ser::Error::custom)?),
            None => serializer
                .serialize_bytes(&framed(self.clone().into()).map_err(ser::Error::custom)?),
        }
    }
}

struct NumberVisitor {
    is_readable: bool,
}

impl<'de> Visitor<'de> for NumberVisitor {
    type Value = PowerSum;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an integer, or a string or bytes that hold one")
    }

    fn visit_i64<E>(self, value: i64) -> Result<PowerSum, E> {
        Ok(value.into())
    }

    fn visit_u64<E>(self, value: u64) -> Result<PowerSum, E> {
        Ok(value.into())
    }

    fn visit_i128<E>(self, value: i128) -> Result<PowerSum, E> {
        Ok(value.into())
    }

    fn visit_u128<E>(self, value: u128) -> Result<PowerSum, E> {
        Ok(value.into())
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<PowerSum, E> {
        text.parse().map_err(E::custom)
    }

    fn visit_bytes<E: de::Error>(self, bytes: &[u8]) -> Result<PowerSum, E> {
        let number = from_compact(bytes).map_err(E::custom)?.and_then(|value| value.to_power_sum());
        number.ok_or_else(|| E::custom("the bytes do not hold one unnamed number"))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut sequence: A) -> Result<PowerSum, A::Error> {
        let bytes: Vec<u8> =
            std::iter::from_fn(|| sequence.next_element().transpose()).collect::<Result<_, _>>()?;
        // A list of small numbers in JSON must not pass for the bytes of one number.
        if self.is_readable && (bytes.len() <= BARE_BYTES || bytes[0] == FLAT_MARK) {
            return Err(de::Error::invalid_type(de::Unexpected::Seq, &self));
        }
        self.visit_bytes(&bytes)
    }
}

/// Reads what `Serialize` writes, and plain integers.
///
/// **A string is evaluated,** as `FromStr` does it: `"2024-01-15"` is 2008. That runs under the thread's
/// [`Limits`](crate::Limits), so tighten those for input that is not trusted. To accept only digits,
/// deserialize a `String` and give it to [`Int::from_str_radix`].
impl<'de> Deserialize<'de> for PowerSum {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let is_readable = deserializer.is_human_readable();
        if is_readable {
            deserializer.deserialize_any(NumberVisitor { is_readable })
        } else {
            deserializer.deserialize_byte_buf(NumberVisitor { is_readable })
        }
    }
}

/// Reads what [`PowerSum`] does, and fails if the number has no small form in base 2.
///
/// **A string is evaluated.** To accept only digits, give a `String` to [`Int::from_str_radix`].
impl<'de> Deserialize<'de> for Int {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        PowerSum::deserialize(deserializer)?.try_into().map_err(de::Error::custom)
    }
}

/// Reads what [`Int`] does, and fails on a negative value.
///
/// **A string is evaluated.** To accept only digits, give a `String` to [`Nat::from_str_radix`].
impl<'de> Deserialize<'de> for Nat {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Int::deserialize(deserializer)?.try_into().map_err(de::Error::custom)
    }
}
