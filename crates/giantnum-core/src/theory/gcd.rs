//! The greatest common divisor: Euclid's steps on terms while they stay few, then on flat bits.

use num_integer::Integer;

use super::rem::rem;
use crate::context::Cx;
use crate::dense::{self, cost};
use crate::error::{Limit, Result};
use crate::kernel::add::sub;
use crate::kernel::compare::compare;
use crate::kernel::shift::{odd_part, shl};
use crate::kernel::size::dense_length;
use crate::kernel::{flatten, from_big};
use crate::store::Id;

pub(crate) fn gcd(cx: &mut Cx, a: &Id, b: &Id) -> Result<Id> {
    if let (Some(a), Some(b)) = (a.as_word(), b.as_word()) {
        return Ok(Id::word(a.gcd(&b)));
    }
    if a.is_zero() || b.is_zero() {
        return Ok(if a.is_zero() { b } else { a }.clone());
    }
    let ((a, a_zeros), (b, b_zeros)) = (odd_part(cx, a)?, odd_part(cx, b)?);
    let zeros = if compare(cx, &a_zeros, &b_zeros)?.is_le() { a_zeros } else { b_zeros };
    let odd = if compare(cx, &a, &b)?.is_ge() { odd_gcd(cx, a, b) } else { odd_gcd(cx, b, a) };
    let odd =
        odd.map_err(|e| e.because("the remainders of Euclid's algorithm have no small form"))?;
    shl(cx, &odd, &zeros)
}

/// For odd `a ≥ b`. Taking the nearer multiple and dropping twos keeps `2^k ± 1` in that form.
fn odd_gcd(cx: &mut Cx, mut a: Id, mut b: Id) -> Result<Id> {
    let (start, patience) = (cx.steps(), cx.patience());
    let most_terms = 4 * (a.term_count() + b.term_count()) + 64;
    while b != Id::ONE {
        let remainder = rem(cx, &a, &b)?;
        if remainder.is_zero() {
            break;
        }
        let other = sub(cx, &b, &remainder)?;
        let nearer = if compare(cx, &remainder, &other)?.is_le() { remainder } else { other };
        (a, b) = (b, odd_part(cx, &nearer)?.0);
        let spent = cx.steps() - start;
        match dense_length(cx, &a)? {
            Some(bits)
                if a.as_flat().is_some() || spent > cost::gcd(bits) / 8 || spent > patience =>
            {
                let (a, b) = (flatten(cx, &a)?, flatten(cx, &b)?);
                let divisor = dense::gcd(cx, &a, &b)?;
                return from_big(cx, divisor);
            }
            None if spent > patience
                && (b.term_count() > most_terms || Id::stored_bytes([&b]) as u64 > 1 << 16) =>
            {
                return Err(cx.refusal(Limit::Work));
            }
            _ => {}
        }
    }
    Ok(b)
}

/// The inverse modulo a number that can be written out, if the two are coprime.
pub(crate) fn inverse(cx: &mut Cx, x: &Id, modulus: &Id) -> Result<Option<Id>> {
    let reduced = rem(cx, x, modulus)?;
    let (value, modulus) = (flatten(cx, &reduced)?, flatten(cx, modulus)?);
    cx.check(Limit::Work, cost::gcd(value.bits()))?;
    dense::inverse(cx, &value, &modulus)?.map(|inverse| from_big(cx, inverse)).transpose()
}
