//! Binomials, inverses and primes.

use super::PowerSum;
use crate::Nat;
use crate::nat::admit_factors;
use crate::support::{balanced, negative};

impl PowerSum {
    twins! {
        /// Returns `n` choose `k`, where `k` or `n - k` is small. Costs that many products.
        fails "on a negative argument, and at a limit";
        example r#"let x: PowerSum = "3^10^100".parse()?;"#
            "assert_eq!(PowerSum::binomial(&x, &PowerSum::from(2)) * 2u8, &x * &x - &x);";
        fn binomial / try_binomial(n: &PowerSum, k: &PowerSum) -> PowerSum {
            if n.try_is_negative()? || k.try_is_negative()? {
                return Err(negative());
            }
            if let Some((n, k)) = n.ints(k) {
                match Nat::try_binomial(n.magnitude(), k.magnitude()) {
                    Err(error) if error.is_too_large() && n.magnitude().try_bits()?.clipped() >= 1 << 32 => {}
                    outcome => return outcome.map(Self::from),
                }
            }
            let rest = n.try_sub(k)?;
            if rest.try_is_negative()? {
                return Ok(Self::ZERO);
            }
            let k = if rest.try_cmp(k)?.is_lt() { &rest } else { k }.within_bits(64)?;
            let k = admit_factors(&k.map_or(Nat::from(u128::MAX), |k| k.magnitude().clone()), None)?;
            let factors: Vec<Self> = (0..k).map(|index| n.try_sub(&index.into())).collect::<crate::Result<_>>()?;
            balanced(factors, Self::ONE, Self::try_mul)?.try_div_floor(&Nat::try_factorial(&k.into())?.into())
        }

        /// Returns the inverse modulo `modulus`, with the sign of that, if the two are coprime.
        ///
        /// Costs [`Nat::mod_inverse`], or for a giant modulus [`PowerSum::try_extended_gcd`].
        fails "on a zero modulus, and at a limit";
        example "assert_eq!(PowerSum::from(3).mod_inverse(&PowerSum::from(7)), Some(PowerSum::from(5)));";
        fn mod_inverse / try_mod_inverse(&self, modulus: &PowerSum) -> Option<PowerSum> {
            let magnitude = modulus.try_abs()?;
            let reduced = self.try_mod_floor(&magnitude)?;
            let inverse = match reduced.ints(&magnitude) {
                Some((x, m)) if magnitude.is_short()? => x.magnitude().try_mod_inverse(m.magnitude())?.map(Self::from),
                _ => {
                    let found = reduced.try_extended_gcd(&magnitude)?;
                    found.gcd.try_eq(&Self::ONE)?.then_some(found.x)
                }
            };
            inverse.map(|inverse| inverse.try_mod_floor(modulus)).transpose()
        }

        /// [`Nat::is_probable_prime`], with its caveat: above 2^64, `true` is not proved.
        fails "at a limit, if the number is too long to test and has no small factor";
        example r#"assert!(!"10^10^100 + 5".parse::<PowerSum>()?.is_probable_prime());"#;
        fn is_probable_prime / try_is_probable_prime(&self) -> bool {
            self.expr().is_probable_prime()
        }

        /// [`Nat::factor`], for a number that can be written out.
        fails "unless the number is above zero, and at a limit";
        example "assert_eq!(PowerSum::from(49).factor(), [(Nat::from(7u8), Nat::from(2u8))]);";
        fn factor / try_factor(&self) -> Vec<(Nat, Nat)> {
            Nat::factors_of(&self.expr())
        }
    }
}
