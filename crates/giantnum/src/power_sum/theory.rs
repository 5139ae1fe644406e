//! Factorials and their kin, roots, inverses and primes.

use super::{PowerSum, writing};
use crate::Nat;

impl PowerSum {
    twins! {
        /// Returns `n!`, in constant time unless it is short enough to write out.
        fails "on a negative argument";
        example r#"let x = PowerSum::factorial(&"10^15".parse()?);"#
            "assert_eq!(x.digit_count(), PowerSum::from(14_565_705_518_096_757u64));";
        fn factorial / try_factorial(n: &PowerSum) -> PowerSum {
            n.expr().factorial().map(Self::of)
        }

        /// Returns `n` choose `k`, which is zero if `k` is greater.
        ///
        /// It is written out if that is quick. For a giant `n` and a small `k` it is a polynomial in `n`.
        #[doc(alias = "choose", alias = "comb")]
        fails "on a negative argument, and at a limit";
        example r#"let x: PowerSum = "3^10^100".parse()?;"#
            "assert_eq!(PowerSum::binomial(&x, &PowerSum::from(2)) * 2u8, &x * &x - &x);";
        fn binomial / try_binomial(n: &PowerSum, k: &PowerSum) -> PowerSum {
            let value = n.expr().binomial(&k.expr()).map(Self::of)?;
            if n.ints(k).is_some() { writing::eased(value) } else { Ok(value) }
        }

        /// Returns the `n`-th Fibonacci number, from 0, in constant time unless it is short enough to write out.
        #[doc(alias = "fib")]
        fails "on a negative argument";
        example r#"assert_eq!(PowerSum::fibonacci(&"2^64".parse()?).last_digits(4), Nat::from(187u8));"#;
        fn fibonacci / try_fibonacci(n: &PowerSum) -> PowerSum {
            n.expr().fibonacci().map(Self::of)
        }

        /// Returns the greatest `k` for which `base^k` divides the number.
        ///
        /// Costs a remainder for each prime of the base, and a comparison for each term.
        #[doc(alias = "multiplicity")]
        fails "on zero, on a base below two, and at a limit";
        example r#"assert_eq!("100!".parse::<PowerSum>()?.valuation(&10.into()), PowerSum::from(24));"#;
        fn valuation / try_valuation(&self, base: &PowerSum) -> PowerSum {
            self.expr().valuation(&base.expr()).map(Self::of)
        }

        /// Returns the root of a degree, rounded down. Costs a power for each term of the root.
        #[doc(alias = "nth_root")]
        fails "on a negative argument or a degree of zero, and at a limit if the root has no closed form";
        example r#"assert_eq!("1000^10^100".parse::<PowerSum>()?.iroot(&3.into()), "10^10^100".parse()?);"#;
        fn iroot / try_iroot(&self, degree: &PowerSum) -> PowerSum {
            self.expr().iroot(&degree.expr()).map(Self::of)
        }

        /// Returns the square root, as [`PowerSum::iroot`] does.
        #[doc(alias = "sqrt")]
        fails "as [`PowerSum::iroot`] does";
        example r#"assert_eq!("9^10^100 - 1".parse::<PowerSum>()?.isqrt(), "3^10^100 - 1".parse()?);"#;
        fn isqrt / try_isqrt(&self) -> PowerSum {
            self.try_iroot(&2u8.into())
        }

        /// Returns the distinct primes up to `bound` that divide the number. Costs a remainder for each prime.
        fails "at a limit";
        example r#"assert_eq!("graham - 4".parse::<PowerSum>()?.small_factors(1000), [107]);"#;
        fn small_factors / try_small_factors(&self, bound: u64) -> Vec<u64> {
            self.expr().small_factors(&Self::from(bound).expr())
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
        fails "at a limit, if the number is too long to test and shows no factor";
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
