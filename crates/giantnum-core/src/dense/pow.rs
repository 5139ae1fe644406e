//! Powers by squaring. The last square costs as much as all those before it.

use num_bigint::BigUint;

use super::mul::{admit, product, transform_limbs};
use super::{cost, direct};
use crate::context::Budget;
use crate::error::Result;

/// The binary logarithm, to the precision of a float.
pub(crate) fn log2(value: &BigUint) -> f64 {
    let mut limbs = value.iter_u64_digits().rev();
    let leading = limbs.by_ref().take(2).fold(0.0, |sum, limb| sum * 2f64.powi(64) + limb as f64);
    leading.log2() + 64.0 * limbs.len() as f64
}

/// For a base above one.
pub(crate) fn pow(budget: &mut Budget, base: &BigUint, exponent: u64) -> Result<BigUint> {
    let bits = (log2(base) * exponent as f64) as u64;
    admit(budget, bits)?;
    if bits / 64 < transform_limbs(budget) as u64 {
        budget.spend(cost::pow(bits))?;
        return Ok(direct::pow(base, exponent, bits));
    }
    by_squaring(budget, &[(base, exponent)], bits)
}

/// A product of powers of bases above one, for the squarings of one power.
pub(crate) fn product_of_powers(budget: &mut Budget, powers: &[(BigUint, u64)]) -> Result<BigUint> {
    if let [(base, exponent)] = powers {
        return pow(budget, base, *exponent);
    }
    let powers: Vec<_> = powers.iter().map(|(base, exponent)| (base, *exponent)).collect();
    let bits = powers.iter().map(|&(base, exponent)| log2(base) * exponent as f64).sum::<f64>();
    admit(budget, bits as u64)?;
    by_squaring(budget, &powers, bits as u64)
}

fn by_squaring(budget: &mut Budget, powers: &[(&BigUint, u64)], bits: u64) -> Result<BigUint> {
    let all_bits = powers.iter().fold(0, |all, (_, exponent)| all | exponent);
    budget.foresee(cost::pow(bits), |budget| {
        let mut power = BigUint::ONE;
        for bit in (0..u64::BITS - all_bits.leading_zeros()).rev() {
            power = product(budget, &power, &power)?;
            if all_bits >> bit & 1 == 1 {
                let mut bases = powers.iter().filter(|(_, exponent)| exponent >> bit & 1 == 1);
                let factor =
                    bases.try_fold(BigUint::ONE, |all, (base, _)| product(budget, &all, base))?;
                power = product(budget, &power, &factor)?;
            }
        }
        Ok(power)
    })
}
