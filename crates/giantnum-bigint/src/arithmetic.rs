//! The inherent methods of arithmetic: powers, inverses, roots and the checked forms.

use num_integer::Roots;

use crate::{BigInt, BigUint};

macro_rules! powers_and_roots {
    ($($number:ident)*) => {$(
        impl $number {
            /// Returns the power, where `0^0` is 1. `num_traits::Pow` takes wider exponents.
            #[track_caller]
            pub fn pow(&self, exponent: u32) -> Self {
                Self(self.0.pow(&exponent.into()))
            }

            /// Returns the number whose product with this one is 1 modulo `modulus`, if the two are coprime.
            ///
            /// It lies from zero toward the modulus, which it does not reach.
            ///
            /// # Panics
            ///
            /// Panics on a zero modulus.
            #[track_caller]
            pub fn modinv(&self, modulus: &Self) -> Option<Self> {
                self.0.mod_inverse(&modulus.0).map(Self)
            }

            /// Returns the square root: [`Self::nth_root`] of degree 2.
            pub fn sqrt(&self) -> Self {
                self.nth_root(2)
            }

            /// Returns the cube root: [`Self::nth_root`] of degree 3.
            pub fn cbrt(&self) -> Self {
                self.nth_root(3)
            }

            /// Returns the root of any degree, rounded toward zero.
            ///
            /// # Panics
            ///
            /// Panics on a degree of zero, and on an even root of a negative number.
            pub fn nth_root(&self, degree: u32) -> Self {
                Self(self.0.nth_root(degree))
            }
        }

        impl Roots for $number {
            fn nth_root(&self, degree: u32) -> Self {
                self.nth_root(degree)
            }
        }
    )*};
}
powers_and_roots!(BigUint BigInt);

impl BigUint {
    /// Returns `self^exponent % modulus`, without forming the power.
    ///
    /// # Panics
    ///
    /// Panics on a zero modulus.
    #[track_caller]
    pub fn modpow(&self, exponent: &Self, modulus: &Self) -> Self {
        Self(self.0.pow_mod(&exponent.0, &modulus.0))
    }
}

impl BigInt {
    /// Returns the remainder of the power, with the sign of the modulus, without forming the power.
    ///
    /// # Panics
    ///
    /// Panics on a negative exponent, and on a zero modulus.
    #[track_caller]
    pub fn modpow(&self, exponent: &Self, modulus: &Self) -> Self {
        assert!(!exponent.0.is_negative(), "the exponent of a modular power is negative");
        Self(self.0.pow_mod(exponent.0.magnitude(), &modulus.0))
    }

    /// Returns the sum, and never `None`.
    #[inline]
    pub fn checked_add(&self, other: &Self) -> Option<Self> {
        Some(self + other)
    }

    /// Returns the difference, and never `None`.
    #[inline]
    pub fn checked_sub(&self, other: &Self) -> Option<Self> {
        Some(self - other)
    }

    /// Returns the product, and never `None`.
    #[inline]
    pub fn checked_mul(&self, other: &Self) -> Option<Self> {
        Some(self * other)
    }

    /// Returns the quotient toward zero, or `None` for a zero divisor.
    #[inline]
    pub fn checked_div(&self, divisor: &Self) -> Option<Self> {
        num_traits::CheckedDiv::checked_div(self, divisor)
    }
}
