//! Lengths and counts.

use super::Shape;
use super::add::{add, add_word};
use super::{Coef, Gaps, Rank, Sign, Term, naf_len, naf_len_word};
use crate::context::Cx;
use crate::error::{Error, Limit, Result};
use crate::store::Id;

impl Id {
    /// Tells whether the number is zero, in constant time.
    #[doc = example!(ids "assert!(n(0).is_zero());")]
    #[inline]
    pub fn is_zero(&self) -> bool {
        *self == Self::ZERO
    }

    /// Tells whether the number is odd, in constant time.
    #[doc = example!(ids "assert!(n(u128::MAX).is_odd());")]
    #[inline]
    pub fn is_odd(&self) -> bool {
        self.as_word().unwrap_or_else(|| self.low_limb()) & 1 == 1
    }

    /// Returns how many [`Step`](crate::Step)s the number has, in constant time.
    #[doc = example!(ids "assert_eq!(n(u128::MAX).term_count(), 2);")]
    #[inline]
    pub fn term_count(&self) -> u64 {
        match self.shape() {
            Shape::Word(0) => 0,
            Shape::Sparse(chunk) => chunk.term_count(),
            _ => 1,
        }
    }

    /// Returns the position of the lowest set bit, or `None` for zero. Costs the lowest limbs.
    #[doc = example!(ids "assert_eq!(n(40).trailing_zeros(), Some(n(3)));")]
    #[inline]
    pub fn trailing_zeros(&self) -> Option<Self> {
        match self.shape() {
            Shape::Word(0) => None,
            Shape::Word(value) => Some(Self::word(value.trailing_zeros().into())),
            Shape::Power => Some(self.lowered()),
            Shape::Dense(value) => value.trailing_zeros().map(Self::word),
            Shape::Sparse(chunk) => chunk.terms().next().map(|term| term.pos),
        }
    }

    pub(crate) fn require_divisor(&self) -> Result<()> {
        if self.is_zero() { Err(Error::division_by_zero()) } else { Ok(()) }
    }

    /// Returns the value modulo 2^64.
    pub(crate) fn low_limb(&self) -> u64 {
        let lowest = match self.shape() {
            Shape::Word(value) => return value,
            Shape::Dense(value) => return value.iter_u64_digits().next().unwrap_or(0),
            Shape::Power => Some(Term { pos: self.lowered(), coef: Coef::ONE }),
            Shape::Sparse(chunk) => chunk.terms().next(),
        };
        // A second term is more than a word above the first.
        let Some((pos @ ..64, coef)) =
            lowest.and_then(|term| Some((term.pos.as_word()?, term.coef)))
        else {
            return 0;
        };
        let limb = coef.magnitude().iter_u64_digits().next().unwrap_or(0) << pos;
        if coef.sign() == Sign::Plus { limb } else { limb.wrapping_neg() }
    }

    /// A quick test that the number is longer than `bits`. It may miss by a part in 2^16.
    #[inline]
    pub(crate) fn is_beyond_bits(&self, bits: u64) -> bool {
        Rank::of(self) > Rank::with_word_top(bits)
    }
}

/// Returns the place of the highest NAF digit of a number that is not zero.
pub(crate) fn top(cx: &mut Cx, x: &Id) -> Result<Id> {
    match x.shape() {
        Shape::Word(value) => Ok(Id::word(naf_len_word(value) - 1)),
        Shape::Power => Ok(x.lowered()),
        Shape::Dense(value) => Ok(Id::word(naf_len(value) - 1)),
        Shape::Sparse(chunk) => match chunk.link() {
            Some(link) => Ok(link.top.clone()),
            None => {
                let highest = chunk.terms().last().expect("a chunk has a term");
                add_word(cx, &highest.pos, highest.coef.naf_len() - 1)
            }
        },
    }
}

pub(crate) fn bits(cx: &mut Cx, x: &Id) -> Result<Id> {
    let full_length = match x.shape() {
        Shape::Word(value) => return Ok(Id::word((64 - value.leading_zeros()).into())),
        Shape::Dense(value) => return Ok(Id::word(value.bits())),
        Shape::Power => true,
        Shape::Sparse(chunk) => chunk.is_full_length(),
    };
    let top = top(cx, x)?;
    add_word(cx, &top, full_length.into())
}

/// The binary length, if it is small enough that sums of such lengths fit a word.
pub(crate) fn flat_bits(cx: &mut Cx, x: &Id) -> Result<Option<u64>> {
    if x.is_beyond_bits(1 << 56) { Ok(None) } else { Ok(bits(cx, x)?.as_word()) }
}

/// The binary length of a number that is flat or may be written out.
pub(crate) fn dense_length(cx: &mut Cx, x: &Id) -> Result<Option<u64>> {
    let most = if x.as_flat().is_some() { u64::MAX } else { cx.left(Limit::DenseBits) };
    Ok(flat_bits(cx, x)?.filter(|&bits| bits <= most))
}

/// The bits of the terms' coefficients, with a word for each position.
pub(crate) fn weight(terms: &[Term]) -> u64 {
    terms.iter().map(|term| 64 + term.coef.bits()).sum()
}

pub(crate) fn count_ones(cx: &mut Cx, x: &Id) -> Result<Id> {
    if let Some(value) = x.as_flat() {
        return Ok(Id::word(value.count_ones()));
    }
    // From a term up to the next, the bits are its coefficient less the borrow, in two's complement.
    let (mut gaps, mut below) = (Gaps::new(x), Sign::Plus);
    let (mut ones, mut zeros) = (Id::ZERO, 0);
    while let Some((gap, coef)) = gaps.next(cx)? {
        if below == Sign::Minus {
            ones = add(cx, &ones, &gap)?;
        }
        let count = coef.magnitude().count_ones() - u64::from(coef.sign() != below);
        match coef.sign() {
            Sign::Plus => ones = add_word(cx, &ones, count)?,
            Sign::Minus => zeros += count,
        }
        below = coef.sign();
    }
    super::add::sub(cx, &ones, &Id::from(zeros))
}
