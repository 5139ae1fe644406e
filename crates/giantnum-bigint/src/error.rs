//! The error of a conversion, and the panic where a signature has no room for an error.

use std::fmt;

/// The error of a `TryFrom` whose target cannot hold the value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TryFromBigIntError<T> {
    pub(crate) original: T,
}

impl<T> TryFromBigIntError<T> {
    /// Gives back the big number that was passed by value. For any other source it is `()`.
    pub fn into_original(self) -> T {
        self.original
    }
}

/// Writes num-bigint's message, so that a ported program prints what it did.
impl<T> fmt::Display for TryFromBigIntError<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        num_bigint::BigUint::try_from(-1i8).expect_err("-1 is negative").fmt(f)
    }
}

impl<T: fmt::Debug> std::error::Error for TryFromBigIntError<T> {}

#[track_caller]
pub(crate) fn or_panic<T>(result: giantnum::Result<T>) -> T {
    match result {
        Ok(value) => value,
        Err(error) => panic!("{error}"),
    }
}
