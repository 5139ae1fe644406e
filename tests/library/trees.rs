//! Numbers of thousands of terms, whose operations pass over and share whole subtrees.
//!
//! Equality is by ID, so each check also shows that every route leads to the same tree.

use std::collections::BTreeSet;

use giantnum::{Bindings, ErrorKind, Limit, Nat, file};
use num_bigint::{BigInt, BigUint};
use proptest::prelude::*;

use crate::support::{big, kind, ladder, seeded};

/// A term's distance from the one before, and its coefficient.
type Step = (u64, i128);

fn step() -> impl Strategy<Value = Step> {
    let coef = prop_oneof![
        6 => prop_oneof![Just(1i128), Just(-1)],
        2 => (-40i128..40).prop_map(|half| 2 * half + 1),
        1 => (1u32..100, -1i128..=1).prop_map(|(bits, low)| (1 << bits) + low),
        1 => any::<i128>(),
    ];
    (prop_oneof![1 => 62u64..68, 3 => 65u64..200], coef)
}

/// Stretches that are random, or repeat a short pattern.
fn long() -> impl Strategy<Value = BigUint> {
    let periodic = (prop::collection::vec(step(), 1..8), 100usize..2500)
        .prop_map(|(pattern, count)| pattern.into_iter().cycle().take(count).collect::<Vec<_>>());
    let stretch = prop_oneof![3 => prop::collection::vec(step(), 20..1500), 1 => periodic];
    prop::collection::vec(stretch, 1..4).prop_map(|all| sum(&all.concat()).0.into_parts().1)
}

/// The value of some steps, and their length.
fn sum(steps: &[Step]) -> (BigInt, u64) {
    if let [(gap, coef)] = *steps {
        return (BigInt::from(coef) << gap, gap);
    }
    let (low, high) = steps.split_at(steps.len() / 2);
    let ((low, shift), (high, more)) = (sum(low), sum(high));
    (low + (high << shift), shift + more)
}

fn at(number: &BigUint, place: f64) -> u64 {
    (number.bits() as f64 * place) as u64
}

/// Two numbers that share stretches in place, moved or negated, or that overlap only in part.
fn related() -> impl Strategy<Value = (BigUint, BigUint)> {
    let places = prop::collection::vec(0.0..1.05, 1..5);
    (long(), long(), places, 0u8..7).prop_map(|(a, other, places, relation)| {
        let cut = at(&a, places[0]);
        let low = |x: &BigUint| x & ((BigUint::ONE << cut) - 1u8);
        let b = match relation {
            0 => places.iter().fold(a.clone(), |b, place| b ^ BigUint::ONE << at(&a, *place)),
            1 => places.iter().fold(a.clone(), |b, place| b + (BigUint::ONE << at(&a, *place))),
            2 => (BigUint::ONE << (a.bits() + cut % 130)) - &a,
            3 => low(&a) | other << cut,
            4 => &a - low(&a) + low(&other),
            5 => BigUint::ONE << cut,
            _ => other << cut,
        };
        (a, b)
    })
}

#[track_caller]
fn same(actual: Nat, expected: BigUint) {
    assert!(big(&actual) == expected, "the values differ");
    assert_eq!(actual.bits(), Nat::from(expected.bits()));
    assert!(actual == Nat::from(expected), "one value has two IDs");
}

/// Short sums and stretches of a merge each have their own way to tell that two terms stay apart.
#[test]
fn terms_at_every_small_distance_join_or_stay_apart_as_their_bits_do() {
    let coefs = [1, -1, 3, -7, 0x5555, (1 << 62) + 1, i128::from(i64::MAX), -i128::from(i64::MAX)];
    let giant = Nat::tower(6);
    for (low, high) in coefs.iter().flat_map(|low| coefs.map(|high| (*low, high))) {
        for distance in 0..132 {
            let x = sum(&[(0, 1), (100, 5), (100, low), (400, 1)]).0.into_parts().1;
            let y = sum(&[(200 + distance, high), (700, 1)]).0.into_parts().1;
            let (a, b) = (Nat::from(&x), Nat::from(&y));
            same(&a + &b, &x + &y);
            same(&b - &a, &y - &x);
            same(&a | &b, &x | &y);
            same(&a & &b, &x & &y);
            same(&a ^ &b, &x ^ &y);
            assert!((&a << &giant) + (&b << &giant) == Nat::from(&x + &y) << &giant);
            assert!((&b << &giant) - (&a << &giant) == Nat::from(&y - &x) << &giant);
        }
    }
}

/// Rising positions: words, steps of a giant, towers, and rungs of the ladder with their neighbours.
fn positions() -> Vec<Nat> {
    let words = (0..200u64).map(|index| Nat::from(index * index * 7));
    let multiples = (1..200u64).map(|index| (Nat::from(index / 2) << 100u8) + index * index);
    let towers = (6..150).map(Nat::tower);
    let rungs = std::iter::successors(Some(ladder(8)), |x| Some(x.exp2() + x)).take(250);
    let near_rungs = rungs.flat_map(|x| [&x + 1u8, &x + 300u16, x]);
    let all: BTreeSet<Nat> = words.chain(multiples).chain(towers).chain(near_rungs).collect();
    all.into_iter().collect()
}

/// Indices of [`positions`], in ranges with a few holes.
fn indices() -> impl Strategy<Value = BTreeSet<usize>> {
    let range = (0usize..1250, 1usize..500, 2usize..40);
    prop::collection::vec(range, 1..4).prop_map(|ranges| {
        let filled = |(start, len, hole)| {
            (start..1250.min(start + len)).filter(move |index| index % hole != 1)
        };
        ranges.into_iter().flat_map(filled).chain([1250]).collect()
    })
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn merges_agree_with_num_bigint((a, b) in related()) {
        let (x, y) = (Nat::from(&a), Nat::from(&b));
        assert_eq!(x.cmp(&y), a.cmp(&b));
        same(&x + &y, &a + &b);
        same(&x + &x, &a + &a);
        same(&x & &y, &a & &b);
        same(&x | &y, &a | &b);
        same(&x ^ &y, &a ^ &b);
        for ((x, a), (y, b)) in [((&x, &a), (&y, &b)), ((&y, &b), (&x, &a))] {
            same(x.and_not(y), a ^ (a & b));
            match a >= b {
                true => same(x - y, a - b),
                false => assert_eq!(kind(x.try_sub(y)), ErrorKind::Negative),
            }
        }
    }

    #[test]
    fn cuts_and_walks_agree_with_num_bigint(a in long(), places in prop::collection::vec(0.0..1.02, 6), m in 1u64..) {
        let x = Nat::from(&a);
        for place in places {
            // Also at the next change of bit, where a term begins or ends.
            let start = at(&a, place);
            let edge = (start..a.bits()).find(|&k| a.bit(k) != a.bit(start)).unwrap_or(start);
            for k in [start, edge] {
                same(&x >> k, &a >> k);
                same(&x % Nat::from(k).exp2(), &a & ((BigUint::ONE << k) - 1u8));
            }
            for k in start..start + 150 {
                assert_eq!(x.bit(&k.into()), a.bit(k));
            }
        }
        same(&x << 77u8, &a << 77u8);
        same(x.popcount(), a.count_ones().into());
        assert!(Nat::from_runs(x.to_runs()) == x);
        // Far up, the number cannot be written out for its residue.
        let (far, modulus) = (Nat::from(u128::MAX), BigUint::from(m));
        same((&x << &far) % m, &a * BigUint::from(2u8).modpow(&big(&far), &modulus) % m);
    }
}

proptest! {
    #![proptest_config(seeded(25))]

    #[test]
    fn sets_of_giants_behave_as_sets_of_their_indices(a in indices(), b in indices(), cut in 0usize..1250) {
        let all = positions();
        let set = |indices: &mut dyn Iterator<Item = &usize>| Nat::from_set(indices.map(|&index| all[index].clone()));
        let (x, y) = (set(&mut a.iter()), set(&mut b.iter()));
        assert!(x.to_set().eq(a.iter().map(|&index| all[index].clone())));
        assert_eq!(x.cmp(&y), a.iter().rev().cmp(b.iter().rev()));
        assert!(&x | &y == set(&mut a.union(&b)));
        assert!(&x & &y == set(&mut a.intersection(&b)));
        assert!(&x ^ &y == set(&mut a.symmetric_difference(&b)));
        assert!(&x + &y == (&x | &y) + (&x & &y) && &x + &y - &y == x);
        assert!(all.iter().enumerate().all(|(index, position)| x.bit(position) == a.contains(&index)));
        assert!(&x % all[cut].exp2() == set(&mut a.range(..cut)));
        assert!(&x >> &all[cut] << &all[cut] == set(&mut a.range(cut..)));
        for shift in [Nat::from(5u8), Nat::tower(7)] {
            assert!(&x << &shift == Nat::from_set(x.to_set().map(|element| element + &shift)));
        }
        let (two, m) = (Nat::from(2u8), Nat::from(1_000_003u32));
        assert_eq!(&x % &m, x.to_set().map(|element| two.pow_mod(&element, &m)).sum::<Nat>() % &m);
    }
}

#[test]
fn a_rung_of_the_ladder_is_the_set_of_those_below() {
    let rungs: Vec<Nat> =
        std::iter::successors(Some(Nat::ONE), |x| Some(x.exp2() + x)).take(700).collect();
    let (top, lower) = rungs.split_last().unwrap();
    assert!(top.to_set().eq([Nat::ZERO].iter().chain(lower).cloned()));
    assert!(Nat::from_set(top.to_set()) == *top);
    let saved = Bindings::from([("x".to_owned(), rungs[300].clone().into())]);
    assert!(file::from_bytes(&file::to_bytes(&saved).unwrap()).unwrap() == saved);
}

#[test]
fn a_doubled_stretch_joins_a_term_that_it_comes_near() {
    // Wherever the two part, the next term of one is as near as a term can be.
    let mut random = fastrand::Rng::with_seed(3);
    let places: Vec<u64> = (0..1200).map(|index| 200 * index + random.u64(..100)).collect();
    let set = |places: &[u64]| Nat::from_set(places.iter().map(|&place| place.into()));
    let x = set(&places);
    for place in &places[600..] {
        let y = &x + Nat::from(place + 65).exp2();
        assert!(&x + &y == Nat::from(big(&x) + big(&y)));
    }
}

#[test]
fn lists_of_giants_are_the_same_by_pairing_and_share_their_tails() {
    let mut random = fastrand::Rng::with_seed(4);
    let rungs: Vec<Nat> = (20..30).map(ladder).collect();
    let kinds: [&mut dyn FnMut(u64) -> Nat; 3] = [
        &mut |index| Nat::tower(6 + index * 37 % 400),
        &mut |index| &rungs[0] + index % 7,
        &mut |_| rungs[random.usize(..10)].clone(),
    ];
    for kind in kinds {
        let all: Vec<Nat> = (0..400).map(kind).collect();
        let list = Nat::from_list(all.iter().cloned());
        assert!(list.to_list().eq(all.iter().cloned()));
        assert!(all.iter().rfold(Nat::ZERO, |tail, head| Nat::pair(head, &tail)) == list);
        let both = list.exp2() + (&list << 1u8).exp2();
        assert!(both.stored_bytes() < list.stored_bytes() / 4 * 7);
    }
}

#[test]
fn each_rung_adds_a_few_nodes() {
    let bytes = |steps| ladder(steps).stored_bytes();
    assert!(bytes(3000) < 15 * bytes(300));
}

#[test]
fn a_change_anywhere_shares_the_rest() {
    let mut random = fastrand::Rng::with_seed(1);
    // Runs of many lengths and of two, in bits and in giants.
    for (kinds, unit) in [(1000, 0u8), (2, 0), (1000, 100)] {
        let length = |_| Nat::from(1000 + random.u32(..kinds) * (1000 / kinds)) << unit;
        let x = Nat::from_runs((0..100_000).map(length));
        for place in (0..=10u8).map(|tenths| x.bits() * tenths / 10u8 + 77u8) {
            let both = &x << (x.bits() * 2u8) | (&x + place.exp2());
            assert!(both.stored_bytes() < x.stored_bytes() / 10 * 11, "{kinds} lengths");
        }
    }
}

#[test]
fn a_number_that_keeps_doubling_its_terms_meets_the_memory_limit() {
    let mut random = fastrand::Rng::with_seed(2);
    let start = Nat::from_runs((0..2000).map(|_| random.u32(1000..2000).into()));
    let doubled = (0..60).try_fold(start, |x, _| x.try_add(&(&x << (x.bits() + 100u8))));
    assert_eq!(kind(doubled.map(|x| x.bits())), ErrorKind::Limit(Limit::Memory));
}
