//! The paper's classes on `Nat`, each method by the engine.

use std::cmp::Ordering;

use super::{Bitwise, Collections, N, Special};
use crate::support::or_panic;
use crate::{Nat, Result};

impl N for Nat {
    overrides! {
        fn e() -> Self = Self::ZERO;
        fn of(value: u64) -> Self = value.into();
        fn left_shift(count: &Self, y: &Self) -> Self = y << count;
        fn try_from_nat(number: &Nat) -> Result<Self> = Ok(number.clone());
        fn o(&self) -> Self = self.o();
        fn i(&self) -> Self = self.i();
        fn un_o(&self) -> Self = self >> 1u8;
        fn un_i(&self) -> Self = (self >> 1u8).pred();
        fn is_o(&self) -> bool = self.is_odd();
        fn succ(&self) -> Self = self.succ();
        fn try_pred(&self) -> Result<Self> = self.try_pred();
        fn plus(&self, other: &Self) -> Self = self + other;
        fn try_minus(&self, other: &Self) -> Result<Self> = self.try_sub(other);
        fn compare(&self, other: &Self) -> Ordering = self.cmp(other);
        fn times(&self, other: &Self) -> Self = self * other;
        fn double(&self) -> Self = self << 1u8;
        fn half(&self) -> Self = self >> 1u8;
        fn power(&self, exponent: &Self) -> Self = self.pow(exponent);
        fn exp2(&self) -> Self = self.exp2();
        fn try_div_and_rem(&self, divisor: &Self) -> Result<(Self, Self)> = self.try_div_rem(divisor);
        fn divide(&self, divisor: &Self) -> Self = self / divisor;
        fn remainder(&self, divisor: &Self) -> Self = self % divisor;
        fn to_nat(&self) -> Nat = self.clone();
    }
}

impl Collections for Nat {
    overrides! {
        fn pair(x: &Self, y: &Self) -> Self = Self::pair(x, y);
        fn from_list(list: impl IntoIterator<Item = Self>) -> Self = Self::from_list(list);
        fn from_mset(mset: impl IntoIterator<Item = Self>) -> Self = Self::from_mset(mset);
        fn from_set(set: impl IntoIterator<Item = Self>) -> Self = Self::from_set(set);
        fn try_unpair(&self) -> Result<(Self, Self)> = self.try_unpair();
        fn to_list(&self) -> impl Iterator<Item = Self> + use<> = self.to_list();
        fn to_mset(&self) -> impl Iterator<Item = Self> + use<> = self.to_mset();
        fn to_set(&self) -> impl Iterator<Item = Self> + use<> = self.to_set();
    }
}

impl Bitwise for Nat {
    overrides! {
        fn try_l_not(width: &Self, x: &Self) -> Result<Self> = x.try_complement(width);
        fn l_and(&self, other: &Self) -> Self = self & other;
        fn l_or(&self, other: &Self) -> Self = self | other;
        fn l_xor(&self, other: &Self) -> Self = self ^ other;
        fn l_dif(&self, other: &Self) -> Self = self.and_not(other);
    }
}

impl Special for Nat {
    overrides! {
        fn otimes(count: &Self, y: &Self) -> Self = Self::otimes(count, y);
        fn itimes(count: &Self, y: &Self) -> Self = Self::itimes(count, y);
        fn cons(x: &Self, y: &Self) -> Self = Self::cons(x, y);
        fn from_runs(list: impl IntoIterator<Item = Self>) -> Self = Self::from_runs(list);
        fn dual(&self) -> Self = self.dual();
        fn bitsize(&self) -> Self = self.bitsize();
        fn repsize(&self) -> Self = self.repsize();
        fn ocount(&self) -> Self = or_panic(self.split_run(1)).0;
        fn icount(&self) -> Self = or_panic(self.split_run(2)).0;
        fn otrim(&self) -> Self = or_panic(self.split_run(1)).1;
        fn itrim(&self) -> Self = or_panic(self.split_run(2)).1;
        fn try_decons(&self) -> Result<(Self, Self)> = self.try_decons();
        fn to_runs(&self) -> impl Iterator<Item = Self> + use<> = self.to_runs();
    }
}
