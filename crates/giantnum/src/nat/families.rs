//! Numbers with names.

use giantnum_core::{Budget, Limit};

use crate::Nat;
use crate::support::undefined;

/// One level of a tower, with its share of a node.
const TOWER_LEVEL_STEPS: u64 = 30;
/// A level of a tower takes at most this, with its share of the arena and the table.
const TOWER_LEVEL_BYTES: u64 = 12;

impl Nat {
    twins! {
        /// Returns the Mersenne number `2^p - 1`, in constant time.
        fails "at a limit";
        example "assert_eq!(Nat::mersenne(&Nat::from(7u8)), Nat::from(127u8));";
        fn mersenne / try_mersenne(p: &Nat) -> Nat {
            p.try_exp2()?.try_pred()
        }

        /// Returns the Fermat number `2^(2^n) + 1`, in constant time.
        fails "at a limit";
        example "assert_eq!(Nat::fermat(&Nat::from(3u8)), Nat::from(257u16));";
        fn fermat / try_fermat(n: &Nat) -> Nat {
            n.try_exp2()?.try_exp2()?.try_succ()
        }

        /// Returns `2^(p-1) × (2^p - 1)`, which is perfect if `2^p - 1` is prime. Costs an addition.
        fails "if `p` is below 2, and at a limit";
        example "assert_eq!(Nat::perfect(&Nat::from(3u8)), Nat::from(28u8));";
        fn perfect / try_perfect(p: &Nat) -> Nat {
            if *p <= Self::ONE {
                return Err(undefined("a perfect number needs an exponent of at least 2"));
            }
            Self::try_mersenne(p)?.try_shl(&p.try_pred()?)
        }

        /// Returns `2^2^…^2` with `height` twos, and 1 for none. Costs the height.
        #[doc(alias = "tetration")]
        fails "at a limit";
        example "assert_eq!(Nat::tower(4), Nat::from(65_536u32));";
        fn tower / try_tower(height: u64) -> Nat {
            let mut budget = Budget::start();
            budget.check(Limit::Memory, height.saturating_mul(TOWER_LEVEL_BYTES))
                .map_err(|error| error.within("the tower is too high"))?;
            (0..height).try_fold(Self::ONE, |tower, _| budget.spend(TOWER_LEVEL_STEPS).and_then(|()| tower.try_exp2()))
        }
    }
}
