//! Factorials, binomials, primes and their kin, against their plain definitions.

use giantnum::calc::Calculator;
use giantnum::{Int, Nat, PowerSum};
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use proptest::prelude::*;

use crate::support::{big, medium, nat, seeded};

fn is_prime(n: u64) -> bool {
    n > 1 && (2..=n.isqrt()).all(|divisor| !n.is_multiple_of(divisor))
}

/// Miller's test to forty bases, which shares nothing with the Lucas test.
fn passes_forty_bases(n: &BigUint) -> bool {
    let less = n - 1u8;
    let twos = less.trailing_zeros().unwrap();
    (2..42u8).all(|base| {
        let powers = (0..twos).map(|at| BigUint::from(base).modpow(&(&less >> (twos - at)), n));
        powers.enumerate().any(|(at, power)| power == less || at == 0 && power == BigUint::ONE)
    })
}

#[test]
fn small_cases_are_their_definitions() {
    let (mut factorial, mut primorial, mut fibonacci) =
        (BigUint::ONE, BigUint::ONE, (BigUint::ZERO, BigUint::ONE));
    for n in 0..1500u64 {
        factorial *= n.max(1);
        primorial *= if is_prime(n) { n } else { 1 };
        let x = Nat::from(n);
        assert_eq!(
            [Nat::factorial(&x), Nat::primorial(&x), Nat::fibonacci(&x)].map(|x| big(&x)),
            [&factorial, &primorial, &fibonacci.0].map(Clone::clone)
        );
        assert_eq!(x.is_probable_prime(), is_prime(n));
        fibonacci = (fibonacci.1.clone(), fibonacci.0 + fibonacci.1);
    }
    let sieved = Calculator::new().eval("primes(20000)").unwrap().unwrap();
    let plain: giantnum::List =
        (0..).filter(|&n| is_prime(n)).take(20_000).map(Int::from).collect();
    assert!(sieved == plain.into());
}

#[test]
fn pseudoprimes_are_composite() {
    // Strong to base 2, or to many bases: Fermat and Mersenne numbers, a Wieferich square, and records.
    let composites = [
        "2^128 + 1",
        "2^67 - 1",
        "2^257 - 1",
        "1093^2",
        "3215031751",
        "318665857834031151167461",
        "(2^89 - 1)^2",
    ];
    for text in composites {
        assert!(!nat(text).is_probable_prime(), "{text}");
    }
    assert!(
        ["2^64 + 13", "2^89 - 1", "10^100 + 267", "2^521 - 1"]
            .iter()
            .all(|text| nat(text).is_probable_prime())
    );
}

#[test]
fn factors_beyond_rho_are_found_by_curves() {
    let factors = |text| {
        nat(text)
            .factor()
            .into_iter()
            .map(|(prime, count)| format!("{prime}^{count}"))
            .collect::<Vec<_>>()
    };
    assert_eq!(factors("2^101 - 1"), ["7432339208719^1", "341117531003194129^1"]);
    assert_eq!(
        factors("(2^89 - 1)^3 << 2^70"),
        ["2^1180591620717411303424", "618970019642690137449562111^3"]
    );
    assert_eq!(nat("20000!").factor().len(), 2262);
}

#[test]
fn a_binomial_of_a_giant_keeps_pascals_rule() {
    for text in ["2^2^100", "3^^5 + 7"] {
        let n: PowerSum = text.parse().unwrap();
        let choose = |n: &PowerSum, k: u8| PowerSum::binomial(n, &k.into());
        assert_eq!(choose(&n.succ(), 7), choose(&n, 6) + choose(&n, 7));
        assert_eq!(PowerSum::binomial(&n, &(&n - 3u8)), choose(&n, 3));
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn binomials_are_falling_products(n in prop_oneof![(0u64..3000).prop_map(BigUint::from), medium()], k in 0u64..120) {
        let step = |value: BigUint, index: u64| if n > index.into() { value * (&n - index) / (index + 1) } else { BigUint::ZERO };
        assert_eq!(big(&Nat::binomial(&Nat::from(&n), &k.into())), (0..k).fold(BigUint::ONE, step));
    }

    #[test]
    fn primality_agrees_with_forty_bases(start in any::<u128>(), shift in 0u32..100) {
        for n in (0..40u8).map(|step| BigUint::from(start >> shift | 0x101) + 2 * step) {
            assert_eq!(Nat::from(&n).is_probable_prime(), passes_forty_bases(&n), "{n}");
        }
    }

    #[test]
    fn factors_are_prime_and_multiply_back(parts in prop::collection::vec(1u64..1 << 28, 0..5), word in 1u64..) {
        for n in [parts.iter().map(|&part| Nat::from(part)).product(), Nat::from(word)] {
            let factors = n.factor();
            assert!(factors.is_sorted() && factors.iter().all(|(prime, _)| prime.is_probable_prime()));
            assert_eq!(factors.iter().map(|(prime, count)| prime.pow(count)).product::<Nat>(), n);
        }
    }

    #[test]
    fn a_negative_exponent_is_a_power_of_the_inverse(a in medium(), m in medium(), e in 1u32..50, sign in prop_oneof![Just(1), Just(-1)]) {
        let (a, m): (BigInt, BigInt) = (BigInt::from(a), BigInt::from(m + 1u8) * sign);
        let power = PowerSum::from(&a).try_pow_mod(&-PowerSum::from(e), &(&m).into());
        assert_eq!(power.is_ok(), a.gcd(&m) == BigInt::ONE);
        if let Ok(power) = power {
            let power = BigInt::try_from(power).unwrap();
            assert_eq!((power.mod_floor(&m), (&power * a.pow(e) - 1u8).mod_floor(&m)), (power, BigInt::ZERO));
        }
    }

    #[test]
    fn lists_have_the_length_and_sum_of_their_elements(ranges in prop::collection::vec((-50i32..50, -50i32..50), 0..6)) {
        let list = giantnum::List::try_from_ranges(ranges.iter().map(|&(first, last)| first.into()..=last.into())).unwrap();
        let elements = || ranges.iter().flat_map(|&(first, last)| first..=last);
        assert_eq!((list.length(), list.sum()), (elements().count().into(), elements().sum::<i32>().into()));
    }
}
