//! The arithmetic traits of num-traits and num-integer.
//!
//! A checked form gives `None` only where the result is undefined. On `Nat` it also does at a limit,
//! which a ported program would mistake for that; so here a limit is a panic.

use num_integer::{ExtendedGcd, Integer};
use num_traits::bounds::LowerBounded;
use num_traits::{
    CheckedAdd, CheckedDiv, CheckedEuclid, CheckedMul, CheckedSub, ConstOne, ConstZero, Euclid,
    One, Signed, Unsigned, Zero,
};

use crate::{BigInt, BigUint};

/// Defines methods of a trait, from two numbers to a third, by the same methods of the inner type.
macro_rules! forward {
    ($trait:ident: $($method:ident)*) => {$(
        #[inline]
        fn $method(&self, other: &Self) -> Self {
            Self($trait::$method(&self.0, &other.0))
        }
    )*};
}

/// Defines a method that gives the result where it is defined.
macro_rules! checked {
    ($method:ident($a:ident, $b:ident) = $result:expr, if $is_defined:expr) => {
        #[inline]
        fn $method(&self, $b: &Self) -> Option<Self> {
            let $a = self;
            $is_defined.then(|| $result)
        }
    };
}

macro_rules! identity {
    ($number:ident, $trait:ident::{$make:ident, $test:ident}, $const_trait:ident::$constant:ident) => {
        impl $trait for $number {
            #[inline]
            fn $make() -> Self {
                Self::$constant
            }

            #[inline]
            fn $test(&self) -> bool {
                *self == Self::$constant
            }
        }

        impl $const_trait for $number {
            const $constant: Self = Self::$constant;
        }
    };
}

macro_rules! traits {
    ($number:ident, subtracts if |$a:ident, $b:ident| $can_subtract:expr) => {
        identity!($number, Zero::{zero, is_zero}, ConstZero::ZERO);
        identity!($number, One::{one, is_one}, ConstOne::ONE);

        impl CheckedAdd for $number {
            checked!(checked_add(a, b) = a + b, if true);
        }

        impl CheckedSub for $number {
            checked!(checked_sub($a, $b) = $a - $b, if $can_subtract);
        }

        impl CheckedMul for $number {
            checked!(checked_mul(a, b) = a * b, if true);
        }

        impl CheckedDiv for $number {
            checked!(checked_div(a, b) = a / b, if !b.is_zero());
        }

        impl CheckedEuclid for $number {
            checked!(checked_div_euclid(a, b) = a.div_euclid(b), if !b.is_zero());
            checked!(checked_rem_euclid(a, b) = a.rem_euclid(b), if !b.is_zero());

            fn checked_div_rem_euclid(&self, divisor: &Self) -> Option<(Self, Self)> {
                (!divisor.is_zero()).then(|| self.div_rem_euclid(divisor))
            }
        }

        impl Euclid for $number {
            forward!(Euclid: div_euclid rem_euclid);

            fn div_rem_euclid(&self, divisor: &Self) -> (Self, Self) {
                match self.div_rem(divisor) {
                    (quotient, rest) if rest >= Self::ZERO => (quotient, rest),
                    (quotient, rest) if *divisor > Self::ZERO => (quotient - 1u8, rest + divisor),
                    (quotient, rest) => (quotient + 1u8, rest - divisor),
                }
            }
        }

        impl Integer for $number {
            forward!(Integer: div_floor mod_floor gcd lcm);

            #[inline]
            fn div_rem(&self, divisor: &Self) -> (Self, Self) {
                let (quotient, rest) = self.0.div_rem(&divisor.0);
                (Self(quotient), Self(rest))
            }

            fn div_mod_floor(&self, divisor: &Self) -> (Self, Self) {
                let (quotient, rest) = self.div_rem(divisor);
                if rest.is_zero() || (rest < Self::ZERO) == (*divisor < Self::ZERO) {
                    return (quotient, rest);
                }
                (quotient - 1u8, rest + divisor)
            }

            fn extended_gcd(&self, other: &Self) -> ExtendedGcd<Self> {
                let ExtendedGcd { gcd, x, y } = self.0.extended_gcd(&other.0);
                ExtendedGcd { gcd: Self(gcd), x: Self(x), y: Self(y) }
            }

            fn is_multiple_of(&self, other: &Self) -> bool {
                self.0.is_multiple_of(&other.0)
            }

            #[inline]
            fn is_even(&self) -> bool {
                self.0.is_even()
            }

            #[inline]
            fn is_odd(&self) -> bool {
                self.0.is_odd()
            }
        }
    };
}
traits!(BigUint, subtracts if |a, b| a >= b);
traits!(BigInt, subtracts if |a, b| true);

impl Unsigned for BigUint {}

impl LowerBounded for BigUint {
    fn min_value() -> Self {
        Self::ZERO
    }
}

impl Signed for BigInt {
    forward!(Signed: abs_sub);

    #[inline]
    fn abs(&self) -> Self {
        Self(self.0.abs())
    }

    #[inline]
    fn signum(&self) -> Self {
        Self(self.0.signum())
    }

    #[inline]
    fn is_positive(&self) -> bool {
        self.0.is_positive()
    }

    #[inline]
    fn is_negative(&self) -> bool {
        self.0.is_negative()
    }
}
