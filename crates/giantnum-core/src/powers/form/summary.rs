//! What a sum is interned with: bounds on its value, and the cost of its bits.

use super::{Expr, Monomial, Power, Term, ordinary};
use crate::context::{Cx, price};
use crate::dense;
use crate::error::Result;
use crate::powers::entry::estimate;
use crate::powers::scale::Estimate;
use crate::store::Id;
use crate::theory::real::Ball;

/// About the longest dense number that writing out these terms would take.
pub(super) fn dense_bits(cx: &mut Cx, terms: &[Term]) -> Result<u64> {
    let is_alone =
        terms.iter().filter(|term| !term.coef.is_integer() && !term.powers.is_one()).count() == 1;
    let mut longest = 0;
    for Term { coef, powers } in terms {
        let mut bits = 0.0;
        for Power { base, exponent } in &powers.0 {
            longest = longest.max(base.dense_bits()).max(exponent.dense_bits());
            if longest >= Id::WORD_END - 1 {
                return Ok(longest);
            }
            // A power of two is a shift, but a lone fraction of one goes on for all its length.
            if *base == Expr::TWO && (coef.is_integer() || !is_alone) {
                continue;
            }
            let count =
                Estimate::of(cx, exponent)?.low.as_float().unwrap_or(f64::INFINITY).max(0.0);
            bits += match ordinary(cx, base)? {
                Some(base) => count * dense::log2(&base),
                // The coefficients of a power of a sum grow with the exponent, and so does their count.
                None if base.term_count() > 1 => {
                    count * (count / 2.0).min(Estimate::of(cx, base)?.length() as f64)
                }
                None => count * base.dense_bits() as f64,
            };
        }
        longest = longest.max(bits as u64);
    }
    Ok(longest)
}

impl Estimate {
    /// The binary logarithm of a monomial, from the estimates that `of` gives.
    pub(crate) fn log_of(
        cx: &mut Cx,
        powers: &Monomial,
        of: fn(&mut Cx, &Expr) -> Result<Self>,
    ) -> Result<Self> {
        let mut log = Self::exact(0.0);
        for Power { base, exponent } in &powers.0 {
            cx.spend(2 * price::SHORT_ARITHMETIC)?;
            let base = of(cx, base)?.log2();
            let own = of(cx, exponent)?.mul(cx, &base)?;
            log = log.add(cx, &own)?;
        }
        Ok(log)
    }

    /// A shortcut for powers of words, if the greatest exponent has two twos or more. Their logarithm is that
    /// exponent times something of under a hundred bits, whatever the coefficient, which only loosens its bounds.
    fn of_high(cx: &mut Cx, powers: &Monomial) -> Result<Option<Self>> {
        let mut greatest: Option<Self> = None;
        for Power { base, exponent } in &powers.0 {
            let size = Self::of(cx, exponent)?;
            if base.id().as_word().is_none() || !size.is_tight() || !size.high.anchor.is_zero() {
                return Ok(None);
            }
            greatest = Some(match greatest {
                Some(other) => other.greater(size),
                None => size,
            });
        }
        cx.spend(price::SHORT_ARITHMETIC)?;
        let greatest = greatest.filter(|size| size.low.twos >= 2);
        greatest.map(|size| Ok(size.loosened(cx)?.exp2())).transpose()
    }

    pub(super) fn of_terms(cx: &mut Cx, terms: &[Term]) -> Result<Self> {
        let mut sum = Self::exact(0.0);
        for Term { coef, powers } in terms {
            if let Some(term) = Self::of_high(cx, powers)? {
                sum = sum.add(cx, &term.times_sign(coef.sign()))?;
                continue;
            }
            let log =
                Self::log_of_flat(coef.num.magnitude()).sub(cx, &Self::log_of_flat(&coef.den))?;
            let term = Self::log_of(cx, powers, estimate)?.add(cx, &log)?.exp2();
            sum = sum.add(cx, &term.times_sign(coef.sign()))?;
        }
        Ok(sum)
    }

    /// The estimate of `factor × powers`, if the factor is away from zero.
    pub(crate) fn of_scaled(cx: &mut Cx, factor: &Ball, powers: &Monomial) -> Result<Option<Self>> {
        let Some((sign, log)) = factor.sign().zip(Self::log_of_ball(cx, factor)?) else {
            return Ok(None);
        };
        Ok(Some(Self::log_of(cx, powers, estimate)?.add(cx, &log)?.exp2().times_sign(sign)))
    }
}

/// A quick test, which may miss.
pub(crate) fn is_surely_at_least(cx: &mut Cx, x: &Expr, least: u64) -> Result<bool> {
    Ok(Estimate::of(cx, x)?.low.exceeds((least as f64).next_up()))
}
