//! Products and powers.

use super::*;
use crate::dense::mul::transform::{self, THREE_PRIME_LIMBS};
use crate::dense::{direct, mul, pow, product_of_powers};

/// `(2^64n - 1)·x`, without a product.
fn times_ones(x: &BigUint, limbs: usize) -> BigUint {
    (x << (64 * limbs)) - x
}

#[test]
fn every_short_transform_agrees() {
    let rng = &mut Rng::with_seed(1);
    for length in (2..300).chain((300..2100).step_by(31)) {
        let split = rng.usize(1..length);
        let (a, b) = (random(rng, split), streaky(rng, length - split));
        let (product, square) = (&a * &b, &a * &a);
        for budget in &mut budgets() {
            assert!(transform::mul(budget, &a, &b).unwrap() == product, "{split} of {length}");
            assert!(transform::mul(budget, &a, &a).unwrap() == square, "{split}");
        }
    }
}

#[test]
fn all_ones_are_exact_at_the_greatest_length_of_each_plan_and_one_beyond() {
    // Each count of rows in the blocks up to the first matrix, and some in the larger ones.
    let all_rows = (0..=11).flat_map(|log| (17..=32).map(move |rows| rows << log));
    for length in all_rows.chain([33 << 12, 64 << 12, 47 << 13]) {
        let (half, x) = (length / 2, ones(length / 2));
        for other in [length - half, length - half + 1] {
            let (y, expected) = (ones(other), times_ones(&x, other));
            for budget in &mut budgets() {
                assert!(transform::mul(budget, &x, &y).unwrap() == expected, "{half} by {other}");
            }
        }
    }
}

#[test]
fn all_ones_are_exact_at_the_bound_of_three_primes_and_with_four() {
    for length in [THREE_PRIME_LIMBS, THREE_PRIME_LIMBS + 1] {
        // The bound is the primes', so the fastest field speaks for all.
        let budget = &mut Budget::under(Limits::NONE.with_threads(2));
        let x = ones(length);
        assert!(mul(budget, &x, &x).unwrap() == times_ones(&x, length), "{length}");
    }
}

#[test]
fn matrices_agree_on_any_number_of_threads() {
    let rng = &mut Rng::with_seed(2);
    let (a, b) = (random(rng, 30_000), random(rng, 9000));
    let long = random(rng, 140_000);
    let cases =
        [(&a, &b, &a * &b), (&a, &a, &a * &a), (&long, &ones(99_000), times_ones(&long, 99_000))];
    for limits in each_path() {
        for (x, y, expected) in &cases {
            let steps = [1, 2, 3].map(|threads| {
                let budget = &mut Budget::under(limits.clone().with_threads(threads));
                assert!(mul(budget, x, y).unwrap() == *expected);
                budget.steps()
            });
            assert_eq!(steps, [steps[0]; 3]);
        }
    }
}

#[test]
fn products_agree_at_each_threshold() {
    let rng = &mut Rng::with_seed(3);
    for budget in &mut budgets() {
        let limbs = threshold(budget);
        for short in [2, 24, limbs / 2, limbs * 3 / 4, limbs, 210].into_iter().flat_map(around) {
            for long in [short, short + 1, 15 * short, 15 * short + 1, 3072, 3073, 7000] {
                for (a, b) in [(random(rng, long), streaky(rng, short)), (ones(short), ones(long))]
                {
                    assert!(mul(budget, &a, &b).unwrap() == &a * &b, "{long} by {short}");
                }
            }
        }
        let (long, short) = (ones(direct::MOST_PAIRS / 10), random(rng, 20));
        assert!(mul(budget, &long, &short).unwrap() == &long * &short);
        assert_eq!(mul(budget, &long, &BigUint::ZERO).unwrap(), BigUint::ZERO);
    }
}

#[test]
fn powers_agree() {
    let rng = &mut Rng::with_seed(4);
    for budget in &mut budgets() {
        let limbs = threshold(budget) as u32;
        for exponent in [0, 1, 2, limbs - 1, limbs, limbs + 1, 2047, 2048] {
            for base in [ones(1), 6u8.into(), random(rng, 2) + 2u8] {
                assert!(pow(budget, &base, exponent.into()).unwrap() == base.pow(exponent));
            }
        }
        let powers = [(3u8, 70_001u32), (5, 12), (7, 30_000)];
        let expected: BigUint = powers.iter().map(|&(b, e)| BigUint::from(b).pow(e)).product();
        let powers = powers.map(|(base, exponent)| (base.into(), exponent.into()));
        assert!(product_of_powers(budget, &powers).unwrap() == expected);
    }
}

#[test]
fn products_by_columns_agree() {
    let rng = &mut Rng::with_seed(11);
    for limbs in (21..60).chain(around(256)).chain([700, 1500]) {
        for other in [limbs, rng.usize(1..=limbs), 3 * limbs] {
            for (a, b) in samples(rng, limbs).iter().zip(&samples(rng, other)) {
                assert!(direct::columns::mul(a, b) == a * b, "{limbs} by {other}");
                assert!(direct::columns::mul(b, b) == b * b, "{other}");
            }
        }
    }
}
