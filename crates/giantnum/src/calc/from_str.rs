//! `FromStr` for the number types, by the calculator.

use std::str::FromStr;

use giantnum_core::Id;

use super::run::Run;
use super::{Answer, Calculator, Span, syntax};
use crate::{Error, Int, Nat, PowerSum, Result, Step, Value};

/// Reads any bindings and then one expression of the [calculator](crate::calc), under the limits.
///
/// That includes all that `Display` and [`PowerSum::to_text`] write.
///
/// **The text is evaluated:** `"2024-01-15"` is 2008, and a short text can ask for minutes of work.
/// To accept only digits, use [`Int::from_str_radix`] and convert the result.
impl FromStr for PowerSum {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Ok(read(text)?.0)
    }
}

fn lone_answer(text: &str) -> Result<Answer> {
    let mut calculator = Calculator::new();
    let mut run = Run::new(text, calculator.rounds());
    let answer = run.next_answer(&mut calculator, &mut |_| {})?;
    let answer = answer.ok_or_else(|| syntax("there is no number", text.len()..text.len()))?;
    match run.next_answer(&mut calculator, &mut |_| {})? {
        Some(second) => Err(syntax("there is more than one expression", second.span)),
        None => Ok(answer),
    }
}

/// The one number in the text, and its place.
fn read(text: &str) -> Result<(PowerSum, Span)> {
    if !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit()) {
        return Ok((Nat(Id::from_radix(text, 10)?).into(), 0..text.len()));
    }
    let Answer { value, span } = lone_answer(text)?;
    match value.to_power_sum() {
        Some(number) => Ok((number, span)),
        None => Err(syntax(format!("this is {}, not a number", value.kind()), span)),
    }
}

/// Reads what [`PowerSum`] does, and fails at a limit if the number has no small form in base 2.
///
/// **The text is evaluated,** so this does not check that it is a numeral. [`Int::from_str_radix`] does.
#[doc = example!(r#"assert_eq!("2024-01-15".parse::<Int>()?, Int::from(2008));"#
    r#"assert!(Int::from_str_radix("2024-01-15", 10).is_err());"#)]
impl FromStr for Int {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let (number, span) = read(text)?;
        Self::try_from(number).map_err(|error| error.with_span(span))
    }
}

/// Reads what [`Int`] does, and fails on a negative value.
///
/// **The text is evaluated,** so this does not check that it is a numeral. [`Nat::from_str_radix`] does.
impl FromStr for Nat {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        text.parse::<Int>()?.try_into()
    }
}

/// Reads any bindings and then one step of the [calculator](crate::calc), such as `x -> 2^x - 1`.
#[doc = example!(r#"assert_eq!("y -> 3*y + 1".parse::<Step>()?, 3 * Step::x() + 1);"#)]
impl FromStr for Step {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match lone_answer(text)? {
            Answer { value: Value::Step(step), .. } => Ok(step),
            Answer { value, span } => {
                Err(syntax(format!("this is {}, not a step", value.kind()), span))
            }
        }
    }
}
