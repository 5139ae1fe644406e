//! Signed arithmetic, by the same operation on magnitudes.

use giantnum_core::Sign;

use crate::{Int, Nat, Result};

impl Int {
    #[inline]
    fn plus_signed(&self, sign: Sign, other: &Nat) -> Result<Self> {
        Ok(if self.sign == sign {
            Self::new(sign, self.magnitude.try_add(other)?)
        } else if self.magnitude >= *other {
            Self::new(self.sign, self.magnitude.try_sub(other)?)
        } else {
            Self::new(sign, other.try_sub(&self.magnitude)?)
        })
    }

    /// Returns the sum, as `+` does, with the cost and errors of [`Nat::try_add`].
    #[doc = example!("assert_eq!(Int::from(2).try_add(&Int::from(-5))?, Int::from(-3));")]
    #[inline]
    pub fn try_add(&self, other: &Self) -> Result<Self> {
        self.plus_signed(other.sign, &other.magnitude)
    }

    /// Returns the difference, as `-` does, with the cost and errors of [`Nat::try_add`].
    #[doc = example!("assert_eq!(Int::from(2).try_sub(&Int::from(5))?, Int::from(-3));")]
    #[inline]
    pub fn try_sub(&self, other: &Self) -> Result<Self> {
        self.plus_signed(-other.sign, &other.magnitude)
    }

    /// Returns the product, as `*` does, with the cost and errors of [`Nat::try_mul`].
    #[doc = example!("assert_eq!(Int::from(-2).try_mul(&Int::from(-5))?, Int::from(10));")]
    #[inline]
    pub fn try_mul(&self, other: &Self) -> Result<Self> {
        Ok(Self::new(self.sign * other.sign, self.magnitude.try_mul(&other.magnitude)?))
    }

    /// Returns the quotient toward zero, as `/` does, with the cost and errors of [`Nat::try_div`].
    #[doc = example!("assert_eq!(Int::from(-7).try_div(&Int::from(2))?, Int::from(-3));")]
    #[inline]
    pub fn try_div(&self, divisor: &Self) -> Result<Self> {
        Ok(Self::new(self.sign * divisor.sign, self.magnitude.try_div(&divisor.magnitude)?))
    }

    /// Returns the remainder with the sign of `self`, as `%` does.
    ///
    /// It has the cost and errors of [`Nat::try_rem`].
    #[doc = example!("assert_eq!(Int::from(-7).try_rem(&Int::from(2))?, Int::from(-1));")]
    #[inline]
    pub fn try_rem(&self, modulus: &Self) -> Result<Self> {
        Ok(Self::new(self.sign, self.magnitude.try_rem(&modulus.magnitude)?))
    }

    twins! {
        /// Returns the quotient toward zero and its remainder, at the cost of [`Nat::div_rem`].
        fails "on a zero divisor, and at a limit";
        example "assert_eq!(Int::from(-7).div_rem(&Int::from(2)), (Int::from(-3), Int::from(-1)));";
        fn div_rem / try_div_rem(&self, divisor: &Int) -> (Int, Int) {
            let (quotient, remainder) = self.magnitude.try_div_rem(&divisor.magnitude)?;
            Ok((Self::new(self.sign * divisor.sign, quotient), Self::new(self.sign, remainder)))
        }

        /// Returns the quotient rounded down, at the cost of [`Nat::div_rem`].
        fails "on a zero divisor, and at a limit";
        example "assert_eq!(Int::from(-7).div_floor(&Int::from(2)), Int::from(-4));";
        fn div_floor / try_div_floor(&self, divisor: &Int) -> Int {
            if self.sign == divisor.sign || self.is_zero() {
                return self.try_div(divisor);
            }
            let quotient = self.magnitude.try_pred()?.try_div(&divisor.magnitude)?;
            Ok(Self::new(Sign::Minus, quotient.try_succ()?))
        }

        /// Returns the remainder with the sign of the modulus, at the cost of [`Nat::try_rem`].
        fails "on a zero modulus, and at a limit";
        example "assert_eq!(Int::from(-7).mod_floor(&Int::from(2)), Int::ONE);";
        fn mod_floor / try_mod_floor(&self, modulus: &Int) -> Int {
            let remainder = self.try_rem(modulus)?;
            if remainder.is_zero() || self.sign == modulus.sign { Ok(remainder) } else { remainder.try_add(modulus) }
        }

        /// Returns the power, at the cost of [`Nat::pow`].
        fails "at a limit";
        example "assert_eq!(Int::from(-1).pow(&Nat::tower(9).pred()), Int::from(-1));";
        fn pow / try_pow(&self, exponent: &Nat) -> Int {
            Ok(Self::new(self.sign_of_power(exponent), self.magnitude.try_pow(exponent)?))
        }

        /// Returns the power's [`Int::mod_floor`], at the cost of [`Nat::pow_mod`].
        #[doc(alias = "powmod", alias = "modpow")]
        fails "on a zero modulus, and at a limit";
        example "assert_eq!(Int::from(-2).pow_mod(&Nat::from(3u8), &Int::from(5)), Int::from(2));";
        fn pow_mod / try_pow_mod(&self, exponent: &Nat, modulus: &Int) -> Int {
            let residue = self.magnitude.try_pow_mod(exponent, &modulus.magnitude)?;
            Self::new(self.sign_of_power(exponent), residue).try_mod_floor(modulus)
        }
    }

    fn sign_of_power(&self, exponent: &Nat) -> Sign {
        if exponent.is_odd() { self.sign } else { Sign::Plus }
    }
}
