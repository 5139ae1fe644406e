//! The residue of a natural number, from its terms. Costs a modular power for each.

use num_bigint::BigUint;

use super::chain::{Chain, Reducible};
use super::modulus::Part;
use crate::context::{Cx, price};
use crate::dense::{self, cost};
use crate::error::Result;
use crate::kernel::shift::exp2;
use crate::kernel::size::{bits, dense_length, flat_bits};
use crate::kernel::{Segment, Sign, flatten};
use crate::store::Id;

/// The steps of beginning a chain.
const SETUP_STEPS: u64 = 500;

/// An estimate of the steps of a residue by a modulus of `modulus_bits`.
pub(super) fn steps(cx: &mut Cx, x: &Id, modulus_bits: u64) -> Result<u64> {
    let exponent_bits = x.exponents(cx)?.0.min(modulus_bits.max(64));
    Ok(cost::pow_mod(modulus_bits, exponent_bits)
        .saturating_mul(x.term_count())
        .saturating_add(SETUP_STEPS))
}

impl Reducible for Id {
    fn id(&self) -> &Id {
        self
    }

    fn length(&self, cx: &mut Cx) -> Result<Option<u64>> {
        dense_length(cx, self)
    }

    fn write_out(&self, cx: &mut Cx) -> Result<BigUint> {
        Ok(flatten(cx, self)?.into_owned())
    }

    fn reaches(&self, _: &mut Cx, least: u64) -> Result<bool> {
        Ok(self.as_word().is_none_or(|value| value >= least))
    }

    fn exponents(&self, cx: &mut Cx) -> Result<(u64, u64)> {
        if self.height() > 1 {
            return Ok((u64::MAX, self.height()));
        }
        let length = bits(cx, self)?;
        Ok((flat_bits(cx, &length)?.unwrap_or(u64::MAX), 1))
    }

    fn reduce(&self, cx: &mut Cx, chain: &mut Chain, part: &Part) -> Result<BigUint> {
        let (modulus, two) = (&part.value, dense::rem(cx, &2u8.into(), &part.value)?);
        if let Some(exponent) = self.exponent() {
            return chain.power(cx, &two, &exponent, part);
        }
        // A giant power of two is a number of its own, so other sums find it in the memo.
        let mut two_to = |cx: &mut Cx, exponent: &Id| match exponent.as_word() {
            Some(exponent) => dense::pow_mod(cx, &two, &exponent.into(), modulus),
            None => exp2(cx, exponent).and_then(|power| chain.residue(cx, &power, part)),
        };
        let (mut origin, mut total) = (BigUint::ONE, BigUint::ZERO);
        for Segment { advance, terms } in self.segments() {
            let step = two_to(cx, &advance)?;
            origin = dense::mul_mod(cx, &origin, &step, modulus)?;
            // A word position is reached from the one before, by a shorter power.
            let (mut last, mut scale) = (0, origin.clone());
            for term in terms {
                cx.spend(price::SHORT_ARITHMETIC)?;
                let (from, distance) = match term.pos.as_word() {
                    Some(pos) => (&scale, Id::word(pos - std::mem::replace(&mut last, pos))),
                    None => (&origin, term.pos),
                };
                let step = two_to(cx, &distance)?;
                scale = dense::mul_mod(cx, from, &step, modulus)?;
                let coef = dense::rem(cx, &term.coef.magnitude(), modulus)?;
                let value = dense::mul_mod(cx, &coef, &scale, modulus)?;
                let negated = if term.coef.sign() == Sign::Plus { modulus - value } else { value };
                total = dense::sub_mod(total, &negated, modulus);
            }
        }
        Ok(total)
    }
}
