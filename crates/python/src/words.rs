//! Python's arithmetic on machine words. `None` leaves a case to the general way, errors included.

/// The modulus of `hash(int)`.
pub(crate) const HASH_MODULUS: u64 = (1 << if isize::BITS == 64 { 61 } else { 31 }) - 1;

#[inline]
pub(crate) fn div_mod(a: i64, b: i64) -> Option<(i64, i64)> {
    let (quotient, rest) = (a.checked_div(b)?, a.checked_rem(b)?);
    Some(if rest != 0 && (rest < 0) != (b < 0) {
        (quotient - 1, rest + b)
    } else {
        (quotient, rest)
    })
}

#[inline]
pub(crate) fn shl(a: i64, count: i64) -> Option<i64> {
    let shifted = a.checked_shl(count.try_into().ok()?)?;
    (shifted >> count == a).then_some(shifted)
}

#[inline]
pub(crate) fn shr(a: i64, count: i64) -> Option<i64> {
    (count >= 0).then(|| a >> count.min(63))
}

#[inline]
pub(crate) fn pow(base: i64, exponent: i64) -> Option<i64> {
    base.checked_pow(exponent.try_into().ok()?)
}

pub(crate) fn pow_mod(base: i64, exponent: i64, modulus: i64) -> Option<i64> {
    if exponent < 0 || modulus <= 0 {
        return None;
    }
    let times = |a: u64, b: u64| (u128::from(a) * u128::from(b) % modulus as u128) as u64;
    let (mut power, mut square) = (times(1, 1), base.rem_euclid(modulus) as u64);
    for bit in 0..i64::BITS - exponent.leading_zeros() {
        if exponent >> bit & 1 == 1 {
            power = times(power, square);
        }
        square = times(square, square);
    }
    Some(power as i64)
}

/// The quotient, where both are floats exactly and so it is rounded once.
#[inline]
pub(crate) fn true_div(a: i64, b: i64) -> Option<f64> {
    let is_exact = (a.unsigned_abs() | b.unsigned_abs()) >> f64::MANTISSA_DIGITS == 0;
    (is_exact && b != 0).then(|| a as f64 / b as f64)
}

/// The hash of a number with this sign and this magnitude, or residue of its magnitude.
#[inline]
pub(crate) fn hash(is_negative: bool, magnitude: u64) -> isize {
    match (is_negative, (magnitude % HASH_MODULUS) as isize) {
        // To the interpreter, -1 is an error.
        (true, 1) => -2,
        (true, residue) => -residue,
        (false, residue) => residue,
    }
}
