//! Isomorphisms between numbers and their lists, multisets and sets.
//!
//! ```
//! use giantnum::Nat;
//! use giantnum::paper::iso::{list, nat, set};
//!
//! let elements = |words: &[u8]| words.iter().copied().map(Nat::from).collect::<Vec<_>>();
//!
//! // as set nat 1234
//! assert_eq!(nat().convert(&set(), Nat::from(1234u16)), elements(&[1, 4, 6, 7, 10]));
//! assert_eq!(set().convert(&list(), elements(&[1, 2, 5])), elements(&[1, 0, 2]));
//!
//! // lend1 s set [0,2,3], and lend2 add set [0,2,3] [4,5]
//! assert_eq!(set().lend1(Nat::succ, elements(&[0, 2, 3])), elements(&[1, 2, 3]));
//! let sum = set().lend2(|x, y| x + y, elements(&[0, 2, 3]), elements(&[4, 5]));
//! assert_eq!(sum, elements(&[0, 2, 3, 4, 5]));
//! ```
//!
//! Each method costs the conversions that it names. Collections are written out in full; for a
//! giant one, use the lazy decoders of [`Collections`].

use super::Collections;

/// A bijection between a type `A` and the numbers `T`. See [the module](self) for examples.
#[derive(Debug)]
pub struct Iso<A, T> {
    encode: fn(A) -> T,
    decode: fn(T) -> A,
}

impl<A, T> Clone for Iso<A, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<A, T> Copy for Iso<A, T> {}

impl<A, T> Iso<A, T> {
    /// Makes an isomorphism of two functions, which must undo each other.
    #[doc = paper_example!("let pairs = iso::Iso::new(|(x, y)| B::pair(&x, &y).pred(), |z: B| z.succ().unpair());"
        "assert_eq!(pairs.encode((n(3), n(2))), n(39));" "assert_eq!(pairs.decode(n(39)), (n(3), n(2)));")]
    pub const fn new(encode: fn(A) -> T, decode: fn(T) -> A) -> Self {
        Self { encode, decode }
    }

    /// Returns the number of a value: the paper's `from`.
    #[doc = paper_example!("assert_eq!(iso::set().encode(vec![n(1), n(3)]), n(10));")]
    pub fn encode(&self, value: A) -> T {
        (self.encode)(value)
    }

    /// Returns the value of a number: the paper's `to`.
    #[doc = paper_example!("assert_eq!(iso::set().decode(n(10)), [n(1), n(3)]);")]
    pub fn decode(&self, number: T) -> A {
        (self.decode)(number)
    }

    /// Returns the value of `that` type with the same number: the paper's `as that this`.
    #[doc(alias = "as")]
    #[doc = paper_example!("assert_eq!(iso::set().convert(&iso::list(), vec![n(1), n(3)]), [n(1), n(1)]);")]
    pub fn convert<C>(&self, that: &Iso<C, T>, value: A) -> C {
        that.decode(self.encode(value))
    }

    /// Applies a function of one number to a value.
    #[doc = paper_example!("assert_eq!(iso::set().lend1(B::double, vec![n(1)]), [n(2)]);")]
    pub fn lend1(&self, op: impl FnOnce(&T) -> T, x: A) -> A {
        self.decode(op(&self.encode(x)))
    }

    /// Applies a function of two numbers to two values.
    #[doc = paper_example!("assert_eq!(iso::set().lend2(B::times, vec![n(1)], vec![n(3)]), [n(4)]);")]
    pub fn lend2(&self, op: impl FnOnce(&T, &T) -> T, x: A, y: A) -> A {
        self.decode(op(&self.encode(x), &self.encode(y)))
    }
}

/// Returns numbers as themselves.
#[doc = paper_example!("assert_eq!(iso::nat().decode(n(38)), n(38));")]
pub fn nat<T>() -> Iso<T, T> {
    Iso::new(|number| number, |number| number)
}

/// Returns numbers as lists.
#[doc = paper_example!("assert_eq!(iso::list().decode(n(38)), [1, 0, 2].map(n));")]
pub fn list<T: Collections>() -> Iso<Vec<T>, T> {
    Iso::new(T::from_list, |number| number.to_list().collect())
}

/// Returns numbers as multisets, in rising order.
#[doc = paper_example!("assert_eq!(iso::mset().decode(n(38)), [1, 1, 3].map(n));")]
pub fn mset<T: Collections>() -> Iso<Vec<T>, T> {
    Iso::new(T::from_mset, |number| number.to_mset().collect())
}

/// Returns numbers as sets, in rising order.
#[doc = paper_example!("assert_eq!(iso::set().decode(n(38)), [1, 2, 5].map(n));")]
pub fn set<T: Collections>() -> Iso<Vec<T>, T> {
    Iso::new(T::from_set, |number| number.to_set().collect())
}
