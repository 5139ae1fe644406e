//! `FromStr` for the number types, by the calculator.

use std::str::FromStr;

use giantnum_core::Id;

use super::Calculator;
use crate::{Error, ErrorKind, Int, Nat, Result, Value};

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
