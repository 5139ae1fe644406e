//! The inherent methods of arithmetic and of bits, and the traits of num-traits and num-integer.

use num_integer::{Integer, Roots};
use num_traits::bounds::LowerBounded;
use num_traits::{CheckedAdd, CheckedDiv, CheckedEuclid, CheckedMul, CheckedSub};
use num_traits::{ConstOne, ConstZero, Euclid, One, Signed, Zero};
use proptest::prelude::*;

use super::{Port, signed, unsigned};
use crate::support::{pair, seeded};

macro_rules! of_two {
    ($a:ident, $b:ident: $type:ident) => {
        of_two!($a, $b: $type, div_rem div_floor mod_floor div_mod_floor div_ceil gcd lcm gcd_lcm
            is_multiple_of next_multiple_of prev_multiple_of div_euclid rem_euclid
            div_rem_euclid checked_div_euclid checked_rem_euclid checked_add
            checked_sub checked_mul checked_div);
        // On a zero divisor num-bigint panics, where the trait asks for `None`.
        if $b.is_zero() {
            assert_eq!($a.port().checked_div_rem_euclid(&$b.port()), None);
        } else {
            of_two!($a, $b: $type, checked_div_rem_euclid);
        }
    };
    ($a:ident, $b:ident: $type:ident, $($method:ident)*) => {
        same! { with $a: $type, $b: $type; $($a.$method(&$b);)* }
    };
}

macro_rules! of_one {
    ($a:ident: $type:ident, $degree:ident, $position:ident) => {
        same! { with $a: $type;
            ($a.is_zero(), $a.is_one(), $a.is_even(), $a.is_odd());
            (after!(x = $a, x.set_zero()), after!(x = $a, x.set_one()), after!(x = $a, x.inc()));
            after!(x = $a, x.dec());
            ($a.sqrt(), Roots::sqrt(&$a));
            ($a.cbrt(), Roots::cbrt(&$a));
            ($a.nth_root($degree), Roots::nth_root(&$a, $degree));
            ($a.bits(), $a.trailing_zeros(), $a.bit($position), $a.bit(u64::MAX));
            [false, true].map(|value| after!(x = $a, x.set_bit($position, value)));
        }
    };
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn methods_of_two_numbers_agree(a in unsigned(), b in unsigned(), c in signed(), d in signed()) {
        of_two!(a, b: BigUint);
        of_two!(c, d: BigInt);
        of_two!(c, d: BigInt, extended_gcd extended_gcd_lcm abs_sub);
        // With any other operand num-bigint panics, as a cofactor goes below zero on the way.
        same! { with a: BigUint; (a.extended_gcd(&BigUint::ZERO), BigUint::ZERO.extended_gcd(&a)); }
        same! { with c: BigInt, d: BigInt;
            [CheckedAdd::checked_add, CheckedSub::checked_sub, CheckedMul::checked_mul].map(|method| method(&c, &d));
            (&c * &d).is_multiple_of(&d);
        }
    }

    #[test]
    fn methods_of_one_number_agree(a in unsigned(), c in signed(), degree in 0u32..9, position in 0u64..200) {
        of_one!(a: BigUint, degree, position);
        of_one!(c: BigInt, degree, position);
        same! { with a: BigUint, c: BigInt;
            (a.count_ones(), a.trailing_ones());
            (c.abs(), c.signum(), c.is_positive(), c.is_negative());
            (c.sign(), c.magnitude().clone(), c.clone().into_parts());
            [Sign::Minus, Sign::NoSign, Sign::Plus].map(|sign| BigInt::from_biguint(sign, a.clone()).into_parts());
        }
    }

    #[test]
    fn modular_powers_and_inverses_agree(c in signed(), e in signed(), m in signed()) {
        let [a, f, n] = [&c, &e, &m].map(|number| number.magnitude().clone());
        same! { with a: BigUint, f: BigUint, n: BigUint; a.modpow(&f, &n); a.modinv(&n); }
        same! { with c: BigInt, e: BigInt, m: BigInt; c.modpow(&e, &m); }
        if !n.is_one() {
            same! { with c: BigInt, m: BigInt; c.modinv(&m); }
        }
    }
}

proptest! {
    #![proptest_config(seeded(30))]

    #[test]
    fn long_numbers_agree((a, b) in pair()) {
        same! { with a: BigUint, b: BigUint; (&a * &b).to_u64_digits(); a.div_rem(&b); a.checked_sub(&b); }
    }
}

/// As num-bigint documents it, though for operands of unlike signs it gives the modulus.
#[test]
fn every_inverse_modulo_one_is_zero() {
    for (value, modulus) in [(5, 1), (-5, 1), (5, -1), (-5, -1), (0, -1)] {
        let [value, modulus] = [value, modulus].map(|n| num_bigint::BigInt::from(n).port());
        assert_eq!(value.modinv(&modulus), Some(Zero::zero()));
    }
}

#[test]
fn constants_agree() {
    same! { with;
        [BigUint::ZERO, BigUint::ONE, const { BigUint::new_const(u32::MAX) }, BigUint::default()];
        [BigInt::ZERO, BigInt::ONE, BigInt::NEG_ONE, const { BigInt::new_const(i32::MIN) }, BigInt::default()];
        [BigUint::zero(), BigUint::one(), ConstZero::ZERO, ConstOne::ONE, BigUint::min_value()];
        [BigInt::zero(), BigInt::one(), ConstZero::ZERO, ConstOne::ONE];
    }
}
