//! The account that one operation keeps against its limits.

use std::time::Instant;

use super::Limits;
use crate::error::{Error, ErrorKind, Limit, Result};

/// Steps between two looks at the clock and the cancellation flag.
const POLL_STEPS: u64 = 1 << 17;

/// What one operation has used of the [`Limits`] under which it began.
///
/// Every method takes constant time and fails with [`ErrorKind::Limit`].
///
/// ```
/// # use giantnum_core::{Budget, Limits};
/// let mut budget = Limits::default().with_memory(100).scope(Budget::start);
/// assert!(budget.allocate(60).is_ok());
/// assert!(budget.allocate(60).is_err());
/// ```
#[derive(Debug)]
pub struct Budget {
    limits: Limits,
    steps: u64,
    next_poll: u64,
    bytes: u64,
}

impl Budget {
    /// Opens an account against the limits of this thread.
    #[inline]
    pub fn start() -> Self {
        Self::under(Limits::current())
    }

    #[inline]
    pub(crate) fn under(limits: Limits) -> Self {
        let watched = limits.deadline.is_some() || limits.cancel.is_some();
        let next_poll = if watched { 0 } else { limits.work.min(POLL_STEPS) };
        Self { limits, steps: 0, next_poll, bytes: 0 }
    }

    /// Counts steps about to be taken, and notices the deadline and cancellation.
    #[doc = example!(ids "assert!(Budget::start().spend(u64::MAX).is_err());")]
    #[inline]
    pub fn spend(&mut self, steps: u64) -> Result<()> {
        self.steps = self.steps.saturating_add(steps);
        if self.steps >= self.next_poll { self.poll() } else { Ok(()) }
    }

    /// Counts bytes about to be allocated for the rest of the operation.
    #[inline]
    pub fn allocate(&mut self, bytes: u64) -> Result<()> {
        self.check(Limit::Memory, bytes)?;
        self.bytes += bytes;
        Ok(())
    }

    /// Fails if `amount` more would pass `limit`, without counting it.
    ///
    /// A limit that is not an amount of [`Limits`] always passes.
    #[doc = example!(ids "assert!(Budget::start().check(Limit::Output, 100).is_ok());")]
    #[inline]
    pub fn check(&self, limit: Limit, amount: u64) -> Result<()> {
        if amount > self.left(limit) { Err(self.refusal(limit)) } else { Ok(()) }
    }

    /// Returns the error for passing `limit`, which says how to raise it.
    #[cold]
    #[doc = example!(ids r#"assert!(Budget::start().refusal(Limit::Work).to_string().contains("--max-work"));"#)]
    pub fn refusal(&self, limit: Limit) -> Error {
        let over = |name: &str, amount: u64, unit: &str, setter: &str| {
            format!(
                "it would pass the {name} limit of {amount} {unit}; \
                 raise that with --max-{name} (`Limits::with_{setter}` in Rust)"
            )
        };
        let limits = &self.limits;
        let message = match limit {
            Limit::Memory => over("memory", limits.memory, "bytes", "memory"),
            Limit::DenseBits => over("dense-bits", limits.dense_bits, "bits", "dense_bits"),
            Limit::Work => over("work", limits.work, "steps", "work"),
            Limit::Output => over("output", limits.output, "bytes", "output"),
            Limit::Nesting => over("nesting", limits.nesting, "levels", "nesting"),
            Limit::GraphSize => "raise that with --max-size (`Dot::max_size` in Rust)".into(),
            Limit::Deadline => "the time limit has passed; \
                raise it with --timeout (`Limits::with_deadline` in Rust)"
                .into(),
            Limit::Cancelled => "the computation was cancelled".into(),
        };
        Error::new(ErrorKind::Limit(limit), message)
    }

    #[inline]
    pub(crate) fn left(&self, limit: Limit) -> u64 {
        match limit {
            Limit::Memory => self.limits.memory - self.bytes,
            Limit::DenseBits => self.limits.dense_bits,
            // One short of the most, so that an estimate that saturated never fits.
            Limit::Work => self.limits.work.min(u64::MAX - 1).saturating_sub(self.steps),
            Limit::Output => self.limits.output,
            Limit::Nesting => self.limits.nesting,
            Limit::GraphSize | Limit::Deadline | Limit::Cancelled => u64::MAX,
        }
    }

    /// Takes back bytes that were counted and are free again.
    pub(crate) fn release(&mut self, bytes: u64) {
        self.bytes -= bytes;
    }

    pub(crate) fn steps(&self) -> u64 {
        self.steps
    }

    /// The steps that a search may take when nothing shows whether it will succeed.
    pub(crate) fn patience(&self) -> u64 {
        self.limits.work / 1000
    }

    /// Tells whether something outside the operation may stop it.
    pub(crate) fn is_watched(&self) -> bool {
        self.limits.deadline.is_some() || self.limits.cancel.is_some()
    }

    #[cold]
    pub(crate) fn poll(&mut self) -> Result<()> {
        if self.limits.cancel.as_ref().is_some_and(|token| token.is_cancelled()) {
            return Err(self.refusal(Limit::Cancelled));
        }
        if self.limits.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            return Err(self.refusal(Limit::Deadline));
        }
        if self.steps > self.limits.work || self.steps == u64::MAX {
            return Err(self.refusal(Limit::Work));
        }
        self.next_poll = self.steps.saturating_add(POLL_STEPS).min(self.limits.work);
        Ok(())
    }
}
