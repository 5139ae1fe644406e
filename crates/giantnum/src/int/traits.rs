//! The operators on `Int`, and the traits of num-traits and num-integer.

use std::ops::{Neg, Not};

use num_integer::{ExtendedGcd, Integer};
use num_traits::Num;

use crate::support::or_panic;
use crate::{Error, Int, Nat, Result};

operators! { both Int, Int:
    Add::add, AddAssign::add_assign => try_add;
    Sub::sub, SubAssign::sub_assign => try_sub;
    Mul::mul, MulAssign::mul_assign => try_mul;
    Div::div, DivAssign::div_assign => try_div;
    Rem::rem, RemAssign::rem_assign => try_rem;
    BitAnd::bitand, BitAndAssign::bitand_assign => try_and;
    BitOr::bitor, BitOrAssign::bitor_assign => try_or;
    BitXor::bitxor, BitXorAssign::bitxor_assign => try_xor;
}

operators! { right Int, Nat:
    Shl::shl, ShlAssign::shl_assign => try_shl;
    Shr::shr, ShrAssign::shr_assign => try_shr;
}

number_traits!(Int, num_bigint::BigInt, |number| number.clamped_for_floats());

impl Neg for Int {
    type Output = Int;

    #[inline]
    fn neg(self) -> Int {
        Int::new(-self.sign, self.magnitude)
    }
}

impl Neg for &Int {
    type Output = Int;

    #[inline]
    fn neg(self) -> Int {
        -self.clone()
    }
}

impl Not for &Int {
    type Output = Int;

    #[track_caller]
    fn not(self) -> Int {
        or_panic(self.try_not())
    }
}

impl Not for Int {
    type Output = Int;

    #[track_caller]
    fn not(self) -> Int {
        !&self
    }
}

impl num_traits::CheckedNeg for Int {
    fn checked_neg(&self) -> Option<Self> {
        Some(-self)
    }
}

impl num_traits::Signed for Int {
    fn abs(&self) -> Self {
        self.abs()
    }

    fn abs_sub(&self, other: &Self) -> Self {
        if self <= other { Self::ZERO } else { self - other }
    }

    fn signum(&self) -> Self {
        Self::new(self.sign, (!self.is_zero()).into())
    }

    fn is_positive(&self) -> bool {
        !self.is_negative() && !self.is_zero()
    }

    fn is_negative(&self) -> bool {
        self.is_negative()
    }
}

impl Num for Int {
    type FromStrRadixErr = Error;

    fn from_str_radix(text: &str, radix: u32) -> Result<Self> {
        match text.strip_prefix('-').filter(|digits| !digits.starts_with('+')) {
            Some(digits) => Ok(-Self::from(Nat::from_str_radix(digits, radix)?)),
            None => Ok(Nat::from_str_radix(text, radix)?.into()),
        }
    }
}

impl Integer for Int {
    fn div_floor(&self, divisor: &Self) -> Self {
        self.div_floor(divisor)
    }

    fn mod_floor(&self, modulus: &Self) -> Self {
        self.mod_floor(modulus)
    }

    fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        self.div_rem(divisor)
    }

    fn gcd(&self, other: &Self) -> Self {
        self.magnitude.gcd(&other.magnitude).into()
    }

    fn lcm(&self, other: &Self) -> Self {
        self.magnitude.lcm(&other.magnitude).into()
    }

    /// Panics where [`Int::try_extended_gcd`] fails.
    fn extended_gcd(&self, other: &Self) -> ExtendedGcd<Self> {
        or_panic(self.try_extended_gcd(other))
    }

    fn is_multiple_of(&self, other: &Self) -> bool {
        self.magnitude.is_multiple_of(&other.magnitude)
    }

    fn is_even(&self) -> bool {
        self.magnitude.is_even()
    }

    fn is_odd(&self) -> bool {
        self.magnitude.is_odd()
    }
}

impl num_traits::Euclid for Int {
    fn div_euclid(&self, divisor: &Self) -> Self {
        let quotient = self.div_floor(&divisor.abs());
        if divisor.is_negative() { -quotient } else { quotient }
    }

    fn rem_euclid(&self, modulus: &Self) -> Self {
        self.mod_floor(&modulus.abs())
    }
}

/// Rounds toward zero, as [`Nat`] does for the magnitude, and panics on an even root of a negative.
impl num_integer::Roots for Int {
    fn nth_root(&self, degree: u32) -> Self {
        assert!(!self.is_negative() || degree % 2 == 1, "a negative number has no even root");
        Self::new(self.sign, self.magnitude.nth_root(degree))
    }
}
