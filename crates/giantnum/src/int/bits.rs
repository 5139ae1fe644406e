//! Shifts and bitwise operations in two's complement, where a negative `x` is `!(|x| - 1)`.

use giantnum_core::Sign::{self, Minus, Plus};

use crate::{Int, Nat, Result};

impl Int {
    /// The bits, or for a negative number their complement.
    fn pattern(&self) -> Result<(Sign, Nat)> {
        Ok((self.sign, self.magnitude.minus_word(self.is_negative().into())?))
    }

    fn from_pattern(sign: Sign, bits: Nat) -> Result<Self> {
        Ok(Self::new(sign, bits.plus_word((sign == Minus).into())?))
    }

    /// Returns `self × 2^count`, as `<<` does, with the cost and errors of [`Nat::try_shl`].
    #[doc = example!("assert_eq!(Int::from(-3).try_shl(&Nat::ONE)?, Int::from(-6));")]
    pub fn try_shl(&self, count: &Nat) -> Result<Self> {
        Ok(Self::new(self.sign, self.magnitude.try_shl(count)?))
    }

    /// Returns `self / 2^count` rounded down, as `>>` does.
    ///
    /// It has the cost and errors of [`Nat::try_shr`].
    #[doc = example!("assert_eq!(Int::from(-3).try_shr(&Nat::tower(9))?, Int::from(-1));")]
    pub fn try_shr(&self, count: &Nat) -> Result<Self> {
        let (sign, bits) = self.pattern()?;
        Self::from_pattern(sign, bits.try_shr(count)?)
    }

    /// Returns `-self - 1`, as `!` does, with the cost and errors of [`Nat::try_succ`].
    #[doc = example!("assert_eq!(Int::from(5).try_not()?, Int::from(-6));")]
    pub fn try_not(&self) -> Result<Self> {
        let (sign, bits) = self.pattern()?;
        Self::from_pattern(-sign, bits)
    }

    /// Returns the bits set in both, as `&` does, with the cost and errors of [`Nat::try_and`].
    #[doc = example!("assert_eq!(Int::from(-4).try_and(&Int::from(7))?, Int::from(4));")]
    pub fn try_and(&self, other: &Self) -> Result<Self> {
        match (self.pattern()?, other.pattern()?) {
            ((Plus, a), (Plus, b)) => Self::from_pattern(Plus, a.try_and(&b)?),
            ((Plus, a), (Minus, b)) | ((Minus, b), (Plus, a)) => {
                Self::from_pattern(Plus, a.try_and_not(&b)?)
            }
            ((Minus, a), (Minus, b)) => Self::from_pattern(Minus, a.try_or(&b)?),
        }
    }

    /// Returns the bits set in either, as `|` does, with the cost and errors of [`Nat::try_or`].
    #[doc = example!("assert_eq!(Int::from(-4).try_or(&Int::ONE)?, Int::from(-3));")]
    pub fn try_or(&self, other: &Self) -> Result<Self> {
        match (self.pattern()?, other.pattern()?) {
            ((Plus, a), (Plus, b)) => Self::from_pattern(Plus, a.try_or(&b)?),
            ((Plus, a), (Minus, b)) | ((Minus, b), (Plus, a)) => {
                Self::from_pattern(Minus, b.try_and_not(&a)?)
            }
            ((Minus, a), (Minus, b)) => Self::from_pattern(Minus, a.try_and(&b)?),
        }
    }

    /// Returns the bits set in just one, as `^` does, with the cost and errors of [`Nat::try_xor`].
    #[doc = example!("assert_eq!(Int::from(-1).try_xor(&Int::from(5))?, Int::from(-6));")]
    pub fn try_xor(&self, other: &Self) -> Result<Self> {
        let ((a_sign, a), (b_sign, b)) = (self.pattern()?, other.pattern()?);
        Self::from_pattern(a_sign * b_sign, a.try_xor(&b)?)
    }
}
