//! Order, distance and sums of numbers that have a few terms with small coefficients, as most positions do.
//!
//! Their terms are read into plain words that own nothing. Each function may decline, and then the
//! general way answers.

use std::cmp::Ordering;

use super::add::{UNMEMOISED_TERMS, add_word};
use super::compare::{compare, offset};
use super::fields::Place;
use super::term::split_word;
use super::{Coef, GAP, Shape, Sign, Term, Terms, assemble_few};
use crate::context::{Cx, price};
use crate::error::Result;
use crate::store::Id;

/// A position and a coefficient.
type Stroke<'a> = (Place<'a>, i64);

const BLANK: Stroke<'_> = (Place::Word(0), 0);

/// Room for the terms of two numbers.
const ROOM: [Stroke<'_>; UNMEMOISED_TERMS as usize] = [BLANK; _];

/// Writes the terms of a number into `room`, and returns them and the rest of it. A power's giant
/// exponent is in no node, so it is read only if the caller holds it.
#[inline(always)]
fn sketch<'a, 'r>(
    x: &'a Id,
    exponent: Option<&'a Id>,
    room: &'r mut [Stroke<'a>],
) -> Option<(&'r mut [Stroke<'a>], &'r mut [Stroke<'a>])> {
    let only = match (x.shape(), x.tower()) {
        (Shape::Word(value @ 1..), _) => {
            let (zeros, odd) = split_word(value);
            (Place::Word(zeros), odd)
        }
        (Shape::Power, (1, Some(exponent))) => (Place::Word(exponent), 1),
        (Shape::Power, _) => (Place::of(exponent?), 1),
        (Shape::Sparse(chunk), _) if chunk.link().is_none() => {
            let (terms, rest) = room.split_at_mut_checked(chunk.term_count() as usize)?;
            let mut fields = chunk.terms();
            for term in &mut *terms {
                *term = fields.next_small()?;
            }
            return Some((terms, rest));
        }
        _ => return None,
    };
    *room.first_mut()? = only;
    Some(room.split_at_mut(1))
}

/// Applies `judge` to the terms of two numbers below those that they share at the top.
#[inline(always)]
fn differing<'a, T>(
    a: &'a Id,
    b: &'a Id,
    judge: impl FnOnce(&[Stroke<'a>], &[Stroke<'a>]) -> Option<T>,
) -> Option<T> {
    let mut room = ROOM;
    let (xs, rest) = sketch(a, None, &mut room)?;
    let (ys, _) = sketch(b, None, rest)?;
    let shared = xs.iter().rev().zip(ys.iter().rev()).take_while(|(x, y)| x == y).count();
    judge(&xs[..xs.len() - shared], &ys[..ys.len() - shared])
}

/// The order, if the highest terms that differ decide it without a look at giant positions.
pub(super) fn order(a: &Id, b: &Id) -> Option<Ordering> {
    differing(a, b, |xs, ys| match (*xs.last().unwrap_or(&BLANK), *ys.last().unwrap_or(&BLANK)) {
        ((p, x), (q, y)) if p == q || x.signum() != y.signum() => Some(x.cmp(&y)),
        ((Place::Word(p), x), (Place::Word(q), y)) => {
            // Beyond a word apart, how far makes no difference.
            let shift = |high: u64, low| high.saturating_sub(low).min(64);
            Some((i128::from(x) << shift(p, q)).cmp(&(i128::from(y) << shift(q, p))))
        }
        _ => None,
    })
}

/// The difference of two numbers.
pub(super) enum Apart {
    By(i128),
    Far,
}

/// The difference, if the terms that differ are all very low, or one is surely too high.
pub(super) fn distance(a: &Id, b: &Id) -> Option<Apart> {
    differing(a, b, |xs, ys| {
        let extent = 8 * GAP + 64 * (xs.len() + ys.len()) as u64;
        let from_zero = |terms: &[Stroke<'_>]| match *terms {
            [] => Some(Apart::By(0)),
            [(Place::Word(pos @ ..63), coef)] => Some(Apart::By(i128::from(coef) << pos)),
            [.., (Place::Word(pos), _)] if pos <= extent => None,
            _ => Some(Apart::Far),
        };
        match (from_zero(xs), from_zero(ys)) {
            (Some(Apart::Far), _) | (_, Some(Apart::Far)) => Some(Apart::Far),
            (Some(Apart::By(x)), Some(Apart::By(y))) => Some(Apart::By(x - y)),
            _ => None,
        }
    })
}

/// Returns `a + sign × b`, if the terms that come near each other add up within a word.
#[inline(never)]
pub(super) fn sum(cx: &mut Cx, a: &Id, sign: Sign, b: &Id) -> Result<Option<Id>> {
    let [of_a, of_b] = [a, b].map(|x| matches!(x.shape(), Shape::Power).then(|| x.lowered()));
    let mut room = ROOM;
    let Some((xs, rest)) = sketch(a, of_a.as_ref(), &mut room) else { return Ok(None) };
    let Some((ys, _)) = sketch(b, of_b.as_ref(), rest) else { return Ok(None) };
    let (mut xs, mut ys) = (&*xs, &*ys);
    cx.spend(price::TERM * (xs.len() + ys.len()) as u64)?;
    let (mut merged, mut count) = (ROOM, 0usize);
    // Whether the last merged term is one of `xs` or one of `ys`, if it is not a sum.
    let mut last_is_x = None;
    loop {
        let is_x = match (xs.first(), ys.first()) {
            (None, None) => break,
            (Some(x), Some(y)) => x.0.with_id(|x| y.0.with_id(|y| compare(cx, x, y)))?.is_le(),
            (x, _) => x.is_some(),
        };
        let Some(&(place, coef)) = if is_x { &mut xs } else { &mut ys }.split_off_first() else {
            break;
        };
        let coef = if is_x || sign == Sign::Plus { coef } else { -coef };
        if last_is_x.replace(is_x) != Some(is_x)
            && let [.., (base, sum)] = &mut merged[..count]
            && let Some(at) = place.with_id(|pos| base.with_id(|base| offset(cx, pos, base)))?
            && at <= Coef::Small(*sum).bits() + GAP
        {
            let joined = (at < 64).then(|| i128::from(*sum) + (i128::from(coef) << at));
            let Some(joined) = joined.filter(|joined| joined.unsigned_abs() >> 63 == 0) else {
                return Ok(None);
            };
            (*sum, last_is_x) = (joined as i64, None);
        } else {
            (merged[count], count) = ((place, coef), count + 1);
        }
    }
    let mut terms = Terms::new();
    for &(place, coef) in merged[..count].iter().filter(|(_, coef)| *coef != 0) {
        let pos = match coef.trailing_zeros() {
            0 => place.to_id(),
            zeros => place.with_id(|pos| add_word(cx, pos, zeros.into()))?,
        };
        terms.push(Term { pos, coef: Coef::Small(coef >> coef.trailing_zeros()) });
    }
    assemble_few(cx, &mut terms).map(Some)
}
