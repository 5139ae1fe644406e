//! Words that depend on a value alone, whatever its form: what a hash is made of.
//!
//! One is a residue. High towers all end alike, so the other is the value's place in a ladder of
//! thresholds that goes on for as long as heights have a form.

use num_traits::ToPrimitive;

use super::ring::{RINGS, Ring, SETTLED_EXPONENT, SMOOTH_MODULI, natural_residue};
use super::thresholds::{MOST_TWOS, Thresholds};
use crate::context::{Cx, Op};
use crate::error::Result;
use crate::kernel::Sign;
use crate::powers::form::{Expr, Giant, is_surely_at_least};
use crate::powers::order::{abs, estimate, sign};
use crate::powers::scale::{Place, height};
use crate::powers::undecided;
use crate::store::Id;
use crate::theory::real::Round;
use crate::theory::rem::Chain;

/// The top levels are new for each number that is hashed, and are not worth memo entries.
const UNMEMOISED_LEVELS: usize = 2;
/// Below these counts of twos, residues tell numbers apart. Above them, no threshold can be built.
const FINE_TWOS: std::ops::Range<i64> = 10..MOST_TWOS - 2;
/// From this count of twos a number is hashed by the smooth modulus.
const HIGH_TWOS: i64 = 256;
const SMOOTH: u64 = SMOOTH_MODULI[0];
/// Above `E₃` of this a height may have no form, so all numbers there have one place. It is a value that
/// no number of interest is near.
const LAST_PLACE: f64 = 7.765_432_1;

/// The residue in the ring of this level. Sums of words times powers of words are done in words.
fn residue(cx: &mut Cx, x: &Expr, rings: &[Ring], level: usize) -> Result<u64> {
    let Some(modulus) = rings.get(level).map(|ring| ring.modulus) else { return Ok(0) };
    if let Some(word) = x.id().as_word() {
        return Ok(word % modulus);
    }
    let reduce = |cx: &mut Cx| match in_words(cx, x, rings, level)? {
        Some(residue) => Ok(Id::word(residue)),
        None => hash_residue(cx, x, modulus).map(Id::word),
    };
    let is_kept = level >= UNMEMOISED_LEVELS && x.id().as_record().is_some();
    let residue = if is_kept {
        cx.memoised((Op::Rem, x.id(), &Id::word(modulus)), reduce)
    } else {
        reduce(cx)
    }?;
    Ok(residue.as_word().unwrap_or(0))
}

/// The residue by a word, in which a giant may stand for zero.
pub(crate) fn hash_residue(cx: &mut Cx, x: &Expr, modulus: u64) -> Result<u64> {
    Ok(Chain::for_hash().rem_by(cx, x, &modulus.into())?.to_u64().unwrap_or(0))
}

/// A word, or the residue of a named giant that shares it with many others.
fn base_in_a_word(cx: &mut Cx, base: &Id, modulus: u64) -> Result<Option<u64>> {
    let whole = Expr::from(base.clone());
    let Some(giant) = Giant::of(&whole) else { return Ok(base.as_word()) };
    let Some(settled) = giant.kind.settled(cx, &giant)? else { return Ok(None) };
    let reduce = |cx: &mut Cx| hash_residue(cx, &settled, modulus).map(Id::word);
    Ok(cx.memoised((Op::Rem, settled.id(), &Id::word(modulus)), reduce)?.as_word())
}

fn in_words(cx: &mut Cx, x: &Expr, rings: &[Ring], level: usize) -> Result<Option<u64>> {
    let ring = &rings[level];
    let modulus = ring.modulus;
    let Some(terms) = x.raw_terms() else {
        return Ok(x.id().as_natural().and_then(|x| natural_residue(cx, x, &rings[level..])));
    };
    let mut sum = 0;
    for (sign, [numerator, denominator], powers) in terms {
        if *denominator != Id::ONE {
            return Ok(None);
        }
        let mut value = residue(cx, &numerator.clone().into(), rings, level)?;
        for pair in powers.chunks_exact(2) {
            let exponent = Expr::from(pair[1].clone());
            let count = match pair[1].as_word() {
                Some(count) => count,
                None if is_surely_at_least(cx, &exponent, SETTLED_EXPONENT)? => {
                    ring.exponent(residue(cx, &exponent, rings, level + 1)?)
                }
                None => return Ok(None),
            };
            let Some(base) = base_in_a_word(cx, &pair[0], modulus)? else { return Ok(None) };
            value = ring.times_power(value, base, count);
        }
        sum = (sum + if sign == Sign::Plus { value } else { modulus - value }) % modulus;
    }
    Ok(Some(sum))
}

/// Tells whether a number is above `E₃` of [`LAST_PLACE`].
fn is_beyond_places(cx: &mut Cx, x: &Expr) -> Result<bool> {
    let size = estimate(cx, x)?;
    if size.high.anchor.is_zero() && !size.high.is_unbounded() {
        return Ok(false);
    }
    let last = Place { arrows: 3.into(), count: Expr::ZERO, offset: LAST_PLACE };
    let Some(low) = Place::of(cx, &size.low, Round::Down)?.lifted(cx, &last.arrows, Round::Down)?
    else {
        // A place with more arrows has climbed over 2^2^500 steps of three.
        return Ok(true);
    };
    if low.lead(cx, &last)? > 0.0 {
        return Ok(true);
    }
    let high = Place::of(cx, &size.high, Round::Up)?.lifted_to(cx, &last.arrows, Round::Up)?;
    if last.lead(cx, &high)? > 0.0 {
        Ok(false)
    } else {
        Err(undecided("the height of this number"))
    }
}

/// How many thresholds are not above the magnitude, as a residue, and whether they make it high.
fn place(cx: &mut Cx, x: &Expr) -> Result<(u64, bool)> {
    if is_beyond_places(cx, x)? {
        return Ok((SMOOTH, true));
    }
    let ((rung, anchor), count) = (Thresholds::Coarse.place(cx, x)?, Thresholds::Coarse.count());
    let is_high = !anchor.is_zero() || rung / count >= HIGH_TWOS;
    if anchor.is_zero() && FINE_TWOS.contains(&(rung / count)) {
        return Ok((Thresholds::Fine.place(cx, x)?.0 as u64, is_high));
    }
    let (root, height) = height(cx, &anchor)?;
    if !root.is_zero() {
        return Err(undecided("the height of this number"));
    }
    let height = if anchor.is_zero() { 0 } else { hash_residue(cx, &height, SMOOTH)? };
    Ok(((height as i64 * count + rung).rem_euclid(SMOOTH as i64) as u64, is_high))
}

pub(crate) fn fingerprint(cx: &mut Cx, x: &Expr) -> Result<[u64; 2]> {
    let (place, is_high) =
        if sign(cx, x)?.is_eq() { (0, false) } else { abs(cx, x).and_then(|x| place(cx, &x))? };
    Ok([residue(cx, x, if is_high { &RINGS.smooth } else { &RINGS.usual }, 0)?, place])
}
