//! Roots of any degree, and the other methods that num-integer would give a default.

use std::time::Instant;

use giantnum::{ErrorKind, Int, Limit, Limits, Nat};
use num_bigint::{BigInt, BigUint};
use num_integer::{Integer, Roots};
use proptest::prelude::*;

use crate::support::{big, giant, kind, medium, nat, number, seeded, terms};

#[test]
fn roots_of_giants_follow_their_structure() {
    assert_eq!(nat("2^(3*2^100)").cbrt(), nat("2^2^100"));
    let cases = [
        ("2^(3*2^100) - 1", "3", "2^2^100 - 1"),
        ("2^2^100 + 1", "2^40", "2^2^60"),
        ("2^2^100", "2^70", "2^2^30"),
        ("tower(8)", "tower(6)", "2^2^(tower(6) - tower(5))"),
        ("3 * 2^2^45", "2^40", "2^32"),
        ("2^(2^41 + 2^39)", "2^40", "5"),
        ("tower(7)", "tower(7)", "1"),
        ("(3*2^2^100 + 7)^50 - 1", "50", "3*2^2^100 + 6"),
    ];
    for (x, degree, root) in cases {
        assert_eq!(nat(x).iroot(&nat(degree)), nat(root), "{x}");
    }
    assert_eq!(kind(Nat::ONE.try_iroot(&Nat::ZERO)), ErrorKind::Undefined);
}

#[test]
fn roots_and_cofactors_keep_to_the_limits() {
    let (x, y) = (nat("5 * 2^6000000"), Int::from(nat("3^100000")));
    let late = Limits::default().with_deadline(Instant::now());
    let panic = std::panic::catch_unwind(|| late.scope(|| x.cbrt())).unwrap_err();
    assert!(panic.downcast::<String>().unwrap().contains("time limit"));
    let (short, other) = (Limits::default().with_work(10_000_000), Int::from(nat("5^60000")));
    assert_eq!(kind(short.scope(|| x.try_iroot(&nat("7")))), ErrorKind::Limit(Limit::Work));
    assert_eq!(kind(short.scope(|| y.try_extended_gcd(&other))), ErrorKind::Limit(Limit::Work));
}

#[test]
fn cofactors_of_giants_are_found_or_named_as_the_cause() {
    let x = Int::from(Nat::tower(7));
    // The quotient of these has no small form, and is not needed.
    let found = (&x - 1u8).extended_gcd(&Int::from(3));
    assert_eq!((found.gcd, found.x, found.y), (Int::from(3), Int::ZERO, Int::ONE));
    let error = x.try_extended_gcd(&Int::from(3)).unwrap_err();
    assert!(error.to_string().contains("cofactors") && error.advice().is_none(), "{error}");
    assert_eq!(Nat::tower(7).pred().extended_gcd(&nat("3")).gcd, nat("3"));
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn roots_are_num_bigints(a in number(), degree in prop_oneof![1u32..8, 8u32..3000]) {
        assert_eq!(big(&Nat::from(&a).nth_root(degree)), a.nth_root(degree));
    }

    #[test]
    fn roots_of_sparse_powers_are_exact_on_both_sides(root in terms(1usize..4, 500..3000), degree in 3u32..7, step in 0u8..3) {
        let x: BigUint = root.pow(degree) + step - 1u8;
        assert_eq!(big(&Nat::from(&x).nth_root(degree)), x.nth_root(degree));
    }

    #[test]
    fn roots_undo_powers_of_giants(x in giant(2), degree in 3u32..6) {
        let power = x.succ().pow(&degree.into());
        assert_eq!((power.nth_root(degree), power.pred().nth_root(degree)), (x.succ(), x));
    }

    #[test]
    fn cofactors_and_rounded_quotients_are_num_bigints(a in medium(), b in medium(), signs in 0u8..4) {
        if b != BigUint::ZERO {
            assert_eq!(Nat::from(&a).div_ceil(&Nat::from(&b)), a.div_ceil(&b).into());
        }
        let signed = |value: BigUint, bit: u8| if signs & bit == 0 { BigInt::from(value) } else { -BigInt::from(value) };
        let (a, b) = (signed(a, 1), signed(b, 2));
        let (ours, theirs) = (Int::from(&a).extended_gcd(&Int::from(&b)), a.extended_gcd(&b));
        assert_eq!([ours.gcd, ours.x, ours.y], [theirs.gcd, theirs.x, theirs.y].map(Int::from));
    }
}
