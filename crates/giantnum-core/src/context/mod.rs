//! What an operation carries: its budget, the thread's memo and its place on the stack.

mod budget;
mod limits;
mod memo;

use std::ops::{Deref, DerefMut};
use std::thread;

pub use budget::Budget;
pub use limits::{CancelToken, Limits};
pub(crate) use memo::{Answer, Op, counters};
pub use memo::{clear_cache, set_cache_bytes};

use crate::Id;
use crate::error::{Limit, Result};
use memo::Memo;

/// What recursion may take of the caller's stack.
const CALLER_STACK: usize = 192 << 10;
/// The size of each further stack, and what is left unused at its end.
const FRESH_STACK: usize = 16 << 20;
const RED_ZONE: usize = 512 << 10;

/// The state of one top-level operation.
pub(crate) struct Cx {
    budget: Budget,
    memo: Option<Box<Memo>>,
    stack_start: usize,
    stack_room: usize,
    /// How many recursive steps are under way.
    depth: u32,
}

#[inline(always)]
fn stack_address() -> usize {
    let marker = 0u8;
    std::ptr::from_ref(std::hint::black_box(&marker)).addr()
}

impl Cx {
    /// Begins an operation under the limits of this thread.
    #[inline]
    pub(crate) fn start() -> Self {
        Self::with(Budget::start())
    }

    /// Runs an operation that has no way to report an error, and whose cost follows its operands.
    pub(crate) fn unlimited<T>(work: impl FnOnce(&mut Self) -> Result<T>) -> T {
        work(&mut Self::with(Budget::under(Limits::NONE))).expect("the machine is out of memory")
    }

    #[inline]
    fn with(budget: Budget) -> Self {
        Self {
            budget,
            memo: None,
            stack_start: stack_address(),
            stack_room: CALLER_STACK,
            depth: 0,
        }
    }

    pub(crate) fn is_nested(&self) -> bool {
        self.depth > 0
    }

    /// Runs a recursive step, on a fresh stack if this one has had its share.
    #[inline]
    pub(crate) fn descend<T: Send>(
        &mut self,
        step: impl FnOnce(&mut Self) -> Result<T> + Send,
    ) -> Result<T> {
        self.depth += 1;
        let has_room = stack_address().abs_diff(self.stack_start) < self.stack_room;
        let outcome = if has_room { step(self) } else { self.on_fresh_stack(step) };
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
        self.allocate(FRESH_STACK as u64)?;
        self.memo();
        let former = (self.stack_start, self.stack_room);
        let outcome = thread::scope(|scope| {
            let worker = thread::Builder::new().stack_size(FRESH_STACK).spawn_scoped(scope, || {
                (self.stack_start, self.stack_room) = (stack_address(), FRESH_STACK - RED_ZONE);
                step(self)
            });
            Some(worker.ok()?.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
        });
        (self.stack_start, self.stack_room) = former;
        self.release(FRESH_STACK as u64);
        outcome.unwrap_or_else(|| Err(self.refusal(Limit::Memory)))
    }

    fn memo(&mut self) -> &mut Memo {
        self.memo.get_or_insert_with(Memo::take)
    }

    pub(crate) fn recall(&mut self, op: Op, a: &Id, b: &Id) -> Option<Answer> {
        self.memo().get(op, a, b)
    }

    pub(crate) fn remember(&mut self, op: Op, a: &Id, b: &Id, answer: Answer) -> Result<()> {
        self.allocate(memo::ENTRY_BYTES)?;
        self.memo().insert(op, a, b, answer);
        Ok(())
    }

    /// Looks up `op` on `a` and `b`, or computes and records it.
    pub(crate) fn memoised(
        &mut self,
        (op, a, b): (Op, &Id, &Id),
        compute: impl FnOnce(&mut Self) -> Result<Answer> + Send,
    ) -> Result<Answer> {
        self.spend(20)?;
        if let Some(answer) = self.recall(op, a, b) {
            return Ok(answer);
        }
        let answer = self.descend(compute)?;
        self.remember(op, a, b, answer.clone())?;
        Ok(answer)
    }

    /// [`Cx::memoised`] for an operation with one result.
    pub(crate) fn memoised_one(
        &mut self,
        key: (Op, &Id, &Id),
        compute: impl FnOnce(&mut Self) -> Result<Id> + Send,
    ) -> Result<Id> {
        Ok(self.memoised(key, |cx| Ok((compute(cx)?, Id::ZERO)))?.0)
    }
}

impl Drop for Cx {
    #[inline]
    fn drop(&mut self) {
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
