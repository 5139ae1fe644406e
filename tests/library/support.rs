//! Operands that straddle each boundary of the representation, and other helpers.

use giantnum::{ErrorKind, Nat};
use num_bigint::{BigInt, BigUint};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// A seeded run. `GIANTNUM_SEED` chooses another seed, and `PROPTEST_CASES` another length.
pub(crate) fn seeded(cases: u32) -> ProptestConfig {
    let seed = std::env::var("GIANTNUM_SEED").map_or(1301, |seed| seed.parse().unwrap());
    let (rng_seed, failure_persistence) = (RngSeed::Fixed(seed), None);
    ProptestConfig {
        cases,
        rng_seed,
        failure_persistence,
        max_shrink_time: 20_000,
        ..ProptestConfig::default()
    }
}

pub(crate) fn nat(text: &str) -> Nat {
    text.parse().unwrap()
}

pub(crate) fn big(number: &Nat) -> BigUint {
    number.try_into().unwrap()
}

pub(crate) fn kind<T: std::fmt::Debug>(result: giantnum::Result<T>) -> ErrorKind {
    result.unwrap_err().kind()
}

/// x ← 2^x + x, from 1.
pub(crate) fn ladder(steps: u32) -> Nat {
    (0..steps).fold(Nat::ONE, |x, _| x.exp2() + x)
}

pub(crate) fn on_small_stack(work: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(2 << 20).spawn(work).unwrap().join().unwrap();
}

/// Around a half-word, a word (which is also the run threshold), two words and an inline block.
fn length() -> impl Strategy<Value = u64> {
    prop_oneof![2 => 1u64..5, 1 => 30u64..35, 5 => 60u64..70, 1 => 124u64..132, 1 => 1u64..300, 1 => 508u64..516]
}

/// Some bits, and how many.
fn stretch() -> impl Strategy<Value = (BigUint, u64)> {
    (0u8..8, length(), any::<u64>()).prop_map(|(pattern, length, seed)| {
        let ones = (BigUint::ONE << length) - 1u8;
        let bits = match pattern {
            0..=2 => BigUint::ZERO,
            3 | 4 => ones,
            5 => ones / 3u8,
            _ => BigUint::from(seed | 1).pow(length as u32 / 60 + 2) & ones,
        };
        (bits, length)
    })
}

fn stretches(count: std::ops::Range<usize>) -> impl Strategy<Value = BigUint> {
    prop::collection::vec(stretch(), count).prop_map(|all| {
        all.into_iter().fold(BigUint::ZERO, |high, (bits, length)| high << length | bits)
    })
}

/// A sum of this many small terms of either sign, far enough apart to be stored apart.
pub(crate) fn terms(
    count: impl Strategy<Value = usize>,
    gaps: std::ops::Range<u64>,
) -> impl Strategy<Value = BigUint> {
    count
        .prop_flat_map(move |count| prop::collection::vec((gaps.clone(), -2i32..2), count))
        .prop_map(|all| {
            let sum = all
                .into_iter()
                .fold(BigInt::ZERO, |high, (gap, half)| (high << gap) + (2 * half + 1));
            sum.into_parts().1
        })
}

/// Up to a few hundred bits.
pub(crate) fn short() -> impl Strategy<Value = BigUint> {
    let near_power = (prop_oneof![Just(0u64), length()], 0u8..5)
        .prop_map(|(e, step)| (BigUint::ONE << e) + step - 1u8);
    prop_oneof![near_power, stretches(0..4), (0u8..20).prop_map(BigUint::from)]
}

/// Up to a few thousand bits.
pub(crate) fn medium() -> impl Strategy<Value = BigUint> {
    prop_oneof![short(), stretches(0..12), terms(1usize..6, 64..400)]
}

/// Also numbers of about one, two and three chunks, long dense ones and very sparse ones.
pub(crate) fn number() -> impl Strategy<Value = BigUint> {
    let dense = (1u32..300, any::<u64>(), stretch(), 0u64..9000).prop_map(
        |(limbs, seed, (bits, _), at)| BigUint::from(seed | 1 << 63 | 1).pow(limbs) | bits << at,
    );
    prop_oneof![
        6 => medium(),
        1 => stretches(60..200),
        2 => (terms(prop_oneof![38usize..44, 78usize..84, 119usize..123], 65..140), 0u32..70).prop_map(|(x, shift)| x << shift),
        1 => terms(1usize..5, 1000..40_000),
        1 => dense,
    ]
}

/// Two numbers that are unrelated, or differ by little, or share their upper part.
pub(crate) fn pair() -> impl Strategy<Value = (BigUint, BigUint)> {
    (number(), number(), 0u8..8).prop_map(|(a, b, relation)| match relation {
        0 => (a.clone(), a + b),
        1 => (&a ^ b, a),
        2 => (a.clone(), a + b % 5u8),
        _ => (a, b),
    })
}

/// A number whose exponents are nested up to `depth` deep.
pub(crate) fn giant(depth: u32) -> BoxedStrategy<Nat> {
    if depth == 0 {
        return short().prop_map(Nat::from).boxed();
    }
    let term = (short(), prop_oneof![giant(depth - 1), giant(0)], any::<bool>());
    let sum = |terms: Vec<(BigUint, Nat, bool)>| {
        terms.into_iter().fold(Nat::ZERO, |sum, (coef, exponent, subtracts)| {
            let term = Nat::from(coef) << exponent;
            sum.try_sub(&term).ok().filter(|_| subtracts).unwrap_or_else(|| sum + term)
        })
    };
    prop::collection::vec(term, 1..4).prop_map(sum).boxed()
}
