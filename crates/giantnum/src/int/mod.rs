//! The signed integers: a sign and a `Nat`. Zero is never negative.

mod arithmetic;
mod bit_queries;
mod bits;
mod bytes;
mod convert;
mod euclid;
mod inverse;
mod literal;
mod sign;
mod traits;

use std::cmp::Ordering;

use giantnum_core::Sign;

use crate::Nat;

/// A signed integer of any size, with the costs of [`Nat`] and the conventions of `BigInt`.
///
/// `/` and `%` round toward zero, `>>` rounds down, and the bitwise operators act on two's
/// complement. [`Int::div_floor`] and [`Int::mod_floor`] round as Python and the calculator do.
///
/// ```
/// use giantnum::{Int, Nat};
///
/// let giant = Int::from(Nat::tower(7));
/// assert_eq!(Int::ONE - &giant + &giant, Int::ONE);
/// assert_eq!(Int::from(-7) / 2, Int::from(-3));
/// assert_eq!(Int::from(-7) >> 1, Int::from(-4));
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Int {
    sign: Sign,
    magnitude: Nat,
}

impl Int {
    /// Zero.
    pub const ZERO: Self = Self { sign: Sign::Plus, magnitude: Nat::ZERO };
    /// One.
    pub const ONE: Self = Self { sign: Sign::Plus, magnitude: Nat::ONE };

    #[inline]
    pub(crate) fn new(sign: Sign, magnitude: Nat) -> Self {
        Self { sign: if magnitude.is_zero() { Sign::Plus } else { sign }, magnitude }
    }

    pub(crate) fn sign(&self) -> Sign {
        self.sign
    }

    /// Returns the absolute value as a natural number, in constant time.
    #[doc = example!("assert_eq!(Int::from(-5).magnitude(), &Nat::from(5u8));")]
    #[inline]
    pub fn magnitude(&self) -> &Nat {
        &self.magnitude
    }

    /// Returns the absolute value, in constant time.
    #[doc = example!("assert_eq!(Int::from(-5).abs(), Int::from(5));")]
    #[must_use]
    pub fn abs(&self) -> Self {
        self.magnitude.clone().into()
    }

    /// Tells whether the number is below zero, in constant time.
    #[doc = example!("assert!(Int::from(-5).is_negative());")]
    #[inline]
    pub fn is_negative(&self) -> bool {
        self.sign == Sign::Minus
    }

    /// Tells whether the number is zero, in constant time.
    #[doc = example!("assert!((-Int::ZERO).is_zero());")]
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.magnitude.is_zero()
    }
}

impl Ord for Int {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (self.sign, other.sign) {
            (Sign::Plus, Sign::Plus) => self.magnitude.cmp(&other.magnitude),
            (Sign::Minus, Sign::Minus) => other.magnitude.cmp(&self.magnitude),
            (Sign::Plus, Sign::Minus) => Ordering::Greater,
            (Sign::Minus, Sign::Plus) => Ordering::Less,
        }
    }
}

impl PartialOrd for Int {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl crate::nat::in_place::InPlace for Int {
    #[inline]
    fn as_word(&self) -> Option<u64> {
        self.magnitude.as_word().filter(|_| self.sign == Sign::Plus)
    }

    /// A number that is long enough for this keeps its sign.
    #[inline]
    fn nudge(&mut self, sign: Sign, word: u64) -> bool {
        self.magnitude.nudge(self.sign * sign, word)
    }
}
