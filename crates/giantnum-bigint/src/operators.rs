//! The operators, for the pairs of operand types that num-bigint has them for.
//!
//! Each lends its operands as `Nat` or `Int`, and calls the operator on those references.

use std::borrow::Cow;
use std::iter::{Product, Sum};
use std::ops::*;

use giantnum::{Int, Nat};
use num_traits::Pow;

use crate::{BigInt, BigUint};

/// What can stand as an `N` in an operation.
trait Operand<N: Clone> {
    fn lend(&self) -> Cow<'_, N>;
}

impl<N: Clone, T: Operand<N>> Operand<N> for &T {
    #[inline]
    #[track_caller]
    fn lend(&self) -> Cow<'_, N> {
        T::lend(self)
    }
}

macro_rules! operands {
    ($inner:ty, |$value:ident| $lent:expr, $($source:ty)*) => {$(
        impl Operand<$inner> for $source {
            #[inline]
            #[track_caller]
            fn lend(&self) -> Cow<'_, $inner> {
                let $value = self;
                $lent
            }
        }
    )*};
}
operands!(Nat, |number| Cow::Borrowed(&number.0), BigUint);
operands!(Int, |number| Cow::Borrowed(&number.0), BigInt);
operands!(Nat, |value| Cow::Owned((*value).into()), u8 u16 u32 u64 u128 usize);
operands!(Int, |value| Cow::Owned((*value).into()), u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
// A signed primitive stands as a `Nat` only as the count of a shift.
operands!(Nat, |count| {
    assert!(*count >= 0, "the count of a shift is negative");
    Cow::Owned(count.unsigned_abs().into())
}, i8 i16 i32 i64 i128 isize);

/// Implements an operator with each operand by value and by reference. They are lent as `$a` and `$b`.
macro_rules! binary {
    ($number:ident($a:ty, $b:ty), $op:ident::$method:ident, $left:ty, $right:ty) => {
        binary!(@each $number($a, $b), $op::$method,
            $left, $right; $left, &$right; &$left, $right; &$left, &$right);
    };
    (@each $number:ident($a:ty, $b:ty), $op:ident::$method:ident, $($left:ty, $right:ty);*) => {$(
        impl $op<$right> for $left {
            type Output = $number;

            #[inline]
            #[track_caller]
            fn $method(self, other: $right) -> $number {
                let (a, b) = (Operand::<$a>::lend(&self), Operand::<$b>::lend(&other));
                $number(<&$a as $op<&$b>>::$method(&a, &b))
            }
        }
    )*};
}

macro_rules! assigning {
    ($number:ident($b:ty), $assign:ident::$method:ident, $($right:ty),*) => {$(
        impl $assign<$right> for $number {
            #[inline]
            #[track_caller]
            fn $method(&mut self, other: $right) {
                $assign::<&$b>::$method(&mut self.0, &Operand::<$b>::lend(&other));
            }
        }
    )*};
}

/// Implements an operator between two numbers, and with each of the primitives on either side.
macro_rules! operator {
    ($number:ident($inner:ty), $op:ident::$method:ident, $assign:ident::$assign_method:ident, [$($primitive:ty)*]) => {
        binary!($number($inner, $inner), $op::$method, $number, $number);
        assigning!($number($inner), $assign::$assign_method, $number, &$number $(, $primitive)*);
        $(
            binary!($number($inner, $inner), $op::$method, $number, $primitive);
            binary!($number($inner, $inner), $op::$method, $primitive, $number);
        )*
    };
}

macro_rules! shifts {
    ($number:ident($inner:ty), $($count:ty)*) => {$(
        binary!($number($inner, Nat), Shl::shl, $number, $count);
        binary!($number($inner, Nat), Shr::shr, $number, $count);
        assigning!($number(Nat), ShlAssign::shl_assign, $count, &$count);
        assigning!($number(Nat), ShrAssign::shr_assign, $count, &$count);
    )*};
}

macro_rules! powers {
    ($number:ident($inner:ty), $($exponent:ty)*) => {$(
        binary!($number($inner, Nat), Pow::pow, $number, $exponent);
    )*};
}

/// Implements `Sum` or `Product`, which combine the items as a balanced tree.
macro_rules! folds {
    ($number:ident($inner:ty), $fold:ident::$method:ident, [$($item:ty)*]) => {$(
        folds!(@each $number($inner), $fold::$method, $item, &'a $item);
    )*};
    (@each $number:ident($inner:ty), $fold:ident::$method:ident, $($item:ty),*) => {$(
        impl<'a> $fold<$item> for $number {
            #[track_caller]
            fn $method<I: Iterator<Item = $item>>(items: I) -> Self {
                Self(items.map(|item| Operand::<$inner>::lend(&item).into_owned()).$method())
            }
        }
    )*};
}

macro_rules! operators {
    ($number:ident($inner:ty), $primitives:tt) => {
        operator!($number($inner), Add::add, AddAssign::add_assign, $primitives);
        operator!($number($inner), Sub::sub, SubAssign::sub_assign, $primitives);
        operator!($number($inner), Mul::mul, MulAssign::mul_assign, $primitives);
        operator!($number($inner), Div::div, DivAssign::div_assign, $primitives);
        operator!($number($inner), Rem::rem, RemAssign::rem_assign, $primitives);
        operator!($number($inner), BitAnd::bitand, BitAndAssign::bitand_assign, []);
        operator!($number($inner), BitOr::bitor, BitOrAssign::bitor_assign, []);
        operator!($number($inner), BitXor::bitxor, BitXorAssign::bitxor_assign, []);
        shifts!($number($inner), u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
        powers!($number($inner), u8 u16 u32 u64 u128 usize BigUint);
        folds!($number($inner), Sum::sum, [$number]);
        folds!($number($inner), Sum::sum, $primitives);
        folds!($number($inner), Product::product, [$number]);
        folds!($number($inner), Product::product, $primitives);
    };
}
operators!(BigUint(Nat), [u8 u16 u32 u64 u128 usize]);
operators!(BigInt(Int), [u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize]);

macro_rules! remainder_into_primitives {
    ($($primitive:ty)*) => {$(
        impl RemAssign<&BigUint> for $primitive {
            #[inline]
            #[track_caller]
            fn rem_assign(&mut self, modulus: &BigUint) {
                let remainder = Int::from(*self) % Int::from(&modulus.0);
                *self = remainder.try_into().expect("a remainder lies between zero and the dividend");
            }
        }

        impl RemAssign<BigUint> for $primitive {
            #[inline]
            #[track_caller]
            fn rem_assign(&mut self, modulus: BigUint) {
                *self %= &modulus;
            }
        }
    )*};
}
remainder_into_primitives!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);

macro_rules! unary {
    ($op:ident::$method:ident, $($operand:ty),*) => {$(
        impl $op for $operand {
            type Output = BigInt;

            #[inline]
            fn $method(self) -> BigInt {
                BigInt($op::$method(&self.0))
            }
        }
    )*};
}
unary!(Neg::neg, BigInt, &BigInt);
unary!(Not::not, BigInt, &BigInt);
