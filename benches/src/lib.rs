//! The benchmark cases, shared by criterion and by the report that writes the manual's tables.
//!
//! No case lets the memo answer: each round either bypasses it or clears it, and the clearing is
//! timed too. Each result is dropped within its round, so it is interned afresh in the next.

pub mod a002845;
mod cases;

use std::hint::black_box;
use std::time::{Duration, Instant};

pub use cases::tables;

type Timer = Box<dyn FnMut(u64) -> Duration>;

/// One way to do a case's work.
pub struct Contender {
    /// The heading of its column.
    pub name: &'static str,
    timer: Timer,
}

impl Contender {
    /// Times `work` on operands that `setup` makes, untimed, when they are first needed.
    fn new<S: 'static, T>(
        name: &'static str,
        setup: impl FnOnce() -> S + 'static,
        work: impl Fn(&S) -> T + 'static,
    ) -> Self {
        let operands = std::cell::LazyCell::new(setup);
        let timer = move |rounds| {
            let operands = &*operands;
            // What the set-up or another contender left there is not this one's to use or to free.
            giantnum::clear_cache();
            let start = Instant::now();
            for _ in 0..rounds {
                black_box(work(black_box(operands)));
            }
            start.elapsed()
        };
        Self { name, timer: Box::new(timer) }
    }

    /// The same, with the memo emptied at the end of every round.
    fn unmemoised<S: 'static, T>(
        name: &'static str,
        setup: impl FnOnce() -> S + 'static,
        work: impl Fn(&S) -> T + 'static,
    ) -> Self {
        Self::new(name, setup, move |operands| {
            let result = work(operands);
            giantnum::clear_cache();
            result
        })
    }

    /// Returns the time of so many rounds.
    pub fn time(&mut self, rounds: u64) -> Duration {
        (self.timer)(rounds)
    }
}

impl std::fmt::Debug for Contender {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(self.name)
    }
}

/// What the first contender's time is held to.
#[derive(Clone, Copy, Debug)]
pub enum Target {
    /// At most so many times the best of the other contenders.
    Best(f64),
    /// At most so many times the named contender.
    Versus(&'static str, f64),
    /// At most this long.
    Within(Duration),
    /// There is no target; the ratio is to the second contender.
    None,
}

/// One piece of work, and the ways to do it. Ours comes first.
#[derive(Debug)]
pub struct Case {
    /// The heading of its row.
    pub name: String,
    /// What it is held to.
    pub target: Target,
    /// The ways.
    pub contenders: Vec<Contender>,
}

/// Cases that are shown together.
#[derive(Debug)]
pub struct Table {
    /// Its name in criterion and in the manual.
    pub name: &'static str,
    /// The rows.
    pub cases: Vec<Case>,
}
