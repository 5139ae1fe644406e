//! The operators on `PowerSum`, and the traits of num-traits and num-integer.

use std::ops::Neg;

use num_integer::{ExtendedGcd, Integer};
use num_traits::{Num, Signed};

use super::PowerSum;
use crate::support::or_panic;
use crate::{Error, Int, Result};

operators! { both PowerSum, PowerSum:
    Add::add, AddAssign::add_assign => try_add;
    Sub::sub, SubAssign::sub_assign => try_sub;
    Mul::mul, MulAssign::mul_assign => try_mul;
    Div::div, DivAssign::div_assign => try_div;
    Rem::rem, RemAssign::rem_assign => try_rem;
}

operators! { right PowerSum, PowerSum:
    Shl::shl, ShlAssign::shl_assign => try_shl;
    Shr::shr, ShrAssign::shr_assign => try_shr;
}

number_traits!(PowerSum, num_bigint::BigInt, |number| number.clamped_for_floats().ok()?);
number_traits!(@pow PowerSum, PowerSum, &PowerSum);

impl From<&PowerSum> for PowerSum {
    fn from(number: &PowerSum) -> Self {
        number.clone()
    }
}

impl Neg for &PowerSum {
    type Output = PowerSum;

    #[track_caller]
    fn neg(self) -> PowerSum {
        or_panic(self.try_neg())
    }
}

impl Neg for PowerSum {
    type Output = PowerSum;

    #[track_caller]
    fn neg(self) -> PowerSum {
        -&self
    }
}

impl Num for PowerSum {
    type FromStrRadixErr = Error;

    fn from_str_radix(text: &str, radix: u32) -> Result<Self> {
        Int::from_str_radix(text, radix).map(Self::from)
    }
}

/// Methods of a trait that are the inherent ones of the same name.
macro_rules! inherent {
    ($(fn $name:ident($($argument:ident),*) -> $output:ty;)*) => {$(
        fn $name(&self, $($argument: &Self),*) -> $output {
            self.$name($($argument),*)
        }
    )*};
}

impl Signed for PowerSum {
    inherent! {
        fn abs() -> Self;
        fn signum() -> Self;
        fn is_negative() -> bool;
    }

    fn abs_sub(&self, other: &Self) -> Self {
        (self - other).max(Self::ZERO)
    }

    fn is_positive(&self) -> bool {
        or_panic(self.sign()).is_gt()
    }
}

impl Integer for PowerSum {
    inherent! {
        fn div_floor(divisor) -> Self;
        fn mod_floor(modulus) -> Self;
        fn div_rem(divisor) -> (Self, Self);
        fn gcd(other) -> Self;
        fn lcm(other) -> Self;
        fn is_even() -> bool;
        fn is_odd() -> bool;
    }

    fn extended_gcd(&self, other: &Self) -> ExtendedGcd<Self> {
        or_panic(self.try_extended_gcd(other))
    }

    fn is_multiple_of(&self, other: &Self) -> bool {
        if other.is_zero() { self.is_zero() } else { self.mod_floor(other).is_zero() }
    }
}
