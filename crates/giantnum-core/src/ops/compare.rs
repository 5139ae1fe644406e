//! Order, and the distance between two positions when it is small.
//!
//! The highest term that differs decides. If those terms are far apart, their positions decide,
//! which is the same question a level down: a loop, not a recursion.

use std::cmp::Ordering;

use num_traits::ToPrimitive;

use super::add::saturating_sub;
use super::shift::shl;
use super::size::top;
use crate::Id;
use crate::context::{Cx, Op};
use crate::error::Result;
use crate::repr::{Coef, GAP, Place, Rank, Sign, Sketch, Term, Terms, flatten, from_terms_flat};
use crate::store::Shape;

/// Positions closer than this are near. It is far above the length of any block.
const NEAR: u64 = 1 << 56;

/// Comparisons that go down fewer levels are cheaper than a look-up.
const MEMO_LEVELS: u32 = 8;

/// The order, if it needs no look at terms.
#[inline]
fn at_a_glance(a: &Id, b: &Id) -> Option<Ordering> {
    match (a.shape(), b.shape()) {
        (Shape::Word(a), Shape::Word(b)) => Some(a.cmp(&b)),
        (Shape::Word(_), _) => Some(Ordering::Less),
        (_, Shape::Word(_)) => Some(Ordering::Greater),
        _ if a == b => Some(Ordering::Equal),
        (Shape::Dense(a), Shape::Dense(b)) => Some(a.cmp(b)),
        _ => Some(Rank::of(a).cmp(&Rank::of(b))).filter(|order| order.is_ne()),
    }
}

/// The order, if it needs no memory and no step down a level.
pub(crate) fn quickly(a: &Id, b: &Id) -> Option<Ordering> {
    at_a_glance(a, b).or_else(|| by_sketches(a, b, order_of_sketches))
}

#[inline]
pub(crate) fn compare(cx: &mut Cx, a: &Id, b: &Id) -> Result<Ordering> {
    match (a.as_word(), b.as_word()) {
        (Some(a), Some(b)) => Ok(a.cmp(&b)),
        _ => quickly(a, b).map_or_else(|| descend_levels(cx, a, b), Ok),
    }
}

/// How the order of two numbers follows from one level of their terms.
enum Verdict {
    Is(Ordering),
    AsOf(Id, Id),
}

fn descend_levels(cx: &mut Cx, a: &Id, b: &Id) -> Result<Ordering> {
    let (mut x, mut y) = (a.clone(), b.clone());
    let mut levels = 0;
    // Every level has the same answer, and a later comparison may join the path at any of them.
    let mut landmarks = Vec::new();
    let order = loop {
        if let Some(order) = quickly(&x, &y) {
            break order;
        }
        levels += 1;
        if levels > MEMO_LEVELS {
            if let Some((less, _)) = cx.recall(Op::Compare, &x, &y) {
                break if less.is_zero() { Ordering::Greater } else { Ordering::Less };
            }
            if (levels - MEMO_LEVELS).is_power_of_two() {
                landmarks.push((x.clone(), y.clone()));
            }
        }
        match one_level(cx, &x, &y)? {
            Verdict::Is(order) => break order,
            Verdict::AsOf(left, right) => (x, y) = (left, right),
        }
    };
    if levels > 2 * MEMO_LEVELS {
        landmarks.push((a.clone(), b.clone()));
        for (x, y) in landmarks {
            if cx.recall(Op::Compare, &x, &y).is_none() {
                cx.remember(Op::Compare, &x, &y, (Id::word(order.is_lt().into()), Id::ZERO))?;
            }
        }
    }
    Ok(order)
}

fn linked_tops<'a>(a: &'a Id, b: &'a Id) -> Option<(&'a Id, &'a Id)> {
    let (Shape::Sparse(a), Shape::Sparse(b)) = (a.shape(), b.shape()) else { return None };
    Some((a.link()?.top, b.link()?.top))
}

/// Applies `judge` to [`differing_terms`], for numbers that can be sketched, as most positions can.
#[inline]
fn by_sketches<'a, T>(
    a: &'a Id,
    b: &'a Id,
    judge: impl FnOnce(&[(Place<'a>, i64)], &[(Place<'a>, i64)]) -> Option<T>,
) -> Option<T> {
    let sketch = |id: &'a Id, into: &mut Sketch<'a>| match (id.shape(), id.tower()) {
        (Shape::Sparse(chunk), _) => chunk.sketch(into),
        (Shape::Power, (1, Some(exponent))) => {
            into[0] = (Place::Word(exponent), 1);
            Some(1)
        }
        _ => None,
    };
    let (mut xs, mut ys) = ([(Place::Word(0), 0); _], [(Place::Word(0), 0); _]);
    let (mut x_len, mut y_len) = (sketch(a, &mut xs)?, sketch(b, &mut ys)?);
    while x_len > 0 && y_len > 0 && xs[x_len - 1] == ys[y_len - 1] {
        (x_len, y_len) = (x_len - 1, y_len - 1);
    }
    judge(&xs[..x_len], &ys[..y_len])
}

/// The order, if the highest terms that differ decide it without a look at giant positions.
fn order_of_sketches(xs: &[(Place<'_>, i64)], ys: &[(Place<'_>, i64)]) -> Option<Ordering> {
    let none = (Place::Word(0), 0);
    match (*xs.last().unwrap_or(&none), *ys.last().unwrap_or(&none)) {
        ((p, x), (q, y)) if p == q || x.signum() != y.signum() => Some(x.cmp(&y)),
        ((Place::Word(p), x), (Place::Word(q), y)) => {
            // Beyond a word apart, how far makes no difference.
            let shift = |high: u64, low| high.saturating_sub(low).min(64);
            Some((i128::from(x) << shift(p, q)).cmp(&(i128::from(y) << shift(q, p))))
        }
        _ => None,
    }
}

/// The distance, if the terms that differ are all very low, or one is surely too high.
fn distance_of_sketches(xs: &[(Place<'_>, i64)], ys: &[(Place<'_>, i64)]) -> Option<Option<i64>> {
    let extent = 8 * GAP + 64 * (xs.len() + ys.len()) as u64;
    let value = |terms: &[(Place<'_>, i64)]| match *terms {
        [] => Some(Some(0)),
        [(Place::Word(pos @ ..63), coef)] => Some(Some(i128::from(coef) << pos)),
        [.., (Place::Word(pos), _)] if pos <= extent => None,
        _ => Some(None),
    };
    match (value(xs), value(ys)) {
        (Some(None), _) | (_, Some(None)) => Some(None),
        (x, y) => Some((x?? - y??).to_i64()),
    }
}

/// Compares different numbers of the same rank.
fn one_level(cx: &mut Cx, a: &Id, b: &Id) -> Result<Verdict> {
    cx.spend(40)?;
    match (a.shape(), b.shape()) {
        (Shape::Power, Shape::Power) => return Ok(Verdict::AsOf(a.lowered(), b.lowered())),
        // The same rank means about the same length.
        (Shape::Dense(x), _) => return Ok(Verdict::Is(x.cmp(&*flatten(cx, b)?))),
        (_, Shape::Dense(y)) => return Ok(Verdict::Is((*flatten(cx, a)?).cmp(y))),
        _ => {}
    }

    if let Some((x, y)) = linked_tops(a, b).filter(|(x, y)| x != y) {
        return Ok(Verdict::AsOf(x.clone(), y.clone()));
    }
    if let Some((x, y)) = without_low_chunks(cx, a, b)? {
        return Ok(Verdict::AsOf(x, y));
    }
    let (mut xs, mut ys) = differing_terms(cx, a, b)?;
    let by_sign =
        |sign| Verdict::Is(if sign == Sign::Plus { Ordering::Greater } else { Ordering::Less });
    let (x, y) = match (xs.pop(), ys.pop()) {
        (None, None) => return Ok(Verdict::Is(Ordering::Equal)),
        (None, Some(y)) => return Ok(by_sign(-y.coef.sign())),
        (Some(x), Some(y)) if x.coef.sign() == y.coef.sign() => (x, y),
        (Some(x), _) => return Ok(by_sign(x.coef.sign())),
    };
    // Of two negative terms, the one of greater magnitude is the lesser.
    let (x, y) = if x.coef.sign() == Sign::Plus { (x, y) } else { (y, x) };
    Ok(match distance(cx, &x.pos, &y.pos)? {
        Some(shift) => Verdict::Is(compare_magnitudes(&x.coef, shift, &y.coef)),
        None => Verdict::AsOf(x.pos, y.pos),
    })
}

/// For two chains of chunks with the same top: numbers in the same order, without the chunks that
/// are too low to matter. Chunks are cut from the top, so equal upper parts are equal tails.
fn without_low_chunks(cx: &mut Cx, a: &Id, b: &Id) -> Result<Option<(Id, Id)>> {
    if !(a.is_linked() && b.is_linked()) {
        return Ok(None);
    }
    fn tail<'a>(id: &&'a Id) -> Option<&'a Id> {
        let Shape::Sparse(chunk) = id.shape() else { return None };
        Some(chunk.link()?.tail)
    }
    let (mut xs, mut ys) = (vec![a], vec![b]);
    while let (Some(x), Some(y)) = (xs.last(), ys.last())
        && x != y
    {
        cx.spend(10)?;
        let longer = if x.term_count() >= y.term_count() { &mut xs } else { &mut ys };
        let Some(next) = longer.last().and_then(tail) else { break };
        longer.push(next);
    }
    // Below the shared tail, if there is one, the first chunk or the term under it differs.
    let kept = |chain: &[&Id]| chain.len().saturating_sub(3);
    if kept(&xs) + kept(&ys) == 0 {
        return Ok(None);
    }
    let (x, y) = (xs[kept(&xs)], ys[kept(&ys)]);
    cx.descend(|cx| {
        let (x_top, y_top) = (top(cx, x)?, top(cx, y)?);
        let (x_shift, y_shift) =
            (saturating_sub(cx, &y_top, &x_top)?, saturating_sub(cx, &x_top, &y_top)?);
        Ok(Some((shl(cx, x, &x_shift)?, shl(cx, y, &y_shift)?)))
    })
}

/// Compares `|x| × 2^shift` with `|y|`.
fn compare_magnitudes(x: &Coef, shift: i64, y: &Coef) -> Ordering {
    (x.bits() as i64 + shift).cmp(&(y.bits() as i64)).then_with(|| match (x, y) {
        (Coef::Small(x), Coef::Small(y)) => {
            (x.unsigned_abs() << shift.max(0)).cmp(&(y.unsigned_abs() << (-shift).max(0)))
        }
        _ => (&*x.magnitude() << shift.max(0)).cmp(&(&*y.magnitude() << (-shift).max(0))),
    })
}

/// The terms of each number below those that the two share at the top.
fn differing_terms(cx: &mut Cx, a: &Id, b: &Id) -> Result<(Terms, Terms)> {
    let ((mut xs, mut x_rest), (mut ys, mut y_rest)) = (a.head(), b.head());
    while x_rest != y_rest {
        let unread =
            |rest: &Option<crate::repr::Rest>| rest.as_ref().map(|rest| rest.tail.term_count());
        let (terms, rest) = if unread(&x_rest) >= unread(&y_rest) {
            (&mut xs, &mut x_rest)
        } else {
            (&mut ys, &mut y_rest)
        };
        if let Some(unread) = rest.take() {
            let more;
            (more, *rest) = cx.descend(|cx| unread.open(cx))?;
            terms.extend(more);
        }
    }
    let shared = xs.iter().rev().zip(ys.iter().rev()).take_while(|(x, y)| x == y).count();
    xs.truncate(xs.len() - shared);
    ys.truncate(ys.len() - shared);
    Ok((xs, ys))
}

/// Returns `a - b` if it is near zero.
#[inline]
pub(crate) fn distance(cx: &mut Cx, a: &Id, b: &Id) -> Result<Option<i64>> {
    let exact = match (a.as_word(), b.as_word()) {
        (Some(a), Some(b)) => Some(a as i64 - b as i64),
        (Some(word), _) | (_, Some(word)) if word < Id::WORD_END - NEAR => None,
        _ if a == b => Some(0),
        _ => distance_by_terms(cx, a, b)?,
    };
    Ok(exact.filter(|difference| difference.unsigned_abs() < NEAR))
}

/// Returns `above - base` if it is near zero, for `above ≥ base`.
#[inline]
pub(crate) fn offset(cx: &mut Cx, above: &Id, base: &Id) -> Result<Option<u64>> {
    let difference = distance(cx, above, base)?;
    debug_assert!(difference.is_none_or(|difference| difference >= 0));
    Ok(difference.map(i64::unsigned_abs))
}

fn distance_by_terms(cx: &mut Cx, a: &Id, b: &Id) -> Result<Option<i64>> {
    if let (Some(x), Some(y)) = (a.as_flat(), b.as_flat()) {
        cx.spend(x.bits() / 64)?;
        let magnitude = |difference: num_bigint::BigUint| difference.to_i64();
        return Ok(match (x.to_i128(), y.to_i128()) {
            (Some(x), Some(y)) => (x - y).to_i64(),
            _ if x >= y => magnitude(&*x - &*y),
            _ => magnitude(&*y - &*x).map(|difference| -difference),
        });
    }
    // A small step does not move the highest digit of a number that has a gap.
    let far = Rank::of(a) != Rank::of(b)
        || matches!((a.shape(), b.shape()), (Shape::Power, Shape::Power))
        || linked_tops(a, b).is_some_and(|(x, y)| x != y);
    if far {
        return Ok(None);
    }
    cx.spend(40)?;
    if let Some(distance) = by_sketches(a, b, distance_of_sketches) {
        return Ok(distance);
    }
    // It changes the lowest blocks, and may join them to the next or part them from it.
    let (xs, ys) = differing_terms(cx, a, b)?;
    let extent = 8 * GAP + xs.iter().chain(&ys).map(|term| term.coef.bits()).sum::<u64>();
    let is_low = |term: &Term| term.pos.as_word().is_some_and(|pos| pos <= extent);
    if !xs.iter().chain(&ys).all(is_low) {
        return Ok(None);
    }
    let difference: Terms = xs.into_iter().chain(ys.into_iter().map(Term::negated)).collect();
    Ok(from_terms_flat(&difference).to_i64())
}
