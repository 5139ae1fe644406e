//! The calculator's language: the one parser behind `giant` and `FromStr`.
//!
//! Statements end at `;` or a line end, and `#` starts a comment. Operators and their precedence
//! are Python's, but `^` is the power and `/` rounds down. [`functions`] lists the functions.
//!
//! ```
//! use giantnum::calc::Calculator;
//!
//! let mut calculator = Calculator::new();
//! let value = calculator.eval("x = 2^2^100; (x*x - 1) / (x - 1)")?;
//! assert_eq!(value.unwrap().to_string(), "2^(2^100) + 1");
//! # Ok::<(), giantnum::Error>(())
//! ```

mod builtins;
mod code;
mod eval;
mod from_str;
mod function;
mod lexer;
mod number;
mod parser;
mod tree_literal;

use std::fmt;
use std::ops::Range;

pub use builtins::functions;
pub use function::Function;

use crate::nat::Gauge;
use crate::{Bindings, Error, ErrorKind, Result, Value};
use parser::Parser;

/// Bytes of the source.
type Span = Range<usize>;

fn syntax(message: impl Into<String>, span: Span) -> Error {
    Error::new(ErrorKind::Syntax, message).with_span(span)
}

/// Evaluates statements, and keeps their bindings and the last result, which is named `_`.
///
/// Each operation runs under the thread's [`Limits`](crate::Limits), and the values that the
/// calculator holds must together fit the memory limit. An error leaves the bindings as they were
/// before its statement. See [the module](self) for an example.
#[derive(Clone, Debug, Default)]
pub struct Calculator {
    bindings: Bindings,
    last: Option<Value>,
    gauge: Gauge,
}

/// The value of an expression statement, from [`Calculator::run`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Answer {
    /// The value.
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
    #[doc = example!("let mut calculator = calc::Calculator::new();" r#"calculator.eval("x = 1")?;"#
        r#"assert_eq!(calculator.bindings()["x"], Nat::ONE.into());"#)]
    pub fn bindings(&self) -> &Bindings {
        &self.bindings
    }

    /// Returns the bindings, to add or remove some.
    #[doc = example!("let mut calculator = calc::Calculator::new();"
        r#"calculator.bindings_mut().insert("x".into(), Nat::tower(7).into());"#
        r#"assert_eq!(calculator.eval("x > 0")?, Some(true.into()));"#)]
    pub fn bindings_mut(&mut self) -> &mut Bindings {
        &mut self.bindings
    }

    /// Runs the statements lazily, giving the value of each expression.
    ///
    /// Reading the text takes linear time. The iterator ends after an error, whose
    /// [`Error::span`] marks its place in `source`.
    #[doc = example!("let mut calculator = calc::Calculator::new();"
        r#"let answers: Vec<_> = calculator.run("1 + 1; 1 / 0; 3").collect();"#
        "assert_eq!(answers.len(), 2);" "assert_eq!(answers[1].as_ref().unwrap_err().span(), Some(7..12));")]
    pub fn run<'a>(&'a mut self, source: &'a str) -> Answers<'a> {
        Answers { calculator: self, parser: Some(Parser::new(source)) }
    }

    /// Runs all the statements, and returns the value of the last expression if there is one.
    ///
    /// # Errors
    ///
    /// Fails with the first error of [`Calculator::run`]. See [the module](self) for an example.
    pub fn eval(&mut self, source: &str) -> Result<Option<Value>> {
        self.run(source).try_fold(None, |_, answer| Ok(Some(answer?.value)))
    }

    fn next_answer(&mut self, parser: &mut Parser<'_>) -> Result<Option<Answer>> {
        while let Some(statement) = parser.statement()? {
            let value = self.evaluate(statement.code)?;
            match statement.target {
                Some(name) => drop(self.bindings.insert(name.to_owned(), value)),
                None => {
                    self.last = Some(value.clone());
                    return Ok(Some(Answer { value, span: statement.span }));
                }
            }
        }
        Ok(None)
    }
}

/// The iterator of [`Calculator::run`].
#[must_use = "statements run only as the iterator advances"]
pub struct Answers<'a> {
    calculator: &'a mut Calculator,
    parser: Option<Parser<'a>>,
}

impl Iterator for Answers<'_> {
    type Item = Result<Answer>;

    fn next(&mut self) -> Option<Result<Answer>> {
        let answer = self.calculator.next_answer(self.parser.as_mut()?).transpose();
        if !matches!(answer, Some(Ok(_))) {
            self.parser = None;
        }
        answer
    }
}

impl std::iter::FusedIterator for Answers<'_> {}

impl fmt::Debug for Answers<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Answers").finish_non_exhaustive()
    }
}
