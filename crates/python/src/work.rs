//! Runs the library's operations under the caller's limits, without keeping Python waiting.
//!
//! Python runs signal handlers only on its main thread, and only when asked. So long work moves to a
//! thread of its own, while the caller lets go of the GIL and asks at intervals. A thread would cost
//! more than most operations do, so each is first tried in place against a short deadline. Operations
//! have no effects, and one that misses the deadline begins again.

use std::panic::resume_unwind;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use giantnum::{CancelToken, ErrorKind, Limit, Limits, Result};
use giantnum_core::internal::Cache;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;

use crate::errors::{contained, raised};
use crate::exit::detach;

/// The GIL is kept for as long as the interpreter itself would keep it.
const ATTACHED_TRY: Duration = Duration::from_millis(5);
const DETACHED_TRY: Duration = Duration::from_millis(80);
const SIGNAL_INTERVAL: Duration = Duration::from_millis(20);

/// How long an operation is expected to take. A wrong guess costs one try.
#[derive(Clone, Copy)]
pub(crate) enum Effort {
    /// Tried with the GIL held.
    Slight,
    /// Tried in place, without the GIL.
    Middling,
    /// Given a thread at once, and so run only once.
    Great,
}

impl Effort {
    /// Of a product, a quotient or a conversion of dense numbers this long.
    pub(crate) fn of_bits(bits: u64) -> Self {
        match bits >> 17 {
            0 => Self::Slight,
            1..16 => Self::Middling,
            _ => Self::Great,
        }
    }
}

/// The limits inside one `with` block, and those around it.
#[pyclass(frozen, module = "giantnum._native")]
pub(crate) struct Scope {
    limits: Limits,
    deadline: Option<Instant>,
    #[pyo3(get)]
    outer: Option<Py<Scope>>,
}

#[pymethods]
impl Scope {
    #[new]
    fn new(outer: Option<Py<Self>>, amounts: [Option<u64>; 6], timeout: Option<f64>) -> Self {
        let around = outer.as_ref().map(Py::get);
        let mut limits = around.map_or_else(Limits::default, |scope| scope.limits.clone());
        let setters: [fn(Limits, u64) -> Limits; _] = [
            Limits::with_memory,
            Limits::with_dense_bits,
            Limits::with_work,
            Limits::with_output,
            Limits::with_nesting,
            |limits: Limits, count| limits.with_threads(count.try_into().unwrap_or(usize::MAX)),
        ];
        for (set, amount) in setters.into_iter().zip(amounts) {
            if let Some(amount) = amount {
                limits = set(limits, amount);
            }
        }
        // A time too far off to count is no deadline.
        let own = timeout.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
        let own = own.and_then(|duration| Instant::now().checked_add(duration));
        let deadline = own.into_iter().chain(around.and_then(|scope| scope.deadline)).min();
        if let Some(deadline) = deadline {
            limits = limits.with_deadline(deadline);
        }
        SCOPES.fetch_add(1, Relaxed);
        Self { limits, deadline, outer }
    }
}

static SCOPES: AtomicUsize = AtomicUsize::new(0);

impl Drop for Scope {
    fn drop(&mut self) {
        SCOPES.fetch_sub(1, Relaxed);
    }
}

/// Tells whether any thread or task may be inside a `with` block.
#[inline]
pub(crate) fn are_limits_entered() -> bool {
    SCOPES.load(Relaxed) > 0
}

/// Gives the innermost scope or `None`. It is not set until a program first enters one.
static CURRENT_SCOPE: PyOnceLock<Py<PyAny>> = PyOnceLock::new();

/// Makes every later operation ask `current` for its scope.
#[pyfunction]
pub(crate) fn watch(current: Bound<'_, PyAny>) {
    CURRENT_SCOPE.get_or_init(current.py(), || current.unbind());
}

/// Runs an operation under the limits that the caller has entered.
pub(crate) fn run<T: Send>(
    py: Python<'_>,
    effort: Effort,
    work: impl Fn() -> Result<T> + Sync,
) -> PyResult<T> {
    let current = CURRENT_SCOPE.get(py).map(|current| current.bind(py).call0()).transpose()?;
    let scope = current.as_ref().and_then(|scope| scope.cast::<Scope>().ok()).map(Bound::get);
    run_in(py, scope, effort, work)
}

/// Runs an operation whose outcome must not depend on the caller's limits.
pub(crate) fn run_by_default<T: Send>(
    py: Python<'_>,
    work: impl Fn() -> Result<T> + Sync,
) -> PyResult<T> {
    run_in(py, None, Effort::Slight, work)
}

fn run_in<T: Send>(
    py: Python<'_>,
    scope: Option<&Scope>,
    effort: Effort,
    work: impl Fn() -> Result<T> + Sync,
) -> PyResult<T> {
    let limits = || scope.map_or_else(Limits::default, |scope| scope.limits.clone());
    let attempt = |allowed: Duration| {
        let end = Instant::now() + allowed;
        let end = scope.and_then(|scope| scope.deadline).map_or(end, |own| own.min(end));
        match limits().with_deadline(end).scope(&work) {
            Err(error) if error.kind() == ErrorKind::Limit(Limit::Deadline) => None,
            outcome => Some(outcome),
        }
    };
    contained(|| {
        let outcome = match effort {
            Effort::Slight => attempt(ATTACHED_TRY),
            Effort::Middling => detach(py, || attempt(DETACHED_TRY)),
            Effort::Great => None,
        };
        outcome
            .map_or_else(|| detach(py, || on_own_thread(limits(), &work)), Ok)?
            .map_err(|error| raised(py, error))
    })
}

/// Lends the work a thread and this one's memo. An exception from a signal's handler cancels it.
#[cold]
fn on_own_thread<T: Send>(
    limits: Limits,
    work: &(dyn Fn() -> Result<T> + Sync),
) -> PyResult<Result<T>> {
    let token = CancelToken::new();
    let (limits, cache) = (&limits.with_cancel(token.clone()), Cache::take());
    let (alive, ended) = mpsc::channel::<()>();
    thread::scope(|threads| {
        let worker =
            thread::Builder::new().name("giantnum".into()).spawn_scoped(threads, move || {
                let _alive = alive;
                cache.install();
                (limits.scope(work), Cache::take())
            });
        // With no thread to be had, the work is still done, but signals wait for it.
        let Ok(worker) = worker else { return Ok(limits.scope(work)) };
        let mut signals = Ok(());
        while signals.is_ok()
            && ended.recv_timeout(SIGNAL_INTERVAL) == Err(RecvTimeoutError::Timeout)
        {
            signals = Python::try_attach(|py| py.check_signals()).unwrap_or(Ok(()));
        }
        token.cancel();
        let (outcome, cache) = worker.join().unwrap_or_else(|panic| resume_unwind(panic));
        cache.install();
        signals.map(|()| outcome)
    })
}
