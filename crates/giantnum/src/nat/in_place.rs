//! Lets `+=` and `-=` of a word change a long number where it lies.

use giantnum_core::Sign;
use giantnum_core::internal::{self, Edit, edit_in_place};

use crate::Nat;

/// What stands on either side of `+=` and `-=`.
pub(crate) trait InPlace {
    /// The value, if it is a natural number that fits a word and is seen to at once.
    fn as_word(&self) -> Option<u64> {
        None
    }

    /// Adds or subtracts a word and returns true, or returns false and stays as it was.
    fn nudge(&mut self, _sign: Sign, _word: u64) -> bool {
        false
    }
}

impl InPlace for Nat {
    #[inline]
    fn as_word(&self) -> Option<u64> {
        internal::as_word(&self.0)
    }

    #[inline]
    fn nudge(&mut self, sign: Sign, word: u64) -> bool {
        edit_in_place(&mut self.0, Edit::Word(sign, word))
    }
}

impl<T: InPlace> InPlace for &T {
    #[inline]
    fn as_word(&self) -> Option<u64> {
        T::as_word(self)
    }
}

macro_rules! primitives {
    ($($primitive:ty)*) => {$(
        impl InPlace for $primitive {
            #[inline]
            fn as_word(&self) -> Option<u64> {
                num_traits::ToPrimitive::to_u64(self)
            }
        }
    )*};
}
primitives!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
