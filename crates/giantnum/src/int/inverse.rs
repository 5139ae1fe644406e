//! The modular inverse of a signed number.

use crate::Int;

impl Int {
    twins! {
        /// Returns the number whose product with this one is 1 modulo `modulus`, if the two are coprime.
        ///
        /// It has the sign of the modulus, as [`Int::mod_floor`] does. Costs
        /// [`Nat::mod_inverse`](crate::Nat::mod_inverse).
        #[doc(alias = "modinv", alias = "invert")]
        fails "on a zero modulus, and at a limit";
        example "assert_eq!(Int::from(-3).mod_inverse(&Int::from(7)), Some(Int::from(2)));";
        fn mod_inverse / try_mod_inverse(&self, modulus: &Int) -> Option<Int> {
            let inverse = self.magnitude.try_mod_inverse(&modulus.magnitude)?;
            inverse.map(|inverse| Self::new(self.sign, inverse).try_mod_floor(modulus)).transpose()
        }
    }
}
