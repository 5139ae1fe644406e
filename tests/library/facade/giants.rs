//! What num-bigint cannot be compared on: numbers that it cannot hold, limits, and hashes.

use std::collections::HashSet;
use std::hash::{BuildHasher, RandomState};
use std::panic::{UnwindSafe, catch_unwind};

use giantnum::{CancelToken, Int, Limits, Nat};
use giantnum_bigint::{BigInt, BigUint, RandBigInt};
use num_integer::Integer;
use num_traits::{CheckedMul, Pow, ToPrimitive};
use rand::SeedableRng;

/// `2^(2^exponent)`
fn giant(exponent: u32) -> BigUint {
    BigUint::ONE << (1u128 << exponent)
}

fn panic_of<T: std::fmt::Debug>(work: impl FnOnce() -> T + UnwindSafe) -> String {
    *catch_unwind(work).unwrap_err().downcast().unwrap()
}

#[test]
fn giants_compute_and_cross_over() {
    let x = giant(100);
    assert_eq!((&x * &x - 1u8).div_rem(&(&x + 1u8)), (&x - 1u8, BigUint::ZERO));
    assert_eq!(Pow::pow(BigUint::from(2u8), BigUint::ONE << 100), x);
    assert_eq!(Nat::from(&x + 1u8), Nat::fermat(&Nat::from(100u8)));
    let negative = -BigInt::from(x.clone());
    assert_eq!((negative.magnitude(), negative.as_ref()), (&x, &-Int::from(x.as_ref())));
    assert_eq!((size_of::<BigUint>(), size_of::<BigInt>()), (size_of::<Nat>(), size_of::<Int>()));
}

#[test]
fn a_count_is_exact_or_a_panic() {
    let largest = (giant(64) >> 1u8) - 1u8;
    assert_eq!([largest.bits(), largest.count_ones(), largest.trailing_ones()], [u64::MAX; 3]);
    assert_eq!((largest + 1u8).trailing_zeros(), Some(u64::MAX));
    for count in [BigUint::bits, BigUint::count_ones, BigUint::trailing_ones] {
        assert!(panic_of(|| count(&(giant(64) - 1u8))).contains("2^64 or more"));
    }
    assert!(panic_of(|| BigInt::from(giant(64)).trailing_zeros()).contains("2^64 or more"));
}

#[test]
fn a_giant_is_never_written_in_part() {
    let x = -BigInt::from(giant(40));
    for message in [
        panic_of(|| x.to_string()),
        panic_of(|| format!("{x:x}")),
        panic_of(|| x.to_bytes_le()),
        panic_of(|| x.to_signed_bytes_be()),
        panic_of(|| x.iter_u64_digits().len()),
        serde_json::to_string(&x).unwrap_err().to_string(),
    ] {
        assert!(message.contains("limit"), "{message}");
    }
    assert_eq!(format!("{x:?}"), "-2^1099511627776");
    assert_eq!((x.to_i128(), x.to_f64()), (None, Some(f64::NEG_INFINITY)));
    assert_eq!(u8::try_from(x.clone()).unwrap_err().into_original(), x);
    assert_eq!(quickcheck::Arbitrary::shrink(&x).count(), 0);
}

#[test]
fn a_limit_is_not_taken_for_an_undefined_result() {
    let dense = BigUint::from(3u8).pow(2000u32);
    let tight = || Limits::default().with_dense_bits(1000);
    assert!(panic_of(|| tight().scope(|| dense.checked_mul(&dense))).contains("limit"));
    assert!(panic_of(|| tight().scope(|| "7".repeat(2000).parse::<BigUint>())).contains("limit"));
    assert!(panic_of(|| BigInt::from(giant(100)).checked_div(&3.into())).contains("limit"));
}

#[test]
fn a_narrow_range_of_giants_can_be_drawn_from() {
    let (low, mut rng) = (giant(100), rand::rngs::SmallRng::seed_from_u64(1));
    let offsets = (0..50).map(|_| rng.gen_biguint_range(&low, &(&low + 3u8)) - &low);
    assert_eq!(offsets.collect::<HashSet<_>>(), [0u8, 1, 2].map(BigUint::from).into());
}

#[test]
fn a_hash_outlives_its_number() {
    let state = RandomState::new();
    let number = |index: u32| {
        let base = [BigUint::ZERO, giant(6), giant(20), giant(100)][index as usize % 4].clone();
        BigInt::from(base + index / 8 + 1u8) * if index % 8 < 4 { 1 } else { -1 }
    };
    let hashes: Vec<u64> = (0..80).map(|index| state.hash_one(number(index))).collect();
    assert_eq!(hashes.iter().collect::<HashSet<_>>().len(), 80);

    // Held all at once, the numbers cannot each have the slot that they had one at a time.
    let numbers: Vec<BigInt> = (0..80).map(number).collect();
    let token = CancelToken::new();
    token.cancel();
    let again = || numbers.iter().map(|number| state.hash_one(number)).collect::<Vec<_>>();
    assert_eq!(Limits::default().with_cancel(token).scope(again), hashes);
}
