//! The paper's table and its appendix, and word-size work.

use std::hint::black_box;
use std::ops::{Add, Mul, Shr};

use giantnum::Nat;
use giantnum::paper::{self, B, Collections, N, Special};
use num_bigint::BigUint;

use super::case;
use crate::{Case, Contender, Target};

/// The same code on each named instance, where `$n` makes a number that the compiler cannot see.
macro_rules! on {
    ([$($instance:ident),*] |$n:ident: $t:ident| $work:expr) => {
        vec![$(Contender::unmemoised(stringify!($instance), || (), move |()| {
            #[allow(dead_code, reason = "not every case names the type")]
            type $t = $instance;
            let $n = |value: u64| black_box($instance::of(value));
            $work
        })),*]
    };
}

fn list_and_back<T: Special>(list: impl Iterator<Item = T>) -> T {
    T::from_list(T::from_list(list).to_list()).bitsize()
}

pub(super) fn all() -> Vec<Case> {
    let sparse = || (101..=100_000).step_by(1901);
    let rows = [
        ("Ackermann 3 7", on!([Nat, BigUint, B] |n: T| paper::ack(&n(3), &n(7)))),
        ("exp2 (exp2 14)", on!([Nat, BigUint, B] |n: T| n(14).exp2().exp2())),
        (
            "sparse set encoding",
            on!([Nat, BigUint, B] |n: T| <T as Collections>::from_set(sparse().map(n)).bitsize()),
        ),
        (
            "bitsize of Mersenne 45",
            on!([Nat, BigUint] |n: T| paper::mersenne(&n(43_112_609)).bitsize()),
        ),
        (
            "bitsize of Perfect 45",
            on!([Nat, BigUint] |n: T| paper::perfect(&n(43_112_609)).map(|x| x.bitsize())),
        ),
        (
            "generating primes",
            on!([Nat, BigUint, B] |_n: T| paper::primes::<T>().nth(black_box(99))),
        ),
        (
            "Mersenne prime tests",
            on!([Nat, BigUint, B] |_n: T| paper::mersenne_primes::<T>().nth(black_box(6))),
        ),
        (
            "large leftshift",
            on!([Nat, BigUint] |n: T| T::left_shift(&n(43_112_609), &n(43_112_609))),
        ),
        (
            "to and from a list",
            on!([Nat, BigUint, B] |n: T| list_and_back(sparse().take(10).map(n))),
        ),
        (
            "the same, of duals",
            on!([Nat, BigUint, B] |n: T| list_and_back(sparse().take(10).map(|x| n(x).dual()))),
        ),
        ("test_syr 2000", on!([Nat, BigUint, B] |_n: T| paper::test_syr::<T>(black_box(2000)))),
        (
            "compress_syr 100",
            on!([Nat, BigUint, B] |_n: T| paper::compress_syr::<T>(black_box(100))),
        ),
        ("compress_syr_twice 20", on!([Nat] |_n: T| paper::compress_syr_twice::<T>(black_box(20)))),
    ];
    rows.into_iter().map(|(name, contenders)| case(name, Target::None, contenders)).collect()
}

/// The steps from each start down to 1, with operators that reuse their left operand.
fn collatz<T: N + Add<u64, Output = T> + Mul<u64, Output = T> + Shr<u32, Output = T>>(
    last: u64,
) -> u64 {
    let (one, mut steps) = (T::of(1), 0);
    for mut x in (1..=last).map(T::of) {
        while x != one {
            x = if x.is_o() { x * 3 + 1 } else { x >> 1 };
            steps += 1;
        }
    }
    steps
}

pub(super) fn words() -> Vec<Case> {
    let rows = [
        ("Ackermann(3, 7)", on!([Nat, BigUint] |n: T| paper::ack(&n(3), &n(7)))),
        (
            "the first 2,000 primes",
            on!([Nat, BigUint] |_n: T| paper::primes::<T>().nth(black_box(1999))),
        ),
        ("Syracuse to 2,000", on!([Nat, BigUint] |_n: T| paper::test_syr::<T>(black_box(2000)))),
        (
            "Collatz to 10,000, with operators",
            on!([Nat, BigUint] |_n: T| collatz::<T>(black_box(10_000))),
        ),
    ];
    rows.into_iter().map(|(name, contenders)| case(name, Target::Best(1.0), contenders)).collect()
}
