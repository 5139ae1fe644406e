//! The operators on `Nat`, and the traits of num-traits and num-integer.

use giantnum_core::Id;
use num_integer::ExtendedGcd;

use crate::{Error, Nat, Result};

operators! { both Nat, Nat:
    Add::add, AddAssign::add_assign => try_add;
    Sub::sub, SubAssign::sub_assign => try_sub;
    Mul::mul, MulAssign::mul_assign => try_mul;
    Div::div, DivAssign::div_assign => try_div;
    Rem::rem, RemAssign::rem_assign => try_rem;
    Shl::shl, ShlAssign::shl_assign => try_shl;
    Shr::shr, ShrAssign::shr_assign => try_shr;
    BitAnd::bitand, BitAndAssign::bitand_assign => try_and;
    BitOr::bitor, BitOrAssign::bitor_assign => try_or;
    BitXor::bitxor, BitXorAssign::bitxor_assign => try_xor;
}

number_traits!(Nat, num_bigint::BigUint, |number| number.clamped_for_floats());

impl num_traits::Unsigned for Nat {}

impl num_traits::Num for Nat {
    type FromStrRadixErr = Error;

    /// Reads digits as `BigUint` does: a `+` may lead, and `_` may follow the first digit.
    fn from_str_radix(text: &str, radix: u32) -> Result<Self> {
        let text = text.strip_prefix('+').unwrap_or(text);
        let digits = if text.starts_with('_') { text.to_owned() } else { text.replace('_', "") };
        Id::from_radix(&digits, radix).map(Self)
    }
}

impl num_integer::Integer for Nat {
    fn div_floor(&self, divisor: &Self) -> Self {
        self / divisor
    }

    fn mod_floor(&self, modulus: &Self) -> Self {
        self % modulus
    }

    fn div_mod_floor(&self, divisor: &Self) -> (Self, Self) {
        self.div_rem(divisor)
    }

    fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        self.div_rem(divisor)
    }

    fn gcd(&self, other: &Self) -> Self {
        self.gcd(other)
    }

    fn lcm(&self, other: &Self) -> Self {
        self.lcm(other)
    }

    /// Panics unless one number divides the other, since a cofactor is then negative. See
    /// `Int::try_extended_gcd`.
    fn extended_gcd(&self, other: &Self) -> ExtendedGcd<Self> {
        let (zero, one) = (Self::ZERO, Self::ONE);
        if !other.is_zero() && self.is_multiple_of(other) {
            return ExtendedGcd { gcd: other.clone(), x: zero, y: one };
        }
        assert!(other.is_multiple_of(self), "a cofactor of the gcd is negative, so it needs `Int`");
        ExtendedGcd { gcd: self.clone(), x: one, y: zero }
    }

    /// Forms no remainder.
    fn div_ceil(&self, divisor: &Self) -> Self {
        if self.is_zero() { self / divisor } else { (self.pred() / divisor).succ() }
    }

    fn is_multiple_of(&self, other: &Self) -> bool {
        if other.is_zero() { self.is_zero() } else { (self % other).is_zero() }
    }

    fn is_even(&self) -> bool {
        self.is_even()
    }

    fn is_odd(&self) -> bool {
        self.is_odd()
    }
}

impl num_traits::Euclid for Nat {
    fn div_euclid(&self, divisor: &Self) -> Self {
        self / divisor
    }

    fn rem_euclid(&self, modulus: &Self) -> Self {
        self % modulus
    }
}

/// Each root is [`Nat::iroot`].
impl num_integer::Roots for Nat {
    fn nth_root(&self, degree: u32) -> Self {
        self.iroot(&degree.into())
    }
}
