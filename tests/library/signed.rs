//! `Int` against `BigInt`, and in code written for the ecosystem's traits.

use giantnum::{Int, Nat};
use num_bigint::BigInt;
use num_integer::{Integer, Roots};
use num_rational::Ratio;
use num_traits::{CheckedDiv, Euclid, FromPrimitive, Pow, Signed, ToPrimitive, Zero};
use proptest::prelude::*;

use crate::support::{medium, seeded};

fn signed() -> impl Strategy<Value = BigInt> {
    (medium(), any::<bool>())
        .prop_map(|(magnitude, negative)| BigInt::from(magnitude) * if negative { -1 } else { 1 })
}

#[track_caller]
fn same(actual: Int, expected: BigInt) {
    assert_eq!(BigInt::try_from(&actual).unwrap(), expected);
    assert_eq!(actual, Int::from(expected));
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn operators_follow_bigint(a in signed(), b in signed(), count in 0u32..200) {
        let (x, y) = (Int::from(&a), Int::from(&b));
        assert_eq!(x.cmp(&y), a.cmp(&b));
        same(&x + &y, &a + &b);
        same(&x - &y, &a - &b);
        same(&x * &y, &a * &b);
        same(&x & &y, &a & &b);
        same(&x | &y, &a | &b);
        same(&x ^ &y, &a ^ &b);
        same(!&x, !&a);
        same(-&x, -&a);
        same(&x << count, &a << count);
        same(&x >> count, &a >> count);
        same(Pow::pow(&x, count % 4), a.pow(count % 4));
    }

    #[test]
    fn division_follows_bigint(a in signed(), b in signed(), exponent in 0u32..50) {
        let (x, y) = (Int::from(&a), Int::from(&b));
        assert_eq!(x.checked_div(&y).is_none(), b.is_zero());
        same(x.gcd(&y), a.gcd(&b));
        same(x.lcm(&y), a.lcm(&b));
        assert_eq!(x.is_multiple_of(&y), a.is_multiple_of(&b));
        if !b.is_zero() {
            same(&x / &y, &a / &b);
            same(&x % &y, &a % &b);
            same(x.div_floor(&y), a.div_floor(&b));
            same(x.mod_floor(&y), a.mod_floor(&b));
            same(x.div_ceil(&y), a.div_ceil(&b));
same(x.div_euclid(&y), a.div_euclid(&b));
same(x.rem_euclid(&y), a.rem_euclid(&b));
            same(x.pow_mod(&exponent.into(), &y), a.modpow(&exponent.into(), &b));
        }
    }

    #[test]
    fn conversions_and_text_follow_bigint(a in signed()) {
        let x = Int::from(&a);
        assert_eq!((x.to_i64(), x.to_i128(), x.to_u64(), x.to_f64()), (a.to_i64(), a.to_i128(), a.to_u64(), a.to_f64()));
        same(x.signum(), a.signum());
same(x.cbrt(), a.cbrt());
same(x.abs().sqrt(), a.abs().sqrt());
        same(Int::from_str_radix(&a.to_str_radix(7), 7).unwrap(), a.clone());
        same(a.to_string().parse().unwrap(), a.clone());
        macro_rules! flags {
            ($value:ident) => {
                format!("{0} {0:?} {0:+} {0:>90} {0:*^7} {0:090} {0:x} {0:#X} {0:#050b} {0:#o}", $value)
            };
        }
        assert_eq!(flags!(x), flags!(a));
    }

    #[test]
    fn floats_are_cut_as_bigint_cuts_them(float in prop::num::f64::ANY) {
        assert_eq!(Int::from_f64(float), BigInt::from_f64(float).map(Int::from));
        assert_eq!(Nat::from_f64(float), num_bigint::BigUint::from_f64(float).map(Nat::from));
    }
}

#[test]
fn the_extremes_of_the_primitives_convert_both_ways() {
    assert_eq!(i128::try_from(Int::from(i128::MIN)), Ok(i128::MIN));
    assert_eq!(i64::try_from(Int::from(i64::MIN)), Ok(i64::MIN));
    assert_eq!(u128::try_from(Int::from(u128::MAX)), Ok(u128::MAX));
    assert!(
        i128::try_from(Int::from(i128::MIN) - 1).is_err() && u8::try_from(Int::from(-1)).is_err()
    );
}

#[test]
fn ratios_of_giants_reduce() {
    let ratio = |top: i32, bottom: i32| Ratio::new(Int::from(top), Int::from(bottom));
    assert_eq!((ratio(1, 6) - ratio(2, 3)).to_string(), "-1/2");
    assert_eq!(ratio(-7, 2).floor(), ratio(-4, 1));

    let x = Int::from(Nat::tower(7));
    let sum = Ratio::new(Int::ONE, &x - 1) + Ratio::new(Int::ONE, &x + 1);
    assert_eq!((sum.numer(), sum.denom()), (&(&x * 2), &(&x * &x - 1)));
    assert_eq!(Ratio::new(&x * &x - 1, &x + 1), Ratio::from_integer(&x - 1));
}
