//! Passes of independent jobs, shared among threads and counted against the budget as they go.
//!
//! A helper lives for one pass, so no thread or lock outlasts a call, and a forked child inherits
//! none. The steps counted do not depend on how many threads there are.

use std::sync::{Mutex, PoisonError};
use std::thread;

use crate::context::Budget;
use crate::error::Result;

/// A pass has a thread for each so many steps, a few times what it costs to start one.
const THREAD_STEPS: u64 = 125_000;

/// The threads of one piece of work.
pub(super) struct Team<'a> {
    budget: &'a mut Budget,
    pass_steps: u64,
}

impl<'a> Team<'a> {
    /// For work of `steps`, which is counted in equal parts by so many calls of [`Team::share`].
    pub(super) fn new(budget: &'a mut Budget, steps: u64, passes: u64) -> Self {
        Self { budget, pass_steps: steps / passes }
    }

    /// Does each job, with its index and with a scratch value that each thread makes once.
    ///
    /// When a limit stops the pass, each helper finishes the job in its hands and no other.
    pub(super) fn share<J, S>(
        &mut self,
        jobs: impl ExactSizeIterator<Item = J> + Send,
        scratch: impl Fn() -> S + Sync,
        work: impl Fn(&mut S, usize, J) + Sync,
    ) -> Result<()> {
        let count = jobs.len();
        let job_steps = self.pass_steps / count as u64;
        let worthwhile = (self.pass_steps / THREAD_STEPS).min(count as u64) as usize;
        let threads = self.budget.threads().min(worthwhile);
        let queue = Mutex::new(Some(jobs.enumerate()));
        let lock = || queue.lock().unwrap_or_else(PoisonError::into_inner);
        let take = || lock().as_mut()?.next();
        let mut lead = || {
            let (mut own, mut counted) = (scratch(), 0);
            while let Some((index, job)) = take() {
                let begun = (index + 1 - std::mem::replace(&mut counted, index + 1)) as u64;
                self.budget.spend(begun * job_steps).inspect_err(|_| *lock() = None)?;
                work(&mut own, index, job);
            }
            self.budget.spend((count - counted) as u64 * job_steps)
        };
        if threads <= 1 {
            return lead();
        }
        let help = || {
            let mut own = scratch();
            while let Some((index, job)) = take() {
                work(&mut own, index, job);
            }
        };
        thread::scope(|scope| {
            // If the system has no thread to give, the others take its jobs.
            for _ in 1..threads {
                drop(thread::Builder::new().spawn_scoped(scope, help));
            }
            lead()
        })
    }
}
