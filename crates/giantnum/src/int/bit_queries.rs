//! The length of a signed number, and single bits of its two's complement.

use crate::support::or_panic;
use crate::{Int, Nat, Result};

impl Int {
    /// Returns the position of the lowest set bit, or `None` for zero, in constant time.
    #[doc = example!("assert_eq!(Int::from(-8).trailing_zeros(), Some(Nat::from(3u8)));")]
    #[inline]
    pub fn trailing_zeros(&self) -> Option<Nat> {
        self.magnitude.trailing_zeros()
    }

    /// Sets or clears a bit of the two's complement. Costs [`Nat::set_bit`], or a sum if the number is negative.
    ///
    /// # Panics
    ///
    /// Panics at a limit. [`Int::try_set_bit`] returns the error.
    #[doc = example!("let mut x = Int::from(-1);" "x.set_bit(&Nat::ONE, false);" "assert_eq!(x, Int::from(-3));")]
    #[track_caller]
    pub fn set_bit(&mut self, position: &Nat, value: bool) {
        or_panic(self.try_set_bit(position, value));
    }

    /// [`Int::set_bit`], which leaves the number as it was if it fails at a limit.
    #[doc = example!("let mut x = Int::from(-4);" "x.try_set_bit(&Nat::ZERO, true)?;" "assert_eq!(x, Int::from(-3));")]
    pub fn try_set_bit(&mut self, position: &Nat, value: bool) -> Result<()> {
        if !self.is_negative() {
            return self.magnitude.try_set_bit(position, value);
        }
        if self.try_bit(position)? != value {
            let weight = position.try_exp2()?.into();
            *self = if value { self.try_add(&weight) } else { self.try_sub(&weight) }?;
        }
        Ok(())
    }

    twins! {
        /// Returns the number of binary digits of the magnitude, at the cost of [`Nat::bits`].
        fails "at a limit";
        example "assert_eq!(Int::from(-8).bits(), Nat::from(4u8));";
        fn bits / try_bits(&self) -> Nat {
            self.magnitude.try_bits()
        }

        /// Tells whether a bit of the two's complement is set, at the cost of [`Nat::bit`].
        fails "at a limit";
        example "assert!(Int::from(-2).bit(&Nat::tower(7)) && !Int::from(-2).bit(&Nat::ZERO));";
        fn bit / try_bit(&self, position: &Nat) -> bool {
            // Negation keeps the bits up to the lowest set one, and flips those above it.
            let is_flipped = self.is_negative() && self.trailing_zeros().is_some_and(|lowest| lowest < *position);
            Ok(self.magnitude.try_bit(position)? != is_flipped)
        }
    }
}
