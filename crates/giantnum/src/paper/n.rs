//! The class `N`: six primitives, and the arithmetic that follows from them.
//!
//! The paper's equations recurse on the lowest digit. Here each becomes a walk down the digits and
//! a fold back up, so that a long number cannot overflow the stack.

use std::cmp::Ordering;
use std::iter;

use crate::support::or_panic;
use crate::{Error, ErrorKind, Nat, Result};

/// A bijective base-2 digit: `o` is worth 1 and `i` 2.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Digit {
    O,
    I,
}

impl Digit {
    pub(super) fn onto<T: N>(self, x: &T) -> T {
        match self {
            Self::O => x.o(),
            Self::I => x.i(),
        }
    }
}

/// The lowest digit and the rest, unless the number is zero.
pub(super) fn split<T: N>(x: &T) -> Option<(Digit, T)> {
    match (x.is_e(), x.is_o()) {
        (true, _) => None,
        (_, true) => Some((Digit::O, x.un_o())),
        (_, false) => Some((Digit::I, x.un_i())),
    }
}

/// The digits, from the lowest.
pub(super) fn digits<T: N>(x: &T) -> impl Iterator<Item = Digit> + use<T> {
    iter::successors(split(x), |(_, rest)| split(rest)).map(|(digit, _)| digit)
}

/// Puts digits, given from the lowest, under `high`.
pub(super) fn join<T: N>(low: impl IntoIterator<Item = Digit>, high: T) -> T {
    low.into_iter()
        .collect::<Vec<_>>()
        .into_iter()
        .rev()
        .fold(high, |rest, digit| digit.onto(&rest))
}

/// Takes off the lowest run of `digit`, and returns its length and the rest.
pub(super) fn trim<T: N>(digit: Digit, x: &T) -> (usize, T) {
    let (mut count, mut rest) = (0, x.clone());
    while let Some((_, higher)) = split(&rest).filter(|(lowest, _)| *lowest == digit) {
        (count, rest) = (count + 1, higher);
    }
    (count, rest)
}

/// Takes digits off both numbers while both have some, and returns the pairs and the two rests.
fn split_both<T: N>(x: &T, y: &T) -> (Vec<(Digit, Digit)>, T, T) {
    let (mut pairs, mut x, mut y) = (Vec::new(), x.clone(), y.clone());
    while let (Some((a, x_rest)), Some((b, y_rest))) = (split(&x), split(&y)) {
        pairs.push((a, b));
        (x, y) = (x_rest, y_rest);
    }
    (pairs, x, y)
}

/// Counts down from `x` to 1.
pub(super) fn countdown<T: N>(x: &T) -> impl Iterator<Item = T> + use<T> {
    let unless_zero = |x: T| (!x.is_e()).then_some(x);
    iter::successors(unless_zero(x.clone()), move |x| unless_zero(x.pred()))
}

pub(super) fn below_zero() -> Error {
    Error::new(ErrorKind::Negative, "the result is below zero, so it is not a natural number")
}

pub(super) fn division_by_zero() -> Error {
    Error::new(ErrorKind::DivisionByZero, "division by zero")
}

/// The natural numbers as strings of the digits `o` (x ↦ 2x + 1) and `i` (x ↦ 2x + 2).
///
/// An instance gives the first six methods. `==` must tell whether two values are the same number.
///
/// ```
/// use giantnum::paper::N;
///
/// #[derive(Clone, Debug, PartialEq, Eq)]
/// struct Word(u64);
///
/// impl N for Word {
///     fn e() -> Self { Word(0) }
///     fn o(&self) -> Self { Word(2 * self.0 + 1) }
///     fn i(&self) -> Self { Word(2 * self.0 + 2) }
///     fn un_o(&self) -> Self { Word((self.0 - 1) / 2) }
///     fn un_i(&self) -> Self { Word((self.0 - 2) / 2) }
///     fn is_o(&self) -> bool { self.0 % 2 == 1 }
/// }
///
/// assert_eq!(Word(3).power(&Word(4)), Word(81));
/// ```
pub trait N: Clone + Eq {
    /// Returns zero, the empty string.
    fn e() -> Self;

    /// Returns `2 × self + 1`.
    #[must_use]
    fn o(&self) -> Self;

    /// Returns `2 × self + 2`.
    #[must_use]
    fn i(&self) -> Self;

    /// Undoes [`N::o`]: the paper's `o'`. It may panic unless the number is odd.
    #[must_use]
    fn un_o(&self) -> Self;

    /// Undoes [`N::i`]: the paper's `i'`. It may panic unless the number is even and above zero.
    #[must_use]
    fn un_i(&self) -> Self;

    /// Tells whether the number is odd.
    #[doc(alias = "o_")]
    fn is_o(&self) -> bool;

    /// Tells whether the number is zero. Costs one comparison.
    #[doc = paper_example!("assert!(n(0).is_e());")]
    #[doc(alias = "e_")]
    fn is_e(&self) -> bool {
        *self == Self::e()
    }

    /// Tells whether the number is even and above zero. Costs two primitives.
    #[doc = paper_example!("assert!(n(2).is_i() && !n(0).is_i());")]
    #[doc(alias = "i_")]
    fn is_i(&self) -> bool {
        !(self.is_e() || self.is_o())
    }

    /// Returns the next number. Costs O(1) on average.
    #[doc = paper_example!("assert_eq!(n(6).succ(), n(7));")]
    #[doc(alias = "s")]
    #[must_use]
    fn succ(&self) -> Self {
        // s e = o e;  s (o x) = i x;  s (i x) = o (s x)
        let (carries, rest) = trim(Digit::I, self);
        let top = if rest.is_e() { rest.o() } else { rest.un_o().i() };
        (0..carries).fold(top, |x, _| x.o())
    }

    /// Returns the number before: the paper's `s'`. Costs O(1) on average, and fails on zero.
    #[doc = paper_example!("assert!(n(0).try_pred().is_err());")]
    fn try_pred(&self) -> Result<Self> {
        // s' (o e) = e;  s' (i x) = o x;  s' (o x) = i (s' x)
        let (borrows, rest) = trim(Digit::O, self);
        let (borrows, top) = match rest.is_e() {
            true => (borrows.checked_sub(1).ok_or_else(below_zero)?, rest),
            false => (borrows, rest.un_i().o()),
        };
        Ok((0..borrows).fold(top, |x, _| x.i()))
    }

    /// [`N::try_pred`], which panics on zero.
    #[doc = paper_example!("assert_eq!(n(7).pred(), n(6));")]
    #[must_use]
    #[track_caller]
    fn pred(&self) -> Self {
        or_panic(self.try_pred())
    }

    /// Returns this number and all after it. Each costs a successor.
    #[doc = paper_example!("assert_eq!(n(5).all_from().nth(2), Some(n(7)));")]
    #[doc(alias = "allFrom")]
    fn all_from(&self) -> impl Iterator<Item = Self> + use<Self> {
        iter::successors(Some(self.clone()), |x| Some(x.succ()))
    }

    /// Returns the sum. Costs O(n).
    #[doc = paper_example!("assert_eq!(n(1).plus(&n(4)), n(5));")]
    #[doc(alias = "add")]
    #[must_use]
    fn plus(&self, other: &Self) -> Self {
        let (pairs, x, y) = split_both(self, other);
        pairs.into_iter().rev().fold(if x.is_e() { y } else { x }, |sum, pair| match pair {
            (Digit::O, Digit::O) => sum.i(),
            (Digit::O, Digit::I) | (Digit::I, Digit::O) => sum.succ().o(),
            (Digit::I, Digit::I) => sum.succ().i(),
        })
    }

    /// Returns the difference. Costs O(n), and fails below zero.
    #[doc = paper_example!("assert!(n(1).try_minus(&n(4)).is_err());")]
    fn try_minus(&self, other: &Self) -> Result<Self> {
        let (pairs, x, y) = split_both(self, other);
        if !y.is_e() {
            return Err(below_zero());
        }
        pairs.into_iter().rev().try_fold(x, |difference, pair| match pair {
            (Digit::O, Digit::O) | (Digit::I, Digit::I) => difference.o().try_pred(),
            (Digit::O, Digit::I) => difference.o().try_pred()?.try_pred(),
            (Digit::I, Digit::O) => Ok(difference.o()),
        })
    }

    /// [`N::try_minus`], which panics below zero.
    #[doc = paper_example!("assert_eq!(n(5).minus(&n(4)), n(1));")]
    #[doc(alias = "sub")]
    #[must_use]
    #[track_caller]
    fn minus(&self, other: &Self) -> Self {
        or_panic(self.try_minus(other))
    }

    /// Returns the order of two numbers. Costs O(n).
    #[doc = paper_example!("assert!(n(4).compare(&n(5)).is_lt());")]
    #[doc(alias = "cmp")]
    fn compare(&self, other: &Self) -> Ordering {
        let (pairs, x, y) = split_both(self, other);
        pairs.into_iter().rev().fold(y.is_e().cmp(&x.is_e()), |order, (a, b)| order.then(a.cmp(&b)))
    }

    /// Returns the lesser. Costs O(n).
    #[doc = paper_example!("assert_eq!(n(4).min2(&n(5)), n(4));")]
    #[must_use]
    fn min2(&self, other: &Self) -> Self {
        if self.compare(other).is_lt() { self } else { other }.clone()
    }

    /// Returns the greater. Costs O(n).
    #[doc = paper_example!("assert_eq!(n(4).max2(&n(5)), n(5));")]
    #[must_use]
    fn max2(&self, other: &Self) -> Self {
        if self.compare(other).is_lt() { other } else { self }.clone()
    }

    /// Returns the product. Costs O(n²).
    #[doc = paper_example!("assert_eq!(n(10).times(&n(5)), n(50));")]
    #[doc(alias = "mul")]
    #[must_use]
    fn times(&self, other: &Self) -> Self {
        let (Ok(x), Ok(y)) = (self.try_pred(), other.try_pred()) else { return Self::e() };
        // m x y = (x + 1)(y + 1) - 1
        let m =
            digits(&x).collect::<Vec<_>>().into_iter().rev().fold(
                y.clone(),
                |m, digit| match digit {
                    Digit::O => m.o(),
                    Digit::I => y.plus(&m.o()).succ(),
                },
            );
        m.succ()
    }

    /// Returns twice the number. Costs O(1) on average.
    #[doc = paper_example!("assert_eq!(n(5).double(), n(10));")]
    #[doc(alias = "db")]
    #[must_use]
    fn double(&self) -> Self {
        self.o().pred()
    }

    /// Returns half the number, rounded down. Costs O(1) on average.
    #[doc = paper_example!("assert_eq!(n(11).half(), n(5));")]
    #[doc(alias = "hf")]
    #[must_use]
    fn half(&self) -> Self {
        match split(self) {
            None => Self::e(),
            Some((Digit::O, x)) => x,
            Some((Digit::I, x)) => x.succ(),
        }
    }

    /// Returns the power, where `0^0` is 1. Costs two or three products for each digit of `exponent`.
    #[doc = paper_example!("assert_eq!(n(3).power(&n(4)), n(81));")]
    #[doc(alias = "pow")]
    #[must_use]
    fn power(&self, exponent: &Self) -> Self {
        digits(exponent).collect::<Vec<_>>().into_iter().rev().fold(Self::e().o(), |half, digit| {
            match digit {
                Digit::O => half.times(&half).times(self),
                Digit::I => half.times(&half).times(self).times(self),
            }
        })
    }

    /// Returns `2^self`. Costs O(`self`).
    #[doc = paper_example!("assert_eq!(n(5).exp2(), n(32));")]
    #[must_use]
    fn exp2(&self) -> Self {
        // 2^n - 1 is n digits o.
        countdown(self).fold(Self::e(), |x, _| x.o()).succ()
    }

    /// Returns `2^count × y`. Costs a product.
    #[doc = paper_example!("assert_eq!(B::left_shift(&n(10), &n(3)), n(3072));")]
    #[doc(alias = "leftshift")]
    #[must_use]
    fn left_shift(count: &Self, y: &Self) -> Self {
        count.exp2().times(y)
    }

    /// Returns the quotient and the remainder. Costs O(n²), and fails on a zero divisor.
    #[doc = paper_example!("assert!(n(1).try_div_and_rem(&n(0)).is_err());")]
    fn try_div_and_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
        if divisor.is_e() {
            return Err(division_by_zero());
        }
        let doubled = iter::successors(Some(divisor.clone()), |multiple| Some(multiple.double()));
        let multiples: Vec<Self> =
            doubled.take_while(|multiple| multiple.compare(self).is_le()).collect();
        Ok(multiples.iter().rev().fold((Self::e(), self.clone()), |(quotient, rest), multiple| {
            match rest.compare(multiple) {
                Ordering::Less => (quotient.double(), rest),
                _ => (quotient.o(), rest.minus(multiple)),
            }
        }))
    }

    /// [`N::try_div_and_rem`], which panics on a zero divisor.
    #[doc = paper_example!("assert_eq!(n(17).div_and_rem(&n(5)), (n(3), n(2)));")]
    #[track_caller]
    fn div_and_rem(&self, divisor: &Self) -> (Self, Self) {
        or_panic(self.try_div_and_rem(divisor))
    }

    /// The quotient of [`N::div_and_rem`].
    #[doc = paper_example!("assert_eq!(n(17).divide(&n(5)), n(3));")]
    #[must_use]
    #[track_caller]
    fn divide(&self, divisor: &Self) -> Self {
        self.div_and_rem(divisor).0
    }

    /// The remainder of [`N::div_and_rem`].
    #[doc = paper_example!("assert_eq!(n(17).remainder(&n(5)), n(2));")]
    #[doc(alias = "reminder")]
    #[must_use]
    #[track_caller]
    fn remainder(&self, divisor: &Self) -> Self {
        self.div_and_rem(divisor).1
    }

    /// Returns the number as a [`Nat`]. Costs O(n).
    #[doc = paper_example!("assert_eq!(n(42).to_nat(), 42u8.into());")]
    #[doc(alias = "t")]
    fn to_nat(&self) -> Nat {
        // The digits are the binary ones of the successor, without its top one.
        let bits: Vec<u8> =
            digits(self).map(|digit| u8::from(digit == Digit::I)).chain([1]).collect();
        Nat::from(num_bigint::BigUint::from_radix_le(&bits, 2).unwrap_or_default() - 1u8)
    }

    /// Returns a [`Nat`] in this type. Costs O(n), and fails at the memory limit.
    #[doc = paper_example!("assert!(B::try_from_nat(&giantnum::Nat::tower(7)).is_err());")]
    fn try_from_nat(number: &Nat) -> Result<Self> {
        // A digit of a linked list takes about this many bytes.
        let bytes = number.try_bits()?.clipped().times(48);
        bytes
            .check(&giantnum_core::Budget::start(), giantnum_core::Limit::Memory)
            .map_err(|e| e.within("the number has too many digits"))?;
        let successor = num_bigint::BigUint::try_from(number)? + 1u8;
        Ok(join(
            (0..successor.bits() - 1)
                .map(|bit| if successor.bit(bit) { Digit::I } else { Digit::O }),
            Self::e(),
        ))
    }

    /// Returns the number in another instance, by way of [`Nat`]. Costs O(n).
    ///
    /// # Errors
    ///
    /// Fails as [`N::try_from_nat`] does.
    #[doc = paper_example!("assert!(giantnum::Nat::tower(7).try_view::<B>().is_err());")]
    fn try_view<M: N>(&self) -> Result<M> {
        M::try_from_nat(&self.to_nat())
    }

    /// [`N::try_view`], which panics if the number is too large for the other instance.
    #[doc = paper_example!("assert_eq!(n(42).view::<giantnum::Nat>().view::<B>(), n(42));")]
    #[track_caller]
    fn view<M: N>(&self) -> M {
        or_panic(self.try_view())
    }

    /// Returns a machine word in this type. Costs its digits.
    #[doc = paper_example!("assert_eq!(n(2), B::e().i());")]
    fn of(value: u64) -> Self {
        let successor = u128::from(value) + 1;
        (0..successor.ilog2())
            .rev()
            .fold(Self::e(), |x, bit| if successor >> bit & 1 == 1 { x.i() } else { x.o() })
    }
}
