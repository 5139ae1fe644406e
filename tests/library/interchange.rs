//! Bytes, numerals, signs and single bits of `Nat` and `Int`.

use giantnum::{ErrorKind, Int, Limit, Nat};
use num_bigint::BigInt;
use num_traits::Signed;
use proptest::prelude::*;

use crate::support::{giant, kind, number, seeded};

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn bytes_and_numerals_are_num_bigints(flat in number(), is_negative: bool, radix in 2u32..=36) {
        let x = Nat::from(&flat);
        prop_assert_eq!((x.to_bytes_le(), x.to_bytes_be()), (flat.to_bytes_le(), flat.to_bytes_be()));
        prop_assert_eq!(&Nat::from_bytes_le(&flat.to_bytes_le()), &x);
        prop_assert_eq!(&Nat::from_bytes_be(&flat.to_bytes_be()), &x);

        let flat = if is_negative { -BigInt::from(flat) } else { flat.into() };
        let x = Int::from(&flat);
        prop_assert_eq!(x.to_signed_bytes_le(), flat.to_signed_bytes_le());
        prop_assert_eq!(&Int::from_signed_bytes_be(&x.to_signed_bytes_be()), &x);
        prop_assert_eq!(&Int::from_str_radix(&x.to_str_radix(radix), radix)?, &x);
        prop_assert_eq!((x.signum(), x.is_positive()), (flat.signum().into(), flat.is_positive()));
    }

    #[test]
    fn single_bits_of_giants_agree_with_masks(magnitude in giant(2), step in 0u8..3, other in giant(1)) {
        let lowest = magnitude.trailing_zeros().unwrap_or_default();
        let near = (lowest + step).try_pred().unwrap_or_default();
        for x in [Int::from(&magnitude), -Int::from(&magnitude)] {
            for position in [&near, &other, &magnitude.bits()] {
                let mask = Int::ONE << position;
                prop_assert_eq!(x.bit(position), !(&x & &mask).is_zero());
                for (value, expected) in [(true, &x | &mask), (false, &x & !&mask)] {
                    let mut changed = x.clone();
                    changed.set_bit(position, value);
                    prop_assert_eq!(changed, expected);
                }
            }
        }
    }
}

#[test]
fn what_cannot_be_written_is_an_error() {
    let x = -Int::from(Nat::tower(7));
    for bytes in [x.magnitude().try_to_bytes_le(), x.try_to_signed_bytes_be()] {
        assert_eq!(kind(bytes), ErrorKind::Limit(Limit::Memory));
    }
    assert_eq!(kind(x.try_to_str_radix(10)), ErrorKind::Limit(Limit::Output));
    assert_eq!(kind(Int::ONE.try_to_str_radix(37)), ErrorKind::Undefined);
    assert_eq!(kind(Int::ONE.try_mod_inverse(&Int::ZERO)), ErrorKind::DivisionByZero);
}

#[test]
fn a_giant_has_an_inverse_with_the_sign_of_the_modulus() {
    let x = -Int::from(Nat::tower(7));
    for modulus in [1_000_003, -1_000_003].map(Int::from) {
        let inverse = x.mod_inverse(&modulus).unwrap();
        assert_eq!(inverse.signum(), modulus.signum());
        assert!(((&x * inverse - 1u8) % modulus).is_zero());
    }
    assert_eq!(x.mod_inverse(&Int::from(6)), None);
}
