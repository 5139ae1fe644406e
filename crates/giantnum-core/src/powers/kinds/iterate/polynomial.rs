//! Bounds on a polynomial, rounded quotients and all: `ratio × x^degree`, for every `x` from some `X` up.

use crate::context::Cx;
use crate::error::Result;
use crate::kernel::Sign;
use crate::powers::arithmetic::pow;
use crate::powers::form::{Expr, add, mul, sub};
use crate::powers::order::{compare, estimate, known};
use crate::powers::scale::Estimate;

/// An orbit is measured only where each step multiplies by at least two to this power.
pub(super) const LEAST_GAIN: f64 = 4.0;

#[derive(Clone)]
pub(super) struct Polynomial {
    pub(super) degree: Expr,
    pub(super) ratio: Estimate,
}

/// Bounds on `1 / x`. If they are zero, a ratio is just the leading coefficient.
pub(super) struct Reciprocal(Estimate);

impl Reciprocal {
    pub(super) fn vanishing() -> Self {
        Self(Estimate::exact(0.0))
    }

    /// For all numbers from a value above one up.
    pub(super) fn from(size: &Estimate) -> Option<Self> {
        size.inverse().map(|inverse| Self(Estimate { low: Estimate::exact(0.0).low, ..inverse }))
    }
}

impl Polynomial {
    pub(super) fn variable() -> Self {
        Self { degree: Expr::ONE, ratio: Estimate::exact(1.0) }
    }

    pub(super) fn constant(cx: &mut Cx, value: &Expr) -> Result<Self> {
        Ok(Self { degree: Expr::ZERO, ratio: estimate(cx, value)? })
    }

    pub(super) fn is_positive(&self) -> bool {
        self.ratio.sign() == Some(Sign::Plus)
    }

    pub(super) fn negated(self) -> Self {
        Self { ratio: self.ratio.times_sign(Sign::Minus), ..self }
    }

    pub(super) fn add(self, cx: &mut Cx, other: Self, reciprocal: &Reciprocal) -> Result<Self> {
        let order = compare(cx, &self.degree, &other.degree)?;
        let (high, low) = if order.is_ge() { (self, other) } else { (other, self) };
        let share = if order.is_eq() { low.ratio } else { low.ratio.mul(cx, &reciprocal.0)? };
        Ok(Self { ratio: high.ratio.add(cx, &share)?, ..high })
    }

    pub(super) fn mul(&self, cx: &mut Cx, other: &Self) -> Result<Option<Self>> {
        let ratio = known!(self.ratio.times(cx, &other.ratio));
        Ok(Some(Self { degree: add(cx, &self.degree, &other.degree)?, ratio }))
    }

    /// For a degree from one up. Rounding down takes off less than one.
    pub(super) fn div(
        &self,
        cx: &mut Cx,
        divisor: &Estimate,
        reciprocal: &Reciprocal,
    ) -> Result<Option<Self>> {
        let Some(inverse) = divisor.inverse() else { return Ok(None) };
        let ratio = self.ratio.mul(cx, &inverse)?.sub(cx, &reciprocal.0)?;
        Ok(Some(Self { degree: self.degree.clone(), ratio }))
    }

    /// For an exponent above zero.
    pub(super) fn pow(&self, cx: &mut Cx, exponent: &Expr) -> Result<Option<Self>> {
        let Some(log) = self.ratio.log2_if_positive() else { return Ok(None) };
        let count = estimate(cx, exponent)?.at_least(1.0);
        Ok(Some(Self {
            degree: mul(cx, &self.degree, exponent)?,
            ratio: log.mul(cx, &count)?.exp2(),
        }))
    }

    /// A lower bound on the binary logarithm of `f(x) / x`, if it has one. It may be infinite.
    pub(super) fn gain(&self, cx: &mut Cx, reciprocal: &Reciprocal) -> Result<Option<f64>> {
        let Some(mut log) = self.ratio.log2_if_positive().filter(|_| !self.degree.is_zero()) else {
            return Ok(None);
        };
        if compare(cx, &self.degree, &Expr::ONE)?.is_gt() {
            let most = Estimate { low: reciprocal.0.high.clone(), ..reciprocal.0.clone() };
            let Some(less) = most.log2_if_positive() else { return Ok(Some(f64::INFINITY)) };
            log = log.sub(cx, &less)?;
        }
        Ok(log.low.as_float().or(log.low.is_positive().then_some(f64::INFINITY)))
    }

    /// This applied so many times to another, if no value on the way is below `x`.
    ///
    /// Each step takes `y` to `ratio × y^d`. So `n` of them give `y^(dⁿ)`, times ratios whose exponents add up to
    /// `1 + d + … + dⁿ⁻¹`. That sum is taken as a share of `dⁿ`, since giant bounds could not cancel.
    pub(super) fn iterated(&self, cx: &mut Cx, count: &Expr, start: &Self) -> Result<Option<Self>> {
        let degree = pow(cx, &self.degree, count)?;
        let times = estimate(cx, &degree)?.at_least(1.0);
        let share = if compare(cx, &self.degree, &Expr::ONE)?.is_eq() {
            estimate(cx, count)?
        } else {
            let less = sub(cx, &self.degree, &Expr::ONE).and_then(|less| estimate(cx, &less))?;
            let Some((last, below)) = times.inverse().zip(less.inverse()) else { return Ok(None) };
            Estimate::exact(1.0).sub(cx, &last)?.mul(cx, &below)?
        };
        let Some((own, first)) = self.ratio.log2_if_positive().zip(start.ratio.log2_if_positive())
        else {
            return Ok(None);
        };
        let ratio = own.mul(cx, &share.at_least(0.0))?.add(cx, &first)?.mul(cx, &times)?.exp2();
        Ok(Some(Self { degree: mul(cx, &degree, &start.degree)?, ratio }))
    }
}
