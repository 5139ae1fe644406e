//! Every operation against num-bigint. Comparing as `Nat` also shows that a value has one ID.

use giantnum::{ErrorKind, Limits, Nat};
use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{CheckedSub, Num, ToPrimitive, Zero};
use proptest::prelude::*;

use crate::support::{big, kind, medium, number, pair, seeded, short, terms};

#[track_caller]
fn same(actual: Nat, expected: BigUint) {
    assert_eq!(big(&actual), expected);
    assert!(actual == Nat::from(expected), "one value has two IDs");
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn sums_differences_and_order_agree((a, b) in pair()) {
        let (x, y) = (Nat::from(&a), Nat::from(&b));
        same(&x + &y, &a + &b);
        same(x.succ(), &a + 1u8);
        same(x.succ().pred(), a.clone());
        assert_eq!((x.cmp(&y), x == y), (a.cmp(&b), a == b));
        match a.checked_sub(&b) {
            Some(difference) => same(&x - &y, difference),
            None => assert_eq!(kind(x.try_sub(&y)), ErrorKind::Negative),
        }
    }

    #[test]
    fn bitwise_operations_agree((a, b) in pair()) {
        let (x, y) = (Nat::from(&a), Nat::from(&b));
        same(&x & &y, &a & &b);
        same(&x | &y, &a | &b);
        same(&x ^ &y, &a ^ &b);
        same(x.and_not(&y), &a ^ (&a & &b));
        same(x.complement(&(x.bits() + 3u8)), ((BigUint::ONE << (a.bits() + 3)) - 1u8) ^ &a);
    }

    #[test]
    fn shifts_and_single_bits_agree(a in number(), place in 0.0..1.1, small in 0u64..140) {
        let x = Nat::from(&a);
        for count in [small, (a.bits() as f64 * place) as u64] {
            same(&x << count, &a << count);
            same(&x >> count, &a >> count);
            same(&x % Nat::from(count).exp2(), &a % (BigUint::ONE << count));
            assert_eq!(x.bit(&count.into()), a.bit(count));
            let (mut y, mut b) = (x.clone(), a.clone());
            y.set_bit(&count.into(), !a.bit(count));
            b.set_bit(count, !a.bit(count));
            same(y, b);
        }
    }

    #[test]
    fn sizes_and_conversions_agree(a in number()) {
        let x = Nat::from(&a);
        assert_eq!((x.bits(), x.popcount()), (a.bits().into(), a.count_ones().into()));
        assert_eq!(x.trailing_zeros(), a.trailing_zeros().map(Nat::from));
        assert_eq!((x.is_odd(), x.to_u64(), x.to_u128(), x.to_i64()), (a.is_odd(), a.to_u64(), a.to_u128(), a.to_i64()));
        assert_eq!((x.to_f64(), x.to_f32()), (a.to_f64(), a.to_f32()));
        let ones: Vec<Nat> = (0..a.bits()).filter(|&bit| a.bit(bit)).map(Nat::from).collect();
        assert!(x.to_set().eq(ones.iter().cloned()));
        same(Nat::from_set(ones), a.clone());
        same(Nat::from_ranges(x.to_ranges()), a.clone());
        same(Nat::from_tree(x.constructor(), x.counters()), a);
    }

    #[test]
    fn products_agree_by_either_method((a, b) in pair()) {
        let (x, y) = (Nat::from(&a), Nat::from(&b));
        same(&x * &y, &a * &b);
        giantnum::clear_cache();
        let by_terms = Limits::default().with_dense_bits((a.bits() + b.bits()) * 3 / 4).scope(|| x.try_mul(&y));
        if let Ok(product) = by_terms {
            same(product, a * b);
        }
    }

    #[test]
    fn quotients_agree_by_either_method((a, b) in pair(), c in medium(), is_multiple: bool) {
        prop_assume!(!b.is_zero());
        let a = if is_multiple { a * &b + c } else { a };
        let (x, y) = (Nat::from(&a), Nat::from(&b));
        let (quotient, remainder) = a.div_rem(&b);
        same(&x / &y, quotient.clone());
        same(&x % &y, remainder.clone());
        giantnum::clear_cache();
        let terms_only = Limits::default().with_dense_bits(a.bits().saturating_sub(1));
        if let Ok((q, r)) = terms_only.scope(|| x.try_div_rem(&y)) {
            same(q, quotient);
            same(r, remainder.clone());
        }
        if let Ok(r) = terms_only.scope(|| x.try_rem(&y)) {
            same(r, remainder);
        }
    }

    #[test]
    fn remainders_beside_a_power_of_two_agree(a in number(), k in prop_oneof![60u64..70, 70u64..2000], step in 0u8..3) {
        let modulus = (BigUint::ONE << k) + step - 1u8;
        same(Nat::from(&a) % Nat::from(&modulus), a % modulus);
    }

    #[test]
    fn powers_agree(a in medium(), exponent in 0u32..9, e in medium(), m in short()) {
        let x = Nat::from(&a);
        same(x.pow(&exponent.into()), a.pow(exponent));
        if !m.is_zero() {
            same(x.pow_mod(&Nat::from(&e), &Nat::from(&m)), a.modpow(&e, &m));
        }
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn order_agrees_wherever_long_numbers_differ(a in terms(prop_oneof![159usize..162, 200usize..330], 66..200), place in 0.0..1.0, cut: bool) {
        let bit = (a.bits() as f64 * place) as u64;
        let b = if cut { &a >> bit << bit } else { &a ^ BigUint::ONE << bit };
        let (x, y) = (Nat::from(&a), Nat::from(&b));
        assert_eq!((x.cmp(&y), y.exp2().cmp(&x.exp2())), (a.cmp(&b), b.cmp(&a)));
    }

    #[test]
    fn common_divisors_and_multiples_agree(a in medium(), b in medium(), c in medium()) {
        let (a, b) = (a * &c, b * &c);
        let (x, y) = (Nat::from(&a), Nat::from(&b));
        same(x.gcd(&y), a.gcd(&b));
        same(x.lcm(&y), a.lcm(&b));
    }

    #[test]
    fn square_roots_agree_by_either_method(a in number(), step in 0u8..3) {
        for a in [&a * &a + a.bits().min(1) * u64::from(step) - a.bits().min(1), a] {
            let x = Nat::from(&a);
            same(x.isqrt(), a.sqrt());
            let terms_only = Limits::default().with_dense_bits(a.bits().saturating_sub(1));
            if let Ok(root) = terms_only.scope(|| x.try_isqrt()) {
                same(root, a.sqrt());
            }
        }
    }

    #[test]
    fn digits_agree(a in number(), shift in prop_oneof![Just(0u32), 0u32..60_000], count in 0usize..60) {
        let a = a << shift;
        let (x, text) = (Nat::from(&a), a.to_string());
        let value = |digits: &str| BigUint::from_str_radix(&format!("0{digits}"), 10).unwrap();
        same(x.digit_count(), text.len().into());
        same(x.first_digits(count as u64), value(&text[..count.min(text.len())]));
        same(x.last_digits(count as u64), value(&text[text.len().saturating_sub(count)..]));
    }

    #[test]
    fn digits_are_exact_beside_a_power_of_ten(zeros in prop_oneof![1u32..80, 20_000u32..30_000], lead in 1u32..12, step in 0u8..3) {
        let a = BigUint::from(10u8).pow(zeros) * lead + step - 1u8;
        let (x, text) = (Nat::from(&a), a.to_string());
        same(x.digit_count(), text.len().into());
        assert_eq!(x.first_digits(5).to_string(), text[..text.len().min(5)]);
    }

    #[test]
    fn digits_in_every_radix_agree(a in number(), radix in 2u32..=36) {
        assert_eq!(Nat::from(&a).to_str_radix(radix), a.to_str_radix(radix));
same(Nat::from_str_radix(&a.to_str_radix(radix), radix).unwrap(), a);
    }
}

#[test]
fn a_power_modulo_a_long_sparse_number_agrees() {
    let modulus = (BigUint::from(5u8) << 20_000u32) + 1u8;
    for base in [2u8, 3, 6] {
        let expected = BigUint::from(base).modpow(&1_000_003u32.into(), &modulus);
        same(Nat::from(base).pow_mod(&1_000_003u32.into(), &Nat::from(&modulus)), expected);
    }
}

/// The properties above pass over a refusal under their low dense limit, so this shows that the
/// methods for giants do answer under one.
#[test]
fn the_methods_for_giants_agree_under_a_low_dense_limit() {
    let sparse = |base: u8| {
        (0..9u32)
            .map(|index| BigUint::from(base).pow(40 * index) << (index * index * 900))
            .sum::<BigUint>()
    };
    let (a, b) = (sparse(3), sparse(7));
    let (x, y, dividend, square) =
        (Nat::from(&a), Nat::from(&b), Nat::from(&a * &b + 5u8), Nat::from(&a * &a + &b));
    Limits::default().with_dense_bits(20_000).scope(|| {
        same(&x * &y, &a * &b);
        same(&dividend / &y, a.clone());
        same(&dividend % &x, 5u8.into());
        same(square.isqrt(), (&a * &a + &b).sqrt());
    });
}

/// Long dense numbers whose lowest limbs, and some in the middle, are on the brink of a gap.
fn brittle() -> impl Strategy<Value = BigUint> {
    let limb = prop_oneof![
        any::<u64>(),
        prop::sample::select(vec![
            0,
            1,
            2,
            u64::MAX,
            u64::MAX - 1,
            1 << 63,
            u64::MAX >> 1,
            u64::MAX / 3,
            u64::MAX / 3 * 2
        ]),
    ];
    (any::<u64>(), prop::collection::vec(limb, 16)).prop_map(|(seed, odd)| {
        let plain =
            |index: u64| (seed | 1).wrapping_mul(index + 9).rotate_left(29) ^ 0x0123_4567_89AB_CDEF;
        let mut limbs: Vec<u64> = (0..300).map(plain).collect();
        limbs[..8].copy_from_slice(&odd[..8]);
        limbs[124..132].copy_from_slice(&odd[8..]);
        BigUint::from_bytes_le(
            &limbs.iter().flat_map(|limb| limb.to_le_bytes()).collect::<Vec<_>>(),
        )
    })
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn changes_in_place_agree_and_spare_other_handles(
        mut a in brittle(),
        edits in prop::collection::vec((0u8..4, prop_oneof![0u64..4, any::<u64>()], 0u64..300, prop::sample::select(vec![0, 1, 62, 63]), any::<bool>()), 1..12),
    ) {
        let mut x = Nat::from(&a);
        for (kind, word, limb, bit, is_shared) in edits {
            let place = 64 * [limb, limb % 8, 124 + limb % 8][word as usize % 3] + bit;
            let other = is_shared.then(|| (x.clone(), a.clone()));
            match kind {
                0 => (x += word, a += word),
                1 => (x -= word, a -= word),
                _ => (x.set_bit(&place.into(), kind == 2), a.set_bit(place, kind == 2)),
            };
            same(x.clone(), a.clone());
            other.into_iter().for_each(|(handle, value)| same(handle, value));
        }
        let mut negative = -giantnum::Int::from(x);
        negative += 7u8;
        same(negative.magnitude().clone(), a - 7u8);
    }
}
