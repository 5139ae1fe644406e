//! Lehmer's method: the two leading words give a matrix of words, and one pass applies it.
//!
//! A pass removes about 60 bits, so the cost is quadratic.

use num_bigint::BigUint;

use super::pair::Pair;
use super::word::{self, Matrix};
use crate::context::Budget;
use crate::dense::cost;
use crate::dense::limbs::{self, big_from_limbs};
use crate::error::Result;

/// Two numbers with equally many limbs.
type Limbs = [Vec<u64>; 2];

fn spread(values: &[BigUint; 2]) -> Limbs {
    let length = limbs::count(&values[0]).max(limbs::count(&values[1]));
    values.each_ref().map(|value| {
        let mut limbs = vec![0; length];
        limbs::read(value, 0, &mut limbs);
        limbs
    })
}

fn gather(limbs: &Limbs) -> [BigUint; 2] {
    limbs.each_ref().map(|limbs| big_from_limbs(limbs))
}

/// The 128 bits from `cut` upward.
fn leading(limbs: &[u64], cut: u64) -> u128 {
    let limb =
        |index: u64| u128::from(limbs.get((cut / 64 + index) as usize).copied().unwrap_or(0));
    let low = (limb(0) | limb(1) << 64) >> (cut % 64);
    low | limb(2).unbounded_shl(128 - (cut % 64) as u32)
}

/// Takes the steps that words settle and that leave both values at least `2^floor`.
///
/// Tells whether there were any.
pub(super) fn reduce(budget: &mut Budget, pair: &mut Pair, floor: u64) -> Result<bool> {
    let mut values = spread(&pair.values);
    let mut rows: Vec<Limbs> = pair.rows.iter().map(spread).collect();
    let mut has_moved = false;
    loop {
        let [xs, ys] = &values;
        let top = xs[xs.len() - 1] | ys[ys.len() - 1];
        let cut = (64 * xs.len() as u64 - u64::from(top.leading_zeros())).saturating_sub(128);
        let head_floor = (floor + 1).saturating_sub(cut);
        let matrix = word::double_steps(leading(xs, cut), leading(ys, cut), head_floor);
        if matrix == word::IDENTITY {
            break;
        }
        let limbs = xs.len() + rows.iter().map(|[us, _]| us.len()).sum::<usize>();
        budget.spend(cost::lehmer_pass(limbs as u64))?;
        undo(matrix, &mut values);
        rows.iter_mut().for_each(|row| extend(matrix, row));
        has_moved = true;
    }
    pair.values = gather(&values);
    pair.rows = rows.iter().map(gather).collect();
    Ok(has_moved)
}

fn wide(a: u64, b: u64) -> u128 {
    u128::from(a) * u128::from(b)
}

/// The inverse of the matrix times a column.
fn undo([[m00, m01], [m10, m11]]: Matrix, [xs, ys]: &mut Limbs) {
    let (mut x_sum, mut y_sum) = (0i128, 0i128);
    for (x, y) in xs.iter_mut().zip(&mut *ys) {
        x_sum = (x_sum >> 64) + (wide(m11, *x) as i128 - wide(m01, *y) as i128);
        y_sum = (y_sum >> 64) + (wide(m00, *y) as i128 - wide(m10, *x) as i128);
        (*x, *y) = (x_sum as u64, y_sum as u64);
    }
    debug_assert!(x_sum >> 64 == 0 && y_sum >> 64 == 0);
    while xs.last() == Some(&0) && ys.last() == Some(&0) {
        xs.pop();
        ys.pop();
    }
}

/// A row times the matrix.
fn extend([[m00, m01], [m10, m11]]: Matrix, [us, vs]: &mut Limbs) {
    let (mut u_sum, mut v_sum) = (0u128, 0u128);
    for (u, v) in us.iter_mut().zip(&mut *vs) {
        u_sum = (u_sum >> 64) + (wide(m00, *u) + wide(m10, *v));
        v_sum = (v_sum >> 64) + (wide(m01, *u) + wide(m11, *v));
        (*u, *v) = (u_sum as u64, v_sum as u64);
    }
    if (u_sum | v_sum) >> 64 != 0 {
        us.push((u_sum >> 64) as u64);
        vs.push((v_sum >> 64) as u64);
    }
}
