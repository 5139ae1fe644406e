//! The formatting traits and `FromStr`. None of them writes out a giant.

use std::fmt;
use std::str::FromStr;

use giantnum_core::Id;

use crate::calc::Calculator;
use crate::{Error, ErrorKind, Format, Int, Nat, Result, Value, unlimited};

/// `Display` writes decimal up to this length, and the other radices up to the second.
const DECIMAL_BITS: u64 = 1 << 20;
const RADIX_BITS: u64 = 1 << 28;

#[derive(Clone, Copy)]
enum Case {
    Lower,
    Upper,
}

fn write(
    f: &mut fmt::Formatter<'_>,
    number: &Int,
    radix: u32,
    prefix: &str,
    case: Case,
) -> fmt::Result {
    let magnitude = number.magnitude();
    let most = if radix == 10 { DECIMAL_BITS } else { RADIX_BITS };
    if unlimited(|| magnitude.try_bits()).saturated() > most {
        let formula = unlimited(|| number.try_to_text(Format::Formula));
        // A precision would cut a string short, and zeros before it would change its value.
        return if f.precision().is_some() { f.write_str(&formula) } else { f.pad(&formula) };
    }
    let mut digits = unlimited(|| magnitude.0.to_radix(radix));
    if let Case::Upper = case {
        digits.make_ascii_uppercase();
    }
    f.pad_integral(!number.is_negative(), prefix, &digits)
}

macro_rules! formats {
    ($($doc:literal $format:ident $radix:literal $prefix:literal $case:ident,)*) => {$(
        #[doc = $doc]
        impl fmt::$format for Int {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write(f, self, $radix, $prefix, Case::$case)
            }
        }

        #[doc = $doc]
        impl fmt::$format for Nat {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::$format::fmt(&Int::from(self), f)
            }
        }
    )*};
}

formats! {
    "Writes decimal up to 2^20 bits, and [`Format::Formula`] above that." Display 10 "" Lower,
    "Writes what `Display` does." Debug 10 "" Lower,
    "Writes digits up to 2^28 bits, and [`Format::Formula`] above that." LowerHex 16 "0x" Lower,
    "Writes digits up to 2^28 bits, and [`Format::Formula`] above that." UpperHex 16 "0x" Upper,
    "Writes digits up to 2^28 bits, and [`Format::Formula`] above that." Octal 8 "0o" Lower,
    "Writes digits up to 2^28 bits, and [`Format::Formula`] above that." Binary 2 "0b" Lower,
}

/// A list that is too long for the default output limit is written with its ranges, as `[1..1000]`.
impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self::List(list) = self else {
            return f.write_str(&unlimited(|| self.try_to_text(Format::Auto)));
        };
        if let Ok(text) = crate::Limits::default().scope(|| self.try_to_text(Format::Auto)) {
            return f.write_str(&text);
        }
        for (index, range) in list.ranges().enumerate() {
            write!(f, "{}{}..{}", if index == 0 { "[" } else { ", " }, range.start(), range.end())?;
        }
        f.write_str("]")
    }
}

/// Reads any bindings and then one expression of the [calculator](crate::calc), under the limits.
///
/// That includes all that `Display` and [`Int::to_text`] write.
impl FromStr for Int {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        if !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit()) {
            return Ok(Nat(Id::from_radix(text, 10)?).into());
        }
        let syntax = |message: &str| Error::new(ErrorKind::Syntax, message);
        let mut calculator = Calculator::new();
        let mut answers = calculator.run(text);
        let answer = answers
            .next()
            .ok_or_else(|| syntax("there is no number").with_span(text.len()..text.len()))??;
        if let Some(second) = answers.next() {
            return Err(syntax("there is more than one expression").with_span(second?.span));
        }
        match answer.value {
            Value::Int(number) => Ok(number),
            other => {
                Err(syntax(&format!("this is {}, not a number", other.kind()))
                    .with_span(answer.span))
            }
        }
    }
}

/// Reads what [`Int`] does, and fails on a negative value.
impl FromStr for Nat {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        text.parse::<Int>()?.try_into()
    }
}
