//! Iterators over the digits of a magnitude. Each holds a copy, since a `Nat` has no digits to lend.

use std::iter::FusedIterator;
use std::marker::PhantomData;

use crate::{BigInt, BigUint};

macro_rules! digit_iterator {
    ($name:ident of $digit:ty, $iter:ident, $to_digits:ident) => {
        #[doc = concat!("The digits of a magnitude, the lowest first, from [`BigUint::", stringify!($iter), "`].")]
        #[derive(Debug)]
        pub struct $name<'a>(std::vec::IntoIter<$digit>, PhantomData<&'a BigUint>);

        impl Iterator for $name<'_> {
            type Item = $digit;

            #[inline]
            fn next(&mut self) -> Option<$digit> {
                self.0.next()
            }

            #[inline]
            fn nth(&mut self, skipped: usize) -> Option<$digit> {
                self.0.nth(skipped)
            }

            #[inline]
            fn size_hint(&self) -> (usize, Option<usize>) {
                self.0.size_hint()
            }
        }

        impl DoubleEndedIterator for $name<'_> {
            #[inline]
            fn next_back(&mut self) -> Option<$digit> {
                self.0.next_back()
            }
        }

        impl ExactSizeIterator for $name<'_> {}

        impl FusedIterator for $name<'_> {}

        impl BigUint {
            #[doc = concat!("Iterates over [`BigUint::", stringify!($to_digits), "`], with its cost and panics.")]
            #[track_caller]
            pub fn $iter(&self) -> $name<'_> {
                $name(self.$to_digits().into_iter(), PhantomData)
            }
        }

        impl BigInt {
            #[doc = concat!("Returns [`BigUint::", stringify!($iter), "`] of the magnitude.")]
            #[track_caller]
            pub fn $iter(&self) -> $name<'_> {
                self.magnitude().$iter()
            }
        }
    };
}
digit_iterator!(U32Digits of u32, iter_u32_digits, to_u32_digits);
digit_iterator!(U64Digits of u64, iter_u64_digits, to_u64_digits);
