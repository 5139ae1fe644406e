//! Holds the results of many operations, taken together, to the memory limit.

use giantnum_core::{Budget, Id, Limit, internal};

use crate::{Limits, Result};

/// A look at the store takes all its locks, so it waits for this many checks or new bytes.
const MOST_SKIPPED: u32 = 16;
const SKIPPED_BYTES: usize = 4096;

/// Weighs what its owner holds, but only when the whole store has grown enough for it to matter.
#[derive(Clone, Debug, Default)]
pub(crate) struct Gauge {
    store_bytes: u64,
    /// What this thread had made at the last look at the store, and the checks since then.
    made: usize,
    skipped: u32,
}

impl Gauge {
    pub(crate) fn check<'a>(&mut self, held: impl IntoIterator<Item = &'a Id>) -> Result<()> {
        let made = internal::bytes_made();
        self.skipped += 1;
        if self.skipped < MOST_SKIPPED && made.wrapping_sub(self.made) < SKIPPED_BYTES {
            return Ok(());
        }
        (self.made, self.skipped) = (made, 0);
        let now = internal::store_bytes() as u64;
        self.store_bytes = self.store_bytes.min(now);
        let most = Limits::current().memory();
        if now > most && now - self.store_bytes > most / 8 {
            let bytes = Id::stored_bytes(held);
            Budget::start()
                .check(Limit::Memory, bytes as u64)
                .map_err(|error| error.within("the values are too large together"))?;
            self.store_bytes = now;
        }
        Ok(())
    }
}
