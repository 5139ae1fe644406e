//! Numbers from a word up to some thousands of bits, as Python's own `int`s.
//!
//! Interning such a number costs more than adding it. So an `Int` keeps the `int` that it was made from or that an
//! operator gave, and the engine sees it only when it meets a long number or a function. Each `unsafe fn` needs the
//! GIL and live objects, and gives `None` to leave a case to the general way. An exception that is then set is passed on:
//! it is lack of memory, or comes from a signal's handler, which `int`'s longer operations run.

#![allow(unsafe_op_in_unsafe_fn, reason = "the one contract above covers every body")]

use std::ffi::{c_int, c_void};
use std::mem::transmute;
use std::ptr::{NonNull, null_mut};
use std::sync::OnceLock;

use giantnum::{Nat, PowerSum};
use pyo3::ffi::{self, PyObject};
use pyo3::prelude::*;
use pyo3::types::PyInt;

use crate::convert::{from_int, int_of};
use crate::object::{Number, allocate, allocate_short, fields, new_int, word};
use crate::work::are_limits_entered;

type Raw = *mut PyObject;

/// A number is short up to this length.
pub(crate) const SHORT_BITS: i64 = 5130;
/// The engine multiplies factors from this length quicker, conversions and all.
const PRODUCT_BITS: i64 = 2048;
/// `repr` gives all the digits of a number up to this length.
const SHOWN_BITS: i64 = 532;
/// No longer numeral is short.
const NUMERAL_LENGTH: isize = 1600;

/// The operators of `int` itself, which save the search that `PyNumber_Add` and its like would make.
#[derive(Clone, Copy)]
pub(crate) enum Operator {
    Add,
    Sub,
    Mul,
    FloorDiv,
    TrueDiv,
    Rem,
    Shl,
    Shr,
    And,
    Or,
    Xor,
}

/// In that order: the slot of each, and the function that takes any operands.
const OPERATORS: [(c_int, ffi::binaryfunc); 11] = [
    (ffi::Py_nb_add, ffi::PyNumber_Add),
    (ffi::Py_nb_subtract, ffi::PyNumber_Subtract),
    (ffi::Py_nb_multiply, ffi::PyNumber_Multiply),
    (ffi::Py_nb_floor_divide, ffi::PyNumber_FloorDivide),
    (ffi::Py_nb_true_divide, ffi::PyNumber_TrueDivide),
    (ffi::Py_nb_remainder, ffi::PyNumber_Remainder),
    (ffi::Py_nb_lshift, ffi::PyNumber_Lshift),
    (ffi::Py_nb_rshift, ffi::PyNumber_Rshift),
    (ffi::Py_nb_and, ffi::PyNumber_And),
    (ffi::Py_nb_or, ffi::PyNumber_Or),
    (ffi::Py_nb_xor, ffi::PyNumber_Xor),
];

/// Where an `int` keeps its count of 30-bit digits: in the word after its header, above so many other bits.
///
/// The stable ABI does not promise that, and has no quick way to a length. So the layout is tried on known numbers
/// at import, and if it is not as expected no number is short.
#[derive(Clone, Copy)]
struct Layout(u32);

impl Layout {
    /// Before Python 3.12, and from it.
    const KNOWN: [Self; 2] = [Self(0), Self(3)];
    const DIGIT_BITS: i64 = 30;

    /// The length, rounded up to whole digits.
    #[inline]
    unsafe fn bits(self, int: Raw) -> i64 {
        let count = int.add(1).cast::<isize>().read().unsigned_abs() >> self.0;
        (count as i64).saturating_mul(Self::DIGIT_BITS)
    }

    fn of(py: Python<'_>) -> PyResult<Option<Self>> {
        let has_word = py.get_type::<PyInt>().getattr("__basicsize__")?.extract::<usize>()?
            >= size_of::<ffi::PyVarObject>();
        let mut layouts = if has_word { Self::KNOWN.to_vec() } else { Vec::new() };
        for (sign, digits) in [(1, 1), (-1, 2), (1, 3), (-1, 171), (1, 100_000)] {
            for bits in [Self::DIGIT_BITS * digits, Self::DIGIT_BITS * (digits - 1) + 1] {
                let int = PyInt::new(py, sign).lshift(bits - 1)?;
                // SAFETY: every `int` has that word.
                layouts.retain(
                    |layout| unsafe { layout.bits(int.as_ptr()) } == Self::DIGIT_BITS * digits,
                );
            }
        }
        Ok(layouts.pop())
    }
}

struct Constants {
    layout: Layout,
    operators: [ffi::binaryfunc; OPERATORS.len()],
    compare: ffi::richcmpfunc,
    end: Nat,
    bit_length: Py<PyAny>,
    bit_count: Py<PyAny>,
}

static CONSTANTS: OnceLock<Constants> = OnceLock::new();

pub(crate) fn prepare(py: Python<'_>) -> PyResult<()> {
    let (Some(layout), int) = (Layout::of(py)?, py.get_type::<PyInt>()) else { return Ok(()) };
    // SAFETY: each slot holds a function of that signature, or null.
    let (operators, compare) = unsafe {
        let slot = |number| ffi::PyType_GetSlot(int.as_type_ptr(), number);
        let own = |(number, any)| {
            transmute::<*mut c_void, Option<ffi::binaryfunc>>(slot(number)).unwrap_or(any)
        };
        let compare =
            transmute::<*mut c_void, Option<ffi::richcmpfunc>>(slot(ffi::Py_tp_richcompare));
        (OPERATORS.map(own), compare.unwrap_or(ffi::PyObject_RichCompare))
    };
    let [bit_length, bit_count] =
        ["bit_length", "bit_count"].map(|name| int.getattr(name).map(Bound::unbind));
    let (bit_length, bit_count, end) =
        (bit_length?, bit_count?, Nat::from(SHORT_BITS as u64).exp2());
    CONSTANTS.get_or_init(|| Constants { layout, operators, compare, end, bit_length, bit_count });
    Ok(())
}

/// Forgets an error of `int`'s own, which the general way will put in its words. A handler's has passed through a
/// frame, or is a `KeyboardInterrupt`.
#[cold]
unsafe fn forget_refusal() {
    let [mut kind, mut value, mut frames] = [null_mut(); 3];
    ffi::PyErr_Fetch(&mut kind, &mut value, &mut frames);
    ffi::PyErr_Restore(kind, value, frames);
    if frames.is_null() && ffi::PyErr_ExceptionMatches(ffi::PyExc_Exception) != 0 {
        ffi::PyErr_Clear();
    }
}

/// A reference that is given back at the end of its scope.
pub(crate) struct Owned(NonNull<PyObject>);

impl Owned {
    /// Takes a new reference, or null for an exception.
    #[inline]
    unsafe fn new(object: Raw) -> Option<Self> {
        if object.is_null() {
            forget_refusal();
        }
        NonNull::new(object).map(Self)
    }

    #[inline]
    pub(crate) fn raw(&self) -> Raw {
        self.0.as_ptr()
    }

    #[inline]
    fn into_raw(self) -> Raw {
        std::mem::ManuallyDrop::new(self).raw()
    }
}

impl Drop for Owned {
    #[inline]
    fn drop(&mut self) {
        // SAFETY: it owns a reference, and is made and dropped only with the GIL.
        unsafe { ffi::Py_DECREF(self.raw()) }
    }
}

#[inline]
unsafe fn is_int(object: Raw) -> bool {
    ffi::PyLong_CheckExact(object) != 0
}

/// An operand, as an `int` or a `float`.
pub(crate) enum Operand {
    Lent(Raw),
    Made(Owned),
}

impl Operand {
    #[inline]
    pub(crate) fn raw(&self) -> Raw {
        match self {
            Self::Lent(object) => *object,
            Self::Made(owned) => owned.raw(),
        }
    }
}

/// Tells whether [`operand`] would give anything, at no more cost than a comparison.
#[inline(always)]
unsafe fn is_short(object: Raw, constants: &Constants) -> bool {
    match fields(object) {
        Some(fields) => match fields.number {
            Number::Long(value) if fields.int.get().is_null() => {
                value.as_int().is_some_and(|value| *value.magnitude() < constants.end)
            }
            _ => true,
        },
        None if is_int(object) => constants.layout.bits(object) <= SHORT_BITS,
        None => ffi::PyFloat_CheckExact(object) != 0,
    }
}

/// The `int` of a short number that the engine made, which is then kept beside it.
#[cold]
unsafe fn convert(value: &PowerSum) -> Option<Raw> {
    let flat = value.as_int()?.try_into().ok()?;
    Python::attach_unchecked(|py| {
        int_of(py, &flat).map(Bound::into_ptr).map_err(|error| error.restore(py)).ok()
    })
}

/// For an object that is short.
#[inline(always)]
unsafe fn operand(object: Raw) -> Option<Operand> {
    let Some(fields) = fields(object) else { return Some(Operand::Lent(object)) };
    match fields.number {
        Number::Word(word) => {
            return Owned::new(ffi::PyLong_FromLongLong(*word)).map(Operand::Made);
        }
        Number::Long(value) if fields.int.get().is_null() => fields.int.set(convert(value)?),
        _ => {}
    }
    Some(Operand::Lent(fields.int.get()))
}

/// The objects as Python's own numbers, if all are short.
#[inline(always)]
pub(crate) unsafe fn operands<const N: usize>(objects: [Raw; N]) -> Option<[Operand; N]> {
    let constants = CONSTANTS.get()?;
    if !objects.iter().all(|&object| is_short(object, constants)) {
        return None;
    }
    let mut operands = objects.map(Operand::Lent);
    for (place, object) in operands.iter_mut().zip(objects) {
        *place = operand(object)?;
    }
    Some(operands)
}

/// Takes what Python's operator gave, and makes an `Int` of it if it is an `int`. Null is an error.
#[inline(always)]
pub(crate) unsafe fn result(object: Raw) -> Option<Raw> {
    let object = Owned::new(object)?;
    if !is_int(object.raw()) {
        return Some(object.into_raw());
    }
    let (bits, mut overflow) = (CONSTANTS.get()?.layout.bits(object.raw()), 0);
    if bits <= 3 * Layout::DIGIT_BITS {
        let word = ffi::PyLong_AsLongLongAndOverflow(object.raw(), &mut overflow);
        if overflow == 0 {
            return Some(allocate(Number::Word(word)));
        }
    }
    if bits <= SHORT_BITS { Some(allocate_short(object.into_raw())) } else { long(object) }
}

#[cold]
unsafe fn long(int: Owned) -> Option<Raw> {
    Python::attach_unchecked(|py| {
        let long =
            from_int(&Borrowed::from_ptr(py, int.raw())).and_then(|value| new_int(py, value));
        long.map(Bound::into_ptr).map_err(|error| error.restore(py)).ok()
    })
}

/// What Python's own operator gives. The limits know nothing of it, so it is not used where they could apply.
#[inline(always)]
pub(crate) unsafe fn binary(objects: [Raw; 2], operator: Operator) -> Option<Raw> {
    let (constants, operands) =
        (CONSTANTS.get()?, operands(objects).filter(|_| !are_limits_entered())?);
    let [a, b] = operands.each_ref().map(Operand::raw);
    if !is_int(a) || !is_int(b) {
        return result(OPERATORS[operator as usize].1(a, b));
    }
    let is_long = |int| constants.layout.bits(int) > PRODUCT_BITS;
    if matches!(operator, Operator::Mul) && is_long(a) && is_long(b) {
        return None;
    }
    result(constants.operators[operator as usize](a, b))
}

#[inline]
pub(crate) unsafe fn unary(object: Raw, operator: unsafe extern "C" fn(Raw) -> Raw) -> Option<Raw> {
    let [a] = operands([object])?;
    let value = Owned::new(operator(a.raw()))?;
    if value.raw() == a.raw() { Some(ffi::Py_NewRef(object)) } else { result(value.into_raw()) }
}

/// The same, for an operator whose result is no `Int`.
#[inline]
pub(crate) unsafe fn plain(object: Raw, operator: unsafe extern "C" fn(Raw) -> Raw) -> Option<Raw> {
    let [a] = operands([object])?;
    Owned::new(operator(a.raw())).map(Owned::into_raw)
}

pub(crate) unsafe fn div_mod(objects: [Raw; 2]) -> Option<[Raw; 2]> {
    let [a, b] = operands(objects).filter(|_| !are_limits_entered())?;
    let pair = Owned::new(ffi::PyNumber_Divmod(a.raw(), b.raw()))?;
    let part = |at| Owned::new(result(ffi::Py_NewRef(ffi::PyTuple_GetItem(pair.raw(), at)))?);
    let (quotient, rest) = (part(0)?, part(1)?);
    Some([quotient.into_raw(), rest.into_raw()])
}

/// For a count that is a word.
pub(crate) unsafe fn shl(objects: [Raw; 2], count: i64) -> Option<Raw> {
    (count <= SHORT_BITS).then(|| binary(objects, Operator::Shl))?
}

/// For an exponent that is a word, and a power that is short or has a modulus.
pub(crate) unsafe fn pow(objects: [Raw; 2], count: i64, modulus: Option<Raw>) -> Option<Raw> {
    let [a, b] = operands(objects).filter(|_| count >= 0 && !are_limits_entered())?;
    if let Some(modulus) = modulus {
        let [modulus] = operands([modulus]).filter(|_| count <= SHORT_BITS)?;
        return result(ffi::PyNumber_Power(a.raw(), b.raw(), modulus.raw()));
    }
    let bits = match word(objects[0]) {
        Some(word) => (i64::BITS - word.unsigned_abs().leading_zeros()).into(),
        None => CONSTANTS.get().filter(|_| is_int(a.raw()))?.layout.bits(a.raw()),
    };
    let is_short = bits.saturating_mul(count) <= SHORT_BITS;
    is_short.then(|| result(ffi::PyNumber_Power(a.raw(), b.raw(), ffi::Py_None())))?
}

unsafe fn call(int: Raw, method: &Py<PyAny>) -> Raw {
    ffi::PyObject_CallFunctionObjArgs(method.as_ptr(), int, null_mut::<PyObject>())
}

pub(crate) unsafe extern "C" fn bit_length(int: Raw) -> Raw {
    CONSTANTS.get().map_or(null_mut(), |constants| call(int, &constants.bit_length))
}

pub(crate) unsafe extern "C" fn bit_count(int: Raw) -> Raw {
    CONSTANTS.get().map_or(null_mut(), |constants| call(int, &constants.bit_count))
}

#[inline]
pub(crate) unsafe fn compare(objects: [Raw; 2], op: c_int) -> Option<Raw> {
    let (constants, [a, b]) = (CONSTANTS.get()?, operands(objects)?);
    let compare = if is_int(a.raw()) && is_int(b.raw()) {
        constants.compare
    } else {
        ffi::PyObject_RichCompare
    };
    Owned::new(compare(a.raw(), b.raw(), op)).map(Owned::into_raw)
}

/// The digits, if `repr` shows them all.
pub(crate) unsafe fn repr(object: Raw) -> Option<Raw> {
    let [a] = operands([object])?;
    let is_shown = CONSTANTS.get()?.layout.bits(a.raw()) <= SHOWN_BITS;
    is_shown.then(|| plain(object, ffi::PyObject_Repr))?
}

/// An `Int` of an `int` or of a numeral.
pub(crate) unsafe fn new(object: Raw) -> Option<Raw> {
    let is_numeral = ffi::PyUnicode_CheckExact(object) != 0
        && ffi::PyUnicode_GetLength(object) <= NUMERAL_LENGTH;
    (is_numeral || is_int(object)).then(|| result(ffi::PyNumber_Long(object)))?
}
