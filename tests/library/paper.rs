//! The paper's worked examples on every instance, and the instances against each other.

use std::fmt::Debug;

use giantnum::paper::iso::{list, mset, nat as as_nat, set};
use giantnum::paper::{self, B, Bitwise, Collections, N, Special, kth};
use giantnum::{ErrorKind, Format, Nat};
use num_bigint::BigUint;
use proptest::prelude::*;

use crate::support::{big, kind, nat, on_small_stack, seeded, short};

trait Instance: Bitwise + Special + Debug {}
impl<T: Bitwise + Special + Debug> Instance for T {}

fn all<T: N>(words: &[u64]) -> Vec<T> {
    words.iter().map(|&word| T::of(word)).collect()
}

fn tree<T: N>(x: &T) -> String {
    x.to_nat().to_text(Format::Tree)
}

fn arithmetic_examples<T: Instance>() {
    let n = T::of;
    assert_eq!(n(10).times(&n(5)), n(50));
    assert_eq!(T::e().o().plus(&T::e().o().i()).view::<B>().to_string(), "O (I B)");
    assert_eq!(tree(&n(42)), "W (V T []) [T,T,T]");
    assert_eq!(n(42).view::<B>().to_string(), "I (I (O (I (O B))))");
    assert_eq!((tree(&n(5)), tree(&n(5).exp2())), ("V T [T]".into(), "W T [V (V T []) []]".into()));
    assert_eq!(n(5).exp2(), n(32));
    assert_eq!(tree(&n(10)), "W (V T []) [T]");
    assert_eq!(tree(&T::left_shift(&n(10), &n(1))), "W T [W T [V T []]]");
    assert_eq!(T::left_shift(&n(10), &n(1)), n(1024));
    assert_eq!(
        paper::mersenne(&n(127)).view::<BigUint>().to_string(),
        "170141183460469231731687303715884105727"
    );
    assert_eq!(paper::mersenne(&n(127)).view::<B>().to_string().matches('O').count(), 127);
    assert_eq!(tree(&paper::mersenne(&n(127))), "V (W (V T [T]) []) []");
    assert_eq!(tree(&paper::fermat(&n(11))), "V T [T,V T [W T [V T []]]]");
    assert_eq!(paper::fermat(&n(11)).bitsize(), n(2048));
    assert_eq!(paper::perfect(&n(5)), Ok(n(496)));
}

fn collection_examples<T: Instance>() {
    let sparse = T::from_set(all(&[1, 100, 123, 234]));
    assert_eq!(tree(&sparse), "W (V T []) [V T [T,W T [],T],T,V T [V T [],T],T,V T [W T [],T,T]]");
    assert_eq!(
        sparse.to_nat(),
        nat("27606985387162255149739023449108112443629669818608757680508075841159170")
    );
    let dense = T::from_set([1, 3, 5].into_iter().chain(6..=220).map(T::of));
    assert_eq!(
        dense.to_nat(),
        nat("3369993333393829974333376885877453834204643052817571560137951281130")
    );
    assert_eq!(tree(&dense), "W (V T []) [T,T,T,W (W T []) [T,T,T,T]]");
    assert_eq!(tree(&dense.dual()), "V (V T []) [T,T,T,W (W T []) [T,T,T,T]]");
    assert_eq!(dense.dual().to_set().collect::<Vec<_>>(), all(&[0, 1, 4, 220]));
    assert_eq!(tree(&T::of(220)), "W T [T,W T [],T,T]");

    assert_eq!(as_nat().convert(&set(), T::of(1234)), all(&[1, 4, 6, 7, 10]));
    assert_eq!(
        tree(&set::<T>().convert(&as_nat(), all(&[1, 4, 6, 7, 10]))),
        "W (V T []) [V T [],T,T,V T [],V T []]"
    );
    assert_eq!(set().lend1(T::succ, all(&[0, 2, 3])), all(&[1, 2, 3]));
    assert_eq!(set().lend2(T::plus, all(&[0, 2, 3]), all(&[4, 5])), all(&[0, 2, 3, 4, 5]));
    assert_eq!(list::<T>().convert(&mset(), all(&[1, 0, 2])), all(&[1, 1, 3]));

    let runs = "[[], [0], [1], [2], [0, 0], [0, 1], [3], [4], [0, 2], [0, 0, 0], [1, 0], [1, 1], [0, 0, 1], \
        [0, 3], [5], [6], [0, 4], [0, 0, 2], [1, 2], [1, 0, 0], [0, 0, 0, 0]]";
    let lists: Vec<Vec<T>> = T::e().all_from().take(21).map(|x| x.to_runs().collect()).collect();
    assert_eq!(shown(&lists), runs);
    assert!(lists.into_iter().map(T::from_runs).eq((0..=20).map(T::of)));
}

fn shown<T: N>(lists: &[Vec<T>]) -> String {
    format!(
        "{:?}",
        lists.iter().map(|list| list.iter().map(T::to_nat).collect::<Vec<_>>()).collect::<Vec<_>>()
    )
}

fn appendix_examples<T: Instance>() {
    let n = T::of;
    let sequences: Vec<Vec<T>> = (0..8).map(|start| paper::nsyr(&n(start)).collect()).collect();
    let expected = "[[0], [1, 2, 0], [2, 0], [3, 5, 8, 6, 2, 0], [4, 3, 5, 8, 6, 2, 0], [5, 8, 6, 2, 0], [6, 2, 0], \
        [7, 11, 17, 26, 2, 0]]";
    assert_eq!(shown(&sequences), expected);
    assert_eq!(paper::ack(&n(3), &n(7)), n(1021));
    assert_eq!(n(14).exp2().exp2().bitsize(), n(16_384));
    assert_eq!(paper::primes::<T>().nth(99), Some(n(541)));
    assert!(
        paper::mersenne_primes::<T>().take(7).eq(all(&[3, 7, 31, 127, 8191, 131_071, 524_287]))
    );
    assert_eq!(paper::test_syr::<T>(2000), 88);
    assert_eq!(T::from_set((101..=100_000).step_by(1901).map(n)).bitsize(), n(98_953));
    assert_eq!(paper::compress_syr::<T>(100), n(11_248));
    assert_eq!(paper::compress_syr_twice::<T>(1), n(52));
}

fn corrections<T: Instance>() {
    let n = T::of;
    assert_eq!(T::otimes(&n(1), &n(1)), n(3));
    assert!(paper::lucas_lehmer(&n(2)) && !paper::lucas_lehmer(&n(1)));
    assert_eq!(kind(T::try_l_not(&n(2), &n(8))), ErrorKind::Undefined);
    assert_eq!((n(0).half(), n(7).half()), (n(0), n(3)));
    assert_eq!(kind(n(3).try_minus(&n(4))), ErrorKind::Negative);
    assert_eq!(kind(n(0).try_pred()), ErrorKind::Negative);
    assert_eq!(kind(n(3).try_div_and_rem(&n(0))), ErrorKind::DivisionByZero);
    assert_eq!(
        (kind(n(0).try_unpair()), kind(n(0).try_decons())),
        (ErrorKind::Undefined, ErrorKind::Undefined)
    );
    assert_eq!(kind(paper::perfect(&n(1))), ErrorKind::Undefined);
    assert_eq!((T::from_set(all(&[3, 1, 3])), T::from_mset(all(&[3, 1, 3]))), (n(10), n(50)));
    assert_eq!(n(0).power(&n(0)), n(1));
}

macro_rules! on_each_instance {
    ($($module:ident: $instance:ty),*) => {$(
        mod $module {
            #[test]
            fn gives_the_arithmetic_examples() {
                super::arithmetic_examples::<$instance>();
            }

            #[test]
            fn gives_the_collection_examples() {
                super::collection_examples::<$instance>();
            }

            #[test]
            fn gives_the_appendix_results() {
                super::appendix_examples::<$instance>();
            }

            #[test]
            fn follows_the_corrections() {
                super::corrections::<$instance>();
            }
        }
    )*};
}
on_each_instance!(trees: giantnum::Nat, digit_strings: giantnum::paper::B, biguint: num_bigint::BigUint, biguint_05: num_bigint_05::BigUint);

#[test]
fn the_examples_that_need_trees_hold() {
    let p = Nat::from(43_112_609u32);
    let (prime, perfect) = (paper::mersenne(&p), paper::perfect(&p).unwrap());
    assert_eq!(
        tree(&prime),
        "V (W T [V (V T []) [],T,T,T,W T [],V T [],T,W T [],W T [],T,V T [],T,T]) []"
    );
    assert_eq!((prime.dag_size(), perfect.dag_size()), (6, 7));
    assert_eq!((prime.bitsize(), perfect.bitsize()), (p.clone(), nat("86225216")));
    assert_eq!(Nat::left_shift(&p, &p), nat("43112609 * 2^43112609"));
    let twice = paper::compress_syr_twice::<Nat>(20);
    assert_eq!((twice.digit_count(), twice % 1_000_000_007u32), (nat("3056"), nat("155381771")));
    assert!(nat("2^2^100 - 1").to_list().take(2).eq([Nat::ZERO, Nat::ZERO]));
}

#[test]
fn the_closed_forms_of_ackermann_match_its_recursion() {
    for (m, n) in (0..4).flat_map(|m| (0..6).map(move |n| (m, n))).chain([(4, 0)]) {
        assert_eq!(Nat::ackermann(&Nat::of(m), &Nat::of(n)), paper::ack(&Nat::of(m), &Nat::of(n)));
    }
    let ack = |m, n: &Nat| Nat::ackermann(&Nat::of(m), n);
    assert_eq!(ack(4, &Nat::of(3)), ack(3, &ack(4, &Nat::of(2))));
    assert!(
        ack(5, &Nat::ONE) == ack(4, &ack(5, &Nat::ZERO)) && ack(6, &Nat::ZERO) == ack(5, &Nat::ONE)
    );
}

#[test]
fn the_lucas_lehmer_test_finds_the_known_exponents() {
    let found: Vec<u64> = (0..700).filter(|&p| Nat::lucas_lehmer(&p.into())).collect();
    assert_eq!(found, [2, 3, 5, 7, 13, 17, 19, 31, 61, 89, 107, 127, 521, 607]);
}

#[test]
fn the_defaults_do_not_overflow_the_stack() {
    on_small_stack(|| {
        let x = paper::mersenne(&B::of(300_000));
        let y = x.dual().succ();
        assert!(x.plus(&y).minus(&x) == y && x.compare(&y).is_lt() && x.succ().pred() == x);
        assert_eq!(x.view::<Nat>(), nat("2^300000 - 1"));
        assert!(B::from_runs(x.to_runs()) == x && x.succ().unpair().0 == B::of(300_000));
    });
}

/// Every derived operation, on operands in one instance.
fn everything<T: Instance>(a: &BigUint, b: &BigUint, small: u64) -> Vec<Vec<BigUint>> {
    let (x, y, k): (T, T, T) = (a.view(), b.view(), T::of(small));
    let both = |(first, second): (T, T)| vec![first, second];
    let results = [
        vec![
            x.o(),
            x.i(),
            x.o().un_o(),
            x.i().un_i(),
            x.succ(),
            x.double(),
            x.half(),
            x.min2(&y),
            x.max2(&y),
        ],
        vec![x.plus(&y), x.times(&y), k.exp2(), T::left_shift(&k, &x), k.power(&T::of(small % 7))],
        x.try_minus(&y).into_iter().chain(x.try_pred()).collect(),
        x.try_div_and_rem(&y).map(both).unwrap_or_default(),
        vec![x.l_and(&y), x.l_or(&y), x.l_xor(&y), x.l_dif(&y), x.l_ite(&y, &k)],
        T::try_l_not(&k, &x).into_iter().collect(),
        vec![x.dual(), x.bitsize(), x.ocount(), x.icount(), x.otrim(), x.itrim()],
        vec![
            T::otimes(&k, &x),
            T::itimes(&k, &x),
            T::pair(&k, &x),
            T::cons(&k, &x),
            paper::syracuse(&x),
        ],
        x.try_unpair().map(both).unwrap_or_default(),
        x.try_decons().map(both).unwrap_or_default(),
        x.to_list().collect(),
        x.to_mset().collect(),
        x.to_set().collect(),
        x.to_runs().collect(),
        vec![
            T::from_list(x.to_list()),
            T::from_mset(x.to_mset()),
            T::from_set(x.to_set()),
            T::from_runs(x.to_runs()),
        ],
    ];
    results.iter().map(|group| group.iter().map(T::view).collect()).collect()
}

fn identities<T: Instance>(k: u64, b: &BigUint) {
    let (k, b, two): (T, T, T) = (T::of(k), b.view(), T::e().i());
    let power = two.power(&k);
    assert_eq!(power, kth(T::o, &k, T::e()).succ(), "a1");
    assert_eq!(power, kth(T::i, &k.pred(), T::e()).succ().succ(), "a2");
    assert_eq!(kth(T::o, &k, b.clone()), power.times(&b.succ()).pred(), "a3");
    assert_eq!(power.times(&b.succ()), kth(T::o, &k, b.succ().pred()).succ(), "a4");
}

/// The paper's tree by its plain definition, with its two sizes.
fn plain_tree(x: &BigUint) -> (String, u64, u64) {
    let digits = (x + 1u8).to_radix_le(2);
    let runs: Vec<_> = digits[..digits.len() - 1]
        .chunk_by(u8::eq)
        .map(|run| plain_tree(&(run.len() - 1).into()))
        .collect();
    let Some(((first, ..), rest)) = runs.split_first() else { return ("T".into(), 0, 1) };
    let first = if first == "T" { first.clone() } else { format!("({first})") };
    let rest = rest.iter().map(|run| run.0.as_str()).collect::<Vec<_>>().join(",");
    let text = format!("{} {first} [{rest}]", if digits[0] == 0 { 'V' } else { 'W' });
    (
        text,
        1 + runs.iter().map(|run| run.1).sum::<u64>(),
        1 + runs.iter().map(|run| run.2).sum::<u64>(),
    )
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn the_three_instances_agree(a in short(), b in short(), small in 0u64..140) {
        let expected = everything::<B>(&a, &b, small);
        assert_eq!(everything::<Nat>(&a, &b, small), expected);
        assert_eq!(everything::<BigUint>(&a, &b, small), expected);
        assert_eq!(expected[14], [(); 4].map(|()| a.clone()));
    }

    #[test]
    fn the_identities_a1_to_a4_hold(k in 1u64..140, b in short()) {
        identities::<B>(k, &b);
        identities::<Nat>(k, &b);
        identities::<BigUint>(k, &b);
    }

    #[test]
    fn the_tree_view_is_the_plain_definition(a in crate::support::number()) {
        let (x, (text, inner_nodes, nodes)) = (Nat::from(&a), plain_tree(&a));
        assert_eq!(big(&nat(&text)), a);
        assert_eq!((tree(&x), x.repsize(), x.tree_size()), (text, inner_nodes.into(), nodes.into()));
    }
}
