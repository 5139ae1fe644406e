//! Holds the results of many operations, taken together, to the memory limit.

use giantnum_core::{Budget, Id, Limit, internal};

use crate::{Limits, Result};

/// Weighs what its owner holds, but only when the whole store has grown enough for it to matter.
#[derive(Clone, Debug, Default)]
pub(crate) struct Gauge {
    store_bytes: u64,
}

impl Gauge {
    pub(crate) fn check<'a>(&mut self, held: impl IntoIterator<Item = &'a Id>) -> Result<()> {
        let now = internal::store_bytes() as u64;
        self.store_bytes = self.store_bytes.min(now);
        if now - self.store_bytes > Limits::current().memory() / 8 {
            let bytes = Id::stored_bytes(held);
            Budget::start()
                .check(Limit::Memory, bytes as u64)
                .map_err(|error| error.within("the values are too large together"))?;
            self.store_bytes = now;
        }
        Ok(())
    }
}
