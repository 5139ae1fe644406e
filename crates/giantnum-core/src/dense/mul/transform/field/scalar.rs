//! The field on any processor, by Montgomery's reduction with `R = 2^64`.
//!
//! Tight is `0..2p` and loose is `0..4p`, so a sum of eight products is far below `p·R`.

use std::array::from_fn;

use super::{Field, LANES, Pack, Prime};
use crate::dense::limbs::word_inverse;

#[derive(Clone, Copy)]
pub(in super::super) struct Scalar {
    p: u64,
    /// Of `p`, modulo `R`.
    inverse: u64,
}

#[inline(always)]
fn wide(a: u64, b: u64) -> u128 {
    u128::from(a) * u128::from(b)
}

impl Scalar {
    /// `value / R`, tight, for a value below `p·R`.
    #[inline(always)]
    fn reduce(self, value: u128) -> u64 {
        let multiple = wide((value as u64).wrapping_mul(self.inverse), self.p);
        (value >> 64) as u64 + self.p - (multiple >> 64) as u64
    }
}

impl Field for Scalar {
    type Vector = Pack;
    type Factor = u64;

    const PRIMES: &'static [Prime; 4] = &Prime::all(64);

    fn all() -> Option<[Self; 4]> {
        let field = |&Prime { modulus: p, .. }| Self { p, inverse: word_inverse(p) };
        Some(Self::PRIMES.each_ref().map(field))
    }

    #[inline(always)]
    fn enter<T>(self, work: impl FnOnce() -> T) -> T {
        work()
    }

    #[inline(always)]
    fn load(self, pack: &Pack) -> Pack {
        *pack
    }

    #[inline(always)]
    fn store(self, x: Pack) -> Pack {
        x
    }

    #[inline(always)]
    fn reduce_limbs(self, limbs: &Pack) -> Pack {
        from_fn(|lane| self.reduce(limbs[lane].into()))
    }

    #[inline(always)]
    fn lift(self, integers: &Pack) -> Pack {
        *integers
    }

    #[inline(always)]
    fn integers(self, x: Pack) -> Pack {
        from_fn(|lane| x[lane].min(x[lane].wrapping_sub(self.p)))
    }

    #[inline(always)]
    fn factor(self, integer: u64) -> u64 {
        integer
    }

    #[inline(always)]
    fn tighten(self, x: Pack) -> Pack {
        from_fn(|lane| x[lane].min(x[lane].wrapping_sub(2 * self.p)))
    }

    #[inline(always)]
    fn add(self, x: Pack, y: Pack) -> Pack {
        from_fn(|lane| x[lane] + y[lane])
    }

    #[inline(always)]
    fn sub(self, x: Pack, y: Pack) -> Pack {
        from_fn(|lane| x[lane] + 2 * self.p - y[lane])
    }

    #[inline(always)]
    fn scale(self, x: Pack, w: u64) -> Pack {
        from_fn(|lane| self.reduce(wide(x[lane], w)))
    }

    #[inline(always)]
    fn convolve(self, x: Pack, y: Pack, w: u64) -> Pack {
        let both = [self.scale(y, w), y];
        let both = both.as_flattened();
        from_fn(|degree| {
            self.reduce((0..LANES).map(|lane| wide(x[lane], both[LANES + degree - lane])).sum())
        })
    }
}
