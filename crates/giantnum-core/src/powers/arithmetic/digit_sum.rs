//! The sum of a number's digits, from its terms where those are powers of the radix.
//!
//! Between two such terms the digits are those of a fraction, and so repeat.

use std::collections::HashMap;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::One;

use super::factored::{factored, factored_term, refined, times_in};
use super::{Way, div_floor, expand, first_way, residue};
use crate::context::{Cx, price};
use crate::dense;
use crate::error::{Limit, Result};
use crate::kernel::from_big;
use crate::kernel::size::count_ones;
use crate::powers::form::{Expr, Power, Ratio, add, mul, neg, ordinary, sorted, sub};
use crate::powers::order::{SMALL_FACTOR, abs, compare, word_if_it_is};
use crate::theory::factorials;
use crate::theory::rem::Exponent;

const WAYS: [Way; 2] = [by_terms, written_out];

/// For the magnitude, in a radix from two up.
pub(crate) fn digit_sum(cx: &mut Cx, x: &Expr, radix: &BigUint) -> Result<Expr> {
    let (x, radix) = (abs(cx, x)?, from_big(cx, radix.clone())?);
    first_way(cx, &WAYS, &x, &radix.into())
}

fn written_out(cx: &mut Cx, x: &Expr, radix: &Expr) -> Result<Option<Expr>> {
    let sum = expand(cx, x).and_then(|x| {
        if *radix == Expr::TWO {
            return count_ones(cx, x.id());
        }
        let (value, radix) = (x.write_out(cx)?, radix.write_out(cx)?);
        factorials::digit_sum(cx, &value, &radix).and_then(|sum| from_big(cx, sum))
    });
    sum.map(|sum| Some(sum.into())).map_err(|error| error.because("the digits have no pattern"))
}

/// The terms as short fractions times powers of the radix, from the lowest, if they are all so.
fn places(cx: &mut Cx, x: &Expr, radix: &Expr) -> Result<Option<Vec<(Ratio, Expr)>>> {
    let (unit, mut all) = (factored(cx, radix)?, Vec::new());
    for term in x.terms(cx)? {
        let own = factored_term(cx, &term.powers.clone().into())?;
        let [mut own, unit] = refined(cx, [own, unit.clone()])?;
        let (place, mut coef) = (times_in(cx, &unit, &own)?, term.coef);
        neg(cx, &place).and_then(|taken| own.include_all(cx, &unit, &taken))?;
        for Power { base, exponent } in &own.0 {
            let most = (SMALL_FACTOR * cx.flat_bits()) as i64;
            match ordinary(cx, base)?.zip(exponent.as_small()) {
                Some((base, count)) if count <= most / base.bits() as i64 => {
                    coef = coef.times_power(cx, &base, count)?
                }
                _ => return Ok(None),
            }
        }
        all.push((coef, place));
    }
    // Each place is compared with the next again, so an order that was left undecided does no harm.
    sorted(cx, all, &mut |cx, (_, a), (_, b)| compare(cx, a, b)).map(Some)
}

fn by_terms(cx: &mut Cx, x: &Expr, radix: &Expr) -> Result<Option<Expr>> {
    let is_plain = ordinary(cx, x)?.is_some() || x.as_int().is_some() && *radix == Expr::TWO;
    let Some(mut places) = (if is_plain { None } else { places(cx, x, radix)? }) else {
        return Ok(None);
    };
    // A power of the radix adds only zeros, and clears its factors from the denominator.
    let radix = radix.write_out(cx)?;
    let denominator = Ratio::denominator(cx, places.iter().map(|(coef, _)| coef))?;
    let shift =
        if dense::gcd(cx, &denominator, &radix)?.is_one() { 0 } else { denominator.bits() as i64 };
    for (coef, _) in &mut places {
        *coef = coef.times_power(cx, &radix, shift)?;
    }
    let denominator = Ratio::denominator(cx, places.iter().map(|(coef, _)| coef))?;
    let mut digits = Digits { left: BigInt::ZERO, denominator, radix, sum: Expr::ZERO };
    for (at, (coef, place)) in places.iter().enumerate() {
        digits.left += coef.over(cx, &digits.denominator)?;
        if let Some((_, next)) = places.get(at + 1) {
            let gap = sub(cx, next, place)?;
            if compare(cx, &gap, &Expr::ZERO)?.is_lt() {
                return Ok(None);
            }
            digits.read(cx, &gap)?;
        }
    }
    let top = dense::div(cx, digits.left.magnitude(), &digits.denominator)?;
    digits.count(cx, &top)?;
    Ok(Some(digits.sum))
}

/// Reads the digits of `left / denominator` from the lowest. The denominator is coprime to the radix.
struct Digits {
    left: BigInt,
    denominator: BigUint,
    radix: BigUint,
    sum: Expr,
}

impl Digits {
    fn count(&mut self, cx: &mut Cx, digits: &BigUint) -> Result<()> {
        let own =
            factorials::digit_sum(cx, digits, &self.radix).and_then(|own| from_big(cx, own))?;
        self.sum = add(cx, &self.sum, &own.into())?;
        Ok(())
    }

    /// Takes so many digits at once.
    fn take(&mut self, cx: &mut Cx, count: u64) -> Result<()> {
        let unit = dense::pow(cx, &self.radix, count)?;
        let inverse = dense::inverse(cx, &self.denominator, &unit)?.unwrap_or_default();
        cx.spend(price::SHORT_ARITHMETIC + 4 * dense::cost::mul(self.left.bits(), unit.bits()))?;
        let unit = BigInt::from(unit);
        let digits = (&self.left * BigInt::from(inverse)).mod_floor(&unit);
        self.left = (&self.left - &digits * BigInt::from(self.denominator.clone())) / unit;
        self.count(cx, digits.magnitude())
    }

    /// Takes any count of digits. What is left soon lies from `-denominator` to zero, where it must repeat.
    fn read(&mut self, cx: &mut Cx, count: &Expr) -> Result<()> {
        let count = &word_if_it_is(cx, count)?;
        let first = self.left.bits() / (self.radix.bits() - 1) + 1;
        if let Some(count) = count.as_small().filter(|&count| count as u64 <= first) {
            return self.take(cx, count as u64);
        }
        self.take(cx, first)?;
        let (mut count, start) = (sub(cx, count, &(first as i64).into())?, cx.steps());
        let mut seen = HashMap::new();
        while !count.is_zero() {
            let (before, sum) =
                match seen.insert(self.left.clone(), (count.clone(), self.sum.clone())) {
                    Some(earlier) => earlier,
                    None if cx.steps() - start > cx.patience() => {
                        return Err(cx
                            .refusal(Limit::Work)
                            .because("the digits have too long a period"));
                    }
                    None => {
                        self.take(cx, 1)?;
                        count = sub(cx, &count, &Expr::ONE)?;
                        continue;
                    }
                };
            let (period, each) = (sub(cx, &before, &count)?, sub(cx, &self.sum, &sum)?);
            let all = div_floor(cx, &count, &period).and_then(|rounds| mul(cx, &rounds, &each))?;
            self.sum = add(cx, &self.sum, &all)?;
            let left = period.write_out(cx).and_then(|period| residue(cx, &count, &period))?;
            return self.take(cx, left.try_into().unwrap_or(0));
        }
        Ok(())
    }
}
