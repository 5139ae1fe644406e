//! The operators, in each of their forms.

use num_traits::Pow;
use proptest::prelude::*;

use super::{primitive, signed, unsigned};
use crate::support::seeded;

/// The operator with each operand by value and by reference.
macro_rules! forms {
    ($a:ident $op:tt $b:ident) => {
        [&$a $op &$b, &$a $op $b.to_owned(), $a.to_owned() $op &$b, $a.to_owned() $op $b.to_owned()]
    };
}

macro_rules! between_numbers {
    ($a:ident, $b:ident: $type:ident) => {
        between_numbers!($a, $b: $type, + +=, - -=, * *=, / /=, % %=, & &=, | |=, ^ ^=)
    };
    ($a:ident, $b:ident: $type:ident, $($op:tt $assign:tt),*) => {
        same! { with $a: $type, $b: $type;
            $((forms!($a $op $b), after!(x = $a, x $assign &$b), after!(x = $a, x $assign $b.clone()));)*
            ($a.cmp(&$b), $a == $b);
            [&$a, &$b, &$a].into_iter().sum::<$type>();
            [$a.clone(), $b.clone(), $a.clone()].into_iter().product::<$type>();
        }
    };
}

/// One macro makes the operators for all primitives, so the narrowest and widest stand for the rest.
macro_rules! with_primitives {
    ($a:ident: $type:ident, $bits:ident as $($primitive:ty)*) => {$(
        let p = $bits as $primitive;
        same! { with $a: $type;
            (forms!($a + p), forms!(p + $a), after!(x = $a, x += p));
            (forms!($a * p), forms!(p * $a), after!(x = $a, x *= p));
            (forms!($a - p), after!(x = $a, x -= p));
            (forms!($a / p), after!(x = $a, x /= p));
            (forms!($a % p), after!(x = $a, x %= p));
            forms!(p - $a);
            forms!(p / $a);
            forms!(p % $a);
            ([p; 5].iter().sum::<$type>(), [p; 5].into_iter().product::<$type>());
            ([p; 0].into_iter().sum::<$type>(), [p; 0].iter().product::<$type>());
        }
    )*};
}

macro_rules! shifts_and_powers {
    ($a:ident: $type:ident, $count:ident, $exponent:ident) => {
        let (wide, small) = (u128::from($count.unsigned_abs()), $exponent.bits() as u8);
        same! { with $a: $type;
            (forms!($a << $count), after!(x = $a, x <<= $count), after!(x = $a, x <<= &wide));
            (forms!($a >> $count), after!(x = $a, x >>= &$count), after!(x = $a, x >>= wide));
            &$a >> u128::MAX;
            (Pow::pow(&$a, small), Pow::pow($a.clone(), &u128::from(small)), $type::pow(&$a, small.into()));
        }
        same! { with $a: $type, $exponent: BigUint;
            (Pow::pow(&$a, &$exponent), Pow::pow($a.clone(), $exponent.clone()));
        }
    };
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn operators_between_numbers_agree(a in unsigned(), b in unsigned(), c in signed(), d in signed()) {
        between_numbers!(a, b: BigUint);
        between_numbers!(c, d: BigInt);
        same! { with c: BigInt; (-&c, -c.clone(), !&c, !c.clone()); }
    }

    #[test]
    fn operators_with_primitives_agree(a in unsigned(), c in signed(), bits in primitive()) {
        with_primitives!(a: BigUint, bits as u8 u128);
        with_primitives!(c: BigInt, bits as i8 u64 i128);
    }

    #[test]
    fn shifts_and_powers_agree(a in unsigned(), c in signed(), count in -9i16..300, exponent in 0u8..9) {
        let exponent = num_bigint::BigUint::from(exponent);
        shifts_and_powers!(a: BigUint, count, exponent);
        shifts_and_powers!(c: BigInt, count, exponent);
    }

    #[test]
    fn a_primitive_takes_its_remainder_in_place(a in unsigned(), bits in primitive()) {
        let (narrow, wide) = ((bits as i8).max(-i8::MAX), bits as u128);
        same! { with a: BigUint; (after!(x = narrow, x %= &a), after!(x = wide, x %= a.clone())); }
    }
}

/// num-bigint leaves the primitive as it is, since the modulus does not fit its type.
#[test]
fn the_least_primitive_is_a_multiple_of_its_magnitude() {
    assert_eq!(after!(x = i8::MIN, x %= giantnum_bigint::BigUint::from(128u8)), 0);
}
