//! The engine of `giantnum`: a hash-consing store of numbers, and memoised arithmetic over their IDs.
//!
//! Programs should depend on the `giantnum` crate, whose `Nat` wraps [`Id`] with operators, text
//! and files. Every fallible method here runs as one operation under the thread's [`Limits`].
//!
//! Costs are given in *terms*, about one for each long run of equal bits, and in *limbs*, the
//! 64-bit words of the dense stretches between them.
//!
//! ```
//! use giantnum_core::Id;
//!
//! let giant = Id::from(100u64).exp2()?.exp2()?;
//! let square = giant.mul(&giant)?;
//! assert_eq!(square, Id::from(101u64).exp2()?.exp2()?);
//! # Ok::<(), giantnum_core::Error>(())
//! ```

/// The documentation of a one-line example: in `giantnum`'s terms, or on IDs that `n` makes.
macro_rules! example {
    ($line:literal) => {
        concat!("\n```\n# use giantnum::*;\n", $line, "\n```")
    };
    (ids $line:literal) => {
        concat!(
            "\n```\n# use giantnum_core::*;\n# #[allow(unused)]\nlet n = |value: u128| Id::from(value);\n",
            $line,
            "\n# Ok::<(), Error>(())\n```"
        )
    };
}

mod api;
mod context;
mod dense;
mod error;
mod ops;
mod repr;
mod store;

pub use context::{Budget, CancelToken, Limits, clear_cache, set_cache_bytes};
pub use error::{Error, ErrorKind, Limit};
pub use ops::runs::{Runs, Step, Steps};
pub use repr::Sign;
pub use store::{Id, Stats, stats};
