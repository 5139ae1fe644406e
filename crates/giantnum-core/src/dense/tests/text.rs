//! Digits in and out.

use super::*;
use crate::dense::radix::{parse, print};

#[track_caller]
fn round_trip(value: &BigUint, radix: u32) {
    let text = value.to_str_radix(radix);
    for budget in &mut budgets() {
        assert!(print(budget, value, radix).unwrap() == text, "{} in {radix}", text.len());
        assert!(parse(budget, &text, radix).unwrap() == *value, "{} in {radix}", text.len());
    }
}

#[test]
fn every_radix_agrees() {
    let rng = &mut Rng::with_seed(1);
    for radix in 2..=36 {
        round_trip(&BigUint::ZERO, radix);
        for length in [1, 64, 65, 333] {
            samples(rng, length).iter().for_each(|value| round_trip(value, radix));
        }
    }
}

#[test]
fn runs_of_zeros_and_nines_agree_where_another_level_begins() {
    for digits in [1200, 2000, 2400, 4000, 32_000, 76_800] {
        for digits in digits - 3..digits + 2 {
            let power = BigUint::from(10u8).pow(digits);
            [&power - 1u8, &power + 1u8, power].iter().for_each(|value| round_trip(value, 10));
        }
    }
}

#[test]
fn long_numbers_agree() {
    let rng = &mut Rng::with_seed(2);
    for (length, radix) in [(9000, 10), (5000, 7), (40_000, 2), (60_000, 8), (70_000, 16)] {
        round_trip(&streaky(rng, length), radix);
        round_trip(&random(rng, length), radix);
    }
}
