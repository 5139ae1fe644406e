//! Numbers that no bigint can hold: against a scaled-down model, and by identities.

use giantnum::{Format, Int, Nat};
use num_bigint::BigUint;
use proptest::prelude::*;

use crate::support::{big, giant, ladder, nat, on_small_stack, seeded, short};

/// In the model, X is 2^MODEL_BITS. Every run ends within half of that of a power of X.
const MODEL_BITS: u64 = 8192;

/// The model's number, with X taken to be `2^scale`.
fn scaled_up(model: &BigUint, scale: &Nat) -> Nat {
    let place = |bit: u64| {
        let degree = (bit + MODEL_BITS / 2) / MODEL_BITS;
        scale * degree + bit - degree * MODEL_BITS
    };
    let changes = model ^ (model << 1u8);
    let edges: Vec<u64> = (0..changes.bits()).filter(|&bit| changes.bit(bit)).collect();
    Nat::from_ranges(edges.chunks(2).map(|run| place(run[0])..=place(run[1]).pred()))
}

/// A polynomial in X with short coefficients of either sign.
fn polynomial() -> impl Strategy<Value = BigUint> {
    let coefs = prop_oneof![4 => prop::collection::vec((short(), any::<bool>()), 1..5), 1 => prop::collection::vec((short(), any::<bool>()), 20..50)];
    coefs.prop_map(|coefs| {
        coefs.into_iter().fold(BigUint::ZERO, |high, (coef, subtracts)| match high << MODEL_BITS {
            high if subtracts && high >= coef => high - coef,
            high => high + coef,
        })
    })
}

/// Exponents at the edge of a word, of two words, dense, sparse, of many chunks, and high.
fn scale() -> impl Strategy<Value = Nat> {
    let texts = [
        "2^62 - 50",
        "2^63 - 20",
        "2^64",
        "2^59 - 1",
        "2^128 - 99",
        "3^90",
        "2^200/3",
        "2^2^70 - 7",
        "tower(12)",
    ];
    let many_chunks = Nat::from_set((1..90u32).map(|index| Nat::tower(6) * index));
    let all: Vec<Nat> = texts.into_iter().map(nat).chain([ladder(45), many_chunks]).collect();
    prop::sample::select(all)
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn giants_behave_as_their_scaled_down_model(a in polynomial(), b in polynomial(), scale in scale()) {
        let up = |model: BigUint| scaled_up(&model, &scale);
        let (x, y) = (up(a.clone()), up(b.clone()));
        assert_eq!(x.cmp(&y), a.cmp(&b));
        assert!(&x + &y == up(&a + &b));
        assert!(&x * &y == up(&a * &b));
        assert!(&x & &y == up(&a & &b));
        assert!(&x | &y == up(&a | &b));
        assert!(&x ^ &y == up(&a ^ &b));
        assert!(&x >> (&scale + 70u8) == up(&a >> (MODEL_BITS + 70)));
        assert!(&x % (&scale + 3u8).exp2() == up(&a % (BigUint::ONE << (MODEL_BITS + 3))));
        assert!(&x % Nat::mersenne(&scale) == up(&a % ((BigUint::ONE << MODEL_BITS) - 1u8)));
        assert!(&x % scale.exp2().succ() == up(&a % ((BigUint::ONE << MODEL_BITS) + 1u8)));
    }

    #[test]
    fn ring_and_order_laws_hold(x in giant(3), y in giant(3), z in giant(2)) {
        assert_eq!(&x + &y, &y + &x);
        assert_eq!((&x + &y) + &z, &x + (&y + &z));
        assert_eq!(&x + &y - &y, x);
        assert_eq!(&x * &y, &y * &x);
        assert_eq!((&x * &y) * &z, &x * (&y * &z));
        assert_eq!(&x * (&y + &z), &x * &y + &x * &z);
        assert_eq!(x.cmp(&y), (&x + &z).cmp(&(&y + &z)));
        assert_eq!(x.cmp(&y), (&x * z.succ()).cmp(&(&y * z.succ())));
        assert_eq!(x.cmp(&y), x.exp2().cmp(&y.exp2()));
        assert_eq!(x.cmp(&y).is_ge(), x.try_sub(&y).is_ok());
        assert!(x < x.succ());
    }

    #[test]
    fn bitwise_and_shift_laws_hold(x in giant(3), y in giant(3), k in giant(2)) {
        assert_eq!((&x & &y) + (&x | &y), &x + &y);
        assert_eq!(&x ^ &y ^ &y, x);
        assert_eq!((&x & &y).popcount() + (&x | &y).popcount(), x.popcount() + y.popcount());
        assert_eq!(&x << &k, &x * k.exp2());
        assert_eq!((&x >> &k << &k) + (&x & Nat::mersenne(&k)), x);
        assert_eq!(x.succ() >> x.succ().ilog2(), Nat::ONE);
        assert_eq!((x.dual().dual(), x.dual().bitsize()), (x.clone(), x.bitsize()));
    }

    #[test]
    fn division_undoes_multiplication(x in giant(3), y in giant(3), z in giant(3)) {
        let divisor = y.succ();
        let remainder = z.min(y);
        let dividend = &x * &divisor + &remainder;
        assert_eq!(&dividend % &divisor, remainder);
        assert_eq!(dividend.div_rem(&divisor), (x, remainder));
    }

    #[test]
    fn roots_undo_squares(x in giant(3)) {
        let square = x.succ() * x.succ();
        assert_eq!((square.isqrt(), square.pred().isqrt()), (x.succ(), x.clone()));
        assert_eq!((square + &x * 2u8 + 2u8).isqrt(), x.succ());
    }

    #[test]
    fn residues_respect_sums_products_and_powers(x in giant(4), y in giant(3), word in 1u64.., shift in 0u32..64, wide: bool) {
        let m = Nat::from((word >> shift).max(1)) * if wide { nat("10^25") } else { Nat::ONE };
        let (a, b) = (&x % &m, &y % &m);
        assert_eq!((&x + &y) % &m, (&a + &b) % &m);
        assert_eq!((&x * &y) % &m, (&a * &b) % &m);
        assert_eq!(x.exp2() % &m, Nat::from(2u8).pow_mod(&x, &m));
        assert_eq!(b.pow_mod(&(&x + &y), &m), b.pow_mod(&x, &m) * b.pow_mod(&y, &m) % &m);
    }

    #[test]
    fn a_reduced_exponent_gives_what_the_whole_one_does(base in 0u32..50, m in 1u64.., step in 0u32..1000) {
        let exponent = (BigUint::from(3u8) << 210_000u32) + step;
        let expected = BigUint::from(base).modpow(&exponent, &m.into());
        assert_eq!(big(&Nat::from(base).pow_mod(&exponent.into(), &m.into())), expected);
    }

    #[test]
    fn a_value_has_one_id_by_every_route(x in giant(3)) {
        assert_eq!(Nat::from_tree(x.constructor(), x.counters()), x);
        assert_eq!(Nat::from_ranges(x.to_ranges()), x);
        assert_eq!(Nat::from_runs(x.to_runs()), x);
        assert_eq!(nat(&x.to_text(Format::Formula)), x);
        assert_eq!(nat(&x.to_text(Format::Tree)), x);
        let (head, rest) = x.succ().decons();
        assert_eq!(Nat::cons(&head, &rest), x.succ());
    }

    #[test]
    fn lists_of_towers_read_back(heights in prop::collection::vec(0u64..200, 0..200), is_sorted: bool) {
        let mut list: Vec<Nat> = heights.into_iter().map(Nat::tower).collect();
        if is_sorted {
            list.sort();
        }
        let x = Nat::from_list(list.iter().cloned());
        assert!(x.to_list().eq(list.iter().cloned()));
        assert!(x == list.iter().rev().fold(Nat::ZERO, |rest, head| Nat::pair(head, &rest)));
    }
}

#[test]
fn the_ladder_is_walked_as_a_dag() {
    let (below, x) = (ladder(199), ladder(200));
    assert_eq!(
        (x.dag_size(), x.tree_size()),
        (398, nat("1469089734315636186469817804220898592846700"))
    );
    assert!(below < x && &x - &below == below.exp2());
    assert_eq!((&x * 3u8) / 3u8, x);
    assert_eq!(x.dual().dual(), x);
}

#[test]
fn a_tower_100_000_high_works_on_a_small_stack() {
    on_small_stack(|| {
        let x = Nat::tower(100_000);
        assert!((&x + &x - 1u8) + 1u8 == &x * 2u8);
        assert!((&x * &x).pred() / x.pred() == x.succ());
        assert_eq!(x.dag_size(), 100_000);
        assert_eq!(&x % 1_000_000_000_000u64, Nat::from(353_432_948_736u64));
        assert!(nat(&x.to_string()) == x && nat(&x.to_text(Format::Tree)) == x);
        assert_eq!(x.magnitude().tens(), 99_996);
    });
}

#[test]
fn towers_that_differ_only_at_the_top_are_ordered() {
    on_small_stack(|| {
        let raise = |top: &str| (0..100_000).fold(nat(top), |x, _| x.exp2() * 3u8 - 1u8);
        let (low, high) = (raise("2^200 + 1"), raise("2^200 + 2"));
        assert!(low < high && &high - &low + &low == high);
    });
}

#[test]
fn a_recursion_through_every_level_moves_to_a_fresh_stack() {
    on_small_stack(|| {
        // 2^a - 1 modulo 2^b - 1 is 2^(a mod b) - 1.
        let raise = |top: u8| (0..20_000).fold(Nat::from(top) + 100u8, |x, _| Nat::mersenne(&x));
        assert!(
            raise(150) % raise(0) == (0..20_000).fold(Nat::from(50u8), |x, _| Nat::mersenne(&x))
        );
    });
}

#[test]
fn common_divisors_of_giants_follow_their_exponents() {
    let k = Nat::tower(7);
    assert_eq!(
        Nat::mersenne(&(&k * 21u8)).gcd(&Nat::mersenne(&(&k * 35u8))),
        Nat::mersenne(&(&k * 7u8))
    );
    assert_eq!(Nat::fermat(&k).gcd(&Nat::fermat(&k.succ())), Nat::ONE);
    assert_eq!((&k * 3u8).exp2().succ().gcd(&(&k * 5u8).exp2().succ()), k.exp2().succ());
    assert_eq!(Nat::mersenne(&k).lcm(&k.exp2().succ()), Nat::mersenne(&(&k * 2u8)));
}

#[test]
fn the_residue_of_each_rung_of_the_ladder_follows_from_the_one_below() {
    // Modulo 15, the powers of two have period 4, and modulo 4 they are 0 from the second on.
    let (mut x, mut modulo_15) = (Nat::from(3u8), 3u64);
    for _ in 0..300 {
        x = x.exp2() + x;
        modulo_15 = (8 + modulo_15) % 15;
        assert_eq!((&x % 15u8, &x % 4u8), (modulo_15.into(), 3u8.into()));
    }
}

#[test]
fn a_set_of_many_towers_reads_back() {
    let elements: Vec<Nat> =
        (0..20_000u32).map(|index| Nat::tower(7 + u64::from(index / 500)) + index * 100).collect();
    assert!(Nat::from_set(elements.iter().rev().cloned()).to_set().eq(elements));
}

/// Terms `±coefficient × 2^(Σ degree × giant + offset)`, under a leading one that outweighs them.
fn several_variables() -> impl Strategy<Value = Vec<(i64, [u8; 3], u8)>> {
    let coef = prop_oneof![-3i64..4, any::<i64>()];
    prop::collection::vec((coef, [0u8..7, 0u8..4, 0u8..3], prop_oneof![Just(0), 0u8..200]), 12..40)
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn a_product_of_polynomials_in_giants_is_the_sum_of_its_rows(
        a in several_variables(),
        b in several_variables(),
        giants in prop::sample::subsequence(
            vec!["5000", "10^6", "3*10^6 + 1", "2^40", "2^62 - 50", "2^100", "3*2^99", "3^90", "2*3^90 - 7", "10^60", "2^2^70 - 7", "tower(9)"],
            3,
        ).prop_shuffle(),
    ) {
        let giants: Vec<Nat> = giants.into_iter().map(nat).collect();
        let place = |degrees: [u8; 3]| giants.iter().zip(degrees).map(|(giant, degree)| giant * degree).sum::<Nat>();
        let rows = |terms: &[(i64, [u8; 3], u8)], factor: &Nat| -> Nat {
            let row = |&(coef, degrees, offset): &(i64, [u8; 3], u8)| Int::from(factor << (place(degrees) + offset)) * coef;
            terms.iter().chain(&[(1, [7, 4, 3], 0)]).map(row).sum::<Int>().try_into().unwrap()
        };
        let (x, y) = (rows(&a, &Nat::ONE), rows(&b, &Nat::ONE));
        assert!(&x * &y == rows(&a, &y));
    }
}

#[test]
fn a_high_power_of_a_giant_plus_one_has_the_binomial_coefficients() {
    let (giant, count) = (nat("3^100"), 600u32);
    let term = |k: u32| Nat::binomial(&count.into(), &k.into()) << (&giant * k);
    assert!(giant.exp2().succ().pow(&count.into()) == (0..=count).map(term).sum());
}

/// The moduli rise and fall, and two of the primes share an order, so what the memo keeps of one
/// power is offered to others that it does and does not fit.
#[test]
fn giant_powers_modulo_high_powers_of_primes_follow_eulers_theorem() {
    let (exponent, count) = (nat("12345 * 2^2^100 + 67"), BigUint::ONE << 100u8);
    for power in [30u32, 31, 45, 44, 12, 70, 71, 72, 90, 200, 13, 190, 260] {
        for prime in [2u32, 3, 5, 7, 1009].map(BigUint::from) {
            let (modulus, period) = (prime.pow(power), prime.pow(power - 1) * (&prime - 1u8));
            let reduced = BigUint::from(2u8).modpow(&count, &period) * 12345u16 + 67u8;
            for base in [11u8.into(), &prime + 1u8, BigUint::from(13u8).pow(40)] {
                let actual = Nat::from(&base).pow_mod(&exponent, &Nat::from(&modulus));
                assert_eq!(actual, Nat::from(base.modpow(&reduced, &modulus)), "{prime}^{power}");
            }
        }
    }
}
