//! The class `BitwiseOperations`: operations on ordered sets, lent to numbers.

use std::cmp::Ordering;

use super::Collections;
use crate::Result;
use crate::support::{or_panic, undefined};

/// Merges ordered sets, keeping an element by whether it is in the first and in the second.
fn merge<T: Collections>(xs: Vec<T>, ys: Vec<T>, keep: fn(bool, bool) -> bool) -> Vec<T> {
    let (mut xs, mut ys) = (xs.into_iter().peekable(), ys.into_iter().peekable());
    let mut kept = Vec::new();
    loop {
        let order = match (xs.peek(), ys.peek()) {
            (None, None) => return kept,
            (Some(x), Some(y)) => x.compare(y),
            (Some(_), None) => Ordering::Less,
            (None, Some(_)) => Ordering::Greater,
        };
        let (x, y) = (xs.next_if(|_| order.is_le()), ys.next_if(|_| order.is_ge()));
        if keep(x.is_some(), y.is_some()) {
            kept.extend(x.or(y));
        }
    }
}

/// Bitwise operations, as operations on the sets of bit positions.
///
/// An empty `impl` gives an instance of [`Collections`] all of them. Each costs the conversions.
#[doc(alias = "BitwiseOperations")]
pub trait Bitwise: Collections {
    /// Applies an operation on ordered sets to two numbers. Both sets are written out in full.
    #[doc = paper_example!("assert_eq!(B::l_op(|xs, ys| [xs, ys].concat(), &n(6), &n(3)), n(7));")]
    fn l_op(op: impl FnOnce(Vec<Self>, Vec<Self>) -> Vec<Self>, x: &Self, y: &Self) -> Self {
        Self::from_set(op(x.to_set().collect(), y.to_set().collect()))
    }

    /// Returns the intersection.
    #[doc = paper_example!("assert_eq!(n(6).l_and(&n(3)), n(2));")]
    #[must_use]
    fn l_and(&self, other: &Self) -> Self {
        Self::l_op(|xs, ys| merge(xs, ys, |x, y| x && y), self, other)
    }

    /// Returns the union.
    #[doc = paper_example!("assert_eq!(n(6).l_or(&n(3)), n(7));")]
    #[must_use]
    fn l_or(&self, other: &Self) -> Self {
        Self::l_op(|xs, ys| merge(xs, ys, |x, y| x || y), self, other)
    }

    /// Returns the symmetric difference.
    #[doc = paper_example!("assert_eq!(n(6).l_xor(&n(3)), n(5));")]
    #[must_use]
    fn l_xor(&self, other: &Self) -> Self {
        Self::l_op(|xs, ys| merge(xs, ys, |x, y| x != y), self, other)
    }

    /// Returns the difference of the sets.
    #[doc = paper_example!("assert_eq!(n(6).l_dif(&n(3)), n(4));")]
    #[must_use]
    fn l_dif(&self, other: &Self) -> Self {
        Self::l_op(|xs, ys| merge(xs, ys, |x, y| x && !y), self, other)
    }

    /// Returns the bits of `then` where `self` has a one, and of `otherwise` elsewhere.
    #[doc = paper_example!("assert_eq!(n(12).l_ite(&n(10), &n(5)), n(9));")]
    #[must_use]
    fn l_ite(&self, then: &Self, otherwise: &Self) -> Self {
        then.l_xor(otherwise).l_and(self).l_xor(otherwise)
    }

    /// Flips the lowest `width` bits of `x`, and fails if it has more.
    #[doc = paper_example!("assert!(B::try_l_not(&n(2), &n(8)).is_err());")]
    fn try_l_not(width: &Self, x: &Self) -> Result<Self> {
        let all = width.exp2().pred();
        if x.compare(&all).is_gt() {
            return Err(undefined("the number has more bits than the width"));
        }
        all.try_minus(x)
    }

    /// [`Bitwise::try_l_not`], which panics if `x` is too wide.
    #[doc = paper_example!("assert_eq!(B::l_not(&n(4), &n(5)), n(10));")]
    #[must_use]
    #[track_caller]
    fn l_not(width: &Self, x: &Self) -> Self {
        or_panic(Self::try_l_not(width, x))
    }
}
