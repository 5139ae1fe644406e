//! What every floor of the crate needs: errors, tables and folds. It knows no number type.

use giantnum_core::{Error, ErrorKind, Limits};

/// The result of an operation that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

pub(crate) type Map<K, V> = std::collections::HashMap<K, V, ahash::RandomState>;

/// How operators and the forms without `try_` report an error.
#[inline]
#[track_caller]
pub(crate) fn or_panic<T>(result: Result<T>) -> T {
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

pub(crate) fn undefined(message: impl Into<String>) -> Error {
    Error::new(ErrorKind::Undefined, message)
}

/// Runs what has no way to report an error, and whose cost follows the size of its operands.
pub(crate) fn unlimited<T>(work: impl FnOnce() -> Result<T>) -> T {
    let most = u64::MAX;
    let limits = Limits::default().with_memory(most).with_dense_bits(most);
    or_panic(limits.with_work(most).with_output(most).scope(work))
}

/// Runs what has no way to report an error, but may search: the searches keep their usual bounds.
pub(crate) fn undisturbed<T>(work: impl Fn() -> Result<T>) -> T {
    let limits = || Limits::default().with_memory(u64::MAX).with_output(u64::MAX);
    or_panic(work().or_else(|_| limits().scope(&work)))
}

/// [`unlimited`] for a small step that is taken often: the limits are lifted only if they bite.
#[inline]
pub(crate) fn surely<T>(step: impl Fn() -> Result<T>) -> T {
    step().unwrap_or_else(|_| unlimited(step))
}

#[cold]
pub(crate) fn overflow(target: &str) -> Error {
    Error::new(ErrorKind::Overflow, format!("the number does not fit {target}"))
}

#[cold]
pub(crate) fn negative() -> Error {
    Error::new(ErrorKind::Negative, "a natural number is needed, but this is negative")
}

#[inline]
pub(crate) fn operand<T: TryFrom<P, Error: Into<Error>>, P>(primitive: P) -> Result<T> {
    T::try_from(primitive).map_err(Into::into)
}

/// Combines the items pairwise, as in a balanced tree, so that many small operands do not each
/// meet one large one.
pub(crate) fn balanced<T>(
    items: impl IntoIterator<Item = T>,
    identity: T,
    mut combine: impl FnMut(&T, &T) -> Result<T>,
) -> Result<T> {
    let mut partial = Vec::new();
    for (index, mut item) in items.into_iter().enumerate() {
        for earlier in partial.drain(partial.len() - index.trailing_ones() as usize..).rev() {
            item = combine(&earlier, &item)?;
        }
        partial.push(item);
    }
    partial.iter().rev().try_fold(identity, |later, earlier| combine(earlier, &later))
}
