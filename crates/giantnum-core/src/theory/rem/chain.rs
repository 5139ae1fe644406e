//! Residues of giant numbers by a flat modulus.
//!
//! Modulo `p^j`, the powers of a unit repeat with a period that divides `(p - 1) p^(j - 1)`. So a giant
//! exponent is needed only modulo that, which is the same question a level down, on smaller prime
//! powers. The chain soon reaches one, however high the number is.
//!
//! The memo keeps the best residue known of each number for each prime, so a number that is built
//! on earlier ones costs only its own terms.

use num_bigint::BigUint;
use num_traits::{One, Zero};

use super::fixed::{SEED_POWER, fixed_point, repays_newton};
use super::lift::{self, Lifter};
use super::modulus::{Modulus, Part, Root};
use crate::context::{Cx, Op};
use crate::dense::{self, cost};
use crate::error::{Error, Limit, Result};
use crate::kernel::{flatten, from_big};
use crate::store::Id;
use crate::theory::primes::Factoriser;

/// A modular power of fewer steps than this is not worth factoring a long modulus for.
const CHEAP_POWER: u64 = 2_000_000;
/// An exponent this short is used as it is, whatever the modulus.
const SHORT_EXPONENT: u64 = 128;
/// The precision of known residues may run out by this much before it is raised ahead of need.
const TOLERATED_SHORTFALL: u64 = 16;

/// A number that the chain can reduce.
pub(crate) trait Reducible: Sync {
    fn id(&self) -> &Id;

    /// The residue, from those of the number's own parts.
    fn reduce(&self, cx: &mut Cx, chain: &mut Chain, part: &Part) -> Result<BigUint>;
}

/// A number whose size the chain can tell, as it must for one that is an exponent or the whole question.
pub(crate) trait Exponent: Reducible {
    /// The length, if the number is not negative and may be written out.
    fn length(&self, cx: &mut Cx) -> Result<Option<u64>>;

    fn write_out(&self, cx: &mut Cx) -> Result<BigUint>;

    /// Tells whether the number is surely `least` or more.
    fn reaches(&self, cx: &mut Cx, least: u64) -> Result<bool>;

    /// The length of its longest exponent, and about how many levels of exponents it has.
    fn exponents(&self, cx: &mut Cx) -> Result<(u64, u64)>;
}

#[derive(Default)]
pub(crate) struct Chain {
    factoriser: Factoriser,
    lifter: Lifter,
    refresh: Option<Refresh>,
    pub(crate) purpose: Purpose,
}

/// What a residue is for.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Purpose {
    #[default]
    Answer,
    /// A number whose residue would take too long may stand for zero, if it does so in all its forms.
    Hash,
}

/// A descent through numbers whose known residues are not precise enough.
///
/// If each level needs more digits than the one above, as where a rule divides at every step, each
/// new step would redo them all. So the descent starts again with digits to spare, in proportion.
struct Refresh {
    root: Id,
    /// The power beyond which to start again, and the power at which that happened.
    most: u64,
    overrun: Option<u64>,
}

fn is_cheap(exponent_bits: u64, modulus_bits: u64) -> bool {
    exponent_bits <= SHORT_EXPONENT
        || modulus_bits > 64 && cost::pow_mod(modulus_bits, exponent_bits) < CHEAP_POWER
}

impl Chain {
    /// Prepares a modulus for numbers with these [`Exponent::exponents`], by factoring if need be.
    pub(crate) fn modulus(
        &mut self,
        cx: &mut Cx,
        value: &BigUint,
        (longest, levels): (u64, u64),
    ) -> Result<Modulus> {
        let width = value.bits();
        if width > 1 && is_cheap(longest, width) {
            return Modulus::unsplit(cx, value);
        }
        let factors = self.factoriser.factor(cx, value)?;
        let Some(modulus) = Modulus::of(cx, factors)? else { return Modulus::unsplit(cx, value) };
        // The parts shrink from level to level, so on average a level costs a third of the first. A number with
        // more levels than there are digits may be a fixed point.
        let steps = modulus.parts().filter(|part| part.power > 1 && longest > width).map(|part| {
            lift::steps(part).saturating_mul(if levels < part.power {
                levels.div_ceil(3)
            } else {
                1
            })
        });
        cx.check(Limit::Work, steps.fold(0, u64::saturating_add))
            .map_err(|e| e.because("the modulus is too long for a number so high"))?;
        Ok(modulus)
    }

    pub(crate) fn rem(cx: &mut Cx, x: &impl Exponent, modulus: &BigUint) -> Result<BigUint> {
        Self::default().rem_by(cx, x, modulus)
    }

    pub(crate) fn for_hash() -> Self {
        Self { purpose: Purpose::Hash, ..Self::default() }
    }

    /// The remainder by any modulus, with the factors that this chain has found.
    pub(crate) fn rem_by(
        &mut self,
        cx: &mut Cx,
        x: &impl Exponent,
        modulus: &BigUint,
    ) -> Result<BigUint> {
        let exponents = x.exponents(cx)?;
        self.modulus(cx, modulus, exponents)?.combine(cx, |cx, part| self.residue(cx, x, part))
    }

    fn op(&self, x: &Id) -> Op {
        if self.purpose == Purpose::Hash && x.as_natural().is_none() {
            Op::HashResidue
        } else {
            Op::Residue
        }
    }

    pub(crate) fn pow_mod(
        cx: &mut Cx,
        base: &BigUint,
        exponent: &impl Exponent,
        modulus: &BigUint,
    ) -> Result<BigUint> {
        let mut chain = Self::default();
        let exponents =
            (exponent.length(cx)?.unwrap_or(u64::MAX), exponent.exponents(cx)?.1.saturating_add(1));
        // Unless the period is shorter than the exponent, factoring gains nothing.
        let exponents = if exponents.0 <= modulus.bits() { (0, 0) } else { exponents };
        chain.modulus(cx, modulus, exponents)?.combine(cx, |cx, part| {
            let base = dense::rem(cx, base, &part.value)?;
            chain.power(cx, &base, exponent, part)
        })
    }

    pub(crate) fn residue(
        &mut self,
        cx: &mut Cx,
        x: &impl Reducible,
        part: &Part,
    ) -> Result<BigUint> {
        if part.power == 0 {
            return Ok(BigUint::ZERO);
        }
        if let Some(value) = x.id().as_natural().and_then(Id::as_flat) {
            return dense::rem(cx, &value, &part.value);
        }
        let key = (self.op(x.id()), x.id(), &part.root.id);
        let known: Option<(Id, Id)> = cx.recall(key);
        let value = match known.as_ref().and_then(|(power, value)| Some((power.as_word()?, value)))
        {
            Some((power, value)) if power >= part.power => flatten(cx, value)?.into_owned(),
            Some(_) => self.refresh(cx, x, part)?,
            None => return self.work_out(cx, x, part),
        };
        if value < part.value { Ok(value) } else { dense::rem(cx, &value, &part.value) }
    }

    fn work_out(&mut self, cx: &mut Cx, x: &impl Reducible, part: &Part) -> Result<BigUint> {
        let value = cx.descend(|cx| x.reduce(cx, self, part))?;
        let answer = (Id::word(part.power), from_big(cx, value.clone())?);
        cx.improve((self.op(x.id()), x.id(), &part.root.id), answer)?;
        Ok(value)
    }

    /// A residue to at least the precision of `part`, of a number that had a lesser one.
    fn refresh(&mut self, cx: &mut Cx, x: &impl Reducible, part: &Part) -> Result<BigUint> {
        if let Some(refresh) = self.refresh.as_mut().filter(|refresh| refresh.root == part.root.id)
        {
            if part.power > refresh.most {
                refresh.overrun = Some(part.power);
                return Err(cx.refusal(Limit::Work));
            }
            return self.work_out(cx, x, part);
        }
        let mut spare = 0;
        loop {
            let most = part.power + 4 * spare + TOLERATED_SHORTFALL;
            let outer =
                self.refresh.replace(Refresh { root: part.root.id.clone(), most, overrun: None });
            let outcome = part.raised(cx, spare).and_then(|part| self.work_out(cx, x, &part));
            match std::mem::replace(&mut self.refresh, outer).and_then(|own| own.overrun) {
                Some(power) => spare = (power - part.power) / 2,
                None => return outcome,
            }
        }
    }

    /// A power of a base that is below the part.
    pub(crate) fn power(
        &mut self,
        cx: &mut Cx,
        base: &BigUint,
        exponent: &impl Exponent,
        part: &Part,
    ) -> Result<BigUint> {
        let (root, length) = (&*part.root, exponent.length(cx)?);
        if base.is_one() {
            return Ok(BigUint::ONE);
        }
        if length.is_none_or(|bits| bits > SHORT_EXPONENT.max(root.value.bits())) {
            let low = dense::rem(cx, base, &root.value)?;
            if low.is_zero() && exponent.reaches(cx, part.power)? {
                return Ok(low);
            }
            if let Some(period) = self.period(cx, root, &low)? {
                let reduced = self.reduce_exponent(cx, exponent, period, part)?;
                return self.unit_power(cx, base, &reduced, part);
            }
        }
        if length.is_none() {
            return Err(unreduced(cx, part));
        }
        let exponent = exponent.write_out(cx)?;
        dense::pow_mod(cx, base, &exponent, &part.value)
            .map_err(|e| e.because("the modulus is too long for a power with such an exponent"))
    }

    /// One less than the root, if that is proved to be a period of the powers of `base` modulo it.
    pub(crate) fn period<'a>(
        &mut self,
        cx: &mut Cx,
        root: &'a Root,
        base: &BigUint,
    ) -> Result<Option<&'a Modulus>> {
        if root.period.get().is_none() {
            let factors = self.factoriser.factor(cx, &(&root.value - 1u8))?;
            let period = Modulus::of(cx, factors)?;
            root.period.get_or_init(|| period);
        }
        let Some(Some(period)) = root.period.get().filter(|_| !base.is_zero()) else {
            return Ok(None);
        };
        // A prime from 2^64 up is only probable.
        let is_proved = root.value.bits() <= 64
            || dense::pow_mod(cx, base, &(&root.value - 1u8), &root.value)?.is_one();
        Ok(is_proved.then_some(period))
    }

    /// The exponent modulo `(p - 1) p^(j - 1)`, or modulo `2^(j - 2)` from `2^3` up.
    fn reduce_exponent(
        &mut self,
        cx: &mut Cx,
        exponent: &impl Exponent,
        period: &Modulus,
        part: &Part,
    ) -> Result<BigUint> {
        let low = period.combine(cx, |cx, part| self.residue(cx, exponent, part))?;
        if part.power == 1 {
            return Ok(low);
        }
        let mut lower = part.lowered(cx)?;
        if part.root.value == BigUint::from(2u8) && lower.power > 1 {
            lower = lower.lowered(cx)?;
        }
        let high = self.residue(cx, exponent, &lower)?;
        lower.beside_period(cx, &high, low)
    }

    /// A power of a base whose `p - 1`-th power is one modulo `p`.
    pub(crate) fn unit_power(
        &mut self,
        cx: &mut Cx,
        base: &BigUint,
        exponent: &BigUint,
        part: &Part,
    ) -> Result<BigUint> {
        self.lifter.power(cx, base, exponent, part)
    }

    /// The height from which every tower has the same residue by this part, if it has so many digits that
    /// [`Chain::high_tower`] is the quicker way.
    ///
    /// Each level takes a digit off the part, and at least halves what else the chain has.
    pub(crate) fn settling_height(part: &Part) -> Option<u64> {
        repays_newton(part).then(|| part.power + 2 * part.root.value.bits() + SEED_POWER)
    }

    /// The residue of a tower of at least the settling height, as the fixed point of `x → base^x`.
    ///
    /// That step gains a digit, since it needs its exponent only modulo `(p - 1) p^(j - 1)`.
    pub(crate) fn high_tower(
        &mut self,
        cx: &mut Cx,
        tower: &impl Reducible,
        base: &BigUint,
        part: &Part,
    ) -> Result<Option<BigUint>> {
        let low = dense::rem(cx, base, &part.root.value)?;
        let Some(period) = self.period(cx, &part.root, &low)? else { return Ok(None) };
        let low = period.combine(cx, |cx, part| self.residue(cx, tower, part))?;
        let seed =
            part.with_power(cx, SEED_POWER).and_then(|part| self.residue(cx, tower, &part))?;
        fixed_point(cx, part, &seed, &mut |cx, x, part| {
            let (base, exponent) =
                (dense::rem(cx, base, &part.value)?, part.beside_period(cx, x, low.clone())?);
            self.unit_power(cx, &base, &exponent, part).map(Some)
        })
    }
}

pub(crate) fn unreduced(cx: &Cx, part: &Part) -> Error {
    let steps = cost::pow_mod(part.root.value.bits(), part.root.value.bits());
    let error = cx
        .check(Limit::Work, steps.saturating_mul(1000))
        .err()
        .unwrap_or_else(|| cx.refusal(Limit::Work));
    error.because(
        "the exponents are too long to use as they are, and the modulus (or its Carmichael \
         function) was not factored in a thousandth of the work limit",
    )
}
