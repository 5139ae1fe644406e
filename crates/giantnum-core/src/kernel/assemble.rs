//! Chooses the one stored form of canonical terms, and interns it.
//!
//! In order: a word; a power of two that fits an ID; a dense node, for one block below position
//! [`GAP`]; else chunks. Chunks are cut from the top, by a rule that sees only the distances above
//! the cut, and each counts positions from its own first term. So a shift, or a change at the low
//! end, shares the rest.

use super::Shape;
use super::add::{UNMEMOISED_TERMS, add, sub};
use super::chunk::{Link, Summary, pack};
use super::size::top;
use super::{
    CHUNK_TERMS, Coef, GAP, LONGEST_CHUNK, Rank, Rest, Sign, Term, Terms, from_big, naf_len,
};
use crate::context::{Cx, Op};
use crate::error::{Error, Result};
use crate::store::Id;

/// The rise in height across a chunk that counts as climbing.
const CLIMB: u64 = 8;

/// Interns the sum of canonical `terms`, and empties them. It is an error if that is negative.
#[inline]
pub(crate) fn assemble(cx: &mut Cx, terms: &mut Terms) -> Result<Id> {
    assemble_below(cx, terms, None)
}

/// Interns the sum of canonical `terms` and of `rest` above them, and empties `terms`.
#[inline]
pub(super) fn assemble_below(cx: &mut Cx, terms: &mut Terms, mut rest: Option<Rest>) -> Result<Id> {
    match (&rest, terms.last()) {
        (None, None) => return Ok(Id::ZERO),
        (None, Some(highest)) if highest.coef.sign() == Sign::Minus => {
            return Err(Error::negative());
        }
        (None, Some(_)) if terms.len() == 1 => return single_term(cx, terms.remove(0)),
        (Some(unread), None) => (*terms, rest) = unread.open(cx)?,
        _ => {}
    }
    let mut start = terms.len();
    while start > CHUNK_TERMS {
        start -= CHUNK_TERMS;
        if terms.len() - start < LONGEST_CHUNK
            && is_climbing(cx, &terms[start..start + CHUNK_TERMS])?
        {
            continue;
        }
        let base = terms[start].pos.clone();
        // Going down, as the chunks do, lets the processor fetch the next terms ahead.
        let positions = terms[start..].iter_mut().rev().map(|term| &mut term.pos);
        for pos in positions.chain(rest.as_mut().map(|rest| &mut rest.pos)) {
            *pos = rebase(cx, pos, &base)?;
        }
        rest = Some(Rest { tail: seal(cx, terms, start, rest)?, pos: base });
    }
    seal(cx, terms, 0, rest)
}

/// Tells whether the last gap among these terms is a far higher tower than the first.
///
/// The positions of such terms are seldom sums of the lower ones, or are in the store already, as
/// in x ← 2^x + x. Counting them from a new base would make a new giant of each.
fn is_climbing(cx: &mut Cx, window: &[Term]) -> Result<bool> {
    let [first, second, .., next_to_last, last] = window else { return Ok(false) };
    if last.pos.height() < CLIMB {
        return Ok(false);
    }
    let (low, high) = (sub(cx, &second.pos, &first.pos)?, sub(cx, &last.pos, &next_to_last.pos)?);
    Ok(high.height() >= low.height() + CLIMB)
}

/// Returns `pos - base`, and tells the memo the sum that a reader will ask for.
#[inline]
fn rebase(cx: &mut Cx, pos: &Id, base: &Id) -> Result<Id> {
    let relative = sub(cx, pos, base)?;
    if pos.term_count() > UNMEMOISED_TERMS && !relative.is_zero() {
        cx.memoised((Op::Add, base, &relative), |_| Ok(pos.clone()))?;
    }
    Ok(relative)
}

/// Interns one positive block at its position.
pub(super) fn single_term(cx: &mut Cx, term: Term) -> Result<Id> {
    if term.coef == Coef::ONE
        && let Some(power) = term.pos.raised()
    {
        return Ok(power);
    }
    match (term.pos.as_word(), term.coef) {
        (Some(0), coef) => coef.into_magnitude(cx),
        (Some(shift @ ..GAP), Coef::Small(value)) => Ok(Id::from((value as u128) << shift)),
        (Some(shift @ ..GAP), coef) => from_big(cx, &*coef.magnitude() << shift),
        (_, coef) => {
            let term = Term { pos: term.pos, coef };
            let summary = summarise(std::slice::from_ref(&term));
            pack(cx, [term].into_iter(), None, summary)
        }
    }
}

/// Interns `terms[start..]` and `rest` as one chunk, and removes those terms.
fn seal(cx: &mut Cx, terms: &mut Terms, start: usize, rest: Option<Rest>) -> Result<Id> {
    let Some(Rest { pos, tail }) = rest else {
        let summary = summarise(&terms[start..]);
        return pack(cx, terms.drain(start..), None, summary);
    };
    let Shape::Sparse(above) = tail.shape() else { unreachable!("a tail is a full chunk") };
    let tail_top = top(cx, &tail)?;
    let top = add(cx, &pos, &tail_top)?;
    let summary = Summary { rank: Rank::with_top(&top), full_length: above.is_full_length() };
    let link = Link { pos: &pos, tail: &tail, top: &top, tail_terms: above.term_count() };
    pack(cx, terms.drain(start..), Some(link), summary)
}

fn summarise(terms: &[Term]) -> Summary {
    let [lower @ .., highest] = terms else { unreachable!("a chunk has a term") };
    let above = highest.coef.naf_len() - 1;
    let rank = match highest.pos.shape() {
        Shape::Word(pos) if pos + above < Id::WORD_END => Rank::with_word_top(pos + above),
        Shape::Word(pos) => Rank::with_word_top(super::naf_len_word(pos + above) - 1).lifted(1),
        Shape::Dense(pos) => Rank::with_word_top(naf_len(&(pos + above)) - 1).lifted(1),
        // A length cannot move the highest digit of a position that has a gap.
        Shape::Power | Shape::Sparse(_) => Rank::of(&highest.pos).lifted(1),
    };
    let borrowed_from =
        above == 0 && lower.last().is_some_and(|term| term.coef.sign() == Sign::Minus);
    Summary { rank, full_length: highest.coef.bits() > above && !borrowed_from }
}
