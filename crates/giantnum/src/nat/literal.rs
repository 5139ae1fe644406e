//! Numbers given literally: as a constant, or as digits that are not evaluated.

use giantnum_core::internal;

use crate::{Nat, Result};

impl Nat {
    /// Makes a small number where `From` cannot be called: in a `const` or a `static`.
    #[doc = example!("const TEN: Nat = Nat::new_const(10);" "assert_eq!(TEN, Nat::from(10u8));")]
    pub const fn new_const(value: u32) -> Self {
        Self(internal::constant(value))
    }

    /// Reads digits in a radix, and unlike `FromStr` evaluates nothing. Costs a dense conversion.
    ///
    /// A `+` may lead, and `_` may follow the first digit. This is `num_traits::Num::from_str_radix`.
    ///
    /// # Errors
    ///
    /// Fails on any other text, unless the radix is from 2 to 36, and at a limit.
    #[doc = example!(r#"assert_eq!(Nat::from_str_radix("1_000", 10)?, Nat::from(1000u16));"#
        r#"assert!(Nat::from_str_radix("10^3", 10).is_err());"#)]
    pub fn from_str_radix(text: &str, radix: u32) -> Result<Self> {
        num_traits::Num::from_str_radix(text, radix)
    }
}
