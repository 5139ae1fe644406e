//! Factoring within a budget: trial division, and then Pollard's rho.
//!
//! A factor from 2^64 up is only probably prime, so what rests on it is checked where it is used.

use std::collections::BTreeMap;

use num_bigint::BigUint;
use num_traits::{One, ToPrimitive, Zero};

use super::primes;
use super::word::{self, RHO_BATCH};
use crate::context::Cx;
use crate::dense::{cost, div, div_rem, gcd, mul, mul_mod, pow_mod, sqrt};
use crate::error::Result;

/// Primes below this are found by trial division.
const TRIAL_LIMIT: u64 = 1 << 12;
/// Trial division and the test of primality on one word.
const WORD_STEPS: u64 = 2000;

/// Prime powers, and what was not split. The product of all of them is the number.
#[derive(Default)]
pub(crate) struct Factors {
    pub(crate) primes: BTreeMap<BigUint, u64>,
    pub(crate) unsplit: Option<BigUint>,
}

/// Factors numbers that share their large primes and one budget.
#[derive(Default)]
pub(crate) struct Factoriser {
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

impl Factoriser {
    /// Factors a number above zero, as far as a thousandth of the work limit allows.
    pub(crate) fn factor(&mut self, cx: &mut Cx, number: &BigUint) -> Result<Factors> {
        let mut found = Factors::by_trial(cx, number.clone(), TRIAL_LIMIT)?;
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
        let end = cx.steps() + cx.patience().saturating_sub(self.searched_steps);
        if cx.steps().saturating_add(cost::pow_mod(number.bits(), number.bits())) > end {
            return Ok(Split::GaveUp);
        }
        let order = number - 1u8;
        if pow_mod(cx, &3u8.into(), &order, number)?.is_one()
            && pow_mod(cx, &2u8.into(), &order, number)?.is_one()
        {
            return Ok(Split::Prime);
        }
        let root = sqrt(cx, number)?;
        if &root * &root == *number {
            return Ok(Split::Factor(root));
        }
        for increment in 1u8..=u8::MAX {
            match rho(cx, number, increment, end)? {
                Some(factor) if factor == *number => {}
                found => return Ok(found.map_or(Split::GaveUp, Split::Factor)),
            }
        }
        Ok(Split::GaveUp)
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
    for step in 1u64.. {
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
