//! The fixed point of a step that gains digits, modulo a high power of a prime.
//!
//! Let the step keep a class modulo `p^(SEED_POWER - 1)`, and give any two numbers of that class one more digit in
//! common. Then it has one fixed point there, and every orbit gains a digit of it with each step. Newton's method
//! doubles the digits instead. Nothing rests on that method: its result is checked by one more step.

use num_bigint::BigUint;
use num_traits::Zero;

use super::Part;
use crate::context::Cx;
use crate::dense;
use crate::error::Result;

/// The digits of the fixed point that a caller finds by other means.
pub(crate) const SEED_POWER: u64 = 16;

/// The step by a power of the prime. `None` means that it has no such value.
type Step<'a> = dyn FnMut(&mut Cx, &BigUint, &Part) -> Result<Option<BigUint>> + 'a;

/// Tells whether the method is quicker than a step for each digit.
pub(crate) fn repays_newton(part: &Part) -> bool {
    part.power > 4 * SEED_POWER
}

/// The fixed point that ends in the seed.
pub(crate) fn fixed_point(
    cx: &mut Cx,
    part: &Part,
    seed: &BigUint,
    step: &mut Step,
) -> Result<Option<BigUint>> {
    let Some(x) = approach(cx, part, seed, step)? else { return Ok(None) };
    let class = part.with_power(cx, SEED_POWER)?;
    let is_fixed =
        dense::rem(cx, &x, &class.value)? == *seed && step(cx, &x, part)?.as_ref() == Some(&x);
    Ok(is_fixed.then_some(x))
}

fn approach(cx: &mut Cx, part: &Part, seed: &BigUint, step: &mut Step) -> Result<Option<BigUint>> {
    if part.power <= 2 * SEED_POWER {
        let next = |x: Option<BigUint>, _| x.map_or(Ok(None), |x| step(cx, &x, part));
        return (SEED_POWER..part.power).try_fold(Some(seed.clone()), next);
    }
    // The step's second derivative may have as many factors p below the line as its class has digits.
    let known = part.with_power(cx, (part.power + SEED_POWER).div_ceil(2))?;
    let Some(x) = approach(cx, &known, seed, step)? else { return Ok(None) };
    let (here, beside) = (step(cx, &x, part)?, step(cx, &(&x + &known.value), part)?);
    let Some((here, beside)) = here.zip(beside) else { return Ok(None) };
    let (slope, _) = dense::div_rem(cx, &dense::sub_mod(beside, &here, &part.value), &known.value)?;
    let (error, rest) = dense::div_rem(cx, &dense::sub_mod(here, &x, &part.value), &known.value)?;
    let new = part.with_power(cx, part.power - known.power)?;
    let inverse = new.inverse(cx, &dense::sub_mod(BigUint::ONE, &slope, &new.value))?;
    let Some(inverse) = inverse.filter(|_| rest.is_zero()) else { return Ok(None) };
    let digits = dense::mul_mod(cx, &error, &inverse, &new.value)?;
    Ok(Some(dense::mul(cx, &digits, &known.value)? + x))
}
