//! The formatting traits. None of them writes out a giant.

use std::fmt;

use super::{Output, reads_best_in_decimal};
use crate::support::{undisturbed, unlimited};
use crate::{Format, Int, Limits, Nat, PowerSum, Value};

/// `Display` always writes decimal up to this length, and the other radices up to the second.
const DECIMAL_BITS: u64 = 1 << 20;
const RADIX_BITS: u64 = 1 << 28;

#[derive(Clone, Copy)]
enum Case {
    Lower,
    Upper,
}

/// Gives a formula the sign, the width and the alignment that are asked for.
fn pad_formula(f: &mut fmt::Formatter<'_>, mut formula: String) -> fmt::Result {
    // The value follows the last binding.
    let start = formula.rfind("; ").map_or(0, |at| at + 2);
    if f.sign_plus() && !formula[start..].starts_with('-') {
        formula.insert(start, '+');
    }
    // `pad` would cut the text short at a precision, and `pad_integral` put zeros before it.
    let spare = f.width().unwrap_or(0).saturating_sub(formula.len());
    let before = match f.align() {
        Some(fmt::Alignment::Right) => spare,
        Some(fmt::Alignment::Center) => spare / 2,
        Some(fmt::Alignment::Left) | None => 0,
    };
    let fill = f.fill().to_string();
    write!(f, "{}{formula}{}", fill.repeat(before), fill.repeat(spare - before))
}

fn write(
    f: &mut fmt::Formatter<'_>,
    number: &Int,
    radix: u32,
    prefix: &str,
    case: Case,
) -> fmt::Result {
    let magnitude = number.magnitude();
    let bits = unlimited(|| magnitude.try_bits()).clipped();
    let is_decimal =
        || Limits::default().scope(|| reads_best_in_decimal(&Output::new(), magnitude)) == Ok(true);
    let is_formula =
        if radix == 10 { bits > DECIMAL_BITS && !is_decimal() } else { bits > RADIX_BITS };
    if is_formula {
        return pad_formula(f, unlimited(|| number.try_to_text(Format::Formula)));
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
    "Writes decimal up to 2^20 bits, and above that what [`Format::Auto`] does under the default limits." Display 10 "" Lower,
    "Writes what `Display` does." Debug 10 "" Lower,
    "Writes digits up to 2^28 bits, and [`Format::Formula`] above that." LowerHex 16 "0x" Lower,
    "Writes digits up to 2^28 bits, and [`Format::Formula`] above that." UpperHex 16 "0x" Upper,
    "Writes digits up to 2^28 bits, and [`Format::Formula`] above that." Octal 8 "0o" Lower,
    "Writes digits up to 2^28 bits, and [`Format::Formula`] above that." Binary 2 "0b" Lower,
}

/// Writes what [`Int`] does if the number is kept as one, and else [`Format::Auto`].
impl fmt::Display for PowerSum {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.as_int() {
            Some(number) => number.fmt(f),
            None => pad_formula(f, undisturbed(|| self.try_to_text(Format::Auto))),
        }
    }
}

/// Writes what `Display` does.
impl fmt::Debug for PowerSum {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// A list that is too long for the default output limit is written with its ranges, as `[1..1000]`.
impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let list = match self {
            Self::Int(number) => {
                let text = Limits::default().scope(|| number.try_to_text(Format::Auto));
                return pad_formula(
                    f,
                    text.unwrap_or_else(|_| unlimited(|| number.try_to_text(Format::Formula))),
                );
            }
            Self::PowerSum(number) => return number.fmt(f),
            Self::Step(step) => return step.fmt(f),
            Self::Bool(truth) => return write!(f, "{truth}"),
            Self::List(list) => list,
        };
        if let Ok(text) = Limits::default().scope(|| self.try_to_text(Format::Auto)) {
            return f.write_str(&text);
        }
        for (index, range) in list.ranges().enumerate() {
            write!(f, "{}{}..{}", if index == 0 { "[" } else { ", " }, range.start(), range.end())?;
        }
        f.write_str("]")
    }
}
