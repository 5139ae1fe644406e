//! Products for WebAssembly, which has no carry flag and no product of 64 by 64 bits.
//!
//! Digits have 28 bits, so a lane of 64 bits adds up 256 of their products with no carry.

use num_bigint::BigUint;

const DIGIT_BITS: u32 = 28;
const MASK: u64 = (1 << DIGIT_BITS) - 1;
/// Up to this length of the shorter factor, num-bigint is as fast.
const SHORT_BITS: u64 = 1400;
/// Above this, Karatsuba's method pays. It must not pass 1,024 digits, which fill four lanes.
const LONG_BITS: u64 = 1 << 14;

pub(in crate::dense) fn mul(a: &BigUint, b: &BigUint) -> BigUint {
    let shorter = a.bits().min(b.bits());
    if shorter <= SHORT_BITS {
        return a * b;
    }
    if shorter <= LONG_BITS {
        return by_columns(a, b);
    }
    let cut = a.bits().max(b.bits()) / 64;
    let halves = |x: &BigUint| {
        [BigUint::new(x.iter_u32_digits().take(cut as usize).collect()), x >> (32 * cut)]
    };
    let ([a_low, a_high], [b_low, b_high]) = (halves(a), halves(b));
    let (low, high) = (mul(&a_low, &b_low), mul(&a_high, &b_high));
    let middle = mul(&(a_low + a_high), &(b_low + b_high)) - &low - &high;
    (((high << (32 * cut)) + middle) << (32 * cut)) + low
}

fn by_columns(a: &BigUint, b: &BigUint) -> BigUint {
    let (is_square, rising) = (a == b, digits(a));
    let mut falling = if is_square { rising.clone() } else { digits(b) };
    falling.reverse();
    let (n, m) = (rising.len(), falling.len());
    let mut words = Vec::with_capacity(n + m);
    let (mut carry, mut pending, mut filled) = (0u128, 0u64, 0);
    // The one column more fills the last word.
    for column in 0..=n + m {
        let first = (column + 1).saturating_sub(m);
        if first < n {
            let count = n.min(column + 1) - first;
            let (x, y) = (&rising[first..], &falling[m - 1 + first - column..]);
            let half = count / 2;
            carry += match is_square {
                true => {
                    let middle = if count % 2 == 1 { u64::from(x[half]).pow(2) } else { 0 };
                    2 * dot(&x[..half], &y[..half]) + u128::from(middle)
                }
                false => dot(&x[..count], &y[..count]),
            };
        }
        (pending, filled) = (pending | (carry as u64 & MASK) << filled, filled + DIGIT_BITS);
        carry >>= DIGIT_BITS;
        if filled >= 32 {
            words.push(pending as u32);
            (pending, filled) = (pending >> 32, filled - 32);
        }
    }
    BigUint::new(words)
}

/// Lowest first.
fn digits(value: &BigUint) -> Vec<u32> {
    let (mut words, mut pending, mut filled) = (value.iter_u32_digits(), 0u64, 0);
    let next = |_| {
        if filled < DIGIT_BITS {
            pending |= u64::from(words.next().unwrap_or(0)) << filled;
            filled += 32;
        }
        let digit = pending & MASK;
        (pending, filled) = (pending >> DIGIT_BITS, filled - DIGIT_BITS);
        digit as u32
    };
    (0..value.bits().div_ceil(DIGIT_BITS.into())).map(next).collect()
}

/// The sum of products of two equally long rows.
#[inline(always)]
fn dot(x: &[u32], y: &[u32]) -> u128 {
    let ((x, x_rest), (y, y_rest)) = (x.as_chunks(), y.as_chunks());
    let rest: u64 = x_rest.iter().zip(y_rest).map(|(&x, &y)| u64::from(x) * u64::from(y)).sum();
    lanes(x, y).into_iter().map(u128::from).sum::<u128>() + u128::from(rest)
}

#[inline(always)]
fn lanes(x: &[[u32; 4]], y: &[[u32; 4]]) -> [u64; 4] {
    cfg_select! {
        all(target_arch = "wasm32", target_feature = "simd128") => {
            use std::arch::wasm32 as simd;
            let (mut low, mut high) = (simd::u64x2_splat(0), simd::u64x2_splat(0));
            let mut add = |x: &[u32; 4], y: &[u32; 4]| {
                let (x, y) = (bytemuck::cast(*x), bytemuck::cast(*y));
                low = simd::u64x2_add(low, simd::u64x2_extmul_low_u32x4(x, y));
                high = simd::u64x2_add(high, simd::u64x2_extmul_high_u32x4(x, y));
            };
            // A browser checks its stack in each round of a loop, so a round takes four vectors.
            let ((x, x_rest), (y, y_rest)) = (x.as_chunks(), y.as_chunks());
            for ([x0, x1, x2, x3], [y0, y1, y2, y3]) in x.iter().zip(y) {
                add(x0, y0);
                add(x1, y1);
                add(x2, y2);
                add(x3, y3);
            }
            x_rest.iter().zip(y_rest).for_each(|(x, y)| add(x, y));
            let (first, second) = (simd::u64x2_extract_lane::<0>, simd::u64x2_extract_lane::<1>);
            [first(low), second(low), first(high), second(high)]
        }
        _ => x.iter().zip(y).fold([0; 4], |sums, (x, y)| {
            std::array::from_fn(|lane| sums[lane] + u64::from(x[lane]) * u64::from(y[lane]))
        }),
    }
}
