//! Order, and the distance between two positions when it is small.
//!
//! The highest term that differs decides. If those terms are far apart, their positions decide,
//! which is the same question a level down: a loop, not a recursion.

use std::cmp::Ordering;

use num_traits::ToPrimitive;

use crate::Id;
use crate::context::{Cx, Op};
use crate::error::Result;
use crate::repr::{Coef, GAP, Rank, Sign, Term, Terms, flatten, from_terms_flat};
use crate::store::Shape;

/// Positions closer than this are near. It is far above the length of any block.
const NEAR: u64 = 1 << 56;

/// Comparisons that go down fewer levels are cheaper than a look-up.
const MEMO_LEVELS: u32 = 8;

/// The order, if it needs no look at terms.
#[inline]
pub(crate) fn at_a_glance(a: &Id, b: &Id) -> Option<Ordering> {
    match (a.shape(), b.shape()) {
        (Shape::Word(a), Shape::Word(b)) => Some(a.cmp(&b)),
        (Shape::Word(_), _) => Some(Ordering::Less),
        (_, Shape::Word(_)) => Some(Ordering::Greater),
        _ if a == b => Some(Ordering::Equal),
        (Shape::Dense(a), Shape::Dense(b)) => Some(a.cmp(b)),
        _ => Some(Rank::of(a).cmp(&Rank::of(b))).filter(|order| order.is_ne()),
    }
}

#[inline]
pub(crate) fn compare(cx: &mut Cx, a: &Id, b: &Id) -> Result<Ordering> {
    match (a.as_word(), b.as_word()) {
        (Some(a), Some(b)) => Ok(a.cmp(&b)),
        _ => at_a_glance(a, b).map_or_else(|| descend_levels(cx, a, b), Ok),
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
        if let Some(order) = at_a_glance(&x, &y) {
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
