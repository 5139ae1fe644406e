//! Shifts and bitwise operations.

use giantnum_core::internal::{self, Edit};

use crate::support::{or_panic, undefined};
use crate::{Nat, Result};

impl Nat {
    /// Returns `self × 2^count`, as `<<` does, or fails at a limit.
    ///
    /// Costs an addition to `count` for each of the lowest few runs. Where each run is a power of
    /// those below, as in x ← 2^x + x, it costs one for each of those.
    #[doc = example!("assert_eq!(Nat::ONE.try_shl(&Nat::tower(6))?, Nat::tower(7));")]
    #[doc(alias = "leftshift")]
    #[inline]
    pub fn try_shl(&self, count: &Self) -> Result<Self> {
        self.0.shl(&count.0).map(Self)
    }

    /// Returns `self / 2^count`, as `>>` does. Costs a search and a shift, and fails at a limit.
    #[doc = example!("assert_eq!(Nat::tower(7).try_shr(&Nat::tower(6))?, Nat::ONE);")]
    #[inline]
    pub fn try_shr(&self, count: &Self) -> Result<Self> {
        self.0.shr(&count.0).map(Self)
    }

    /// Returns the bits set in both, as `&` does. Costs runs plus limbs, and fails at a limit.
    #[doc = example!("assert_eq!(Nat::from(6u8).try_and(&Nat::from(3u8))?, Nat::from(2u8));")]
    #[inline]
    pub fn try_and(&self, other: &Self) -> Result<Self> {
        self.0.and(&other.0).map(Self)
    }

    /// Returns the bits set in either, as `|` does. Costs runs plus limbs, and fails at a limit.
    #[doc = example!("assert_eq!(Nat::from(6u8).try_or(&Nat::from(3u8))?, Nat::from(7u8));")]
    #[inline]
    pub fn try_or(&self, other: &Self) -> Result<Self> {
        self.0.or(&other.0).map(Self)
    }

    /// Returns the bits set in just one, as `^` does. Costs runs plus limbs, and fails at a limit.
    #[doc = example!("assert_eq!(Nat::from(6u8).try_xor(&Nat::from(3u8))?, Nat::from(5u8));")]
    #[inline]
    pub fn try_xor(&self, other: &Self) -> Result<Self> {
        self.0.xor(&other.0).map(Self)
    }

    /// Returns the position of the lowest set bit, or `None` for zero, in constant time.
    #[doc = example!("assert_eq!(Nat::tower(7).trailing_zeros(), Some(Nat::tower(6)));")]
    #[inline]
    pub fn trailing_zeros(&self) -> Option<Self> {
        self.0.trailing_zeros().map(Self)
    }

    /// Sets or clears the bit at `position`. Costs the logarithm of the runs, or the limbs of a
    /// dense number, unless this is its only handle.
    ///
    /// # Panics
    ///
    /// Panics at a limit. [`Nat::try_set_bit`] returns the error.
    #[doc = example!("let mut x = Nat::ZERO;" "x.set_bit(&Nat::tower(6), true);" "assert_eq!(x, Nat::tower(7));")]
    #[track_caller]
    pub fn set_bit(&mut self, position: &Self, value: bool) {
        or_panic(self.try_set_bit(position, value));
    }

    /// [`Nat::set_bit`], which leaves the number as it was if it fails at a limit.
    #[doc = example!("let mut x = Nat::ONE;" "x.try_set_bit(&Nat::ZERO, false)?;" "assert!(x.is_zero());")]
    pub fn try_set_bit(&mut self, position: &Self, value: bool) -> Result<()> {
        let edit = internal::as_word(&position.0).map(if value { Edit::Set } else { Edit::Clear });
        if edit.is_some_and(|edit| internal::edit_in_place(&mut self.0, edit)) {
            return Ok(());
        }
        let mask = position.try_exp2()?;
        *self = if value { self.try_or(&mask) } else { self.try_and_not(&mask) }?;
        Ok(())
    }

    twins! {
        /// Tells whether the bit at `position` is set. Costs the logarithm of the runs.
        fails "at a limit";
        example "assert!(Nat::tower(7).bit(&Nat::tower(6)));";
        fn bit / try_bit(&self, position: &Nat) -> bool {
            self.0.bit(&position.0)
        }

        /// Returns the bits set in `self` and not in `other`. Costs runs plus limbs.
        #[doc(alias = "l_dif", alias = "andnot")]
        fails "at a limit";
        example "assert_eq!(Nat::from(6u8).and_not(&Nat::from(3u8)), Nat::from(4u8));";
        fn and_not / try_and_not(&self, other: &Nat) -> Nat {
            self.0.and_not(&other.0).map(Self)
        }

        /// Returns the bits of `then` where `self` has a one, and of `otherwise` elsewhere.
        ///
        /// Costs runs plus limbs.
        #[doc(alias = "l_ite")]
        fails "at a limit";
        example "let [mask, a, b] = [0b1100u8, 0b1010, 0b0101].map(Nat::from);"
            "assert_eq!(mask.ite(&a, &b), Nat::from(0b1001u8));";
        fn ite / try_ite(&self, then: &Nat, otherwise: &Nat) -> Nat {
            then.try_and(self)?.try_or(&otherwise.try_and_not(self)?)
        }

        /// Flips the lowest `width` bits. Costs runs plus limbs.
        #[doc(alias = "l_not", alias = "not")]
        fails "if the number has more than `width` bits, and at a limit";
        example "assert_eq!(Nat::from(5u8).complement(&Nat::from(4u8)), Nat::from(10u8));";
        fn complement / try_complement(&self, width: &Nat) -> Nat {
            if self.try_bits()? > *width {
                return Err(undefined("the number has more bits than the width"));
            }
            Self::try_mersenne(width)?.try_sub(self)
        }
    }
}
