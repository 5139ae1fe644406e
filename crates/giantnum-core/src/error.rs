//! The one error type of the project.

use std::fmt;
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
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    message: String,
    span: Option<Range<usize>>,
    advice: Option<Advice>,
}

/// The setting that could let refused work go on, from [`Error::advice`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Advice {
    /// The limit to raise.
    pub limit: Limit,
    /// What to raise it to. There is no amount for the deadline.
    pub amount: Option<u64>,
}

/// Writes [`Error::reason`], and then the method that sets what [`Error::advice`] gives.
impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.reason())?;
        let Some(Advice { limit, amount }) = self.advice() else { return Ok(()) };
        let method = match limit {
            Limit::Memory => "Limits::with_memory",
            Limit::DenseBits => "Limits::with_dense_bits",
            Limit::Work => "Limits::with_work",
            Limit::Output => "Limits::with_output",
            Limit::Nesting => "Limits::with_nesting",
            Limit::GraphSize => "Dot::max_size",
            Limit::Deadline => "Limits::with_deadline",
            Limit::Cancelled | Limit::Stack => return Ok(()),
        };
        let argument = amount.map(|amount| format!("({amount})")).unwrap_or_default();
        write!(f, "; raise that with `{method}{argument}`")
    }
}

impl std::error::Error for Error {}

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
    /// No proof was found of the answer to a comparison, or of a step that rests on one.
    Undecided,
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
    /// The thread's stack is used up, and no thread could be started for a new one.
    Stack,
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
        Self(Box::new(Details { kind, message: message.into(), span: None, advice: None }))
    }

    /// Returns the class of the error.
    #[doc = example!("assert_eq!(Nat::ZERO.try_pred().unwrap_err().kind(), ErrorKind::Negative);")]
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// Returns the message without its advice, for a program that has its own names for the limits.
    #[doc = example!(r#"assert!(!Nat::try_tower(1 << 40).unwrap_err().reason().contains("with_memory"));"#)]
    pub fn reason(&self) -> &str {
        &self.0.message
    }

    /// Returns the limit to raise, and to what, unless no setting could help.
    ///
    /// Work that was foreseen gets room for that step, and a later step may need more. Work that
    /// was stopped on its way gets ten times the limit.
    ///
    /// ```
    /// # use giantnum::*;
    /// let power = |bits| Limits::default().with_dense_bits(bits).scope(|| "3^1000".parse::<Nat>());
    /// let advice = power(1000).unwrap_err().advice().unwrap();
    /// assert!(advice.limit == Limit::DenseBits && power(advice.amount.unwrap()).is_ok());
    /// assert_eq!(Nat::from(3u8).try_pow(&Nat::tower(6)).unwrap_err().advice(), None);
    /// ```
    pub fn advice(&self) -> Option<Advice> {
        self.0.advice
    }

    #[doc(hidden)]
    #[must_use]
    pub fn advising(mut self, limit: Limit, amount: Option<u64>) -> Self {
        self.0.advice = Some(Advice { limit, amount });
        self
    }

    /// Puts words before the message.
    #[doc(hidden)]
    #[cold]
    #[must_use]
    pub fn within(mut self, context: impl fmt::Display) -> Self {
        self.0.message = format!("{context}: {}", self.0.message);
        self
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
    pub(crate) fn because(self, reason: &str) -> Self {
        // A recursion may give the same reason on every level.
        let is_new = self.is_too_large() && !self.0.message.contains(reason);
        if is_new { self.within(reason) } else { self }
    }

    /// Tells whether another way to the same result might succeed.
    #[doc(hidden)]
    pub fn is_out_of_reach(&self) -> bool {
        self.is_too_large() || self.0.kind == ErrorKind::Undecided
    }

    /// Tells whether the size of the work stopped it, and not the clock or the user.
    #[doc(hidden)]
    pub fn is_too_large(&self) -> bool {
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
