//! Finds where a leaf ends, from its highest term down, and writes it.

use super::Subtree;
use super::cut::{End, Length, Mark, Step, Tally, is_climbing};
use super::node::Header;
use crate::context::{Cx, price};
use crate::error::Result;
use crate::kernel::add::{add_word, sub};
use crate::kernel::chunk::is_full_length;
use crate::kernel::fields::Place;
use crate::kernel::{Sign, Term};
use crate::store::Id;

/// What is known of the terms since the last cut.
#[derive(Default)]
pub(super) struct Leaf {
    tally: Tally,
    /// The steps up to giant positions, from the highest, but for the deep ones; and the heights of those.
    steps: Vec<Id>,
    deep_heights: Vec<u64>,
}

impl Leaf {
    /// Counts down the lowest `uncounted` of some rising terms, and returns the index of the one that ends the leaf.
    pub(super) fn find_cut(
        &mut self,
        cx: &mut Cx,
        terms: &[Term],
        uncounted: usize,
    ) -> Result<Option<usize>> {
        let (mut tally, mut above) = (self.tally, terms.get(uncounted));
        let mut cut = None;
        for (index, term) in terms[..uncounted].iter().enumerate().rev() {
            let (step, signs) = match above.replace(term) {
                Some(above) => (self.step(cx, term, above)?, above.coef.sign() * term.coef.sign()),
                None => (Step::word(0), Sign::Plus),
            };
            if tally.ends_with(Mark::of_term(&term.coef, step, signs), step.weight) {
                cut = Some(index);
                break;
            }
        }
        self.tally = tally;
        Ok(cut)
    }

    #[inline(always)]
    fn step(&mut self, cx: &mut Cx, lower: &Term, upper: &Term) -> Result<Step> {
        match lower.pos.as_word().zip(upper.pos.as_word()) {
            Some((lower, upper)) => Ok(Step::word(upper - lower)),
            None => self.giant_step(cx, &lower.pos, &upper.pos),
        }
    }

    #[inline(never)]
    fn giant_step(&mut self, cx: &mut Cx, lower: &Id, upper: &Id) -> Result<Step> {
        let (step, length) = Step::between_giants(cx, lower, upper)?;
        match length {
            Length::Is(length) => self.steps.push(length),
            Length::Deep(height) => self.deep_heights.push(height),
        }
        Ok(step)
    }

    /// Makes the leaf of the terms that were counted, and begins another.
    pub(super) fn seal(&mut self, cx: &mut Cx, terms: &[Term], end: End) -> Result<Subtree> {
        cx.spend(price::PACKED_TERM * terms.len() as u64)?;
        let ([lowest, ..], [lower @ .., highest]) = (terms, terms) else {
            unreachable!("a leaf has a term")
        };
        let header = Header {
            terms: terms.len() as u64,
            level: 0,
            full_length: is_full_length(&highest.coef, lower.last().map(|next| next.coef.sign())),
            closed: end == End::Cut,
            pinned: is_climbing(&self.deep_heights),
            mark: std::mem::take(&mut self.tally).mark(),
        };
        let (pos, sign) = (lowest.pos.clone(), highest.coef.sign());
        let top = add_word(cx, &highest.pos, highest.coef.naf_len() - 1)?;
        let mut node = header.write(if header.pinned { top } else { sub(cx, &top, &pos)? });
        // Word positions come first, and are written as steps even in a pinned leaf.
        let words = terms.partition_point(|term| term.pos.as_word().is_some());
        let mut last = if header.pinned { 0 } else { pos.as_word().unwrap_or(0) };
        for term in &terms[..words] {
            node.term(cx, Place::of(&term.pos).before(&mut last), &term.coef, sign)?;
        }
        for (index, term) in terms.iter().enumerate().skip(words) {
            let place = match index.checked_sub(1) {
                _ if header.pinned => &term.pos,
                None => &Id::ZERO,
                Some(_) if self.deep_heights.is_empty() => &self.steps[lower.len() - index],
                Some(below) => &sub(cx, &term.pos, &terms[below].pos)?,
            };
            node.term(cx, Place::of(place), &term.coef, sign)?;
        }
        self.steps.clear();
        self.deep_heights.clear();
        Ok(Subtree { pos, sign, id: node.intern(cx)? })
    }
}
