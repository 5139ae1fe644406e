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
//! | giants of any base, such as `10^10^100` | [`PowerSum`] |
//! | functions applied a giant number of times | [`Step`] |
//! | a look inside a giant | [`form`] |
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
//! | `serde` | `Serialize` and `Deserialize` for the three number types |
//! | `gmp` | dense work by GMP, at the lengths where that is faster (LGPL 3 or GPL 2; needs a C compiler and `m4`) |

#![forbid(unsafe_code)]

#[macro_use]
mod macros;

pub mod calc;
mod dot;
pub mod file;
pub mod form;
mod int;
mod nat;
pub mod paper;
mod power_sum;
#[cfg(feature = "serde")]
mod serde_impls;
mod step;
mod support;
mod text;
mod value;

pub use dot::{Dot, Sharing};
#[doc(hidden)]
pub use giantnum_core::Instructions;
pub use giantnum_core::{
    Advice, CancelToken, Error, ErrorKind, Limit, Limits, Progress, Stats, clear_cache,
    set_cache_bytes, stats,
};
pub use int::Int;
pub use nat::{Constructor, Magnitude, Nat};
/// The version of num-bigint that the engine computes with.
pub use num_bigint;
pub use power_sum::PowerSum;
pub use step::Step;
pub use support::Result;
pub use text::{Format, decode_text};
pub use value::{Bindings, List, Value};
