//! Sums, products, quotients, powers and roots.

use giantnum_core::internal;

use crate::support::undefined;
use crate::{Nat, Result};

impl Nat {
    /// Returns the sum, as `+` does. Costs runs plus limbs, and fails at a limit.
    #[doc = example!("assert_eq!(Nat::ONE.try_add(&Nat::ONE)?, Nat::from(2u8));")]
    #[inline]
    pub fn try_add(&self, other: &Self) -> Result<Self> {
        self.0.add(&other.0).map(Self)
    }

    /// Returns the difference, as `-` does. Costs runs plus limbs; fails below zero or at a limit.
    #[doc = example!("assert_eq!(Nat::ZERO.try_sub(&Nat::ONE).unwrap_err().kind(), ErrorKind::Negative);")]
    #[inline]
    pub fn try_sub(&self, other: &Self) -> Result<Self> {
        self.0.sub(&other.0).map(Self)
    }

    /// Returns the product, as `*` does, or fails at a limit.
    ///
    /// Costs the cheaper of the product of the numbers of runs and a dense multiplication.
    #[doc = example!("let x = Nat::tower(7);" "assert_eq!(x.succ().try_mul(&x.pred())?, &x * &x - 1u8);")]
    #[inline]
    pub fn try_mul(&self, other: &Self) -> Result<Self> {
        self.0.mul(&other.0).map(Self)
    }

    /// Returns the quotient, as `/` does, with the cost and errors of [`Nat::try_div_rem`].
    #[doc = example!("assert!(Nat::tower(7).try_div(&Nat::from(3u8)).is_err());")]
    #[inline]
    pub fn try_div(&self, divisor: &Self) -> Result<Self> {
        self.0.div(&divisor.0).map(Self)
    }

    /// Returns the remainder, as `%` does, without forming the quotient.
    ///
    /// It works for any number if the modulus is a word, `2^k`, `2^k ± 1`, or can be factored, with its
    /// chain of Carmichael functions, in a thousandth of the work limit.
    /// For another modulus, the number's exponents must be within the
    /// dense limit, or the quotient must have a small form. Costs a modular power for each run, on
    /// the few levels of the number that matter.
    ///
    /// # Errors
    ///
    /// Fails on a zero modulus, and at a limit, saying which of those conditions is not met.
    #[doc = example!("assert_eq!(Nat::tower(100).try_rem(&Nat::from(1000u16))?, Nat::from(736u16));")]
    #[inline]
    pub fn try_rem(&self, modulus: &Self) -> Result<Self> {
        self.0.rem(&modulus.0).map(Self)
    }

    twins! {
        /// Returns the next number.
        ///
        /// Costs the lowest dense stretch, however many runs are above it.
        #[doc(alias = "s")]
        fails "at a limit";
        example "assert_eq!(Nat::from(9u8).succ(), Nat::from(10u8));";
        fn succ / try_succ(&self) -> Nat {
            self.try_add(&Self::ONE)
        }

        /// Returns the number before.
        ///
        /// Costs the lowest dense stretch, however many runs are above it.
        fails "on zero, and at a limit";
        example "assert_eq!(Nat::from(10u8).pred(), Nat::from(9u8));";
        fn pred / try_pred(&self) -> Nat {
            self.try_sub(&Self::ONE)
        }

        /// Returns the quotient and the remainder.
        ///
        /// Costs the cheaper of a dense division, and the runs of the quotient times the divisor's.
        fails "on a zero divisor, and at a limit if the quotient has no small form";
        example "let x = Nat::tower(7);" "assert_eq!((&x * &x).div_rem(&x.pred()), (x.succ(), Nat::ONE));";
        fn div_rem / try_div_rem(&self, divisor: &Nat) -> (Nat, Nat) {
            self.0.div_rem(&divisor.0).map(|(quotient, remainder)| (Self(quotient), Self(remainder)))
        }

        /// Returns the power, where `0^0` is 1.
        ///
        /// Zero and powers of two take any exponent, for one product. Other bases cost by the result.
        fails "at a limit, before the work starts, if the power has no small form";
        example "assert_eq!(Nat::from(3u8).pow(&Nat::from(4u8)), Nat::from(81u8));";
        fn pow / try_pow(&self, exponent: &Nat) -> Nat {
            self.0.pow(&exponent.0).map(Self)
        }

        /// Returns `2^self`, in constant time.
        fails "at a limit";
        example "assert_eq!(Nat::exp2(&Nat::from(10u8)), Nat::from(1024u16));";
        fn exp2 / try_exp2(&self) -> Nat {
            self.0.exp2().map(Self)
        }

        /// Returns `self^exponent % modulus` without forming the power.
        ///
        /// Costs a modular product for each bit of the exponent. A giant exponent is first reduced
        /// as in [`Nat::try_rem`], for which the modulus must be factored.
        #[doc(alias = "powmod", alias = "modpow")]
        fails "on a zero modulus, and at a limit";
        example "let power = Nat::from(3u8).pow_mod(&Nat::tower(9), &Nat::from(100u8));"
            "assert_eq!(power, Nat::from(21u8));";
        fn pow_mod / try_pow_mod(&self, exponent: &Nat, modulus: &Nat) -> Nat {
            self.0.pow_mod(&exponent.0, &modulus.0).map(Self)
        }

        /// Returns the greatest common divisor.
        ///
        /// Costs a remainder for each of Euclid's steps; on dense numbers, a few products for each halving.
        fails "at a limit if the remainders have no small form";
        example "let x = Nat::tower(7);" "assert_eq!((&x * &x).pred().gcd(&x.succ()), x.succ());";
        fn gcd / try_gcd(&self, other: &Nat) -> Nat {
            self.0.gcd(&other.0).map(Self)
        }

        /// Returns the least common multiple. Costs a gcd, a division and a product.
        fails "at a limit";
        example "assert_eq!(Nat::from(4u8).lcm(&Nat::from(6u8)), Nat::from(12u8));";
        fn lcm / try_lcm(&self, other: &Nat) -> Nat {
            let (small, large) = if self <= other { (self, other) } else { (other, self) };
            if small.is_zero() {
                return Ok(Self::ZERO);
            }
            small.try_div(&small.try_gcd(large)?)?.try_mul(large)
        }

        /// Returns the square root, rounded down.
        ///
        /// Costs the cheaper of a dense division, and the square of the runs of the root.
        #[doc(alias = "sqrt")]
        fails "at a limit if the root has no small form";
        example "let x = Nat::tower(7) + 5u8;" "assert_eq!((&x * &x).pred().isqrt(), x.pred());";
        fn isqrt / try_isqrt(&self) -> Nat {
            self.0.isqrt().map(Self)
        }

        /// Returns the root of any degree, rounded down.
        ///
        /// Costs the cheaper of a few dense divisions, and a power for each run of the root.
        #[doc(alias = "nth_root", alias = "cbrt")]
        fails "on a degree of zero, and at a limit if the root has no small form";
        example "let (x, three) = (Nat::tower(7) + 5u8, Nat::from(3u8));"
            "assert_eq!(x.pow(&three).pred().iroot(&three), x.pred());";
        fn iroot / try_iroot(&self, degree: &Nat) -> Nat {
            internal::iroot(&self.0, &degree.0).map(Self)
        }

        /// Returns the binary logarithm, rounded down. Costs two small additions.
        fails "on zero, and at a limit";
        example "assert_eq!(Nat::tower(7).ilog2(), Nat::tower(6));";
        fn ilog2 / try_ilog2(&self) -> Nat {
            if self.is_zero() {
                return Err(undefined("zero has no logarithm"));
            }
            self.try_bits()?.try_pred()
        }
    }
}
