//! The field on AVX-512's 52-bit multipliers, by Montgomery's reduction with `R = 2^52`.
//!
//! Tight is `0..2p` and loose is `0..4p`, which fits a multiplier because `p < 2^50`.

use std::arch::x86_64::__m512i;

use bytemuck::cast;

use super::super::machine::x86::Avx512;
use super::{Field, Pack, Prime};
use crate::dense::limbs::word_inverse;

const RADIX_BITS: u64 = 52;

#[derive(Clone, Copy)]
pub(in super::super) struct Ifma {
    cpu: Avx512,
    p: u64,
    /// Of `p`, modulo `R`.
    inverse: u64,
}

impl Ifma {
    pub(in super::super) fn is_available() -> bool {
        Avx512::detect().is_some()
    }

    #[inline(always)]
    fn splat(self, word: u64) -> __m512i {
        self.cpu.splat(word as i64)
    }

    /// Takes `bound` from the lanes that reach it.
    #[inline(always)]
    fn below(self, x: __m512i, bound: u64) -> __m512i {
        self.cpu.min(x, self.cpu.sub(x, self.splat(bound)))
    }

    /// `high + low/R`, in `(high - p, high + 2^12)`. The caller adds `p` to `high` beforehand.
    #[inline(always)]
    fn reduce(self, high: __m512i, low: __m512i) -> __m512i {
        let (cpu, zero) = (self.cpu, self.splat(0));
        let multiple = cpu.add_low(zero, low, self.splat(self.inverse));
        let high = cpu.add(high, cpu.shift_right(low, self.splat(RADIX_BITS)));
        cpu.sub(high, cpu.add_high(zero, multiple, self.splat(self.p)))
    }
}

impl Field for Ifma {
    type Vector = __m512i;
    /// The residue, and its quotient by `p` modulo `R`.
    type Factor = [__m512i; 2];

    const PRIMES: &'static [Prime; 4] = &Prime::all(RADIX_BITS);

    fn all() -> Option<[Self; 4]> {
        let cpu = Avx512::detect()?;
        let field = |&Prime { modulus: p, .. }| Self { cpu, p, inverse: word_inverse(p) };
        Some(Self::PRIMES.each_ref().map(field))
    }

    #[inline(always)]
    fn enter<T>(self, work: impl FnOnce() -> T) -> T {
        self.cpu.enter(work)
    }

    #[inline(always)]
    fn load(self, pack: &Pack) -> __m512i {
        cast(*pack)
    }

    #[inline(always)]
    fn store(self, x: __m512i) -> Pack {
        cast(x)
    }

    #[inline(always)]
    fn reduce_limbs(self, limbs: &Pack) -> __m512i {
        self.reduce(self.splat(self.p), self.load(limbs))
    }

    #[inline(always)]
    fn lift(self, integers: &Pack) -> __m512i {
        self.load(integers)
    }

    #[inline(always)]
    fn integers(self, x: __m512i) -> Pack {
        self.store(self.below(x, self.p))
    }

    #[inline(always)]
    fn factor(self, integer: u64) -> [__m512i; 2] {
        let w = self.splat(integer);
        [w, self.cpu.add_low(self.splat(0), w, self.splat(self.inverse))]
    }

    #[inline(always)]
    fn tighten(self, x: __m512i) -> __m512i {
        self.below(x, 2 * self.p)
    }

    #[inline(always)]
    fn add(self, x: __m512i, y: __m512i) -> __m512i {
        self.cpu.add(x, y)
    }

    #[inline(always)]
    fn sub(self, x: __m512i, y: __m512i) -> __m512i {
        self.cpu.sub(self.cpu.add(x, self.splat(2 * self.p)), y)
    }

    /// `x·w` and the multiple of `p` have the same low half, and each high half is below `p`.
    #[inline(always)]
    fn scale(self, x: __m512i, [w, quotient]: [__m512i; 2]) -> __m512i {
        let (cpu, zero, p) = (self.cpu, self.splat(0), self.splat(self.p));
        cpu.sub(cpu.add_high(p, x, w), cpu.add_high(zero, cpu.add_low(zero, x, quotient), p))
    }

    /// With all operands below `p`, the high halves of eight products sum to less than `2p`.
    #[inline(always)]
    fn convolve(self, x: __m512i, y: __m512i, w: [__m512i; 2]) -> __m512i {
        let cpu = self.cpu;
        let wrapped = self.below(self.scale(y, w), self.p);
        let (x, y) = (self.below(self.tighten(x), self.p), self.below(self.tighten(y), self.p));
        let shifts = [
            y,
            cpu.window::<7>(y, wrapped),
            cpu.window::<6>(y, wrapped),
            cpu.window::<5>(y, wrapped),
            cpu.window::<4>(y, wrapped),
            cpu.window::<3>(y, wrapped),
            cpu.window::<2>(y, wrapped),
            cpu.window::<1>(y, wrapped),
        ];
        let (mut high, mut low) = (self.splat(self.p), self.splat(0));
        for (lane, &shifted) in shifts.iter().enumerate() {
            let coefficient = cpu.pick(self.splat(lane as u64), x);
            high = cpu.add_high(high, coefficient, shifted);
            low = cpu.add_low(low, coefficient, shifted);
        }
        self.tighten(self.reduce(high, low))
    }
}
