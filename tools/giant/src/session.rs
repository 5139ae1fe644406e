//! A calculator, with its files and with errors placed in their source.

use std::path::{Path, PathBuf};

use giantnum::calc::{Answer, Calculator};
use giantnum::{Error, ErrorKind, PowerSum, file};

use crate::failure::Failure;
use crate::source::Source;

/// An expression that is longer than this is cut short when it names a number.
const NAME_CHARACTERS: usize = 60;

#[derive(Default)]
pub(crate) struct Session {
    pub(crate) calculator: Calculator,
}

impl Session {
    pub(crate) fn load(paths: &[PathBuf]) -> Result<Self, Failure> {
        let mut session = Self::default();
        crate::progress::ROUNDS.get_or_init(|| session.calculator.rounds());
        paths.iter().try_for_each(|path| session.add_file(path))?;
        Ok(session)
    }

    pub(crate) fn add_file(&mut self, path: &Path) -> Result<(), Failure> {
        self.calculator.bindings_mut().extend(file::load(path)?);
        Ok(())
    }

    pub(crate) fn save(&self, path: &Path) -> Result<(), Failure> {
        Ok(file::save(path, self.calculator.bindings())?)
    }

    pub(crate) fn run(
        &mut self,
        source: &Source,
        mut each: impl FnMut(&Answer) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        self.calculator
            .run(&source.text)
            .try_for_each(|answer| each(&answer.map_err(|error| source.failure(error))?))
    }

    /// The value of each expression among the statements, with its text as a name.
    pub(crate) fn numbers(
        &mut self,
        statements: &[String],
    ) -> Result<Vec<(String, PowerSum)>, Failure> {
        let mut numbers = Vec::new();
        for source in Source::arguments(statements) {
            self.run(&source, |answer| {
                let not_a_number = || {
                    Error::new(ErrorKind::Undefined, "this is not a number")
                        .with_span(answer.span.clone())
                };
                let number =
                    answer.value.to_power_sum().ok_or_else(|| source.failure(not_a_number()))?;
                let text = source.text[answer.span.clone()]
                    .split_whitespace()
                    .collect::<Vec<_>>()
                    .join(" ");
                let cut = text
                    .char_indices()
                    .nth(NAME_CHARACTERS)
                    .map(|(at, _)| format!("{}...", &text[..at]));
                numbers.push((cut.unwrap_or(text), number));
                Ok(())
            })?;
        }
        if numbers.is_empty() {
            return Err(Failure::Input(
                "there are only bindings; add an expression after them".into(),
            ));
        }
        Ok(numbers)
    }
}
