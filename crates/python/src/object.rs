//! The memory of an `Int`, and the reading of words out of Python's objects.
//!
//! The class is laid out by hand, and not by `#[pyclass]`, so that an operation on words is one C
//! function with no set-up. It cannot be subclassed, so an object is an `Int` exactly if it has that type.
//! Every `unsafe fn` here needs the GIL, and pointers to live objects.

use std::borrow::Cow;
use std::cell::Cell;
use std::ptr;
use std::sync::atomic::{AtomicPtr, Ordering::Relaxed};

use giantnum::PowerSum;
use giantnum::calc::embedding;
use pyo3::ffi::{self, PyObject};
use pyo3::prelude::*;

/// The class, once it is made. It is never freed.
pub(crate) static CLASS: AtomicPtr<ffi::PyTypeObject> = AtomicPtr::new(ptr::null_mut());

/// The value of an `Int`. A `Long` may still be small, if it is a sum whose terms cancel.
#[derive(Clone)]
pub(crate) enum Number {
    Word(i64),
    Long(PowerSum),
}

impl From<PowerSum> for Number {
    fn from(value: PowerSum) -> Self {
        embedding::word(&value).map_or(Self::Long(value), Self::Word)
    }
}

impl Number {
    pub(crate) fn value(&self) -> Cow<'_, PowerSum> {
        match self {
            Self::Word(word) => Cow::Owned((*word).into()),
            Self::Long(value) => Cow::Borrowed(value),
        }
    }
}

#[repr(C)]
pub(crate) struct Object {
    header: PyObject,
    pub(crate) number: Number,
    /// The hash once it is known, and -1 until then.
    pub(crate) hash: Cell<isize>,
}

/// Returns a new reference, or null with an exception set.
#[inline]
pub(crate) unsafe fn allocate(number: Number) -> *mut PyObject {
    // SAFETY: the block has the size of an `Object`, and each field is written before it is shared.
    unsafe {
        let object = ffi::PyObject_Malloc(size_of::<Object>()).cast::<Object>();
        if object.is_null() {
            return ffi::PyErr_NoMemory();
        }
        (&raw mut (*object).number).write(number);
        (&raw mut (*object).hash).write(Cell::new(-1));
        ffi::PyObject_Init(object.cast(), CLASS.load(Relaxed))
    }
}

pub(crate) unsafe extern "C" fn deallocate(object: *mut PyObject) {
    // SAFETY: `allocate` made the object, and its last reference is gone. It held one to its class.
    unsafe {
        (&raw mut (*object.cast::<Object>()).number).drop_in_place();
        ffi::PyObject_Free(object.cast());
        ffi::Py_DECREF(CLASS.load(Relaxed).cast());
    }
}

/// The object must live for `'a`.
#[inline]
pub(crate) unsafe fn view<'a>(object: *mut PyObject) -> Option<(&'a Number, &'a Cell<isize>)> {
    let fields = object.cast::<Object>();
    // SAFETY: only `allocate` makes objects of the class. The header, which changes, is not borrowed.
    unsafe {
        (ffi::Py_TYPE(object) == CLASS.load(Relaxed)).then(|| (&(*fields).number, &(*fields).hash))
    }
}

/// The value of an `Int` or a plain `int`, if it is a word.
#[inline]
pub(crate) unsafe fn word(object: *mut PyObject) -> Option<i64> {
    // SAFETY: the object is live. Reading a plain `int` runs no code and sets no exception.
    unsafe {
        match view(object) {
            Some((Number::Word(word), _)) => Some(*word),
            None if ffi::PyLong_CheckExact(object) != 0 => {
                let mut overflow = 0;
                let word = ffi::PyLong_AsLongLongAndOverflow(object, &mut overflow);
                (overflow == 0).then_some(word)
            }
            _ => None,
        }
    }
}

/// The value of an `Int`.
pub(crate) fn number_in<'a>(object: &'a Bound<'_, PyAny>) -> Option<&'a Number> {
    // SAFETY: a `Bound` has the GIL, and keeps its object alive.
    unsafe { view(object.as_ptr()) }.map(|(number, _)| number)
}

/// [`word`], for a `Bound`.
pub(crate) fn word_in(object: &Bound<'_, PyAny>) -> Option<i64> {
    // SAFETY: a `Bound` has the GIL, and keeps its object alive.
    unsafe { word(object.as_ptr()) }
}

/// Makes an `Int`.
pub(crate) fn new_int(py: Python<'_>, number: impl Into<Number>) -> PyResult<Bound<'_, PyAny>> {
    // SAFETY: `py` has the GIL, and `allocate` returns a new reference or sets an exception.
    unsafe { Bound::from_owned_ptr_or_err(py, allocate(number.into())) }
}
