//! The paper's classes on `BigUint`, each method by its own arithmetic.

macro_rules! instance {
    ($library:ident) => {
        mod $library {
            use std::cmp::Ordering;

            use ::$library::BigUint;
            use num_integer::Integer;
            use num_traits::{CheckedSub, Pow, ToPrimitive, Zero};

            use crate::paper::n::{below_zero, division_by_zero};
            use crate::paper::{Bitwise, Collections, N, Special};
            use crate::support::undefined;
            use crate::{Nat, Result};

            /// A count of bits. A larger one could not be allocated, and must not be cut short.
            #[track_caller]
            fn amount(count: &BigUint) -> u64 {
                count.to_u64().filter(|count| count >> 40 == 0).expect("the result is too long for a BigUint")
            }

            /// The length of the lowest run of `o` (bias 1) or `i` (bias 2), and the rest.
            fn split_run(x: &BigUint, bias: u8) -> (BigUint, BigUint) {
                let shifted = x + bias;
                let count = shifted.trailing_zeros().unwrap_or(0).min(shifted.bits() - u64::from(bias));
                (count.into(), (shifted >> count) - bias)
            }

            impl N for BigUint {
                overrides! {
                    fn e() -> Self = Self::ZERO;
                    fn of(value: u64) -> Self = value.into();
                    fn left_shift(count: &Self, y: &Self) -> Self = if y.is_zero() { Self::ZERO } else { y << amount(count) };
                    fn try_from_nat(number: &Nat) -> Result<Self> = number.try_into();
                    fn o(&self) -> Self = (self << 1u8) + 1u8;
                    fn i(&self) -> Self = (self << 1u8) + 2u8;
                    fn un_o(&self) -> Self = self >> 1u8;
                    fn un_i(&self) -> Self = (self >> 1u8) - 1u8;
                    fn is_o(&self) -> bool = self.is_odd();
                    fn is_e(&self) -> bool = self.is_zero();
                    fn succ(&self) -> Self = self + 1u8;
                    fn try_pred(&self) -> Result<Self> = if self.is_zero() { Err(below_zero()) } else { Ok(self - 1u8) };
                    fn plus(&self, other: &Self) -> Self = self + other;
                    fn try_minus(&self, other: &Self) -> Result<Self> = self.checked_sub(other).ok_or_else(below_zero);
                    fn compare(&self, other: &Self) -> Ordering = self.cmp(other);
                    fn times(&self, other: &Self) -> Self = self * other;
                    fn double(&self) -> Self = self << 1u8;
                    fn half(&self) -> Self = self >> 1u8;
                    fn power(&self, exponent: &Self) -> Self = Pow::pow(self, exponent);
                    fn exp2(&self) -> Self = Self::ONE << amount(self);
                    fn to_nat(&self) -> Nat = self.into();
                }

                #[inline]
                fn try_div_and_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
                    if divisor.is_zero() { Err(division_by_zero()) } else { Ok(self.div_rem(divisor)) }
                }
            }

            impl Collections for BigUint {
                fn try_unpair(&self) -> Result<(Self, Self)> {
                    let zeros = self.trailing_zeros().ok_or_else(|| undefined("zero is not a pair"))?;
                    Ok((zeros.into(), self >> (zeros + 1)))
                }

                fn to_list(&self) -> impl Iterator<Item = Self> + use<> {
                    let (number, mut next) = (self.clone(), 0);
                    let ones = (0..self.bits()).filter(move |&bit| number.bit(bit));
                    ones.map(move |bit| (bit - std::mem::replace(&mut next, bit + 1)).into())
                }

                fn from_list(list: impl IntoIterator<Item = Self>) -> Self {
                    Self::from_set(crate::paper::list_to_set(list))
                }

                fn from_set(set: impl IntoIterator<Item = Self>) -> Self {
                    let mut number = Self::ZERO;
                    set.into_iter().for_each(|element| number.set_bit(amount(&element), true));
                    number
                }
            }

            impl Bitwise for BigUint {
                overrides! {
                    fn l_and(&self, other: &Self) -> Self = self & other;
                    fn l_or(&self, other: &Self) -> Self = self | other;
                    fn l_xor(&self, other: &Self) -> Self = self ^ other;
                    fn l_dif(&self, other: &Self) -> Self = (self & other) ^ self;
                }
            }

            impl Special for BigUint {
                overrides! {
                    fn otimes(count: &Self, y: &Self) -> Self = ((y + 1u8) << amount(count)) - 1u8;
                    fn itimes(count: &Self, y: &Self) -> Self = ((y + 2u8) << amount(count)) - 2u8;
                    fn dual(&self) -> Self = (Self::from(3u8) << amount(&self.bitsize())) - 3u8 - self;
                    fn bitsize(&self) -> Self = ((self + 1u8).bits() - 1).into();
                    fn ocount(&self) -> Self = split_run(self, 1).0;
                    fn icount(&self) -> Self = split_run(self, 2).0;
                    fn otrim(&self) -> Self = split_run(self, 1).1;
                    fn itrim(&self) -> Self = split_run(self, 2).1;
                }
            }
        }
    };
}

instance!(num_bigint);
#[cfg(feature = "num-bigint-05")]
instance!(num_bigint_05);
