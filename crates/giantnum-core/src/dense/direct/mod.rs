//! Single calls to num-bigint, or to GMP under the `gmp` feature.
//!
//! They cannot be interrupted, so callers give them only work of some milliseconds.

pub(super) mod columns;
#[cfg(feature = "gmp")]
mod gmp;
mod portable;

#[cfg(feature = "gmp")]
pub(super) use gmp::{div, div_rem, mul, pow, to_radix};
#[cfg(not(feature = "gmp"))]
pub(super) use portable::{div, div_rem, mul, pow, to_radix};

/// Whether a direct product goes by [`columns`]. It is then far cheaper than a direct quotient or a transform.
pub(super) const BY_COLUMNS: bool = cfg!(all(target_arch = "wasm32", target_feature = "simd128"));

/// One schoolbook product or quotient has at most this many pairs of limbs.
pub(super) const MOST_PAIRS: usize = 1 << 22;
