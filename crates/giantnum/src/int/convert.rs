//! Conversions between `Int` and `Nat`, the primitives and `BigInt`.

use giantnum_core::Sign;

use crate::support::{negative, overflow};
use crate::{Error, Int, Nat, Result};

#[inline]
fn minus_if(negative: bool) -> Sign {
    if negative { Sign::Minus } else { Sign::Plus }
}

macro_rules! from_natural {
    ($($natural:ty),*) => {$(
        impl From<$natural> for Int {
            #[inline]
            fn from(value: $natural) -> Self {
                Self { sign: Sign::Plus, magnitude: value.into() }
            }
        }
    )*};
}
from_natural!(Nat, &Nat, bool, u8, u16, u32, u64, u128, usize);

macro_rules! from_signed {
    ($($primitive:ty)*) => {$(
        impl From<$primitive> for Int {
            #[inline]
            fn from(value: $primitive) -> Self {
                Self { sign: minus_if(value < 0), magnitude: value.unsigned_abs().into() }
            }
        }
    )*};
}
from_signed!(i8 i16 i32 i64 i128 isize);

/// Fails on a negative value.
impl TryFrom<Int> for Nat {
    type Error = Error;

    #[inline]
    fn try_from(number: Int) -> Result<Self> {
        match number.sign {
            Sign::Plus => Ok(number.magnitude),
            Sign::Minus => Err(negative()),
        }
    }
}

/// Fails on a negative value.
impl TryFrom<&Int> for Nat {
    type Error = Error;

    #[inline]
    fn try_from(number: &Int) -> Result<Self> {
        number.clone().try_into()
    }
}

macro_rules! to_primitives {
    ($($primitive:ty)*) => {$(
        /// Fails if the value does not fit.
        impl TryFrom<&Int> for $primitive {
            type Error = Error;

            fn try_from(number: &Int) -> Result<Self> {
                let fitted = number.magnitude.0.to_u128().and_then(|magnitude| match number.sign {
                    Sign::Plus => Self::try_from(magnitude).ok(),
                    Sign::Minus => Self::try_from(0i128.checked_sub_unsigned(magnitude)?).ok(),
                });
                fitted.ok_or_else(|| overflow(stringify!($primitive)))
            }
        }
        also_by_value!(Int => $primitive);
    )*};
}
to_primitives!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);

macro_rules! with_bigint {
    ($library:ident) => {
        from_natural!($library::BigUint, &$library::BigUint);

        impl From<$library::BigInt> for Int {
            fn from(value: $library::BigInt) -> Self {
                let (sign, magnitude) = value.into_parts();
                Self::new(minus_if(sign == $library::Sign::Minus), magnitude.into())
            }
        }

        impl From<&$library::BigInt> for Int {
            fn from(value: &$library::BigInt) -> Self {
                value.clone().into()
            }
        }

        /// Costs the length in limbs, and fails at the memory limit.
        impl TryFrom<&Int> for $library::BigInt {
            type Error = Error;

            fn try_from(number: &Int) -> Result<Self> {
                let magnitude = Self::from($library::BigUint::try_from(&number.magnitude)?);
                Ok(if number.is_negative() { -magnitude } else { magnitude })
            }
        }
        also_by_value!(Int => $library::BigInt);
    };
}
with_bigint!(num_bigint);
#[cfg(feature = "num-bigint-05")]
with_bigint!(num_bigint_05);

impl Int {
    /// The value, or one that is also beyond every float.
    pub(crate) fn clamped_for_floats(&self) -> num_bigint::BigInt {
        let magnitude = num_bigint::BigInt::from(self.magnitude.clamped_for_floats());
        if self.is_negative() { -magnitude } else { magnitude }
    }
}
