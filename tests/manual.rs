//! The Rust code in the manual, run as documentation tests.
