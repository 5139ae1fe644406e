//! Two numbers on their way through Euclid's algorithm, with the steps that led to them.
//!
//! The steps make a matrix `M` of naturals with determinant one, and the first pair is `M` times the
//! present one. A caller keeps as many of its rows as it needs.

use num_bigint::BigUint;
use num_traits::Zero;

use crate::context::Budget;
use crate::dense::div_rem;
use crate::dense::limbs::low_bits;
use crate::dense::mul::product;
use crate::error::Result;

pub(super) struct Pair {
    pub(super) values: [BigUint; 2],
    pub(super) rows: Vec<[BigUint; 2]>,
}

impl Pair {
    pub(super) fn bits(&self) -> u64 {
        self.values[0].bits().max(self.values[1].bits())
    }

    pub(super) fn least_bits(&self) -> u64 {
        self.values[0].bits().min(self.values[1].bits())
    }

    /// The bits from `cut` upward, with the whole of a matrix of no steps.
    pub(super) fn head(&self, cut: u64) -> Self {
        let rows = vec![[BigUint::ONE, BigUint::ZERO], [BigUint::ZERO, BigUint::ONE]];
        Self { values: self.values.each_ref().map(|value| value >> cut), rows }
    }

    /// Takes the lesser value from the greater as often as leaves `floor`. Tells whether it could.
    pub(super) fn divide(&mut self, budget: &mut Budget, floor: &BigUint) -> Result<bool> {
        let greater = usize::from(self.values[0] < self.values[1]);
        let lesser = 1 - greater;
        self.values[greater] -= floor;
        let (quotient, remainder) = div_rem(budget, &self.values[greater], &self.values[lesser])?;
        self.values[greater] = remainder + floor;
        for row in &mut self.rows {
            row[lesser] += product(budget, &row[greater], &quotient)?;
        }
        Ok(!quotient.is_zero())
    }

    /// Takes the steps that the head from `cut` has taken. Tells whether there were any.
    pub(super) fn follow(&mut self, budget: &mut Budget, head: Self, cut: u64) -> Result<bool> {
        let [[m00, m01], [m10, m11]] = &head.rows[..] else { unreachable!("a head has two rows") };
        if m01.is_zero() && m10.is_zero() {
            return Ok(false);
        }
        let mut mul = |a, b| product(budget, a, b);
        let ([x, y], [a, b]) = (head.values, self.values.each_ref().map(|v| low_bits(v, cut)));
        self.values = [
            (x << cut) + mul(m11, &a)? - mul(m01, &b)?,
            (y << cut) + mul(m00, &b)? - mul(m10, &a)?,
        ];
        for row in &mut self.rows {
            let mut mul = |a, b| product(budget, a, b);
            let [u, v] = &*row;
            *row = [mul(u, m00)? + mul(v, m10)?, mul(u, m01)? + mul(v, m11)?];
        }
        Ok(true)
    }
}
