//! What `giantnum` needs beyond the public items. The two crates are released in step, and nothing
//! here is promised to any other.

use super::run;
use crate::error::Result;
use crate::store::Id;
use crate::{ops, theory};

/// Returns the root of any degree, rounded down.
pub fn iroot(x: &Id, degree: &Id) -> Result<Id> {
    run(|cx| ops::root::iroot(cx, x, degree))
}

/// Tells whether `2^p - 1` is prime.
pub fn lucas_lehmer(p: &Id) -> Result<bool> {
    run(|cx| theory::lucas_lehmer::lucas_lehmer(cx, p))
}

/// Returns the primes in rising order, lazily.
pub fn primes() -> impl Iterator<Item = u64> {
    theory::primes::primes()
}
