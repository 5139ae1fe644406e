//! The lengths and the digits of a magnitude, with nothing written out.

use giantnum_core::internal::Style;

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
                None => self.expr().digit_count(&2.into()).map(Self::of),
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
                None => self.expr().digit_count(&10.into()).and_then(|count| {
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

        /// Returns the last `count` decimal digits of the magnitude before its final zeros, as a number.
        ///
        /// Costs two valuations and two remainders.
        fails "on zero, and at a limit";
        example r#"assert_eq!("(10^12)!".parse::<PowerSum>()?.last_nonzero_digits(5), Nat::from(16_576u16));"#;
        fn last_nonzero_digits / try_last_nonzero_digits(&self, count: u64) -> Nat {
            Self::of(self.expr().last_nonzero_digits(&Self::from(count).expr())?).try_into()
        }

        /// Returns the sum of the magnitude's decimal digits.
        ///
        /// Costs the terms if they are short multiples of powers of ten, and else a dense conversion.
        fails "at a limit";
        example r#"assert_eq!("10^10^100 - 1".parse::<PowerSum>()?.digit_sum(), "9e100".parse()?);"#;
        fn digit_sum / try_digit_sum(&self) -> PowerSum {
            self.expr().digit_sum(&10u8.into()).map(Self::of)
        }

        /// Returns the greatest `k` for which `base^k` is at most the number, at the cost of [`PowerSum::bits`].
        fails "unless the number is above zero and the base above one, and as [`PowerSum::bits`] does";
        example r#"assert_eq!("7^10^100 - 1".parse::<PowerSum>()?.ilog(&49.into()), "5e99 - 1".parse()?);"#;
        fn ilog / try_ilog(&self, base: &PowerSum) -> PowerSum {
            self.expr().ilog(&base.expr()).map(Self::of)
        }

        /// Returns the greatest `h` for which a tower of `h` times `base` is at most the number.
        ///
        /// Costs a few comparisons.
        #[doc(alias = "superlogarithm")]
        fails "unless the number is above zero and the base above one, and if the height has no closed form";
        example r#"assert_eq!("2^^1989".parse::<PowerSum>()?.slog(&3.into()), PowerSum::from(1987));"#;
        fn slog / try_slog(&self, base: &PowerSum) -> PowerSum {
            self.expr().slog(&base.expr()).map(Self::of)
        }

        /// Returns the logarithm to a base as a float, right to its last place. Costs two short logarithms.
        fails "unless the number is above zero and the base above one, and if the logarithm is beyond a float";
        example r#"assert_eq!("10^10^100".parse::<PowerSum>()?.log(&100.into()), 5e99);"#;
        fn log / try_log(&self, base: &PowerSum) -> f64 {
            self.expr().log(Some(&base.expr()))
        }

        /// Returns the natural logarithm, as [`PowerSum::log`] does.
        fails "as [`PowerSum::log`] does";
        example "assert_eq!(PowerSum::from(2).ln(), std::f64::consts::LN_2);";
        fn ln / try_ln(&self) -> f64 {
            self.expr().log(None)
        }

        /// Returns the approximate size of the magnitude as a tower of tens, in constant time.
        ///
        /// [`Format::Size`](crate::Format::Size) measures numbers of any height.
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
                None => Ok(super::dag::PowerDag::of([self.expr().into_owned()], Style::Spelt)?.nodes.len()),
            }
        }
    }
}
