//! Random numbers, on which there is no structure to gain from. These operations bypass the memo.

use giantnum::Nat;
use num_bigint::BigUint;

use super::{case, random};
use crate::{Case, Contender, Target};

/// One operation on each number type, with operands of the given lengths.
macro_rules! each_type {
    ($lengths:expr, |$a:ident, $b:ident| $work:expr) => {
        each_type!($lengths, |$a, $b| $work, $work, $work)
    };
    ($lengths:expr, |$a:ident, $b:ident| $nat:expr, $big:expr, $gmp:expr) => {{
        let lengths: (u64, u64) = $lengths;
        let operands = move || {
            let (a, b) = (random(1, lengths.0), random(2, lengths.1));
            if a >= b { [a, b] } else { [b, a] }
        };
        vec![
            Contender::new("Nat", move || operands().map(Nat::from), move |[$a, $b]| $nat),
            Contender::new("BigUint", operands, move |[$a, $b]: &[BigUint; 2]| $big),
            #[cfg(feature = "peer-gmp")]
            Contender::new(
                "GMP",
                move || operands().map(|x| super::to_gmp(&x)),
                move |[$a, $b]| rug::Integer::from($gmp),
            ),
        ]
    }};
}

pub(super) fn all() -> Vec<Case> {
    let mut cases = Vec::new();
    // The `gmp` feature changes only the heavy rows.
    let without_gmp = |_: &u64| !cfg!(feature = "gmp");
    let linear = Target::Versus("BigUint", 3.0);
    for bits in [128, 256, 1024].into_iter().filter(without_gmp) {
        let lengths = (bits, bits);
        cases.push(case(
            format!("add, {bits} bits"),
            Target::Versus("BigUint", 1.5),
            each_type!(lengths, |a, b| a + b),
        ));
        cases.push(case(format!("mul, {bits} bits"), linear, each_type!(lengths, |a, b| a * b)));
    }
    // Here `BigUint` needs no second allocation for a carry.
    for bits in [200].into_iter().filter(without_gmp) {
        let contenders = each_type!((bits, bits), |a, b| a + b);
        cases.push(case(format!("add, {bits} bits"), Target::None, contenders));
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
        let (length, exponent) = (100, (bits / 100) as u32);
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
