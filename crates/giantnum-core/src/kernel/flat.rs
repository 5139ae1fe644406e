//! Conversions between stored numbers and flat bits.

use std::borrow::Cow;

use num_bigint::{BigInt, BigUint};
use num_traits::ToPrimitive;

use super::Shape;
use super::size::flat_bits;
use super::survey::survey;
use super::{Coef, GAP, Reader, Sign, Sum, TERM_BYTES, Term, Terms, assemble, naf, single_term};
use crate::context::{Cx, price};
use crate::error::{Limit, Result};
use crate::store::{Draft, Id};

/// The canonical terms of `sign × value`.
pub(crate) fn terms_of_big(cx: &mut Cx, sign: Sign, value: &BigUint) -> Result<Terms> {
    cx.spend(price::DENSE_VALUE + value.bits() / 32)?;
    let mut terms = Terms::new();
    naf::split(sign, &value.to_u64_digits(), |pos, coef| {
        terms.push(Term { pos: Id::word(pos), coef })
    });
    cx.check(Limit::Memory, terms.len() as u64 * TERM_BYTES)?;
    Ok(terms)
}

impl Id {
    /// Interns a value that needs no terms, and may empty it. Any other is left as it is.
    #[inline(never)]
    fn try_dense(value: &mut BigUint) -> Option<Self> {
        let mut limbs = value.iter_u64_digits();
        match (limbs.next().unwrap_or(0), limbs.len()) {
            (low @ ..Self::WORD_END, 0) => return Some(Self::word(low)),
            (0, _) | (Self::WORD_END, 0) => return None,
            _ => {}
        }
        let survey = survey(value);
        let is_block = !(survey.has_long_run && naf::is_split(value));
        is_block.then(|| Self::intern(Draft::Dense(value), survey.digest))
    }

    /// The value, if it is kept flat.
    #[inline]
    pub(crate) fn as_flat(&self) -> Option<Cow<'_, BigUint>> {
        match self.shape() {
            Shape::Word(value) => Some(Cow::Owned(value.into())),
            Shape::Dense(value) => Some(Cow::Borrowed(value)),
            Shape::Power | Shape::Sparse(_) => None,
        }
    }
}

/// num-bigint may leave a result in twice the room that it needs, and cannot say so. From this many
/// limbs, a node keeps an exact copy.
const TRIMMED_LIMBS: u64 = 256;

#[inline]
pub(crate) fn from_big(cx: &mut Cx, value: BigUint) -> Result<Id> {
    from_edited(cx, value, 0)
}

/// [`from_big`] for a value that was computed in a copy of an operand of `operand_bits`. If it is
/// about as long as that, its room is known to fit.
#[inline]
pub(crate) fn from_edited(cx: &mut Cx, value: BigUint, operand_bits: u64) -> Result<Id> {
    let bits = value.bits();
    let (limbs, room) = (bits.div_ceil(64), operand_bits.div_ceil(64));
    let mut value = if limbs < TRIMMED_LIMBS || (room - room / 16..=room).contains(&limbs) {
        value
    } else {
        value.clone()
    };
    cx.spend(price::DENSE_VALUE + bits / 128)?;
    cx.check(Limit::Memory, bits / 8)?;
    Id::try_dense(&mut value).map_or_else(|| from_gapped(cx, value), Ok)
}

fn from_gapped(cx: &mut Cx, value: BigUint) -> Result<Id> {
    let zeros = value.trailing_zeros().unwrap_or(0);
    if zeros >= GAP && !naf::is_split(&value) {
        return single_term(
            cx,
            Term { pos: Id::word(zeros), coef: Coef::from_big(Sign::Plus, value >> zeros) },
        );
    }
    let terms = terms_of_big(cx, Sign::Plus, &value)?;
    drop(value);
    assemble(cx, terms)
}

/// Returns the flat bits of a number, under the memory limit.
pub(crate) fn flatten<'a>(cx: &mut Cx, id: &'a Id) -> Result<Cow<'a, BigUint>> {
    if let Some(value) = id.as_flat() {
        return Ok(value);
    }
    let bits = flat_bits(cx, id)?.unwrap_or(u64::MAX);
    cx.check(Limit::Memory, bits / 8 * 3)
        .map_err(|e| e.because("the number is too long to write out"))?;
    cx.spend(price::DENSE_VALUE + bits / 64)?;
    let mut reader = Reader::new(id);
    let mut sum = Sum::default();
    while let Some(Term { pos, coef }) = reader.next(cx)? {
        let pos = pos.as_word().expect("a number of word length has word positions");
        if id.term_count() == 1 {
            return Ok(Cow::Owned(&*coef.magnitude() << pos));
        }
        sum.add(pos, &coef);
    }
    Ok(Cow::Owned(sum.take().widen().into_parts().1))
}

/// The sum of terms whose positions are words that the caller knows to be small.
pub(crate) fn from_terms_flat(terms: &[Term]) -> BigInt {
    let mut sum = Sum::default();
    for term in terms {
        sum.add(term.pos.as_word().expect("flat terms have word positions"), &term.coef);
    }
    sum.take().widen()
}

impl From<u64> for Id {
    #[inline]
    fn from(value: u64) -> Self {
        if value < Self::WORD_END { Self::word(value) } else { Self::from(BigUint::from(value)) }
    }
}

impl From<u128> for Id {
    #[inline]
    fn from(value: u128) -> Self {
        if value < u128::from(Self::WORD_END) {
            Self::word(value as u64)
        } else {
            Self::from(BigUint::from(value))
        }
    }
}

impl From<BigUint> for Id {
    #[inline]
    fn from(mut value: BigUint) -> Self {
        #[inline(never)]
        fn gapped(value: &mut BigUint) -> Id {
            Cx::unlimited(|cx| from_gapped(cx, std::mem::take(value)))
        }
        Self::try_dense(&mut value).unwrap_or_else(|| gapped(&mut value))
    }
}

impl Id {
    /// Returns the value if it fits a `u64`, in constant time.
    #[doc = example!(ids "assert_eq!(n(1 << 64).to_u64(), None);")]
    #[inline]
    pub fn to_u64(&self) -> Option<u64> {
        self.as_word().or_else(|| self.to_u128()?.try_into().ok())
    }

    /// Returns the value if it fits a `u128`, in constant time.
    #[doc = example!(ids "assert_eq!(n(1 << 64).to_u128(), Some(1 << 64));")]
    pub fn to_u128(&self) -> Option<u128> {
        if let Some(value) = self.as_flat() {
            return value.to_u128();
        }
        let small = super::Rank::of(self) <= super::Rank::with_word_top(128);
        small.then(|| from_terms_flat(&self.head().0).to_u128())?
    }

    /// Returns the value as flat bits, at a cost linear in them. Fails at the memory limit.
    #[doc = example!(ids "assert_eq!(n(7).to_biguint()?, 7u8.into());")]
    pub fn to_biguint(&self) -> Result<BigUint> {
        Ok(flatten(&mut Cx::start(), self)?.into_owned())
    }
}
