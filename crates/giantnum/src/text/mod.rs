//! Numbers as text: the formats, and the standard formatting traits.

mod brief;
mod decode;
mod formula;
mod powers;
mod standard;
pub(crate) mod tex;
mod tree;

use std::f64::consts::LOG10_2;
use std::fmt;
use std::str::FromStr;

use giantnum_core::internal::Style;
use giantnum_core::{Budget, Limit, Sign};

pub use decode::decode_text;
use powers::Root;
pub(crate) use powers::{Phrase, phrase};

use crate::nat::Clipped;
use crate::{Error, ErrorKind, Int, Nat, PowerSum, Result, Step, Value};

/// A way to write a number. The calculator and `FromStr` read each back, but for `Brief` and `Size`.
#[doc = example!("let x = Nat::from(42u8);" r#"assert_eq!(x.to_text(Format::Tree), "W (V T []) [T,T,T]");"#
    r#"assert_eq!(x.to_text("hex".parse()?), "0x2a");"#)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// Decimal, unless that has over 1,000 digits and [`Format::Formula`] is four times shorter, or
    /// the digits would pass a limit.
    #[default]
    Auto,
    /// Decimal.
    Dec,
    /// Hexadecimal after `0x`.
    Hex,
    /// Binary after `0b`.
    Bin,
    /// Signed powers of two on one line, such as `2^43112609 - 1`; a dense stretch is a
    /// coefficient. A [`PowerSum`] has powers of any base. Shared or deep parts are bound to names first, so the length follows the DAG.
    Formula,
    /// The paper's syntax, such as `W (V T []) [T,T,T]`. Its length follows the unshared tree.
    Tree,
    /// For a person to read: a short value in full, a structured one as a formula with its size in a comment, and a long dense one
    /// as its first and last digits with their count. What it has cut short does not read back.
    Brief,
    /// The size alone, as `4.281247e369693099`, `10^10^10^295.9778` or `10^^10^^8.102379`. It has seven digits,
    /// cut off and not rounded, or fewer where no more can be proved. It does not read back.
    Size,
}

const NAMES: [(Format, &str); 8] = [
    (Format::Auto, "auto"),
    (Format::Dec, "dec"),
    (Format::Hex, "hex"),
    (Format::Bin, "bin"),
    (Format::Formula, "formula"),
    (Format::Tree, "tree"),
    (Format::Brief, "brief"),
    (Format::Size, "size"),
];

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(NAMES.iter().find(|(format, _)| format == self).map_or("", |(_, name)| name))
    }
}

impl FromStr for Format {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let found = NAMES.iter().find(|(_, name)| name.eq_ignore_ascii_case(text));
        found.map(|(format, _)| *format).ok_or_else(|| {
            let names = NAMES.map(|(_, name)| name).join(", ");
            Error::new(
                ErrorKind::Syntax,
                format!("{text:?} is not a format; the formats are {names}"),
            )
        })
    }
}

/// A formula takes the place of digits if it is this many times shorter.
const FORMULA_GAIN: u64 = 4;
/// 10^1000 has this many bits.
const THOUSAND_DIGITS: u64 = 3322;
/// The steps of adding a piece of text, beyond copying it.
const PUSH_STEPS: u64 = 10;

/// Text that grows under the limits.
struct Output {
    text: String,
    budget: Budget,
}

impl Output {
    fn new() -> Self {
        Self { text: String::new(), budget: Budget::start() }
    }

    /// Fails if `bytes` more would not fit.
    fn expect(&self, bytes: u64) -> Result<()> {
        let total = bytes.saturating_add(self.text.len() as u64);
        self.budget.check(Limit::Output, total)?;
        self.budget.check(Limit::Memory, total)
    }

    fn push(&mut self, text: &str) -> Result<()> {
        self.budget.spend(PUSH_STEPS + text.len() as u64 / 8)?;
        self.expect(text.len() as u64).map_err(|error| error.within("the text is too long"))?;
        self.text.push_str(text);
        Ok(())
    }
}

/// What stands before a term of a sum.
fn joint(is_first: bool, sign: Sign) -> &'static str {
    match (is_first, sign) {
        (true, Sign::Plus) => "",
        (true, Sign::Minus) => "-",
        (false, Sign::Plus) => " + ",
        (false, Sign::Minus) => " - ",
    }
}

/// What surrounds the numbers of one value.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Frame {
    Bare,
    List,
}

fn render(numbers: impl Iterator<Item = Int>, frame: Frame, format: Format) -> Result<String> {
    let mut definitions = formula::Formulas::default();
    let mut out = Output::new();
    // The places in the text where a formula goes, once all are known and their parts are named.
    let mut gaps = Vec::new();
    if frame == Frame::List {
        out.push("[")?;
    }
    for (index, number) in numbers.enumerate() {
        if index > 0 {
            out.push(", ")?;
        }
        let magnitude = number.magnitude();
        let (prefix, radix) = match format {
            Format::Dec => ("", 10),
            Format::Hex => ("0x", 16),
            Format::Bin => ("0b", 2),
            Format::Auto
                if has_at_most_1000_digits(magnitude)?
                    || reads_best_in_decimal(&out, magnitude)? =>
            {
                ("", 10)
            }
            Format::Auto | Format::Formula => {
                definitions.add(&mut out.budget, magnitude)?;
                gaps.push((out.text.len(), number));
                continue;
            }
            Format::Brief => {
                out.push(&brief::number(&number.into())?)?;
                continue;
            }
            Format::Size => {
                out.push(&PowerSum::from(number).expr().size()?)?;
                continue;
            }
            Format::Tree => {
                tree::write(&mut out, &number)?;
                continue;
            }
        };
        out.push(if number.is_negative() { "-" } else { "" })?;
        out.push(prefix)?;
        out.push(&magnitude.0.to_radix(radix)?)?;
    }
    if frame == Frame::List {
        out.push("]")?;
    }
    if gaps.is_empty() {
        return Ok(out.text);
    }
    let around = std::mem::take(&mut out.text);
    definitions.write_bindings(&mut out)?;
    let mut written = 0;
    for (at, number) in gaps {
        out.push(&around[std::mem::replace(&mut written, at)..at])?;
        let text = definitions.text(&mut out, &number)?;
        out.push(&text)?;
    }
    out.push(&around[written..])?;
    Ok(out.text)
}

/// Tells whether the digits fit the limits, and a formula would not be several times shorter.
fn reads_best_in_decimal(out: &Output, number: &Nat) -> Result<bool> {
    let Some(bits) = number.try_bits()?.word() else { return Ok(false) };
    let digits = (bits as f64 * LOG10_2) as u64 + 2;
    // A conversion needs a few times the room of its result.
    let fits = out.expect(digits).is_ok()
        && out.budget.check(Limit::Memory, digits.saturating_mul(3)).is_ok();
    Ok(fits && formula::length(number)?.saturating_mul(FORMULA_GAIN) > digits)
}

/// The text that programs have always been given: decimal up to 1,000 digits, and then a formula.
#[cfg(feature = "serde")]
pub(crate) fn for_programs(number: &PowerSum) -> Result<String> {
    let is_short =
        number.as_int().map(|number| has_at_most_1000_digits(number.magnitude())).transpose()?;
    number.try_to_text(if is_short == Some(true) { Format::Dec } else { Format::Formula })
}

fn has_at_most_1000_digits(number: &Nat) -> Result<bool> {
    Ok(match number.try_bits()?.word() {
        Some(..THOUSAND_DIGITS) => true,
        Some(THOUSAND_DIGITS) => *number < Nat::from(10u8).try_pow(&1000u16.into())?,
        _ => false,
    })
}

impl Nat {
    twins! {
        /// Returns the number in a format.
        ///
        /// A formula costs the DAG, a tree its length, and digits a dense conversion.
        fails "at a limit, before the work starts if digits or a tree would be too long";
        example r#"assert_eq!(Nat::tower(6).pred().to_text(Format::Formula), "2^(2^65536) - 1");"#
            "assert!(Nat::tower(6).try_to_text(Format::Dec).is_err());";
        fn to_text / try_to_text(&self, format: Format) -> String {
            Int::from(self).try_to_text(format)
        }

        /// Returns the digits in a radix, in lower case and with no prefix. Costs a dense conversion.
        fails "unless the radix is from 2 to 36, and at a limit";
        example r#"assert_eq!(Nat::from(35u8).to_str_radix(36), "z");"#;
        fn to_str_radix / try_to_str_radix(&self, radix: u32) -> String {
            self.0.to_radix(radix)
        }
    }
}

impl Int {
    twins! {
        /// Returns the number in a format, at the cost of [`Nat::to_text`].
        fails "at a limit";
        example r#"assert_eq!(Int::from(-255).to_text(Format::Hex), "-0xff");"#;
        fn to_text / try_to_text(&self, format: Format) -> String {
            render(std::iter::once(self.clone()), Frame::Bare, format)
        }
    }
}

impl PowerSum {
    twins! {
        /// Returns the number in a format.
        ///
        /// `Formula`, and `Auto` and `Brief` for a long number, write powers as they are, at the cost of the
        /// DAG. The others make the number an [`Int`] first.
        fails "at a limit";
        example r#"let x: PowerSum = "2 * 10^5000".parse()?;"# r#"assert_eq!(x.to_text(Format::Auto), "2*10^5000");"#
            "assert_eq!(x.to_text(Format::Dec).len(), 5001);";
        fn to_text / try_to_text(&self, format: Format) -> String {
            let is_short = || Ok::<_, Error>(self.within_bits(THOUSAND_DIGITS - 1)?.is_some());
            let is_symbolic = match format {
                Format::Brief => return brief::number(self),
                Format::Size => return self.expr().size(),
                _ if self.as_int().is_some() => false,
                // A sign that is undecided is no reason not to print.
                Format::Auto => !is_short().unwrap_or(false),
                _ => format == Format::Formula,
            };
            if !is_symbolic {
                let too_long = |error: Error| error.within(format_args!("the {format} format needs the bits"));
                return Int::try_from(self).map_err(too_long)?.try_to_text(format);
            }
            let mut out = Output::new();
            powers::write(&mut out, Root::Number(&self.expr()), Style::Spelt, |_| Ok(None))?;
            Ok(out.text)
        }
    }
}

impl Value {
    twins! {
        /// Returns the value as the calculator prints it, at the cost of [`Nat::to_text`] for each
        /// number.
        fails "at a limit";
        example r#"assert_eq!(Value::from(true).to_text(Format::Hex), "true");"#;
        fn to_text / try_to_text(&self, format: Format) -> String {
            match self {
                Self::Int(number) => number.try_to_text(format),
                Self::PowerSum(number) => number.try_to_text(format),
                Self::Step(step) => step_text(step),
                Self::Bool(truth) => Ok(truth.to_string()),
                Self::List(list) if format == Format::Brief => brief::list(list),
                Self::List(list) => {
                    expect_list(list, format).map_err(|error| error.within("the list is too long to print"))?;
                    render(list.iter(), Frame::List, format)
                }
            }
        }
    }
}

/// A step has one text in every format.
fn step_text(step: &Step) -> Result<String> {
    let mut out = Output::new();
    powers::write(&mut out, Root::Step(&step.0), Style::Spelt, |_| Ok(None))?;
    Ok(out.text)
}

/// Writes it as the calculator reads it, such as `x -> 2^x - 1`.
impl fmt::Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&crate::support::undisturbed(|| step_text(self)))
    }
}

impl fmt::Debug for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// Refuses a list that is seen to be too long, from the ends of its ranges.
fn expect_list(list: &crate::List, format: Format) -> Result<()> {
    let (budget, mut bytes, mut formulas) = (Budget::start(), Clipped::from(0), Clipped::from(0));
    for range in list.ranges() {
        let count = range.end().try_sub(range.start())?.magnitude().clipped().plus(1);
        // All but a tenth of the elements are above a fortieth of the larger end.
        let larger = range.start().magnitude().max(range.end().magnitude());
        let bits = larger.try_shr(&7u8.into())?.try_bits()?.clipped();
        let each = match format {
            Format::Auto if bits < THOUSAND_DIGITS => bits.over(4),
            Format::Dec | Format::Hex | Format::Bin => bits.over(5),
            Format::Auto | Format::Formula => {
                formulas = formulas.plus(count);
                1.into()
            }
            Format::Tree | Format::Brief | Format::Size => 1.into(),
        };
        bytes = bytes.plus(count.times(each.plus(2)));
    }
    bytes.check(&budget, Limit::Output)?;
    bytes.check(&budget, Limit::Memory)?;
    // Many ranges may be the same few numbers.
    let distinct = formulas.over(list.ranges().len().max(1) as u64);
    distinct.times(formula::DEFINITION_BYTES).check(&budget, Limit::Memory)
}
