//! The Carmichael function, by factoring within a budget.
//!
//! A large factor is only probably prime, so callers check the period that they get.

use std::collections::BTreeMap;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};

use super::primes;
use super::word::{self, RHO_BATCH};
use crate::context::Cx;
use crate::dense::{cost, div, div_rem, gcd, mul_mod, pow, pow_mod, sqrt};
use crate::error::Result;

/// Primes below this are found by trial division.
const TRIAL_LIMIT: u64 = 1 << 12;
/// Trial division and the test of primality on one word.
const WORD_STEPS: u64 = 2000;

type Factors = BTreeMap<BigUint, u64>;

/// Factors the moduli of one chain, which share their primes and one budget.
#[derive(Default)]
pub(crate) struct Factoriser {
    known_primes: Vec<BigUint>,
    searched_steps: u64,
}

impl Factoriser {
    /// Returns λ(`modulus`), or `None` if the budget runs out.
    pub(crate) fn carmichael(&mut self, cx: &mut Cx, modulus: &BigUint) -> Result<Option<BigUint>> {
        let Some(factors) = self.factor(cx, modulus)? else { return Ok(None) };
        let mut period = BigUint::ONE;
        for (prime, count) in factors {
            let lost = if prime.is_even() && count > 2 { 2 } else { 1 };
            let own = pow(cx, &prime, count - lost)? * (prime - 1u8);
            let shared = gcd(cx, &period, &own)?;
            period *= div(cx, &own, &shared)?;
        }
        Ok(Some(period))
    }

    fn factor(&mut self, cx: &mut Cx, number: &BigUint) -> Result<Option<Factors>> {
        let (mut factors, mut pending) = (Factors::new(), vec![number.clone()]);
        while let Some(mut rest) = pending.pop() {
            if rest.to_u64().is_none() {
                if self.known_primes.is_empty() {
                    self.known_primes = primes()
                        .take_while(|&prime| prime < TRIAL_LIMIT)
                        .map(BigUint::from)
                        .collect();
                }
                for prime in &self.known_primes {
                    let count = remove(cx, &mut rest, prime)?;
                    if count > 0 {
                        *factors.entry(prime.clone()).or_default() += count;
                    }
                    if rest.is_one() {
                        break;
                    }
                }
            }
            if let Some(word) = rest.to_u64() {
                // Pollard's rho takes about the fourth root of the number in steps.
                cx.spend(WORD_STEPS + word.isqrt().isqrt())?;
                for prime in word::factors(word) {
                    *factors.entry(prime.into()).or_default() += 1;
                }
                continue;
            }
            let start = cx.steps();
            let outcome = self.split(cx, &rest)?;
            self.searched_steps += cx.steps() - start;
            match outcome {
                Split::GaveUp => return Ok(None),
                Split::Factor(factor) => pending.extend([&rest / &factor, factor]),
                Split::Prime => {
                    *factors.entry(rest.clone()).or_default() += 1;
                    self.known_primes.push(rest);
                }
            }
        }
        Ok(Some(factors))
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
fn remove(cx: &mut Cx, number: &mut BigUint, prime: &BigUint) -> Result<u64> {
    let (quotient, remainder) = div_rem(cx, number, prime)?;
    if !remainder.is_zero() {
        return Ok(0);
    }
    *number = quotient;
    let count = 1 + 2 * remove(cx, number, &(prime * prime))?;
    let (quotient, remainder) = div_rem(cx, number, prime)?;
    if remainder.is_zero() {
        *number = quotient;
        return Ok(count + 1);
    }
    Ok(count)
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
