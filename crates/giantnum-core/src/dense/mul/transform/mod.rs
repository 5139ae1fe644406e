//! Products by a number-theoretic transform, in time `n log n` and about six times the result's room.
//!
//! The limbs are the coefficients of polynomials, which are multiplied modulo three primes, or four.
//! The transform treats eight neighbouring coefficients as one *pack* and stops at single packs, so
//! all its lanes share each twiddle, and packs are multiplied as polynomials of degree seven.
//!
//! The result is exact by two bounds. A coefficient is below the product of the primes, which
//! [`THREE_PRIME_LIMBS`] sees to, and no lane leaves the range that its [`field`] states.

mod cached;
mod field;
mod levels;
mod machine;
mod matrix;
mod plan;
mod prime;
mod recombine;
mod room;
mod truncated;
mod twiddles;

use num_bigint::BigUint;

use field::Field;
use plan::Plan;
pub(in crate::dense) use prime::THREE_PRIME_LIMBS;
use room::Room;
use twiddles::Twiddles;

use crate::context::{Budget, Instructions};
use crate::dense::team::Team;
use crate::dense::{big_from_limbs, cost, limbs};
use crate::error::Result;

/// The factors of a product. A square has no second.
#[derive(Clone, Copy)]
struct Factors<'a> {
    first: &'a BigUint,
    second: Option<&'a BigUint>,
}

/// The best instructions that the processor has and the limits allow.
pub(in crate::dense) fn instructions(budget: &Budget) -> Instructions {
    match budget.instructions() {
        #[cfg(target_arch = "x86_64")]
        Instructions::Avx512Ifma if field::Ifma::is_available() => Instructions::Avx512Ifma,
        #[cfg(target_arch = "x86_64")]
        Instructions::Avx512Ifma | Instructions::Avx2 if field::Float::is_available() => {
            Instructions::Avx2
        }
        _ => Instructions::Portable,
    }
}

/// For factors above zero.
pub(in crate::dense) fn mul(budget: &mut Budget, a: &BigUint, b: &BigUint) -> Result<BigUint> {
    match instructions(budget) {
        #[cfg(target_arch = "x86_64")]
        Instructions::Avx512Ifma => in_field::<field::Ifma>(budget, a, b),
        #[cfg(target_arch = "x86_64")]
        Instructions::Avx2 => in_field::<field::Float>(budget, a, b),
        _ => in_field::<field::Scalar>(budget, a, b),
    }
}

fn in_field<F: Field>(budget: &mut Budget, a: &BigUint, b: &BigUint) -> Result<BigUint> {
    if limbs::count(a).min(limbs::count(b)) <= THREE_PRIME_LIMBS {
        by_primes::<F, 3>(budget, a, b)
    } else {
        by_primes::<F, 4>(budget, a, b)
    }
}

fn by_primes<F: Field, const K: usize>(
    budget: &mut Budget,
    a: &BigUint,
    b: &BigUint,
) -> Result<BigUint> {
    let fields = F::all().expect("the instructions were found");
    let factors = Factors { first: a, second: (!std::ptr::eq(a, b) && a != b).then_some(b) };
    let length = limbs::count(a) + limbs::count(b);
    let plan = Plan::new(length);
    let (span, operands) = (plan.span(), 1 + usize::from(factors.second.is_some()));
    // Each prime works beyond the results of those before it, and leaves its own next to them.
    let table_packs = twiddles::room(plan.packs);
    let mut room = Room::new(table_packs + (K - 1) * plan.packs + operands * span);
    let (tables, results) = room.packs().split_at_mut(table_packs);

    let passes = if plan.is_cached() { 1 } else { K * matrix::PASSES + 1 };
    let mut team = Team::new(budget, cost::mul(a.bits(), b.bits()), passes as u64);
    for (index, prime) in F::PRIMES[..K].iter().enumerate() {
        let twiddles = Twiddles::new(fields[index], prime, tables);
        let blocks = results[index * plan.packs..][..operands * span].split_at_mut(span).into();
        if plan.is_cached() {
            cached::convolve(twiddles, plan, factors, blocks);
        } else {
            matrix::convolve(&mut team, twiddles, plan, factors, blocks)?;
        }
    }
    let (product, later) = results.split_at_mut(plan.packs);
    recombine::recombine::<F, K>(&mut team, fields, plan, product, later)?;
    Ok(big_from_limbs(&product.as_flattened()[..length]))
}
