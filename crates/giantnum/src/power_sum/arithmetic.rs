//! Sums, products, quotients and powers.

use num_integer::ExtendedGcd;

use super::PowerSum;
use crate::support::undefined;
use crate::{Int, Nat, Result};

/// Euclid's algorithm on two giants goes on for this many steps before one is written out.
const GIANT_STEPS: usize = 64;

impl PowerSum {
    /// Returns the sum, as `+` does. Costs a sort of the terms, and fails at a limit.
    #[doc = example!(r#"let x: PowerSum = "3^10^100".parse()?;"# "assert_eq!(x.try_add(&x)?, x * 2u8);")]
    #[inline]
    pub fn try_add(&self, other: &Self) -> Result<Self> {
        match self.ints(other) {
            Some((a, b)) => a.try_add(b).map(Self::from),
            None => self.expr().add(&other.expr()).map(Self::of),
        }
    }

    /// Returns the difference, as `-` does, with the cost and errors of [`PowerSum::try_add`].
    #[doc = example!(r#"let x: PowerSum = "3^10^100".parse()?;"# "assert_eq!((&x + 1u8).try_sub(&x)?, PowerSum::ONE);")]
    #[inline]
    pub fn try_sub(&self, other: &Self) -> Result<Self> {
        match self.ints(other) {
            Some((a, b)) => a.try_sub(b).map(Self::from),
            None => self.expr().sub(&other.expr()).map(Self::of),
        }
    }

    /// Returns the negative, as `-` does, with the cost and errors of [`PowerSum::try_add`].
    #[doc = example!("assert_eq!(PowerSum::ONE.try_neg()?, PowerSum::from(-1));")]
    #[inline]
    pub fn try_neg(&self) -> Result<Self> {
        Self::ZERO.try_sub(self)
    }

    /// Returns the product, as `*` does. Costs an addition of exponents for each pair of terms.
    ///
    /// # Errors
    ///
    /// Fails at a limit, and if the pairs would take over a thousandth of the work limit.
    #[doc = example!(r#"let x: PowerSum = "3^10^100".parse()?;"# r#"assert_eq!(x.try_mul(&x)?, "9^10^100".parse()?);"#)]
    #[inline]
    pub fn try_mul(&self, other: &Self) -> Result<Self> {
        match self.ints(other) {
            Some((a, b)) => a.try_mul(b).map(Self::from),
            None => self.expr().mul(&other.expr()).map(Self::of),
        }
    }

    /// Applies an operation that rounds down to the magnitudes, and gives the result a sign.
    fn toward_zero(
        &self,
        other: &Self,
        floored: fn(&Self, &Self) -> Result<Self>,
        is_negated: bool,
    ) -> Result<Self> {
        let result = floored(&self.try_abs()?, &other.try_abs()?)?;
        if is_negated { result.try_neg() } else { Ok(result) }
    }

    /// Returns the quotient toward zero, as `/` does, with the cost and errors of
    /// [`PowerSum::try_div_floor`].
    #[doc = example!("assert_eq!(PowerSum::from(-7).try_div(&PowerSum::from(2))?, PowerSum::from(-3));")]
    pub fn try_div(&self, divisor: &Self) -> Result<Self> {
        self.toward_zero(
            divisor,
            Self::try_div_floor,
            self.try_is_negative()? != divisor.try_is_negative()?,
        )
    }

    /// Returns the remainder with the sign of `self`, as `%` does, with the cost and errors of
    /// [`PowerSum::try_mod_floor`].
    #[doc = example!("assert_eq!(PowerSum::from(-7).try_rem(&PowerSum::from(2))?, PowerSum::from(-1));")]
    pub fn try_rem(&self, modulus: &Self) -> Result<Self> {
        self.toward_zero(modulus, Self::try_mod_floor, self.try_is_negative()?)
    }

    /// Returns `self × 2^count`, as `<<` does, with the cost and errors of [`PowerSum::try_mul`].
    #[doc = example!("assert_eq!(PowerSum::from(3).try_shl(&PowerSum::from(2))?, PowerSum::from(12));")]
    pub fn try_shl(&self, count: &Self) -> Result<Self> {
        self.try_mul(&count.try_exp2()?)
    }

    /// Returns `self / 2^count` rounded down, as `>>` does, with the cost and errors of
    /// [`PowerSum::try_div_floor`].
    #[doc = example!("assert_eq!(PowerSum::from(-7).try_shr(&PowerSum::ONE)?, PowerSum::from(-4));")]
    pub fn try_shr(&self, count: &Self) -> Result<Self> {
        self.try_div_floor(&count.try_exp2()?)
    }

    /// The two as integers, if they are words.
    #[inline]
    fn words<'a>(&'a self, other: &'a Self) -> Option<(&'a Int, &'a Int)> {
        self.ints(other).filter(|(a, b)| a.magnitude().word().and(b.magnitude().word()).is_some())
    }

    /// Returns the greatest common divisor, and `x` and `y` such that it is `self × x + other × y`.
    ///
    /// Costs a division and two products for each of Euclid's steps.
    ///
    /// # Errors
    ///
    /// Fails where one of those does.
    #[doc = example!("let x = PowerSum::from(Nat::tower(7));" "let found = x.try_extended_gcd(&PowerSum::from(3))?;"
        "assert_eq!(x * found.x + found.y * 3u8, PowerSum::ONE);")]
    pub fn try_extended_gcd(&self, other: &Self) -> Result<ExtendedGcd<Self>> {
        let (mut above, mut row) =
            ([self.clone(), Self::ONE, Self::ZERO], [other.clone(), Self::ZERO, Self::ONE]);
        for _ in 0..GIANT_STEPS {
            if above[0].ints(&row[0]).is_some_and(|(a, b)| {
                a.magnitude().0.term_count().max(b.magnitude().0.term_count()) <= 1
            }) && above[0].is_short()?
                || row[0].try_is_zero()?
            {
                break;
            }
            let quotient = above[0].try_div(&row[0])?;
            for (above, own) in above.iter_mut().zip(&row) {
                *above = above.try_sub(&quotient.try_mul(own)?)?;
            }
            std::mem::swap(&mut above, &mut row);
        }
        let (gcd, weights) = if row[0].try_is_zero()? {
            (
                above[0].try_abs()?,
                [if above[0].try_is_negative()? { (-1).into() } else { Self::ONE }, Self::ZERO],
            )
        } else {
            let found = Int::try_from(&above[0])?.try_extended_gcd(&Int::try_from(&row[0])?)?;
            (found.gcd.into(), [found.x.into(), found.y.into()])
        };
        let combine =
            |at: usize| above[at].try_mul(&weights[0])?.try_add(&row[at].try_mul(&weights[1])?);
        Ok(ExtendedGcd { gcd, x: combine(1)?, y: combine(2)? })
    }

    /// Tells whether the number is an integer whose length is a small word.
    pub(super) fn is_short(&self) -> Result<bool> {
        self.as_int()
            .map_or(Ok(false), |number| Ok(number.magnitude().try_bits()? <= Nat::from(u32::MAX)))
    }

    twins! {
        /// Returns the next number, at the cost of [`PowerSum::try_add`].
        fails "at a limit";
        example "assert_eq!(PowerSum::ZERO.succ(), PowerSum::ONE);";
        fn succ / try_succ(&self) -> PowerSum {
            self.try_add(&Self::ONE)
        }

        /// Returns the number before, at the cost of [`PowerSum::try_add`].
        fails "at a limit";
        example "assert_eq!(PowerSum::ONE.pred(), PowerSum::ZERO);";
        fn pred / try_pred(&self) -> PowerSum {
            self.try_sub(&Self::ONE)
        }

        /// Returns the quotient rounded down.
        ///
        /// By a number of ordinary size it costs a remainder. By a giant it is long division on the
        /// terms, which finds every quotient that is small and every exact one by a single term.
        fails "on a zero divisor, at a limit if the quotient has no closed form, and if a step is undecided";
        example r#"let x: PowerSum = "2^2^100".parse()?;"#
            r#"assert_eq!(x.div_floor(&PowerSum::from(3)).to_string(), "(2^(2^100) - 1)/3");"#;
        fn div_floor / try_div_floor(&self, divisor: &PowerSum) -> PowerSum {
            match self.words(divisor) {
                Some((a, b)) => a.try_div_floor(b).map(Self::from),
                None => self.expr().div_floor(&divisor.expr()).map(Self::of),
            }
        }

        /// Returns the remainder with the sign of the modulus.
        ///
        /// It takes every modulus that [`Nat::try_rem`] does, at the same cost, and every giant by
        /// which there is a quotient.
        fails "on a zero modulus, at a limit, and if a step is undecided";
        example r#"assert_eq!("3^^1000".parse::<PowerSum>()?.mod_floor(&PowerSum::from(1000)), PowerSum::from(387));"#;
        fn mod_floor / try_mod_floor(&self, modulus: &PowerSum) -> PowerSum {
            match self.words(modulus) {
                Some((a, b)) => a.try_mod_floor(b).map(Self::from),
                None => self.expr().mod_floor(&modulus.expr()).map(Self::of),
            }
        }

        /// Returns the quotient toward zero and its remainder, at the cost of [`PowerSum::div_floor`].
        fails "as [`PowerSum::div_floor`] does";
        example "assert_eq!(PowerSum::from(-7).div_rem(&PowerSum::from(2)), (PowerSum::from(-3), PowerSum::from(-1)));";
        fn div_rem / try_div_rem(&self, divisor: &PowerSum) -> (PowerSum, PowerSum) {
            Ok((self.try_div(divisor)?, self.try_rem(divisor)?))
        }

        /// Returns the power, where `0^0` is 1. Costs a product of exponents for each base.
        ///
        /// A short power is written out, and a small power of a sum is multiplied out.
        fails "on a negative exponent, if a sign is undecided, and at a limit";
        example r#"assert_eq!(PowerSum::from(10).pow(&"10^100".parse()?).to_string(), "10^(10^100)");"#;
        fn pow / try_pow(&self, exponent: &PowerSum) -> PowerSum {
            self.expr().pow(&exponent.expr()).map(Self::of)
        }

        /// Returns `2^self`, at the cost of [`PowerSum::pow`].
        fails "as [`PowerSum::pow`] does";
        example "assert_eq!(PowerSum::from(10).exp2(), PowerSum::from(1024));";
        fn exp2 / try_exp2(&self) -> PowerSum {
            Self::from(2u8).try_pow(self)
        }

        /// Returns the power's [`PowerSum::mod_floor`], at the cost of [`Nat::pow_mod`].
        #[doc(alias = "powmod", alias = "modpow")]
        fails "on a zero modulus, on a negative exponent if the base has no inverse, and at a limit";
        example r#"let power = PowerSum::from(7).pow_mod(&"10^10^100".parse()?, &PowerSum::from(1000));"#
            "assert_eq!(power, PowerSum::ONE);";
        fn pow_mod / try_pow_mod(&self, exponent: &PowerSum, modulus: &PowerSum) -> PowerSum {
            if exponent.try_is_negative()? {
                let inverse = self.try_mod_inverse(modulus)?;
                let inverse = inverse.ok_or_else(|| undefined("the base has no inverse: it shares a factor with the modulus"))?;
                return inverse.try_pow_mod(&exponent.try_neg()?, modulus);
            }
            let residue = self.expr().pow_mod(&exponent.expr(), &modulus.try_abs()?.expr()).map(Self::of)?;
            if modulus.try_is_negative()? { residue.try_mod_floor(modulus) } else { Ok(residue) }
        }

        /// Returns the greatest common divisor.
        ///
        /// Beside a product of powers it costs a valuation for each base, and else a remainder for each of
        /// Euclid's steps.
        fails "at a limit if a remainder has no closed form, as it always has by an ordinary number";
        example r#"assert_eq!("10^10^100 - 1".parse::<PowerSum>()?.gcd(&PowerSum::from(66)), PowerSum::from(33));"#;
        fn gcd / try_gcd(&self, other: &PowerSum) -> PowerSum {
            match self.ints(other) {
                Some((a, b)) => a.magnitude().try_gcd(b.magnitude()).map(Self::from),
                None => self.expr().gcd(&other.expr()).map(Self::of),
            }
        }

        /// Returns the least common multiple. Costs a gcd, a division and a product.
        fails "where one of those does";
        example "assert_eq!(PowerSum::from(4).lcm(&PowerSum::from(-6)), PowerSum::from(12));";
        fn lcm / try_lcm(&self, other: &PowerSum) -> PowerSum {
            let (a, b) = (self.try_abs()?, other.try_abs()?);
            let (small, large) = if a.try_cmp(&b)?.is_le() { (a, b) } else { (b, a) };
            if small.try_is_zero()? {
                return Ok(Self::ZERO);
            }
            small.try_div_floor(&small.try_gcd(&large)?)?.try_mul(&large)
        }

        /// Tells whether the number is odd. Costs a remainder.
        fails "at a limit";
        example r#"assert!("3^^^3".parse::<PowerSum>()?.is_odd());"#;
        fn is_odd / try_is_odd(&self) -> bool {
            self.try_mod_floor(&2u8.into())?.try_eq(&Self::ONE)
        }

        /// Tells whether the number is even. Costs a remainder.
        fails "at a limit";
        example r#"assert!("10^10^100".parse::<PowerSum>()?.is_even());"#;
        fn is_even / try_is_even(&self) -> bool {
            Ok(!self.try_is_odd()?)
        }
    }
}
