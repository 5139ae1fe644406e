//! Numbers given literally: as a constant, or as a sign and digits that are not evaluated.

use giantnum_core::Sign;

use crate::{Int, Nat, Result};

impl Int {
    /// Makes a small number where `From` cannot be called: in a `const` or a `static`.
    #[doc = example!("const DEBT: Int = Int::new_const(-10);" "assert_eq!(DEBT, Int::from(-10));")]
    pub const fn new_const(value: i32) -> Self {
        let sign = if value < 0 { Sign::Minus } else { Sign::Plus };
        Self { sign, magnitude: Nat::new_const(value.unsigned_abs()) }
    }

    /// Reads what [`Nat::from_str_radix`] does, at its cost, with a `-` allowed in place of the `+`.
    ///
    /// # Errors
    ///
    /// Fails on any other text, unless the radix is from 2 to 36, and at a limit.
    #[doc = example!(r#"assert_eq!(Int::from_str_radix("-ff", 16)?, Int::from(-255));"#)]
    pub fn from_str_radix(text: &str, radix: u32) -> Result<Self> {
        num_traits::Num::from_str_radix(text, radix)
    }

    twins! {
        /// Returns the digits of [`Nat::to_str_radix`], at its cost, after a `-` if the number is negative.
        fails "unless the radix is from 2 to 36, and at a limit";
        example r#"assert_eq!(Int::from(-35).to_str_radix(36), "-z");"#;
        fn to_str_radix / try_to_str_radix(&self, radix: u32) -> String {
            let digits = self.magnitude.0.to_radix(radix)?;
            Ok(if self.is_negative() { format!("-{digits}") } else { digits })
        }
    }
}
