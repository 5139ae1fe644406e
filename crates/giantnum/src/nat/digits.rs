//! Decimal digits of numbers too long to print.

use std::f64::consts::LOG10_2;
use std::fmt;

use giantnum_core::Budget;
use num_traits::ToPrimitive;

use crate::{Nat, Result};

/// A number's approximate size as a tower of tens, `10^10^…^top`. See [`Nat::magnitude`].
///
/// It displays as `10^10^19727.8`, or with a count of the tens if there are more than five.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Magnitude {
    tens: u64,
    top: f64,
}

/// One logarithm of a giant.
const LEVEL_STEPS: u64 = 100;
/// The top of a [`Magnitude`] is brought below this.
const LARGEST_TOP: f64 = 1e6;

impl Magnitude {
    /// The size of `2^2^…^top`, where the top is over a thousand if there are any twos.
    pub(crate) fn of_twos(twos: u64, top: f64) -> Self {
        // Turning 2^y into 10^(y log 2) adds log log 2 a level up, and nothing to be seen above that.
        let (mut tens, mut top) = match twos {
            0 => (0, top),
            1 => (1, top * LOG10_2),
            _ => (twos, top * LOG10_2 + LOG10_2.log10()),
        };
        while top >= LARGEST_TOP {
            (tens, top) = (tens + 1, top.log10());
        }
        Self { tens, top }
    }

    /// Returns how many tens stand under the top.
    #[doc = example!("assert_eq!(Nat::tower(6).magnitude().tens(), 2);")]
    pub fn tens(self) -> u64 {
        self.tens
    }

    /// Returns the highest exponent, which is below a million and good to about nine digits.
    #[doc = example!("assert_eq!(Nat::tower(6).magnitude().top().round(), 19728.0);")]
    pub fn top(self) -> f64 {
        self.top
    }
}

impl fmt::Display for Magnitude {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let decimals = 5 - (self.top.max(1.0).log10() as usize).min(5);
        let top = format!("{:.decimals$}", self.top);
        f.pad(&match self.tens {
            0 => self.top.to_string(),
            tens @ ..=5 => "10^".repeat(tens as usize) + &top,
            tens => format!("10^10^...^10^{top} ({tens} tens)"),
        })
    }
}

fn magnitude(number: &Nat) -> Result<Magnitude> {
    let mut budget = Budget::start();
    let (mut above, mut level, mut logs) = (Nat::ZERO, number.clone(), 0);
    let float = loop {
        budget.spend(LEVEL_STEPS)?;
        match level.to_f64().filter(|float| float.is_finite()) {
            Some(float) => break float,
            None => (level, above, logs) = (level.try_ilog2()?, level, logs + 1),
        }
    };
    if logs == 0 {
        return Ok(Magnitude::of_twos(0, float));
    }
    let leading = above.try_shr(&level.minus_word(60)?)?.to_f64().unwrap_or(1.0);
    Ok(Magnitude::of_twos(logs, float - 60.0 + leading.log2()))
}

impl Nat {
    twins! {
        /// Returns the number of decimal digits, exactly; zero has one.
        ///
        /// Costs a logarithm to as many bits as [`Nat::bits`] has. A number very near a power of
        /// ten needs more, at most a dense power.
        #[doc(alias = "digits")]
        fails "at a limit if the count itself is too long, as from `tower(7)` up";
        example "assert_eq!(Nat::tower(5).digit_count(), Nat::from(19_729u16));";
        fn digit_count / try_digit_count(&self) -> Nat {
            Ok(Self(self.0.leading_digits(0)?.0))
        }

        /// Returns the first `count` decimal digits, exactly, or the number if it has no more.
        ///
        /// Costs [`Nat::digit_count`], and an exponential to `count` digits.
        fails "at a limit";
        example "assert_eq!(Nat::tower(5).first_digits(5), Nat::from(20_035u16));";
        fn first_digits / try_first_digits(&self, count: u64) -> Nat {
            if self.has_at_most_digits(count)? {
                return Ok(self.clone());
            }
            Ok(Self(self.0.leading_digits(count)?.1))
        }

        /// Returns the last `count` decimal digits, as a number, so without leading zeros.
        ///
        /// Costs a remainder by `10^count`, for a number of any height.
        fails "at a limit";
        example "assert_eq!(Nat::tower(1000).last_digits(6), Nat::from(948_736u32));";
        fn last_digits / try_last_digits(&self, count: u64) -> Nat {
            if self.has_at_most_digits(count)? {
                return Ok(self.clone());
            }
            self.try_rem(&Self::from(10u8).try_pow(&count.into())?)
        }

        /// Returns the approximate size as a tower of tens. Costs the height.
        fails "at a limit";
        example r#"assert_eq!(Nat::tower(7).magnitude().to_string(), "10^10^10^19727.8");"#;
        fn magnitude / try_magnitude(&self) -> Magnitude {
            magnitude(self)
        }
    }

    /// A quick test, which may miss.
    fn has_at_most_digits(&self, count: u64) -> Result<bool> {
        Ok(self.try_bits()? <= Self::from(3 * u128::from(count)))
    }
}
