//! Factorials and their kin, and primes.

use giantnum_core::internal::{self, Expr};
use giantnum_core::{Budget, Limit};

use crate::support::balanced;
use crate::{Nat, Result};

/// Refuses `k` factors of a giant, whose product has `k` coefficients of about `k log k` bits.
fn admit_factors(k: &Nat, bits_of_each: Option<u64>) -> Result<u64> {
    let count = k.clipped();
    let each = count.times(k.try_bits()?.clipped()).min(bits_of_each.unwrap_or(u64::MAX));
    let (budget, pairs) = (Budget::start(), count.over(2).times(each / 128));
    let checks =
        count.times(each).check(&budget, Limit::DenseBits).and_then(|()| match bits_of_each {
            Some(_) => Ok(()),
            None => pairs.times(pairs).check(&budget, Limit::Work),
        });
    checks.map_err(|error| error.within("the binomial is too long"))?;
    k.try_into()
}

impl Nat {
    twins! {
        /// Returns `n!`. Costs a few products of its length.
        fails "at a limit, before the work starts";
        example "assert_eq!(Nat::factorial(&Nat::from(5u8)), Nat::from(120u8));";
        fn factorial / try_factorial(n: &Nat) -> Nat {
            internal::factorial(&n.0).map(Self)
        }

        /// Returns `n#`, the product of the primes up to `n`. Costs a tree of products.
        fails "at a limit, before the work starts";
        example "assert_eq!(Nat::primorial(&Nat::from(10u8)), Nat::from(210u8));";
        fn primorial / try_primorial(n: &Nat) -> Nat {
            internal::primorial(&n.0).map(Self)
        }

        /// Returns `n` choose `k`, which is zero if `k` is greater. Costs a tree of products.
        ///
        /// `n` may be a giant if `k` or `n - k` is small. `PowerSum::binomial` holds the results that
        /// have no small form in base 2.
        #[doc(alias = "choose", alias = "comb")]
        fails "at a limit";
        example "assert_eq!(Nat::binomial(&Nat::from(10u8), &Nat::from(3u8)), Nat::from(120u8));";
        fn binomial / try_binomial(n: &Nat, k: &Nat) -> Nat {
            if k > n {
                return Ok(Self::ZERO);
            }
            let k = n.try_sub(k)?.min(k.clone());
            if let Some((n, k)) = n.word().zip(k.word()) {
                return internal::binomial(n, k).map(Self);
            }
            let k = admit_factors(&k, n.try_bits()?.word().filter(|&bits| bits < 1 << 32))?;
            let factors: Vec<Self> = (0..k).map(|index| n.minus_word(index)).collect::<Result<_>>()?;
            balanced(factors, Self::ONE, Self::try_mul)?.try_div(&Self::try_factorial(&k.into())?)
        }

        /// Returns the `n`-th Fibonacci number, from 0. Costs a few products of its length.
        #[doc(alias = "fib")]
        fails "at a limit, before the work starts";
        example "assert_eq!(Nat::fibonacci(&Nat::from(10u8)), Nat::from(55u8));";
        fn fibonacci / try_fibonacci(n: &Nat) -> Nat {
            internal::fibonacci(&n.0).map(Self)
        }

        /// Tells whether the number is prime, by small factors and then the Baillie-PSW test.
        ///
        /// `false` is always proved, and so is `true` below 2^64. **Above that, `true` is not proved,**
        /// though no composite is known that passes. Costs three modular products for each bit.
        #[doc(alias = "isprime", alias = "is_prime")]
        fails "at a limit, if the number is too long to test and has no small factor";
        example "assert!(Nat::mersenne(&Nat::from(127u8)).is_probable_prime());"
            "assert!(!Nat::tower(9).pred().is_probable_prime());";
        fn is_probable_prime / try_is_probable_prime(&self) -> bool {
            Expr::from(self.0.clone()).is_probable_prime()
        }

        /// Returns the prime factors in rising order, each with how often it divides the number.
        ///
        /// A factor from 2^64 up has passed [`Nat::is_probable_prime`]. The search takes up to a
        /// five-hundredth of the work limit, which by default finds factors of about 15 digits.
        fails "on zero, and at a limit if a factor was not split";
        example "assert_eq!(Nat::from(72u8).factor(), [(2u8, 3u8), (3, 2)].map(|(p, n)| (p.into(), n.into())));";
        fn factor / try_factor(&self) -> Vec<(Nat, Nat)> {
            Self::factors_of(&self.0.clone().into())
        }

        /// Returns the number below the modulus whose product with this one is 1 modulo that, if the two
        /// are coprime. Costs Euclid's algorithm on the modulus as flat bits.
        #[doc(alias = "modinv", alias = "invert")]
        fails "on a zero modulus, and at a limit";
        example "assert_eq!(Nat::from(3u8).mod_inverse(&Nat::from(7u8)), Some(Nat::from(5u8)));";
        fn mod_inverse / try_mod_inverse(&self, modulus: &Nat) -> Option<Nat> {
            Ok(internal::inverse(&self.0, &modulus.0)?.map(Self))
        }
    }

    pub(crate) fn factors_of(number: &Expr) -> Result<Vec<(Self, Self)>> {
        Ok(number.factor()?.into_iter().map(|[prime, count]| (Self(prime), Self(count))).collect())
    }
}
