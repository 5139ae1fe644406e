//! What the package's Python half calls. That half has the names, the checks and the documentation.

use std::path::PathBuf;

use giantnum::calc::{self, embedding};
use giantnum::form::Power;
use giantnum::{Constructor, Dot, Format, Nat, PowerSum, Sharing, Value, file};
use giantnum_core::Budget;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyBytes, PyDict, PyTuple};

use crate::convert::{self, Any, bindings_object, int_object, natural, number, value_object};
use crate::errors::{about_file, exception, placed};
use crate::object::word_in;
use crate::operators;
use crate::work::{Effort, run};

/// An element of a Python list: its object, and its place.
const ELEMENT_BYTES: u64 = 56;

/// Calls a function of the calculator on numbers.
#[pyfunction]
#[pyo3(signature = (name, /, *numbers))]
fn call<'py>(name: &str, numbers: &Bound<'py, PyTuple>) -> PyResult<Any<'py>> {
    let values = numbers.iter().map(|object| Ok(number(&object)?.into_owned().into()));
    apply(numbers.py(), name, &values.collect::<PyResult<Vec<_>>>()?)
}

/// Calls a function of the calculator on a list.
#[pyfunction]
fn call_on_list<'py>(name: &str, list: &Any<'py>) -> PyResult<Any<'py>> {
    apply(list.py(), name, &[convert::value(list)?])
}

fn apply<'py>(py: Python<'py>, name: &str, arguments: &[Value]) -> PyResult<Any<'py>> {
    let function = embedding::function(name).map_err(exception)?;
    value_object(py, run(py, Effort::Slight, || embedding::call(function, arguments))?)
}

/// The name of each of the calculator's functions, with its example and the result of that.
#[pyfunction]
fn examples() -> Vec<(&'static str, (&'static str, &'static str))> {
    calc::functions().iter().map(|function| (function.name(), function.example())).collect()
}

/// An error tells its place in the source if the user wrote that.
#[pyfunction]
#[pyo3(signature = (source, named, *, is_users = false))]
fn evaluate<'py>(
    source: &str,
    named: &Bound<'py, PyDict>,
    is_users: bool,
) -> PyResult<Option<Any<'py>>> {
    let (py, bindings) = (named.py(), convert::bindings(named)?);
    let told = |error| if is_users { placed(error, source) } else { error };
    let work = || embedding::evaluate(source, &bindings).map_err(told);
    run(py, Effort::Slight, work)?.map(|value| value_object(py, value)).transpose()
}

/// Fails unless a Python list of this length fits the memory limit.
#[pyfunction]
fn expect_list(length: &Any<'_>) -> PyResult<()> {
    let bytes = u64::try_from(natural(length)?).unwrap_or(u64::MAX).saturating_mul(ELEMENT_BYTES);
    let check = || Budget::start().allocate(bytes).map_err(|e| e.within("the list is too long"));
    run(length.py(), Effort::Slight, check)
}

#[pyfunction]
fn from_digits<'py>(py: Python<'py>, digits: &str, radix: u32) -> PyResult<Any<'py>> {
    let effort = Effort::of_bits(digits.len() as u64 * u64::from(radix.max(2).ilog2()));
    let read = || Nat::from_str_radix(digits, radix);
    int_object(py, run(py, effort, read)?)
}

#[pyfunction]
fn decimal(x: &Any<'_>) -> PyResult<String> {
    let value = number(x)?;
    run(x.py(), Effort::of_bits(embedding::dense_length(&value)), || operators::decimal(&value))
}

/// With `settle`, powers are first written out where they can be, as the calculator does.
#[pyfunction]
fn to_text(x: &Any<'_>, format: &str, settle: bool) -> PyResult<String> {
    let (value, format) = (number(x)?, format.parse::<Format>().map_err(exception)?);
    run(x.py(), Effort::Slight, || match settle {
        true => embedding::settled(&value)?.try_to_text(format),
        false => value.try_to_text(format),
    })
}

/// The logarithm to a base, or the natural one.
#[pyfunction]
fn logarithm(x: &Any<'_>, base: Option<&Any<'_>>) -> PyResult<f64> {
    let (value, base) = (number(x)?, base.map(number).transpose()?);
    run(x.py(), Effort::Slight, || {
        base.as_ref().map_or_else(|| value.try_ln(), |base| value.try_log(base))
    })
}

/// Makes an `Int` of an integer, and of nothing else.
#[pyfunction]
fn integer<'py>(x: &Any<'py>) -> PyResult<Any<'py>> {
    int_object(x.py(), number(x)?.into_owned())
}

/// Tells whether the number is a word or is stored as plain bits, so that an `int` is no larger.
#[pyfunction]
fn is_plain(x: &Any<'_>) -> PyResult<bool> {
    Ok(word_in(x).is_some() || embedding::dense_length(&*number(x)?) > 0)
}

#[pyfunction]
fn node_bytes(x: &Any<'_>) -> PyResult<usize> {
    let value = number(x)?;
    run(x.py(), Effort::Slight, || Ok(value.stored_bytes() - size_of::<PowerSum>()))
}

#[pyfunction]
fn from_tree<'py>(py: Python<'py>, root: char, counters: Vec<Any<'py>>) -> PyResult<Any<'py>> {
    let counters = counters.iter().map(natural).collect::<PyResult<Vec<_>>>()?;
    let root = match root {
        'V' => Constructor::V,
        'W' => Constructor::W,
        _ => Constructor::T,
    };
    int_object(py, run(py, Effort::Slight, || Nat::try_from_tree(root, counters.iter().cloned()))?)
}

#[pyfunction]
fn to_dot(
    py: Python<'_>,
    roots: Vec<(String, Any<'_>)>,
    shared: bool,
    max_size: u64,
) -> PyResult<String> {
    let sharing = if shared { Sharing::Dag } else { Sharing::Tree };
    let mut dot = Dot::new().sharing(sharing).max_size(max_size);
    for (name, root) in roots {
        dot = dot.power_sum(name, &*number(&root)?);
    }
    run(py, Effort::Slight, || {
        let mut text = Vec::new();
        dot.write(&mut text)?;
        Ok(String::from_utf8_lossy(&text).into_owned())
    })
}

#[pyfunction]
fn to_file_bytes<'py>(named: &Bound<'py, PyDict>) -> PyResult<Bound<'py, PyBytes>> {
    let (py, bindings) = (named.py(), convert::bindings(named)?);
    Ok(PyBytes::new(py, &run(py, Effort::Slight, || file::to_bytes(&bindings))?))
}

#[pyfunction]
fn from_file_bytes<'py>(py: Python<'py>, bytes: &[u8]) -> PyResult<Bound<'py, PyDict>> {
    bindings_object(py, run(py, Effort::Slight, || file::from_bytes(bytes))?)
}

#[pyfunction]
fn save(name: &Any<'_>, named: &Bound<'_, PyDict>) -> PyResult<()> {
    let (path, bindings) = (name.extract::<PathBuf>()?, convert::bindings(named)?);
    run(named.py(), Effort::Great, || file::save(&path, &bindings)).map_err(|e| about_file(e, name))
}

#[pyfunction]
fn load<'py>(name: &Any<'py>) -> PyResult<Bound<'py, PyDict>> {
    let (py, path) = (name.py(), name.extract::<PathBuf>()?);
    bindings_object(
        py,
        run(py, Effort::Great, || file::load(&path)).map_err(|e| about_file(e, name))?,
    )
}

type Terms<'py> = Vec<(Any<'py>, Vec<(Any<'py>, Any<'py>)>)>;
type Named<'py> = Option<(&'static str, Vec<Any<'py>>)>;

/// The denominator, each coefficient with its bases and exponents, and the function and arguments of a named giant.
#[pyfunction]
fn form<'py>(x: &Any<'py>) -> PyResult<(Any<'py>, Terms<'py>, Named<'py>)> {
    let (py, value) = (x.py(), number(x)?);
    let form = run(py, Effort::Slight, || value.try_form())?;
    let (mut terms, mut named) = (Vec::new(), None);
    for term in form.terms {
        let pair =
            |power: Power| Ok((int_object(py, power.base)?, int_object(py, power.exponent)?));
        let powers = term.powers.into_iter().map(pair).collect::<PyResult<_>>()?;
        terms.push((int_object(py, term.coefficient)?, powers));
    }
    if let Some(giant) = form.named {
        let arguments = giant.arguments.into_iter().map(|argument| value_object(py, argument));
        named = Some((giant.function, arguments.collect::<PyResult<_>>()?));
    }
    Ok((int_object(py, form.denominator)?, terms, named))
}

#[pyfunction]
fn tex(text: &str) -> String {
    embedding::tex(text)
}

/// Returns what the first call in the process was given.
#[pyfunction]
fn keep_first(object: Any<'_>) -> Any<'_> {
    static FIRST: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
    let py = object.py();
    FIRST.get_or_init(py, || object.unbind()).bind(py).clone()
}

/// Empties this thread's cache of results, and frees the numbers that only it kept alive.
#[pyfunction]
fn clear_cache() {
    giantnum::clear_cache();
}

/// The nodes in the store.
#[pyfunction]
fn live_nodes() -> usize {
    giantnum::stats().live_nodes
}

pub(crate) fn add_to(module: &Bound<'_, PyModule>) -> PyResult<()> {
    macro_rules! add {
        ($($function:ident)*) => {$(module.add_function(wrap_pyfunction!($function, module)?)?;)*};
    }
    add!(call call_on_list examples evaluate expect_list from_digits decimal to_text);
    add!(logarithm integer is_plain node_bytes form tex keep_first);
    add!(from_tree to_dot to_file_bytes from_file_bytes save load clear_cache live_nodes);
    Ok(())
}
