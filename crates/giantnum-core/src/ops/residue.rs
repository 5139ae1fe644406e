//! Residues of giant numbers by a flat modulus.
//!
//! A number is a sum of `c × 2^e`, and powers modulo `m` repeat with a period that divides the
//! Carmichael function λ(m). So a giant `e` is needed only modulo λ(m), which is the same question
//! a level down. The chain m, λ(m), λ(λ(m)), … soon reaches one, however high the number is.

use hashbrown::HashMap;
use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, Zero};

use super::div::dense_length;
use super::runs::Gaps;
use super::size::{bits, flat_bits};
use crate::Id;
use crate::context::Cx;
use crate::dense::{self, carmichael::Factoriser, cost};
use crate::error::{Limit, Result};
use crate::repr::{Sign, flatten};

/// A modular power of fewer steps than this is not worth factoring the modulus for.
const CHEAP_POWER: u64 = 2_000_000;

pub(super) struct Chain {
    levels: Vec<Level>,
    factoriser: Factoriser,
}

struct Level {
    modulus: BigUint,
    /// Whether λ of the modulus has been looked for. If it was found, it is the next level's.
    factored: bool,
    residues: HashMap<Id, BigUint, ahash::RandomState>,
}

impl Level {
    fn new(modulus: BigUint) -> Self {
        Self { modulus, factored: false, residues: HashMap::default() }
    }
}

/// An estimate of the steps of a residue by a modulus of `modulus_bits`.
pub(super) fn steps(cx: &mut Cx, x: &Id, modulus_bits: u64) -> Result<u64> {
    let length = bits(cx, x)?;
    let exponent_bits = flat_bits(cx, &length)?.unwrap_or(u64::MAX).min(modulus_bits.max(64));
    Ok(cost::pow_mod(modulus_bits, exponent_bits)
        .saturating_mul(x.term_count())
        .saturating_add(500))
}

impl Chain {
    pub(super) fn new(modulus: BigUint) -> Self {
        Self { levels: vec![Level::new(modulus)], factoriser: Factoriser::default() }
    }

    pub(super) fn residue(&mut self, cx: &mut Cx, x: &Id) -> Result<BigUint> {
        self.residue_at(cx, 0, x)
    }

    pub(super) fn power(&mut self, cx: &mut Cx, base: &BigUint, exponent: &Id) -> Result<BigUint> {
        self.power_at(cx, 0, base, exponent)
    }

    fn residue_at(&mut self, cx: &mut Cx, level: usize, x: &Id) -> Result<BigUint> {
        let modulus = self.levels[level].modulus.clone();
        if modulus.is_one() {
            return Ok(BigUint::ZERO);
        }
        if let Some(value) = x.as_flat() {
            return dense::rem(cx, &value, &modulus);
        }
        if let Some(known) = self.levels[level].residues.get(x) {
            return Ok(known.clone());
        }
        let two = BigUint::from(2u8);
        let (mut gaps, mut scale, mut total) = (Gaps::new(x), BigUint::ONE, BigUint::ZERO);
        while let Some((gap, coef)) = gaps.next(cx)? {
            let step = cx.descend(|cx| self.power_at(cx, level, &two, &gap))?;
            scale = dense::mul_mod(cx, &scale, &step, &modulus)?;
            let coef_residue = dense::rem(cx, &coef.magnitude(), &modulus)?;
            let term = dense::mul_mod(cx, &coef_residue, &scale, &modulus)?;
            total += if coef.sign() == Sign::Plus { term } else { &modulus - term };
            if total >= modulus {
                total -= &modulus;
            }
        }
        cx.allocate(128 + modulus.bits() / 8)?;
        self.levels[level].residues.insert(x.clone(), total.clone());
        Ok(total)
    }

    fn power_at(
        &mut self,
        cx: &mut Cx,
        level: usize,
        base: &BigUint,
        exponent: &Id,
    ) -> Result<BigUint> {
        let modulus = self.levels[level].modulus.clone();
        let length = dense_length(cx, exponent)?;
        let is_cheap = |bits| {
            bits <= modulus.bits().max(64) || cost::pow_mod(modulus.bits(), bits) < CHEAP_POWER
        };
        // The period is about as long as the modulus, and is of no use if that power is out of reach.
        let may_help = cost::pow_mod(modulus.bits(), modulus.bits()) <= cx.left(Limit::Work);
        if !length.is_some_and(is_cheap) && may_help && self.find_period(cx, level)? {
            // A prime divides the modulus fewer times than it has bits, so the powers have begun
            // to repeat by then. A period that rests on a probable prime is longer than that, so
            // it is `start` itself, and the test below proves it.
            let period = self.levels[level + 1].modulus.clone();
            let start = Integer::div_ceil(&BigUint::from(modulus.bits()), &period) * &period;
            let at_start = dense::pow_mod(cx, base, &start, &modulus)?;
            if dense::mul_mod(cx, &at_start, &at_start, &modulus)? == at_start {
                if at_start.is_zero() {
                    return Ok(at_start);
                }
                let reduced = self.residue_at(cx, level + 1, exponent)?;
                let within = dense::pow_mod(cx, base, &reduced, &modulus)?;
                return dense::mul_mod(cx, &at_start, &within, &modulus);
            }
        }
        let reason = "the exponents are too long to use as they are, and the modulus \
            (or its Carmichael function) was not factored in a thousandth of the work limit";
        if length.is_none() {
            return Err(cx.refusal(Limit::Work).because(reason));
        }
        let exponent = flatten(cx, exponent)?;
        dense::pow_mod(cx, base, &exponent, &modulus)
            .map_err(|e| if self.levels[level].factored { e.because(reason) } else { e })
    }

    /// Makes λ of this level's modulus the next level, if it can be found.
    fn find_period(&mut self, cx: &mut Cx, level: usize) -> Result<bool> {
        if !std::mem::replace(&mut self.levels[level].factored, true)
            && let Some(period) = self.factoriser.carmichael(cx, &self.levels[level].modulus)?
        {
            cx.allocate(period.bits() / 2)?;
            self.levels.push(Level::new(period));
        }
        Ok(self.levels.len() > level + 1)
    }
}
