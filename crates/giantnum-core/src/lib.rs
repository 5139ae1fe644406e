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

// The floors, from the top. Each imports only from those below it.
mod api;

mod powers;

mod theory;

mod ops;

mod kernel;

mod dense;

mod context;

mod store;

mod error;

#[doc(hidden)]
pub use api::internal;
pub use api::{Stats, stats};
#[doc(hidden)]
pub use context::Instructions;
pub use context::{Budget, CancelToken, Limits, Progress, clear_cache, set_cache_bytes};
pub use error::{Advice, Error, ErrorKind, Limit};
pub use kernel::{Runs, Sign, Step, Steps};
pub use store::Id;
