//! Tarau's paper as a library: its type classes as traits, its isomorphisms and its appendix.
//!
//! [`N`] asks for six primitives on bijective base-2 digits and derives arithmetic from them.
//! [`Collections`], [`Bitwise`] and [`Special`] build on it and ask for nothing. The instances are
//! [`Nat`](crate::Nat), which overrides with the engine, `BigUint`, which overrides with its own
//! arithmetic, and [`B`], which has the defaults alone.
//!
//! ```
//! use giantnum::Nat;
//! use giantnum::num_bigint::BigUint;
//! use giantnum::paper::{B, N};
//!
//! fn answer<T: N>() -> T {
//!     T::of(6).times(&T::of(7))
//! }
//!
//! assert_eq!(answer::<Nat>(), Nat::from(42u8));
//! assert_eq!(answer::<B>().to_string(), "I (I (O (I (O B))))");
//! assert_eq!(answer::<B>().view::<BigUint>(), BigUint::from(42u8));
//! ```
//!
//! The costs given are those of the defaults, counted in primitives, where `n` is the number of
//! digits. No default recurses. They go digit by digit and know nothing of
//! [`Limits`](crate::Limits), so they cannot finish on a giant. On `Nat` each method costs what the
//! inherent one does, and panics at a limit as it does; the inherent `try_` forms return the error.

/// The documentation of an example, with the traits in scope and `n` to make a [`B`].
macro_rules! paper_example {
    ($($line:literal)+) => {
        concat!("\n```\n# use giantnum::paper::*;\nlet n = B::of;\n", $($line, "\n",)+ "```")
    };
}

/// Methods whose whole body is one expression, one to a line.
macro_rules! overrides {
    ($(fn $name:ident $parameters:tt -> $output:ty = $body:expr;)*) => {$(
        #[inline]
        fn $name $parameters -> $output {
            $body
        }
    )*};
}

mod appendix;
mod b;
mod biguint;
mod bitwise;
mod collections;
pub mod iso;
mod n;
mod nat;
mod special;

pub use appendix::{
    ack, compress_syr, compress_syr_twice, fermat, kth, lucas_lehmer, mersenne,
    mersenne_prime_exponents, mersenne_primes, nsyr, perfect, primes, syracuse, test_syr,
};
pub use b::B;
pub use bitwise::Bitwise;
pub use collections::{Collections, list_to_mset, list_to_set, mset_to_list, set_to_list};
pub use n::N;
pub use special::Special;
