//! Structured numbers: record primes, digits and residues, A002845, and two threads.

use giantnum::Nat;
use num_bigint::BigUint;

use super::case;
use crate::a002845::{BitTree, levels};
use crate::{Case, Contender, Target};

/// Five record primes, each `k × 2^e ± 1`.
const RECORDS: [(u64, u32, bool); 5] = [
    (1, 57_885_161, false),
    (19_249, 13_018_586, true),
    (6_679_881, 6_679_881, true),
    (3_752_948, 3_752_948, false),
    (18_543_637_900_515, 666_667, false),
];
const LARGEST: u32 = 136_279_841;

macro_rules! records {
    ($number:ty) => {
        || {
            RECORDS.map(|(k, e, plus)| {
                if plus { (<$number>::from(k) << e) + 1u8 } else { (<$number>::from(k) << e) - 1u8 }
            })
        }
    };
}

macro_rules! largest {
    ($number:ty) => {
        || (<$number>::from(1u8) << LARGEST) - 1u8
    };
}

pub(super) fn records() -> Vec<Case> {
    // The small factors go first, as a bigint's user would take them.
    let product = [
        Contender::unmemoised("Nat", records!(Nat), |primes| primes.iter().rev().product::<Nat>()),
        Contender::new("BigUint", records!(BigUint), |primes| {
            primes.iter().rev().product::<BigUint>()
        }),
        #[cfg(feature = "peer-gmp")]
        Contender::new("GMP", records!(rug::Integer), |primes| {
            primes.iter().rev().product::<rug::Integer>()
        }),
    ];
    let square = [
        Contender::unmemoised("Nat", largest!(Nat), |prime| prime * prime),
        Contender::new("BigUint", largest!(BigUint), |prime| prime * prime),
        #[cfg(feature = "peer-gmp")]
        Contender::new("GMP", largest!(rug::Integer), |prime| {
            rug::Integer::from(prime.square_ref())
        }),
    ];
    let digits = [
        Contender::unmemoised("Nat", largest!(Nat), |prime| {
            (prime.digit_count(), prime.first_digits(30), prime.last_digits(30))
        }),
        #[cfg(feature = "peer-gmp")]
        Contender::new("GMP", largest!(rug::Integer), rug::Integer::to_string),
    ];
    let residue =
        Contender::unmemoised("Nat", || Nat::tower(100_000), |tower| tower % 1_000_000_000_000u64);
    vec![
        case("product of five record primes", Target::Best(0.001), product),
        case("square of 2^136279841 - 1", Target::Best(0.001), square),
        case(
            "its digit count and 30 digits of each end (GMP prints it)",
            Target::Best(0.001),
            digits,
        ),
        case("a tower 100,000 high modulo 10^12", Target::None, [residue]),
    ]
}

pub(super) fn a002845() -> Vec<Case> {
    let contenders = [
        Contender::unmemoised("Nat", || (), |()| levels::<Nat>(20)),
        Contender::new("Rc tree", || (), |()| levels::<BitTree>(20)),
    ];
    vec![case("A002845 to n = 20", Target::Best(1.0), contenders)]
}

/// Products and quotients of giants that no other seed shares.
fn giant_work(seed: u64) {
    let base = Nat::tower(6) * (2 * seed + 3);
    for round in 0..300u64 {
        let x = Nat::from_set((1..12u64).map(|index| &base * index + index * index * round));
        let y = Nat::from_set((1..8u64).map(|index| &base * (index * index) + round));
        assert!(&x * &y / &y == x);
    }
}

/// Work that shares nothing, to show what the machine's second core is worth.
fn plain_work(seed: u64) {
    std::hint::black_box(BigUint::from(2 * seed + 11).pow(600_000));
}

pub(super) fn threads() -> Vec<Case> {
    let both_ways = |job: fn(u64)| {
        let in_turn =
            move |(): &()| std::thread::scope(|scope| drop(scope.spawn(|| (0..2).for_each(job))));
        let together = move |(): &()| {
            std::thread::scope(|scope| (0..2).for_each(|seed| drop(scope.spawn(move || job(seed)))))
        };
        [
            Contender::new("two threads", || (), together),
            Contender::new("one thread", || (), in_turn),
        ]
    };
    vec![
        case("two independent jobs on giants", Target::Best(1.0 / 1.6), both_ways(giant_work)),
        case("control: two jobs that do not use giantnum", Target::None, both_ways(plain_work)),
    ]
}
