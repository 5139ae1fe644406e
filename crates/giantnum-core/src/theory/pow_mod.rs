//! Modular powers: along the Carmichael chain for a flat modulus, else by squaring terms.

use super::rem::{Chain, rem};
use crate::context::Cx;
use crate::dense;
use crate::error::{Limit, Result};
use crate::kernel::add::add;
use crate::kernel::compare::compare;
use crate::kernel::shift::exp2;
use crate::kernel::size::{bits, dense_length};
use crate::kernel::{flatten, from_big};
use crate::ops::mul::mul;
use crate::ops::pow::pow;
use crate::store::Id;

pub(crate) fn pow_mod(cx: &mut Cx, base: &Id, exponent: &Id, modulus: &Id) -> Result<Id> {
    let base = rem(cx, base, modulus)?;
    if exponent.is_zero() {
        return rem(cx, &Id::ONE, modulus);
    }
    if base.is_zero() {
        return Ok(base);
    }
    if let Some(log) = base.exponent().filter(|log| log.is_zero() || modulus.as_flat().is_none()) {
        let log = mul(cx, &log, exponent)?;
        let power = exp2(cx, &log)?;
        return rem(cx, &power, modulus);
    }
    if add(cx, &base, &Id::ONE)? == *modulus {
        return Ok(if exponent.is_odd() { base } else { Id::ONE });
    }
    // A long modulus with few terms may keep the powers sparse, and reduces them in linear time.
    let is_short = modulus.as_flat().is_some() || !modulus.is_beyond_bits(1 << 14);
    if is_short || exponent.is_beyond_bits(1 << 20) && dense_length(cx, modulus)?.is_some() {
        let (base, modulus) = (flatten(cx, &base)?, flatten(cx, modulus)?);
        let power = Chain::pow_mod(cx, &base, exponent, &modulus)?;
        return from_big(cx, power);
    }
    pow_mod_by_terms(cx, &base, exponent, modulus)
}

fn pow_mod_by_terms(cx: &mut Cx, base: &Id, exponent: &Id, modulus: &Id) -> Result<Id> {
    let flat_modulus = dense_length(cx, modulus)?;
    if let Some(k) = modulus.exponent().filter(|_| !base.is_odd()) {
        let zeros = mul(cx, &base.trailing_zeros().unwrap_or(Id::ZERO), exponent)?;
        if compare(cx, &zeros, &k)?.is_ge() {
            return Ok(Id::ZERO);
        }
    }
    if flat_modulus.is_none() {
        // Until it reaches a modulus that cannot be written out, the power is the plain one.
        let (length, room) = (bits(cx, base)?, bits(cx, modulus)?);
        if base.as_flat().is_some() || {
            let most = mul(cx, &length, exponent)?;
            compare(cx, &most, &room)?.is_le()
        } {
            let power = pow(cx, base, exponent)
                .map_err(|e| e.because("the modulus is too long to write out"))?;
            return rem(cx, &power, modulus);
        }
    }
    let exponent = flatten(cx, exponent)
        .map_err(|e| e.because("both the exponent and the modulus are giant"))?;
    if let Some(bits) = flat_modulus.filter(|&bits| exponent.bits() > 2 * u64::from(bits.ilog2())) {
        cx.check(Limit::Work, dense::cost::mul(bits, bits).saturating_mul(exponent.bits()))?;
    }
    let mut power = base.clone();
    for bit in (0..exponent.bits() - 1).rev() {
        let square = mul(cx, &power, &power)?;
        power = rem(cx, &square, modulus)?;
        if exponent.bit(bit) {
            let product = mul(cx, &power, base)?;
            power = rem(cx, &product, modulus)?;
        }
    }
    Ok(power)
}
