//! Greatest common divisors and inverses.

use num_integer::Integer;

use super::*;
use crate::dense::gcd::half::LEHMER_BITS;
use crate::dense::{gcd, inverse};

const LEHMER_LIMBS: usize = LEHMER_BITS as usize / 64;

/// The coprime pair whose quotients in Euclid's algorithm are these.
fn from_quotients(quotients: impl Iterator<Item = BigUint>) -> (BigUint, BigUint) {
    quotients.fold((BigUint::ONE, BigUint::ZERO), |(a, b), quotient| (&a * quotient + b, a))
}

#[test]
fn divisors_and_inverses_agree_at_each_threshold() {
    let (rng, budget) = (&mut Rng::with_seed(1), &mut Budget::under(Limits::NONE));
    for length in (1..12).chain(around(LEHMER_LIMBS)) {
        for other in [1, length.div_ceil(2), length] {
            for a in samples(rng, length) {
                for b in samples(rng, other).into_iter().chain([BigUint::ZERO, &a + 1u8]) {
                    let expected = a.gcd(&b);
                    assert!(gcd(budget, &a, &b).unwrap() == expected, "{length} and {other}");
                    match inverse(budget, &b, &a).unwrap() {
                        Some(found) => assert!(found < a && found * b % &a == BigUint::ONE % &a),
                        None => assert!(expected != BigUint::ONE),
                    }
                }
            }
        }
    }
}

#[test]
fn the_half_gcd_finds_a_planted_divisor_among_quotients_of_every_size() {
    let rng = &mut Rng::with_seed(2);
    let mut mixed = |count, longest: usize| {
        from_quotients((0..count).map(|_| match rng.u32(..200) {
            0 => {
                let length = rng.usize(1..=longest);
                streaky(rng, length)
            }
            _ => (1 + (rng.u64(..) >> rng.u32(56..64))).into(),
        }))
    };
    let fibonacci = from_quotients(std::iter::repeat_n(BigUint::ONE, 64 * 7 * LEHMER_LIMBS));
    let pairs = [fibonacci, mixed(30_000, 1), mixed(15_000, 40), mixed(2000, 3 * LEHMER_LIMBS)];
    for (a, b) in pairs {
        for budget in &mut budgets() {
            for divisor in [BigUint::ONE, random(rng, 3), random(rng, 2 * LEHMER_LIMBS)] {
                assert!(gcd(budget, &(&b * &divisor), &(&a * &divisor)).unwrap() == divisor);
            }
            let found = inverse(budget, &b, &a).unwrap().unwrap();
            assert!(found < a && found * &b % &a == BigUint::ONE);
        }
    }
}

#[test]
fn the_divisor_of_two_numbers_of_all_ones_is_all_ones() {
    for budget in &mut budgets() {
        assert!(gcd(budget, &ones(7 * 610), &ones(7 * 377)).unwrap() == ones(7));
    }
}
