//! Random numbers. num-bigint draws the bits, so a seed gives the same numbers with either crate.
//!
//! A range is its lower end plus a draw below its width, so only the width is ever written out.

use rand::Rng;
use rand::distributions::Distribution;
use rand::distributions::uniform::{SampleBorrow, SampleUniform, UniformSampler};

use crate::{BigInt, BigUint};

/// Draws big numbers from any generator of rand 0.8.
pub trait RandBigInt {
    /// Draws uniformly below `2^bits`.
    fn gen_biguint(&mut self, bits: u64) -> BigUint;

    /// Draws uniformly among the numbers whose magnitude is below `2^bits`.
    fn gen_bigint(&mut self, bits: u64) -> BigInt;

    /// Draws uniformly below `bound`. Panics if that is zero, or too long to write out.
    fn gen_biguint_below(&mut self, bound: &BigUint) -> BigUint;

    /// Draws uniformly from `low..high`. Panics if that is empty, or its width too long to write out.
    fn gen_biguint_range(&mut self, low: &BigUint, high: &BigUint) -> BigUint;

    /// Draws uniformly from `low..high`. Panics if that is empty, or its width too long to write out.
    fn gen_bigint_range(&mut self, low: &BigInt, high: &BigInt) -> BigInt;
}

impl<R: Rng + ?Sized> RandBigInt for R {
    fn gen_biguint(&mut self, bits: u64) -> BigUint {
        BigUint::from_flat(num_bigint::RandBigInt::gen_biguint(self, bits))
    }

    fn gen_bigint(&mut self, bits: u64) -> BigInt {
        BigInt(num_bigint::RandBigInt::gen_bigint(self, bits).into())
    }

    fn gen_biguint_below(&mut self, bound: &BigUint) -> BigUint {
        self.gen_biguint_range(&BigUint::ZERO, bound)
    }

    fn gen_biguint_range(&mut self, low: &BigUint, high: &BigUint) -> BigUint {
        UniformBigUint::new(low, high).sample(self)
    }

    fn gen_bigint_range(&mut self, low: &BigInt, high: &BigInt) -> BigInt {
        UniformBigInt::new(low, high).sample(self)
    }
}

/// The distribution of [`RandBigInt::gen_biguint`] and [`RandBigInt::gen_bigint`].
#[derive(Clone, Copy, Debug)]
pub struct RandomBits {
    bits: u64,
}

impl RandomBits {
    /// Makes the distribution of the numbers whose magnitude is below `2^bits`.
    pub fn new(bits: u64) -> Self {
        Self { bits }
    }
}

macro_rules! distributions {
    ($number:ident, $uniform:ident, $draw:ident) => {
        impl Distribution<$number> for RandomBits {
            fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> $number {
                rng.$draw(self.bits)
            }
        }

        #[doc = concat!("What rand's `Uniform` and `gen_range` use for [`", stringify!($number), "`].")]
        #[derive(Clone, Debug)]
        pub struct $uniform {
            low: $number,
            width: num_bigint::BigUint,
        }

        impl SampleUniform for $number {
            type Sampler = $uniform;
        }

        impl UniformSampler for $uniform {
            type X = $number;

            fn new<L: SampleBorrow<$number>, H: SampleBorrow<$number>>(low: L, high: H) -> Self {
                let (low, high) = (low.borrow(), high.borrow());
                assert!(low < high, "there is no number in the range to draw from");
                Self { low: low.clone(), width: BigInt::from(high - low).magnitude().to_flat() }
            }

            fn new_inclusive<L: SampleBorrow<$number>, H: SampleBorrow<$number>>(low: L, high: H) -> Self {
                Self::new(low, high.borrow() + 1u8)
            }

            fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> $number {
                &self.low + $number(num_bigint::RandBigInt::gen_biguint_below(rng, &self.width).into())
            }
        }
    };
}
distributions!(BigUint, UniformBigUint, gen_biguint);
distributions!(BigInt, UniformBigInt, gen_bigint);
