//! The library's errors, and its panics, as Python's exceptions.

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};

use giantnum::{Error, ErrorKind, Limit};
use pyo3::exceptions::{
    PyOSError, PyOverflowError, PyRuntimeError, PyValueError, PyZeroDivisionError,
};
use pyo3::prelude::*;

use crate::exit::Inside;

pyo3::import_exception!(giantnum._errors, LimitError);
pyo3::import_exception!(giantnum._errors, UndecidedError);

/// Looks the two classes up now, since that could fail while the interpreter shuts down.
pub(crate) fn prepare(py: Python<'_>) -> PyResult<()> {
    py.import("giantnum._errors")?;
    drop([py.get_type::<LimitError>(), py.get_type::<UndecidedError>()]);
    Ok(())
}

/// The keyword that sets a limit.
fn keyword(limit: Limit) -> &'static str {
    match limit {
        Limit::Memory => "memory",
        Limit::DenseBits => "dense_bits",
        Limit::Work => "work",
        Limit::Output => "output",
        Limit::Nesting => "nesting",
        Limit::GraphSize => "max_size",
        Limit::Deadline => "timeout",
        _ => "stack",
    }
}

/// The reason, with its advice in Python's terms.
fn message(error: &Error) -> String {
    let reason = error.reason();
    match error.advice().and_then(|advice| Some((advice.limit, advice.amount?))) {
        Some((Limit::GraphSize, amount)) => format!("{reason}; raise that with max_size={amount}"),
        Some((limit, amount)) => {
            format!("{reason}; raise that with giantnum.Limits({}={amount})", keyword(limit))
        }
        None => reason.to_owned(),
    }
}

pub(crate) fn exception(error: Error) -> PyErr {
    let message = message(&error);
    match error.kind() {
        ErrorKind::DivisionByZero => PyZeroDivisionError::new_err(message),
        ErrorKind::Overflow => PyOverflowError::new_err(message),
        ErrorKind::Io(kind) => std::io::Error::new(kind, message).into(),
        ErrorKind::Undecided => UndecidedError::new_err(message),
        ErrorKind::Limit(limit) => {
            let advice = error.advice().filter(|advice| advice.limit == limit);
            LimitError::new_err((message, keyword(limit), advice.and_then(|advice| advice.amount)))
        }
        _ => PyValueError::new_err(message),
    }
}

/// Makes the exception's object now. That may run Python code, which PyO3 would do where the end is not watched.
pub(crate) fn raised(py: Python<'_>, error: Error) -> PyErr {
    let _inside = Inside::enter(py);
    exception(error).restore(py);
    PyErr::fetch(py)
}

/// Gives an error from a file the `errno` and the `filename` that `open` would.
pub(crate) fn about_file(error: PyErr, path: &Bound<'_, PyAny>) -> PyErr {
    let message = error.value(path.py()).to_string();
    let code = message
        .rsplit_once("(os error ")
        .and_then(|(_, rest)| rest.split_once(')')?.0.parse::<i32>().ok());
    match code.filter(|_| error.is_instance_of::<PyOSError>(path.py())) {
        Some(code) if cfg!(windows) => {
            PyOSError::new_err((0, message, path.clone().unbind(), code))
        }
        Some(code) => PyOSError::new_err((code, message, path.clone().unbind())),
        None => error,
    }
}

/// For work that writes a number out as `target`: a refusal for size is an overflow.
pub(crate) fn as_overflow(error: Error, target: &str) -> Error {
    if !error.is_too_large() {
        return error;
    }
    let message = format!("Int too large to convert to {target}: {}", message(&error));
    Error::new(ErrorKind::Overflow, message)
}

/// Adds the line and the column of `source` at which the error lies.
pub(crate) fn placed(error: Error, source: &str) -> Error {
    let Some(before) = error.span().and_then(|span| source.get(..span.start)) else { return error };
    let column = before.chars().rev().take_while(|&character| character != '\n').count() + 1;
    error.within(format_args!("line {}, column {column}", before.matches('\n').count() + 1))
}

fn fault(panic: Box<dyn Any + Send>) -> PyErr {
    let text = panic.downcast_ref::<String>().map(String::as_str);
    let text = text.or_else(|| panic.downcast_ref::<&str>().copied()).unwrap_or("no reason given");
    PyRuntimeError::new_err(format!("a fault in giantnum: {text}"))
}

/// Runs `body`, with a panic turned into an ordinary exception.
pub(crate) fn contained<T>(body: impl FnOnce() -> PyResult<T>) -> PyResult<T> {
    catch_unwind(AssertUnwindSafe(body)).unwrap_or_else(|panic| Err(fault(panic)))
}
