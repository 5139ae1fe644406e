//! Factoring within a budget: trial division, Pollard's rho, and then elliptic curves.
//!
//! A factor from 2^64 up is only probably prime, so what rests on it is checked where it is used.

use std::collections::BTreeMap;

use num_bigint::BigUint;
use num_traits::{One, ToPrimitive, Zero};

use super::word::{self, RHO_BATCH};
use super::{curves, is_probable_prime, primes};
use crate::context::Cx;
use crate::dense::{self, cost, div, div_rem, gcd, mul, mul_mod, sqrt};
use crate::error::Result;

/// Primes below this are found by trial division.
const TRIAL_LIMIT: u64 = 1 << 12;
/// Pollard's rho takes this many steps, which find most factors of up to nine digits.
const RHO_STEPS: u64 = 1 << 15;
/// Trial division and the test of primality on one word.
const WORD_STEPS: u64 = 2000;

/// Prime powers, and what was not split. The product of all of them is the number.
#[derive(Default)]
pub(crate) struct Factors {
    pub(crate) primes: BTreeMap<BigUint, u64>,
    pub(crate) unsplit: Option<BigUint>,
}

/// Factors numbers that share their large primes and one budget.
pub(crate) struct Factoriser {
    /// The budget, in thousandths of the work limit.
    patiences: u64,
    known_primes: Vec<BigUint>,
    searched_steps: u64,
}

impl Factors {
    fn take_out(&mut self, cx: &mut Cx, number: &mut BigUint, prime: &BigUint) -> Result<()> {
        let count = remove(cx, number, prime)?;
        if count > 0 {
            *self.primes.entry(prime.clone()).or_default() += count;
        }
        Ok(())
    }

    /// Divides out the primes below `limit`, and factors what is left if it is a word.
    pub(crate) fn by_trial(cx: &mut Cx, mut number: BigUint, limit: u64) -> Result<Self> {
        let mut found = Self::default();
        if number.to_u64().is_none() {
            for prime in primes().take_while(|&prime| prime < limit) {
                found.take_out(cx, &mut number, &prime.into())?;
                if number.to_u64().is_some() {
                    break;
                }
            }
        }
        let Some(word) = number.to_u64() else {
            return Ok(Self { unsplit: Some(number), ..found });
        };
        // Pollard's rho takes about the fourth root of the number in steps.
        cx.spend(WORD_STEPS + word.isqrt().isqrt())?;
        for prime in word::factors(word) {
            *found.primes.entry(prime.into()).or_default() += 1;
        }
        Ok(found)
    }
}

impl Default for Factoriser {
    fn default() -> Self {
        Self::with_patience(1)
    }
}

impl Factoriser {
    pub(crate) fn with_patience(patiences: u64) -> Self {
        Self { patiences, known_primes: Vec::new(), searched_steps: 0 }
    }

    /// Factors a number above zero, as far as the budget allows.
    pub(crate) fn factor(&mut self, cx: &mut Cx, number: &BigUint) -> Result<Factors> {
        // A long number with small factors only, such as a factorial, is often the case.
        let affordable = cx.patience() / cost::div(number.bits(), 64) * self.patiences;
        let limit = TRIAL_LIMIT.max((number.bits() / 2).min(affordable));
        let mut found = Factors::by_trial(cx, number.clone(), limit)?;
        let Some(mut rest) = found.unsplit.take() else { return Ok(found) };
        for prime in &self.known_primes {
            found.take_out(cx, &mut rest, prime)?;
        }
        // Each of these divides the number. Only those that still divide the rest matter.
        let mut pending = vec![rest.clone()];
        while let Some(part) = pending.pop() {
            let part = gcd(cx, &part, &rest)?;
            if part.to_u64().is_some() {
                for prime in Factors::by_trial(cx, part, 0)?.primes.into_keys() {
                    found.take_out(cx, &mut rest, &prime)?;
                }
                continue;
            }
            let start = cx.steps();
            let outcome = self.split(cx, &part)?;
            self.searched_steps += cx.steps() - start;
            match outcome {
                Split::GaveUp => {}
                Split::Factor(factor) => pending.extend([div(cx, &part, &factor)?, factor]),
                Split::Prime => {
                    found.take_out(cx, &mut rest, &part)?;
                    self.known_primes.push(part);
                }
            }
        }
        Ok(Factors { unsplit: Some(rest).filter(|rest| !rest.is_one()), ..found })
    }

    fn split(&self, cx: &mut Cx, number: &BigUint) -> Result<Split> {
        let end = cx.steps()
            + cx.patience().saturating_mul(self.patiences).saturating_sub(self.searched_steps);
        if cx.steps().saturating_add(cost::pow_mod(number.bits(), number.bits())) > end {
            return Ok(Split::GaveUp);
        }
        if is_probable_prime(cx, number)? {
            return Ok(Split::Prime);
        }
        // Trial division has left no factor below 2^12, which bounds the degree of a perfect power.
        for degree in
            primes().take_while(|degree| degree * u64::from(TRIAL_LIMIT.ilog2()) <= number.bits())
        {
            let root =
                if degree == 2 { sqrt(cx, number) } else { dense::root(cx, number, degree) }?;
            if dense::pow(cx, &root, degree)? == *number {
                return Ok(Split::Factor(root));
            }
        }
        for increment in 1u8..=u8::MAX {
            match rho(cx, number, increment, end)? {
                Some(factor) if factor == *number => {}
                Some(factor) => return Ok(Split::Factor(factor)),
                None => break,
            }
        }
        Ok(curves::split(cx, number, end)?.map_or(Split::GaveUp, Split::Factor))
    }
}

enum Split {
    Prime,
    Factor(BigUint),
    GaveUp,
}

/// Divides out every factor `prime`, by repeated squaring, and returns how many there were.
pub(crate) fn remove(cx: &mut Cx, number: &mut BigUint, prime: &BigUint) -> Result<u64> {
    if prime.to_u8() == Some(2) {
        let zeros = number.trailing_zeros().unwrap_or(0);
        *number >>= zeros;
        return Ok(zeros);
    }
    let divide = |cx: &mut Cx, number: &mut BigUint| -> Result<u64> {
        if *number < *prime {
            return Ok(0);
        }
        let (quotient, remainder) = div_rem(cx, number, prime)?;
        Ok(remainder.is_zero().then(|| *number = quotient).is_some().into())
    };
    if divide(cx, number)? == 0 {
        return Ok(0);
    }
    let mut count = 1;
    if 2 * prime.bits() - 1 <= number.bits() {
        let square = mul(cx, prime, prime)?;
        count += 2 * remove(cx, number, &square)?;
    }
    Ok(count + divide(cx, number)?)
}

/// Pollard's rho with Brent's cycle finding, until the operation has taken `end` steps.
fn rho(cx: &mut Cx, number: &BigUint, increment: u8, end: u64) -> Result<Option<BigUint>> {
    let (mut hare, mut tortoise, mut product) =
        (BigUint::from(2u8), BigUint::from(2u8), BigUint::ONE);
    for step in 1..RHO_STEPS {
        hare = mul_mod(cx, &hare, &hare, number)? + increment;
        let difference = if hare > tortoise { &hare - &tortoise } else { &tortoise - &hare };
        let next = mul_mod(cx, &product, &difference, number)?;
        // If the product would vanish, the factors that it has so far are the last chance.
        if next.is_zero() || step % RHO_BATCH == 0 {
            let factor = gcd(
                cx,
                if next.is_zero() && !difference.is_zero() { &product } else { &next },
                number,
            )?;
            if !factor.is_one() {
                return Ok(Some(factor));
            }
            if cx.steps() > end {
                break;
            }
        }
        product = next;
        if step.is_power_of_two() {
            tortoise = hare.clone();
        }
    }
    Ok(None)
}
