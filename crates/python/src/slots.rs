//! The class `Int`, as the functions that the interpreter calls.
//!
//! Each does words and short numbers at once, in code that cannot panic, and hands all else to safe code through
//! [`general`]. The interpreter calls each with the GIL held and with live arguments, which is all that
//! the `unsafe` here needs. The methods that are not operators are added by `giantnum/_methods.py`.

#![allow(unsafe_op_in_unsafe_fn, reason = "the one contract above covers every body")]

use std::ffi::{CStr, c_int, c_void};
use std::ptr::null_mut;
use std::sync::atomic::Ordering::Relaxed;

use giantnum::calc::embedding;
use giantnum::{Int, PowerSum};
use pyo3::exceptions::PyImportError;
use pyo3::ffi::{self, PyObject};
use pyo3::prelude::*;
use pyo3::pyclass::CompareOp;
use pyo3::types::{PyDict, PyTuple};

use crate::convert::{self, Any};
use crate::errors::contained;
use crate::exit::Inside;
use crate::object::{self, CLASS, Number, Object, allocate, fields, new_int, word};
use crate::operators::{self, in_python, linear, of_product, of_quotient};
use crate::short::Operator;
use crate::work::are_limits_entered;
use crate::{hash, short, words};

type Raw = *mut PyObject;

const DOC: &CStr = c"Int(value=0, /, base=None)
--

An exact integer of any size, at a cost set by its structure.

It is made from an int, anything with __index__, a Fraction, or a numeral as int() reads it. It has
the operators, the rounding and the hash of int, and an operation on an Int gives an Int.";

/// Runs safe code on the arguments. On an error it sets the exception and returns `None`.
#[inline(never)]
unsafe fn attempt<T, const N: usize>(
    arguments: [Raw; N],
    body: impl for<'py> FnOnce([&Any<'py>; N]) -> PyResult<T>,
) -> Option<T> {
    // The short way may have been interrupted.
    if !ffi::PyErr_Occurred().is_null() {
        return None;
    }
    // The checked form refuses during shutdown, when a `__del__` may still compute.
    Python::attach_unchecked(|py| {
        let _inside = Inside::enter(py);
        let arguments = arguments.map(|argument| Borrowed::from_ptr(py, argument));
        let outcome = contained(|| body(arguments.each_ref().map(|argument| &**argument)));
        outcome.map_err(|error| error.restore(py)).ok()
    })
}

/// [`attempt`] for a slot that returns an object.
unsafe fn general<const N: usize>(
    arguments: [Raw; N],
    body: impl for<'py> FnOnce([&Any<'py>; N]) -> PyResult<Any<'py>>,
) -> Raw {
    attempt(arguments, |arguments| body(arguments).map(Bound::into_ptr)).unwrap_or(null_mut())
}

#[inline]
unsafe fn both(a: Raw, b: Raw) -> Option<(i64, i64)> {
    Some((word(a)?, word(b)?))
}

#[inline]
unsafe fn of_word(word: i64) -> Raw {
    allocate(Number::Word(word))
}

macro_rules! binary {
    ($($slot:ident: $on_words:expr, $on_short:expr, $operation:ident, $effort:ident, $on_plain:expr;)*) => {$(
        unsafe extern "C" fn $slot(a: Raw, b: Raw) -> Raw {
            let on_words: fn(i64, i64) -> Option<i64> = $on_words;
            let on_short: fn([Raw; 2]) -> Option<Raw> = $on_short;
            match both(a, b).and_then(|(x, y)| on_words(x, y)) {
                Some(word) => of_word(word),
                None => on_short([a, b]).unwrap_or_else(|| general([a, b], |[a, b]| {
                    operators::binary((a, b), embedding::$operation, $effort, $on_plain)
                })),
            }
        }
    )*};
}

/// Python's own operator, for short numbers.
macro_rules! own {
    ($operator:ident) => {
        |both| short::binary(both, Operator::$operator)
    };
}

binary! {
    add: i64::checked_add, own!(Add), add, linear, Some(|a, b| a.add(b));
    sub: i64::checked_sub, own!(Sub), sub, linear, Some(|a, b| a.sub(b));
    mul: i64::checked_mul, own!(Mul), mul, of_product, Some(|a, b| a.mul(b));
    floor_div: |a, b| Some(words::div_mod(a, b)?.0), own!(FloorDiv),
        div, of_quotient, Some(|a, b| a.floor_div(b));
    rem: |a, b| Some(words::div_mod(a, b)?.1), own!(Rem), rem, of_quotient, Some(|a, b| a.rem(b));
    shl: words::shl, |both| short::shl(both, word(both[1])?), shl, linear, None;
    shr: words::shr, own!(Shr), shr, linear, None;
    and: |a, b| Some(a & b), own!(And), and, linear, None;
    or: |a, b| Some(a | b), own!(Or), or, linear, None;
    xor: |a, b| Some(a ^ b), own!(Xor), xor, linear, None;
}

macro_rules! unary {
    ($($slot:ident($($unused:ty)?): $on_word:expr, $on_short:expr, $operation:expr;)*) => {$(
        unsafe extern "C" fn $slot(a: Raw, $(_: $unused)?) -> Raw {
            match word(a).and_then($on_word) {
                Some(word) => of_word(word),
                None => short::unary(a, $on_short)
                    .unwrap_or_else(|| general([a], |[a]| operators::unary(a, $operation))),
            }
        }
    )*};
}

unary! {
    neg(): i64::checked_neg, ffi::PyNumber_Negative, PowerSum::try_neg;
    abs(): i64::checked_abs, ffi::PyNumber_Absolute, PowerSum::try_abs;
    invert(): |a| Some(!a), ffi::PyNumber_Invert, |x| PowerSum::from(-1).try_sub(x);
    bit_length(Raw): |a| Some((64 - a.unsigned_abs().leading_zeros()).into()), short::bit_length, PowerSum::try_bits;
    bit_count(Raw): |a| Some(a.unsigned_abs().count_ones().into()), short::bit_count, |x| {
        let bits: Int = embedding::written_out(x).map_err(|e| e.within("bit_count needs the bits"))?;
        bits.magnitude().try_popcount().map(PowerSum::from)
    };
}

unsafe extern "C" fn pos(a: Raw) -> Raw {
    ffi::Py_NewRef(a)
}

unsafe extern "C" fn div_mod(a: Raw, b: Raw) -> Raw {
    let of_words = both(a, b).and_then(|(x, y)| words::div_mod(x, y));
    let parts = of_words.map(|(x, y)| [of_word(x), of_word(y)]).or_else(|| short::div_mod([a, b]));
    let Some([quotient, rest]) = parts else {
        return general([a, b], |[a, b]| operators::div_mod(a, b));
    };
    let is_made = !quotient.is_null() && !rest.is_null();
    let pair = if is_made { ffi::PyTuple_Pack(2, quotient, rest) } else { null_mut() };
    ffi::Py_XDECREF(quotient);
    ffi::Py_XDECREF(rest);
    pair
}

unsafe extern "C" fn true_div(a: Raw, b: Raw) -> Raw {
    match both(a, b).and_then(|(x, y)| words::true_div(x, y)) {
        Some(quotient) => ffi::PyFloat_FromDouble(quotient),
        None => short::binary([a, b], Operator::TrueDiv)
            .unwrap_or_else(|| general([a, b], |[a, b]| operators::true_div(a, b))),
    }
}

unsafe extern "C" fn pow(a: Raw, b: Raw, modulus: Raw) -> Raw {
    let is_modular = modulus != ffi::Py_None();
    let on_words =
        |(x, y)| if is_modular { words::pow_mod(x, y, word(modulus)?) } else { words::pow(x, y) };
    match both(a, b).and_then(on_words) {
        Some(power) => of_word(power),
        // A power of two is quicker still in the engine, and is most often an exponent next.
        None if let Some(count) = word(b).filter(|_| is_modular || word(a) != Some(2))
            && let Some(power) = short::pow([a, b], count, is_modular.then_some(modulus)) =>
        {
            power
        }
        None if is_modular => general([a, b, modulus], |[a, b, c]| operators::pow_mod(a, b, c)),
        None => general([a, b], |[a, b]| operators::pow(a, b)),
    }
}

unsafe extern "C" fn int(a: Raw) -> Raw {
    match word(a) {
        Some(word) => ffi::PyLong_FromLongLong(word),
        None => short::plain(a, ffi::PyNumber_Long)
            .unwrap_or_else(|| general([a], |[a]| operators::int(a))),
    }
}

unsafe extern "C" fn float(a: Raw) -> Raw {
    match word(a) {
        Some(word) => ffi::PyFloat_FromDouble(word as f64),
        None => short::plain(a, ffi::PyNumber_Float)
            .unwrap_or_else(|| general([a], |[a]| operators::float(a))),
    }
}

unsafe extern "C" fn text(a: Raw) -> Raw {
    let Some(word) = word(a) else {
        let digits = (!are_limits_entered()).then(|| short::plain(a, ffi::PyObject_Str)).flatten();
        return digits.unwrap_or_else(|| general([a], |[a]| operators::text(a)));
    };
    let digits = word.to_string();
    ffi::PyUnicode_FromStringAndSize(digits.as_ptr().cast(), digits.len() as isize)
}

unsafe extern "C" fn repr(a: Raw) -> Raw {
    match word(a) {
        Some(_) => text(a),
        None => short::repr(a).unwrap_or_else(|| general([a], |[a]| operators::represent(a))),
    }
}

unsafe extern "C" fn is_true(a: Raw) -> c_int {
    // Only a formula may be zero and not be kept as a word.
    let truth = match fields(a).map(|fields| fields.number) {
        Some(Number::Word(word)) => Some(*word != 0),
        Some(Number::Long(value)) if value.as_int().is_none() => None,
        _ => Some(true),
    };
    truth.or_else(|| attempt([a], |[a]| operators::is_true(a))).map_or(-1, c_int::from)
}

unsafe extern "C" fn hash_of(a: Raw) -> isize {
    let Some(fields) = fields(a) else { return ffi::PyObject_HashNotImplemented(a) };
    if fields.hash.get() == -1 {
        fields.hash.set(match fields.number {
            Number::Word(word) => words::hash(*word < 0, word.unsigned_abs()),
            Number::Short(_) => ffi::PyObject_Hash(fields.int.get()),
            Number::Long(value) => attempt([a], |[a]| hash::of(a.py(), value)).unwrap_or(-1),
        });
    }
    fields.hash.get()
}

/// Tells whether two `Int`s are equal, if each is kept in the one form of its value.
#[inline]
unsafe fn stored_alike(a: Raw, b: Raw) -> Option<bool> {
    match (fields(a)?.number, fields(b)?.number) {
        (Number::Long(x), Number::Long(y)) => Some(x.as_int()? == y.as_int()?),
        _ => None,
    }
}

unsafe extern "C" fn compare(a: Raw, b: Raw, op: c_int) -> Raw {
    match (CompareOp::from_raw(op), both(a, b)) {
        (Some(op), Some((x, y))) => ffi::PyBool_FromLong(op.matches(x.cmp(&y)).into()),
        (Some(op @ (CompareOp::Eq | CompareOp::Ne)), None)
            if let Some(are_equal) = stored_alike(a, b) =>
        {
            ffi::PyBool_FromLong((are_equal == matches!(op, CompareOp::Eq)).into())
        }
        (Some(op), None) => short::compare([a, b], op as c_int)
            .unwrap_or_else(|| general([a, b], |[a, b]| operators::compare(a, b, op))),
        (None, _) => ffi::Py_NewRef(ffi::Py_NotImplemented()),
    }
}

/// Takes one integer itself, and leaves numerals and mistakes to Python.
unsafe extern "C" fn new(_: *mut ffi::PyTypeObject, arguments: Raw, keywords: Raw) -> Raw {
    let is_lone = keywords.is_null() && ffi::PyTuple_Size(arguments) == 1;
    if is_lone {
        let value = ffi::PyTuple_GetItem(arguments, 0);
        let known = fields(value).map(|_| ffi::Py_NewRef(value));
        if let Some(int) =
            known.or_else(|| word(value).map(|word| of_word(word))).or_else(|| short::new(value))
        {
            return int;
        }
    }
    let keywords = if keywords.is_null() { ffi::Py_None() } else { keywords };
    general([arguments, keywords], |[arguments, keywords]| {
        let (py, arguments) = (arguments.py(), arguments.cast::<PyTuple>()?);
        if is_lone && let Some(value) = convert::operand(&arguments.get_item(0)?)? {
            return new_int(py, value.into_owned());
        }
        in_python(py, "construct")?.call(arguments, keywords.cast::<PyDict>().ok())
    })
}

/// Only `allocate` may make an object, even where a program has replaced `__new__`.
unsafe extern "C" fn refuse_blank(_: *mut ffi::PyTypeObject, _: ffi::Py_ssize_t) -> Raw {
    ffi::PyErr_SetString(ffi::PyExc_TypeError, c"an Int is made only by Int()".as_ptr());
    null_mut()
}

fn method(name: &'static CStr, body: ffi::PyCFunction, doc: &'static CStr) -> ffi::PyMethodDef {
    ffi::PyMethodDef {
        ml_name: name.as_ptr(),
        ml_meth: ffi::PyMethodDefPointer { PyCFunction: body },
        ml_flags: ffi::METH_NOARGS,
        ml_doc: doc.as_ptr(),
    }
}

/// There is one class in a process, and an object may not pass from one interpreter to another.
pub(crate) fn require_main_interpreter() -> PyResult<()> {
    // SAFETY: a module is set up with the GIL held.
    match unsafe { ffi::PyInterpreterState_GetID(ffi::PyInterpreterState_Get()) } {
        0 => Ok(()),
        _ => Err(PyImportError::new_err(
            "giantnum can be imported only in the main interpreter, not in a subinterpreter",
        )),
    }
}

/// The class, which is made at the first import.
pub(crate) fn class(py: Python<'_>) -> PyResult<Any<'_>> {
    // SAFETY: the class is never freed.
    if let Some(class) = unsafe { Bound::from_borrowed_ptr_or_opt(py, CLASS.load(Relaxed).cast()) }
    {
        return Ok(class);
    }
    let methods = Box::leak(Box::new([
        method(
            c"bit_length",
            bit_length,
            c"bit_length($self, /)\n--\n\nThe number of the magnitude's binary digits, as an Int.",
        ),
        method(
            c"bit_count",
            bit_count,
            c"bit_count($self, /)\n--\n\nThe number of the magnitude's set bits, as an Int.",
        ),
        ffi::PyMethodDef::zeroed(),
    ]));
    macro_rules! slots {
        ($($slot:ident: $pointer:expr,)*) => {
            [$(ffi::PyType_Slot { slot: ffi::$slot, pfunc: $pointer as *mut c_void },)* ffi::PyType_Slot::default()]
        };
    }
    let mut slots = slots! {
        Py_tp_doc: DOC.as_ptr(), Py_tp_methods: methods.as_mut_ptr(),
        Py_tp_new: new, Py_tp_alloc: refuse_blank, Py_tp_dealloc: object::deallocate,
        Py_tp_repr: repr, Py_tp_str: text, Py_tp_hash: hash_of, Py_tp_richcompare: compare,
        Py_nb_add: add, Py_nb_subtract: sub, Py_nb_multiply: mul, Py_nb_power: pow,
        Py_nb_floor_divide: floor_div, Py_nb_remainder: rem, Py_nb_divmod: div_mod,
        Py_nb_true_divide: true_div,
        Py_nb_lshift: shl, Py_nb_rshift: shr, Py_nb_and: and, Py_nb_or: or, Py_nb_xor: xor,
        Py_nb_negative: neg, Py_nb_positive: pos, Py_nb_absolute: abs, Py_nb_invert: invert,
        Py_nb_bool: is_true, Py_nb_int: int, Py_nb_index: int, Py_nb_float: float,
    };
    let mut spec = ffi::PyType_Spec {
        name: c"giantnum.Int".as_ptr(),
        basicsize: size_of::<Object>() as c_int,
        itemsize: 0,
        flags: ffi::Py_TPFLAGS_DEFAULT as _,
        slots: slots.as_mut_ptr(),
    };
    // SAFETY: each slot has the signature that its number asks for, and what the class keeps pointers
    // to is static or leaked.
    let class = unsafe { Bound::from_owned_ptr_or_err(py, ffi::PyType_FromSpec(&mut spec)) }?;
    CLASS.store(class.clone().into_ptr().cast(), Relaxed);
    Ok(class)
}
