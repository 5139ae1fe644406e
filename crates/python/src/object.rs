//! The memory of an `Int`, and the reading of words out of Python's objects.
//!
//! The class is laid out by hand, and not by `#[pyclass]`, so that an operation on words is one C
//! function with no set-up. It cannot be subclassed, so an object is an `Int` exactly if it has that type.
//! Every `unsafe fn` here needs the GIL, and pointers to live objects.

use std::cell::{Cell, OnceCell};
use std::ptr;
use std::sync::atomic::{AtomicPtr, Ordering::Relaxed};

use giantnum::PowerSum;
use giantnum::calc::embedding;
use pyo3::ffi::{self, PyObject};
use pyo3::prelude::*;

/// The class, once it is made. It is never freed.
pub(crate) static CLASS: AtomicPtr<ffi::PyTypeObject> = AtomicPtr::new(ptr::null_mut());

/// The block of a freed `Int`, for the next one. A loop mostly frees one for each that it makes. The GIL guards it.
static SPARE: AtomicPtr<Object> = AtomicPtr::new(ptr::null_mut());

/// The value of an `Int`. A `Long` may still be small, if it is a sum whose terms cancel.
pub(crate) enum Number {
    Word(i64),
    /// Kept as an `int` beyond a word. The engine's form is made when it is first needed.
    Short(OnceCell<PowerSum>),
    Long(PowerSum),
}

impl From<PowerSum> for Number {
    fn from(value: PowerSum) -> Self {
        embedding::word(&value).map_or(Self::Long(value), Self::Word)
    }
}

#[repr(C)]
pub(crate) struct Object {
    header: PyObject,
    number: Number,
    hash: Cell<isize>,
    int: Cell<*mut PyObject>,
}

/// A look at an `Int`.
#[derive(Clone, Copy)]
pub(crate) struct Fields<'a> {
    pub(crate) number: &'a Number,
    /// The hash once it is known, and -1 until then.
    pub(crate) hash: &'a Cell<isize>,
    /// A reference to the value as an `int`, or null. A `Short` has one, and it is never replaced.
    pub(crate) int: &'a Cell<*mut PyObject>,
}

/// Returns a new reference, or null with an exception set.
#[inline]
pub(crate) unsafe fn allocate(number: Number) -> *mut PyObject {
    // SAFETY: only a `Short` needs an `int`, and only `allocate_short` makes one.
    unsafe { allocate_with(number, ptr::null_mut()) }
}

/// The same, for a reference to an `int` beyond a word, which it takes.
#[inline]
pub(crate) unsafe fn allocate_short(int: *mut PyObject) -> *mut PyObject {
    // SAFETY: the caller gives the reference.
    unsafe { allocate_with(Number::Short(OnceCell::new()), int) }
}

#[inline]
unsafe fn allocate_with(number: Number, int: *mut PyObject) -> *mut PyObject {
    // SAFETY: the block has the size of an `Object`, and each field is written before it is shared.
    unsafe {
        let spare = SPARE.load(Relaxed);
        SPARE.store(ptr::null_mut(), Relaxed);
        let object =
            if spare.is_null() { ffi::PyObject_Malloc(size_of::<Object>()).cast() } else { spare };
        if object.is_null() {
            ffi::Py_XDECREF(int);
            return ffi::PyErr_NoMemory();
        }
        (&raw mut (*object).number).write(number);
        (&raw mut (*object).hash).write(Cell::new(-1));
        (&raw mut (*object).int).write(Cell::new(int));
        ffi::PyObject_Init(object.cast(), CLASS.load(Relaxed))
    }
}

pub(crate) unsafe extern "C" fn deallocate(object: *mut PyObject) {
    // SAFETY: `allocate` made the object, and its last reference is gone. It held one to its class.
    unsafe {
        (&raw mut (*object.cast::<Object>()).number).drop_in_place();
        ffi::Py_XDECREF((*object.cast::<Object>()).int.get());
        if SPARE.load(Relaxed).is_null() {
            SPARE.store(object.cast(), Relaxed);
        } else {
            ffi::PyObject_Free(object.cast());
        }
        ffi::Py_DECREF(CLASS.load(Relaxed).cast());
    }
}

/// The object must live for `'a`.
#[inline]
pub(crate) unsafe fn fields<'a>(object: *mut PyObject) -> Option<Fields<'a>> {
    let fields = object.cast::<Object>();
    // SAFETY: only `allocate` makes objects of the class. The header, which changes, is not borrowed.
    unsafe {
        (ffi::Py_TYPE(object) == CLASS.load(Relaxed)).then(|| Fields {
            number: &(*fields).number,
            hash: &(*fields).hash,
            int: &(*fields).int,
        })
    }
}

/// The value of an `Int` or a plain `int`, if it is a word.
#[inline]
pub(crate) unsafe fn word(object: *mut PyObject) -> Option<i64> {
    // SAFETY: the object is live. Reading a plain `int` runs no code and sets no exception.
    unsafe {
        match fields(object).map(|fields| fields.number) {
            Some(Number::Word(word)) => Some(*word),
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
    unsafe { fields(object.as_ptr()) }.map(|fields| fields.number)
}

/// The `int` that an `Int` keeps.
pub(crate) fn int_in<'py>(object: &Bound<'py, PyAny>) -> Option<Bound<'py, PyAny>> {
    // SAFETY: as above, and the `Int` keeps its `int` alive.
    unsafe { Bound::from_borrowed_ptr_or_opt(object.py(), fields(object.as_ptr())?.int.get()) }
}

/// [`word`], for a `Bound`.
pub(crate) fn word_in(object: &Bound<'_, PyAny>) -> Option<i64> {
    // SAFETY: a `Bound` has the GIL, and keeps its object alive.
    unsafe { word(object.as_ptr()) }
}

/// Makes an `Int`.
pub(crate) fn new_int(py: Python<'_>, number: PowerSum) -> PyResult<Bound<'_, PyAny>> {
    // SAFETY: `py` has the GIL, and `allocate` returns a new reference or sets an exception.
    unsafe { Bound::from_owned_ptr_or_err(py, allocate(number.into())) }
}
