//! Conversions among the two types, the primitives, and `Nat` and `Int`.

use giantnum::{Int, Nat};
use num_traits::{FromPrimitive, ToPrimitive};

use crate::{BigInt, BigUint, TryFromBigIntError};

/// A value that may have a [`BigUint`] form.
pub trait ToBigUint {
    /// Returns the value without its fraction, or `None` if that is negative or not finite.
    fn to_biguint(&self) -> Option<BigUint>;
}

/// A value that may have a [`BigInt`] form.
pub trait ToBigInt {
    /// Returns the value without its fraction, or `None` if it is not finite.
    fn to_bigint(&self) -> Option<BigInt>;
}

const OUT_OF_RANGE: TryFromBigIntError<()> = TryFromBigIntError { original: () };

/// Implements `TryFrom` by reference and by value from one method that gives an `Option`.
macro_rules! narrowing {
    ($number:ident: $($method:ident $target:ty),*) => {$(
        impl TryFrom<&$number> for $target {
            type Error = TryFromBigIntError<()>;

            #[inline]
            fn try_from(number: &$number) -> Result<Self, TryFromBigIntError<()>> {
                number.$method().ok_or(OUT_OF_RANGE)
            }
        }

        impl TryFrom<$number> for $target {
            type Error = TryFromBigIntError<$number>;

            #[inline]
            fn try_from(original: $number) -> Result<Self, TryFromBigIntError<$number>> {
                original.$method().ok_or(TryFromBigIntError { original })
            }
        }
    )*};
}

macro_rules! conversions {
    ($number:ident($inner:ident) from $($primitive:ty)*) => {
        impl From<$inner> for $number {
            #[inline]
            fn from(inner: $inner) -> Self {
                Self(inner)
            }
        }

        impl From<$number> for $inner {
            #[inline]
            fn from(number: $number) -> Self {
                number.0
            }
        }

        impl AsRef<$inner> for $number {
            #[inline]
            fn as_ref(&self) -> &$inner {
                &self.0
            }
        }

        $(impl From<$primitive> for $number {
            #[inline]
            fn from(value: $primitive) -> Self {
                Self(value.into())
            }
        })*

        conversions!(@primitives $number($inner): to_u64 from_u64 u64, to_i64 from_i64 i64,
            to_u128 from_u128 u128, to_i128 from_i128 i128, to_f32 from_f32 f32, to_f64 from_f64 f64);

        narrowing!($number: to_u8 u8, to_u16 u16, to_u32 u32, to_u64 u64, to_u128 u128, to_usize usize,
            to_i8 i8, to_i16 i16, to_i32 i32, to_i64 i64, to_i128 i128, to_isize isize);
    };
    (@primitives $number:ident($inner:ident): $($to:ident $from:ident $primitive:ty),*) => {
        impl ToPrimitive for $number {$(
            #[inline]
            fn $to(&self) -> Option<$primitive> {
                self.0.$to()
            }
        )*}

        impl FromPrimitive for $number {$(
            #[inline]
            fn $from(value: $primitive) -> Option<Self> {
                $inner::$from(value).map(Self)
            }
        )*}
    };
}
conversions!(BigUint(Nat) from bool u8 u16 u32 u64 u128 usize);
conversions!(BigInt(Int) from bool u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
narrowing!(BigInt: to_biguint BigUint);

impl From<BigUint> for BigInt {
    #[inline]
    fn from(magnitude: BigUint) -> Self {
        Self(magnitude.0.into())
    }
}

macro_rules! unsigned_from_signed {
    ($($primitive:ty)*) => {$(
        impl TryFrom<$primitive> for BigUint {
            type Error = TryFromBigIntError<()>;

            #[inline]
            fn try_from(value: $primitive) -> Result<Self, Self::Error> {
                value.to_biguint().ok_or(OUT_OF_RANGE)
            }
        }
    )*};
}
unsigned_from_signed!(i8 i16 i32 i64 i128 isize);

/// Implements `ToBigUint` and `ToBigInt` for one type.
macro_rules! to_big {
    ($source:ty, |$value:ident| $unsigned:expr, $signed:expr) => {
        impl ToBigUint for $source {
            #[inline]
            fn to_biguint(&self) -> Option<BigUint> {
                let $value = self;
                $unsigned
            }
        }

        impl ToBigInt for $source {
            #[inline]
            fn to_bigint(&self) -> Option<BigInt> {
                let $value = self;
                $signed
            }
        }
    };
    ($($from:ident $primitive:ty),*) => {$(
        to_big!($primitive, |value| BigUint::$from(*value), BigInt::$from(*value));
    )*};
}
to_big!(BigUint, |number| Some(number.clone()), Some(number.clone().into()));
to_big!(BigInt, |number| BigInt::to_biguint(number), Some(number.clone()));
to_big!(from_u8 u8, from_u16 u16, from_u32 u32, from_u64 u64, from_u128 u128, from_usize usize,
    from_i8 i8, from_i16 i16, from_i32 i32, from_i64 i64, from_i128 i128, from_isize isize,
    from_f32 f32, from_f64 f64);
