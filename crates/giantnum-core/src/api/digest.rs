//! A giant's fingerprint at the speed that a hash table wants.
//!
//! The fingerprint is a residue and a height. Only high towers need the height to tell them apart, and
//! the residue of a natural number with few terms is found here in words, from tables of powers of two.

use std::sync::LazyLock;

use num_integer::Integer;

use super::run;
use crate::context::Cx;
use crate::error::Result;
use crate::kernel::shift::exp2;
use crate::kernel::{Coef, Sign, Term, terms_of};
use crate::powers::{self, Expr};
use crate::store::Id;

/// The height counts from the tower of this many twos.
const HIGH_TWOS: usize = 24;
/// The quick way has no memo, so it gives up after this many terms and limbs.
const FUEL: u64 = 512;
/// No word is divisible by 2^this, so from this exponent on the powers of two repeat.
const SETTLED_EXPONENT: u64 = 64;

/// Below this, a quotient from three rounded steps in floats is out by at most one.
const MODULUS_END: u64 = 1 << 50;

/// The powers of two modulo a word.
struct Level {
    modulus: u64,
    reciprocal: f64,
    /// The next level's modulus, by which an exponent may be reduced.
    period: u64,
    /// `2^(byte × 256^row)`. The first row has a settled multiple of the period added to its exponents.
    rows: Vec<[u64; 256]>,
}

/// The fingerprint's prime and its chain of periods, and the lowest number that counts as high.
static TABLES: LazyLock<(Vec<Level>, Id)> = LazyLock::new(|| {
    Cx::unlimited(|cx| {
        let mut modulus = powers::fingerprint(cx, &(-1).into())?[0] + 1;
        let mut levels = Vec::new();
        while modulus > 1 {
            let period = period_of_two(cx, modulus)?;
            levels.push(Level::new(std::mem::replace(&mut modulus, period), period));
        }
        Ok((levels, (0..HIGH_TWOS).try_fold(Id::ONE, |top, _| exp2(cx, &top))?))
    })
});

/// Carmichael's function of the odd part.
fn period_of_two(cx: &mut Cx, modulus: u64) -> Result<u64> {
    let factors = powers::factor(cx, &Id::from(modulus).into())?;
    let words = factors.iter().filter_map(|[prime, power]| prime.as_word().zip(power.as_word()));
    Ok(words
        .filter(|&(prime, _)| prime > 2)
        .fold(1, |period, (prime, power)| period.lcm(&((prime - 1) * prime.pow(power as u32 - 1)))))
}

impl Level {
    fn new(modulus: u64, period: u64) -> Self {
        assert!(modulus < MODULUS_END);
        let mut level =
            Self { modulus, reciprocal: 1.0 / modulus as f64, period, rows: Vec::new() };
        let mut step = 2 % modulus;
        let settled = SETTLED_EXPONENT.next_multiple_of(period);
        let offset = (0..u64::BITS)
            .rev()
            .fold(1, |power, bit| level.times(level.times(power, power), 1 + (settled >> bit & 1)));
        for _ in 0..=period.ilog(256) {
            let mut power = 1;
            let row = std::array::from_fn(|_| {
                let next = level.times(power, step);
                std::mem::replace(&mut power, next)
            });
            level.rows.push(row);
            step = power;
        }
        level.rows[0] = level.rows[0].map(|power| level.times(power, offset));
        level
    }

    /// The product of two numbers that are not above the modulus.
    #[inline]
    fn times(&self, a: u64, b: u64) -> u64 {
        let (a, b, modulus) = (a as i64, b as i64, self.modulus as i64);
        let quotient = (a as f64 * b as f64 * self.reciprocal) as i64;
        match a.wrapping_mul(b).wrapping_sub(quotient.wrapping_mul(modulus)) {
            rest if rest < 0 => (rest + modulus) as u64,
            rest if rest >= modulus => (rest - modulus) as u64,
            rest => rest as u64,
        }
    }

    /// The power of two for any settled exponent with this residue modulo the period.
    fn power(&self, residue: u64) -> u64 {
        let entries = self.rows.iter().zip(residue.to_le_bytes());
        let needed = (residue | 1).ilog2() as usize / 8 + 1;
        let factors = entries.take(needed).map(|(row, byte)| row[usize::from(byte)]);
        factors.reduce(|a, b| self.times(a, b)).unwrap_or(1)
    }
}

/// The residue by the first level's modulus, unless the fuel runs out.
fn residue(cx: &mut Cx, x: &Id, levels: &[Level], fuel: &mut u64) -> Option<u64> {
    let Some((level, deeper)) = levels.split_first() else { return Some(0) };
    if let Some(word) = x.as_word() {
        return Some(word % level.modulus);
    }
    *fuel = fuel.checked_sub(x.term_count())?;
    if let Some(exponent) = x.exponent() {
        return power(cx, &exponent, level, deeper, fuel);
    }
    let mut sum = 0;
    for Term { pos, coef } in &terms_of(cx, x).ok()? {
        let block = match coef {
            Coef::Small(value) => value.unsigned_abs() % level.modulus,
            _ => {
                let magnitude = coef.magnitude();
                *fuel = fuel.checked_sub(magnitude.bits() / 64)?;
                let limbs = magnitude.iter_u64_digits().rev();
                let modulus = u128::from(level.modulus);
                limbs.fold(0, |high, limb| (high << 64 | u128::from(limb)) % modulus) as u64
            }
        };
        let value = level.times(block, power(cx, pos, level, deeper, fuel)?);
        sum += if coef.sign() == Sign::Plus { value } else { level.modulus - value };
    }
    // The fuel keeps the sum within a word.
    Some(sum % level.modulus)
}

fn power(cx: &mut Cx, of: &Id, level: &Level, deeper: &[Level], fuel: &mut u64) -> Option<u64> {
    Some(match of.as_word() {
        Some(exponent @ ..SETTLED_EXPONENT) => (1 << exponent) % level.modulus,
        Some(exponent) => level.power(exponent % level.period),
        None => level.power(residue(cx, of, deeper, fuel)?),
    })
}

/// Returns [`digest`] if that takes bounded time, as for a natural number that is low and has few terms.
pub fn quick_digest(x: &Id) -> Option<[u64; 2]> {
    let (levels, high) = &*TABLES;
    // The height never falls as a number rises.
    let x = x.as_natural().filter(|x| x.height() < high.height())?;
    Cx::unlimited(|cx| Ok(residue(cx, x, levels, &mut { FUEL }))).map(|residue| [residue, 0])
}

/// Returns two words that depend only on the value of a number above zero, whatever its form.
pub fn digest(x: &Expr) -> Result<[u64; 2]> {
    run(|cx| {
        let [residue, height] = powers::fingerprint(cx, x)?;
        let is_high = powers::compare(cx, x, &TABLES.1.clone().into())?.is_ge();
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
