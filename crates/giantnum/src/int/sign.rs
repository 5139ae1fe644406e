//! The sign of a number, with the meanings of `num_traits::Signed`.

use crate::Int;

impl Int {
    /// Returns -1, 0 or 1 as the number is negative, zero or positive, in constant time.
    #[doc = example!("assert_eq!((-Int::from(Nat::tower(7))).signum(), Int::from(-1));")]
    #[doc(alias = "sign")]
    #[must_use]
    pub fn signum(&self) -> Self {
        num_traits::Signed::signum(self)
    }

    /// Tells whether the number is above zero, in constant time.
    #[doc = example!("assert!(Int::ONE.is_positive() && !Int::ZERO.is_positive());")]
    #[inline]
    pub fn is_positive(&self) -> bool {
        num_traits::Signed::is_positive(self)
    }
}
