//! Euclid's steps on one word and on two, in constant time, under the rule that `half` states.

/// The steps taken, by rows. The entries are below 2^63.
pub(super) type Matrix = [[u64; 2]; 2];

pub(super) const IDENTITY: Matrix = [[1, 0], [0, 1]];

/// Steps that leave both values at least `2^floor`, and at least 2^65.
pub(super) fn double_steps(mut x: u128, mut y: u128, floor: u64) -> Matrix {
    let mut total = IDENTITY;
    // The leading word gives 30 bits each time.
    for _ in 0..2 {
        let cut = 64u32.saturating_sub((x | y).leading_zeros());
        let head_floor = (floor.max(65) + 1).saturating_sub(cut.into()).max(33);
        if head_floor >= 64 {
            break;
        }
        let [[m00, m01], [m10, m11]] = steps((x >> cut) as u64, (y >> cut) as u64, 1 << head_floor);
        let times = |entry: u64, value: u128| value.wrapping_mul(entry.into());
        (x, y) =
            (times(m11, x).wrapping_sub(times(m01, y)), times(m00, y).wrapping_sub(times(m10, x)));
        total = total.map(|[u, v]| [u * m00 + v * m10, u * m01 + v * m11]);
    }
    total
}

/// Steps that leave both values at least `floor`.
fn steps(mut x: u64, mut y: u64, floor: u64) -> Matrix {
    let [[mut m00, mut m01], [mut m10, mut m11]] = IDENTITY;
    while x.min(y) >= floor && x.abs_diff(y) >= floor {
        let (quotient, remainder) = ((x - floor) / y, (x - floor) % y);
        (x, m01, m11) = (remainder + floor, m01 + quotient * m00, m11 + quotient * m10);
        let (quotient, remainder) = ((y - floor) / x, (y - floor) % x);
        (y, m00, m10) = (remainder + floor, m00 + quotient * m01, m10 + quotient * m11);
    }
    [[m00, m01], [m10, m11]]
}
