//! What Stirling's series adds to `(n + 1/2) ln n - n` to make `ln n!`.

use num_bigint::{BigInt, BigUint};
use num_traits::Zero;

use super::{Ball, Interval, Reals};
use crate::context::Cx;
use crate::dense;
use crate::error::{Limit, Result};

/// `arctan(1 / k)` with so many bits after the point, and a bound on its error in units of the last.
fn arctan(cx: &mut Cx, k: u32, places: u64) -> Result<(BigInt, u64)> {
    let (mut power, mut sum, mut terms) = ((BigInt::ONE << places) / k, BigInt::ZERO, 0u64);
    while !power.is_zero() {
        cx.spend(100 + places / 4)?;
        let term = &power / (2 * terms + 1);
        sum = if terms % 2 == 0 { sum + term } else { sum - term };
        (power, terms) = (power / (k * k), terms + 1);
    }
    // Each term is rounded down by less than a unit, and the rest alternate from below one.
    Ok((sum, terms + 1))
}

/// The first tangent numbers, 1, 2, 16, 272, by the triangle of Knuth and Buckholtz.
fn tangent_numbers(cx: &mut Cx, count: u64) -> Result<Vec<BigUint>> {
    let each = 50 + count * u64::from(count.max(2).ilog2()) / 16;
    cx.check(Limit::Work, each.saturating_mul(count * count))?;
    let factorials = (1..count).scan(BigUint::ONE, |product, k| {
        *product *= k;
        Some(product.clone())
    });
    let mut all: Vec<BigUint> = std::iter::once(BigUint::ONE).chain(factorials).collect();
    for row in 1..all.len() {
        cx.spend(each * count)?;
        for at in row..all.len() {
            all[at] = &all[at - 1] * (at - row) + &all[at] * (at - row + 2);
        }
    }
    Ok(all)
}

impl Reals {
    /// `ln(2π) / 2`, from Machin's formula.
    pub(crate) fn stirling_constant(&mut self, cx: &mut Cx) -> Result<Ball> {
        if let Some(known) = &self.stirling {
            return Ok(known.clone());
        }
        let places = self.places() + 32;
        let ((first, own), (second, other)) = (arctan(cx, 5, places)?, arctan(cx, 239, places)?);
        let (middle, error) = ((first * 32u8 - second * 8u8).into_parts().1, 32 * own + 8 * other);
        let turn = Ball::of_interval(
            Interval { low: &middle - error, high: middle + error },
            -i128::from(places),
        );
        let log = self.ln(cx, &turn)?.expect("a turn is above zero").halved();
        Ok(self.stirling.insert(log).clone())
    }

    /// `1/(12n) - 1/(360n³) + …`, for `n` from one up. The error is less than the first term left out.
    ///
    /// The series diverges after about `πn` terms, so for a small `n` the ball is wider than the precision.
    pub(crate) fn stirling_series(&mut self, cx: &mut Cx, n: &BigUint) -> Result<Ball> {
        let (log, mut count) = (dense::log2(n), 1u64);
        let mut term = -log - 3.0;
        while term > -(self.places() as f64) {
            let ratio = ((2 * count * (2 * count - 1)) as f64).log2()
                - 2.0 * (log + std::f64::consts::TAU.log2());
            if ratio >= 0.0 {
                break;
            }
            (term, count) = (term + ratio, count + 1);
        }
        let inverse = self.ratio(cx, &BigInt::ONE, n)?;
        let (square, mut power, mut sum) =
            (self.mul(cx, &inverse, &inverse)?, inverse, Ball::default());
        for (k, tangent) in (1..).zip(tangent_numbers(cx, count)?) {
            let four = BigUint::ONE << (2 * k);
            let coefficient =
                self.ratio(cx, &tangent.into(), &((&four - 1u8) * four * (2 * k - 1)))?;
            let term = self.mul(cx, &coefficient, &power)?;
            let term = if k == count {
                Ball::within(term.ceiling())
            } else if k % 2 == 1 {
                term
            } else {
                -term
            };
            (sum, power) = (self.add(&sum, &term), self.mul(cx, &power, &square)?);
        }
        Ok(sum)
    }
}
