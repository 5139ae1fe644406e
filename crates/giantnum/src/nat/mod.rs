//! The natural numbers: a handle on the engine's IDs.

mod appendix;
mod arithmetic;
mod bits;
mod bytes;
mod clipped;
mod collections;
mod convert;
pub(crate) mod dag;
mod digits;
mod families;
mod gauge;
pub(crate) mod in_place;
mod literal;
mod sequences;
mod sizes;
mod structure;
mod traits;
mod tree;

use giantnum_core::Id;

pub(crate) use clipped::Clipped;
pub use digits::Magnitude;
pub(crate) use gauge::Gauge;
pub use tree::Constructor;

/// A natural number of any size, at a cost set by its structure.
///
/// A `Nat` is one word. Equal values are the same word, so `==`, `Hash` and `clone` take constant
/// time. Values below 2^63 allocate nothing; the others are shared among all threads and freed when
/// their last handle goes. The hash of a large value differs from one run of a program to the next.
///
/// The operators `+ - * / % << >> & | ^` work by value, by reference, assigning, and with every
/// primitive integer that is not negative. As in Rust, `^` is exclusive or; see [`Nat::pow`].
///
/// ```
/// use giantnum::Nat;
///
/// let p = Nat::from(43_112_609u64);
/// let m = Nat::exp2(&p).pred();
/// assert_eq!(m.dag_size(), 6);
/// assert_eq!((&m * &m + &m) >> &p, m);
/// assert_eq!(m.to_string(), "2^43112609 - 1");
/// ```
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Nat(pub(crate) Id);

impl Nat {
    /// Zero.
    pub const ZERO: Self = Self(Id::ZERO);
    /// One.
    pub const ONE: Self = Self(Id::ONE);

    /// Tells whether the number is zero, in constant time.
    #[doc = example!("assert!(Nat::ZERO.is_zero());")]
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.0.is_zero()
    }

    /// Tells whether the number is odd, in constant time.
    #[doc = example!("assert!(Nat::tower(9).pred().is_odd());")]
    #[inline]
    pub fn is_odd(&self) -> bool {
        self.0.is_odd()
    }

    /// Tells whether the number is even, in constant time.
    #[doc = example!("assert!(Nat::tower(9).is_even());")]
    #[inline]
    pub fn is_even(&self) -> bool {
        !self.is_odd()
    }

    #[inline]
    pub(crate) fn word(&self) -> Option<u64> {
        self.0.to_u64()
    }

    /// The value as an amount to check against a limit.
    #[inline]
    pub(crate) fn clipped(&self) -> Clipped {
        self.word().map_or(Clipped::BEYOND_WORDS, Clipped::from)
    }

    #[inline]
    pub(crate) fn plus_word(&self, word: u64) -> crate::Result<Self> {
        self.try_add(&word.into())
    }

    #[inline]
    pub(crate) fn minus_word(&self, word: u64) -> crate::Result<Self> {
        self.try_sub(&word.into())
    }
}
