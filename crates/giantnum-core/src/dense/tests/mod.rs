//! Every path of dense arithmetic against num-bigint, on each set of instructions in turn.
//!
//! These call the floor itself, since above it a number of all ones is two terms and never dense.

mod divisors;
mod products;
mod quotients;
mod residues;
mod text;

use fastrand::Rng;
use num_bigint::BigUint;

use super::big_from_limbs;
use super::mul::transform::instructions;
use crate::context::{Budget, Instructions, Limits};

/// Limits that hold nothing back, for each set of instructions that the processor has.
fn each_path() -> impl Iterator<Item = Limits> {
    let all = [Instructions::Portable, Instructions::Avx2, Instructions::Avx512Ifma];
    all.into_iter().filter_map(|wanted| {
        let limits = Limits::NONE.with_instructions(wanted);
        (instructions(&Budget::under(limits.clone())) == wanted).then_some(limits)
    })
}

fn budgets() -> Vec<Budget> {
    each_path().map(Budget::under).collect()
}

fn ones(limbs: usize) -> BigUint {
    big_from_limbs(&vec![u64::MAX; limbs])
}

/// Exactly so many limbs, the highest of any length.
fn random(rng: &mut Rng, limbs: usize) -> BigUint {
    let mut limbs: Vec<u64> = (0..limbs).map(|_| rng.u64(..)).collect();
    if let Some(top) = limbs.last_mut() {
        *top = *top >> rng.u32(..64) | 1;
    }
    big_from_limbs(&limbs)
}

/// Long runs of ones and zeros between random limbs, which provoke carries and corrections.
fn streaky(rng: &mut Rng, limbs: usize) -> BigUint {
    let mut all = Vec::new();
    while all.len() < limbs {
        all.extend(std::iter::repeat_n([0, u64::MAX][rng.usize(..2)], rng.usize(..=limbs / 2)));
        all.push(rng.u64(..));
    }
    all[limbs - 1] |= 1;
    big_from_limbs(&all[..limbs])
}

/// One number of each kind, of so many limbs from one up.
fn samples(rng: &mut Rng, limbs: usize) -> [BigUint; 4] {
    [random(rng, limbs), streaky(rng, limbs), ones(limbs), ones(limbs - 1) + 1u8]
}

/// The lengths beside a threshold.
fn around(limbs: usize) -> [usize; 3] {
    [limbs - 1, limbs, limbs + 1]
}

/// The threshold of the transform, unless GMP puts it beyond what a quick test can compare.
fn threshold(budget: &Budget) -> usize {
    super::mul::transform_limbs(budget).min(1000)
}
