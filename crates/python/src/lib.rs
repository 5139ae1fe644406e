//! The native half of the Python package `giantnum`.
//!
//! | module | job |
//! |---|---|
//! | `functions`, `elements`, `step` | what the package's Python half calls, its lazy iterators and its steps |
//! | `slots` | the class `Int`, as the C functions that the interpreter calls |
//! | `operators`, `hash`, `words` | what those mean, and their word-size paths |
//! | `convert`, `object` | values to and from Python, and the memory of an `Int` |
//! | `work`, `errors` | limits, the GIL and Ctrl-C; exceptions |

mod convert;
mod elements;
mod errors;
mod functions;
mod hash;
#[allow(unsafe_code)]
mod object;
mod operators;
#[allow(unsafe_code)]
mod slots;
mod step;
mod words;
mod work;

use pyo3::prelude::*;

/// The engine behind `giantnum`. Nothing here is public.
#[pymodule(gil_used = true)]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    errors::prepare(module.py())?;
    hash::prepare(module.py())?;
    module.add("Int", slots::class(module.py())?)?;
    module.add("VERSION", env!("CARGO_PKG_VERSION"))?;
    module.add_class::<work::Scope>()?;
    module.add_class::<elements::Elements>()?;
    module.add_class::<step::StepHandle>()?;
    module.add_function(wrap_pyfunction!(work::watch, module)?)?;
    functions::add_to(module)
}
