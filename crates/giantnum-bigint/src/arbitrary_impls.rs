//! Inputs for fuzzers and for quickcheck: the numbers that num-bigint makes from the same source.

use crate::{BigInt, BigUint};

macro_rules! through_flat_bits {
    ($($number:ident)*) => {$(
        #[cfg(feature = "arbitrary")]
        impl<'a> arbitrary::Arbitrary<'a> for $number {
            fn arbitrary(source: &mut arbitrary::Unstructured<'a>) -> arbitrary::Result<Self> {
                source.arbitrary::<num_bigint::$number>().map(|flat| Self(flat.into()))
            }

            fn arbitrary_take_rest(source: arbitrary::Unstructured<'a>) -> arbitrary::Result<Self> {
                num_bigint::$number::arbitrary_take_rest(source).map(|flat| Self(flat.into()))
            }

            fn size_hint(depth: usize) -> (usize, Option<usize>) {
                <num_bigint::$number as arbitrary::Arbitrary>::size_hint(depth)
            }
        }

        /// A number too long to write out does not shrink.
        #[cfg(feature = "quickcheck")]
        impl quickcheck::Arbitrary for $number {
            fn arbitrary(source: &mut quickcheck::Gen) -> Self {
                Self(<num_bigint::$number as quickcheck::Arbitrary>::arbitrary(source).into())
            }

            fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
                let flat = num_bigint::$number::try_from(&self.0).into_iter();
                Box::new(flat.flat_map(|flat| flat.shrink()).map(|smaller| Self(smaller.into())))
            }
        }
    )*};
}
through_flat_bits!(BigUint BigInt);
