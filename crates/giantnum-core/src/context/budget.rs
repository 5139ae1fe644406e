//! The account that one operation keeps against its limits.

use std::ops::Range;
use std::time::Instant;

use super::limits::CEILING;
use super::{Instructions, Limits};
use crate::error::{Error, ErrorKind, Limit, Result};

/// Steps between two looks at the clock and the cancellation flag.
const POLL_STEPS: u64 = 1 << 17;
/// More steps than this would take over a week, so no such limit is advised.
const MOST_WORK: u64 = 1 << 50;
/// The same for the bytes of a large machine, and for the bits of a number that leaves it room to work.
const MOST_SIZE: u64 = 1 << 40;
/// Work that shows no end is advised this many times its limit.
const UNFORESEEN_GROWTH: u64 = 10;
/// No lower limit is advised, since the next step would pass it.
const LEAST_ADVICE: u64 = 1 << 10;

fn most_advised(limit: Limit) -> u64 {
    if limit == Limit::Work { MOST_WORK } else { MOST_SIZE }
}

/// A limit that is an amount, and its words.
struct Gauge {
    name: &'static str,
    unit: &'static str,
    setting: u64,
    used: u64,
    ceiling: u64,
}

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
    /// The steps of the work whose progress is being reported. It is empty while there is none.
    foreseen: Range<u64>,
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
        Self { limits, steps: 0, next_poll, bytes: 0, foreseen: 0..0 }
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
        if amount > self.left(limit) { Err(self.shortfall(limit, amount)) } else { Ok(()) }
    }

    /// Returns the error for work that has reached `limit` and shows no end.
    #[cold]
    #[doc = example!(ids r#"assert!(Budget::start().refusal(Limit::Work).to_string().contains("with_work"));"#)]
    pub fn refusal(&self, limit: Limit) -> Error {
        let stop = |message: &str| Error::new(ErrorKind::Limit(limit), message);
        match (limit, self.gauge(limit)) {
            (_, Some(Gauge { name, unit, setting, .. })) => {
                let error = stop(&format!("it would pass the {name} limit of {setting} {unit}"));
                let more = setting
                    .saturating_mul(UNFORESEEN_GROWTH)
                    .clamp(LEAST_ADVICE, most_advised(limit));
                if more > setting { error.advising(limit, Some(more)) } else { error }
            }
            (Limit::Deadline, _) => stop("the time limit has passed").advising(limit, None),
            (Limit::Cancelled, _) => stop("the computation was cancelled"),
            (Limit::Stack, _) => stop("the numbers are nested too deeply for this thread's stack"),
            _ => stop("the drawing is too large").advising(limit, None),
        }
    }

    /// The error for work that is foreseen to need `amount` more.
    #[cold]
    pub(crate) fn shortfall(&self, limit: Limit, amount: u64) -> Error {
        let Some(Gauge { name, unit, setting, used, ceiling }) = self.gauge(limit) else {
            return self.refusal(limit);
        };
        let (kind, needed) = (ErrorKind::Limit(limit), used.saturating_add(amount));
        if needed >= ceiling {
            return Error::new(kind, format!("no {name} limit could allow it"));
        }
        if needed >= most_advised(limit) {
            return Error::new(
                kind,
                format!("it needs {needed} {unit} or more, so no real machine could allow it"),
            );
        }
        let message =
            format!("it needs {needed} {unit} or more, and the {name} limit is {setting}");
        // An estimate counts the greatest step alone, so the advice leaves room for the others.
        let advised = (needed * 2).next_power_of_two().clamp(LEAST_ADVICE, most_advised(limit));
        Error::new(kind, message).advising(limit, Some(advised))
    }

    fn gauge(&self, limit: Limit) -> Option<Gauge> {
        let Limits { memory, dense_bits, work, output, nesting, .. } = self.limits;
        let (name, unit, setting, used, ceiling) = match limit {
            Limit::Memory => ("memory", "bytes", memory, self.bytes, CEILING),
            Limit::DenseBits => ("dense-bits", "bits", dense_bits, 0, CEILING),
            Limit::Work => ("work", "steps", work, self.steps, u64::MAX),
            Limit::Output => ("output", "bytes", output, 0, CEILING),
            Limit::Nesting => ("nesting", "levels", nesting, 0, CEILING),
            Limit::GraphSize | Limit::Deadline | Limit::Cancelled | Limit::Stack => return None,
        };
        Some(Gauge { name, unit, setting, used, ceiling })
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
            Limit::GraphSize | Limit::Deadline | Limit::Cancelled | Limit::Stack => u64::MAX,
        }
    }

    /// Takes back bytes that were counted and are free again.
    pub(crate) fn release(&mut self, bytes: u64) {
        self.bytes -= bytes;
    }

    pub(crate) fn steps(&self) -> u64 {
        self.steps
    }

    /// The length up to which a power is written out.
    pub(crate) fn flat_bits(&self) -> u64 {
        self.limits.flat_bits.min(self.limits.dense_bits).max(1)
    }

    /// The steps that a search may take when nothing shows whether it will succeed.
    pub(crate) fn patience(&self) -> u64 {
        self.limits.work / 1000
    }

    pub(crate) fn threads(&self) -> usize {
        self.limits.threads()
    }

    pub(crate) fn instructions(&self) -> Instructions {
        self.limits.instructions
    }

    /// Runs work that will count about `steps`, or refuses it if they would pass the limit.
    ///
    /// The outermost such work is the one whose progress is reported.
    #[inline]
    pub(crate) fn foresee<T>(
        &mut self,
        steps: u64,
        work: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        self.check(Limit::Work, steps)?;
        let is_reported = steps >= POLL_STEPS && self.foreseen.is_empty();
        if is_reported {
            self.foreseen = self.steps..self.steps + steps;
        }
        let outcome = work(self);
        if is_reported {
            self.foreseen = 0..0;
            self.report(None);
        }
        outcome
    }

    fn report(&self, fraction: Option<f32>) {
        if let Some(progress) = &self.limits.progress {
            progress.set(fraction);
        }
    }

    #[cold]
    fn poll(&mut self) -> Result<()> {
        let Range { start, end } = self.foreseen;
        if start < end {
            self.report(Some((self.steps - start) as f32 / (end - start) as f32));
        }
        super::PULSE.get().inspect(|pulse| pulse());
        if self.limits.cancel.as_ref().is_some_and(|token| token.is_cancelled()) {
            return Err(self.refusal(Limit::Cancelled));
        }
        if self.limits.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            return Err(self.refusal(Limit::Deadline));
        }
        if self.steps > self.limits.work || self.steps == u64::MAX {
            // One long step may have gone further than any guess.
            let is_far = self.steps / UNFORESEEN_GROWTH > self.limits.work / 2;
            return Err(if is_far {
                self.shortfall(Limit::Work, 0)
            } else {
                self.refusal(Limit::Work)
            });
        }
        self.next_poll = self.steps.saturating_add(POLL_STEPS).min(self.limits.work);
        Ok(())
    }
}
