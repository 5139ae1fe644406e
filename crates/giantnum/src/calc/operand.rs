//! A value on the calculator's stack, and the ways in which an operation takes it.

use std::cell::OnceCell;

use super::Span;
use crate::support::undefined;
use crate::{Error, ErrorKind, Int, Nat, PowerSum, Result, Step, Value};

/// A value with the place in the source that it came from.
pub(super) struct Operand {
    pub(super) value: Value,
    pub(super) span: Span,
    /// A sum of powers as an [`Int`], once an operation has needed that.
    pub(super) bits: OnceCell<Int>,
    pub(super) scope: Scope,
}

/// What a step on the stack stands for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Scope {
    /// Itself, as any other value does.
    Closed,
    /// A number that depends on the variable of the step that is being read.
    Open,
}

impl Operand {
    pub(super) fn new(value: Value, span: Span) -> Self {
        Self { value, span, bits: OnceCell::new(), scope: Scope::Closed }
    }

    /// A part of the step that is being read, which is a number if the variable has dropped out.
    pub(super) fn of_part(part: Step, span: Span) -> Self {
        match part.0.is_step() {
            true => Self { scope: Scope::Open, ..Self::new(part.into(), span) },
            false => Self::new(PowerSum::of(part.0).into(), span),
        }
    }

    /// A number, which may depend on the variable.
    pub(super) fn part(&self) -> Result<Step> {
        match &self.value {
            Value::Step(part) if self.scope == Scope::Open => Ok(part.clone()),
            _ => self.number().map(Step::from),
        }
    }

    pub(super) fn step(&self) -> Result<&Step> {
        let wanted = "a step such as `x -> 2^x - 1`";
        match &self.value {
            Value::Step(step) if self.scope == Scope::Closed => Ok(step),
            Value::Step(_) => Err(undefined(format!("expected {wanted}, but this is a number"))
                .with_span(self.span.clone())),
            _ => Err(self.mismatch(wanted)),
        }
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
}
