//! Exact arithmetic on numbers that no bigint can hold.
//!
//! A [`Nat`] costs by its structure and not by its length: `2^(2^(2^100)) - 1` is a few dozen
//! bytes, and an ordinary number is about as fast as a `BigUint`. The number system is Paul
//! Tarau's, from *Tree-based Arithmetic and Compressed Representations of Giant Numbers*
//! (arXiv:1301.0114).
//!
//! ```
//! use giantnum::Nat;
//!
//! let p = Nat::from(136_279_841u64);
//! let prime = Nat::mersenne(&p);
//! assert_eq!(prime.digit_count(), Nat::from(41_024_320u64));
//! assert_eq!((&prime * &prime).to_string(), "2^272559682 - 2^136279842 + 1");
//!
//! let giant: Nat = "2^(2^100) + 1".parse()?;
//! assert_eq!(&giant % 7u64, Nat::from(3u64));
//! assert!(giant.try_div(&Nat::from(3u64)).is_err()); // that quotient has 2^99 runs
//! # Ok::<(), giantnum::Error>(())
//! ```
//!
//! | for | see |
//! |---|---|
//! | natural numbers, sets and lists | [`Nat`] |
//! | signed integers | [`Int`] |
//! | text | [`Format`], [`calc`] |
//! | the paper's type classes, isomorphisms and appendix | [`paper`] |
//! | drawings | [`Dot`] |
//! | saving and loading | [`mod@file`] |
//! | bounds on memory and time | [`Limits`] |
//! | figures on memory | [`stats`], [`Nat::stored_bytes`] |
//!
//! # Costs
//!
//! *Runs* are the runs of 64 or more equal bits, and *limbs* the words of the dense stretches
//! between them. Where a run's length is itself giant, a step on that run is an operation on its
//! length, which is memoised. The *DAG* is the paper's tree with equal subtrees shared.
//!
//! # Errors
//!
//! An operation that can fail has a `try_` form that returns [`Error`]. The plain form and the
//! operator panic with the same message.
//!
//! # Features
//!
//! | feature | gives |
//! |---|---|
//! | `num-bigint-05` (default) | conversions and [`paper`] instances for num-bigint 0.5; those for 0.4 are always there |
//! | `serde` | `Serialize` and `Deserialize` for [`Nat`] and [`Int`] |
//! | `gmp` | large dense products, quotients and radix conversions by GMP (LGPL 3 or GPL 2; needs a C compiler and `m4`) |

#![forbid(unsafe_code)]

#[macro_use]
mod macros;

pub mod calc;
mod dag;
mod dot;
pub mod file;
mod gauge;
mod int;
mod nat;
pub mod paper;
#[cfg(feature = "serde")]
mod serde_impls;
mod text;
mod value;

pub use dot::{Dot, Sharing};
pub use giantnum_core::{
    CancelToken, Error, ErrorKind, Limit, Limits, Stats, clear_cache, set_cache_bytes, stats,
};
pub use int::Int;
pub use nat::{Constructor, Magnitude, Nat};
/// The version of num-bigint that the engine computes with.
pub use num_bigint;
pub use text::{Format, decode_text};
pub use value::{Bindings, List, Value};

/// The result of an operation that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

type Map<K, V> = std::collections::HashMap<K, V, ahash::RandomState>;

/// How operators and the forms without `try_` report an error.
#[inline]
#[track_caller]
fn or_panic<T>(result: Result<T>) -> T {
    #[cold]
    #[track_caller]
    fn fail(error: Error) -> ! {
        panic!("{error}")
    }
    match result {
        Ok(value) => value,
        Err(error) => fail(error),
    }
}

fn undefined(message: impl Into<String>) -> Error {
    Error::new(ErrorKind::Undefined, message)
}

/// Puts a reason before an error's message.
fn because(reason: impl std::fmt::Display, error: Error) -> Error {
    Error::new(error.kind(), format!("{reason}: {error}"))
}

/// Runs what has no way to report an error, and whose cost follows the size of its operands.
fn unlimited<T>(work: impl FnOnce() -> Result<T>) -> T {
    let most = u64::MAX;
    let limits = Limits::default().with_memory(most).with_dense_bits(most);
    or_panic(limits.with_work(most).with_output(most).scope(work))
}

/// [`unlimited`] for a small step that is taken often: the limits are lifted only if they bite.
#[inline]
fn surely<T>(step: impl Fn() -> Result<T>) -> T {
    step().unwrap_or_else(|_| unlimited(step))
}
