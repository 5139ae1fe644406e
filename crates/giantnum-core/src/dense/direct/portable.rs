//! Direct calls to num-bigint.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::Pow;

#[inline]
pub(in crate::dense) fn mul(a: &BigUint, b: &BigUint) -> BigUint {
    if super::BY_COLUMNS { super::columns::mul(a, b) } else { a * b }
}

#[inline]
pub(in crate::dense) fn div_rem(a: &BigUint, b: &BigUint) -> (BigUint, BigUint) {
    a.div_rem(b)
}

#[inline]
pub(in crate::dense) fn div(a: &BigUint, b: &BigUint) -> BigUint {
    a / b
}

pub(in crate::dense) fn pow(base: &BigUint, exponent: u64, _result_bits: u64) -> BigUint {
    Pow::pow(base, exponent)
}

pub(in crate::dense) fn to_radix(value: &BigUint, radix: u32) -> String {
    value.to_str_radix(radix)
}
