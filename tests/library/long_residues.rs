//! Residues with many digits, and the shortcuts of long loops, against plain modular powers and plain sums.

use std::hash::{BuildHasher, RandomState};

use giantnum::{Nat, PowerSum};
use num_bigint::BigUint;
use proptest::prelude::*;

use crate::support::seeded;

fn number(source: &str) -> PowerSum {
    source.parse().unwrap()
}

fn residue(source: &str, modulus: &BigUint) -> BigUint {
    Nat::try_from(number(source) % PowerSum::from(modulus)).unwrap().try_into().unwrap()
}

/// Applies `x → (a × b^x + c) / d` to residues, as often as the modulus has bits. All that it divides by, and each
/// period, divides the modulus.
fn settled([a, b, c, d]: [u32; 4], start: u32, modulus: &BigUint) -> BigUint {
    let step = |x: BigUint, _| {
        (BigUint::from(b).modpow(&(x + modulus), &(modulus * d)) * a + c) / d % modulus
    };
    (0..modulus.bits()).fold(start.into(), step)
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn a_power_by_a_high_power_of_a_prime_is_num_bigints(
        base in prop_oneof![2..50u128, any::<u128>()],
        prime in prop::sample::select(vec![2u64, 3, 5, 7, 65_537, 1_000_000_007, (1 << 61) - 1]),
        bits in 400..2500u32,
    ) {
        let modulus = BigUint::from(prime).pow(bits / prime.ilog2());
        let exponent = BigUint::from(7u8).pow(2000) + 5u8;
        let expected = BigUint::from(base).modpow(&exponent, &modulus);
        prop_assert_eq!(residue(&format!("{base}^(7^2000 + 5)"), &modulus), expected);
    }

    #[test]
    fn a_long_sum_does_not_depend_on_how_it_was_added(picks in prop::collection::vec((0..4usize, 1..60u8, 0..3u8, -2..3i8), 150)) {
        let term = |&(base, k, near, sign): &(usize, u8, u8, i8)| {
            number(&format!("{sign}*{}^(10^30*{k} + {near}) + {near}", [2, 3, 6, 10][base]))
        };
        let terms: Vec<_> = picks.iter().map(term).collect();
        let one_by_one = terms.iter().fold(PowerSum::ZERO, |sum, term| sum + term);
        let residues: PowerSum = terms.iter().map(|term| term.mod_floor(&1_000_003.into())).sum();
        prop_assert_eq!(one_by_one.mod_floor(&1_000_003.into()), residues % 1_000_003u32);
        prop_assert!(one_by_one == terms.iter().sum());
        prop_assert!(terms.iter().fold(one_by_one, |sum, term| sum - term).is_zero());
    }
}

#[test]
fn a_high_towers_digits_are_those_of_a_step_for_each() {
    let modulus = BigUint::from(10u8).pow(240);
    for base in [2, 3, 6, 7, 15, 51] {
        let expected = settled([1, base, 0, 1], 1, &modulus);
        for source in [format!("{base}^^1000"), format!("{base}^^^10^30")] {
            assert_eq!(residue(&source, &modulus), expected, "{source}");
        }
    }
    assert_eq!(residue("tower(1000)", &modulus), settled([1, 2, 0, 1], 1, &modulus));
}

#[test]
fn a_tower_below_its_digits_has_not_settled() {
    let modulus = BigUint::from(10u8).pow(240);
    let mut x = BigUint::ONE;
    for height in 1..=300 {
        x = BigUint::from(3u8).modpow(&x, &modulus);
        if height % 20 == 0 || (236..246).contains(&height) {
            assert_eq!(residue(&format!("3^^{height}"), &modulus), x, "{height}");
        }
    }
}

#[test]
fn an_iterates_digits_are_those_of_a_step_for_each() {
    let modulus = BigUint::from(30u8).pow(90);
    for [a, b, c, d] in [[1, 2, 1, 1], [5, 7, 4, 1], [1, 3, 1, 2], [3, 11, 2, 1]] {
        let source = format!("iterate(x -> ({a}*{b}^x + {c})/{d}, 10^30, 4)");
        assert_eq!(residue(&source, &modulus), settled([a, b, c, d], 4, &modulus), "{source}");
        // A sum is walked, and its last term is the iterate.
        let sums = source.replace("iterate", "orbit_sum");
        let [all, fewer] = [&sums, &sums.replace("10^30", "10^30 - 1")]
            .map(|sum| residue(sum, &BigUint::from(6u8).pow(70)));
        let last = residue(&source, &BigUint::from(6u8).pow(70));
        assert_eq!((fewer + last) % BigUint::from(6u8).pow(70), all, "{source}");
    }
}

#[test]
fn grahams_number_has_its_published_digits() {
    assert_eq!(number("last_digits(graham, 500) / 10^480"), number("02425950695064738395"));
}

#[test]
fn a_tower_that_a_loop_builds_is_the_named_one() {
    let state = RandomState::new();
    for base in [3, 6, 10, 1_000_003] {
        for height in [255, 256, 257, 258, 6000] {
            let built = number(&format!("x = 1; repeat {height} {{ x = {base}^x }}; x"));
            let named = number(&format!("{base}^^{height}"));
            assert!(built == named && state.hash_one(&built) == state.hash_one(&named));
            assert!(built < number(&format!("{base}^^{}", height + 1)));
        }
    }
}
