//! Powers modulo a high power of a prime, by the p-adic exponential.
//!
//! With `φ` the order of the units modulo `p^k`, `b^φ` is one modulo `p^k`. So it is `exp(L)`, and `b^(tφ)` is
//! `exp(t L)`. The argument is cut into pieces that double in length. A piece of `m` to `2m` digits has a series of about
//! `n / m` terms, which binary splitting sums in a few products. In all that is `log² n` products, and squaring `n`.

use std::collections::VecDeque;

use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};

use super::modulus::Part;
use super::unreduced;
use crate::context::{Cx, Op, price};
use crate::dense::{self, cost};
use crate::error::Result;
use crate::kernel::{flatten, from_big};
use crate::store::Id;

/// Below this power of a prime, or this length, squaring is as fast.
const LEAST: (u64, u64) = (12, 512);
/// About the length of `p^k`. With a shorter one, the factorials in a series would outgrow its powers.
const HEAD_BITS: u64 = 20;
/// How many of the latest powers are kept.
const KEPT_POWERS: usize = 8;

/// The `k`.
fn head(part: &Part) -> u64 {
    (HEAD_BITS / (part.root.value.bits() - 1)).max(2)
}

fn is_worthwhile(part: &Part) -> bool {
    part.power >= LEAST.0.max(2 * head(part)) && part.value.bits() > LEAST.1
}

/// An estimate of the steps of one power.
pub(super) fn steps(part: &Part) -> u64 {
    let (bits, pieces) = (part.value.bits(), u64::from(part.power.max(1).ilog2()));
    let products = head(part) * part.root.value.bits() + pieces * pieces / 2;
    cost::pow_mod(bits, if is_worthwhile(part) { products } else { bits })
}

/// A power that was found, as `base^(times × φ + left)`.
struct Found {
    key: [BigUint; 3],
    times: BigUint,
    value: BigUint,
}

/// The latest powers. One whose exponent has the same low digits costs only the pieces above those.
#[derive(Default)]
pub(super) struct Lifter(VecDeque<Found>);

impl Lifter {
    /// For a base whose `p - 1`-th power is one modulo `p`.
    pub(super) fn power(
        &mut self,
        cx: &mut Cx,
        base: &BigUint,
        exponent: &BigUint,
        part: &Part,
    ) -> Result<BigUint> {
        let (p, modulus) = (&part.root.value, &part.value);
        if !is_worthwhile(part) || exponent.bits() <= LEAST.1 / 4 {
            return dense::pow_mod(cx, base, exponent, modulus);
        }
        let order = dense::pow(cx, p, head(part) - 1)? * (p - 1u8);
        let (times, left) = dense::div_rem(cx, exponent, &order)?;
        let (times, key) =
            (dense::rem(cx, &times, modulus)?, [base.clone(), left, modulus.clone()]);
        let (more, known) = match self.0.iter().find(|found| found.key == key) {
            Some(found) => {
                (dense::sub_mod(times.clone(), &found.times, modulus), found.value.clone())
            }
            None => (times.clone(), dense::pow_mod(cx, base, &key[1], modulus)?),
        };
        let log = kept_log(cx, base, &order, part)?;
        let argument = dense::mul_mod(cx, &more, &log, modulus)?;
        let value = times_exp(cx, known, argument, part)?;
        self.0.truncate(KEPT_POWERS - 1);
        self.0.push_front(Found { key, times, value: value.clone() });
        Ok(value)
    }
}

/// Where the pieces begin, from the highest. Each but the last has over half the digits of the one before.
fn cuts(cx: &mut Cx, part: &Part) -> Result<Vec<Part>> {
    let least = head(part);
    let next = |&power: &u64| (power > least).then(|| (power / 2 + 1).max(least));
    std::iter::successors(next(&part.power), next).map(|power| part.with_power(cx, power)).collect()
}

/// `exp(z)` as a numerator and a denominator, for a multiple `z` of `p^digits`.
///
/// The `j`-th term has at least `j × digits - (j - 1) / (p - 1)` factors `p`, so the later ones vanish.
fn series(cx: &mut Cx, z: &BigUint, digits: u64, part: &Part) -> Result<[BigUint; 2]> {
    let (p, modulus) = (&part.root.value, &part.value);
    let word = p.to_u32().map_or(u64::MAX, u64::from);
    let units = word.min(1 << 16) - 1;
    let terms = (part.power * units).div_ceil(digits * units - 1) - 1;
    // A stretch of terms after the a-th is z^(a+1) / a! times its first number over its second.
    let mut stretches: Vec<[BigUint; 2]> =
        (1..=terms.max(1)).map(|j| [BigUint::ONE, j.into()]).collect();
    let mut power = z.clone();
    cx.spend(3 * terms * price::DENSE_VALUE)?;
    while stretches.len() > 1 {
        let mut each = std::mem::take(&mut stretches).into_iter();
        while let Some(low) = each.next() {
            stretches.push(match each.next() {
                Some(high) => [
                    dense::mul(cx, &low[0], &high[1])? + dense::mul(cx, &power, &high[0])?,
                    dense::mul(cx, &low[1], &high[1])?,
                ],
                None => low,
            });
        }
        if stretches.len() > 1 {
            power = dense::mul(cx, &power, &power)?;
        }
    }
    let [sum, factorial] = &stretches[0];
    // By Legendre's formula.
    let shared = std::iter::successors(Some(terms / word), |left| Some(left / word));
    let shared = dense::pow(cx, p, shared.take_while(|&left| left > 0).sum())?;
    let numerator = dense::mul(cx, sum, z)? + factorial;
    let mut reduced = |x| dense::div(cx, x, &shared).and_then(|x| dense::rem(cx, &x, modulus));
    Ok([reduced(&numerator)?, reduced(factorial)?])
}

fn quotient(cx: &mut Cx, [above, below]: [&BigUint; 2], part: &Part) -> Result<BigUint> {
    let inverse = part.inverse(cx, below)?.ok_or_else(|| unreduced(cx, part))?;
    let above = dense::rem(cx, above, &part.value)?;
    dense::mul_mod(cx, &above, &inverse, &part.value)
}

/// `factor × exp(z)`, for a multiple `z` of `p^k`.
fn times_exp(cx: &mut Cx, factor: BigUint, mut z: BigUint, part: &Part) -> Result<BigUint> {
    let (mut above, mut below) = (factor, BigUint::ONE);
    for cut in cuts(cx, part)? {
        let low = dense::rem(cx, &z, &cut.value)?;
        let piece = std::mem::replace(&mut z, low) - &z;
        if !piece.is_zero() {
            let [numerator, denominator] = series(cx, &piece, cut.power, part)?;
            above = dense::mul_mod(cx, &above, &numerator, &part.value)?;
            below = dense::mul_mod(cx, &below, &denominator, &part.value)?;
        }
    }
    quotient(cx, [&above, &below], part)
}

/// The logarithm of a number that is one modulo `p^k`.
///
/// If `y` is `1 + z` to under twice the digits that `z` lacks, then `y / exp(z)` is one to as many.
fn log(cx: &mut Cx, y: BigUint, part: &Part) -> Result<BigUint> {
    let (mut above, mut below, mut log) = (y, BigUint::ONE, BigUint::ZERO);
    let mut cuts = cuts(cx, part)?;
    while let Some(cut) = cuts.pop() {
        let z = quotient(cx, [&above, &below], cuts.last().unwrap_or(part))? - 1u8;
        if !z.is_zero() && !cuts.is_empty() {
            let [numerator, denominator] = series(cx, &z, cut.power, part)?;
            above = dense::mul_mod(cx, &above, &denominator, &part.value)?;
            below = dense::mul_mod(cx, &below, &numerator, &part.value)?;
        }
        log += z;
    }
    dense::rem(cx, &log, &part.value)
}

/// The logarithm of `base^order`.
///
/// A small base comes again for every term and on every level, so the memo keeps this. Once that has proved
/// too short, it is given digits to spare.
fn kept_log(cx: &mut Cx, base: &BigUint, order: &BigUint, part: &Part) -> Result<BigUint> {
    let anew = |cx: &mut Cx, part: &Part| {
        dense::pow_mod(cx, base, order, &part.value).and_then(|power| log(cx, power, part))
    };
    let Some(small) = base.to_u128() else { return anew(cx, part) };
    let key = (Op::Lift, &Id::from(small), &part.root.id);
    let spare = match cx.recall::<(Id, Id)>(key) {
        Some((power, log)) if power.as_word() >= Some(part.power) => {
            return flatten(cx, &log).and_then(|log| dense::rem(cx, &log, &part.value));
        }
        Some((power, _)) if power.as_word() >= Some(part.power - part.power / 8) => part.power / 8,
        _ => 0,
    };
    let wide = part.raised(cx, spare)?;
    let log = anew(cx, &wide)?;
    let answer = (Id::word(wide.power), from_big(cx, log.clone())?);
    cx.improve(key, answer)?;
    dense::rem(cx, &log, &part.value)
}
