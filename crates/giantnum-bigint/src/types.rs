//! The two number types, their constants, and the parts of a signed number.

use giantnum::{Int, Nat};

use crate::Sign;

/// An unsigned integer of any size: a [`Nat`] with the API of num-bigint's `BigUint`.
///
/// ```
/// use giantnum_bigint::{BigUint, giantnum::Nat};
///
/// let giant = BigUint::from(Nat::tower(7)) + 1u8;
/// assert_eq!(Nat::from(giant).to_string(), "2^(2^(2^65536)) + 1");
/// ```
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
#[repr(transparent)]
pub struct BigUint(pub(crate) Nat);

/// A signed integer of any size: an [`Int`] with the API of num-bigint's `BigInt`.
///
/// ```
/// use giantnum_bigint::{BigInt, Sign};
///
/// let debt = BigInt::from(7) - (BigInt::ONE << (1u64 << 50));
/// assert_eq!((debt.sign(), debt.bits()), (Sign::Minus, 1 << 50));
/// ```
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct BigInt(pub(crate) Int);

impl BigUint {
    /// Zero.
    pub const ZERO: Self = Self(Nat::ZERO);
    /// One.
    pub const ONE: Self = Self(Nat::ONE);

    /// Makes a small number in a `const` or a `static`.
    pub const fn new_const(value: u32) -> Self {
        Self(Nat::new_const(value))
    }
}

impl BigInt {
    /// Zero.
    pub const ZERO: Self = Self(Int::ZERO);
    /// One.
    pub const ONE: Self = Self(Int::ONE);
    /// Minus one.
    pub const NEG_ONE: Self = Self::new_const(-1);

    /// Makes a small number in a `const` or a `static`.
    pub const fn new_const(value: i32) -> Self {
        Self(Int::new_const(value))
    }

    /// Joins a sign and a magnitude. With [`Sign::NoSign`] the result is zero, whatever the magnitude.
    #[inline]
    pub fn from_biguint(sign: Sign, magnitude: BigUint) -> Self {
        match sign {
            Sign::Minus => -Self::from(magnitude),
            Sign::NoSign => Self::ZERO,
            Sign::Plus => magnitude.into(),
        }
    }

    /// Returns the sign, which is [`Sign::NoSign`] for zero.
    #[inline]
    pub fn sign(&self) -> Sign {
        if self.0.is_negative() {
            Sign::Minus
        } else if self.0.is_zero() {
            Sign::NoSign
        } else {
            Sign::Plus
        }
    }

    /// Returns the absolute value.
    #[inline]
    #[allow(unsafe_code, reason = "the signature asks for a reference, and an `Int` holds a `Nat`")]
    pub fn magnitude(&self) -> &BigUint {
        // SAFETY: `BigUint` is a transparent wrapper of `Nat` with no invariant of its own, and the
        // result borrows `self`.
        unsafe { &*std::ptr::from_ref::<Nat>(self.0.magnitude()).cast::<BigUint>() }
    }

    /// Returns the sign and the absolute value.
    pub fn into_parts(self) -> (Sign, BigUint) {
        (self.sign(), self.magnitude().clone())
    }

    /// Returns the number as an unsigned one, or `None` if it is negative.
    pub fn to_biguint(&self) -> Option<BigUint> {
        (!self.0.is_negative()).then(|| self.magnitude().clone())
    }

    /// [`BigInt::to_biguint`] by value.
    pub fn into_biguint(self) -> Option<BigUint> {
        self.to_biguint()
    }
}
