//! The Rust code in the manual, run as documentation tests.

#[doc = include_str!("../README.md")]
#[doc = include_str!("../docs/library.md")]
#[doc = include_str!("../docs/limits.md")]
#[doc = include_str!("../docs/number-system.md")]
#[doc = include_str!("../docs/porting.md")]
#[cfg(doctest)]
pub struct Manual;
