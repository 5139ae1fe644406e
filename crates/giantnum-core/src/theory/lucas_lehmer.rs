//! The Lucas-Lehmer test of `2^p - 1`. Costs `p` squarings of `p` bits.

use num_bigint::BigUint;

use super::rem::rem;
use crate::context::{Budget, Cx};
use crate::dense::{Modulus, cost, sub_mod};
use crate::error::{Limit, Result};
use crate::store::Id;

/// Exponents are tried for factors below this before the test itself is begun.
const TRIAL_LIMIT: u64 = 1 << 10;

pub(crate) fn lucas_lehmer(cx: &mut Cx, p: &Id) -> Result<bool> {
    // If d divides p, then 2^d - 1 divides 2^p - 1.
    let exponent = p.to_u64().unwrap_or(u64::MAX);
    for divisor in (2..TRIAL_LIMIT).take_while(|divisor| divisor * divisor <= exponent) {
        if rem(cx, p, &Id::word(divisor))?.is_zero() {
            return Ok(false);
        }
    }
    if exponent <= 2 {
        return Ok(exponent == 2);
    }
    cx.check(Limit::Work, cost::mul(exponent, exponent).saturating_mul(exponent))
        .map_err(|e| e.because("the test is too long"))?;
    cx.check(Limit::DenseBits, 2 * exponent)?;
    cx.transiently(|cx| ends_at_zero(cx, exponent))
}

/// Follows `s² - 2` from 4, modulo `2^p - 1`. The terms have no structure, so they stay flat.
fn ends_at_zero(budget: &mut Budget, p: u64) -> Result<bool> {
    // The modulus and the term.
    budget.allocate(p / 4)?;
    let (mersenne, two) = ((BigUint::ONE << p) - 1u8, BigUint::from(2u8));
    let modulus = Modulus::new(budget, &mersenne)?;
    budget.foresee(modulus.steps(p).saturating_mul(p), |budget| {
        let mut term = BigUint::from(4u8);
        for _ in 2..p {
            term = sub_mod(modulus.mul(budget, &term, &term)?, &two, &mersenne);
        }
        Ok(term == BigUint::ZERO)
    })
}
