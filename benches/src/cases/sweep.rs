//! Products and quotients from sparse to dense: the engine's choice beside each method alone.
//!
//! The method of terms is what remains under a dense limit just below the length of the product. No
//! limit forces the dense method, so it is timed in its parts: see [`dense`].

use giantnum::{Limits, Nat};
use num_bigint::BigUint;

use super::{case, random};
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

/// Writes the operands out, does the work on random ones as long, and reads the true result back.
fn dense(
    operands: impl FnOnce() -> (Nat, Nat) + 'static,
    work: fn(&Nat, &Nat) -> Nat,
) -> Contender {
    let setup = move || {
        let (a, b) = operands();
        let stand_ins = [(1, &a), (2, &b)].map(|(seed, x)| Nat::from(random(seed, flat(x).bits())));
        (flat(&work(&a, &b)), [a, b], stand_ins)
    };
    Contender::unmemoised("dense", setup, move |(result, [a, b], [x, y])| {
        (flat(a), flat(b), work(x, y), Nat::from(result.clone()))
    })
}

pub(super) fn all() -> Vec<Case> {
    let by_terms = || Limits::default().with_dense_bits(2 * BITS - 64);
    let mut cases = Vec::new();
    for ones in [4, 16, 64, 128, 256, 512, 1024, 2048, 4096, 16_384] {
        let factors = move || (operand(1, ones), operand(2, ones));
        let products = [
            Contender::unmemoised("chosen", factors, |(a, b)| a * b),
            Contender::unmemoised("terms", factors, move |(a, b)| by_terms().scope(|| a * b)),
            dense(factors, |a, b| a * b),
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
            dense(operands, |a, b| a / b),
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
