//! Turns any terms, given in order of position, into canonical ones.
//!
//! Terms that overlap or nearly touch form a cluster, which is summed as limbs and cut into blocks
//! again. A block that stands alone passes through untouched.

use super::add::add_word;
use super::compare::{compare, offset};
use super::{Coef, GAP, Reader, Rest, Sum, TERM_BYTES, Term, Terms, assemble_below};
use crate::context::{Cx, price};
use crate::error::{Limit, Result};
use crate::store::Id;

#[derive(Default)]
pub(crate) struct Writer {
    done: Terms,
    done_bytes: u64,
    /// The position of the open cluster.
    base: Option<Id>,
    /// The cluster's coefficient while it has only one.
    lone: Option<Coef>,
    sum: Sum,
    /// The cluster is below `stacked × 2^reach` in magnitude.
    reach: u64,
    stacked: u64,
    rest: Option<Rest>,
}

impl Writer {
    pub(crate) fn with_room(terms: usize) -> Self {
        Self { done: Terms::with_capacity(terms), ..Self::default() }
    }

    /// No digit of the open cluster is above this offset.
    #[inline]
    fn ceiling(&self) -> u64 {
        self.reach + u64::from(self.stacked.next_power_of_two().ilog2())
    }

    /// The offset of `pos` in the open cluster, if a term there must join it.
    #[inline]
    fn joins_at(&self, cx: &mut Cx, pos: &Id) -> Result<Option<u64>> {
        let Some(base) = &self.base else { return Ok(None) };
        Ok(offset(cx, pos, base)?.filter(|&at| at <= self.ceiling() + GAP))
    }

    /// Adds a term whose position is not below that of any earlier one.
    #[inline]
    pub(crate) fn push(&mut self, cx: &mut Cx, term: Term) -> Result<()> {
        let bits = term.coef.bits();
        cx.spend(price::TERM)?;
        if bits == 0 {
            return Ok(());
        }
        match self.joins_at(cx, &term.pos)? {
            Some(at) => self.join(cx, at, &term.coef),
            None => {
                self.close(cx)?;
                (self.base, self.lone) = (Some(term.pos), Some(term.coef));
                (self.reach, self.stacked) = (bits, 1);
                Ok(())
            }
        }
    }

    fn join(&mut self, cx: &mut Cx, at: u64, coef: &Coef) -> Result<()> {
        self.stacked = if at >= self.ceiling() { 2 } else { self.stacked + 1 };
        self.reach = self.reach.max(at + coef.bits());
        cx.check(Limit::Memory, self.done_bytes + self.reach / 2)?;
        cx.spend(price::TERM + coef.bits() / 16)?;
        if let Some(first) = self.lone.take() {
            self.sum.add(0, &first);
        }
        self.sum.add(at, coef);
        Ok(())
    }

    #[inline]
    fn emit(&mut self, cx: &Cx, term: Term) -> Result<()> {
        self.done_bytes += TERM_BYTES + term.coef.owned_bytes();
        self.done.push(term);
        cx.check(Limit::Memory, self.done_bytes)
    }

    #[inline]
    fn close(&mut self, cx: &mut Cx) -> Result<()> {
        let Some(base) = self.base.take() else { return Ok(()) };
        match self.lone.take() {
            Some(coef) if coef.is_block() => return self.emit(cx, Term { pos: base, coef }),
            Some(coef) => self.sum.add(0, &coef),
            None => {}
        }
        self.emit_sum(cx, &base)
    }

    fn emit_sum(&mut self, cx: &mut Cx, base: &Id) -> Result<()> {
        cx.spend(price::TERM + self.reach / 16)?;
        let mut sum = std::mem::take(&mut self.sum);
        let mut outcome = Ok(());
        sum.drain(|at, coef| {
            if outcome.is_ok() {
                outcome = add_word(cx, base, at).and_then(|pos| self.emit(cx, Term { pos, coef }));
            }
        });
        self.sum = sum;
        outcome
    }

    /// Adds `next` and then all that `reader` has left. Chunks that need no change are shared.
    pub(crate) fn drain(
        &mut self,
        cx: &mut Cx,
        next: Option<Term>,
        reader: &mut Reader,
    ) -> Result<()> {
        if let Some(term) = next {
            self.push(cx, term)?;
        }
        loop {
            if let Some(rest) = reader.shareable()
                && self.joins_at(cx, &rest.pos)?.is_none()
            {
                self.rest = Some(rest.clone());
                return Ok(());
            }
            let Some(term) = reader.next(cx)? else { return Ok(()) };
            self.push(cx, term)?;
        }
    }

    /// Adds the terms of two readers in order.
    pub(crate) fn interleave(
        &mut self,
        cx: &mut Cx,
        xs: &mut Reader,
        ys: &mut Reader,
    ) -> Result<()> {
        let (mut x, mut y) = (xs.next(cx)?, ys.next(cx)?);
        while let (Some(left), Some(right)) = (&x, &y) {
            let lower = if compare(cx, &left.pos, &right.pos)?.is_le() {
                std::mem::replace(&mut x, xs.next(cx)?)
            } else {
                std::mem::replace(&mut y, ys.next(cx)?)
            };
            if let Some(term) = lower {
                self.push(cx, term)?;
            }
        }
        if x.is_some() { self.drain(cx, x, xs) } else { self.drain(cx, y, ys) }
    }

    /// Returns the canonical terms, whose sum may have either sign.
    pub(crate) fn into_terms(mut self, cx: &mut Cx) -> Result<Terms> {
        debug_assert!(self.rest.is_none());
        self.close(cx)?;
        Ok(self.done)
    }

    /// Interns the sum. It is an error if that is negative.
    #[inline]
    pub(crate) fn finish(&mut self, cx: &mut Cx) -> Result<Id> {
        self.close(cx)?;
        assemble_below(cx, &mut self.done, self.rest.take())
    }
}

/// Returns the canonical terms of a sum.
pub(crate) fn merge(cx: &mut Cx, xs: Terms, ys: Terms) -> Result<Terms> {
    let mut writer = Writer::with_room(xs.len() + ys.len());
    writer.interleave(cx, &mut Reader::over(xs, None), &mut Reader::over(ys, None))?;
    writer.into_terms(cx)
}
