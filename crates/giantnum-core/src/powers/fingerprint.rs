//! Words that depend on a value alone, whatever its form: what a hash is made of.
//!
//! One is a residue. High towers all end alike, so the other is the value's place in a ladder of
//! thresholds that goes on to every height.

use num_traits::ToPrimitive;

use super::arrows::tower_height;
use super::form::neg;
use super::order::is_surely_at_least;
use super::ring::{PRIME, SETTLED_EXPONENT, rings};
use super::thresholds::{MOST_TWOS, Thresholds};
use super::{Expr, sign};
use crate::context::{Cx, Op};
use crate::dense;
use crate::error::Result;
use crate::kernel::{Sign, from_big};
use crate::store::Id;
use crate::theory::rem::Chain;

/// The top levels are new for each number that is hashed, and are not worth memo entries.
const UNMEMOISED_LEVELS: usize = 2;
/// Below these counts of twos, residues tell numbers apart. Above them, no threshold can be built.
const FINE_TWOS: std::ops::Range<i64> = 10..MOST_TWOS - 2;

/// The residue in the ring of this level. Sums of words times powers of words are done in words.
fn residue(cx: &mut Cx, x: &Expr, level: usize) -> Result<u64> {
    let Some(modulus) = rings().get(level).map(|ring| ring.modulus) else { return Ok(0) };
    if let Some(word) = x.id().as_word() {
        return Ok(word % modulus);
    }
    let reduce = |cx: &mut Cx| match in_words(cx, x, level)? {
        Some(residue) => Ok(Id::word(residue)),
        None => Chain::rem(cx, x, &modulus.into()).and_then(|residue| from_big(cx, residue)),
    };
    let is_kept = level >= UNMEMOISED_LEVELS && x.id().as_record().is_some();
    let residue = if is_kept {
        cx.memoised((Op::Rem, x.id(), &Id::word(modulus)), reduce)
    } else {
        reduce(cx)
    }?;
    Ok(residue.as_word().unwrap_or(0))
}

fn in_words(cx: &mut Cx, x: &Expr, level: usize) -> Result<Option<u64>> {
    let ring = &rings()[level];
    let modulus = ring.modulus;
    let Some(terms) = x.raw_terms() else {
        return x
            .id()
            .as_natural()
            .and_then(Id::as_dense)
            .map(|value| dense::rem(cx, value, &modulus.into()))
            .transpose()
            .map(|residue| residue?.to_u64());
    };
    let mut sum = 0;
    for (sign, [numerator, denominator], powers) in terms {
        if *denominator != Id::ONE {
            return Ok(None);
        }
        let mut value = residue(cx, &numerator.clone().into(), level)?;
        for pair in powers.chunks_exact(2) {
            let exponent = Expr::from(pair[1].clone());
            let count = match pair[1].as_word() {
                Some(count) => count,
                None if is_surely_at_least(cx, &exponent, SETTLED_EXPONENT)? => {
                    ring.exponent(residue(cx, &exponent, level + 1)?)
                }
                None => return Ok(None),
            };
            let Some(base) = pair[0].as_word() else { return Ok(None) };
            value = ring.times_power(value, base, count);
        }
        sum = (sum + if sign == Sign::Plus { value } else { modulus - value }) % modulus;
    }
    Ok(Some(sum))
}

/// How many thresholds are not above the magnitude, modulo the prime.
fn place(cx: &mut Cx, x: &Expr) -> Result<u64> {
    let ((rung, anchor), count) = (Thresholds::Coarse.place(cx, x)?, Thresholds::Coarse.count());
    // A height that has no form is a tower of the same base, and as high as matters.
    let height = match anchor.as_tower() {
        Some(tower) => tower_height(cx, &tower)?.unwrap_or(anchor),
        None if FINE_TWOS.contains(&(rung / count)) => {
            return Ok(Thresholds::Fine.place(cx, x)?.0 as u64 % PRIME);
        }
        None => return Ok(rung as u64 % PRIME),
    };
    Ok((residue(cx, &height, 0)? as i64 * count + rung).rem_euclid(PRIME as i64) as u64)
}

pub(crate) fn fingerprint(cx: &mut Cx, x: &Expr) -> Result<[u64; 2]> {
    let place = match sign(cx, x)? {
        std::cmp::Ordering::Equal => 0,
        std::cmp::Ordering::Greater => place(cx, x)?,
        std::cmp::Ordering::Less => neg(cx, x).and_then(|magnitude| place(cx, &magnitude))?,
    };
    Ok([residue(cx, x, 0)?, place])
}
