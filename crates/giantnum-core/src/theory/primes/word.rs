//! Primality and factors of numbers below 2^64, both proved.

use num_integer::Integer;

use crate::dense::word_inverse;

/// No composite below 3 × 10^23 is a strong probable prime to all of these (Sorenson and Webster).
const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
/// Below this, the first four of them are enough (Pomerance, Selfridge and Wagstaff).
const FOUR_BASES_END: u64 = 3_215_031_751;
/// Pollard's rho takes a gcd after this many steps.
pub(super) const RHO_BATCH: u64 = 128;

/// The odd primes below 1,024, each with its inverse modulo 2^64. That takes a multiple of it, and no other word, to at
/// most the third number.
static TRIALS: [(u64, u64, u64); 171] = {
    let (mut trials, mut count, mut odd) = ([(0, 0, 0); 171], 0, 3);
    while count < trials.len() {
        let mut tried = 0;
        while tried < count && odd % trials[tried].0 != 0 {
            tried += 1;
        }
        if tried == count {
            trials[count] = (odd, word_inverse(odd), u64::MAX / odd);
            count += 1;
        }
        odd += 2;
    }
    trials
};

/// Arithmetic modulo an odd number, on residues scaled by 2^64.
#[derive(Clone, Copy)]
pub(crate) struct Montgomery {
    modulus: u64,
    inverse: u64,
}

impl Montgomery {
    pub(crate) fn new(modulus: u64) -> Self {
        Self { modulus, inverse: word_inverse(modulus) }
    }

    fn scaled(self, value: u64) -> u64 {
        ((u128::from(value) << 64) % u128::from(self.modulus)) as u64
    }

    #[inline]
    fn sub(self, a: u64, b: u64) -> u64 {
        if a >= b { a - b } else { a.wrapping_sub(b).wrapping_add(self.modulus) }
    }

    #[inline]
    pub(crate) fn mul(self, a: u64, b: u64) -> u64 {
        let (low, high) = a.carrying_mul(b, 0);
        self.sub(high, low.wrapping_mul(self.inverse).carrying_mul(self.modulus, 0).1)
    }
}

pub(super) fn is_prime(number: u64) -> bool {
    if let Some(&base) = BASES.iter().find(|&&base| number.is_multiple_of(base)) {
        return number == base;
    }
    if number < 41 * 41 {
        return number > 1;
    }
    let ring = Montgomery::new(number);
    let (one, twos) = (ring.scaled(1), (number - 1).trailing_zeros());
    let odd = (number - 1) >> twos;
    BASES[..if number < FOUR_BASES_END { 4 } else { BASES.len() }].iter().all(|&base| {
        let base = ring.scaled(base);
        let power = (0..odd.ilog2()).rev().fold(base, |power, bit| {
            let square = ring.mul(power, power);
            if odd >> bit & 1 == 1 { ring.mul(square, base) } else { square }
        });
        let squares = std::iter::successors(Some(power), |&power| Some(ring.mul(power, power)));
        power == one || squares.take(twos as usize).any(|square| square == number - one)
    })
}

/// A proper factor of an odd composite, by Pollard's rho with Brent's cycle finding.
fn split(number: u64) -> u64 {
    let ring = Montgomery::new(number);
    let attempt = |decrement: u64| {
        let (mut hare, mut tortoise, mut product) = (0, 0, 1);
        for step in 1u64.. {
            hare = ring.sub(ring.mul(hare, hare), decrement);
            let next = ring.mul(product, hare.abs_diff(tortoise));
            // If the product would vanish, the factors that it has so far are the last chance.
            if next == 0 || step % RHO_BATCH == 0 {
                match product.gcd(&number) {
                    1 if next != 0 => {}
                    factor => return Some(factor).filter(|&factor| factor > 1),
                }
            }
            product = next;
            if step.is_power_of_two() {
                tortoise = hare;
            }
        }
        None
    };
    (1..number).find_map(attempt).expect("some polynomial splits a composite")
}

/// The prime factors of a number above zero, rising and with repeats. Costs about its fourth root.
pub(crate) fn factors(mut number: u64) -> Vec<u64> {
    let mut found = Vec::new();
    found.resize(number.trailing_zeros() as usize, 2);
    number >>= number.trailing_zeros();
    for &(prime, inverse, most) in &TRIALS {
        if prime * prime > number {
            found.extend(Some(number).filter(|&rest| rest > 1));
            return found;
        }
        while number.wrapping_mul(inverse) <= most {
            number = number.wrapping_mul(inverse);
            found.push(prime);
        }
    }
    let mut pending = vec![number];
    while let Some(rest) = pending.pop().filter(|&rest| rest > 1) {
        if is_prime(rest) {
            found.push(rest);
        } else {
            let factor = if rest.isqrt().pow(2) == rest { rest.isqrt() } else { split(rest) };
            pending.extend([factor, rest / factor]);
        }
    }
    found.sort_unstable();
    found
}
