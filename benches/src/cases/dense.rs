//! Random numbers, on which there is no structure to gain from. These operations bypass the memo.

use std::cell::Cell;

use giantnum::Nat;
use num_bigint::BigUint;

use super::{case, random};
use crate::{Case, Contender, Target};

/// Pairs of about these lengths, the greater first. They end anywhere in a limb, since `BigUint` allocates a second
/// time for a carry out of a full one.
fn pairs((long, short): (u64, u64)) -> Vec<[BigUint; 2]> {
    let pair = |index: u64| {
        let less = 37 * index % 64;
        let (a, b) = (random(2 * index, long - less), random(2 * index + 1, short - less));
        if a >= b { [a, b] } else { [b, a] }
    };
    (0..if long <= 1 << 17 { 64 } else { 4 }).map(pair).collect()
}

/// Times `work` on each of the pairs in turn.
fn in_turn<N: 'static, T>(
    name: &'static str,
    lengths: (u64, u64),
    convert: fn(BigUint) -> N,
    work: impl Fn(&[N; 2]) -> T + 'static,
) -> Contender {
    let setup =
        move || pairs(lengths).into_iter().map(|pair| pair.map(convert)).collect::<Vec<_>>();
    let turn = Cell::new(0);
    // The count of pairs is a power of two.
    Contender::new(name, setup, move |all| {
        work(&all[turn.replace(turn.get() + 1) & (all.len() - 1)])
    })
}

/// One operation on each number type, with operands of the given lengths.
macro_rules! each_type {
    ($lengths:expr, |$a:ident, $b:ident| $work:expr) => {
        each_type!($lengths, |$a, $b| $work, $work, $work)
    };
    ($lengths:expr, |$a:ident, $b:ident| $nat:expr, $big:expr, $gmp:expr) => {
        vec![
            in_turn("Nat", $lengths, Nat::from, move |[$a, $b]| $nat),
            in_turn("BigUint", $lengths, |x| x, move |[$a, $b]| $big),
            #[cfg(feature = "peer-gmp")]
            in_turn(
                "GMP",
                $lengths,
                |x| super::to_gmp(&x),
                move |[$a, $b]| rug::Integer::from($gmp),
            ),
        ]
    };
}

pub(super) fn all() -> Vec<Case> {
    let mut cases = Vec::new();
    // The `gmp` feature changes only the heavy rows.
    let without_gmp = |_: &u64| !cfg!(feature = "gmp");
    let linear = Target::Versus("BigUint", 3.0);
    for bits in [128, 256, 1024].into_iter().filter(without_gmp) {
        let lengths = (bits, bits);
        cases.push(case(format!("add, {bits} bits"), linear, each_type!(lengths, |a, b| a + b)));
        cases.push(case(format!("mul, {bits} bits"), linear, each_type!(lengths, |a, b| a * b)));
    }
    let mut add = |name, bits: u64, target, contenders| {
        cases.push(case(format!("{name}, 2^{} bits", bits.ilog2()), target, contenders))
    };
    // Longer products, quotients and powers are in `long`.
    for bits in [1 << 12, 1 << 16] {
        let heavy = Target::Versus("BigUint", 1.2);
        add("mul", bits, heavy, each_type!((bits, bits), |a, b| a * b));
        add("div", bits, heavy, each_type!((2 * bits, bits), |a, b| a / b));
        // The result has about `bits` bits.
        let (length, exponent) = (132, (bits / 100) as u32);
        let powers = each_type!(
            (length, length),
            |a, _b| a.pow(&exponent.into()),
            a.pow(exponent),
            rug::ops::Pow::pow(a, exponent)
        );
        add("pow", bits, heavy, powers);
    }
    for bits in [1 << 12, 1 << 22].into_iter().filter(without_gmp) {
        add("add", bits, linear, each_type!((bits, bits), |a, b| a + b));
        add("sub", bits, linear, each_type!((bits, bits), |a, b| a - b));
        add("and", bits, linear, each_type!((bits, bits), |a, b| a & b));
        add("shift left", bits, linear, each_type!((bits, bits), |a, _b| a << 13u32));
        add("shift right", bits, linear, each_type!((bits, bits), |a, _b| a >> 13u32));
    }
    cases
}
