//! Keeps other threads out of the native code once the interpreter is about to end.
//!
//! Before Python 3.14, a daemon thread that wants the GIL after that is ended by `pthread_exit`. If it was running
//! Python code on behalf of Rust, that unwinds through Rust's frames, which aborts the process. So the last thing that
//! `atexit` does is to wait for such threads to leave. Each that comes later sleeps for good, as it would from 3.14.

use std::cell::Cell;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};
use std::thread::{self, ThreadId};
use std::time::{Duration, Instant};

use pyo3::marker::Ungil;
use pyo3::prelude::*;

/// A thread may be stuck in Python code, or be one that a fork left behind.
const LONGEST_WAIT: Duration = Duration::from_secs(2);

/// The thread that ends the interpreter, once it has begun.
static ENDING: OnceLock<ThreadId> = OnceLock::new();
/// The depths of all the threads together.
static INSIDE: AtomicUsize = AtomicUsize::new(0);

thread_local! {
    static DEPTH: Cell<usize> = const { Cell::new(0) };
}

fn sleep_if_late(py: Python<'_>) {
    if ENDING.get().is_some_and(|ending| *ending != thread::current().id()) {
        py.detach(|| std::iter::repeat_with(thread::park).count());
    }
}

/// Stands for native code that may run Python code.
pub(crate) struct Inside(());

impl Inside {
    pub(crate) fn enter(py: Python<'_>) -> Self {
        if DEPTH.get() == 0 {
            sleep_if_late(py);
        }
        DEPTH.set(DEPTH.get() + 1);
        INSIDE.fetch_add(1, SeqCst);
        Self(())
    }
}

impl Drop for Inside {
    fn drop(&mut self) {
        DEPTH.set(DEPTH.get() - 1);
        INSIDE.fetch_sub(1, SeqCst);
    }
}

/// Lets go of the GIL for some work, which the end of the interpreter does not wait for.
pub(crate) fn detach<T: Ungil>(py: Python<'_>, work: impl Ungil + FnOnce() -> T) -> T {
    struct Outside(usize);
    impl Drop for Outside {
        fn drop(&mut self) {
            DEPTH.set(self.0);
            INSIDE.fetch_add(self.0, SeqCst);
        }
    }
    let outside = Outside(DEPTH.take());
    INSIDE.fetch_sub(outside.0, SeqCst);
    let outcome = py.detach(work);
    sleep_if_late(py);
    outcome
}

/// Begins the end. No thread but the caller computes from then on.
#[pyfunction]
pub(crate) fn close(py: Python<'_>) {
    ENDING.get_or_init(|| thread::current().id());
    let (start, own) = (Instant::now(), DEPTH.get());
    while INSIDE.load(SeqCst) > own && start.elapsed() < LONGEST_WAIT {
        py.detach(|| thread::sleep(Duration::from_millis(1)));
    }
}
