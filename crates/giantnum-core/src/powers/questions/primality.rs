//! Primality and factors of numbers of any form.

use num_traits::Zero;

use crate::context::Cx;
use crate::dense::cost;
use crate::error::{Error, ErrorKind, Limit, Result};
use crate::kernel::Sign;
use crate::kernel::shift::odd_part;
use crate::kernel::size::flat_bits;
use crate::kernel::{flatten, from_big};
use crate::powers::arithmetic::{
    at_prime, degree, exact_root, expand, factored_term, pow, refined, residue, shared,
};
use crate::powers::form::{Expr, Giant, Monomial, Power, add, value_of};
use crate::powers::if_found;
use crate::powers::order::{clip, compare};
use crate::store::Id;
use crate::theory::primes::{self, Factoriser, Factors, primes};
use crate::theory::rem::Exponent;

/// Small factors are sought up to the square of the length over this, within these bounds.
const TRIAL_RATIO: u64 = 64;
const TRIAL_LIMITS: (u64, u64) = (1 << 6, 1 << 20);
/// Trying one prime, at the least.
const TRIAL_STEPS: u64 = 500;
/// `factor` searches for this many thousandths of the work limit.
const FACTORING_PATIENCE: u64 = 2;

/// Tells whether the form of a number above one shows a factor.
fn has_algebraic_factor(cx: &mut Cx, x: &Expr) -> Result<bool> {
    let terms = if x.term_count() <= 2 && x.id().as_natural().is_none_or(|x| x.as_flat().is_none())
    {
        x.terms(cx)?
    } else {
        Vec::new()
    };
    if !terms.iter().all(|term| term.coef.is_integer()) {
        return Ok(false);
    }
    match &terms[..] {
        [only] => Ok(is_composite(cx, &only.powers)?
            || factored_term(cx, only).and_then(|powers| is_composite(cx, &powers))?),
        [a, b] => {
            let both = [factored_term(cx, a)?, factored_term(cx, b)?];
            let both = refined(cx, both)?;
            let is_sum = a.coef.sign() == b.coef.sign();
            let [high, low] = if a.coef.sign() == Sign::Plus {
                [&both[0], &both[1]]
            } else {
                [&both[1], &both[0]]
            };
            let common = shared(cx, both.iter())?;
            if !common.is_one() {
                let common = value_of(cx, common)?;
                return Ok(
                    compare(cx, &common, &Expr::ONE)?.is_gt() && compare(cx, &common, x)?.is_lt()
                );
            }
            let degree = degree(cx, &both)?;
            if is_sum {
                // a^g + b^g is a multiple of a^t + b^t, where t is the power of two in g.
                let twos = at_prime(cx, &degree, &2u8.into())
                    .and_then(|count| pow(cx, &Expr::TWO, &count))?;
                return Ok(compare(cx, &twos, &degree)?.is_lt());
            }
            // a^g - b^g is a multiple of a^t - b^t for each divisor t of g, and only a - b can be one.
            if compare(cx, &degree, &Expr::ONE)?.is_le() {
                return Ok(false);
            }
            let [a, b] = [high, low]
                .map(|power| exact_root(cx, power, &degree).and_then(|root| value_of(cx, root)));
            let next = add(cx, &b?, &Expr::ONE)?;
            Ok(compare(cx, &a?, &next)?.is_gt()
                || !cx.descend(|cx| is_probable_prime(cx, &degree))?)
        }
        _ => Ok(false),
    }
}

/// Only a power that is proved to be above one counts.
fn is_composite(cx: &mut Cx, powers: &Monomial) -> Result<bool> {
    let mut factors = 0;
    for Power { base, exponent } in &powers.0 {
        let giant = Giant::of(base);
        if giant.is_some() || compare(cx, base, &Expr::ONE)?.is_gt() {
            let is_split = giant.map_or(Ok(false), |giant| giant.kind.is_composite(cx, &giant))?;
            factors += clip(cx, exponent, 2)? * (1 + i128::from(is_split));
        }
    }
    Ok(factors > 1)
}

/// The distinct primes up to a bound that divide a number. Costs a remainder for each prime.
pub(crate) fn small_factors(cx: &mut Cx, x: &Expr, bound: &Expr) -> Result<Vec<u64>> {
    let bound = clip(cx, bound, i128::from(u64::MAX))?.max(0) as u64;
    let count = bound / u64::from(bound.max(2).ilog2());
    cx.check(Limit::Work, count.saturating_mul(TRIAL_STEPS))
        .map_err(|error| error.because("there are too many primes to try"))?;
    let mut factors = Vec::new();
    for prime in primes().take_while(|&prime| prime <= bound) {
        cx.spend(TRIAL_STEPS)?;
        if cx.transiently(|cx| residue(cx, x, &prime.into()))?.is_zero() {
            factors.push(prime);
        }
    }
    Ok(factors)
}

/// A small factor decides a number of any size. The rest is the Baillie-PSW test on its bits.
pub(crate) fn is_probable_prime(cx: &mut Cx, x: &Expr) -> Result<bool> {
    if compare(cx, x, &Id::from(u64::MAX).into())?.is_le() {
        if compare(cx, x, &Expr::ONE)?.is_le() {
            return Ok(false);
        }
    } else {
        if if_found(has_algebraic_factor(cx, x))? == Some(true) {
            return Ok(false);
        }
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
