//! What an operation carries: its budget, the thread's memo and its place on the stack.

mod budget;
mod limits;
mod memo;
pub(crate) mod price;
mod progress;
mod stack;

use std::cell::Cell;
use std::ops::{Deref, DerefMut};
use std::panic::resume_unwind;
use std::thread;

pub use budget::Budget;
pub use limits::{CancelToken, Instructions, Limits};
pub(crate) use memo::{Answer, Key, Op, counters};
pub use memo::{Cache, clear_cache, set_cache_bytes};
pub use progress::{PULSE, Progress};

use crate::error::{Error, Limit, Result};
use crate::store::interned_bytes;
use memo::Memo;
use stack::Room;

/// The size of each further stack.
const FRESH_STACK: usize = 16 << 20;

thread_local! {
    static STEPS: Cell<u64> = const { Cell::new(0) };
}

/// The steps of all the operations that this thread has finished, which wrap around.
pub(crate) fn steps_taken() -> u64 {
    STEPS.get()
}

/// The state of one top-level operation.
pub(crate) struct Cx {
    budget: Budget,
    memo: Option<Box<Memo>>,
    room: Room,
    /// How many recursive steps are under way.
    depth: u32,
}

impl Cx {
    /// Begins an operation under the limits of this thread.
    #[inline]
    pub(crate) fn start() -> Self {
        Self::with(Budget::start())
    }

    /// Runs an operation that has no way to report an error, and whose cost follows its operands.
    pub(crate) fn unlimited<T>(work: impl FnOnce(&mut Self) -> Result<T>) -> T {
        work(&mut Self::with(Budget::under(Limits::NONE))).unwrap_or_else(|error| panic!("{error}"))
    }

    #[inline]
    fn with(budget: Budget) -> Self {
        Self { budget, memo: None, room: Room::unasked(), depth: 0 }
    }

    pub(crate) fn is_nested(&self) -> bool {
        self.depth > 0
    }

    /// Runs one round of a long loop, and takes back the memory that it counted.
    pub(crate) fn transiently<T>(
        &mut self,
        round: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let before = self.left(Limit::Memory);
        let outcome = round(self);
        let counted = before - self.left(Limit::Memory);
        if let Some(memo) = self.memo.take() {
            memo.put_back();
        }
        self.release(counted);
        outcome
    }

    /// Runs a recursive step, on a fresh stack if this one has had its share.
    #[inline]
    pub(crate) fn descend<T: Send>(
        &mut self,
        step: impl FnOnce(&mut Self) -> Result<T> + Send,
    ) -> Result<T> {
        self.depth += 1;
        let outcome = if self.room.is_left() { step(self) } else { self.on_fresh_stack(step) };
        self.depth -= 1;
        outcome
    }

    /// A thread is the one portable way to a new stack that needs no C compiler.
    #[cold]
    #[inline(never)]
    fn on_fresh_stack<T: Send>(
        &mut self,
        step: impl FnOnce(&mut Self) -> Result<T> + Send,
    ) -> Result<T> {
        if cfg!(target_family = "wasm") {
            return Err(self.refusal(Limit::Stack));
        }
        self.allocate(FRESH_STACK as u64)?;
        self.memo();
        let former = self.room;
        let outcome = thread::scope(|scope| {
            let worker = thread::Builder::new().stack_size(FRESH_STACK).spawn_scoped(scope, || {
                self.room = Room::fresh(FRESH_STACK);
                let outcome = step(self);
                self.memo().note_growth(interned_bytes());
                outcome
            });
            worker.map(|worker| worker.join().unwrap_or_else(|panic| resume_unwind(panic)))
        });
        self.room = former;
        self.release(FRESH_STACK as u64);
        outcome.unwrap_or_else(|cause| {
            let stack = self.refusal(Limit::Stack);
            let message = format!("{stack}, and no thread could be started for a new one: {cause}");
            Err(Error::new(stack.kind(), message))
        })
    }

    fn memo(&mut self) -> &mut Memo {
        self.memo.get_or_insert_with(Memo::take)
    }

    pub(crate) fn recall<T: Answer>(&mut self, key: Key<'_>) -> Option<T> {
        self.memo().get(key)
    }

    /// Looks up an operation, or computes and records it.
    pub(crate) fn memoised<T: Answer>(
        &mut self,
        key: Key<'_>,
        compute: impl FnOnce(&mut Self) -> Result<T> + Send,
    ) -> Result<T> {
        self.spend(price::LOOK_UP)?;
        if let Some(answer) = self.recall(key) {
            return Ok(answer);
        }
        let answer = self.descend(compute)?;
        self.improve(key, answer.clone())?;
        Ok(answer)
    }

    /// Records an answer that depends on a precision, in place of any less precise one.
    pub(crate) fn improve<T: Answer>(&mut self, key: Key<'_>, answer: T) -> Result<()> {
        self.allocate(memo::ENTRY_BYTES)?;
        self.memo().insert(key, answer.pack());
        Ok(())
    }
}

impl Drop for Cx {
    #[inline]
    fn drop(&mut self) {
        STEPS.set(STEPS.get().wrapping_add(self.steps()));
        if let Some(memo) = self.memo.take() {
            memo.put_back();
        }
    }
}

impl Deref for Cx {
    type Target = Budget;

    #[inline]
    fn deref(&self) -> &Budget {
        &self.budget
    }
}

impl DerefMut for Cx {
    #[inline]
    fn deref_mut(&mut self) -> &mut Budget {
        &mut self.budget
    }
}
