//! A giant's fingerprint at the speed that a hash table wants.
//!
//! The fingerprint is a residue and a height. Only high towers need the height to tell them apart, and
//! the residue of a natural number with few terms is found in words, from tables of powers of two.

use std::sync::LazyLock;

use super::run;
use crate::context::Cx;
use crate::error::Result;
use crate::kernel::shift::exp2;
use crate::powers::{self, Expr, RINGS, natural_residue};
use crate::store::Id;

/// The height counts from the tower of this many twos.
const HIGH_TWOS: usize = 24;

/// The lowest number that counts as high.
static HIGH: LazyLock<Id> =
    LazyLock::new(|| Cx::unlimited(|cx| (0..HIGH_TWOS).try_fold(Id::ONE, |top, _| exp2(cx, &top))));

/// Returns [`digest`] if that takes bounded time, as for a natural number that is low and has few terms.
pub fn quick_digest(x: &Id) -> Option<[u64; 2]> {
    // The height never falls as a number rises.
    let x = x.as_natural().filter(|x| x.height() < HIGH.height())?;
    Cx::unlimited(|cx| Ok(natural_residue(cx, x, &RINGS.usual))).map(|residue| [residue, 0])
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
