//! Direct calls to GMP, for operands long enough to repay the copies.

use num_bigint::BigUint;
use rug::integer::Order;
use rug::ops::Pow;
use rug::{Complete, Integer};

use super::portable;
use crate::dense::big_from_limbs;

/// Below this, copying the limbs there and back costs more than GMP saves.
const THRESHOLD_BITS: u64 = 2048;

fn export(value: &BigUint) -> Integer {
    Integer::from_digits(&value.to_u64_digits(), Order::Lsf)
}

fn import(value: &Integer) -> BigUint {
    big_from_limbs(&value.to_digits(Order::Lsf))
}

#[inline]
pub(in crate::dense) fn mul(a: &BigUint, b: &BigUint) -> BigUint {
    if a.bits().min(b.bits()) < THRESHOLD_BITS {
        portable::mul(a, b)
    } else if a == b {
        import(&export(a).square())
    } else {
        import(&(&export(a) * &export(b)).complete())
    }
}

fn is_short_division(a: &BigUint, b: &BigUint) -> bool {
    b.bits() < THRESHOLD_BITS / 4 || a.bits() < b.bits() + THRESHOLD_BITS / 4
}

/// GMP saves a product when the remainder is not wanted.
#[inline]
pub(in crate::dense) fn div(a: &BigUint, b: &BigUint) -> BigUint {
    if is_short_division(a, b) {
        portable::div(a, b)
    } else {
        import(&(&export(a) / &export(b)).complete())
    }
}

#[inline]
pub(in crate::dense) fn div_rem(a: &BigUint, b: &BigUint) -> (BigUint, BigUint) {
    if is_short_division(a, b) {
        return portable::div_rem(a, b);
    }
    let (quotient, remainder) = export(a).div_rem(export(b));
    (import(&quotient), import(&remainder))
}

pub(in crate::dense) fn pow(base: &BigUint, exponent: u64, result_bits: u64) -> BigUint {
    match u32::try_from(exponent) {
        Ok(exponent) if result_bits >= THRESHOLD_BITS => import(&export(base).pow(exponent)),
        _ => portable::pow(base, exponent, result_bits),
    }
}

pub(in crate::dense) fn to_radix(value: &BigUint, radix: u32) -> String {
    if value.bits() < THRESHOLD_BITS {
        portable::to_radix(value, radix)
    } else {
        export(value).to_string_radix(radix as i32)
    }
}
