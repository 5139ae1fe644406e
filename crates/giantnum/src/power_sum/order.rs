//! Sign, order, equality and hashing.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};

use super::{Kept, PowerSum};
use crate::support::{or_panic, undisturbed};
use crate::{Int, Result};

impl PowerSum {
    /// Compares with a proof. Costs constant time unless the two are close, and then the levels
    /// that they have in common.
    ///
    /// # Errors
    ///
    /// Fails with [`ErrorKind::Undecided`](crate::ErrorKind::Undecided) if no proof is found, and at a
    /// limit. `Ord` and `Eq` panic there.
    #[doc = example!(r#"let x: PowerSum = "3^^4".parse()?;"# "assert!((&x + 1u8).try_cmp(&x)?.is_gt());")]
    #[inline]
    pub fn try_cmp(&self, other: &Self) -> Result<Ordering> {
        match self.ints(other) {
            Some((a, b)) => Ok(a.cmp(b)),
            None => self.expr().compare(&other.expr()),
        }
    }

    /// Tells whether the two are equal, with the cost and errors of [`PowerSum::try_cmp`].
    #[doc = example!(r#"assert!("6^10^100".parse::<PowerSum>()?.try_eq(&"2^10^100 * 3^10^100".parse()?)?);"#)]
    #[inline]
    pub fn try_eq(&self, other: &Self) -> Result<bool> {
        match self.ints(other) {
            Some((a, b)) => Ok(a == b),
            None => self.try_cmp(other).map(Ordering::is_eq),
        }
    }

    pub(super) fn sign(&self) -> Result<Ordering> {
        match &self.0 {
            Kept::Int(number) => Ok(number.cmp(&Int::ZERO)),
            Kept::Sum(expr) => expr.sign(),
        }
    }

    twins! {
        /// Tells whether the number is zero, at the cost of [`PowerSum::try_cmp`].
        fails "if that is undecided, and at a limit";
        example r#"assert!("4^10^100 - 2^(2 * 10^100)".parse::<PowerSum>()?.is_zero());"#;
        fn is_zero / try_is_zero(&self) -> bool {
            self.sign().map(Ordering::is_eq)
        }

        /// Tells whether the number is below zero, at the cost of [`PowerSum::try_cmp`].
        fails "if that is undecided, and at a limit";
        example r#"assert!("3^^5 - 10^^5".parse::<PowerSum>()?.is_negative());"#;
        fn is_negative / try_is_negative(&self) -> bool {
            self.sign().map(Ordering::is_lt)
        }

        /// Returns -1, 0 or 1, at the cost of [`PowerSum::try_cmp`].
        fails "if the sign is undecided, and at a limit";
        example "assert_eq!(PowerSum::from(-7).signum(), PowerSum::from(-1));";
        fn signum / try_signum(&self) -> PowerSum {
            Ok((self.sign()? as i8).into())
        }

        /// Returns the absolute value, at the cost of [`PowerSum::try_cmp`].
        fails "if the sign is undecided, and at a limit";
        example "assert_eq!(PowerSum::from(-7).abs(), PowerSum::from(7));";
        fn abs / try_abs(&self) -> PowerSum {
            if self.try_is_negative()? { self.try_neg() } else { Ok(self.clone()) }
        }
    }
}

impl PartialEq for PowerSum {
    #[inline]
    #[track_caller]
    fn eq(&self, other: &Self) -> bool {
        or_panic(self.try_eq(other))
    }
}

impl Eq for PowerSum {}

impl Ord for PowerSum {
    #[inline]
    #[track_caller]
    fn cmp(&self, other: &Self) -> Ordering {
        or_panic(self.try_cmp(other))
    }
}

impl PartialOrd for PowerSum {
    #[inline]
    #[track_caller]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// Hashes a residue and the height, which do not depend on the form. Costs a remainder by a word.
impl Hash for PowerSum {
    fn hash<H: Hasher>(&self, state: &mut H) {
        undisturbed(|| self.expr().fingerprint()).hash(state);
    }
}
