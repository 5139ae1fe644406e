//! The paper's operations on bijective digits, each by a closed form.

use crate::support::undefined;
use crate::{Nat, Result};

impl Nat {
    /// Returns `(k, y)` such that `self + bias = 2^k × (y + bias)` and `k` is greatest.
    ///
    /// With a bias of 1 that takes off a run of `o`, and with 2 a run of `i`.
    pub(crate) fn split_run(&self, bias: u64) -> Result<(Self, Self)> {
        let shifted = self.plus_word(bias)?;
        let count = shifted.trailing_zeros().unwrap_or_default();
        let odd = shifted.try_shr(&count)?;
        if odd == Self::ONE {
            return Ok((count.minus_word(bias - 1)?, Self::ZERO));
        }
        Ok((count, odd.minus_word(bias)?))
    }

    twins! {
        /// Returns `2 × self + 1`: one more digit `o`. Costs the lowest dense stretch.
        fails "at a limit";
        example "assert_eq!(Nat::from(5u8).o(), Nat::from(11u8));";
        fn o / try_o(&self) -> Nat {
            self.try_shl(&Self::ONE)?.try_succ()
        }

        /// Returns `2 × self + 2`: one more digit `i`. Costs the lowest dense stretch.
        fails "at a limit";
        example "assert_eq!(Nat::from(5u8).i(), Nat::from(12u8));";
        fn i / try_i(&self) -> Nat {
            self.try_succ()?.try_shl(&Self::ONE)
        }

        /// Applies `o` to `y`, `count` times. Costs a shift.
        #[doc(alias = "vmul")]
        fails "at a limit";
        example "assert_eq!(Nat::otimes(&Nat::from(2u8), &Nat::ONE), Nat::from(7u8));";
        fn otimes / try_otimes(count: &Nat, y: &Nat) -> Nat {
            y.try_succ()?.try_shl(count)?.try_pred()
        }

        /// Applies `i` to `y`, `count` times. Costs a shift.
        fails "at a limit";
        example "assert_eq!(Nat::itimes(&Nat::from(2u8), &Nat::ONE), Nat::from(10u8));";
        fn itimes / try_itimes(count: &Nat, y: &Nat) -> Nat {
            y.plus_word(2)?.try_shl(count)?.minus_word(2)
        }

        /// Exchanges the digits `o` and `i`, that is, the `V` or `W` at the root.
        ///
        /// Costs runs plus limbs.
        fails "at a limit";
        example "assert_eq!(Nat::from(3u8).dual(), Nat::from(6u8));";
        fn dual / try_dual(&self) -> Nat {
            Self::from(3u8).try_shl(&self.try_bitsize()?)?.minus_word(3)?.try_sub(self)
        }

        /// Returns `2^x × (2y + 1)`, a bijection from pairs to the numbers above zero.
        ///
        /// Costs a shift.
        #[doc(alias = "c")]
        fails "at a limit";
        example "assert_eq!(Nat::pair(&Nat::from(3u8), &Nat::from(2u8)), Nat::from(40u8));";
        fn pair / try_pair(x: &Nat, y: &Nat) -> Nat {
            y.try_o()?.try_shl(x)
        }

        /// Undoes [`Nat::pair`]: the paper's `c'` and `c''`. Costs a shift.
        fails "on zero, and at a limit";
        example "assert_eq!(Nat::from(40u8).unpair(), (Nat::from(3u8), Nat::from(2u8)));";
        fn unpair / try_unpair(&self) -> (Nat, Nat) {
            let x = self.trailing_zeros().ok_or_else(|| undefined("zero is not a pair"))?;
            let y = self.try_shr(&x.try_succ()?)?;
            Ok((x, y))
        }

        /// Puts a new lowest run, with counter `x`, on `y`: a bijection from pairs to the numbers
        /// above zero. Costs a shift.
        fails "at a limit";
        example "assert_eq!(Nat::cons(&Nat::ONE, &Nat::from(3u8)), Nat::from(18u8));";
        fn cons / try_cons(x: &Nat, y: &Nat) -> Nat {
            // On zero, the lowest bit of x chooses the digit.
            let (counter, takes_i) = if y.is_zero() { (x.try_shr(&Self::ONE)?, x.is_odd()) } else { (x.clone(), y.is_odd()) };
            let count = counter.try_succ()?;
            if takes_i { Self::try_itimes(&count, y) } else { Self::try_otimes(&count, y) }
        }

        /// Undoes [`Nat::cons`]. Costs a shift.
        fails "on zero, and at a limit";
        example "assert_eq!(Nat::from(18u8).decons(), (Nat::ONE, Nat::from(3u8)));";
        fn decons / try_decons(&self) -> (Nat, Nat) {
            if self.is_zero() {
                return Err(undefined("zero has no run to take off"));
            }
            let (count, y) = self.split_run(if self.is_odd() { 1 } else { 2 })?;
            let counter = count.try_pred()?;
            Ok((if y.is_zero() { self.last_run_code(&counter, 0)? } else { counter }, y))
        }
    }

    /// What `decons` gives for the highest run, which has this counter and this index.
    pub(super) fn last_run_code(&self, counter: &Self, index: usize) -> Result<Self> {
        let is_i = self.is_even() == index.is_multiple_of(2);
        counter.try_shl(&Self::ONE)?.plus_word(is_i.into())
    }
}
