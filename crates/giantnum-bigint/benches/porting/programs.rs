//! Whole programs, written for num-bigint.

use num_integer::Integer;
use num_traits::{One, ToPrimitive};

use super::num_bigint::{BigInt, BigUint};
use crate::{Case, timed};

/// Gibbons's spigot: π is `(q·x + r) / t` for some x from 3 to 4, and a digit is due when both
/// ends give it.
fn digits_of_pi(count: usize) -> String {
    let (mut q, mut r, mut t) = (BigInt::ONE, BigInt::ZERO, BigInt::ONE);
    let (mut digits, mut k) = (String::new(), 0u32);
    while digits.len() < count {
        k += 1;
        r = (r + &q * 2) * (2 * k + 1);
        t *= 2 * k + 1;
        q *= k;
        let (digit, rest) = (&q * 3u8 + &r).div_rem(&t);
        if rest + &q < t {
            digits += &digit.to_string();
            r = (r - &t * digit) * 10;
            q *= 10;
        }
    }
    digits
}

/// For each Mersenne prime `m = 2^p - 1`, checks that the divisors of `m × 2^(p - 1)` sum to twice that
/// number, and reports its length and its last digits.
fn perfect_numbers(exponents: &[u32]) -> String {
    let describe = |&p: &u32| {
        let prime = (BigUint::ONE << p) - 1u8;
        let perfect = &prime << (p - 1);
        let divisor_sum = &prime * (&prime + 1u8);
        let is_perfect = divisor_sum == &perfect * 2u8;
        format!("{is_perfect} {} {}", perfect.bits(), &perfect % 1_000_000_000u32)
    };
    exponents.iter().map(describe).collect::<Vec<_>>().join("\n")
}

/// Checks that each Fermat number is 2 more than the product of those before it.
fn fermat_products(count: u32) -> String {
    let mut product = BigUint::ONE;
    for n in 0..count {
        let fermat = (BigUint::ONE << (1u64 << n)) + 1u8;
        assert!(&product + 2u8 == fermat);
        product *= fermat;
    }
    product.count_ones().to_string()
}

fn collatz_steps(starts: u32) -> String {
    let mut steps = 0u64;
    for start in 1..=starts {
        let mut n = BigUint::from(start);
        while !n.is_one() {
            n = if n.is_even() { n >> 1u8 } else { n * 3u8 + 1u8 };
            steps += 1;
        }
    }
    steps.to_string()
}

fn fibonacci_by_sums(index: u32) -> String {
    let (mut a, mut b) = (BigUint::ZERO, BigUint::ONE);
    for _ in 0..index {
        a += &b;
        std::mem::swap(&mut a, &mut b);
    }
    a.to_string()
}

fn factorial_by_product(n: u32) -> String {
    format!("{:?}", ((1..=n).product::<BigUint>() % ((1u64 << 61) - 1)).to_u64())
}

/// Uses a number as an array of bits.
fn sieve_by_set_bit(end: u64) -> String {
    let mut composites = BigUint::ZERO;
    for n in 2..end.isqrt() {
        if !composites.bit(n) {
            for multiple in (n * n..end).step_by(n as usize) {
                composites.set_bit(multiple, true);
            }
        }
    }
    composites.count_ones().to_string()
}

/// Adds up numbers whose runs are just long enough to be stored as runs.
fn sums_of_short_runs(count: u32) -> String {
    let comb: BigUint = (0..1000).map(|tooth| BigUint::ONE << (100 * tooth)).sum();
    let mut total = BigUint::ZERO;
    for _ in 0..count {
        total += &comb;
    }
    total.count_ones().to_string()
}

/// The 33rd to the 38th Mersenne primes.
const MERSENNE_EXPONENTS: [u32; 6] =
    [859_433, 1_257_787, 1_398_269, 2_976_221, 3_021_377, 6_972_593];

pub(crate) fn cases() -> Vec<Case> {
    let case = |name: &str, program: fn() -> String| Case {
        name: name.to_owned(),
        run: Box::new(move || timed(program)),
    };
    assert_eq!(digits_of_pi(12), "314159265358");
    vec![
        case("dense: 3,000 digits of π by a spigot", || digits_of_pi(3000)),
        case("dense: the 100,000th Fibonacci number by `+=`", || fibonacci_by_sums(100_000)),
        case("dense: 50,000! by `product()`", || factorial_by_product(50_000)),
        case("dense: a sieve to 100,000 by `set_bit`", || sieve_by_set_bit(100_000)),
        case("short runs: 2,000 sums with every 100th of 100,000 bits set", || {
            sums_of_short_runs(2000)
        }),
        case("words: the Collatz paths from 1 to 20,000", || collatz_steps(20_000)),
        case("structured: the 33rd to 38th perfect numbers", || {
            perfect_numbers(&MERSENNE_EXPONENTS)
        }),
        case("structured: products of the first 24 Fermat numbers", || fermat_products(24)),
    ]
}
