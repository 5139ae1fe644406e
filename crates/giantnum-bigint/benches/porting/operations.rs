//! Single operations on dense numbers. No operands meet twice in a sample, so the memo has no answer.

use std::hint::black_box;
use std::rc::Rc;

use num_integer::Integer;

use super::num_bigint::BigUint;
use crate::{Case, timed};

/// The operands of one operation: `a` and the odd `b` have the given length, and `wide` twice that.
struct Operands {
    a: BigUint,
    b: BigUint,
    wide: BigUint,
    decimal: String,
}

/// The bits of `a` in all the operands of a sample.
const SAMPLE_BITS: u64 = 1 << 19;
/// The operations of a sample on short numbers.
const MOST_OPERATIONS: u64 = 2000;
/// A modular power of longer numbers takes minutes.
const LONGEST_POWER: u64 = 4096;

fn operands(bits: u64) -> Vec<Operands> {
    let mut rng = fastrand::Rng::with_seed(bits);
    let mut random = |bits: u64| {
        let words = BigUint::new((0..bits.div_ceil(32)).map(|_| rng.u32(..)).collect());
        words >> (bits.next_multiple_of(32) - bits) | BigUint::ONE << (bits - 1)
    };
    let make = |_| {
        let (a, b, wide) = (random(bits), random(bits) | BigUint::ONE, random(2 * bits));
        // The number that it spells is not one that the store holds already.
        Operands { decimal: (&a + &b + 1u8).to_string(), a, b, wide }
    };
    (0..(SAMPLE_BITS / bits).min(MOST_OPERATIONS)).map(make).collect()
}

/// Times the operation on the first `1 / share` of the operands, with the drop of each result.
fn case<T: std::fmt::Debug>(
    name: &str,
    (all, share): (&Rc<Vec<Operands>>, usize),
    operation: impl Fn(&Operands) -> T + 'static,
) -> Case {
    let all = Rc::clone(all);
    let run = move || {
        let some = &all[..all.len().div_ceil(share)];
        let (time, ()) =
            timed(|| some.iter().for_each(|x| drop(black_box(operation(black_box(x))))));
        (time, format!("{:?}", operation(&all[0])))
    };
    Case { name: name.to_owned(), run: Box::new(run) }
}

pub(crate) fn cases(bits: u64) -> Vec<Case> {
    let operands = Rc::new(operands(bits));
    let (all, few) = ((&operands, 1), (&operands, 32));
    let hasher = std::hash::RandomState::new();
    let mut cases = vec![
        case("a.clone()", all, |x| x.a.clone()),
        case("&a + &b", all, |x| &x.a + &x.b),
        case("&a * 10u32", all, |x| &x.a * 10u32),
        case("&a << 7", all, |x| &x.a << 7),
        case("&a * &b", all, |x| &x.a * &x.b),
        case("wide.div_rem(&b)", all, |x| x.wide.div_rem(&x.b)),
        case("wide.sqrt()", all, |x| x.wide.sqrt()),
        case("a.gcd(&b)", few, |x| x.a.gcd(&x.b)),
        case("a.to_string()", all, |x| x.a.to_string()),
        case("text.parse()", all, |x| x.decimal.parse::<BigUint>()),
        case("a.bit(20)", all, |x| x.a.bit(20)),
        case("a.iter_u64_digits().next()", all, |x| x.a.iter_u64_digits().next()),
        case("hash", all, move |x| _ = black_box(std::hash::BuildHasher::hash_one(&hasher, &x.a))),
    ];
    if bits <= LONGEST_POWER {
        cases.push(case("a.modinv(&b)", few, |x| x.a.modinv(&x.b)));
        cases.push(case("wide.modpow(&a, &b)", few, |x| x.wide.modpow(&x.a, &x.b)));
    }
    cases
}
