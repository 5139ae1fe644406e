//! Powers. A power of two takes any exponent; other bases are sized up before the work starts.

use super::mul::mul;
use crate::context::{Cx, Op};
use crate::dense::{self, cost};
use crate::error::{Limit, Result};
use crate::kernel::shift::{exp2, odd_part, shl};
use crate::kernel::size::flat_bits;
use crate::kernel::{from_big, terms_of};
use crate::store::Id;

const NO_SMALL_FORM: &str = "the power has no small form";

pub(crate) fn pow(cx: &mut Cx, base: &Id, exponent: &Id) -> Result<Id> {
    if exponent.is_zero() {
        return Ok(Id::ONE);
    }
    if base.is_zero() || *exponent == Id::ONE {
        return Ok(base.clone());
    }
    if let Some(log) = base.exponent() {
        let log = mul(cx, &log, exponent)?;
        return exp2(cx, &log);
    }
    let endless = || cx.shortfall(Limit::DenseBits, u64::MAX).because(NO_SMALL_FORM);
    let count = exponent.as_word().ok_or_else(endless)?;
    let (odd, zeros) = odd_part(cx, base)?;
    let power = match odd.as_flat() {
        Some(value) => {
            let value = dense::pow(cx, &value, count).map_err(|e| e.because(NO_SMALL_FORM))?;
            from_big(cx, value)?
        }
        None => cx.memoised((Op::Pow, &odd, exponent), |cx| {
            size_up(cx, &odd, count).map_err(|e| e.because(NO_SMALL_FORM))?;
            square_and_multiply(cx, &odd, count)
        })?,
    };
    let shift = mul(cx, &zeros, exponent)?;
    shl(cx, &power, &shift)
}

fn square_and_multiply(cx: &mut Cx, base: &Id, count: u64) -> Result<Id> {
    let mut power = base.clone();
    for bit in (0..count.ilog2()).rev() {
        power = mul(cx, &power, &power)?;
        if count >> bit & 1 == 1 {
            power = mul(cx, &power, base)?;
        }
    }
    Ok(power)
}

/// Refuses a power of several terms whose size or last squaring is seen to pass a limit.
///
/// As a polynomial of `k` terms, the `n`-th power has at least `n(k - 1) + 1` terms, and their
/// coefficients grow like the `n`-th power of the base's Euclidean norm. If the base's positions
/// are all of different orders, no two products of its terms fall together.
fn size_up(cx: &mut Cx, base: &Id, count: u64) -> Result<()> {
    let terms = terms_of(cx, base)?;
    let (n, k) = (count as f64, terms.len() as f64);
    let widest = terms.iter().map(|term| dense::log2(&term.coef.magnitude())).fold(0.0, f64::max);
    let coef_bits = n * widest.max(k.log2() / 2.0);
    let unrelated = |pair: &[crate::kernel::Term]| pair[1].pos.dwarfs(&pair[0].pos);
    let orders = 1 + terms.windows(2).filter(|pair| unrelated(pair)).count();
    let monomials = |n: f64| (1..orders).fold(1.0, |ways, i| ways * (n + i as f64) / i as f64);
    let term_count = |n: f64| (n * (k - 1.0) + 1.0).max(monomials(n));
    let flat = flat_bits(cx, base)?.map(|bits| (bits - 1) as f64 * n);

    let dense_bits = flat.unwrap_or(f64::INFINITY).min(term_count(n) * coef_bits);
    cx.check(Limit::DenseBits, dense_bits as u64)?;
    let half = (coef_bits / 2.0) as u64;
    let pairs = term_count((n / 2.0).floor()).powi(2);
    let by_terms = (pairs * (cost::SMALL_PAIR + cost::mul(half, half)) as f64) as u64;
    // A polynomial is packed into a slot for each monomial in the box of its degrees.
    let packed = (n + 1.0).powi(orders as i32 - 1).max(term_count(n)) * 2.0 * coef_bits;
    let as_flat = Some(flat.map_or(packed, |bits| bits.min(packed)))
        .filter(|&bits| bits as u64 <= cx.left(Limit::DenseBits));
    cx.check(
        Limit::Work,
        as_flat.map_or(by_terms, |bits| by_terms.min(cost::mul(bits as u64 / 2, bits as u64 / 2))),
    )
}
