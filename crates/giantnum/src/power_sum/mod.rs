//! Giants of any base: a handle on the engine's sums of powers.

mod arithmetic;
mod convert;
pub(crate) mod dag;
mod digits;
mod order;
mod theory;
mod towers;
mod traits;
pub(crate) mod writing;

use std::borrow::Cow;

use giantnum_core::Id;
use giantnum_core::internal::Expr;

use crate::{Int, Nat};

/// An exact signed integer of any size, as a sum of products of powers in any bases.
///
/// It holds every [`Int`], and also the giants that are not sparse in base 2: `10^10^100`, Graham's
/// number, or `(3^((3^22146 + 7)/8) - 11)/2`. It is shared, memoised, freed and limited as a [`Nat`] is,
/// and has the names and the rounding of [`Int`]: `/` and `%` round toward zero.
///
/// Every answer is proved. What cannot be proved within the limits is
/// [`ErrorKind::Undecided`](crate::ErrorKind::Undecided), where `==`, `<` and `Hash` panic. One value
/// may have several forms, so `==` is a comparison and not a look at two words. Equal values hash alike.
///
/// ```
/// use giantnum::{Int, PowerSum};
///
/// let three = PowerSum::from(3u8);
/// let x: PowerSum = "3^3^3^3".parse()?;
/// let y = (three.pow(&x) - 11u8) / 2u8;
/// assert_eq!(&y % 1000u16, PowerSum::from(688u16));
/// assert!(y.try_cmp(&"2^2^2^2^2^2".parse()?)?.is_gt());
/// assert_eq!(Int::try_from(&y - &y + 5u8)?, Int::from(5));
/// assert_eq!(y.to_string(), "(3^(3^7625597484987) - 11)/2");
/// # Ok::<(), giantnum::Error>(())
/// ```
#[derive(Clone)]
pub struct PowerSum(Kept);

#[derive(Clone)]
enum Kept {
    Int(Int),
    /// Never one that the engine keeps as an integer.
    Sum(Expr),
}

impl PowerSum {
    /// Zero.
    pub const ZERO: Self = Self(Kept::Int(Int::ZERO));
    /// One.
    pub const ONE: Self = Self(Kept::Int(Int::ONE));

    /// Returns the value if it is kept as an [`Int`], in constant time. `Int::try_from` makes it one.
    #[doc = example!(r#"assert!(PowerSum::ONE.as_int().is_some() && "3^5000".parse::<PowerSum>()?.as_int().is_none());"#)]
    #[inline]
    pub fn as_int(&self) -> Option<&Int> {
        match &self.0 {
            Kept::Int(number) => Some(number),
            Kept::Sum(_) => None,
        }
    }

    /// Returns the bytes that the number takes: its handle, and each node that it reaches once.
    ///
    /// Other numbers may share those nodes. Costs the nodes.
    #[doc = example!(r#"assert!("10^10^100".parse::<PowerSum>()?.stored_bytes() < 400);"#)]
    pub fn stored_bytes(&self) -> usize {
        size_of::<Self>() + Id::stored_bytes([self.id()])
    }

    pub(crate) fn of(expr: Expr) -> Self {
        Self(match expr.as_int() {
            Some((sign, magnitude)) => Kept::Int(Int::new(sign, Nat(magnitude.clone()))),
            None => Kept::Sum(expr),
        })
    }

    pub(crate) fn expr(&self) -> Cow<'_, Expr> {
        match &self.0 {
            Kept::Int(number) => Cow::Owned(Expr::int(number.sign(), number.magnitude().0.clone())),
            Kept::Sum(expr) => Cow::Borrowed(expr),
        }
    }

    /// What the number keeps alive.
    pub(crate) fn id(&self) -> &Id {
        match &self.0 {
            Kept::Int(number) => &number.magnitude().0,
            Kept::Sum(expr) => expr.id(),
        }
    }

    pub(crate) fn term_count(&self) -> u64 {
        match &self.0 {
            Kept::Int(number) => number.magnitude().0.term_count(),
            Kept::Sum(expr) => expr.term_count(),
        }
    }

    /// About the longest dense number that making it an [`Int`] would take.
    pub(crate) fn dense_bits(&self) -> u64 {
        match &self.0 {
            Kept::Int(_) => 0,
            Kept::Sum(expr) => expr.dense_bits(),
        }
    }

    #[inline]
    fn ints<'a>(&'a self, other: &'a Self) -> Option<(&'a Int, &'a Int)> {
        self.as_int().zip(other.as_int())
    }
}

impl crate::nat::in_place::InPlace for PowerSum {
    #[inline]
    fn as_word(&self) -> Option<u64> {
        self.as_int()?.as_word()
    }

    #[inline]
    fn nudge(&mut self, sign: giantnum_core::Sign, word: u64) -> bool {
        match &mut self.0 {
            Kept::Int(number) => number.nudge(sign, word),
            Kept::Sum(_) => false,
        }
    }
}
