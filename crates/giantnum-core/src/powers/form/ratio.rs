//! Fractions in lowest terms, whose arithmetic keeps to the limits.

use num_bigint::{BigInt, BigUint};
use num_traits::{One, Signed, Zero};

use crate::context::Cx;
use crate::dense;
use crate::error::Result;
use crate::kernel::Sign;

#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Ratio {
    pub(crate) num: BigInt,
    pub(crate) den: BigUint,
}

fn times(cx: &mut Cx, a: &BigInt, b: &BigUint) -> Result<BigInt> {
    if b.is_one() {
        return Ok(a.clone());
    }
    Ok(BigInt::from_biguint(a.sign(), dense::mul(cx, a.magnitude(), b)?))
}

impl<T: Into<BigInt>> From<T> for Ratio {
    fn from(value: T) -> Self {
        Self { num: value.into(), den: BigUint::ONE }
    }
}

impl Ratio {
    pub(crate) const ONE: Self = Self { num: BigInt::ONE, den: BigUint::ONE };

    pub(crate) fn signed(sign: Sign, magnitude: BigUint) -> Self {
        Self::from(magnitude).times_sign(sign)
    }

    fn reduced(cx: &mut Cx, num: BigInt, den: BigUint) -> Result<Self> {
        if den.is_one() {
            return Ok(Self { num, den });
        }
        let shared = dense::gcd(cx, num.magnitude(), &den)?;
        let magnitude = dense::div(cx, num.magnitude(), &shared)?;
        Ok(Self {
            num: BigInt::from_biguint(num.sign(), magnitude),
            den: dense::div(cx, &den, &shared)?,
        })
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.num.is_zero()
    }

    pub(crate) fn is_integer(&self) -> bool {
        self.den.is_one()
    }

    pub(crate) fn sign(&self) -> Sign {
        Sign::minus_if(self.num.is_negative())
    }

    pub(crate) fn bits(&self) -> u64 {
        self.num.bits() + self.den.bits() - 1
    }

    pub(crate) fn rough_log2(&self) -> f64 {
        dense::log2(self.num.magnitude()) - dense::log2(&self.den)
    }

    pub(crate) fn times_sign(self, sign: Sign) -> Self {
        if sign == Sign::Plus { self } else { Self { num: -self.num, ..self } }
    }

    /// For a fraction that is not zero.
    pub(crate) fn inverse(&self) -> Self {
        let num = BigInt::from_biguint(self.num.sign(), self.den.clone());
        Self { num, den: self.num.magnitude().clone() }
    }

    pub(crate) fn add(&self, cx: &mut Cx, other: &Self) -> Result<Self> {
        if self.den == other.den {
            return Self::reduced(cx, &self.num + &other.num, self.den.clone());
        }
        let num = times(cx, &self.num, &other.den)? + times(cx, &other.num, &self.den)?;
        let den = dense::mul(cx, &self.den, &other.den)?;
        Self::reduced(cx, num, den)
    }

    pub(crate) fn mul(&self, cx: &mut Cx, other: &Self) -> Result<Self> {
        let num = times(cx, &self.num, other.num.magnitude())?;
        let den = dense::mul(cx, &self.den, &other.den)?;
        Ok(Self::reduced(cx, num, den)?.times_sign(other.sign()))
    }

    /// Multiplies by `base^exponent`, for a base above one.
    pub(crate) fn times_power(&self, cx: &mut Cx, base: &BigUint, exponent: i64) -> Result<Self> {
        if exponent == 0 {
            return Ok(self.clone());
        }
        let power = Self::from(dense::pow(cx, base, exponent.unsigned_abs())?);
        self.mul(cx, &if exponent < 0 { power.inverse() } else { power })
    }

    /// The least common denominator.
    pub(crate) fn denominator<'a>(
        cx: &mut Cx,
        all: impl Iterator<Item = &'a Self>,
    ) -> Result<BigUint> {
        let mut common = BigUint::ONE;
        for Self { den, .. } in all.filter(|ratio| !ratio.is_integer()) {
            let shared = dense::gcd(cx, &common, den)?;
            let more = dense::div(cx, den, &shared)?;
            common = dense::mul(cx, &common, &more)?;
        }
        Ok(common)
    }

    /// The numerator over a multiple of the denominator.
    pub(crate) fn over(&self, cx: &mut Cx, denominator: &BigUint) -> Result<BigInt> {
        if *denominator == self.den {
            return Ok(self.num.clone());
        }
        let more = dense::div(cx, denominator, &self.den)?;
        times(cx, &self.num, &more)
    }
}
