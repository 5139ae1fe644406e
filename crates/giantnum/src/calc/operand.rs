//! A value on the calculator's stack, and the ways in which an operation takes it.

use std::cell::OnceCell;

use super::Span;
use crate::nat::Clipped;
use crate::support::undefined;
use crate::{Error, ErrorKind, Int, Nat, PowerSum, Result, Value};

/// A value with the place in the source that it came from.
pub(super) struct Operand {
    pub(super) value: Value,
    pub(super) span: Span,
    /// A sum of powers as an [`Int`], once an operation has needed that.
    pub(super) bits: OnceCell<Int>,
}

impl Operand {
    pub(super) fn new(value: Value, span: Span) -> Self {
        Self { value, span, bits: OnceCell::new() }
    }

    pub(super) fn mismatch(&self, wanted: &str) -> Error {
        undefined(format!("expected {wanted}, but this is {}", self.value.kind()))
            .with_span(self.span.clone())
    }

    pub(super) fn number(&self) -> Result<PowerSum> {
        self.value.to_power_sum().ok_or_else(|| self.mismatch("a number"))
    }

    /// The number, for a `user` that needs its bits.
    pub(super) fn int(&self, user: &str) -> Result<&Int> {
        let Value::PowerSum(number) = &self.value else {
            return self.value.as_int().ok_or_else(|| self.mismatch("a number"));
        };
        if let Some(bits) = self.bits.get() {
            return Ok(bits);
        }
        let bits = Int::try_from(number).map_err(|error| {
            let error = if error.is_too_large() {
                error.within(format_args!("{user} needs the bits"))
            } else {
                error
            };
            error.with_span(self.span.clone())
        })?;
        Ok(self.bits.get_or_init(|| bits))
    }

    fn negative(&self, user: &str) -> Error {
        let message = format!("{user} needs a natural number, but this is negative");
        Error::new(ErrorKind::Negative, message).with_span(self.span.clone())
    }

    pub(super) fn nat(&self, user: &str) -> Result<&Nat> {
        let number = self.int(user)?;
        if number.is_negative() { Err(self.negative(user)) } else { Ok(number.magnitude()) }
    }

    /// The number, if it is not negative.
    pub(super) fn natural(&self, user: &str) -> Result<PowerSum> {
        let number = self.number()?;
        if number.try_is_negative()? { Err(self.negative(user)) } else { Ok(number) }
    }

    /// A natural number as a count to hold against a limit.
    pub(super) fn clipped(&self, user: &str) -> Result<Clipped> {
        self.natural(user)?.clipped()
    }
}
