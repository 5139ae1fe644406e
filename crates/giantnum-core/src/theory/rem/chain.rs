//! Residues of giant numbers by a flat modulus.
//!
//! A number is a sum of `c × 2^e`, and powers modulo `m` repeat with a period that divides the
//! Carmichael function λ(m). So a giant `e` is needed only modulo λ(m), which is the same question
//! a level down. The chain m, λ(m), λ(λ(m)), … soon reaches one, however high the number is.
//!
//! The residues of exponents go in the memo, so a number built on earlier ones costs only its own
//! terms.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, Zero};

use crate::context::{Cx, Op, price};
use crate::dense::{self, cost};
use crate::error::{Limit, Result};
use crate::kernel::size::{bits, dense_length, flat_bits};
use crate::kernel::{Segment, Sign, flatten, from_big};
use crate::store::Id;
use crate::theory::primes::Factoriser;

/// A modular power of fewer steps than this is not worth factoring a long modulus for.
const CHEAP_POWER: u64 = 2_000_000;
/// The steps of beginning a chain.
const SETUP_STEPS: u64 = 500;

pub(crate) struct Chain {
    levels: Vec<Level>,
    factoriser: Factoriser,
}

struct Level {
    id: Id,
    modulus: BigUint,
    /// Whether λ of the modulus has been looked for. If it was found, it is the next level's.
    factored: bool,
    /// The last base, and its power where the powers have begun to repeat, if they were seen to.
    settled: Option<(BigUint, Option<BigUint>)>,
}

impl Level {
    fn new(id: Id, modulus: BigUint) -> Self {
        Self { id, modulus, factored: false, settled: None }
    }
}

/// An estimate of the steps of a residue by a modulus of `modulus_bits`.
pub(super) fn steps(cx: &mut Cx, x: &Id, modulus_bits: u64) -> Result<u64> {
    let length = bits(cx, x)?;
    let exponent_bits = flat_bits(cx, &length)?.unwrap_or(u64::MAX).min(modulus_bits.max(64));
    Ok(cost::pow_mod(modulus_bits, exponent_bits)
        .saturating_mul(x.term_count())
        .saturating_add(SETUP_STEPS))
}

impl Chain {
    pub(crate) fn new(cx: &mut Cx, modulus: &Id) -> Result<Self> {
        let first = Level::new(modulus.clone(), flatten(cx, modulus)?.into_owned());
        Ok(Self { levels: vec![first], factoriser: Factoriser::default() })
    }

    pub(crate) fn residue(&mut self, cx: &mut Cx, x: &Id) -> Result<Id> {
        self.sum_terms(cx, 0, x)
    }

    pub(crate) fn power(&mut self, cx: &mut Cx, base: &BigUint, exponent: &Id) -> Result<BigUint> {
        self.power_at(cx, 0, base, exponent)
    }

    fn residue_at(&mut self, cx: &mut Cx, level: usize, x: &Id) -> Result<BigUint> {
        let Level { id, modulus, .. } = &self.levels[level];
        if modulus.is_one() {
            return Ok(BigUint::ZERO);
        }
        if let Some(value) = x.as_flat() {
            return dense::rem(cx, &value, modulus);
        }
        let residue = cx.memoised((Op::Rem, x, &id.clone()), |cx| self.sum_terms(cx, level, x))?;
        Ok(flatten(cx, &residue)?.into_owned())
    }

    fn sum_terms(&mut self, cx: &mut Cx, level: usize, x: &Id) -> Result<Id> {
        let (modulus, two) = (self.levels[level].modulus.clone(), BigUint::from(2u8));
        let (mut origin, mut total) = (BigUint::ONE, BigUint::ZERO);
        for Segment { advance, terms } in x.segments() {
            if !advance.is_zero() {
                let step = self.power_at(cx, level, &two, &advance)?;
                origin = dense::mul_mod(cx, &origin, &step, &modulus)?;
            }
            // A word position is reached from the one before, by a shorter power.
            let (mut last, mut last_scale) = (0, origin.clone());
            for term in terms {
                cx.spend(price::SHORT_ARITHMETIC)?;
                let scale = if let Some(pos) = term.pos.as_word() {
                    let step = dense::pow_mod(cx, &two, &(pos - last).into(), &modulus)?;
                    (last, last_scale) = (pos, dense::mul_mod(cx, &last_scale, &step, &modulus)?);
                    last_scale.clone()
                } else {
                    let step = self.power_at(cx, level, &two, &term.pos)?;
                    dense::mul_mod(cx, &origin, &step, &modulus)?
                };
                let coef = dense::rem(cx, &term.coef.magnitude(), &modulus)?;
                let part = dense::mul_mod(cx, &coef, &scale, &modulus)?;
                total += if term.coef.sign() == Sign::Plus { part } else { &modulus - part };
                if total >= modulus {
                    total -= &modulus;
                }
            }
        }
        from_big(cx, total)
    }

    fn power_at(
        &mut self,
        cx: &mut Cx,
        level: usize,
        base: &BigUint,
        exponent: &Id,
    ) -> Result<BigUint> {
        let modulus = self.levels[level].modulus.clone();
        let (length, width) = (dense_length(cx, exponent)?, modulus.bits());
        let is_cheap =
            |bits| bits <= width.max(128) || width > 64 && cost::pow_mod(width, bits) < CHEAP_POWER;
        if !length.is_some_and(is_cheap)
            && let Some(settled) = self.settled_power(cx, level, base)?
        {
            if settled.is_zero() {
                return Ok(settled);
            }
            let reduced = self.residue_at(cx, level + 1, exponent)?;
            let within = dense::pow_mod(cx, base, &reduced, &modulus)?;
            return dense::mul_mod(cx, &settled, &within, &modulus);
        }
        let reason = if self.levels[level].factored {
            "the exponents are too long to use as they are, and the modulus (or its Carmichael \
             function) was not factored in a thousandth of the work limit"
        } else {
            "the modulus is too long for a power with such an exponent"
        };
        if length.is_none() {
            let is_search = self.levels[level].factored;
            let needed = || cx.shortfall(Limit::Work, cost::pow_mod(width, width));
            return Err(if is_search { cx.refusal(Limit::Work) } else { needed() }.because(reason));
        }
        let exponent = flatten(cx, exponent)?;
        dense::pow_mod(cx, base, &exponent, &modulus).map_err(|error| error.because(reason))
    }

    /// Returns `base` to a multiple of the period that is past the powers that do not repeat.
    ///
    /// A prime divides the modulus fewer times than the modulus has bits, so that is far enough. A
    /// period that rests on a probable prime is longer than that, so it is the exponent itself, and
    /// a power that is its own square proves it.
    fn settled_power(
        &mut self,
        cx: &mut Cx,
        level: usize,
        base: &BigUint,
    ) -> Result<Option<BigUint>> {
        if let Some((_, known)) =
            self.levels[level].settled.as_ref().filter(|(last, _)| last == base)
        {
            return Ok(known.clone());
        }
        if !self.find_period(cx, level)? {
            return Ok(None);
        }
        let (modulus, period) = (&self.levels[level].modulus, &self.levels[level + 1].modulus);
        let start = Integer::div_ceil(&BigUint::from(modulus.bits()), period) * period;
        let power = dense::pow_mod(cx, base, &start, modulus)?;
        let settled = (dense::mul_mod(cx, &power, &power, modulus)? == power).then_some(power);
        self.levels[level].settled = Some((base.clone(), settled.clone()));
        Ok(settled)
    }

    /// Makes λ of this level's modulus the next level, if it can be found.
    fn find_period(&mut self, cx: &mut Cx, level: usize) -> Result<bool> {
        let Level { modulus, factored, .. } = &mut self.levels[level];
        // The period is about as long as the modulus, and is of no use if that power is out of reach.
        if cost::pow_mod(modulus.bits(), modulus.bits()) <= cx.left(Limit::Work)
            && !std::mem::replace(factored, true)
            && let Some(period) = self.factoriser.carmichael(cx, modulus)?
        {
            cx.allocate(period.bits() / 2)?;
            self.levels.push(Level::new(from_big(cx, period.clone())?, period));
        }
        Ok(self.levels.len() > level + 1)
    }
}
