//! The Lucas-Lehmer test of `2^p - 1`. Costs `p` squarings of `p` bits.

use super::rem::rem;
use crate::context::Cx;
use crate::dense::cost;
use crate::error::{Limit, Result};
use crate::kernel::add::{add, sub};
use crate::kernel::shift::exp2;
use crate::ops::mul::mul;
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
    let power = exp2(cx, p)?;
    let (modulus, minus_two) = (sub(cx, &power, &Id::ONE)?, sub(cx, &power, &Id::word(3))?);
    let mut term = Id::word(4);
    for _ in 2..exponent {
        // Each step frees its own nodes, so each has the whole memory limit.
        term = cx.transiently(|cx| {
            let square = mul(cx, &term, &term)?;
            let next = add(cx, &square, &minus_two)?;
            rem(cx, &next, &modulus)
        })?;
    }
    Ok(term.is_zero())
}
