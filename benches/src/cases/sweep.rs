//! Products and quotients from sparse to dense: the engine's choice beside each method alone.
//!
//! The dense method is a round trip through `BigUint`. The method of terms is what remains under a
//! dense limit just below the length of the product.

use giantnum::{Limits, Nat};
use num_bigint::BigUint;

use super::case;
use crate::{Case, Contender, Target};

const BITS: u64 = 1 << 18;

/// A number of `BITS` bits with about this many set at random.
fn operand(seed: u64, ones: u64) -> Nat {
    let mut random = fastrand::Rng::with_seed(seed);
    Nat::from_set((2..ones).map(|_| random.u64(..BITS)).chain([0, BITS - 1]).map(Nat::from))
}

fn flat(number: &Nat) -> BigUint {
    number.try_into().expect("the operands are short")
}

pub(super) fn all() -> Vec<Case> {
    let by_terms = || Limits::default().with_dense_bits(2 * BITS - 64);
    let mut cases = Vec::new();
    for ones in [4, 16, 64, 128, 256, 512, 1024, 2048, 4096, 16_384] {
        let factors = move || (operand(1, ones), operand(2, ones));
        let products = [
            Contender::unmemoised("chosen", factors, |(a, b)| a * b),
            Contender::unmemoised("terms", factors, move |(a, b)| by_terms().scope(|| a * b)),
            Contender::unmemoised("dense", factors, |(a, b)| Nat::from(flat(a) * flat(b))),
        ];
        cases.push(case(format!("mul, {ones} ones"), Target::Best(2.0), products));
    }
    let multiples = [4, 16, 32, 64, 128, 256, 512, 2048].map(|ones| (ones, Dividend::Multiple));
    for (ones, dividend) in
        multiples.into_iter().chain([4, 64, 1024].map(|ones| (ones, Dividend::Unrelated)))
    {
        let operands = move || match dividend {
            Dividend::Multiple => (operand(1, ones) * operand(2, ones) + 1u8, operand(2, ones)),
            Dividend::Unrelated => (operand(1, ones) << BITS | operand(3, ones), operand(2, ones)),
        };
        let quotients = [
            Contender::unmemoised("chosen", operands, |(a, b)| a / b),
            Contender::unmemoised("terms", operands, move |(a, b)| by_terms().scope(|| a / b)),
            Contender::unmemoised("dense", operands, |(a, b)| Nat::from(flat(a) / flat(b))),
        ];
        let kind =
            if dividend == Dividend::Multiple { "a multiple" } else { "an unrelated number" };
        cases.push(case(format!("div of {kind}, {ones} ones"), Target::Best(2.0), quotients));
    }
    cases
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Dividend {
    Multiple,
    Unrelated,
}
