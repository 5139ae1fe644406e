//! A step, as the package's Python half holds it.

use giantnum::{Format, Step, Value};
use pyo3::prelude::*;

use crate::work::{Effort, run};

#[derive(PartialEq, Hash)]
#[pyclass(frozen, eq, hash, module = "giantnum._native")]
pub(crate) struct StepHandle(pub(crate) Step);

#[pymethods]
impl StepHandle {
    #[pyo3(signature = (*, brief))]
    fn text(&self, py: Python<'_>, brief: bool) -> PyResult<String> {
        let format = if brief { Format::Brief } else { Format::Formula };
        run(py, Effort::Slight, || Value::from(self.0.clone()).try_to_text(format))
    }
}
