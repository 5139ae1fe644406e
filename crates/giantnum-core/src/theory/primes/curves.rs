//! Lenstra's method on Montgomery's curves, for factors that are too long for Pollard's rho.

use num_bigint::BigUint;
use num_traits::One;

use super::primes;
use crate::context::Cx;
use crate::dense::{gcd, mul_mod, sub_mod};
use crate::error::Result;

/// The first curve's bound on small primes. Each further curve's is a fortieth higher.
const FIRST_BOUND: u64 = 600;
/// One more prime may be this many times the bound.
const SECOND_STAGE: u64 = 50;
/// The second stage goes in strides of this.
const STRIDE: u64 = 210;

/// A point's x as a fraction.
type Point = [BigUint; 2];

struct Curve<'a> {
    cx: &'a mut Cx,
    n: &'a BigUint,
    /// (A + 2) / 4, as a fraction.
    shape: [BigUint; 2],
}

impl Curve<'_> {
    fn mul(&mut self, a: &BigUint, b: &BigUint) -> Result<BigUint> {
        mul_mod(self.cx, a, b, self.n)
    }

    fn sum_and_difference(&self, a: &BigUint, b: &BigUint) -> [BigUint; 2] {
        [sub_mod(a.clone(), &(self.n - b), self.n), sub_mod(a.clone(), b, self.n)]
    }

    fn double(&mut self, [x, z]: &Point) -> Result<Point> {
        let ([sum, difference], [above, below]) =
            (self.sum_and_difference(x, z), self.shape.clone());
        let (sum, difference) = (self.mul(&sum, &sum)?, self.mul(&difference, &difference)?);
        let (cross, scaled) =
            (sub_mod(sum.clone(), &difference, self.n), self.mul(&difference, &below)?);
        let factor = self.mul(&above, &cross)? + &scaled;
        Ok([self.mul(&sum, &scaled)?, self.mul(&cross, &factor)?])
    }

    /// The sum of two points whose difference is known.
    fn add(&mut self, p: &Point, q: &Point, [x, z]: &Point) -> Result<Point> {
        let (p, q) = (self.sum_and_difference(&p[0], &p[1]), self.sum_and_difference(&q[0], &q[1]));
        let (u, v) = (self.mul(&p[1], &q[0])?, self.mul(&p[0], &q[1])?);
        let [sum, difference] = self.sum_and_difference(&u, &v);
        let (sum, difference) = (self.mul(&sum, &sum)?, self.mul(&difference, &difference)?);
        Ok([self.mul(z, &sum)?, self.mul(x, &difference)?])
    }

    fn times(&mut self, point: &Point, count: u64) -> Result<Point> {
        let (mut own, mut next) = (point.clone(), self.double(point)?);
        for bit in (0..count.ilog2()).rev() {
            let middle = self.add(&own, &next, point)?;
            (own, next) = if count >> bit & 1 == 1 {
                (middle, self.double(&next)?)
            } else {
                (self.double(&own)?, middle)
            };
        }
        Ok(own)
    }

    /// A product that vanishes modulo a prime if the point's order there is a prime in this range.
    fn second_stage(&mut self, point: &Point, (first, last): (u64, u64)) -> Result<BigUint> {
        let (twice, mut near) = (self.double(point)?, vec![point.clone(), self.times(point, 3)?]);
        while near.len() <= STRIDE as usize / 4 {
            near.push(self.add(&near[near.len() - 1], &twice, &near[near.len() - 2])?);
        }
        let (stride, mut at) = (self.times(point, STRIDE)?, first / STRIDE);
        let (mut before, mut far) = (self.times(&stride, at - 1)?, self.times(&stride, at)?);
        let mut product = BigUint::ONE;
        for prime in primes().skip_while(|&prime| prime <= first).take_while(|&prime| prime <= last)
        {
            while prime > at * STRIDE + STRIDE / 2 {
                let next = self.add(&far, &stride, &before)?;
                (before, at) = (std::mem::replace(&mut far, next), at + 1);
            }
            let [x, z] = &near[prime.abs_diff(at * STRIDE) as usize / 2];
            let cross = sub_mod(self.mul(&far[0], z)?, &self.mul(x, &far[1])?, self.n);
            product = self.mul(&product, &cross)?;
        }
        Ok(product)
    }
}

/// A proper factor of an odd number from 2^64 up, if one is found before `end` steps are taken.
pub(super) fn split(cx: &mut Cx, n: &BigUint, end: u64) -> Result<Option<BigUint>> {
    let (mut bound, mut seed) = (FIRST_BOUND, 6u64);
    while cx.steps() < end {
        // Suyama's curves have an order that is a multiple of twelve.
        let (u, v) = (BigUint::from(seed * seed - 5), BigUint::from(4 * seed));
        let shape = [(&u - &v).pow(3) * (&u * 3u8 + &v), u.pow(3) * &v * 16u8];
        let [above, below] = shape.map(|part| part % n);
        let mut curve = Curve { cx, n, shape: [sub_mod(BigUint::ZERO, &above, n), below] };
        let mut point = [u.pow(3) % n, v.pow(3) % n];
        for prime in primes().take_while(|&prime| prime <= bound) {
            point = curve.times(&point, prime.pow(bound.ilog(prime)))?;
            if curve.cx.steps() > end {
                return Ok(None);
            }
        }
        let mut factor = gcd(curve.cx, &point[1], n)?;
        if factor.is_one() {
            let product = curve.second_stage(&point, (bound, SECOND_STAGE * bound))?;
            factor = gcd(cx, &product, n)?;
        }
        if !factor.is_one() && factor != *n {
            return Ok(Some(factor));
        }
        (bound, seed) = (bound + bound / 40, seed + 1);
    }
    Ok(None)
}
