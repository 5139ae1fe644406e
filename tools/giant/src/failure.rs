//! Why a run stops, and the exit status for it.

use std::io::{self, Write};
use std::process::ExitCode;

use giantnum::{Advice, Error, ErrorKind, Limit};

/// The error's message, with its advice in terms of the calculator's flags.
pub(crate) fn explain(error: &Error) -> String {
    let advice = error.advice().and_then(|Advice { limit, amount, .. }| {
        let flag = match limit {
            Limit::Memory => "--max-memory",
            Limit::DenseBits => "--max-dense-bits",
            Limit::Work => "--max-work",
            Limit::Output => "--max-output",
            Limit::Nesting => "--max-nesting",
            Limit::GraphSize => "--max-size",
            Limit::Deadline => "--timeout",
            _ => return None,
        };
        let amount = amount.map(|amount| format!(" {amount}")).unwrap_or_default();
        Some(format!("; raise that with {flag}{amount}"))
    });
    format!("{}{}", error.reason(), advice.unwrap_or_default())
}

pub(crate) enum Failure {
    /// An error of the library, and its report if it has a place in the input.
    Library(Error, Option<String>),
    Input(String),
    Output(io::Error),
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Library(error, None)
    }
}

impl Failure {
    pub(crate) fn is_closed_pipe(&self) -> bool {
        matches!(self, Self::Output(error) if error.kind() == io::ErrorKind::BrokenPipe)
    }

    /// Writes the failure to standard error, and returns the exit status.
    pub(crate) fn report(&self) -> ExitCode {
        if self.is_closed_pipe() {
            return ExitCode::SUCCESS;
        }
        let message = match self {
            Self::Library(_, Some(report)) => report.clone(),
            Self::Library(error, None) => format!("error: {}", explain(error)),
            Self::Input(message) => format!("error: {message}"),
            Self::Output(error) => format!("error: cannot write the output: {error}"),
        };
        // With standard error gone too, the status is all that can be given.
        let _ = writeln!(io::stderr(), "{message}");
        match self {
            Self::Library(error, _)
                if matches!(error.kind(), ErrorKind::Limit(_) | ErrorKind::Undecided) =>
            {
                ExitCode::from(3)
            }
            _ => ExitCode::FAILURE,
        }
    }
}
