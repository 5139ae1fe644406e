//! The public operations on IDs: a word-size fast path, else one top-level operation.

mod digest;
pub mod internal;
mod powers;
mod stats;

use num_bigint::BigUint;

pub use stats::{Stats, stats};

use crate::context::Cx;
use crate::dense;
use crate::error::Result;
use crate::kernel::{add, shift, size};
use crate::ops::bitwise::{self, BitOp};
use crate::ops::{div, mul, pow, radix, root};
use crate::store::Id;
use crate::theory::{digits, gcd, pow_mod, rem};

/// Up to this length, opening an account against the limits is a large part of an addition.
const SHORT_LIMBS: usize = 128;
/// The same for a product.
const SHORT_FACTOR_LIMBS: usize = 4;

/// Keeps the set-up of an operation out of the inlined fast paths.
#[inline(never)]
fn run<T>(operation: impl FnOnce(&mut Cx) -> Result<T>) -> Result<T> {
    operation(&mut Cx::start())
}

/// [`run`] for a linear operation. On two short dense numbers, `flat` does it with no set-up.
#[inline(never)]
fn run_linear(
    (a, b): (&Id, &Id),
    flat: impl FnOnce(&BigUint, &BigUint) -> Option<Id>,
    general: impl FnOnce(&mut Cx, &Id, &Id) -> Result<Id>,
) -> Result<Id> {
    let is_short = |value: &BigUint| value.iter_u64_digits().len() <= SHORT_LIMBS;
    if let (Some(x), Some(y)) = (a.as_dense(), b.as_dense())
        && is_short(x)
        && is_short(y)
        && let Some(result) = flat(x, y)
    {
        return Ok(result);
    }
    run(|cx| general(cx, a, b))
}

/// [`run`] for a product. One of a few limbs needs no set-up.
#[inline(never)]
fn multiply(a: &Id, b: &Id) -> Result<Id> {
    let short =
        |x| Id::as_dense(x).filter(|value| value.iter_u64_digits().len() <= SHORT_FACTOR_LIMBS);
    match ((short(a), a.as_word()), (short(b), b.as_word())) {
        ((Some(x), _), (Some(y), _)) => Ok((x * y).into()),
        ((Some(x), _), (_, Some(word))) | ((_, Some(word)), (Some(x), _)) => Ok((x * word).into()),
        _ => run(|cx| mul::mul(cx, a, b)),
    }
}

/// [`run`] for a shift to the right. That of a short dense number needs no set-up.
#[inline(never)]
fn shift_right(x: &Id, count: &Id) -> Result<Id> {
    match x.as_dense().zip(count.as_word()) {
        Some((value, count)) if value.iter_u64_digits().len() <= SHORT_LIMBS => {
            Ok((value >> count).into())
        }
        _ => run(|cx| shift::shr(cx, x, count)),
    }
}

/// Each of these has the costs and errors of its counterpart on `giantnum::Nat`.
impl Id {
    #[inline]
    fn words(&self, other: &Self) -> Option<(u64, u64)> {
        self.as_word().zip(other.as_word())
    }

    /// Returns the sum. Costs terms plus limbs.
    #[doc = example!(ids "assert_eq!(n(5).add(&n(7))?, n(12));")]
    #[inline]
    pub fn add(&self, other: &Self) -> Result<Self> {
        match self.words(other) {
            Some((a, b)) if a + b < Self::WORD_END => Ok(Self::word(a + b)),
            _ => run_linear((self, other), |x, y| Some(dense::sum(x, y).into()), add::add),
        }
    }

    /// Returns the difference, or an error below zero. Costs terms plus limbs.
    #[doc = example!(ids "assert_eq!(n(7).sub(&n(5))?, n(2));")]
    #[inline]
    pub fn sub(&self, other: &Self) -> Result<Self> {
        match self.words(other) {
            Some((a, b)) if a >= b => Ok(Self::word(a - b)),
            _ => run_linear((self, other), |x, y| (x >= y).then(|| (x - y).into()), add::sub),
        }
    }

    /// Returns the product. Costs the cheaper of term by term and a dense product.
    #[doc = example!(ids "assert_eq!(n(5).mul(&n(7))?, n(35));")]
    #[inline]
    pub fn mul(&self, other: &Self) -> Result<Self> {
        match self.words(other).and_then(|(a, b)| a.checked_mul(b)) {
            Some(product @ ..Self::WORD_END) => Ok(Self::word(product)),
            _ => multiply(self, other),
        }
    }

    /// Returns the quotient and the remainder. Costs by the terms of the quotient.
    #[doc = example!(ids "assert_eq!(n(7).div_rem(&n(2))?, (n(3), n(1)));")]
    #[inline]
    pub fn div_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
        match self.words(divisor) {
            Some((a, b @ 1..)) => Ok((Self::word(a / b), Self::word(a % b))),
            _ => run(|cx| div::div_rem(cx, self, divisor)),
        }
    }

    /// Returns the quotient, at the cost of [`Id::div_rem`].
    #[doc = example!(ids "assert_eq!(n(7).div(&n(2))?, n(3));")]
    #[inline]
    pub fn div(&self, divisor: &Self) -> Result<Self> {
        match self.words(divisor) {
            Some((a, b @ 1..)) => Ok(Self::word(a / b)),
            _ => run(|cx| div::div(cx, self, divisor)),
        }
    }

    /// Returns the remainder, without forming the quotient where that is cheaper.
    #[doc = example!(ids "assert_eq!(n(7).rem(&n(2))?, n(1));")]
    #[inline]
    pub fn rem(&self, modulus: &Self) -> Result<Self> {
        match self.words(modulus) {
            Some((a, b @ 1..)) => Ok(Self::word(a % b)),
            _ => run(|cx| rem::rem(cx, self, modulus)),
        }
    }

    /// Returns the power. Costs by the result.
    #[doc = example!(ids "assert_eq!(n(3).pow(&n(4))?, n(81));")]
    #[inline]
    pub fn pow(&self, exponent: &Self) -> Result<Self> {
        match self.words(exponent).and_then(|(base, e)| base.checked_pow(e.try_into().ok()?)) {
            Some(power @ ..Self::WORD_END) => Ok(Self::word(power)),
            _ => run(|cx| pow::pow(cx, self, exponent)),
        }
    }

    /// Returns the power modulo `modulus`. Costs by the modulus and the exponent's DAG.
    #[doc = example!(ids "assert_eq!(n(3).pow_mod(&n(4), &n(7))?, n(4));")]
    pub fn pow_mod(&self, exponent: &Self, modulus: &Self) -> Result<Self> {
        run(|cx| pow_mod::pow_mod(cx, self, exponent, modulus))
    }

    /// Returns `2^self`, in constant time.
    #[doc = example!(ids "assert_eq!(n(10).exp2()?, n(1024));")]
    #[inline]
    pub fn exp2(&self) -> Result<Self> {
        #[inline(never)]
        fn of_giant(x: &Id) -> Result<Id> {
            x.raised().map_or_else(|| run(|cx| shift::exp2(cx, x)), Ok)
        }
        self.as_word().and_then(|_| self.raised()).map_or_else(|| of_giant(self), Ok)
    }

    /// Returns `self × 2^count`. Costs a bounded number of additions to `count`.
    #[doc = example!(ids "assert_eq!(n(3).shl(&n(2))?, n(12));")]
    #[inline]
    pub fn shl(&self, count: &Self) -> Result<Self> {
        match self.words(count) {
            Some((a, count)) if count < u64::from(a.leading_zeros()) => Ok(Self::word(a << count)),
            _ => run(|cx| shift::shl(cx, self, count)),
        }
    }

    /// Returns `self / 2^count`, rounded down. Costs a search and a shift.
    #[doc = example!(ids "assert_eq!(n(13).shr(&n(2))?, n(3));")]
    #[inline]
    pub fn shr(&self, count: &Self) -> Result<Self> {
        match self.words(count) {
            Some((a, count)) => Ok(Self::word(a >> count.min(63))),
            None => shift_right(self, count),
        }
    }

    #[inline]
    fn bitwise(&self, op: BitOp, other: &Self) -> Result<Self> {
        match self.words(other) {
            Some((a, b)) => Ok(Self::word(op.apply(a, b))),
            None => run_linear(
                (self, other),
                |x, y| Some(op.apply_flat(x, y).into()),
                |cx, a, b| bitwise::bitwise(cx, op, a, b),
            ),
        }
    }

    /// Returns the bits set in both. Costs terms plus limbs.
    #[doc = example!(ids "assert_eq!(n(6).and(&n(3))?, n(2));")]
    #[inline]
    pub fn and(&self, other: &Self) -> Result<Self> {
        self.bitwise(BitOp::And, other)
    }

    /// Returns the bits set in either. Costs terms plus limbs.
    #[doc = example!(ids "assert_eq!(n(6).or(&n(3))?, n(7));")]
    #[inline]
    pub fn or(&self, other: &Self) -> Result<Self> {
        self.bitwise(BitOp::Or, other)
    }

    /// Returns the bits set in just one. Costs terms plus limbs.
    #[doc = example!(ids "assert_eq!(n(6).xor(&n(3))?, n(5));")]
    #[inline]
    pub fn xor(&self, other: &Self) -> Result<Self> {
        self.bitwise(BitOp::Xor, other)
    }

    /// Returns the bits set in `self` and not in `other`. Costs terms plus limbs.
    #[doc = example!(ids "assert_eq!(n(6).and_not(&n(3))?, n(4));")]
    #[inline]
    pub fn and_not(&self, other: &Self) -> Result<Self> {
        self.bitwise(BitOp::AndNot, other)
    }

    /// Tells whether the bit at `position` is set. Costs the logarithm of the terms.
    #[doc = example!(ids "assert!(n(4).bit(&n(2))?);")]
    #[inline]
    pub fn bit(&self, position: &Self) -> Result<bool> {
        match (self.as_word(), self.as_dense(), position.as_word()) {
            (Some(word), _, Some(position)) => Ok(word >> position.min(63) & 1 == 1),
            (_, Some(value), Some(position)) => Ok(value.bit(position)),
            _ => run(|cx| shift::bit(cx, self, position)),
        }
    }

    /// Returns the number of binary digits. Costs one small addition.
    #[doc = example!(ids "assert_eq!(n(5).bits()?, n(3));")]
    #[inline]
    pub fn bits(&self) -> Result<Self> {
        match self.as_word() {
            Some(value) => Ok(Self::word((64 - value.leading_zeros()).into())),
            None => run(|cx| size::bits(cx, self)),
        }
    }

    /// Returns the number of set bits. Costs terms plus limbs.
    #[doc = example!(ids "assert_eq!(n(5).count_ones()?, n(2));")]
    pub fn count_ones(&self) -> Result<Self> {
        run(|cx| size::count_ones(cx, self))
    }

    /// Returns the greatest common divisor. Costs a remainder for each of Euclid's steps.
    #[doc = example!(ids "assert_eq!(n(12).gcd(&n(18))?, n(6));")]
    pub fn gcd(&self, other: &Self) -> Result<Self> {
        run(|cx| gcd::gcd(cx, self, other))
    }

    /// Returns the square root, rounded down. Costs by the terms of the root.
    #[doc = example!(ids "assert_eq!(n(17).isqrt()?, n(4));")]
    pub fn isqrt(&self) -> Result<Self> {
        run(|cx| root::iroot(cx, self, &Self::word(2)))
    }

    /// Returns the number of decimal digits, and the first `count` of them.
    ///
    /// Costs a logarithm, to the precision of `count` digits plus the length of [`Id::bits`].
    #[doc = example!(ids "assert_eq!(n(98_765).leading_digits(2)?, (n(5), n(98)));")]
    pub fn leading_digits(&self, count: u64) -> Result<(Self, Self)> {
        run(|cx| digits::leading(cx, self, count))
    }

    /// Returns the digits in a radix from 2 to 36, in lower case. Costs a dense conversion.
    #[doc = example!(ids r#"assert_eq!(n(255).to_radix(16)?, "ff");"#)]
    pub fn to_radix(&self, radix: u32) -> Result<String> {
        run(|cx| radix::print(cx, self, radix))
    }

    /// Reads ASCII digits in a radix from 2 to 36. Costs a dense conversion.
    #[doc = example!(ids r#"assert_eq!(Id::from_radix("ff", 16)?, n(255));"#)]
    pub fn from_radix(digits: &str, radix: u32) -> Result<Self> {
        run(|cx| radix::parse(cx, digits, radix))
    }

    /// Tells whether the number keeps any node alive, in constant time.
    #[doc = example!(ids "assert!(!n(42).has_nodes());")]
    #[inline]
    pub fn has_nodes(&self) -> bool {
        self.body().is_some()
    }
}
