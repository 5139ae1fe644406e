//! Text, digits, bytes and primitives, in and out.

use num_traits::{FromBytes, FromPrimitive, Num, ToBytes, ToPrimitive};
use proptest::prelude::*;

use super::{primitive, signed, unsigned};
use crate::support::seeded;

/// Reads from both ends and the middle, with the lengths that are reported on the way.
fn probe(mut digits: impl DoubleEndedIterator<Item: Into<u64>> + ExactSizeIterator) -> String {
    let first = (digits.len(), digits.next().map(Into::into), digits.next_back().map(Into::into));
    let middle = (digits.nth(1).map(Into::into), digits.size_hint());
    format!("{:?}", (first, middle, digits.map(Into::into).collect::<Vec<u64>>()))
}

macro_rules! written {
    ($a:ident: $type:ident, $radix:ident) => {
        same! { with $a: $type;
            format!("{0} {0:?} {0:+} {0:>+30} {0:*^30} {0:030} {0:#x} {0:#034X} {0:#b} {0:#o} {0:9?}", $a);
            $a.to_str_radix($radix % 38);
            ($a.to_radix_le($radix), $a.to_radix_be($radix));
            ($a.to_bytes_le(), $a.to_bytes_be(), $a.to_le_bytes(), $a.to_be_bytes());
            ($a.to_u32_digits(), $a.to_u64_digits(), probe($a.iter_u32_digits()), probe($a.iter_u64_digits()));
            ($a.to_f32(), $a.to_f64(), $a.to_u64(), $a.to_i64(), $a.to_u128(), $a.to_i128());
            (ToBigUint::to_biguint(&$a), $a.to_bigint(), BigInt::from($a.clone()));
            u8::try_from(&$a).map_err(|error| error.to_string());
            narrowed!($a: u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
        }
    };
}

macro_rules! narrowed {
    ($a:ident: $($target:ty)*) => {
        ($((<$target>::try_from(&$a), <$target>::try_from($a.clone()).map_err(|error| error.into_original())),)*)
    };
}

macro_rules! widened {
    ($bits:ident as $($primitive:ty)*) => {
        [$((BigInt::from($bits as $primitive), ($bits as $primitive).to_bigint(), ($bits as $primitive).to_biguint())),*]
    };
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn numbers_are_written_alike(a in unsigned(), c in signed(), radix in 2u32..=256) {
        written!(a: BigUint, radix);
        written!(c: BigInt, radix);
        same! { with c: BigInt;
            (c.to_signed_bytes_le(), c.to_signed_bytes_be());
            (c.to_biguint(), c.clone().into_biguint(), narrowed!(c: BigUint));
        }
    }

    #[test]
    fn digits_are_read_alike(
        bytes in prop::collection::vec(prop_oneof![Just(0u8), Just(255), 0u8..3, any::<u8>()], 0..24),
        radix in prop_oneof![0u32..5, 250u32..259],
        sign in prop::sample::select(vec![num_bigint::Sign::Minus, num_bigint::Sign::NoSign, num_bigint::Sign::Plus]),
    ) {
        let words: Vec<u32> = bytes.iter().map(|&byte| u32::from(byte) * 0x0101_0101).collect();
        same! { with;
            (BigUint::new(words.clone()), BigUint::from_slice(&words), after!(x = BigUint::ONE, x.assign_from_slice(&words)));
            (BigInt::new(sign, words.clone()), BigInt::from_slice(sign, &words), after!(x = BigInt::ONE, x.assign_from_slice(sign, &words)));
            [BigUint::from_bytes_le, BigUint::from_bytes_be, BigUint::from_le_bytes, BigUint::from_be_bytes].map(|read| read(&bytes));
            [BigInt::from_signed_bytes_le, BigInt::from_signed_bytes_be, BigInt::from_le_bytes, BigInt::from_be_bytes].map(|read| read(&bytes));
            [BigInt::from_bytes_le, BigInt::from_bytes_be].map(|read| read(sign, &bytes));
            [BigUint::from_radix_le, BigUint::from_radix_be].map(|read| read(&bytes, radix));
            [BigInt::from_radix_le, BigInt::from_radix_be].map(|read| read(sign, &bytes, radix));
            BigInt::parse_bytes(&bytes, 36);
        }
    }

    #[test]
    fn primitives_are_read_alike(bits in primitive(), float in prop_oneof![prop::num::f64::ANY, -3.0..3.0]) {
        same! { with;
            widened!(bits as u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
            (BigUint::try_from(bits), BigUint::try_from(bits as i8), BigUint::from(bits as u128), BigUint::from(bits as u8));
            (BigUint::from(bits > 0), BigInt::from(bits > 0));
            (BigUint::from_f64(float), BigInt::from_f64(float), float.to_biguint(), (float as f32).to_bigint());
        }
    }
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn text_is_read_alike(
        pieces in prop::collection::vec(prop::sample::select(vec![
            "+", "-", "_", "0", "1", "7", "101", "98765432109876543210", "f", "Z", "0x", " ", "^", ".", "é", "٣",
        ]), 0..4),
        radix in prop::sample::select(vec![1, 2, 10, 16, 36, 37]),
    ) {
        let text = pieces.concat();
        same! { with;
            (text.parse::<BigUint>(), text.parse::<BigInt>());
            (BigUint::from_str_radix(&text, radix), BigUint::parse_bytes(text.as_bytes(), radix));
            (BigInt::from_str_radix(&text, radix), BigInt::parse_bytes(text.as_bytes(), radix));
        }
    }
}

#[test]
fn an_expression_is_no_numeral() {
    for text in ["2024-01-15", "2^10", "1e3", "0x10", " 1", "tower(5)"] {
        assert!(text.parse::<giantnum_bigint::BigInt>().is_err(), "{text}");
    }
}

#[test]
fn a_digit_must_fit_its_byte() {
    let number = giantnum_bigint::BigUint::from(256u16);
    for radix in [0, 1, 257] {
        assert!(std::panic::catch_unwind(|| number.to_radix_le(radix)).is_err(), "{radix}");
    }
}
