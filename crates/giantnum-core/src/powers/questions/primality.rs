//! Primality and factors of numbers of any form.

use num_traits::Zero;

use crate::context::Cx;
use crate::dense::cost;
use crate::error::{Error, ErrorKind, Limit, Result};
use crate::kernel::shift::odd_part;
use crate::kernel::size::flat_bits;
use crate::kernel::{flatten, from_big};
use crate::powers::arithmetic::{expand, residue};
use crate::powers::form::Expr;
use crate::powers::order::compare;
use crate::store::Id;
use crate::theory::primes::{self, Factoriser, Factors, primes};
use crate::theory::rem::Exponent;

/// Small factors are sought up to the square of the length over this, within these bounds.
const TRIAL_RATIO: u64 = 64;
const TRIAL_LIMITS: (u64, u64) = (1 << 6, 1 << 20);
/// `factor` searches for this many thousandths of the work limit.
const FACTORING_PATIENCE: u64 = 2;

/// A small factor decides a number of any size. The rest is the Baillie-PSW test on its bits.
pub(crate) fn is_probable_prime(cx: &mut Cx, x: &Expr) -> Result<bool> {
    if compare(cx, x, &Id::from(u64::MAX).into())?.is_le() {
        if compare(cx, x, &Expr::ONE)?.is_le() {
            return Ok(false);
        }
    } else {
        let (bits, start) = (x.length(cx)?.unwrap_or(u64::MAX), cx.steps());
        let limit = (bits.saturating_mul(bits) / TRIAL_RATIO).clamp(TRIAL_LIMITS.0, TRIAL_LIMITS.1);
        for prime in primes().take_while(|&prime| prime < limit) {
            if residue(cx, x, &prime.into())?.is_zero() {
                return Ok(false);
            }
            if cx.steps() - start > cx.patience() / 2 {
                break;
            }
        }
        cx.check(Limit::Work, cost::pow_mod(bits, bits)).map_err(|error| {
            error.because("the number has no small factor, and is too long to test")
        })?;
    }
    let value = x.write_out(cx)?;
    primes::is_probable_prime(cx, &value)
}

/// The primes in rising order, each with how often it divides the number.
pub(crate) fn factor(cx: &mut Cx, x: &Expr) -> Result<Vec<[Id; 2]>> {
    let too_long = |error: Error| error.because("the number is too long to factor");
    // Trial division alone passes over the number once for each of some hundred primes.
    let affordable = |cx: &Cx, bits: u64| match cost::div(bits, 64).saturating_mul(500) {
        steps if steps > cx.patience() => {
            Err(too_long(cx.shortfall(Limit::Work, steps.saturating_mul(1000))))
        }
        _ => Ok(()),
    };
    affordable(cx, x.dense_bits())?;
    let x = expand(cx, x).map_err(too_long)?;
    let Some(number) = x.id().as_natural().filter(|number| !number.is_zero()) else {
        return Err(Error::new(ErrorKind::Undefined, "only a number above zero has prime factors"));
    };
    let (odd, twos) = odd_part(cx, number)?;
    let bits = flat_bits(cx, &odd)?.unwrap_or(u64::MAX);
    affordable(cx, bits)?;
    let odd = flatten(cx, &odd)?;
    let Factors { primes, unsplit } =
        Factoriser::with_patience(FACTORING_PATIENCE).factor(cx, &odd)?;
    if let Some(rest) = unsplit {
        let digits = (rest.bits() as f64 * std::f64::consts::LOG10_2).round();
        let reason = format!(
            "a factor of about {digits} digits was not split in a five-hundredth of the work limit"
        );
        return Err(cx.refusal(Limit::Work).because(&reason));
    }
    let mut factors = Vec::from_iter((!twos.is_zero()).then(|| [Id::word(2), twos]));
    for (prime, count) in primes {
        factors.push([from_big(cx, prime)?, Id::word(count)]);
    }
    Ok(factors)
}
