//! From the coefficients modulo each prime to the limbs of the product, in one pass.
//!
//! Garner's method gives each coefficient's digits `d` in `d₀ + p₀·(d₁ + p₁·(d₂ + …))`, on all
//! lanes at once. The sum and the carries are then scalar.

use super::field::{Field, LANES, Pack, vectorised};
use super::plan::{CACHED_PACKS, Plan};
use super::prime::MODULI;
use crate::dense::limbs;
use crate::dense::team::Team;
use crate::error::Result;

/// The packs whose digits are found together, so that their chains of products overlap.
const BATCH: usize = 16;

/// Overwrites the first prime's coefficients with the limbs. The other `K - 1` follow in `later`.
pub(super) fn recombine<F: Field, const K: usize>(
    team: &mut Team<'_>,
    fields: [F; 4],
    plan: Plan,
    first: &mut [Pack],
    later: &[Pack],
) -> Result<()> {
    let mut carries = vec![[0; K]; first.len().div_ceil(CACHED_PACKS)];
    let stretches = first.chunks_mut(CACHED_PACKS).zip(&mut carries);
    team.share(
        stretches,
        || (),
        |(), index, (stretch, carry)| {
            let mut digits = [[[0; LANES]; BATCH]; K];
            for (count, batch) in stretch.chunks_mut(BATCH).enumerate() {
                let start = index * CACHED_PACKS + count * BATCH;
                vectorised!(fields[0], {
                    next_digits(fields, plan, batch, &mut digits, 0);
                    for prime in 1..K {
                        let residues = &later[(prime - 1) * plan.packs + start..][..batch.len()];
                        next_digits(fields, plan, residues, &mut digits, prime);
                    }
                    *carry = sum(&digits, *carry, batch.as_flattened_mut());
                });
            }
        },
    )?;
    for (index, carry) in carries.iter().enumerate() {
        if let Some(above) = first.get_mut((index + 1) * CACHED_PACKS..).filter(|s| !s.is_empty()) {
            limbs::add(above.as_flattened_mut(), carry.iter().copied());
        }
    }
    Ok(())
}

#[inline(always)]
fn next_digits<F: Field, const K: usize>(
    fields: [F; 4],
    plan: Plan,
    residues: &[Pack],
    digits: &mut [[Pack; BATCH]; K],
    index: usize,
) {
    let (field, prime) = (fields[index], &F::PRIMES[index]);
    let unscale = field.factor(prime.unscale[plan.block.ilog2() as usize]);
    for (at, residue) in residues.iter().enumerate() {
        let mut digit = field.scale(field.load(residue), unscale);
        for (earlier, &inverse) in digits[..index].iter().zip(&prime.over_earlier) {
            digit = field.scale(field.sub(digit, field.lift(&earlier[at])), field.factor(inverse));
        }
        digits[index][at] = field.integers(digit);
    }
}

/// Writes the low limb of each coefficient plus the carry, and returns the last carry.
///
/// It is Horner's rule, in which each limb of the carry rides on one of the products by `p₀`.
#[inline(always)]
fn sum<const K: usize>(
    digits: &[[Pack; BATCH]; K],
    mut carry: [u64; K],
    limbs: &mut [u64],
) -> [u64; K] {
    for (at, limb) in limbs.iter_mut().enumerate().take(BATCH * LANES) {
        let mut value = [0; K];
        value[0] = digits[K - 1].as_flattened()[at];
        for prime in (0..K - 1).rev() {
            let (mut high, length) = (digits[prime].as_flattened()[at], K - 1 - prime);
            for place in 0..length {
                let addend = if prime == 0 { carry[place] } else { 0 };
                (value[place], high) = value[place].carrying_mul_add(MODULI[prime], addend, high);
            }
            value[length] = high;
        }
        *limb = value[0];
        carry[..K - 1].copy_from_slice(&value[1..]);
    }
    carry
}
