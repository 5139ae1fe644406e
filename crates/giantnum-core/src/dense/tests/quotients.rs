//! Quotients and roots.

use num_integer::Integer;

use super::*;
use crate::dense::div::{Divisor, Uses, reciprocal::reciprocal};
use crate::dense::{direct, div, div_rem, root, sqrt};

#[test]
fn a_reciprocal_is_within_two() {
    let rng = &mut Rng::with_seed(1);
    for budget in &mut budgets() {
        let limbs = threshold(budget);
        for (length, precision) in [(limbs, limbs + 1), (limbs, 3 * limbs), (5 * limbs, 4 * limbs)]
        {
            for value in samples(rng, length) {
                let precision = 64 * precision as u64 + rng.u64(..64);
                let exact = (BigUint::ONE << (value.bits() + precision)) / &value;
                let found = reciprocal(budget, &value, precision).unwrap();
                assert!(found <= &exact + 2u8 && exact <= found + 1u8, "{length}, {precision}");
            }
        }
    }
}

#[test]
fn quotients_are_exact_at_each_threshold_with_the_least_and_greatest_remainders() {
    let rng = &mut Rng::with_seed(2);
    for budget in &mut budgets() {
        let limbs = threshold(budget);
        for length in [1, 48, limbs - 1, limbs, 2 * limbs - 1, 2 * limbs, 5 * limbs] {
            for quotient in [1, 49, length / 2 + 1, length, length + 2, 3 * length + 1] {
                let mut quotients = samples(rng, quotient);
                rng.shuffle(&mut quotients);
                for (b, q) in samples(rng, length).into_iter().zip(quotients) {
                    let r = [BigUint::ZERO, &b - 1u8, &b >> 1u8][rng.usize(..3)].clone();
                    let (a, expected) = (&b * &q + &r, (q, r));
                    assert!(div_rem(budget, &a, &b).unwrap() == expected, "{quotient}, {length}");
                    let prepared = Divisor::new(budget, &b, 2 * b.bits(), Uses::Many).unwrap();
                    assert!(prepared.div_rem(budget, &a).unwrap() == expected);
                    assert_eq!(div(budget, &expected.1, &b).unwrap(), BigUint::ZERO);
                }
            }
        }
    }
}

#[test]
fn very_unequal_lengths_agree() {
    let rng = &mut Rng::with_seed(3);
    for (long, short) in [(direct::MOST_PAIRS / 16, 40), (60_000, 59_999), (60_000, 59_900)] {
        let (a, b) = (ones(long), random(rng, short));
        let expected = (&a / &b, &a % &b);
        for budget in &mut budgets() {
            assert!(div_rem(budget, &a, &b).unwrap() == expected, "{long} by {short}");
        }
    }
}

#[test]
fn roots_are_exact_on_both_sides_of_a_power() {
    let rng = &mut Rng::with_seed(4);
    for budget in &mut budgets() {
        for length in [1, 2, 3, 5, 48, 49, 4 * threshold(budget) + 3] {
            for x in samples(rng, length) {
                let (square, below) = (&x * &x, &x - 1u8);
                assert!(sqrt(budget, &square).unwrap() == x);
                assert!(sqrt(budget, &(&square - 1u8)).unwrap() == below);
                assert!(sqrt(budget, &(&square + &x + &x)).unwrap() == x);
                let cube = square * &x;
                assert!(root(budget, &cube, 3).unwrap() == x);
                assert!(x == BigUint::ONE || root(budget, &(cube - 1u8), 3).unwrap() == below);
            }
        }
        for bits in 120..400 {
            let value = random(rng, 7).mod_floor(&(BigUint::ONE << bits));
            assert_eq!(sqrt(budget, &value).unwrap(), value.sqrt());
        }
    }
}
