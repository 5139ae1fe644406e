//! The lengths and the digits of a magnitude, with nothing written out.

use super::PowerSum;
use crate::support::undefined;
use crate::{Int, Magnitude, Nat};

/// A number is written out for its first digits if it has at most this many bits for each.
const BITS_FOR_EACH_DIGIT: u64 = 256;

impl PowerSum {
    twins! {
        /// Returns the number of the magnitude's binary digits.
        ///
        /// Costs a logarithm to as many bits as the count has, beyond its closed part.
        fails "at a limit if the count is a giant with no closed form, and if a tie is undecided";
        example r#"assert_eq!("3^3^27".parse::<PowerSum>()?.bits(), PowerSum::from(12_086_286_059_298u64));"#;
        fn bits / try_bits(&self) -> PowerSum {
            match self.as_int() {
                Some(number) => number.magnitude().try_bits().map(Self::from),
                None => self.expr().bits().map(Self::of),
            }
        }

        /// Returns the binary logarithm, rounded down, at the cost of [`PowerSum::bits`].
        fails "unless the number is above zero, and as [`PowerSum::bits`] does";
        example r#"assert_eq!("5 * 2^3^^4".parse::<PowerSum>()?.ilog2(), "3^^4 + 2".parse()?);"#;
        fn ilog2 / try_ilog2(&self) -> PowerSum {
            if self.sign()?.is_le() {
                return Err(undefined("only a number above zero has a logarithm"));
            }
            self.try_bits()?.try_pred()
        }

        /// Returns the number of the magnitude's decimal digits, exactly; zero has one.
        ///
        /// It has the cost of [`PowerSum::bits`].
        #[doc(alias = "digits")]
        fails "as [`PowerSum::bits`] does";
        example r#"assert_eq!("10^10^10^100".parse::<PowerSum>()?.digit_count().to_string(), "10^(10^100) + 1");"#;
        fn digit_count / try_digit_count(&self) -> PowerSum {
            match self.as_int() {
                Some(number) => number.magnitude().try_digit_count().map(Self::from),
                None => self.expr().digit_count().and_then(|count| {
                    Ok(if count.sign()?.is_eq() { Self::ONE } else { Self::of(count) })
                }),
            }
        }

        /// Returns the first `count` decimal digits of the magnitude, or all if it has no more.
        ///
        /// Costs [`PowerSum::digit_count`], and an exponential to `count` digits.
        fails "as [`PowerSum::digit_count`] does";
        example r#"assert_eq!("9^9^9".parse::<PowerSum>()?.first_digits(6), Nat::from(428_124u32));"#;
        fn first_digits / try_first_digits(&self, count: u64) -> Nat {
            let most = count.saturating_mul(BITS_FOR_EACH_DIGIT).min(crate::Limits::current().dense_bits());
            if self.as_int().is_some() || count > BITS_FOR_EACH_DIGIT && self.dense_bits() <= most && self.try_bits()?.try_cmp(&most.into())?.is_le() {
                return Int::try_from(self)?.magnitude().try_first_digits(count);
            }
            Self::of(self.expr().first_digits(count)?).try_into()
        }

        /// Returns the last `count` decimal digits of the magnitude, as a number. Costs a remainder.
        fails "at a limit, and if the sign is undecided";
        example r#"assert_eq!("9^9^9".parse::<PowerSum>()?.last_digits(6), Nat::from(177_289u32));"#;
        fn last_digits / try_last_digits(&self, count: u64) -> Nat {
            match self.as_int() {
                Some(number) => number.magnitude().try_last_digits(count),
                None => self.try_abs()?.try_mod_floor(&Self::from(10u8).try_pow(&count.into())?)?.try_into(),
            }
        }

        /// Returns the approximate size of the magnitude as a tower of tens, in constant time.
        fails "if that tower is over 2^64 high, or the greatest terms cancel in a way that is undecided";
        example r#"assert_eq!("9^9^9".parse::<PowerSum>()?.magnitude().to_string(), "10^10^8.56784");"#;
        fn magnitude / try_magnitude(&self) -> Magnitude {
            match self.within_bits(f64::MAX_EXP as u64)? {
                Some(number) => number.magnitude().try_magnitude(),
                None => self.expr().magnitude().map(|(twos, top)| Magnitude::of_twos(twos, top)),
            }
        }

        /// Returns the position of the lowest set bit, or `None` for zero.
        ///
        /// Costs a comparison for each term, and a remainder if the lowest terms carry.
        fails "at a limit if the bits cancel for too long";
        example r#"assert_eq!("3^2^100 - 1".parse::<PowerSum>()?.trailing_zeros(), Some(PowerSum::from(102)));"#;
        fn trailing_zeros / try_trailing_zeros(&self) -> Option<PowerSum> {
            Ok(self.expr().trailing_zeros()?.map(Self::of))
        }

        /// Returns the number of nodes in the DAG that [`Dot`](crate::Dot) draws. Costs those nodes.
        ///
        /// For a number that is kept as an [`Int`], that is [`Nat::dag_size`].
        fails "at a limit";
        example r#"assert_eq!("10^10^10^100".parse::<PowerSum>()?.dag_size(), 3);"#;
        fn dag_size / try_dag_size(&self) -> usize {
            match self.as_int() {
                Some(number) => number.magnitude().try_dag_size(),
                None => Ok(super::dag::PowerDag::of([self], super::dag::Leaves::Spelt)?.nodes.len()),
            }
        }
    }
}
