//! Turns any terms, given in order of position, into canonical ones.
//!
//! Terms that overlap or nearly touch form a cluster, which is summed as limbs and cut into blocks
//! again. A block or a subtree that stands alone passes through untouched.

use super::add::add_word;
use super::compare::{compare, offset};
use super::{
    Coef, GAP, Pieces, Reader, Sign, Subtree, Sum, TERM_BYTES, Term, Terms, assemble_pieces,
};
use crate::context::{Cx, price};
use crate::error::{Limit, Result};
use crate::store::Id;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Cluster {
    #[default]
    Closed,
    /// One term, which is canonical unless another joins it.
    Block,
    Mixed,
}

#[derive(Default)]
pub(crate) struct Writer {
    /// While a cluster is open, its first term is the last of these.
    done: Pieces,
    done_bytes: u64,
    cluster: Cluster,
    /// The terms of the open cluster but the first.
    sum: Sum,
    /// The cluster is below `stacked × 2^reach` in magnitude.
    reach: u64,
    stacked: u64,
}

impl Writer {
    pub(crate) fn with_room(terms: usize) -> Self {
        Self { done: Pieces::of(Terms::with_capacity(terms)), ..Self::default() }
    }

    /// No digit of the open cluster is above this offset.
    #[inline]
    fn ceiling(&self) -> u64 {
        self.reach + u64::from(self.stacked.next_power_of_two().ilog2())
    }

    /// The offset of `pos` in the open cluster, if a term there must join it.
    #[inline]
    fn joins_at(&self, cx: &mut Cx, pos: &Id) -> Result<Option<u64>> {
        let first = self.done.terms.last().filter(|_| self.cluster != Cluster::Closed);
        let Some(first) = first else { return Ok(None) };
        Ok(offset(cx, pos, &first.pos)?.filter(|&at| at <= self.ceiling() + GAP))
    }

    /// Adds a term whose position is not below that of any earlier one.
    #[inline(always)]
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
                self.cluster = if term.coef.is_block() { Cluster::Block } else { Cluster::Mixed };
                (self.reach, self.stacked) = (bits, 1);
                self.emit(cx, term)
            }
        }
    }

    /// Adds the reader's next terms times `by`, or drops them, while they are loose, stand alone at word
    /// positions and end below `bound`. Returns the sign that the last of them had, if there was one.
    #[inline(always)]
    pub(crate) fn pass(
        &mut self,
        cx: &mut Cx,
        reader: &mut Reader,
        bound: Option<&Id>,
        by: Option<Sign>,
    ) -> Result<Option<Sign>> {
        let floor = match (self.cluster, self.done.terms.last().map(|open| open.pos.as_word())) {
            (Cluster::Block, Some(Some(pos))) => pos + self.reach + GAP,
            (cluster, _) if cluster == Cluster::Closed || by.is_none() => 0,
            _ => return Ok(None),
        };
        let bound = bound.and_then(Id::as_word).unwrap_or(Id::WORD_END);
        let loose = reader.loose();
        if loose.first().and_then(|first| first.pos.as_word()).is_none_or(|pos| pos <= floor) {
            return Ok(None);
        }
        let (mut count, mut reach, mut bytes) = (0, 0, 0);
        for Term { pos, coef } in loose {
            let bits = coef.bits();
            if pos.as_word().is_none_or(|pos| pos + bits >= bound) {
                break;
            }
            debug_assert!(coef.is_block());
            (count, reach, bytes) = (count + 1, bits, bytes + coef.owned_bytes());
        }
        let Some(last) = loose[..count].last().map(|term| term.coef.sign()) else {
            return Ok(None);
        };
        cx.spend(price::PACKED_TERM * count as u64)?;
        let stretch = reader.take_loose(count);
        let Some(sign) = by else {
            stretch.for_each(drop);
            return Ok(Some(last));
        };
        (self.cluster, self.reach, self.stacked) = (Cluster::Block, reach, 1);
        self.done_bytes += TERM_BYTES * count as u64 + bytes;
        match sign {
            Sign::Plus => self.done.terms.extend(stretch),
            Sign::Minus => self.done.terms.extend(stretch.map(Term::negated)),
        }
        cx.check(Limit::Memory, self.done_bytes).map(|()| Some(last))
    }

    fn join(&mut self, cx: &mut Cx, at: u64, coef: &Coef) -> Result<()> {
        self.stacked = if at >= self.ceiling() { 2 } else { self.stacked + 1 };
        self.reach = self.reach.max(at + coef.bits());
        cx.check(Limit::Memory, self.done_bytes + self.reach / 2)?;
        cx.spend(price::TERM + coef.bits() / 16)?;
        self.cluster = Cluster::Mixed;
        self.sum.add(at, coef);
        Ok(())
    }

    #[inline(always)]
    fn emit(&mut self, cx: &Cx, term: Term) -> Result<()> {
        self.done_bytes += TERM_BYTES + term.coef.owned_bytes();
        self.done.terms.push(term);
        cx.check(Limit::Memory, self.done_bytes)
    }

    #[inline(always)]
    fn close(&mut self, cx: &mut Cx) -> Result<()> {
        match std::mem::take(&mut self.cluster) {
            Cluster::Mixed => self.emit_sum(cx),
            Cluster::Closed | Cluster::Block => Ok(()),
        }
    }

    /// Puts the blocks of the cluster's sum in place of its first term.
    #[inline(never)]
    fn emit_sum(&mut self, cx: &mut Cx) -> Result<()> {
        cx.spend(price::TERM + self.reach / 16)?;
        let Some(Term { pos: base, coef }) = self.done.terms.pop() else { return Ok(()) };
        self.done_bytes -= TERM_BYTES + coef.owned_bytes();
        self.sum.add(0, &coef);
        let mut sum = std::mem::take(&mut self.sum);
        let mut outcome = Ok(());
        sum.drain(|at, coef| {
            if outcome.is_ok() {
                outcome = add_word(cx, &base, at).and_then(|pos| self.emit(cx, Term { pos, coef }));
            }
        });
        self.sum = sum;
        outcome
    }

    /// [`Self::push`] for a subtree. No later term may be below the one that followed it in its own number.
    pub(crate) fn graft(&mut self, cx: &mut Cx, tree: Subtree) -> Result<()> {
        cx.spend(price::SUBTREE)?;
        if self.joins_at(cx, &tree.pos)?.is_some() {
            let mut items = Reader::over(Terms::new(), Some(tree));
            items.open(cx)?;
            return self.drain(cx, &mut items);
        }
        self.close(cx)?;
        self.done.push_tree(tree);
        Ok(())
    }

    /// Adds twice a subtree, which may bring its top within reach of the terms that follow.
    fn graft_doubled(&mut self, cx: &mut Cx, tree: Subtree, next: [Option<&Id>; 2]) -> Result<()> {
        let top = tree.top(cx)?;
        let mut is_clear = true;
        for pos in next.into_iter().flatten() {
            is_clear &= offset(cx, pos, &top)?.is_none_or(|gap| gap > GAP + 1);
        }
        let tree = Subtree { pos: add_word(cx, &tree.pos, 1)?, ..tree };
        if is_clear {
            return self.graft(cx, tree);
        }
        let (mut items, end) = (Reader::over(Terms::new(), Some(tree)), add_word(cx, &top, 1)?);
        while items.pos().is_some() {
            self.take(cx, &mut items, Some(&end))?;
        }
        Ok(())
    }

    /// Adds all that `reader` has left.
    #[inline]
    pub(crate) fn drain(&mut self, cx: &mut Cx, reader: &mut Reader) -> Result<()> {
        while reader.pos().is_some() {
            self.take(cx, reader, None)?;
        }
        Ok(())
    }

    /// Adds the reader's next term, or a whole subtree that is below `bound`.
    #[inline(always)]
    fn take(&mut self, cx: &mut Cx, reader: &mut Reader, bound: Option<&Id>) -> Result<()> {
        if self.pass(cx, reader, bound, Some(Sign::Plus))?.is_some() {
            return Ok(());
        }
        if let Some(tree) = reader.next_subtree(cx, bound)? {
            return self.graft(cx, tree);
        }
        let Some(term) = reader.next(cx)? else { return Ok(()) };
        self.push(cx, term)
    }

    /// Adds the terms of two readers in order. Costs those of the stretches in which both have some,
    /// and differ by more than their sign.
    pub(crate) fn interleave(
        &mut self,
        cx: &mut Cx,
        xs: &mut Reader,
        ys: &mut Reader,
    ) -> Result<()> {
        while let (Some(x), Some(y)) = (xs.pos(), ys.pos()) {
            let order = compare(cx, x, y)?;
            if order.is_eq()
                && let Some((tree, signs)) = xs.twin(cx, ys, |_| true)?
            {
                if signs == Sign::Plus {
                    self.graft_doubled(cx, tree, [xs.pos(), ys.pos()])?;
                }
                continue;
            }
            let (lower, upper) = if order.is_le() { (&mut *xs, &*ys) } else { (&mut *ys, &*xs) };
            self.take(cx, lower, upper.pos())?;
        }
        self.drain(cx, if xs.pos().is_some() { xs } else { ys })
    }

    /// Returns the canonical terms, whose sum may have either sign.
    pub(crate) fn into_terms(mut self, cx: &mut Cx) -> Result<Terms> {
        debug_assert!(!self.done.has_trees());
        self.close(cx)?;
        Ok(self.done.terms)
    }

    /// Interns the sum. It is an error if that is negative.
    #[inline]
    pub(crate) fn finish(&mut self, cx: &mut Cx) -> Result<Id> {
        self.close(cx)?;
        assemble_pieces(cx, &mut self.done)
    }

    /// [`Self::finish`] for a merge of two numbers. The terms that it gains count as if they were
    /// written out, or sharing would let a few steps make more than any walk could read.
    #[inline]
    pub(crate) fn finish_merge(&mut self, cx: &mut Cx, a: &Id, b: &Id) -> Result<Id> {
        if self.done.has_trees() {
            let gained = self.done.term_count().saturating_sub(a.term_count().max(b.term_count()));
            cx.check(Limit::Memory, gained * TERM_BYTES)?;
        }
        self.finish(cx)
    }
}

/// Returns the canonical terms of a sum.
pub(crate) fn merge(cx: &mut Cx, xs: Terms, ys: Terms) -> Result<Terms> {
    let mut writer = Writer::with_room(xs.len() + ys.len());
    writer.interleave(cx, &mut Reader::over(xs, None), &mut Reader::over(ys, None))?;
    writer.into_terms(cx)
}
