//! The residue of a natural number, from its terms. Costs a modular power for each, but for those
//! in a subtree whose residue is known.

use num_bigint::BigUint;

use super::chain::{Chain, Exponent, Reducible};
use super::modulus::Part;
use crate::context::{Cx, price};
use crate::dense::{self, cost};
use crate::error::Result;
use crate::kernel::shift::exp2;
use crate::kernel::size::{bits, dense_length, flat_bits};
use crate::kernel::{Factor, Origin, Section, Sign, Summand, flatten};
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

impl Exponent for Id {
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
}

impl Reducible for Id {
    fn id(&self) -> &Id {
        self
    }

    fn reduce(&self, cx: &mut Cx, chain: &mut Chain, part: &Part) -> Result<BigUint> {
        match self.exponent() {
            Some(exponent) => {
                let two = dense::rem(cx, &2u8.into(), &part.value)?;
                if is_high_tower(cx, self, part)?
                    && let Some(residue) = chain.high_tower(cx, self, &two, part)?
                {
                    return Ok(residue);
                }
                chain.power(cx, &two, &exponent, part)
            }
            None => sum(cx, chain, self.summands(), part),
        }
    }
}

/// Tells whether the number begins with so many twos that the rest has no say in its residue.
fn is_high_tower(cx: &mut Cx, x: &Id, part: &Part) -> Result<bool> {
    let Some(height) = Chain::settling_height(part).filter(|&height| x.height() >= height) else {
        return Ok(false);
    };
    let twos =
        std::iter::successors(x.exponent(), Id::exponent).take(height as usize).count() as u64;
    cx.spend(twos * price::TERM)?;
    Ok(twos == height)
}

impl Reducible for Section {
    fn id(&self) -> &Id {
        self.key()
    }

    fn reduce(&self, cx: &mut Cx, chain: &mut Chain, part: &Part) -> Result<BigUint> {
        sum(cx, chain, self.summands().into_iter(), part)
    }
}

fn sum(
    cx: &mut Cx,
    chain: &mut Chain,
    summands: impl Iterator<Item = Summand>,
    part: &Part,
) -> Result<BigUint> {
    let (modulus, two) = (&part.value, dense::rem(cx, &2u8.into(), &part.value)?);
    let (mut scale, mut total) = (BigUint::ONE, BigUint::ZERO);
    for Summand { origin, exponent, factor } in summands {
        cx.spend(price::SHORT_ARITHMETIC)?;
        // A giant power of two is a number of its own, so other sums find it in the memo.
        let power = match exponent.as_word() {
            Some(exponent) => dense::pow_mod(cx, &two, &exponent.into(), modulus)?,
            None => exp2(cx, &exponent).and_then(|power| chain.residue(cx, &power, part))?,
        };
        scale = match origin {
            Origin::One => power,
            Origin::Last => dense::mul_mod(cx, &scale, &power, modulus)?,
        };
        let (sign, factor) = match factor {
            Factor::Coef(coef) => (coef.sign(), dense::rem(cx, &coef.magnitude(), modulus)?),
            Factor::Section(sign, section) => (sign, chain.residue(cx, &section, part)?),
        };
        let value = dense::mul_mod(cx, &factor, &scale, modulus)?;
        let negated = if sign == Sign::Plus { modulus - value } else { value };
        total = dense::sub_mod(total, &negated, modulus);
    }
    Ok(total)
}
