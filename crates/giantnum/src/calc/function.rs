//! What a function of the calculator is, and how it takes its arguments.

use std::ops::RangeInclusive;

use giantnum_core::{Budget, Limit};

use super::operand::Operand;
use crate::{Error, ErrorKind, List, Nat, PowerSum, Result, Value};

/// The arguments of one call, whose number the parser has checked.
pub(super) struct Arguments<'a> {
    name: &'static str,
    pub(super) all: &'a [Operand],
}

impl<'a> Arguments<'a> {
    pub(super) fn nat(&self, index: usize) -> Result<&'a Nat> {
        self.all[index].nat(self.name)
    }

    pub(super) fn number(&self, index: usize) -> Result<PowerSum> {
        self.all[index].number()
    }

    pub(super) fn natural(&self, index: usize) -> Result<PowerSum> {
        self.all[index].natural(self.name)
    }

    /// The one argument, as a list.
    pub(super) fn list(&self) -> Result<&'a List> {
        match &self.all[0].value {
            Value::List(list) => Ok(list),
            _ => Err(self.all[0].mismatch("a list such as [1, 2, 3]")),
        }
    }

    /// The one argument, as a list with no negative element.
    fn naturals(&self) -> Result<&'a List> {
        let list = self.list()?;
        if list.ranges().any(|range| range.start().is_negative()) {
            let message =
                format!("{} needs natural numbers, but this list has a negative one", self.name);
            return Err(
                Error::new(ErrorKind::Negative, message).with_span(self.all[0].span.clone())
            );
        }
        Ok(list)
    }

    pub(super) fn ranges(&self) -> Result<impl Iterator<Item = RangeInclusive<Nat>> + 'a> {
        Ok(self
            .naturals()?
            .ranges()
            .map(|range| range.start().magnitude().clone()..=range.end().magnitude().clone()))
    }

    /// The elements one by one, if they are few enough for each to become a term.
    pub(super) fn elements(&self) -> Result<impl Iterator<Item = Nat> + 'a> {
        let list = self.naturals()?;
        let bytes = list.try_length()?.clipped().times(64);
        bytes
            .check(&Budget::start(), Limit::Memory)
            .map_err(|error| error.within("the list is too long"))?;
        Ok(list.iter().map(|element| element.magnitude().clone()))
    }
}

/// A function of the calculator, from [`functions`](super::functions).
///
/// ```
/// use giantnum::calc::{Calculator, functions};
///
/// let tower = functions().iter().find(|function| function.name() == "tower").unwrap();
/// assert_eq!((tower.signature(), tower.group()), ("tower(n)", "arithmetic"));
/// let (input, output) = tower.example();
/// assert_eq!(Calculator::new().eval(input)?.unwrap().to_string(), output);
/// # Ok::<(), giantnum::Error>(())
/// ```
#[derive(Debug)]
pub struct Function {
    pub(super) group: &'static str,
    /// The parameters here set how many arguments it takes: `[, x]` is optional, `...` any more.
    pub(super) signature: &'static str,
    pub(super) summary: &'static str,
    pub(super) example: (&'static str, &'static str),
    pub(super) body: fn(&Arguments<'_>) -> Result<Value>,
}

impl Function {
    /// Returns the name in lower case. A call may use any case.
    pub fn name(&self) -> &'static str {
        self.signature.split('(').next().unwrap_or_default()
    }

    /// Returns the name of its group, such as `sizes`.
    pub fn group(&self) -> &'static str {
        self.group
    }

    /// Returns the name with its parameters.
    pub fn signature(&self) -> &'static str {
        self.signature
    }

    /// Returns a line on what it computes.
    pub fn summary(&self) -> &'static str {
        self.summary
    }

    /// Returns an input and what it prints.
    pub fn example(&self) -> (&'static str, &'static str) {
        self.example
    }

    pub(super) fn accept(&self, count: usize) -> Result<()> {
        let listed = self.signature.split(',').count();
        let is_open = self.signature.contains("...");
        let least = listed - usize::from(is_open || self.signature.contains('['));
        if count >= least && (is_open || count <= listed) {
            return Ok(());
        }
        let given = if count == 1 { "1 argument".to_owned() } else { format!("{count} arguments") };
        let hint = if count > listed {
            "; a comma separates arguments, so a number like (1,000) needs brackets"
        } else {
            ""
        };
        Err(Error::new(
            ErrorKind::Syntax,
            format!("{} is called as {}, not with {given}{hint}", self.name(), self.signature),
        ))
    }

    pub(super) fn call(&self, all: &[Operand]) -> Result<Value> {
        (self.body)(&Arguments { name: self.name(), all })
    }
}
