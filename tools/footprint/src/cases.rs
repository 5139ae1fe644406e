//! The built-in cases.

use giantnum::Nat;
use giantnum::num_bigint::BigUint;

use crate::Result;
use crate::measure::{Row, kept};

enum Case {
    Expression(&'static str, &'static str),
    Numbers(&'static str, fn() -> Vec<Nat>),
    /// Numbers that no peer could hold or count.
    NatAlone(&'static str, fn() -> Vec<Nat>),
    /// Random sets with this mean gap.
    Sets(u32),
}

const CASES: [Case; 21] = [
    Case::Expression("Fermat number F11", "fermat(11)"),
    Case::Expression("set {1, 100, 123, 234}", "from_set([1, 100, 123, 234])"),
    Case::Expression("prime 2^43112609 - 1", "mersenne(43112609)"),
    Case::Expression("its perfect number", "perfect(43112609)"),
    Case::Expression("prime 2^136279841 - 1", "mersenne(136279841)"),
    Case::Expression(
        "product of five record primes",
        "(2^57885161-1)*(19249*2^13018586+1)*(6679881*2^6679881+1)*(3752948*2^3752948-1)*(18543637900515*2^666667-1)",
    ),
    Case::Expression("tower 6 high", "tower(6)"),
    Case::Expression("tower 1,000 high", "tower(1000)"),
    Case::Numbers("ladder of 200 steps", || ladder(200)),
    Case::NatAlone("ladder of 1,000 steps", || ladder(1000)),
    Case::NatAlone("ladder of 10,000 steps", || ladder(10_000)),
    Case::Numbers("random, 2^16 bits", || random(1, 1 << 16)),
    Case::Numbers("random, 2^22 bits", || random(1, 1 << 22)),
    Case::Numbers("1,000 random, 256 bits", || random(1000, 256)),
    Case::Numbers("1 number of 10,000 long runs", || consecutive(1)),
    Case::Numbers("10,000 consecutive such numbers", || consecutive(10_000)),
    Case::NatAlone("after 3 million dropped temporaries", churn),
    Case::Sets(8),
    Case::Sets(30),
    Case::Sets(100),
    Case::Sets(1000),
];

fn ladder(steps: u32) -> Vec<Nat> {
    vec![(0..steps).fold(Nat::ONE, |x, _| x.exp2() + x)]
}

fn random(count: usize, bits: usize) -> Vec<Nat> {
    let mut random = fastrand::Rng::with_seed(1);
    (0..count)
        .map(|_| BigUint::new((0..bits / 32).map(|_| random.u32(1..)).collect()).into())
        .collect()
}

fn consecutive(count: u32) -> Vec<Nat> {
    let mut random = fastrand::Rng::with_seed(2);
    let first = Nat::from_runs((0..10_000).map(|_| random.u32(1000..2000).into()));
    (0..count).map(|step| &first + step).collect()
}

/// Half are sums, and half are products, which the memo keeps for a while.
fn churn() -> Vec<Nat> {
    let sparse = Nat::from_set([0u64, 1000, 50_000, 1 << 40].map(Nat::from));
    for step in 0..1_500_000u32 {
        drop((&sparse + step) * &sparse);
    }
    Vec::new()
}

pub(crate) fn count() -> usize {
    CASES.len()
}

pub(crate) fn measure(index: usize) -> Result<Row> {
    Ok(match CASES.get(index).ok_or("there is no such case")? {
        Case::Expression(name, text) => {
            Row::of(name, || vec![text.parse().expect("a built-in case parses")])
        }
        Case::Numbers(name, make) => Row::of(name, make),
        Case::Sets(gap) => crate::sets::measure_random(*gap),
        Case::NatAlone(name, make) => Row::nat_alone(name, kept(make).1),
    })
}
