//! The API of num-bigint 0.4 over [`giantnum`], so that a port is one line of `Cargo.toml`:
//!
//! ```toml
//! num-bigint = { package = "giantnum-bigint", path = "../giantnum/crates/giantnum-bigint" }
//! ```
//!
//! Names, signatures and results are num-bigint's. A number costs by its runs of equal bits and not
//! by its length, so structured numbers get far cheaper, and linear work on dense ones gets dearer.
//! The manual's page on porting has the figures, and the few differences.
//!
//! ```
//! # use giantnum_bigint as num_bigint;
//! use num_bigint::{BigInt, BigUint};
//!
//! let mersenne = (BigUint::ONE << 1_000_000_000_000u64) - 1u8; // 125 GB as flat bits
//! assert_eq!((&mersenne * &mersenne).bits(), 2_000_000_000_000);
//! assert_eq!(&mersenne % 1000u32, BigUint::from(375u32));
//! assert!("2024-01-15".parse::<BigInt>().is_err());
//! ```
//!
//! [`BigUint`] wraps a [`Nat`](giantnum::Nat) and [`BigInt`] an [`Int`](giantnum::Int). `From` and
//! `AsRef` cross over at no cost, and each method costs what its counterpart there does.
//!
//! # Where a giant cannot meet a signature
//!
//! No result is ever cut short or rounded to fit.
//!
//! | asked for | outcome |
//! |---|---|
//! | `bits`, `count_ones`, `trailing_zeros` or `trailing_ones`, where the count is 2^64 or more | a panic |
//! | bytes, digits, `Display` or another radix, of a number too long to write out | a panic that names the limit |
//! | `Debug` of such a number | its formula |
//! | `Serialize` of such a number | the serializer's error |
//! | `to_u64` and the like, and `TryFrom` | `None` or an error, as for any number too large |
//! | `to_f32`, `to_f64` | infinity, as for any number too large |
//! | arithmetic or parsing beyond the thread's [`Limits`](giantnum::Limits) | a panic that names the limit; in `checked_` methods too, where `None` keeps its meaning |
//!
//! # Features
//!
//! | feature | gives |
//! |---|---|
//! | `serde` | `Serialize` and `Deserialize`, in num-bigint's form |
//! | `rand` | `RandBigInt` and the distributions for rand 0.8; a seed gives the numbers that it gives num-bigint |
//! | `arbitrary`, `quickcheck` | those crates' `Arbitrary` |
//! | `std` (default) | nothing: the standard library is always needed |
//! | `gmp` | giantnum's feature of that name |

#[cfg(any(feature = "arbitrary", feature = "quickcheck"))]
mod arbitrary_impls;
mod arithmetic;
mod bits;
mod convert;
mod digits;
mod error;
mod hash;
mod iter;
mod operators;
#[cfg(feature = "rand")]
mod random;
#[cfg(feature = "serde")]
mod serde_impls;
mod text;
mod traits;
mod types;

pub use convert::{ToBigInt, ToBigUint};
pub use error::TryFromBigIntError;
/// The library underneath, for its limits and for what num-bigint's API cannot say.
pub use giantnum;
pub use iter::{U32Digits, U64Digits};
pub use num_bigint::{ParseBigIntError, Sign};
#[cfg(feature = "rand")]
pub use random::{RandBigInt, RandomBits, UniformBigInt, UniformBigUint};
pub use types::{BigInt, BigUint};
