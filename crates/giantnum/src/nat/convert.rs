//! Conversions between `Nat` and the primitives and `BigUint`.

use giantnum_core::Id;
use num_bigint::BigUint;

use crate::support::{negative, overflow};
use crate::{Error, Nat, Result};

impl From<&Nat> for Nat {
    fn from(number: &Nat) -> Self {
        number.clone()
    }
}

impl From<u128> for Nat {
    #[inline]
    fn from(value: u128) -> Self {
        Self(value.into())
    }
}

macro_rules! from_unsigned {
    ($($primitive:ty)*) => {$(
        impl From<$primitive> for Nat {
            #[inline]
            fn from(value: $primitive) -> Self {
                Self(Id::from(value as u64))
            }
        }
    )*};
}
from_unsigned!(bool u8 u16 u32 u64 usize);

macro_rules! from_signed {
    ($($primitive:ty)*) => {$(
        /// Fails on a negative value.
        impl TryFrom<$primitive> for Nat {
            type Error = Error;

            #[inline]
            fn try_from(value: $primitive) -> Result<Self> {
                if value < 0 { Err(negative()) } else { Ok(value.unsigned_abs().into()) }
            }
        }
    )*};
}
from_signed!(i8 i16 i32 i64 i128 isize);

macro_rules! to_primitives {
    ($($primitive:ty)*) => {$(
        /// Fails if the value does not fit.
        impl TryFrom<&Nat> for $primitive {
            type Error = Error;

            #[inline]
            fn try_from(number: &Nat) -> Result<Self> {
                let wide = number.word().map(u128::from).or_else(|| number.0.to_u128());
                wide.and_then(|value| Self::try_from(value).ok()).ok_or_else(|| overflow(stringify!($primitive)))
            }
        }
        also_by_value!(Nat => $primitive);
    )*};
}
to_primitives!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);

/// Costs one pass over the limbs, and keeps their allocation.
impl From<BigUint> for Nat {
    fn from(value: BigUint) -> Self {
        Self(value.into())
    }
}

impl From<&BigUint> for Nat {
    fn from(value: &BigUint) -> Self {
        value.clone().into()
    }
}

/// Costs the length in limbs, and fails at the memory limit.
impl TryFrom<&Nat> for BigUint {
    type Error = Error;

    fn try_from(number: &Nat) -> Result<Self> {
        number.0.to_biguint().map_err(|error| error.within("no BigUint can be made"))
    }
}
also_by_value!(Nat => BigUint);

#[cfg(feature = "num-bigint-05")]
mod version_05 {
    use num_bigint_05::BigUint;

    use crate::{Error, Nat, Result};

    impl From<&BigUint> for Nat {
        fn from(value: &BigUint) -> Self {
            num_bigint::BigUint::new(value.to_u32_digits()).into()
        }
    }

    impl From<BigUint> for Nat {
        fn from(value: BigUint) -> Self {
            Self::from(&value)
        }
    }

    /// Costs the length in limbs, and fails at the memory limit.
    impl TryFrom<&Nat> for BigUint {
        type Error = Error;

        fn try_from(number: &Nat) -> Result<Self> {
            Ok(Self::new(num_bigint::BigUint::try_from(number)?.to_u32_digits()))
        }
    }
    also_by_value!(Nat => BigUint);
}

impl Nat {
    /// The value, or one that is also beyond every float.
    pub(crate) fn clamped_for_floats(&self) -> BigUint {
        crate::support::surely(|| self.min(&Self::from(1100u16).try_exp2()?).0.to_biguint())
    }
}
