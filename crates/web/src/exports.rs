//! The functions that JavaScript calls and supplies. A module has one thread, and is never entered twice at once.

use std::cell::RefCell;

use giantnum_core::internal::PULSE;

use crate::{Host, Session, pulse};

#[link(wasm_import_module = "page")]
unsafe extern "C" {
    /// Copies both before it returns, and writes to neither.
    fn send(json: *const u8, json_length: usize, bytes: *const u8, length: usize);
    /// Fills the bytes.
    fn random(bytes: *mut u8, length: usize);
    safe fn milliseconds() -> f64;
}

/// What getrandom calls, under the setting that `tools/web/build` gives it.
#[unsafe(no_mangle)]
unsafe extern "Rust" fn __getrandom_v03_custom(
    bytes: *mut u8,
    length: usize,
) -> Result<(), getrandom::Error> {
    // SAFETY: getrandom passes room of that length.
    unsafe { random(bytes, length) };
    Ok(())
}

struct Page;

impl Host for Page {
    fn send(&self, json: &str, bytes: &[u8]) {
        // SAFETY: both are live for the call.
        unsafe { send(json.as_ptr(), json.len(), bytes.as_ptr(), bytes.len()) }
    }

    fn milliseconds(&self) -> f64 {
        milliseconds()
    }
}

thread_local! {
    static INPUT: RefCell<Vec<u8>> = RefCell::default();
    static SESSION: RefCell<Session> = RefCell::default();
}

/// Returns room for a request: its JSON, and then its bytes.
#[unsafe(no_mangle)]
extern "C" fn reserve(length: usize) -> *mut u8 {
    INPUT.set(vec![0; length]);
    INPUT.with_borrow_mut(|input| input.as_mut_ptr())
}

/// Does the request that was written there.
#[unsafe(no_mangle)]
extern "C" fn respond(json_length: usize) {
    PULSE.get_or_init(|| || pulse(&Page));
    let input = INPUT.take();
    let (json, bytes) = input.split_at(json_length);
    SESSION.with_borrow_mut(|session| session.respond(&Page, json, bytes));
}
