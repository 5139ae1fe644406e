//! The calculator's language: the one parser behind `giant` and `FromStr`.
//!
//! Statements end at `;` or a line end, and `#` starts a comment unless it is a primorial. Operators and
//! their precedence are Python's, but `^` is the power and `/` rounds down. `repeat N { … }` is the one
//! loop, and `x -> 2^x - 1` is a step for `iterate`. [`functions`] lists the functions.
//!
//! ```
//! use giantnum::calc::Calculator;
//!
//! let mut calculator = Calculator::new();
//! let value = calculator.eval("x = 2^2^100; (x*x - 1) / (x - 1)")?;
//! assert_eq!(value.unwrap().to_string(), "2^(2^100) + 1");
//! # Ok::<(), giantnum::Error>(())
//! ```

mod bodies;
mod builtins;
mod code;
#[doc(hidden)]
pub mod embedding;
mod eval;
mod expression;
mod from_str;
mod function;
#[doc(hidden)]
pub mod help;
mod lexer;
mod number;
mod operand;
mod parser;
mod run;
mod steps;
mod store;
mod tree_literal;

use std::fmt;
use std::ops::Range;

pub use builtins::{constants, functions};
pub use function::Function;

use crate::nat::Gauge;
use crate::power_sum::writing;
use crate::{Bindings, Error, ErrorKind, Result, Value};
pub use run::Rounds;
use run::Run;
use store::Store;

/// Bytes of the source.
type Span = Range<usize>;

fn syntax(message: impl Into<String>, span: Span) -> Error {
    Error::new(ErrorKind::Syntax, message).with_span(span)
}

/// Evaluates statements, and keeps their bindings and the last result, which is named `_`.
///
/// Each operation runs under the thread's [`Limits`](crate::Limits), and the values that the
/// calculator holds must together fit the memory limit. An error leaves the bindings as they were
/// before its statement, or in a loop, before the statement within it. See [the module](self) for an example.
#[derive(Clone, Debug, Default)]
pub struct Calculator {
    bindings: Store,
    last: Option<Value>,
    gauge: Gauge,
    rounds: Rounds,
}

/// The value of an expression statement, from [`Calculator::run`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Answer {
    /// The value. A number is a [`Value::Int`] if it has a small form in base 2.
    pub value: Value,
    /// The bytes of the source that hold the expression.
    pub span: Range<usize>,
}

impl Calculator {
    /// Makes a calculator with no bindings.
    pub fn new() -> Self {
        Self::default()
    }

    /// Returns the bindings.
    ///
    /// A long power that was bound is written out now, under the limits, if it can be an [`Int`](crate::Int).
    #[doc = example!("let mut calculator = calc::Calculator::new();" r#"calculator.eval("x = 1")?;"#
        r#"assert_eq!(calculator.bindings()["x"], Nat::ONE.into());"#)]
    pub fn bindings(&self) -> &Bindings {
        self.bindings.shown()
    }

    /// Returns the names that are bound, in order. Nothing is written out for that.
    #[doc = example!("let mut calculator = calc::Calculator::new();" r#"calculator.eval("x = 10^10^7")?;"#
        r#"assert!(calculator.names().eq(["x"]));"#)]
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.bindings.kept().keys().map(String::as_str)
    }

    /// Returns the bindings, to add or remove some.
    #[doc = example!("let mut calculator = calc::Calculator::new();"
        r#"calculator.bindings_mut().insert("x".into(), Nat::tower(7).into());"#
        r#"assert_eq!(calculator.eval("x > 0")?, Some(true.into()));"#)]
    pub fn bindings_mut(&mut self) -> &mut Bindings {
        self.bindings.shown_mut()
    }

    /// Returns a handle that shows how far a `repeat` has come. A clone of the calculator shares it.
    pub fn rounds(&self) -> Rounds {
        self.rounds.clone()
    }

    /// Runs the statements lazily, giving the value of each expression.
    ///
    /// Reading the text takes linear time. The iterator ends after an error, whose
    /// [`Error::span`] marks its place in `source`.
    #[doc = example!("let mut calculator = calc::Calculator::new();"
        r#"let answers: Vec<_> = calculator.run("1 + 1; 1 / 0; 3").collect();"#
        "assert_eq!(answers.len(), 2);" "assert_eq!(answers[1].as_ref().unwrap_err().span(), Some(7..12));")]
    pub fn run<'a>(&'a mut self, source: &'a str) -> Answers<'a> {
        Answers { run: Some(Run::new(source, self.rounds())), calculator: self }
    }

    /// Runs all the statements, and returns the value of the last expression if there is one.
    ///
    /// # Errors
    ///
    /// Fails with the first error of [`Calculator::run`]. See [the module](self) for an example.
    pub fn eval(&mut self, source: &str) -> Result<Option<Value>> {
        self.run(source).try_fold(None, |_, answer| Ok(Some(answer?.value)))
    }

    /// Writes an answer out, if it is a sum of powers with a small form in base 2.
    fn settle(&mut self, Answer { value, span }: Answer) -> Result<Answer> {
        let Value::PowerSum(number) = &value else { return Ok(Answer { value, span }) };
        let value =
            Value::from(writing::settled(number).map_err(|error| error.with_span(span.clone()))?);
        if let Value::Int(bits) = &value {
            self.bindings.note(number, bits);
        }
        self.last = Some(value.clone());
        Ok(Answer { value, span })
    }
}

/// The iterator of [`Calculator::run`].
#[must_use = "statements run only as the iterator advances"]
pub struct Answers<'a> {
    calculator: &'a mut Calculator,
    run: Option<Run<'a>>,
}

impl Answers<'_> {
    /// The next answer. `between` sees the calculator before each statement that is in no loop.
    #[doc(hidden)]
    pub fn next_watched(&mut self, between: &mut dyn FnMut(&Calculator)) -> Option<Result<Answer>> {
        let answer = self.run.as_mut()?.next_answer(self.calculator, between).transpose();
        let answer = answer.map(|answer| self.calculator.settle(answer?));
        if !matches!(answer, Some(Ok(_))) {
            self.run = None;
        }
        answer
    }
}

impl Iterator for Answers<'_> {
    type Item = Result<Answer>;

    fn next(&mut self) -> Option<Result<Answer>> {
        self.next_watched(&mut |_| {})
    }
}

impl std::iter::FusedIterator for Answers<'_> {}

impl fmt::Debug for Answers<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Answers").finish_non_exhaustive()
    }
}
