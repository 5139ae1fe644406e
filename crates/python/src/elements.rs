//! The lazy iterators over the parts of a natural number.

use std::sync::{Mutex, PoisonError};

use giantnum::Nat;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::convert::{Any, int_object, natural};
use crate::errors::contained;

/// An iterator that makes each element as it is asked for.
#[pyclass(frozen, module = "giantnum._native")]
pub(crate) struct Elements(Mutex<Box<dyn Iterator<Item = Nat> + Send>>);

#[pymethods]
impl Elements {
    #[new]
    fn new(view: &str, number: &Any<'_>) -> PyResult<Self> {
        let number = natural(number)?;
        contained(|| {
            Ok(Self(Mutex::new(match view {
                "list" => Box::new(number.to_list()),
                "mset" => Box::new(number.to_mset()),
                "set" => Box::new(number.to_set()),
                "runs" => Box::new(number.to_runs()),
                "counters" => Box::new(number.counters()),
                "ends" => Box::new(
                    number.to_ranges().flat_map(|ends| <[Nat; 2]>::from(ends.into_inner())),
                ),
                _ => return Err(PyValueError::new_err(format!("there is no view {view:?}"))),
            })))
        })
    }

    fn __iter__(this: Py<Self>) -> Py<Self> {
        this
    }

    fn __next__<'py>(&self, py: Python<'py>) -> PyResult<Option<Any<'py>>> {
        // A loop in C, such as that of `list`, would never look for Ctrl-C.
        py.check_signals()?;
        let next = contained(|| Ok(self.0.lock().unwrap_or_else(PoisonError::into_inner).next()))?;
        next.map(|element| int_object(py, element)).transpose()
    }
}
