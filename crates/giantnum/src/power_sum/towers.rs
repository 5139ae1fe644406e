//! Knuth's arrows and Ackermann's function.

use super::PowerSum;
use crate::support::negative;

impl PowerSum {
    /// Graham's number: 64 times over, the count of arrows between two threes, from four.
    pub(crate) fn graham() -> crate::Result<Self> {
        let three = Self::from(3u8);
        (0..64).try_fold(Self::from(4u8), |count, _| three.try_arrows(&count, &three))
    }

    twins! {
        /// Returns `self ↑…↑ height` with `count` arrows, in constant time if it is too high to build.
        ///
        /// Two arrows are the tower, one is the power and none the product.
        #[doc(alias = "knuth", alias = "hyperoperation")]
        fails "on a negative argument, and at a limit";
        example "let three = PowerSum::from(3);"
            "let graham = (0..64).fold(PowerSum::from(4), |count, _| three.arrows(&count, &three));"
            "assert_eq!(graham.last_digits(10), Nat::from(2_464_195_387u64));";
        fn arrows / try_arrows(&self, count: &PowerSum, height: &PowerSum) -> PowerSum {
            self.expr().arrows(&count.expr(), &height.expr()).map(Self::of)
        }

        /// Returns `self^self^…^self`, with `height` of them, as [`PowerSum::arrows`] does with two.
        #[doc(alias = "tower", alias = "tetration")]
        fails "as [`PowerSum::arrows`] does";
        example r#"assert_eq!(PowerSum::from(3).tetrate(&PowerSum::from(1000)).to_string(), "3^^1000");"#;
        fn tetrate / try_tetrate(&self, height: &PowerSum) -> PowerSum {
            self.try_arrows(&2u8.into(), height)
        }

        /// Returns Ackermann's function, at the cost of [`PowerSum::arrows`].
        #[doc(alias = "ack")]
        fails "on a negative argument, and at a limit";
        example "let six = PowerSum::from(6);" "assert_eq!(PowerSum::ackermann(&six, &six) % 1000u16, PowerSum::from(733));";
        fn ackermann / try_ackermann(m: &PowerSum, n: &PowerSum) -> PowerSum {
            let (two, three) = (Self::from(2u8), Self::from(3u8));
            if m.try_is_negative()? || n.try_is_negative()? {
                return Err(negative());
            }
            if m.try_cmp(&two)?.is_lt() {
                return n.try_add(m)?.try_succ();
            }
            two.try_arrows(&m.try_sub(&two)?, &n.try_add(&three)?)?.try_sub(&three)
        }
    }
}
