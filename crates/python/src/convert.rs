//! Numbers and values to and from Python's objects, each in linear time.

use std::borrow::Cow;

use giantnum::calc::embedding;
use giantnum::{Bindings, Int, List, Nat, PowerSum, Result, Value};
use num_bigint::{BigInt, BigUint, Sign};
use pyo3::exceptions::PyTypeError;
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyBool, PyBytes, PyDict, PyInt, PyList, PyTuple};

use crate::errors::as_overflow;
use crate::exit::Inside;
use crate::object::{Number, int_in, new_int, number_in, word_in};
use crate::step::StepHandle;
use crate::work::{Effort, run};

pub(crate) type Any<'py> = Bound<'py, PyAny>;

/// Reads a plain `int`.
pub(crate) fn from_int(int: &Any<'_>) -> PyResult<PowerSum> {
    let py = int.py();
    let (is_negative, magnitude) = (int.lt(0)?, int.abs()?);
    let bits: usize = magnitude.call_method0(intern!(py, "bit_length"))?.extract()?;
    let arguments = (4 * bits.div_ceil(32), intern!(py, "little"));
    let bytes = magnitude.call_method1(intern!(py, "to_bytes"), arguments)?;
    let digits = bytes.cast::<PyBytes>()?.as_bytes().as_chunks().0;
    let magnitude = BigUint::new(digits.iter().copied().map(u32::from_le_bytes).collect());
    Ok(BigInt::from_biguint(if is_negative { Sign::Minus } else { Sign::Plus }, magnitude).into())
}

/// The value of an `Int`, or of anything with `__index__`.
pub(crate) fn number<'a>(object: &'a Any<'_>) -> PyResult<Cow<'a, PowerSum>> {
    static INDEX: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
    match number_in(object) {
        Some(Number::Word(word)) => return Ok(Cow::Owned((*word).into())),
        Some(Number::Long(value)) => return Ok(Cow::Borrowed(value)),
        Some(Number::Short(known)) if let Some(value) = known.get() => {
            return Ok(Cow::Borrowed(value));
        }
        Some(Number::Short(unknown)) => {
            let value = from_int(&int_in(object).expect("a short number has an int"))?;
            return Ok(Cow::Borrowed(unknown.get_or_init(|| value)));
        }
        None => {}
    }
    let _inside = Inside::enter(object.py());
    let int = match object.is_exact_instance_of::<PyInt>() {
        true => object.clone(),
        false => INDEX.import(object.py(), "operator", "index")?.call1((object,))?,
    };
    word_in(&int).map_or_else(|| from_int(&int), |word| Ok(word.into())).map(Cow::Owned)
}

/// [`number`], with `None` for what is not an integer.
pub(crate) fn operand<'a>(object: &'a Any<'_>) -> PyResult<Option<Cow<'a, PowerSum>>> {
    match number(object) {
        Err(error) if error.is_instance_of::<PyTypeError>(object.py()) => Ok(None),
        outcome => outcome.map(Some),
    }
}

/// The bits of a number that must not be negative.
pub(crate) fn natural(object: &Any<'_>) -> PyResult<Nat> {
    let number = number(object)?;
    run(object.py(), Effort::Slight, || embedding::written_out(&number)?.try_into())
}

/// Makes an `int`, or raises `OverflowError`.
pub(crate) fn to_int<'py>(py: Python<'py>, value: &PowerSum) -> PyResult<Any<'py>> {
    if let Some(word) = embedding::word(value) {
        return Ok(PyInt::new(py, word).into_any());
    }
    let flat = || BigInt::try_from(embedding::written_out(value)?);
    int_of(py, &run(py, Effort::Slight, || flat().map_err(|error| as_overflow(error, "int")))?)
}

pub(crate) fn int_of<'py>(py: Python<'py>, flat: &BigInt) -> PyResult<Any<'py>> {
    let limbs = flat.iter_u64_digits();
    let bytes = PyBytes::new_with(py, 8 * limbs.len(), |bytes| {
        let places = bytes.as_chunks_mut().0.iter_mut();
        places.zip(limbs).for_each(|(place, limb)| *place = limb.to_le_bytes());
        Ok(())
    })?;
    let arguments = (bytes, intern!(py, "little"));
    let magnitude = py.get_type::<PyInt>().call_method1(intern!(py, "from_bytes"), arguments)?;
    if flat.sign() == Sign::Minus { magnitude.neg() } else { Ok(magnitude) }
}

/// Reads a number, a step, or a list: a `list` of its elements, or a `tuple` of the ends of its ranges.
pub(crate) fn value(object: &Any<'_>) -> PyResult<Value> {
    let owned = |item: &Any<'_>| number(item).map(Cow::into_owned);
    let ranges: Vec<(PowerSum, PowerSum)> = if let Ok(elements) = object.cast::<PyList>() {
        let lone = |element: PowerSum| (element.clone(), element);
        elements.iter().map(|element| owned(&element).map(lone)).collect::<PyResult<_>>()?
    } else if let Ok(ranges) = object.cast::<PyTuple>() {
        let ends = |range: Any<'_>| Ok((owned(&range.get_item(0)?)?, owned(&range.get_item(1)?)?));
        ranges.iter().map(ends).collect::<PyResult<_>>()?
    } else if let Ok(handle) = object.cast::<StepHandle>() {
        return Ok(handle.get().0.clone().into());
    } else {
        return owned(object).map(Value::from);
    };
    let bits = |end| embedding::written_out(end).map_err(|e| e.within("a list needs the bits"));
    run(object.py(), Effort::Slight, || {
        let ranges = ranges.iter().map(|(first, last)| Ok(bits(first)?..=bits(last)?));
        List::try_from_ranges(ranges.collect::<Result<Vec<_>>>()?).map(Value::from)
    })
}

/// Reads values by name. Here a `bool` is a truth value.
pub(crate) fn bindings(named: &Bound<'_, PyDict>) -> PyResult<Bindings> {
    let entry = |(name, object): (Any<'_>, Any<'_>)| {
        let truth = object.cast::<PyBool>().map(|truth| Value::from(truth.is_true()));
        Ok((name.extract()?, truth.or_else(|_| value(&object))?))
    };
    named.iter().map(entry).collect()
}

pub(crate) fn int_object(py: Python<'_>, number: impl Into<PowerSum>) -> PyResult<Any<'_>> {
    new_int(py, number.into())
}

/// Makes an `Int`, a `bool`, a step, or for a list a `tuple` of the ends of its ranges.
pub(crate) fn value_object(py: Python<'_>, value: Value) -> PyResult<Any<'_>> {
    let ends = |(first, last): (Int, Int)| {
        let end = (first != last).then(|| int_object(py, last)).transpose()?;
        let start = int_object(py, first)?;
        Ok((start.clone(), end.unwrap_or(start)))
    };
    match value {
        Value::Bool(truth) => Ok(PyBool::new(py, truth).to_owned().into_any()),
        Value::Step(step) => Ok(Bound::new(py, StepHandle(step))?.into_any()),
        Value::List(list) => {
            let ranges = list.ranges().map(|range| ends(range.into_inner()));
            Ok(PyTuple::new(py, ranges.collect::<PyResult<Vec<_>>>()?)?.into_any())
        }
        other => match other.to_power_sum() {
            Some(number) => new_int(py, number),
            None => Err(PyTypeError::new_err("this kind of value has no counterpart in Python")),
        },
    }
}

pub(crate) fn bindings_object(py: Python<'_>, bindings: Bindings) -> PyResult<Bound<'_, PyDict>> {
    let named = PyDict::new(py);
    for (name, value) in bindings {
        named.set_item(name, value_object(py, value)?)?;
    }
    Ok(named)
}
