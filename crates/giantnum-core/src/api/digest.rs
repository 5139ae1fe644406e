//! A giant's fingerprint at the speed that a hash table wants.
//!
//! The fingerprint is a residue and a height. Only high towers need the height to tell them apart, and
//! the residue of a natural number with few terms is found here in words, from tables of powers of two.

use std::sync::LazyLock;

use super::run;
use crate::context::Cx;
use crate::error::Result;
use crate::kernel::shift::exp2;
use crate::kernel::{Coef, Sign, Term, terms_of};
use crate::powers::{self, Expr, Ring, rings};
use crate::store::Id;

/// The height counts from the tower of this many twos.
const HIGH_TWOS: usize = 24;
/// The quick way has no memo, so it gives up after this many terms and limbs.
const FUEL: u64 = 512;

/// The lowest number that counts as high.
static HIGH: LazyLock<Id> =
    LazyLock::new(|| Cx::unlimited(|cx| (0..HIGH_TWOS).try_fold(Id::ONE, |top, _| exp2(cx, &top))));

/// The residue in the first ring, unless the fuel runs out.
fn residue(cx: &mut Cx, x: &Id, rings: &[Ring], fuel: &mut u64) -> Option<u64> {
    let Some(ring) = rings.first() else { return Some(0) };
    if let Some(word) = x.as_word() {
        return Some(word % ring.modulus);
    }
    *fuel = fuel.checked_sub(x.term_count())?;
    if let Some(exponent) = x.exponent() {
        return shifted(cx, 1, &exponent, rings, fuel);
    }
    let mut sum = 0;
    for Term { pos, coef } in &terms_of(cx, x).ok()? {
        let block = match coef {
            Coef::Small(value) => value.unsigned_abs() % ring.modulus,
            _ => {
                let magnitude = coef.magnitude();
                *fuel = fuel.checked_sub(magnitude.bits() / 64)?;
                let limbs = magnitude.iter_u64_digits().rev();
                let modulus = u128::from(ring.modulus);
                limbs.fold(0, |high, limb| (high << 64 | u128::from(limb)) % modulus) as u64
            }
        };
        let value = shifted(cx, block, pos, rings, fuel)?;
        sum += if coef.sign() == Sign::Plus { value } else { ring.modulus - value };
    }
    // The fuel keeps the sum within a word.
    Some(sum % ring.modulus)
}

/// The residue of `value × 2^count` in the first ring.
fn shifted(cx: &mut Cx, value: u64, count: &Id, rings: &[Ring], fuel: &mut u64) -> Option<u64> {
    let (ring, deeper) = rings.split_first()?;
    let count = match count.as_word() {
        Some(count) => count,
        None => ring.exponent(residue(cx, count, deeper, fuel)?),
    };
    Some(ring.times_power(value, 2, count))
}

/// Returns [`digest`] if that takes bounded time, as for a natural number that is low and has few terms.
pub fn quick_digest(x: &Id) -> Option<[u64; 2]> {
    // The height never falls as a number rises.
    let x = x.as_natural().filter(|x| x.height() < HIGH.height())?;
    Cx::unlimited(|cx| Ok(residue(cx, x, rings(), &mut { FUEL }))).map(|residue| [residue, 0])
}

/// Returns two words that depend only on the value of a number above zero, whatever its form.
pub fn digest(x: &Expr) -> Result<[u64; 2]> {
    run(|cx| {
        let [residue, height] = powers::fingerprint(cx, x)?;
        let is_high = powers::compare(cx, x, &HIGH.clone().into())?.is_ge();
        Ok([residue, if is_high { height } else { 0 }])
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_quick_digest_is_the_digest() -> Result<()> {
        let (mut x, mut compared) = (Id::from(5u64), 0);
        for round in 0..HIGH_TWOS as u64 + 2 {
            let block = Id::from(3u64).pow(&(17 * round % 100).into())?;
            let forms = [x.exp2()?, block.shl(&x)?.add(&block)?, x.exp2()?.sub(&round.into())?];
            for y in &forms {
                if let Some(quick) = quick_digest(y) {
                    assert_eq!(quick, digest(&y.clone().into())?, "round {round}");
                    compared += 1;
                }
            }
            x = forms[round as usize % forms.len()].clone();
        }
        assert!(compared > 30);
        Ok(())
    }
}
