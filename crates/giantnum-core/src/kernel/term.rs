//! Terms and their coefficients, as the algorithms hold them.

use std::borrow::Cow;
use std::ops::{Mul, Neg};
use std::sync::Arc;

use num_bigint::{BigInt, BigUint};
use num_traits::ToPrimitive;
use smallvec::SmallVec;

use super::Shape;
use super::naf;
use crate::context::{Answer, Cx};
use crate::error::Result;
use crate::store::Id;

/// The sign of a term.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Sign {
    /// The term is added.
    Plus,
    /// The term is subtracted.
    Minus,
}

impl Sign {
    pub(crate) fn minus_if(negative: bool) -> Self {
        if negative { Self::Minus } else { Self::Plus }
    }

    /// What terms of this sign take from the bits above them.
    pub(crate) fn borrow(self) -> u8 {
        u8::from(self == Self::Minus)
    }
}

impl Neg for Sign {
    type Output = Self;

    fn neg(self) -> Self {
        Self::minus_if(self == Self::Plus)
    }
}

impl Mul for Sign {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        Self::minus_if(self != other)
    }
}

/// A signed coefficient. It is a block when it comes from a reader or a writer, except that a
/// dense node is read whole, and so may be even.
#[derive(Clone, PartialEq, Eq)]
pub(crate) enum Coef {
    /// Any magnitude below 2^63.
    Small(i64),
    // The sign is in the tag, so that a coefficient is two whole words and moves in registers.
    Plus(Wide),
    Minus(Wide),
}

/// A magnitude from 2^63 up.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Wide(Arc<Limbs>);

#[derive(Clone, PartialEq, Eq)]
enum Limbs {
    Owned(BigUint),
    /// A dense node.
    Stored(Id),
}

impl Wide {
    fn value(&self) -> &BigUint {
        match &*self.0 {
            Limbs::Owned(magnitude) => magnitude,
            Limbs::Stored(id) => match id.shape() {
                Shape::Dense(magnitude) => magnitude,
                _ => unreachable!("a stored coefficient is a dense node"),
            },
        }
    }
}

/// `coef × 2^pos`.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Term {
    pub(crate) pos: Id,
    pub(crate) coef: Coef,
}

/// Terms in rising order of position.
pub(crate) type Terms = SmallVec<[Term; 4]>;

/// A term with its share of a vector that has just doubled.
pub(crate) const TERM_BYTES: u64 = 2 * size_of::<Term>() as u64;

/// The position and the block of a word above zero.
#[inline(always)]
pub(super) fn split_word(value: u64) -> (u64, i64) {
    let zeros = value.trailing_zeros();
    (zeros.into(), (value >> zeros) as i64)
}

impl Term {
    pub(crate) fn negated(self) -> Self {
        Self { pos: self.pos, coef: self.coef.times_sign(Sign::Minus) }
    }
}

impl Coef {
    pub(crate) const ONE: Self = Self::Small(1);

    pub(crate) fn from_big(sign: Sign, magnitude: BigUint) -> Self {
        match magnitude.to_i64() {
            Some(small) => Self::Small(small).times_sign(sign),
            None => Self::Plus(Wide(Arc::new(Limbs::Owned(magnitude)))).times_sign(sign),
        }
    }

    /// A coefficient that shares a dense node.
    pub(crate) fn stored(dense: &Id) -> Self {
        Self::Plus(Wide(Arc::new(Limbs::Stored(dense.clone()))))
    }

    #[inline]
    fn limbs(&self) -> Option<&Limbs> {
        match self {
            Self::Small(_) => None,
            Self::Plus(wide) | Self::Minus(wide) => Some(&wide.0),
        }
    }

    /// Interns the magnitude.
    pub(crate) fn into_magnitude(self, cx: &mut Cx) -> Result<Id> {
        match self {
            Self::Small(value) => Ok(Id::word(value.unsigned_abs())),
            Self::Plus(wide) | Self::Minus(wide) => match Arc::unwrap_or_clone(wide.0) {
                Limbs::Owned(magnitude) => super::from_big(cx, magnitude),
                Limbs::Stored(id) => Ok(id),
            },
        }
    }

    pub(crate) fn from_bigint(value: BigInt) -> Self {
        let (sign, magnitude) = value.into_parts();
        Self::from_big(Sign::minus_if(sign == num_bigint::Sign::Minus), magnitude)
    }

    #[inline]
    pub(crate) fn from_i128(value: i128) -> Self {
        match i64::try_from(value) {
            Ok(small) if small != i64::MIN => Self::Small(small),
            _ => Self::from_big(Sign::minus_if(value < 0), value.unsigned_abs().into()),
        }
    }

    #[inline]
    pub(crate) fn sign(&self) -> Sign {
        match self {
            Self::Small(value) => Sign::minus_if(*value < 0),
            Self::Plus(_) => Sign::Plus,
            Self::Minus(_) => Sign::Minus,
        }
    }

    #[inline]
    pub(crate) fn times_sign(self, by: Sign) -> Self {
        match self {
            _ if by == Sign::Plus => self,
            Self::Small(value) => Self::Small(-value),
            Self::Plus(wide) => Self::Minus(wide),
            Self::Minus(wide) => Self::Plus(wide),
        }
    }

    #[inline]
    pub(crate) fn magnitude(&self) -> Cow<'_, BigUint> {
        match self {
            Self::Small(value) => Cow::Owned(value.unsigned_abs().into()),
            Self::Plus(wide) | Self::Minus(wide) => Cow::Borrowed(wide.value()),
        }
    }

    pub(crate) fn to_bigint(&self) -> BigInt {
        let value = BigInt::from(self.magnitude().into_owned());
        if self.sign() == Sign::Minus { -value } else { value }
    }

    /// The binary length of the magnitude.
    #[inline]
    pub(crate) fn bits(&self) -> u64 {
        match self {
            Self::Small(value) => u64::from(64 - value.unsigned_abs().leading_zeros()),
            Self::Plus(wide) | Self::Minus(wide) => wide.value().bits(),
        }
    }

    /// The length in non-adjacent form.
    #[inline]
    pub(crate) fn naf_len(&self) -> u64 {
        match self {
            Self::Small(value) => naf::naf_len_word(value.unsigned_abs()),
            _ => naf::naf_len(&self.magnitude()),
        }
    }

    /// Heap bytes that the coefficient holds outside the store.
    #[inline]
    pub(crate) fn owned_bytes(&self) -> u64 {
        match self.limbs() {
            Some(Limbs::Owned(magnitude)) => 64 + magnitude.bits() / 8,
            Some(Limbs::Stored(_)) => 48,
            None => 0,
        }
    }

    #[inline]
    pub(crate) fn is_odd(&self) -> bool {
        match self {
            Self::Small(value) => value & 1 == 1,
            Self::Plus(wide) | Self::Minus(wide) => wide.value().bit(0),
        }
    }

    #[inline]
    pub(crate) fn is_block(&self) -> bool {
        self.is_odd()
            && !matches!(self.limbs(), Some(Limbs::Owned(magnitude)) if naf::has_gap(magnitude))
    }
}

impl Answer for Sign {
    fn pack(self) -> [Id; 2] {
        Id::word(self.borrow().into()).pack()
    }

    fn unpack([borrow, _]: &[Id; 2]) -> Self {
        Self::minus_if(*borrow == Id::ONE)
    }
}
