//! The native half of the Python package `giantnum`.
//!
//! | module | job |
//! |---|---|
//! | `functions`, `elements`, `step` | what the package's Python half calls, its lazy iterators and its steps |
//! | `slots` | the class `Int`, as the C functions that the interpreter calls |
//! | `operators`, `hash` | what those mean |
//! | `words`, `short` | their paths for words, and for numbers that Python's own `int` does quickest |
//! | `convert`, `object` | values to and from Python, and the memory of an `Int` |
//! | `work`, `errors`, `exit` | limits, the GIL and Ctrl-C; exceptions; the end of the interpreter |

mod convert;
mod elements;
mod errors;
mod exit;
mod functions;
mod hash;
#[allow(unsafe_code)]
mod object;
mod operators;
#[allow(unsafe_code)]
mod short;
#[allow(unsafe_code)]
mod slots;
mod step;
mod words;
mod work;

use pyo3::prelude::*;

/// The engine behind `giantnum`. Nothing here is public.
#[pymodule(gil_used = true)]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    slots::require_main_interpreter()?;
    errors::prepare(module.py())?;
    short::prepare(module.py())?;
    hash::prepare(module.py())?;
    module.add("Int", slots::class(module.py())?)?;
    module.add("VERSION", env!("CARGO_PKG_VERSION"))?;
    module.add_class::<work::Scope>()?;
    module.add_class::<elements::Elements>()?;
    module.add_class::<step::StepHandle>()?;
    module.add_function(wrap_pyfunction!(work::watch, module)?)?;
    module.add_function(wrap_pyfunction!(exit::close, module)?)?;
    functions::add_to(module)
}
