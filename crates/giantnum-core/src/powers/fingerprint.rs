//! Words that depend on a value alone, whatever its form: what a hash is made of.
//!
//! One is a residue. High towers all end alike, so the other is the value's place in a ladder of
//! thresholds that goes on to every height.

use std::sync::OnceLock;

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::arrows::tower_height;
use super::form::neg;
use super::order::{Level, estimate};
use super::{Expr, compare, sign, undecided};
use crate::context::Cx;
use crate::error::{Limit, Result};
use crate::kernel::shift::exp2;
use crate::store::Id;
use crate::theory::rem::{Chain, Modulus};

/// A prime that begins a chain of twenty, each a small multiple of the next plus one. So its residues
/// depend on that many levels of exponents.
const PRIME: u64 = 25_782_283_765_411;
/// At each count of twos, the thresholds have tops of 3 × 2^these. Few numbers of interest are near.
const STEPS: [u64; 7] = [10, 21, 45, 89, 177, 353, 707];

fn residue(cx: &mut Cx, x: &Expr) -> Result<u64> {
    static MODULUS: OnceLock<Modulus> = OnceLock::new();
    let mut chain = Chain::default();
    let modulus = match MODULUS.get() {
        Some(modulus) => modulus,
        None => {
            let modulus = chain.modulus(cx, &BigUint::from(PRIME), (u64::MAX, 0))?;
            MODULUS.get_or_init(|| modulus)
        }
    };
    Ok(modulus.combine(cx, |cx, part| chain.residue(cx, x, part))?.to_u64().unwrap_or(0))
}

/// How many thresholds are not above this bound, less those that its anchor stands for.
fn rung(level: &Level) -> i64 {
    if level.as_float().is_some() {
        return 0;
    }
    let passed = STEPS.iter().filter(|&&step| 3.0 * 2f64.powi(step as i32) <= level.top).count();
    (level.twos - 1) * STEPS.len() as i64 + passed as i64
}

fn threshold(cx: &mut Cx, rung: i64) -> Result<Expr> {
    let (twos, step) =
        ((rung - 1) as u64 / STEPS.len() as u64 + 1, STEPS[(rung - 1) as usize % STEPS.len()]);
    cx.check(Limit::Memory, twos.saturating_mul(size_of::<u128>() as u64))?;
    Ok((0..twos).try_fold(Id::from(BigUint::from(3u8) << step), |top, _| exp2(cx, &top))?.into())
}

/// How many thresholds are not above the magnitude, modulo the prime.
fn place(cx: &mut Cx, x: &Expr) -> Result<u64> {
    let size = estimate(cx, x)?;
    let (mut low, mut high) =
        (if size.low.exceeds(0.0) { rung(&size.low) } else { 0 }, rung(&size.high));
    let anchor = &size.high.anchor;
    if size.low.anchor != *anchor || low != high && !anchor.is_zero() {
        return Err(undecided("the height of this number"));
    }
    while low < high {
        let middle = low.midpoint(high + 1);
        let is_passed =
            threshold(cx, middle).and_then(|threshold| compare(cx, x, &threshold))?.is_ge();
        (low, high) = if is_passed { (middle, high) } else { (low, middle - 1) };
    }
    // A height that has no form is a tower of the same base, and as high as matters.
    let height = match anchor.as_tower() {
        Some(tower) => tower_height(cx, &tower)?.unwrap_or_else(|| anchor.clone()),
        None => return Ok(low as u64 % PRIME),
    };
    Ok((residue(cx, &height)? as i64 * STEPS.len() as i64 + low).rem_euclid(PRIME as i64) as u64)
}

pub(crate) fn fingerprint(cx: &mut Cx, x: &Expr) -> Result<[u64; 2]> {
    let place = match sign(cx, x)? {
        std::cmp::Ordering::Equal => 0,
        std::cmp::Ordering::Greater => place(cx, x)?,
        std::cmp::Ordering::Less => neg(cx, x).and_then(|magnitude| place(cx, &magnitude))?,
    };
    Ok([residue(cx, x)?, place])
}
