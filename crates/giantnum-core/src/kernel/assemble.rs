//! Chooses the one stored form of canonical terms, and interns it.
//!
//! In order: a word; a power of two that fits an ID; a dense node, for one block below position
//! [`GAP`]; else a chunk. A long number's chunk holds its lowest terms and links to a tree of the
//! others. So a shift, or a change at the low end, mostly rewrites the chunk alone.

use super::chunk::{CHUNK_TERMS, Link, Summary, is_full_length, pack};
use super::tree::build;
use super::{Coef, GAP, Pieces, Rank, Shape, Sign, Term, Terms, from_big, naf_len};
use crate::context::Cx;
use crate::error::{Error, Result};
use crate::store::Id;

/// A tree has a multiple of this many terms, and the chunk before it has one to this many.
const HEAD_TERMS: u64 = 24;

/// Interns the sum of canonical `terms`. It is an error if that is negative.
#[inline]
pub(crate) fn assemble(cx: &mut Cx, terms: Terms) -> Result<Id> {
    assemble_pieces(cx, &mut Pieces::of(terms))
}

/// [`assemble`] for terms of which some are in subtrees.
#[inline]
pub(super) fn assemble_pieces(cx: &mut Cx, pieces: &mut Pieces) -> Result<Id> {
    let count = pieces.term_count();
    if count > CHUNK_TERMS {
        return with_tree(cx, pieces, (count - 1) % HEAD_TERMS + 1);
    }
    if pieces.has_trees() {
        pieces.loosen(cx, count as usize)?;
    }
    assemble_few(cx, &mut pieces.terms)
}

/// [`assemble`] for terms that fit one chunk.
pub(super) fn assemble_few(cx: &mut Cx, terms: &mut Terms) -> Result<Id> {
    let count = terms.len();
    match terms.last() {
        None => Ok(Id::ZERO),
        Some(highest) if highest.coef.sign() == Sign::Minus => Err(Error::negative()),
        Some(_) if count == 1 => single_term(cx, terms.swap_remove(0)),
        Some(_) => pack(cx, terms, None, summarise(terms)),
    }
}

fn with_tree(cx: &mut Cx, pieces: &mut Pieces, head_terms: u64) -> Result<Id> {
    pieces.loosen(cx, head_terms as usize)?;
    let tree = cx.descend(|cx| build(cx, pieces, head_terms as usize))?;
    if tree.sign == Sign::Minus {
        return Err(Error::negative());
    }
    let (header, top) = (tree.header(), tree.top(cx)?);
    let summary = Summary { rank: Rank::with_top(&top), full_length: header.full_length };
    let link = Link { pos: &tree.pos, root: &tree.id, top: &top, terms: header.terms };
    pack(cx, &pieces.terms, Some(link), summary)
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
            let terms = [Term { pos: term.pos, coef }];
            pack(cx, &terms, None, summarise(&terms))
        }
    }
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
    let below = lower.last().map(|term| term.coef.sign());
    Summary { rank, full_length: is_full_length(&highest.coef, below) }
}
