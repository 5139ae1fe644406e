//! Long dense work beside GMP, by length. A row is named `work, length`, which the chart relies on.

use giantnum::{Format, Instructions, Limits, Nat};
use num_bigint::BigUint;
#[cfg(feature = "peer-gmp")]
use rug::{Complete, Integer, ops::Pow};

#[cfg(feature = "peer-gmp")]
use super::to_gmp;
use super::{case, random};
use crate::{Case, Contender, Target};

/// The defaults, with room for the longest products.
fn limits() -> Limits {
    Limits::default().with_dense_bits(1 << 31).with_memory(1 << 33)
}

/// Ours under `$limits`, and GMP's. Each has a way to make its operands, and its work on them.
macro_rules! beside_gmp {
    ($limits:expr, $setup:expr, |$x:pat_param| $nat:expr; $gmp_setup:expr, $gmp:expr) => {{
        let limits: Limits = $limits;
        vec![
            Contender::unmemoised("Nat", $setup, move |$x| limits.scope(|| $nat)),
            #[cfg(feature = "peer-gmp")]
            Contender::new("GMP", $gmp_setup, move |$x| $gmp),
        ]
    }};
    ($limits:expr, $lengths:expr, |$x:pat_param| $nat:expr, $gmp:expr) => {{
        let lengths = $lengths;
        beside_gmp!($limits, move || operands(lengths).map(Nat::from), |$x| $nat;
            move || operands(lengths).map(|x| to_gmp(&x)), $gmp)
    }};
}

fn operands<const N: usize>(lengths: [u64; N]) -> [BigUint; N] {
    std::array::from_fn(|index| random(index as u64 + 1, lengths[index]))
}

/// The lengths of `2^(tenths/10)` bits, with their names.
fn lengths(tenths: impl IntoIterator<Item = u32>) -> impl Iterator<Item = (u64, String)> {
    let log = |tenths| f64::from(tenths) / 10.0;
    tenths.into_iter().map(move |t| (log(t).exp2() as u64, format!("2^{} bits", log(t))))
}

/// Powers of two, lengths just above one, which are the worst for a transform, and some between.
const PRODUCTS: [u32; 17] =
    [140, 150, 161, 170, 180, 181, 195, 200, 211, 220, 235, 240, 251, 260, 275, 279, 280];

pub(super) fn by_length() -> Vec<Case> {
    let mut cases = Vec::new();
    let mut add = |work: &str, length: &str, most, contenders| {
        cases.push(case(format!("{work}, {length}"), Target::Versus("GMP", most), contenders))
    };
    for (bits, length) in lengths(PRODUCTS) {
        let product = |limits| beside_gmp!(limits, [bits; 2], |[a, b]| a * b, (a * b).complete());
        let square = |limits| beside_gmp!(limits, [bits], |[a]| a * a, a.square_ref().complete());
        if bits < 1 << 18 {
            add("short product", &length, 1.0, product(limits()));
        } else {
            let avx2 = || limits().with_instructions(Instructions::Avx2);
            add("product", &length, 0.5, product(limits()));
            add("square", &length, 0.5, square(limits()));
            add("product with AVX2", &length, 1.0, product(avx2()));
            add("square with AVX2", &length, 1.0, square(avx2()));
        }
    }
    for (bits, length) in lengths([200, 215, 230, 245, 260]) {
        let unequal = beside_gmp!(limits(), [bits, bits / 50], |[a, b]| a * b, (a * b).complete());
        add("product by a fiftieth", &length, 1.0, unequal);
        let quotient = beside_gmp!(limits(), [2 * bits, bits], |[a, b]| a / b, (a / b).complete());
        add("quotient", &length, 0.7, quotient);
        let root = beside_gmp!(limits(), [bits], |[a]| a.isqrt(), a.sqrt_ref().complete());
        add("square root", &length, 0.7, root);
        let exponent = (bits as f64 / 3f64.log2()) as u32;
        let power = beside_gmp!(limits(), || Nat::from(3u8), |a| a.pow(&exponent.into());
            || Integer::from(3), Pow::pow(a, exponent).complete());
        add("power", &length, 0.7, power);
        let print = beside_gmp!(limits(), [bits], |[a]| a.to_text(Format::Dec), a.to_string());
        add("decimal out", &length, 0.7, print);
        let digits = move || Nat::from(random(1, bits)).to_text(Format::Dec);
        let parse = beside_gmp!(limits(), digits, |text| Nat::from_str_radix(text, 10);
            digits, text.parse::<Integer>());
        add("decimal in", &length, 0.7, parse);
        if bits < 1 << 25 {
            let gcd = beside_gmp!(limits(), [bits; 2], |[a, b]| a.gcd(b), a.gcd_ref(b).complete());
            add("gcd", &length, 1.2, gcd);
        }
    }
    cases
}

/// Without vector instructions, the measure is num-bigint.
pub(super) fn portable() -> Vec<Case> {
    let row = |(bits, length)| {
        let (limits, factors) = (limits().with_instructions(Instructions::Portable), [bits; 2]);
        let contenders = [
            Contender::new(
                "Nat",
                move || operands(factors).map(Nat::from),
                move |[a, b]| limits.scope(|| a * b),
            ),
            Contender::new("BigUint", move || operands(factors), |[a, b]| a * b),
        ];
        case(format!("portable product, {length}"), Target::None, contenders)
    };
    lengths([150, 155, 160, 170, 180, 200, 220]).map(row).collect()
}

pub(super) fn threads() -> Vec<Case> {
    let row = |(bits, length)| {
        let contenders = [("two threads", 2), ("one thread", 1)].map(|(name, threads)| {
            let (limits, factors) = (limits().with_threads(threads), [bits; 2]);
            let setup = move || operands(factors).map(Nat::from);
            Contender::new(name, setup, move |[a, b]| limits.scope(|| a * b))
        });
        case(format!("product, {length}"), Target::Best(0.65), contenders)
    };
    lengths([240, 260, 280]).map(row).collect()
}

pub(super) fn tasks() -> Vec<Case> {
    const MERSENNE: u32 = 44_497;
    const FERMAT: u32 = 23_471;
    const LARGEST: u32 = 136_279_841;
    let lucas_lehmer = beside_gmp!(limits(), || Nat::from(MERSENNE), |p| Nat::lucas_lehmer(p);
        || MERSENNE, gmp_lucas_lehmer(*p));
    let factor = beside_gmp!(
        limits(),
        || (Nat::fermat(&FERMAT.into()), (Nat::from(5u8) << (FERMAT + 2)) + 1u8),
        |(x, modulus)| x % modulus;
        || (Integer::from(1) << FERMAT, (Integer::from(5) << (FERMAT + 2)) + 1u8),
        Integer::from(2).pow_mod(x, modulus)
    );
    let print = beside_gmp!(limits(), || Nat::mersenne(&LARGEST.into()), |x| x.to_text(Format::Dec);
        || (Integer::from(1) << LARGEST) - 1u8, x.to_string());
    let factorial = beside_gmp!(limits(), || Nat::from(1_000_000u32), |n| Nat::factorial(n);
        || 1_000_000, Integer::factorial(*n).complete());
    let fibonacci = beside_gmp!(limits(), || Nat::from(100_000_000u32), |n| Nat::fibonacci(n);
        || 100_000_000, Integer::fibonacci(*n).complete());
    let rows = [
        ("1000000!", 1.2, factorial),
        ("fib(10^8)", 1.2, fibonacci),
        ("`lucas_lehmer(44497)`", 0.7, lucas_lehmer),
        ("`fermat(23471) % (5*2^23473+1)`", 0.7, factor),
        ("2^136279841 - 1 in decimal", 0.7, print),
    ];
    rows.map(|(name, most, contenders)| case(name, Target::Versus("GMP", most), contenders)).into()
}

/// The test as a user of GMP writes it, with a shift and a sum in place of the division.
#[cfg(feature = "peer-gmp")]
fn gmp_lucas_lehmer(p: u32) -> bool {
    use rug::Assign;

    let modulus = (Integer::from(1) << p) - 1u8;
    let (mut term, mut square) = (Integer::from(4), Integer::new());
    for _ in 2..p {
        square.assign(term.square_ref());
        term.assign(&square >> p);
        square.keep_bits_mut(p);
        term += &square;
        if term >= modulus {
            term -= &modulus;
        }
        term -= 2u8;
    }
    term == 0
}
