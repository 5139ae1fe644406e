//! What the operators of `Int` mean on any operands. Either may be the `Int`.

use giantnum::calc::embedding::{self, dense_length};
use giantnum::{Error, ErrorKind, Format, Nat, PowerSum, Result};
use pyo3::exceptions::PyOverflowError;
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::pyclass::CompareOp;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyBool, PyComplex, PyFloat, PyString, PyTuple, PyType};

use crate::convert::{Any, int_object, number, operand, to_int};
use crate::errors::as_overflow;
use crate::object::{int_in, new_int, number_in};
use crate::short::SHORT_BITS;
use crate::work::{Effort, run, run_by_default};

/// A number of this many bits is beyond every float.
const BEYOND_FLOATS: u64 = 1025;

/// The same operator on Python's own numbers.
pub(crate) type Plain = for<'py> fn(&Any<'py>, &Any<'py>) -> PyResult<Any<'py>>;

/// Calls a function of the package's Python half.
pub(crate) fn in_python<'py>(py: Python<'py>, name: &str) -> PyResult<Any<'py>> {
    static METHODS: PyOnceLock<Py<PyModule>> = PyOnceLock::new();
    let module =
        METHODS.get_or_try_init(py, || py.import("giantnum._methods").map(Bound::unbind))?;
    module.bind(py).getattr(name)
}

fn not_implemented(py: Python<'_>) -> Any<'_> {
    py.NotImplemented().into_bound(py)
}

fn is_number(object: &Any<'_>) -> PyResult<bool> {
    static NUMBER: PyOnceLock<Py<PyType>> = PyOnceLock::new();
    Ok(object.is_instance_of::<PyFloat>()
        || object.is_instance(NUMBER.import(object.py(), "numbers", "Number")?)?)
}

fn is_sympys(number: &Any<'_>) -> PyResult<bool> {
    Ok(!number.is_instance_of::<PyFloat>() && number.hasattr(intern!(number.py(), "__sympy__"))?)
}

/// The `int` of an `Int`, and anything else as it is.
fn plain<'py>(object: &Any<'py>) -> PyResult<Any<'py>> {
    match (number_in(object), int_in(object)) {
        (None, _) => Ok(object.clone()),
        (_, Some(int)) => Ok(int),
        _ => to_int(object.py(), &*number(object)?),
    }
}

/// Applies `on_integers` if both are integers. With another kind of number, the `Int` is an `int`.
fn dispatch<'py>(
    (a, b): (&Any<'py>, &Any<'py>),
    on_plain: Option<Plain>,
    on_integers: impl FnOnce(&PowerSum, &PowerSum) -> PyResult<Any<'py>>,
) -> PyResult<Any<'py>> {
    let other = if number_in(a).is_some() { b } else { a };
    if !other.is_exact_instance_of::<PyFloat>()
        && let Some((x, y)) = operand(a)?.zip(operand(b)?)
    {
        return on_integers(&x, &y);
    }
    match on_plain {
        // SymPy's own operator takes a giant too.
        Some(on_plain) if is_number(other)? && !is_sympys(other)? => {
            on_plain(&plain(a)?, &plain(b)?)
        }
        _ => Ok(not_implemented(a.py())),
    }
}

pub(crate) fn linear(_: &PowerSum, _: &PowerSum) -> Effort {
    Effort::Slight
}

pub(crate) fn of_product(x: &PowerSum, y: &PowerSum) -> Effort {
    Effort::of_bits(dense_length(x).min(dense_length(y)))
}

pub(crate) fn of_quotient(x: &PowerSum, y: &PowerSum) -> Effort {
    Effort::of_bits(dense_length(y).min(dense_length(x).saturating_sub(dense_length(y))))
}

pub(crate) fn binary<'py>(
    (a, b): (&Any<'py>, &Any<'py>),
    operation: fn(&PowerSum, &PowerSum) -> Result<PowerSum>,
    effort: fn(&PowerSum, &PowerSum) -> Effort,
    on_plain: Option<Plain>,
) -> PyResult<Any<'py>> {
    let py = a.py();
    dispatch((a, b), on_plain, |x, y| new_int(py, run(py, effort(x, y), || operation(x, y))?))
}

pub(crate) fn unary<'py>(
    a: &Any<'py>,
    operation: fn(&PowerSum) -> Result<PowerSum>,
) -> PyResult<Any<'py>> {
    let x = number(a)?;
    new_int(a.py(), run(a.py(), Effort::Slight, || operation(&x))?)
}

pub(crate) fn div_mod<'py>(a: &Any<'py>, b: &Any<'py>) -> PyResult<Any<'py>> {
    let py = a.py();
    dispatch((a, b), Some(|a, b| a.divmod(b)), |x, y| {
        let (quotient, rest) = run(py, of_quotient(x, y), || embedding::div_rem(x, y))?;
        Ok(PyTuple::new(py, [new_int(py, quotient)?, new_int(py, rest)?])?.into_any())
    })
}

pub(crate) fn true_div<'py>(a: &Any<'py>, b: &Any<'py>) -> PyResult<Any<'py>> {
    let py = a.py();
    dispatch((a, b), Some(|a, b| a.div(b)), |x, y| {
        in_python(py, "true_divide")?.call1((int_object(py, x)?, int_object(py, y)?))
    })
}

pub(crate) fn pow<'py>(a: &Any<'py>, b: &Any<'py>) -> PyResult<Any<'py>> {
    let py = a.py();
    dispatch((a, b), Some(|a, b| a.pow(b, a.py().None())), |x, y| {
        match run(py, Effort::Slight, || embedding::pow(x, y))? {
            Some(power) => new_int(py, power),
            None => float_of(py, x)?.pow(float_of(py, y)?, py.None()),
        }
    })
}

pub(crate) fn pow_mod<'py>(a: &Any<'py>, b: &Any<'py>, c: &Any<'py>) -> PyResult<Any<'py>> {
    let py = a.py();
    let (Some(base), Some(exponent), Some(modulus)) = (operand(a)?, operand(b)?, operand(c)?)
    else {
        return Ok(not_implemented(py));
    };
    let power = run(py, Effort::Slight, || match modulus.try_is_zero()? {
        true => Err(Error::new(ErrorKind::Undefined, "pow() 3rd argument cannot be 0")),
        false => base.try_pow_mod(&exponent, &modulus),
    });
    new_int(py, power?)
}

/// The `int` of a number, or of one with its sign that is also beyond every float.
fn clamped<'py>(py: Python<'py>, x: &PowerSum) -> PyResult<Any<'py>> {
    let clamped = run(py, Effort::Slight, || {
        let end = PowerSum::from(Nat::from(BEYOND_FLOATS).try_exp2()?);
        if x.try_abs()?.try_cmp(&end)?.is_lt() {
            Ok(x.clone())
        } else {
            end.try_mul(&x.try_signum()?)
        }
    });
    to_int(py, &clamped?)
}

fn float_of<'py>(py: Python<'py>, x: &PowerSum) -> PyResult<Any<'py>> {
    let too_large = |_| PyOverflowError::new_err("Int too large to convert to float");
    Ok(PyFloat::new(py, clamped(py, x)?.extract().map_err(too_large)?).into_any())
}

pub(crate) fn float<'py>(a: &Any<'py>) -> PyResult<Any<'py>> {
    float_of(a.py(), &*number(a)?)
}

pub(crate) fn int<'py>(a: &Any<'py>) -> PyResult<Any<'py>> {
    plain(a)
}

pub(crate) fn is_true(a: &Any<'_>) -> PyResult<bool> {
    let x = number(a)?;
    run(a.py(), Effort::Slight, || x.try_is_zero()).map(|is_zero| !is_zero)
}

/// Here `a` is the `Int`.
pub(crate) fn compare<'py>(a: &Any<'py>, b: &Any<'py>, op: CompareOp) -> PyResult<Any<'py>> {
    let (py, x) = (a.py(), number(a)?);
    if let Ok(float) = b.cast::<PyFloat>() {
        // A subclass, such as NumPy's, would be asked first, and would round.
        return clamped(py, &x)?.rich_compare(float.value(), op);
    }
    if let Ok(complex) = b.cast::<PyComplex>() {
        return clamped(py, &x)?
            .rich_compare(PyComplex::from_doubles(py, complex.real(), complex.imag()), op);
    }
    let Some(y) = operand(b)? else {
        let pair = is_number(b)?.then(|| in_python(py, "comparable")?.call1((a, b))).transpose()?;
        return match pair
            .map(|pair| pair.extract::<Option<(Any<'_>, Any<'_>)>>())
            .transpose()?
            .flatten()
        {
            Some((own, other)) => own.rich_compare(other, op),
            None => Ok(not_implemented(py)),
        };
    };
    let holds = match (op, x.as_int().zip(y.as_int())) {
        (CompareOp::Eq, Some((x, y))) => x == y,
        (CompareOp::Ne, Some((x, y))) => x != y,
        _ => op.matches(run(py, Effort::Slight, || x.try_cmp(&y))?),
    };
    Ok(PyBool::new(py, holds).to_owned().into_any())
}

/// The decimal digits, or an overflow.
pub(crate) fn decimal(x: &PowerSum) -> Result<String> {
    let digits = embedding::written_out(x).and_then(|bits| bits.try_to_text(Format::Dec));
    digits.map_err(|error| as_overflow(error, "digits"))
}

/// The digits where the limits allow them, and else a formula.
pub(crate) fn text<'py>(a: &Any<'py>) -> PyResult<Any<'py>> {
    let x = number(a)?;
    let text = run(a.py(), Effort::of_bits(dense_length(&x)), || match decimal(&x) {
        Err(error) if error.kind() == ErrorKind::Overflow => x.try_to_text(Format::Formula),
        digits => digits,
    });
    Ok(PyString::new(a.py(), &text?).into_any())
}

/// A line at most. For a short number in plain bits the search for a formula is brief, and needs no deadline.
pub(crate) fn represent<'py>(a: &Any<'py>) -> PyResult<Any<'py>> {
    let (py, x) = (a.py(), number(a)?);
    let is_quick = (1..=SHORT_BITS as u64).contains(&dense_length(&x));
    let known =
        is_quick.then(|| run_by_default(py, || x.try_to_text(Format::Brief))).transpose()?;
    in_python(py, "represent")?.call1((a, known))
}
