//! The one error type of the project.

use std::ops::Range;

/// The result of an operation that can fail.
pub(crate) type Result<T> = std::result::Result<T, Error>;

/// Why an operation gave no result. Every existing number is intact after an error.
///
/// Match on [`Error::kind`]; the message is for people and its wording may improve.
///
/// ```
/// # use giantnum::*;
/// let error = Nat::ONE.try_div(&Nat::ZERO).unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::DivisionByZero);
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}", .0.message)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    message: String,
    span: Option<Range<usize>>,
}

/// The class of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A divisor or a modulus is zero.
    DivisionByZero,
    /// A natural number would have to be below zero.
    Negative,
    /// The function is not defined on its argument.
    Undefined,
    /// The value does not fit the type asked for.
    Overflow,
    /// Text is not a well-formed expression, or is not text.
    Syntax,
    /// Bytes are not a whole, canonical number file of a known version.
    InvalidFile,
    /// Reading or writing failed.
    Io(std::io::ErrorKind),
    /// The work would pass a limit.
    Limit(Limit),
}

/// The member of [`Limits`](crate::Limits) that stopped an operation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Limit {
    /// The memory of one operation.
    Memory,
    /// The length of a dense product, power or quotient.
    DenseBits,
    /// The estimated steps of one operation.
    Work,
    /// The length of one printed value.
    Output,
    /// The depth of brackets and operators in text.
    Nesting,
    /// The size of a drawing.
    GraphSize,
    /// The deadline has passed.
    Deadline,
    /// The operation was cancelled.
    Cancelled,
}

impl Error {
    /// Makes an error, as an instance of the number traits may need to.
    ///
    /// ```
    /// # use giantnum::*;
    /// assert_eq!(Error::new(ErrorKind::Overflow, "too wide").to_string(), "too wide");
    /// ```
    #[cold]
    pub fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self(Box::new(Details { kind, message: message.into(), span: None }))
    }

    /// Returns the class of the error.
    #[doc = example!("assert_eq!(Nat::ZERO.try_pred().unwrap_err().kind(), ErrorKind::Negative);")]
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// Returns the bytes of the input text at fault, if the error came from text.
    ///
    /// ```
    /// # use giantnum::*;
    /// let error = Error::new(ErrorKind::Syntax, "stray bracket").with_span(3..4);
    /// assert_eq!(error.span(), Some(3..4));
    /// ```
    pub fn span(&self) -> Option<Range<usize>> {
        self.0.span.clone()
    }

    /// Marks the bytes of the input text at fault; see [`Error::span`].
    #[must_use]
    pub fn with_span(mut self, span: Range<usize>) -> Self {
        self.0.span = Some(span);
        self
    }

    #[cold]
    pub(crate) fn division_by_zero() -> Self {
        Self::new(ErrorKind::DivisionByZero, "division by zero")
    }

    #[cold]
    pub(crate) fn negative() -> Self {
        Self::new(ErrorKind::Negative, "the result is below zero, so it is not a natural number")
    }

    /// Puts the reason for a refusal before the words about the limit.
    #[cold]
    pub(crate) fn because(mut self, reason: &str) -> Self {
        // A recursion may give the same reason on every level.
        if self.is_too_large() && !self.0.message.contains(reason) {
            self.0.message = format!("{reason}: {}", self.0.message);
        }
        self
    }

    /// Tells whether the size of the work stopped it, and not the clock or the user.
    pub(crate) fn is_too_large(&self) -> bool {
        use Limit::{DenseBits, Memory, Output, Work};
        matches!(self.0.kind, ErrorKind::Limit(Memory | DenseBits | Work | Output))
    }
}

impl From<std::io::Error> for Error {
    fn from(error: std::io::Error) -> Self {
        Self::new(ErrorKind::Io(error.kind()), error.to_string())
    }
}

impl From<std::convert::Infallible> for Error {
    fn from(never: std::convert::Infallible) -> Self {
        match never {}
    }
}
