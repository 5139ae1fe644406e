//! The functions of the paper's appendix, under limits and by closed forms where there are any.

use giantnum_core::internal;

use crate::{Nat, Result};

/// No memory limit allows a tower of this height.
const TOO_HIGH: u64 = 1 << 60;

fn ackermann(m: &Nat, n: &Nat) -> Result<Nat> {
    let height = match (m.word(), n.word()) {
        (Some(0), _) => return n.try_succ(),
        (Some(1), _) => return n.plus_word(2),
        (Some(2), _) => return n.try_o()?.plus_word(2),
        (Some(3), _) => return n.plus_word(3)?.try_exp2()?.minus_word(3),
        (Some(4), Some(n @ ..TOO_HIGH)) => n + 3,
        // ack(m, 0) is ack(m - 1, 1), and ack(5, n) is ack(4, ack(5, n - 1)).
        (Some(5), Some(0)) => 4,
        (Some(5), Some(1)) | (Some(6), Some(0)) => 1 << 16,
        _ => TOO_HIGH,
    };
    Nat::try_tower(height)?.minus_word(3)
}

impl Nat {
    twins! {
        /// Returns Ackermann's function by its closed forms, up to `ack(5, 1)` and `ack(6, 0)`.
        ///
        /// Costs the height of the result. [`paper::ack`](crate::paper::ack) is the recursion.
        #[doc(alias = "ack")]
        fails "at a limit, as for every value above those";
        example "assert_eq!(Nat::ackermann(&Nat::from(5u8), &Nat::ONE), Nat::tower(65_536) - 3u8);";
        fn ackermann / try_ackermann(m: &Nat, n: &Nat) -> Nat {
            ackermann(m, n)
        }

        /// Tells whether `2^p - 1` is prime. Costs `p` squarings of `p` bits.
        fails "at a limit";
        example "assert!(Nat::lucas_lehmer(&Nat::from(127u8)));";
        fn lucas_lehmer / try_lucas_lehmer(p: &Nat) -> bool {
            internal::lucas_lehmer(&p.0)
        }

        /// Returns the Syracuse function: `2 × result + 1` is the odd number after `2 × self + 1`
        /// in a Collatz sequence. Costs runs plus limbs.
        fails "at a limit";
        example "assert_eq!(Nat::from(7u8).syracuse(), Nat::from(11u8));";
        fn syracuse / try_syracuse(&self) -> Nat {
            Ok(self.try_add(&self.try_i()?)?.try_unpair()?.1)
        }
    }
}
