//! A signed sum of many term lists, kept as a few lists of falling length.
//!
//! Each term takes part in a logarithmic number of merges, and like terms combine early.

use crate::context::Cx;
use crate::error::{Limit, Result};
use crate::kernel::{TERM_BYTES, Terms, merge};

#[derive(Default)]
pub(crate) struct Buckets {
    pub(crate) lists: Vec<Terms>,
}

impl Buckets {
    pub(crate) fn add(&mut self, cx: &mut Cx, mut terms: Terms) -> Result<()> {
        self.lists.retain(|list| !list.is_empty());
        while let Some(short) = self.lists.pop_if(|list| list.len() < 2 * terms.len()) {
            cx.check(Limit::Memory, 2 * TERM_BYTES * (short.len() + terms.len()) as u64)?;
            terms = merge(cx, short, terms)?;
        }
        self.lists.push(terms);
        Ok(())
    }

    /// Empties the sum, and returns its canonical terms.
    pub(crate) fn take(&mut self, cx: &mut Cx) -> Result<Terms> {
        let mut total = self.lists.pop().unwrap_or_default();
        while let Some(list) = self.lists.pop() {
            total = merge(cx, list, total)?;
        }
        Ok(total)
    }
}
