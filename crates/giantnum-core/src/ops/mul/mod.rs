//! Multiplication: the shortcuts, and the choice of the method that is estimated to cost least.
//!
//! Polynomials in a few giants are first packed into word positions. Each operand is then parted into islands. Two islands are multiplied as flat bits, term by term into
//! a flat sum, or term by term in sorted rows.

mod flat;
mod island;
mod lattice;
mod packed;
mod profile;
mod rows;
mod scatter;

use flat::by_flat_bits;
use island::{Island, islands};
use packed::by_packing;
use rows::by_rows;
use scatter::by_scatter;

use super::buckets::Buckets;
use crate::context::{Cx, Op, price};
use crate::dense::{self, cost};
use crate::error::{Limit, Result};
use crate::kernel::add::add;
use crate::kernel::shift::shl;
use crate::kernel::size::weight;
use crate::kernel::{Term, Terms, assemble, from_edited, terms_of};
use crate::store::Id;

/// A product of at most this many pairs of terms costs no more than its memo entry.
const UNMEMOISED_PAIRS: u64 = 8;
/// With this few pairs of terms, rows are as good as anything.
const FEW_PAIRS: usize = 4;
/// Packing is tried from this many pairs for each term of the operands.
const PACKED_PAIRS: usize = 4;
/// From this mean length of a block, the products of coefficients outweigh the handling of terms.
const LONG_BLOCK: u64 = 2048;
/// A product of factors this long comes from the transform, in room of its own length.
const FITTED_BITS: u64 = 1 << 22;
const TOO_MANY_TERMS: &str = "the product has too many terms";

pub(crate) fn mul(cx: &mut Cx, a: &Id, b: &Id) -> Result<Id> {
    if a.is_zero() || b.is_zero() {
        return Ok(Id::ZERO);
    }
    if let (Some(a), Some(b)) = (a.as_word(), b.as_word()) {
        return Ok(Id::from(u128::from(a) * u128::from(b)));
    }
    for (power, other) in [(a, b), (b, a)] {
        if let Some(exponent) = power.exponent() {
            return shl(cx, other, &exponent);
        }
    }
    if let (Some(x), Some(y)) = (a.as_flat(), b.as_flat()) {
        let value = dense::mul(cx, &x, &y)?;
        let room = if x.bits().min(y.bits()) >= FITTED_BITS { value.bits() } else { 0 };
        return from_edited(cx, value, room);
    }
    let by_terms = |cx: &mut Cx| {
        let (xs, ys) = (terms_of(cx, a)?, terms_of(cx, b)?);
        let terms = product(cx, &xs, &ys)?;
        assemble(cx, terms)
    };
    if a.term_count().saturating_mul(b.term_count()) <= UNMEMOISED_PAIRS {
        return by_terms(cx);
    }
    cx.memoised((Op::Mul, a, b), by_terms)
}

/// The canonical terms of the product of two lists.
pub(super) fn product(cx: &mut Cx, xs: &[Term], ys: &[Term]) -> Result<Terms> {
    if xs.len().saturating_mul(ys.len()) > PACKED_PAIRS * (xs.len() + ys.len())
        && let Some(terms) = by_packing(cx, xs, ys)?
    {
        return Ok(terms);
    }
    by_islands(cx, xs, ys)
}

fn by_islands(cx: &mut Cx, xs: &[Term], ys: &[Term]) -> Result<Terms> {
    let pairs = xs.len().saturating_mul(ys.len());
    // A few long blocks are still cheaper as one dense product than as several.
    let is_light = [xs, ys].iter().any(|terms| weight(terms) < LONG_BLOCK * terms.len() as u64);
    if pairs <= 1 || is_light && pairs <= FEW_PAIRS {
        return by_rows(cx, xs, ys);
    }
    let (left, right) = (islands(cx, xs)?, islands(cx, ys)?);
    if is_light && left.len().saturating_mul(right.len()).saturating_mul(FEW_PAIRS) > pairs {
        return by_rows(cx, xs, ys);
    }
    // Every pair of islands is estimated first, so that a refusal comes before the work.
    let mut steps = 0u64;
    for x in &left {
        cx.spend(price::TERM * right.len() as u64)?;
        steps = right.iter().fold(steps, |steps, y| steps.saturating_add(choose(cx, x, y).0));
        cx.check(Limit::Work, steps).map_err(|e| e.because(TOO_MANY_TERMS))?;
    }
    let mut total = Buckets::default();
    for x in &left {
        for y in &right {
            let mut terms = match choose(cx, x, y).1 {
                Way::Rows => by_rows(cx, &x.terms, &y.terms)?,
                Way::Scatter => by_scatter(cx, x, y)?,
                Way::Flat => by_flat_bits(cx, x, y)?,
            };
            let base = add(cx, &x.base, &y.base)?;
            for term in &mut terms {
                term.pos = add(cx, &base, &term.pos)?;
            }
            total.add(cx, terms)?;
        }
    }
    total.take(cx)
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Way {
    Rows,
    Scatter,
    Flat,
}

fn choose(cx: &Cx, x: &Island, y: &Island) -> (u64, Way) {
    let bits = x.bits + y.bits;
    let pair_steps = x.profile.pair_steps(&y.profile);
    let mut best = (pair_steps.saturating_add(x.profile.row_steps(&y.profile)), Way::Rows);
    if bits / 2 <= cx.left(Limit::Memory) {
        // Both flat ways pass over the product's limbs, and then cut it into terms.
        let pairs = x.profile.count().saturating_mul(y.profile.count());
        let common = price::SHORT_ARITHMETIC
            + bits / 64 * cost::FLAT_LIMB
            + pairs.min(bits / 128) * price::PACKED_TERM;
        best = best.min((pair_steps.saturating_add(common), Way::Scatter));
        if bits <= cx.left(Limit::DenseBits) {
            best = best.min((
                cost::mul(x.bits, y.bits).saturating_add(common + cost::FLAT_OPERANDS),
                Way::Flat,
            ));
        }
    }
    best
}
