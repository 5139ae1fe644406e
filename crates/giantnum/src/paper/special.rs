//! The class `SpecialComputations`: operations on runs of equal digits.

use super::Collections;
use super::collections::{refold, unfold};
use super::n::{Digit, countdown, digits, join, trim};
use crate::Result;
use crate::support::{or_panic, undefined};

/// Operations that trees do by structure and digit strings do digit by digit.
///
/// An empty `impl` gives an instance of [`Collections`] all of them.
#[doc(alias = "SpecialComputations")]
pub trait Special: Collections {
    /// Exchanges the digits `o` and `i`. Costs O(n).
    #[doc = paper_example!("assert_eq!(n(3).dual(), n(6));")]
    #[must_use]
    fn dual(&self) -> Self {
        join(
            digits(self).map(|digit| if digit == Digit::O { Digit::I } else { Digit::O }),
            Self::e(),
        )
    }

    /// Returns the number of digits. Costs O(n).
    #[doc = paper_example!("assert_eq!(n(42).bitsize(), n(5));")]
    #[must_use]
    fn bitsize(&self) -> Self {
        Self::of(digits(self).count() as u64)
    }

    /// Returns the size of the representation: the digits, or for a tree its inner nodes.
    #[doc = paper_example!("assert_eq!(n(42).repsize(), n(5));")]
    #[must_use]
    fn repsize(&self) -> Self {
        self.bitsize()
    }

    /// Returns the length of the lowest run of `o`. Costs that length.
    #[doc = paper_example!("assert_eq!(n(11).ocount(), n(2));")]
    #[must_use]
    fn ocount(&self) -> Self {
        Self::of(trim(Digit::O, self).0 as u64)
    }

    /// Returns the length of the lowest run of `i`. Costs that length.
    #[doc = paper_example!("assert_eq!(n(10).icount(), n(2));")]
    #[must_use]
    fn icount(&self) -> Self {
        Self::of(trim(Digit::I, self).0 as u64)
    }

    /// Takes off the lowest run of `o`. Costs its length.
    #[doc = paper_example!("assert_eq!(n(11).otrim(), n(2));")]
    #[must_use]
    fn otrim(&self) -> Self {
        trim(Digit::O, self).1
    }

    /// Takes off the lowest run of `i`. Costs its length.
    #[doc = paper_example!("assert_eq!(n(10).itrim(), n(1));")]
    #[must_use]
    fn itrim(&self) -> Self {
        trim(Digit::I, self).1
    }

    /// Applies `o` to `y`, `count` times. Costs O(`count`).
    #[doc = paper_example!("assert_eq!(B::otimes(&n(1), &n(1)), n(3));")]
    #[doc(alias = "vmul")]
    #[must_use]
    fn otimes(count: &Self, y: &Self) -> Self {
        countdown(count).fold(y.clone(), |y, _| y.o())
    }

    /// Applies `i` to `y`, `count` times. Costs O(`count`).
    #[doc = paper_example!("assert_eq!(B::itimes(&n(2), &n(1)), n(10));")]
    #[must_use]
    fn itimes(count: &Self, y: &Self) -> Self {
        countdown(count).fold(y.clone(), |y, _| y.i())
    }

    /// Puts a new lowest run, with counter `x`, on `y`. Costs O(`x`).
    #[doc = paper_example!("assert_eq!(B::cons(&n(1), &n(3)), n(18));")]
    #[must_use]
    fn cons(x: &Self, y: &Self) -> Self {
        match (y.is_e(), x.is_o(), y.is_o()) {
            (true, true, _) => Self::itimes(&x.half().succ(), y),
            (true, false, _) => Self::otimes(&x.half().succ(), y),
            (false, _, true) => Self::itimes(&x.succ(), y),
            (false, _, false) => Self::otimes(&x.succ(), y),
        }
    }

    /// Undoes [`Special::cons`]. Costs the lowest run, and fails on zero.
    #[doc = paper_example!("assert!(n(0).try_decons().is_err());")]
    fn try_decons(&self) -> Result<(Self, Self)> {
        let (digit, count, y) = match (self.is_e(), self.is_o()) {
            (true, _) => return Err(undefined("zero has no run to take off")),
            (_, true) => (Digit::O, self.ocount(), self.otrim()),
            (_, false) => (Digit::I, self.icount(), self.itrim()),
        };
        let x = count.pred();
        Ok((if y.is_e() { digit.onto(&x).pred() } else { x }, y))
    }

    /// [`Special::try_decons`], which panics on zero.
    #[doc = paper_example!("assert_eq!(n(18).decons(), (n(1), n(3)));")]
    #[track_caller]
    fn decons(&self) -> (Self, Self) {
        or_panic(self.try_decons())
    }

    /// Returns the list that repeated [`Special::decons`] gives, lazily: the paper's `to_list'`.
    ///
    /// Costs O(n) in all.
    #[doc = paper_example!("assert!(n(18).to_runs().eq([1, 2].map(n)));")]
    fn to_runs(&self) -> impl Iterator<Item = Self> + use<Self> {
        unfold(self, Self::try_decons)
    }

    /// Undoes [`Special::to_runs`]: the paper's `from_list'`. Costs O(n) in all.
    #[doc = paper_example!("assert_eq!(B::from_runs([0, 0, 2].map(n)), n(17));")]
    fn from_runs(list: impl IntoIterator<Item = Self>) -> Self {
        refold(list, Self::cons)
    }
}
