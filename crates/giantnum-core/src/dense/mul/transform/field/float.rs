//! The field on AVX2's doubles, which hold integers only. `R` is 1.
//!
//! Tight is `|x| ≤ 0.9p`, loose is `|x| ≤ 1.8p`, and a factor has `|w| ≤ 0.51p`.
//!
//! A product `x·w` is the rounded `h` plus the error `l`, which a fused multiply-add gives exactly.
//! Let `|x·w| ≤ c·p²` with `c ≤ 1`, and let `q` be the integer nearest `h` times the rounded `1/p`.
//! Two roundings of 2^-53 each, on a quotient below `c·2^50`, put `q` within `1/2 + c/4` of
//! `x·w/p`. So `(h - q·p) + l` is at most `(1/2 + c/4)·p`, and both of its steps give integers below
//! 2^53, which are exact. Rounding therefore decides which representative comes out, and never
//! which residue.

use std::arch::x86_64::{__m256d, _CMP_LT_OQ};

use bytemuck::cast;

use super::super::machine::x86::Avx2;
use super::{Field, LANES, Pack, Prime};

/// An integer below this, added to it, is the low bits of the double.
const UNITS: f64 = (1u64 << 52) as f64;
/// Adding this rounds a number within ±2^51 to an integer.
const ROUNDER: f64 = 1.5 * UNITS;

#[derive(Clone, Copy)]
pub(in super::super) struct Float {
    cpu: Avx2,
    p: f64,
    reciprocal: f64,
}

impl Float {
    pub(in super::super) fn is_available() -> bool {
        Avx2::detect().is_some()
    }

    /// `x` less the multiple of `p` that seems nearest: at most `0.51p` for `|x| < 2^80`.
    #[inline(always)]
    fn centre(self, x: __m256d) -> __m256d {
        let (cpu, rounder) = (self.cpu, self.cpu.splat(ROUNDER));
        let quotient = cpu.sub(cpu.mul_add(x, cpu.splat(self.reciprocal), rounder), rounder);
        cpu.neg_mul_add(quotient, cpu.splat(self.p), x)
    }

    #[inline(always)]
    fn times(self, x: __m256d, w: __m256d) -> __m256d {
        let rounded = self.cpu.mul(x, w);
        self.cpu.add(self.centre(rounded), self.cpu.mul_sub(x, w, rounded))
    }

    /// From words below 2^52.
    #[inline(always)]
    fn convert(self, words: __m256d) -> __m256d {
        let units = self.cpu.splat(UNITS);
        self.cpu.sub(self.cpu.xor(words, units), units)
    }

    #[inline(always)]
    fn reduce_words(self, words: __m256d) -> __m256d {
        let cpu = self.cpu;
        let high = self.convert(cast(cpu.shift_right::<32>(cast(words))));
        let low = self.convert(cpu.and(words, cpu.splat(f64::from_bits(u32::MAX.into()))));
        cpu.add(self.centre(cpu.mul(high, cpu.splat((1u64 << 32) as f64))), low)
    }

    #[inline(always)]
    fn words(self, x: __m256d) -> __m256d {
        let (cpu, units) = (self.cpu, self.cpu.splat(UNITS));
        let lift = cpu.and(cpu.compare::<_CMP_LT_OQ>(x, cpu.splat(0.0)), cpu.splat(self.p));
        cpu.xor(cpu.add(cpu.add(x, lift), units), units)
    }

    /// The four lanes that begin at each lane of `low`.
    #[inline(always)]
    fn windows(self, low: __m256d, high: __m256d) -> [__m256d; 4] {
        let cpu = self.cpu;
        let middle = cpu.pick_halves::<0x21>(low, high);
        [low, cpu.interleave::<0b0101>(low, middle), middle, cpu.interleave::<0b0101>(middle, high)]
    }
}

impl Field for Float {
    type Vector = [__m256d; 2];
    type Factor = __m256d;

    const PRIMES: &'static [Prime; 4] = &Prime::all(0);

    fn all() -> Option<[Self; 4]> {
        let cpu = Avx2::detect()?;
        let field = |p: f64| Self { cpu, p, reciprocal: p.recip() };
        Some(Self::PRIMES.each_ref().map(|prime| field(prime.modulus as f64)))
    }

    #[inline(always)]
    fn enter<T>(self, work: impl FnOnce() -> T) -> T {
        self.cpu.enter(work)
    }

    #[inline(always)]
    fn load(self, pack: &Pack) -> Self::Vector {
        cast(*pack)
    }

    #[inline(always)]
    fn store(self, x: Self::Vector) -> Pack {
        cast(x)
    }

    #[inline(always)]
    fn reduce_limbs(self, limbs: &Pack) -> Self::Vector {
        let [low, high] = self.load(limbs);
        [self.reduce_words(low), self.reduce_words(high)]
    }

    #[inline(always)]
    fn lift(self, integers: &Pack) -> Self::Vector {
        let [low, high] = self.load(integers);
        self.tighten([self.convert(low), self.convert(high)])
    }

    #[inline(always)]
    fn integers(self, x: Self::Vector) -> Pack {
        self.store([self.words(x[0]), self.words(x[1])])
    }

    #[inline(always)]
    fn factor(self, integer: u64) -> __m256d {
        self.centre(self.convert(self.cpu.splat(f64::from_bits(integer))))
    }

    #[inline(always)]
    fn tighten(self, x: Self::Vector) -> Self::Vector {
        [self.centre(x[0]), self.centre(x[1])]
    }

    #[inline(always)]
    fn add(self, x: Self::Vector, y: Self::Vector) -> Self::Vector {
        [self.cpu.add(x[0], y[0]), self.cpu.add(x[1], y[1])]
    }

    #[inline(always)]
    fn sub(self, x: Self::Vector, y: Self::Vector) -> Self::Vector {
        [self.cpu.sub(x[0], y[0]), self.cpu.sub(x[1], y[1])]
    }

    /// Here `c < 0.92`, so the result is within `0.73p`.
    #[inline(always)]
    fn scale(self, x: Self::Vector, w: __m256d) -> Self::Vector {
        [self.times(x[0], w), self.times(x[1], w)]
    }

    /// Each product has `c < 0.3`, so eight of them sum to less than `4.6p`, below 2^53.
    #[inline(always)]
    fn convolve(self, x: Self::Vector, y: Self::Vector, w: __m256d) -> Self::Vector {
        let (x, y): ([f64; LANES], _) = (cast(self.tighten(x)), self.tighten(y));
        let wrapped = self.scale(y, w);
        let windows: [__m256d; 16] = cast([
            self.windows(wrapped[0], wrapped[1]),
            self.windows(wrapped[1], y[0]),
            self.windows(y[0], y[1]),
            [y[1]; 4],
        ]);
        let mut sum = self.scale(y, self.cpu.splat(x[0]));
        for lane in 1..LANES {
            let shifted = [windows[LANES - lane], windows[LANES + 4 - lane]];
            sum = self.add(sum, self.scale(shifted, self.cpu.splat(x[lane])));
        }
        self.tighten(sum)
    }
}
