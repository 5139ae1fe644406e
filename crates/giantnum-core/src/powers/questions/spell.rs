//! Finds the power in a flat number, as in 10^100.

use std::borrow::Cow;

use num_bigint::{BigInt, BigUint};
use num_traits::{One, Zero};

use super::{Form, Product};
use crate::context::Cx;
use crate::dense;
use crate::error::Result;
use crate::kernel::size::dense_length;
use crate::kernel::{Sign, flatten, from_big};
use crate::store::Id;
use crate::theory::primes::{Factors, primes, remove};

/// The bases in which a flat number is tried as `(c × b^k + r) / d`, each with its `d`.
const SPELLINGS: [(u8, u8); 10] =
    [(10, 1), (10, 9), (6, 1), (3, 1), (3, 2), (5, 1), (7, 1), (11, 1), (13, 1), (17, 1)];
/// The bits of that `c` and of that `r` at the most, and of the `b^k` at the least.
const SPELT_BITS: (u64, u64) = (40, 64);

/// A natural number as a short multiple of a power of a small base, plus a short constant, if it is.
///
/// A number that is not costs a few short remainders.
pub(crate) fn spell(cx: &mut Cx, x: &Id) -> Result<Option<Form>> {
    let (short, long) = SPELT_BITS;
    // Such a number is one block, or a block far above the constant.
    let Some(bits) =
        dense_length(cx, x)?.filter(|&bits| bits > long && (x.term_count() <= 3 || bits < 1 << 12))
    else {
        return Ok(None);
    };
    if bits > 1 << 12 && 4 * 8 * Id::stored_bytes([x]) < bits as usize {
        return Ok(None);
    }
    let value = flatten(cx, x)?;
    for (base, denominator) in SPELLINGS {
        let (base, value) = (BigUint::from(base), &*value * denominator);
        let unit = dense::pow(cx, &base, (long as f64 / dense::log2(&base)) as u64)?;
        let low = dense::rem(cx, &value, &unit)?;
        let constant = if low.bits() <= short {
            BigInt::from(low)
        } else {
            BigInt::from(low) - BigInt::from(unit)
        };
        if constant.bits() > short {
            continue;
        }
        // One power, a little short of the whole, leaves a short quotient to look at.
        let whole = (BigInt::from(value) - &constant).into_parts().1;
        let least = ((whole.bits() - short - 2) as f64 / dense::log2(&base)) as u64;
        let zeros = if base.bit(0) { 0 } else { least };
        if whole.trailing_zeros() < Some(zeros) {
            continue;
        }
        let power = dense::pow(cx, &(&base >> u8::from(zeros > 0)), least)?;
        let (mut multiple, left) = dense::div_rem(cx, &(whole >> zeros), &power)?;
        let exponent = least + remove(cx, &mut multiple, &base)?;
        if left.is_zero()
            && multiple.bits() <= short
            && (denominator.is_one() || !constant.is_zero())
        {
            let powers = vec![[from_big(cx, base)?.into(), Id::word(exponent).into()]];
            let product =
                Product { sign: Sign::Plus, coefficient: from_big(cx, multiple)?, powers };
            return with_constant(cx, product, constant, denominator).map(Some);
        }
    }
    Ok(None)
}

/// A long number's factors are sought among the primes below this.
const TRIAL_LIMIT: u64 = 1000;
/// No longer number is searched for powers of any base.
const SEARCHED_BITS: u64 = 1 << 22;
/// A number of more primes than this is no short product.
const MOST_PRIMES: usize = 8;

/// A number as a power of a base below 2^40, plus a constant of at most `slack`, if it is so.
///
/// Such a base shows in the float of the logarithm, and the constant in the lowest word.
fn near_power(cx: &mut Cx, number: &BigUint, slack: u64) -> Result<Option<((BigUint, u64), i64)>> {
    let (log, low) = (dense::log2(number), number.iter_u64_digits().next().unwrap_or(0));
    cx.spend(4 * number.bits())?;
    for exponent in (number.bits().div_ceil(SPELT_BITS.0).max(2)..=number.bits() / 5).rev() {
        let base = (log / exponent as f64).exp2().round() as u64;
        let constant = low.wrapping_sub(base.wrapping_pow(exponent as u32)) as i64;
        if constant.unsigned_abs() <= slack
            && base % 2 == 1
            && BigInt::from(dense::pow(cx, &base.into(), exponent)?) + constant
                == number.clone().into()
        {
            return Ok(Some(((base.into(), exponent), constant)));
        }
    }
    Ok(None)
}

/// A number above zero as powers of short bases, from the least, if it has few.
pub(super) fn short_factors(cx: &mut Cx, number: &BigUint) -> Result<Option<Vec<(BigUint, u64)>>> {
    if number.bits() > SEARCHED_BITS {
        return Ok(None);
    }
    let Factors { primes, unsplit } = Factors::by_trial(cx, number.clone(), TRIAL_LIMIT)?;
    let mut factors = Vec::from_iter(primes);
    if let Some(rest) = unsplit.filter(|_| factors.len() <= MOST_PRIMES) {
        let Some((power, _)) = near_power(cx, &rest, 0)? else { return Ok(None) };
        factors.push(power);
    }
    Ok(Some(factors).filter(|factors| factors.len() <= MOST_PRIMES))
}

/// Factors as a short coefficient times powers, which are joined into one where they can be.
fn grouped(cx: &mut Cx, factors: Vec<(BigUint, u64)>) -> Result<Product> {
    let (long, short): (Vec<_>, Vec<_>) = factors
        .into_iter()
        .partition(|(base, count)| *count > 2 && count * base.bits() > SPELT_BITS.0);
    let (mut coefficient, mut powers) = (dense::product_of_powers(cx, &short)?, long.clone());
    let counts = || long.iter().map(|(_, count)| *count);
    for unit in counts().min().into_iter().chain(counts().reduce(num_integer::gcd)) {
        let bits = |part: fn(u64, u64) -> u64| {
            long.iter()
                .map(|(base, count)| part(*count, unit) as f64 * dense::log2(base))
                .sum::<f64>()
        };
        if bits(|count, unit| count / unit) <= SPELT_BITS.1 as f64
            && bits(|count, unit| count % unit) <= SPELT_BITS.0 as f64
        {
            let [whole, left] = [|count, unit| count / unit, |count, unit| count % unit].map(
                |part: fn(u64, u64) -> u64| {
                    long.iter()
                        .map(|(base, count)| base.pow(part(*count, unit) as u32))
                        .product::<BigUint>()
                },
            );
            (coefficient, powers) = (coefficient * left, vec![(whole, unit)]);
            break;
        }
    }
    let powers = powers
        .into_iter()
        .map(|(base, count)| Ok([from_big(cx, base)?.into(), Id::word(count).into()]));
    let powers = powers.collect::<Result<_>>()?;
    Ok(Product { sign: Sign::Plus, coefficient: from_big(cx, coefficient)?, powers })
}

/// [`spell`] for any short bases. A constant shows modulo a power of any small prime of the base.
pub(crate) fn spell_freely(cx: &mut Cx, x: &Id) -> Result<Option<Form>> {
    let (short, long) = SPELT_BITS;
    let is_searched =
        dense_length(cx, x)?.is_some_and(|bits| (2 * long..=SEARCHED_BITS).contains(&bits));
    if let found @ Some(_) = spell(cx, x)? {
        return Ok(found);
    }
    if !is_searched {
        return Ok(None);
    }
    let value = flatten(cx, x)?;
    let greatest_power = |prime: u64| prime.pow(u64::MAX.ilog(prime));
    let units: Vec<u64> =
        primes().take_while(|&prime| prime < TRIAL_LIMIT).map(greatest_power).collect();
    let reduced = match value.bits() > 4 * 64 * units.len() as u64 {
        true => Cow::Owned(dense::rem(cx, &value, &units.iter().product())?),
        false => Cow::Borrowed(&*value),
    };
    let mut constants = vec![BigInt::ZERO];
    constants
        .extend(near_power(cx, &value, 1 << (short / 2))?.map(|(_, constant)| constant.into()));
    for unit in units {
        let low = i128::from(dense::rem_word(&reduced, unit));
        let is_short = |constant: &i128| constant.unsigned_abs() >> short == 0;
        constants
            .extend([low - i128::from(unit), low].into_iter().filter(is_short).map(BigInt::from));
    }
    constants.sort_by_key(|constant| (constant.magnitude().clone(), constant.sign()));
    constants.dedup();
    for constant in constants {
        let whole = (BigInt::from(value.clone().into_owned()) - &constant).into_parts().1;
        let Some(factors) = short_factors(cx, &whole)? else { continue };
        let product = grouped(cx, factors)?;
        if !product.powers.is_empty() && product.coefficient.to_u64().is_some() {
            return with_constant(cx, product, constant, 1).map(Some);
        }
    }
    Ok(None)
}

fn with_constant(cx: &mut Cx, product: Product, constant: BigInt, denominator: u8) -> Result<Form> {
    let (sign, mut terms) = (Sign::minus_if(constant < BigInt::ZERO), vec![product]);
    if !constant.is_zero() {
        terms.push(Product {
            sign,
            coefficient: from_big(cx, constant.into_parts().1)?,
            powers: Vec::new(),
        });
    }
    Ok(Form::Sum(terms, Id::word(denominator.into())))
}
