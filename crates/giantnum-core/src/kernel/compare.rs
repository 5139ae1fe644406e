//! Order, and the distance between two positions when it is small.
//!
//! The highest term that differs decides. If those terms are far apart, their positions decide,
//! which is the same question a level down: a loop, not a recursion.

use std::cmp::Ordering;

use num_traits::ToPrimitive;

use super::Shape;
use super::sketch::{self, Apart};
use super::{Coef, GAP, Pieces, Rank, Sign, Subtree, Term, Terms, flatten, from_terms_flat};
use crate::context::{Cx, Op, price};
use crate::error::Result;
use crate::store::Id;

/// Positions closer than this are near. It is far above the length of any block.
const NEAR: u64 = 1 << 56;

/// Numbers that are near differ in fewer terms than this.
const NEAR_TERMS: u64 = 8;

/// Comparisons that go down fewer levels are cheaper than a look-up.
const MEMO_LEVELS: u64 = 8;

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
fn quickly(a: &Id, b: &Id) -> Option<Ordering> {
    at_a_glance(a, b).or_else(|| sketch::order(a, b))
}

#[inline]
pub(crate) fn compare(cx: &mut Cx, a: &Id, b: &Id) -> Result<Ordering> {
    match (a.as_word(), b.as_word()) {
        (Some(a), Some(b)) => Ok(a.cmp(&b)),
        _ => quickly(a, b).map_or_else(|| descend_levels(cx, a, b, MEMO_LEVELS), Ok),
    }
}

/// How the order of two numbers follows from one level of their terms.
enum Verdict {
    Is(Ordering),
    AsOf(Id, Id),
}

/// Goes down `stride` levels, and leaves the rest to the memo with twice the stride.
///
/// Every level has the same answer, so a later comparison may join the path at any of them.
fn descend_levels(cx: &mut Cx, a: &Id, b: &Id, stride: u64) -> Result<Ordering> {
    let (mut x, mut y) = (a.clone(), b.clone());
    for _ in 0..stride {
        match one_level(cx, &x, &y)? {
            Verdict::Is(order) => return Ok(order),
            Verdict::AsOf(left, right) => (x, y) = (left, right),
        }
        let known = || if stride > MEMO_LEVELS { cx.recall((Op::Compare, &x, &y)) } else { None };
        if let Some(order) = quickly(&x, &y).or_else(known) {
            return Ok(order);
        }
    }
    cx.memoised((Op::Compare, &x, &y), |cx| descend_levels(cx, &x, &y, 2 * stride))
}

fn linked_tops<'a>(a: &'a Id, b: &'a Id) -> Option<(&'a Id, &'a Id)> {
    let (Shape::Sparse(a), Shape::Sparse(b)) = (a.shape(), b.shape()) else { return None };
    Some((a.link()?.top, b.link()?.top))
}

/// Compares different numbers of the same rank.
fn one_level(cx: &mut Cx, a: &Id, b: &Id) -> Result<Verdict> {
    cx.spend(price::LEVEL)?;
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
    let (mut xs, mut ys) = (a.pieces(), b.pieces());
    drop_shared_top(cx, &mut xs, &mut ys)?;
    let by_sign =
        |sign| Verdict::Is(if sign == Sign::Plus { Ordering::Greater } else { Ordering::Less });
    let (x, y) = match (xs.terms.pop(), ys.terms.pop()) {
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

/// Drops the terms that two numbers share at the top. The highest piece left of each is a term.
#[inline]
fn drop_shared_top(cx: &mut Cx, xs: &mut Pieces, ys: &mut Pieces) -> Result<()> {
    loop {
        let level = |tree: Option<&Subtree>| tree.map(|tree| tree.header().level);
        let larger = match (xs.top_tree(), ys.top_tree()) {
            (None, None) if xs.terms.is_empty() || xs.terms.last() != ys.terms.last() => {
                return Ok(());
            }
            (None, None) => {
                drop((xs.terms.pop(), ys.terms.pop()));
                continue;
            }
            (x, y) if x == y => {
                drop((xs.pop_tree(), ys.pop_tree()));
                continue;
            }
            (x, y) if level(x) >= level(y) => &mut *xs,
            _ => &mut *ys,
        };
        if let Some(tree) = larger.pop_tree() {
            cx.descend(|cx| larger.push_items(cx, &tree))?;
        }
    }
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
        let low = |value: &num_bigint::BigUint| {
            let mut limbs = value.iter_u64_digits().map(i128::from);
            limbs.next().unwrap_or(0) | limbs.next().unwrap_or(0) << 64
        };
        // A difference that is a word shows modulo 2^128.
        let Some(near) = low(&x).wrapping_sub(low(&y)).to_i64() else { return Ok(None) };
        cx.spend(x.bits() / 64)?;
        let magnitude = |difference: num_bigint::BigUint| difference.to_i64();
        return Ok(match x.bits().max(y.bits()) {
            ..128 => Some(near),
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
    cx.spend(price::LEVEL)?;
    match sketch::distance(a, b) {
        Some(Apart::By(difference)) => return Ok(difference.to_i64()),
        Some(Apart::Far) => return Ok(None),
        None => {}
    }
    if a.term_count().abs_diff(b.term_count()) > NEAR_TERMS {
        return Ok(None);
    }
    // It changes the lowest blocks, and may join them to the next or part them from it.
    let (mut xs, mut ys) = (a.pieces(), b.pieces());
    drop_shared_top(cx, &mut xs, &mut ys)?;
    if xs.term_count().max(ys.term_count()) > NEAR_TERMS {
        return Ok(None);
    }
    xs.loosen(cx, usize::MAX)?;
    ys.loosen(cx, usize::MAX)?;
    let (xs, ys) = (&mut xs.terms, &mut ys.terms);
    let extent = 8 * GAP + xs.iter().chain(&*ys).map(|term| term.coef.bits()).sum::<u64>();
    let is_low = |term: &Term| term.pos.as_word().is_some_and(|pos| pos <= extent);
    if !xs.iter().chain(&*ys).all(is_low) {
        return Ok(None);
    }
    let difference: Terms = xs.drain(..).chain(ys.drain(..).map(Term::negated)).collect();
    Ok(from_terms_flat(&difference).to_i64())
}

impl Ord for Id {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        #[inline(never)]
        fn by_terms(a: &Id, b: &Id) -> Ordering {
            quickly(a, b).unwrap_or_else(|| Cx::unlimited(|cx| compare(cx, a, b)))
        }
        self.as_word()
            .zip(other.as_word())
            .map_or_else(|| by_terms(self, other), |(a, b)| a.cmp(&b))
    }
}

impl PartialOrd for Id {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
