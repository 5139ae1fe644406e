//! Floating real numbers with an error bound. Every operation rounds outwards.

use num_bigint::{BigInt, BigUint, Sign as BigSign};
use num_traits::{Signed, ToPrimitive, Zero};

use super::fixed::{self, Interval};
use crate::context::{Cx, price};
use crate::dense;
use crate::error::Result;
use crate::kernel::Sign;

/// The bits that a logarithm keeps beyond the precision, so that it may be multiplied by an exponent.
const LOG_GUARD: u64 = 80;

/// A real number within `radius × 2^scale` of `middle × 2^scale`.
#[derive(Clone, Default)]
pub(crate) struct Ball {
    middle: BigInt,
    radius: BigUint,
    scale: i128,
}

impl From<BigInt> for Ball {
    fn from(middle: BigInt) -> Self {
        Self { middle, ..Self::default() }
    }
}

impl std::ops::Neg for Ball {
    type Output = Self;

    fn neg(self) -> Self {
        Self { middle: -self.middle, ..self }
    }
}

impl Ball {
    pub(crate) fn one() -> Self {
        BigInt::ONE.into()
    }

    /// Any number of magnitude up to `2^exponent`.
    pub(crate) fn within(exponent: i128) -> Self {
        Self { middle: BigInt::ZERO, radius: BigUint::ONE, scale: exponent }
    }

    /// Any number between two finite floats.
    pub(crate) fn between(low: f64, high: f64) -> Self {
        let scale = low.abs().max(high.abs()).max(1.0).log2() as i32 - 62;
        let [low, high] = [low, high].map(|end| (end * 2f64.powi(-scale)) as i128);
        Self {
            middle: (low + high).into(),
            radius: (high.abs_diff(low) + 2).into(),
            scale: (scale - 1).into(),
        }
    }

    pub(crate) fn halved(self) -> Self {
        Self { scale: self.scale - 1, ..self }
    }

    pub(super) fn of_interval(Interval { low, high }: Interval, scale: i128) -> Self {
        Self { radius: high - &low, middle: low.into(), scale }
    }

    pub(crate) fn is_exactly_zero(&self) -> bool {
        self.middle.is_zero() && self.radius.is_zero()
    }

    /// The sign, if zero is outside the bounds.
    pub(crate) fn sign(&self) -> Option<Sign> {
        (*self.middle.magnitude() > self.radius).then(|| Sign::minus_if(self.middle.is_negative()))
    }

    /// The magnitude is below two to this power.
    pub(crate) fn ceiling(&self) -> i128 {
        self.scale + i128::from((self.middle.magnitude() + &self.radius).bits())
    }

    /// The magnitude is at least two to this power, if zero is outside the bounds.
    pub(crate) fn floor(&self) -> Option<i128> {
        self.sign()
            .map(|_| self.scale + i128::from((self.middle.magnitude() - &self.radius).bits()) - 1)
    }

    /// The logarithm of the middle's magnitude, as a float that proves nothing.
    pub(crate) fn rough_log2(&self) -> f64 {
        dense::log2(self.middle.magnitude()) + self.scale as f64
    }

    /// The least and the greatest magnitude, and the power of two that scales them.
    pub(crate) fn magnitudes(&self) -> Option<([BigUint; 2], i128)> {
        let middle = self.middle.magnitude();
        self.sign().map(|_| ([middle - &self.radius, middle + &self.radius], self.scale))
    }

    /// The nearest float, which may be infinite, if the bounds leave it in doubt by far less than its last place.
    pub(crate) fn to_float(&self) -> Option<f64> {
        let dropped = self.middle.bits().saturating_sub(100);
        let is_narrow = self.radius.is_zero() || self.radius.bits() + 80 < self.middle.bits();
        let leading = (&self.middle >> dropped).to_f64().filter(|_| is_narrow)?;
        let half = ((self.scale + i128::from(dropped)) as f64 / 2.0).clamp(-1000.0, 1000.0);
        Some(leading * 2f64.powi(half.floor() as i32) * 2f64.powi(half.ceil() as i32))
    }

    /// The same number in units of `2^scale`. The caller bounds how far down that is.
    fn in_units(&self, scale: i128) -> Self {
        let shift = (self.scale - scale).unsigned_abs().min(u64::MAX.into()) as u64;
        if self.scale >= scale {
            return Self { middle: &self.middle << shift, radius: &self.radius << shift, scale };
        }
        let is_cut = |zeros: Option<u64>| u8::from(zeros.is_some_and(|zeros| zeros < shift));
        let lost = is_cut(self.middle.trailing_zeros()) + is_cut(self.radius.trailing_zeros());
        Self { middle: &self.middle >> shift, radius: (&self.radius >> shift) + lost, scale }
    }

    /// An integer less than one from the number, if the bounds are narrow enough to give one, and
    /// on which side of it the number lies, if they tell.
    pub(crate) fn nearest_integer(&self) -> Option<(BigInt, Option<Sign>)> {
        let is_narrow = self.radius.is_zero() || self.scale + i128::from(self.radius.bits()) < -2;
        if !is_narrow || self.scale > 0 && self.middle.bits() < self.scale as u64 {
            return None;
        }
        let places = self.middle.bits() + 8;
        let fine = self.in_units(self.scale.clamp(-i128::from(places), -8));
        let places = fine.scale.unsigned_abs() as u64;
        let nearest = (&fine.middle + (BigInt::ONE << (places - 1))) >> places;
        let side = match nearest.is_zero() {
            true => self.sign(),
            false => Self { middle: fine.middle - (&nearest << places), ..fine }.sign(),
        };
        Some((nearest, side))
    }
}

/// Arithmetic on balls to one precision, which keeps the logarithm of two.
pub(crate) struct Reals {
    precision: u64,
    ln2: Option<Ball>,
    pub(super) stirling: Option<Ball>,
}

impl Reals {
    pub(crate) fn new(precision: u64) -> Self {
        Self { precision, ln2: None, stirling: None }
    }

    pub(crate) fn precision(&self) -> u64 {
        self.precision
    }

    /// The bits after the point of a logarithm, and the most that any ball keeps.
    pub(super) fn places(&self) -> u64 {
        self.precision + LOG_GUARD
    }

    fn trimmed(&self, ball: Ball) -> Ball {
        let excess = ball.middle.bits().max(ball.radius.bits()).saturating_sub(self.places());
        if excess == 0 { ball } else { ball.in_units(ball.scale + i128::from(excess)) }
    }

    pub(crate) fn ratio(
        &self,
        cx: &mut Cx,
        numerator: &BigInt,
        denominator: &BigUint,
    ) -> Result<Ball> {
        let numerator = self.trimmed(numerator.clone().into());
        if *denominator == BigUint::ONE {
            return Ok(numerator);
        }
        let quotient =
            self.div(cx, &numerator, &self.trimmed(BigInt::from(denominator.clone()).into()))?;
        Ok(quotient.expect("a rounded integer is away from zero"))
    }

    pub(crate) fn add(&self, a: &Ball, b: &Ball) -> Ball {
        if a.is_exactly_zero() || b.is_exactly_zero() {
            return if a.is_exactly_zero() { b } else { a }.clone();
        }
        let coarsest = a.ceiling().max(b.ceiling()) - i128::from(self.places());
        let scale = a.scale.min(b.scale).max(coarsest);
        let (a, b) = (a.in_units(scale), b.in_units(scale));
        Ball { middle: a.middle + b.middle, radius: a.radius + b.radius, scale }
    }

    pub(crate) fn mul(&self, cx: &mut Cx, a: &Ball, b: &Ball) -> Result<Ball> {
        cx.spend(3 * price::SHORT_ARITHMETIC)?;
        let (x, y) = (a.middle.magnitude(), b.middle.magnitude());
        let radius = dense::mul(cx, &(x + &a.radius), &b.radius)? + dense::mul(cx, y, &a.radius)?;
        let middle = BigInt::from_biguint(a.middle.sign() * b.middle.sign(), dense::mul(cx, x, y)?);
        Ok(self.trimmed(Ball { middle, radius, scale: a.scale + b.scale }))
    }

    /// The quotient, if the divisor is away from zero.
    pub(crate) fn div(&self, cx: &mut Cx, a: &Ball, b: &Ball) -> Result<Option<Ball>> {
        let Some(([least, most], scale)) = b.magnitudes() else { return Ok(None) };
        let places = self.places() + most.bits();
        let one = BigUint::ONE << places;
        let (low, high) = (dense::div(cx, &one, &most)?, dense::div(cx, &one, &least)? + 1u8);
        // Twice the middle and the radius, so that the lower bound stays above zero.
        let inverse = Ball {
            radius: &high - &low,
            middle: BigInt::from_biguint(b.middle.sign(), low + high),
            scale: -scale - i128::from(places) - 1,
        };
        self.mul(cx, a, &inverse).map(Some)
    }

    fn ln2(&mut self, cx: &mut Cx) -> Result<Ball> {
        if let Some(known) = &self.ln2 {
            return Ok(known.clone());
        }
        let (ln2, _) = fixed::ln2_and_ln10(cx, self.places())?;
        Ok(self.ln2.insert(Ball::of_interval(ln2, -i128::from(self.places()))).clone())
    }

    /// The natural logarithm, if the number is surely above zero.
    pub(crate) fn ln(&mut self, cx: &mut Cx, x: &Ball) -> Result<Option<Ball>> {
        let Some(([least, _], _)) = x.magnitudes().filter(|_| x.middle.is_positive()) else {
            return Ok(None);
        };
        let (middle, places) = (x.middle.magnitude(), self.places());
        let mut fraction =
            Ball::of_interval(fixed::ln_mantissa(cx, middle, places)?, -i128::from(places));
        // The slope is greatest at the lower bound.
        if !x.radius.is_zero() {
            fraction.radius += dense::div(cx, &(&x.radius << places), &least)? + 1u8;
        }
        let twos = Ball::from(BigInt::from(x.scale + i128::from(middle.bits() - 1)));
        let ln2 = self.ln2(cx)?;
        Ok(Some(self.add(&fraction, &self.mul(cx, &twos, &ln2)?)))
    }

    /// The exponential, if the argument is below 2^60 in magnitude and known to within a quarter.
    pub(crate) fn exp(&mut self, cx: &mut Cx, x: &Ball) -> Result<Option<Ball>> {
        if x.is_exactly_zero() {
            return Ok(Some(Ball::one()));
        }
        if x.ceiling() > 60 {
            return Ok(None);
        }
        let (ln2, places) = (self.ln2(cx)?, self.places());
        let unit = -i128::from(places);
        let (x, ln2) = (x.in_units(unit), ln2.in_units(unit));
        // Taking out one ln 2 too few, or two, leaves an argument above zero.
        let twos = BigInt::from_biguint(
            x.middle.sign(),
            dense::div(cx, x.middle.magnitude(), ln2.middle.magnitude())?,
        ) - 2u8;
        let left = x.middle - &twos * ln2.middle;
        let radius = x.radius + twos.magnitude() * ln2.radius;
        let (BigSign::Plus, left) = left.into_parts() else { return Ok(None) };
        if radius.bits() + 2 > places {
            return Ok(None);
        }
        let Interval { low, high } =
            fixed::exp(cx, &Interval { low: &left - &radius, high: left + radius }, places)?;
        let scale = twos.to_i128().expect("the argument is short") + unit - 1;
        Ok(Some(Ball { radius: &high - &low, middle: (low + high).into(), scale }))
    }
}
