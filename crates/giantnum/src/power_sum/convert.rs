//! Conversions between `PowerSum` and the other integers.

use num_bigint::{BigInt, BigUint};

use super::{Kept, PowerSum};
use crate::nat::Clipped;
use crate::support::overflow;
use crate::{Error, Int, Nat, Result};

macro_rules! from_integers {
    ($($integer:ty),*) => {$(
        impl From<$integer> for PowerSum {
            #[inline]
            fn from(value: $integer) -> Self {
                Self(Kept::Int(value.into()))
            }
        }
    )*};
}
from_integers!(Int, Nat, &Nat, BigInt, &BigInt, BigUint, &BigUint, bool);
from_integers!(u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize);

impl From<&Int> for PowerSum {
    fn from(value: &Int) -> Self {
        value.clone().into()
    }
}

/// Costs the powers as dense numbers, and fails at a limit if the value has no small form in base 2.
impl TryFrom<&PowerSum> for Int {
    type Error = Error;

    fn try_from(number: &PowerSum) -> Result<Self> {
        match &number.0 {
            Kept::Int(number) => Ok(number.clone()),
            Kept::Sum(expr) => Self::try_from(&PowerSum::of(expr.expand()?)),
        }
    }
}
also_by_value!(PowerSum => Int);

macro_rules! through_int {
    ($($target:ty),*) => {$(
        /// Makes an [`Int`] first, with the cost and the errors of that.
        impl TryFrom<&PowerSum> for $target {
            type Error = Error;

            fn try_from(number: &PowerSum) -> Result<Self> {
                Int::try_from(number)?.try_into()
            }
        }
        also_by_value!(PowerSum => $target);
    )*};
}
through_int!(Nat, BigInt);

macro_rules! to_primitives {
    ($($primitive:ty)*) => {$(
        /// Fails if the value does not fit. No giant is written out to see that.
        impl TryFrom<&PowerSum> for $primitive {
            type Error = Error;

            fn try_from(number: &PowerSum) -> Result<Self> {
                number.within_bits(128)?.ok_or_else(|| overflow(stringify!($primitive)))?.try_into()
            }
        }
        also_by_value!(PowerSum => $primitive);
    )*};
}
to_primitives!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);

impl PowerSum {
    /// The value as an [`Int`] if it is kept so, or if its magnitude is below `2^bits`.
    pub(crate) fn within_bits(&self, bits: u64) -> Result<Option<Int>> {
        if let Some(number) = self.as_int() {
            return Ok(Some(number.clone()));
        }
        let (magnitude, end) = (self.try_abs()?, Self::from(Nat::from(bits).try_exp2()?));
        if magnitude.try_cmp(&end)?.is_ge() {
            return Ok(None);
        }
        // Its terms may be giants that cancel, so it is found as a remainder.
        let value = Int::try_from(magnitude.try_rem(&end)?)?;
        Ok(Some(if self.try_is_negative()? { -value } else { value }))
    }

    /// The magnitude as a count to hold against a limit.
    pub(crate) fn clipped(&self) -> Result<Clipped> {
        let short = self.within_bits(u64::BITS.into())?;
        Ok(short.map_or(Clipped::BEYOND_WORDS, |number| number.magnitude().clipped()))
    }

    /// The value, or one that is also beyond every float.
    pub(super) fn clamped_for_floats(&self) -> Result<BigInt> {
        const BEYOND_FLOATS: u64 = 1100;
        let beyond = || {
            Int::ONE.try_shl(&BEYOND_FLOATS.into())?.try_mul(&Int::try_from(self.try_signum()?)?)
        };
        Ok(self.within_bits(BEYOND_FLOATS)?.map_or_else(beyond, Ok)?.clamped_for_floats())
    }
}
