//! Each field keeps to its stated ranges and gives the right residues, at the ends of those ranges too.

use std::array::from_fn;
use std::ops::RangeInclusive;

use fastrand::Rng;

use super::{Field, LANES, Pack, Scalar};

/// What a field's documentation states.
struct Claim {
    radix_bits: u32,
    tight: fn(i128) -> RangeInclusive<i128>,
    loose: fn(i128) -> RangeInclusive<i128>,
    encode: fn(i128) -> u64,
    decode: fn(u64) -> i128,
}

const fn unsigned(radix_bits: u32) -> Claim {
    Claim {
        radix_bits,
        tight: |p| 0..=2 * p - 1,
        loose: |p| 0..=4 * p - 1,
        encode: |value| value as u64,
        decode: i128::from,
    }
}

/// As often as not, a value beside an end or the middle of the range.
fn draw(random: &mut Rng, range: &RangeInclusive<i128>) -> i128 {
    let (start, end, near) = (*range.start(), *range.end(), random.i128(0..3));
    let any = random.i128(range.clone());
    [start + near, end - near, (start + end) / 2 + near, any, any, any][random.usize(..6)]
}

fn holds<F: Field>(claim: Claim) {
    let Some(fields) = F::all() else { return eprintln!("skipped: no such instructions here") };
    let random = &mut Rng::with_seed(1);
    for (field, prime) in fields.into_iter().zip(F::PRIMES).cycle().take(20_000) {
        let p = i128::from(prime.modulus);
        let (tight, loose, radix) =
            ((claim.tight)(p), (claim.loose)(p), (1 << claim.radix_bits) % p);
        let mut lanes = |range| from_fn::<_, LANES, _>(|_| draw(random, range));
        let (a, b, x, y) = (lanes(&tight), lanes(&tight), lanes(&loose), lanes(&loose));
        let (limbs, digits) = (lanes(&(0..=u64::MAX.into())), lanes(&(0..=(1 << 50) - 1)));
        let w = draw(random, &(0..=p - 1));
        let load = |lanes: [i128; LANES]| field.load(&lanes.map(claim.encode));
        let words = |lanes: [i128; LANES]| -> Pack { lanes.map(|lane| lane as u64) };
        // The result times `scale` must be the expected residue.
        let check = |result, range: &RangeInclusive<i128>, scale: i128, expected: [i128; LANES]| {
            for (lane, expected) in field.store(result).map(claim.decode).into_iter().zip(expected)
            {
                assert!(range.contains(&lane) && (lane * scale - expected) % p == 0, "{lane}");
            }
        };
        check(field.reduce_limbs(&words(limbs)), &loose, radix, limbs);
        check(field.lift(&words(digits)), &tight, 1, digits);
        assert_eq!(field.integers(load(a)), words(a.map(|lane| lane.rem_euclid(p))));
        check(field.tighten(load(x)), &tight, 1, x);
        check(field.add(load(a), load(b)), &loose, 1, from_fn(|i| a[i] + b[i]));
        check(field.sub(load(a), load(b)), &loose, 1, from_fn(|i| a[i] - b[i]));
        let factor = field.factor(w as u64);
        check(field.scale(load(x), factor), &tight, radix, x.map(|lane| lane * w));
        let term = |i: usize, degree: usize| {
            x[i] * y[(degree + LANES - i) % LANES] % p * if i <= degree { radix } else { w }
        };
        let product = from_fn(|degree| (0..LANES).map(|i| term(i, degree)).sum());
        check(field.convolve(load(x), load(y), factor), &tight, radix * radix % p, product);
    }
}

#[test]
fn the_scalar_field_keeps_its_ranges() {
    holds::<Scalar>(unsigned(64));
}

#[test]
#[cfg(target_arch = "x86_64")]
fn the_ifma_field_keeps_its_ranges() {
    holds::<super::Ifma>(unsigned(52));
}

#[test]
#[cfg(target_arch = "x86_64")]
fn the_float_field_keeps_its_ranges_and_holds_only_integers() {
    holds::<super::Float>(Claim {
        radix_bits: 0,
        tight: |p| -p * 9 / 10..=p * 9 / 10,
        loose: |p| -p * 9 / 5..=p * 9 / 5,
        encode: |value| (value as f64).to_bits(),
        decode: |bits| {
            assert_eq!(f64::from_bits(bits).fract(), 0.0);
            f64::from_bits(bits) as i128
        },
    });
}
