//! Roots of a degree from three up, on terms. Costs a power for each term of the root.
//!
//! The leading bits are found by bisection, on powers that are rounded outwards. Newton's
//! corrections give the rest, and the last of them is an exact comparison.

use std::cmp::Ordering;

use num_bigint::BigUint;

use crate::context::Cx;
use crate::dense::{self, cost};
use crate::error::{Limit, Result};
use crate::kernel::add::{add, add_word, saturating_sub, sub};
use crate::kernel::compare::{compare, offset};
use crate::kernel::shift::{shl, shr};
use crate::kernel::size::{bits, weight};
use crate::kernel::{assemble, flatten, from_big, terms_of};
use crate::ops::div::div;
use crate::ops::leading::{GUARD, Leading, NARROW, Pace};
use crate::ops::mul::mul;
use crate::ops::pow::pow;
use crate::store::Id;

/// The bits of the root that bisection finds, beyond the length of the degree.
const HEAD_BITS: u64 = NARROW + 2 * GUARD;

/// Gives up when the root has outgrown the number, or flat bits would have been cheaper.
pub(super) fn by_terms(
    cx: &mut Cx,
    x: &Id,
    degree: &Id,
    length: Option<u64>,
) -> Result<Option<Id>> {
    let (start, patience) = (cx.steps(), cx.patience());
    let allowance = length.map(|bits| cost::div(bits, bits / 2));
    let flat_degree = flatten(cx, degree).map_err(|e| e.because("the degree is too high"))?;
    let slack = GUARD + flat_degree.bits();
    let steps = cost::pow_mod(4 * (HEAD_BITS + slack), slack).saturating_mul(HEAD_BITS + slack);
    cx.check(Limit::Work, steps).map_err(|e| e.because("the degree is too high"))?;

    let top = bits(cx, x).and_then(|bits| sub(cx, &bits, &Id::ONE))?;
    let top =
        div(cx, &top, degree).map_err(|e| e.because("the root's length has no small form"))?;
    let scale = saturating_sub(cx, &top, &Id::word(HEAD_BITS + slack))?;
    let cut = mul(cx, &scale, degree)?;
    let leading = shr(cx, x, &cut)?;
    let mut head = BigUint::ZERO;
    for bit in (0..=offset(cx, &top, &scale)?.unwrap_or(0)).rev() {
        head.set_bit(bit, true);
        let order = match bound_power(cx, &head, &flat_degree, &leading)? {
            // Only a head that is the whole root has to be exact.
            Ordering::Equal if scale.is_zero() => {
                let power = from_big(cx, head.clone()).and_then(|head| pow(cx, &head, degree))?;
                compare(cx, &power, x)?
            }
            order => order,
        };
        head.set_bit(bit, order.is_le());
    }
    if scale.is_zero() {
        return from_big(cx, head).map(Some);
    }
    // Rounding to the nearest finds a run of ones as well as a run of zeros.
    let rounded = from_big(cx, (head + (1u64 << (GUARD - 1))) >> GUARD << GUARD)?;
    let mut root = shl(cx, &rounded, &scale)?;

    let (lower_degree, input_weight) = (sub(cx, degree, &Id::ONE)?, weight(&terms_of(cx, x)?));
    let (mut pace, mut least_above) = (Pace::new(), None);
    loop {
        let lower = pow(cx, &root, &lower_degree)?;
        let (power, slope) = (mul(cx, &lower, &root)?, mul(cx, &lower, degree)?);
        let is_above = compare(cx, &power, x)?.is_gt();
        let error = if is_above { sub(cx, &power, x)? } else { sub(cx, x, &power)? };
        // The next power is higher by at least the slope.
        let is_close = compare(cx, &error, &slope)?.is_lt();
        if !is_above && (is_close || least_above == Some(add_word(cx, &root, 1)?)) {
            return Ok(Some(root));
        }
        let mut correction = Id::ONE;
        if !is_close {
            let precision = pace.width + GUARD;
            let error =
                terms_of(cx, &error).and_then(|terms| Leading::of(cx, &terms, precision))?;
            let slope =
                terms_of(cx, &slope).and_then(|terms| Leading::of(cx, &terms, precision))?;
            let (found, scale) = error.over(cx, &slope, pace.width)?;
            pace.note(cx, &found, &scale)?;
            // A correction is good to as many bits as are known already.
            if let Some(known) = offset(cx, &top, &scale)? {
                pace.width = pace.width.min(known.saturating_sub(slack).max(NARROW));
            }
            correction = assemble(cx, found)?;
        }
        if is_above {
            let below = sub(cx, &root, &correction)?;
            least_above = Some(std::mem::replace(&mut root, below));
        } else {
            root = add(cx, &root, &correction)?;
        }
        let spent = cx.steps() - start;
        if allowance.is_some_and(|steps| spent > steps)
            || spent > patience / 4 && weight(&terms_of(cx, &root)?) > 2 * input_weight
        {
            return Ok(None);
        }
    }
}

/// Compares `base^degree` with `x` by its leading bits. They are `Equal` if those do not tell.
fn bound_power(cx: &mut Cx, base: &BigUint, degree: &BigUint, x: &Id) -> Result<Ordering> {
    let precision = 2 * (base.bits() + degree.bits()) + NARROW;
    // The power is from `low` to `high`, times 2^exponent.
    let (mut low, mut high, mut exponent) = (BigUint::ONE, BigUint::ONE, BigUint::ZERO);
    for bit in (0..degree.bits()).rev() {
        for end in [&mut low, &mut high] {
            *end = dense::mul(cx, end, end)?;
            if degree.bit(bit) {
                *end = dense::mul(cx, end, base)?;
            }
        }
        let dropped = high.bits().saturating_sub(precision);
        (low, high) = (low >> dropped, ((high - 1u8) >> dropped) + 1u8);
        exponent = (exponent << 1u8) + dropped;
    }
    let [low, high, exponent] = [low, high, exponent].map(|value| from_big(cx, value));
    let leading = shr(cx, x, &exponent?)?;
    Ok(if compare(cx, &low?, &leading)?.is_gt() {
        Ordering::Greater
    } else if compare(cx, &high?, &leading)?.is_le() {
        Ordering::Less
    } else {
        Ordering::Equal
    })
}
