//! Whether a number is kept as a formula or as bits: the one place where that is decided.
//!
//! `PowerSum`'s own methods work on formulas, and write out only what has no other way. The calculator and
//! Python promise an [`Int`] wherever there is one, so they use the functions here. Each tries the bits
//! if that is a trifle, and else keeps the formula until [`settled`] or [`written_out`] is asked for. So a
//! number is never more than a trifle slower for being small enough to write out.

use giantnum_core::internal;

use crate::{Error, Int, Limits, PowerSum, Result};

/// Bits are a trifle up to this many times the length of a flat power, if they take at most these steps.
const TRIFLE: (u64, u64) = (1024, 10_000_000);
/// Bits of up to this many times the length of a dense operand are in proportion to it, and a trifle too.
const PROPORTION: u64 = 64;
/// Up to this many times the length of a flat power, computing one is quicker than a symbol for it.
const SHORT_FACTOR: u64 = 4;
/// A product of more pairs of terms than this costs more to write out later than its factors do now.
const MANY_PAIRS: u64 = 64;
/// In a loop, a sum of at most this many bits is written out once it has more terms than the first of
/// these, or its bits would take at most the second times its room.
const LOOP_BITS: u64 = 1 << 22;
const CROWDED: (u64, u64) = (16, 4);
/// A denominator of more bits than this is taken to come from a loop.
const LOOP_DENOMINATOR: u64 = 512;
/// A sum whose giant terms cancel is found to be an integer up to this length.
const CANCELLED_BITS: u64 = 1 << 12;

/// The length of a number that is stored as plain bits, and else zero, in constant time.
pub(crate) fn dense_length(x: &PowerSum) -> u64 {
    x.as_int().map_or(0, |x| internal::dense_length(&x.magnitude().0))
}

fn is_flat(x: &PowerSum) -> bool {
    x.as_int().is_some_and(|number| number.magnitude().word().is_some()) || dense_length(x) > 0
}

/// Tells whether a power of this number would be short.
fn has_short_power(x: &PowerSum, exponent: u64) -> Result<bool> {
    let most = (SHORT_FACTOR * internal::flat_bits()).min(Limits::current().dense_bits());
    x.as_int()
        .map_or(Ok(false), |x| Ok(x.magnitude().try_bits()?.clipped().times(exponent) <= most))
}

fn is_short(x: &PowerSum) -> Result<bool> {
    has_short_power(x, 1)
}

/// The result of some work on bits, if it is a trifle beside the operands.
fn if_trifle<T>(operands: &[&PowerSum], work: impl FnOnce() -> Result<T>) -> Result<Option<T>> {
    let held = operands.iter().map(|x| PROPORTION * dense_length(x)).max().unwrap_or(0);
    let (limits, least) = (Limits::current(), TRIFLE.0 * internal::flat_bits());
    let bits = held.max(least).min(limits.dense_bits());
    if operands.iter().any(|x| x.dense_bits() > bits) {
        return Ok(None);
    }
    let steps = if held > least { limits.work() } else { TRIFLE.1.min(limits.work()) };
    internal::if_found(limits.with_dense_bits(bits).with_work(steps).scope(work))
}

/// The first way, or the second if that is out of reach. Of two refusals, one that has advice is given.
fn either<T>(first: Result<T>, second: impl FnOnce() -> Result<T>) -> Result<T> {
    first.or_else(|refusal: Error| {
        if !refusal.is_out_of_reach() {
            return Err(refusal);
        }
        second().map_err(|other| {
            let is_better =
                !other.is_out_of_reach() || refusal.advice().is_none() && other.advice().is_some();
            if is_better { other } else { refusal }
        })
    })
}

/// Works on the bits if they are at hand or a trifle, and else on the formulas.
pub(crate) fn cheaper(
    [x, y]: [&PowerSum; 2],
    on_bits: impl Fn(&Int, &Int) -> Result<Int>,
    on_formulas: impl FnOnce(&PowerSum, &PowerSum) -> Result<PowerSum>,
) -> Result<PowerSum> {
    let on_bits = || on_bits(&x.try_into()?, &y.try_into()?).map(PowerSum::from);
    if is_flat(x) && is_flat(y) {
        return either(on_bits(), || on_formulas(x, y));
    }
    if_trifle(&[x, y], on_bits)?.map_or_else(|| on_formulas(x, y), Ok)
}

/// The number as an [`Int`] if that is a trifle, and else as it is.
pub(crate) fn eased(x: PowerSum) -> Result<PowerSum> {
    if x.as_int().is_some() {
        return Ok(x);
    }
    Ok(if_trifle(&[&x], || Int::try_from(&x))?.map_or(x, PowerSum::from))
}

/// The number as an [`Int`] if it has a small form in base 2, and else as it is.
pub(crate) fn settled(x: &PowerSum) -> Result<PowerSum> {
    if x.as_int().is_some() || !may_settle(x) {
        return Ok(x.clone());
    }
    either(Int::try_from(x).map(PowerSum::from), || Ok(x.clone()))
}

/// Tells whether [`settled`] is worth a try.
pub(crate) fn may_settle(x: &PowerSum) -> bool {
    x.dense_bits() <= Limits::current().dense_bits()
}

/// The number as an [`Int`], also if it is a short one whose terms are giants.
pub(crate) fn written_out(x: &PowerSum) -> Result<Int> {
    Int::try_from(x).or_else(|error| match error.is_too_large() {
        true => x.within_bits(CANCELLED_BITS)?.ok_or(error),
        false => Err(error),
    })
}

/// For a program's own loop, in which a formula would gain terms or longer coefficients at every step.
pub(crate) fn thinned(x: PowerSum) -> Result<PowerSum> {
    let bits = x.dense_bits();
    let is_crowded =
        || x.term_count() > CROWDED.0 || bits / 8 <= CROWDED.1 * x.stored_bytes() as u64;
    if (1..=LOOP_BITS).contains(&bits) && is_crowded() { settled(&x) } else { Ok(x) }
}

pub(crate) fn mul(x: &PowerSum, y: &PowerSum) -> Result<PowerSum> {
    let is_plain = |x: &PowerSum| {
        Ok::<_, Error>(
            is_short(x)? || x.as_int().is_some_and(|x| internal::is_power_of_two(&x.magnitude().0)),
        )
    };
    let are_ints = x.ints(y).is_some();
    // Such a product has no more terms than its factors.
    if are_ints || x.term_count().max(y.term_count()) == 1 || is_plain(x)? || is_plain(y)? {
        return x.try_mul(y);
    }
    if x.term_count().saturating_mul(y.term_count()) > MANY_PAIRS && may_settle(x) && may_settle(y)
    {
        return either(settled(x)?.try_mul(&settled(y)?), || x.try_mul(y));
    }
    cheaper([x, y], Int::try_mul, PowerSum::try_mul)
}

pub(crate) fn div(x: &PowerSum, y: &PowerSum) -> Result<PowerSum> {
    // A loop of quotients lengthens a formula at every step, so that is written out in the end.
    if x.as_int().is_none() && x.expr().denominator_bits() <= LOOP_DENOMINATOR && is_short(y)? {
        return x.try_div_floor(y);
    }
    cheaper([x, y], Int::try_div_floor, PowerSum::try_div_floor)
}

pub(crate) fn rem(x: &PowerSum, y: &PowerSum) -> Result<PowerSum> {
    if x.ints(y).is_some() || is_short(y)? {
        return x.try_mod_floor(y);
    }
    cheaper([x, y], Int::try_mod_floor, PowerSum::try_mod_floor)
}

/// For an exponent that is not negative.
pub(crate) fn pow(base: &PowerSum, exponent: &PowerSum) -> Result<PowerSum> {
    let on_bits =
        || Int::try_from(base)?.try_pow(Int::try_from(exponent)?.magnitude()).map(PowerSum::from);
    match exponent.as_int().and_then(|exponent| exponent.magnitude().word()) {
        Some(count) if has_short_power(base, count)? => on_bits(),
        // The power of a sum has many terms.
        Some(_) if base.term_count() > 1 => {
            if_trifle(&[base], on_bits)?.map_or_else(|| base.try_pow(exponent), Ok)
        }
        _ => base.try_pow(exponent),
    }
}

/// For a count that is not negative.
pub(crate) fn shl(x: &PowerSum, count: &PowerSum) -> Result<PowerSum> {
    match x.ints(count) {
        Some((x, count)) => x.try_shl(count.magnitude()).map(PowerSum::from),
        None => x.try_shl(count),
    }
}

/// For a count that is not negative.
pub(crate) fn shr(x: &PowerSum, count: &PowerSum) -> Result<PowerSum> {
    match x.ints(count) {
        Some((x, count)) => x.try_shr(count.magnitude()).map(PowerSum::from),
        None => cheaper([x, count], |x, count| x.try_shr(count.magnitude()), PowerSum::try_shr),
    }
}

/// For natural numbers.
pub(crate) fn root(x: &PowerSum, degree: &PowerSum) -> Result<PowerSum> {
    cheaper(
        [x, degree],
        |x, degree| x.magnitude().try_iroot(degree.magnitude()).map(Int::from),
        PowerSum::try_iroot,
    )
}

/// A gcd or an lcm. Beside a short number it needs only a remainder.
pub(crate) fn of_divisors(
    [x, y]: [&PowerSum; 2],
    operation: fn(&PowerSum, &PowerSum) -> Result<PowerSum>,
) -> Result<PowerSum> {
    if is_short(x)? || is_short(y)? || x.ints(y).is_some() {
        return operation(x, y);
    }
    cheaper([x, y], |x, y| operation(&x.into(), &y.into())?.try_into(), operation)
}

/// A named giant that is sparse is built, if that is a trifle.
pub(crate) fn tower(x: PowerSum) -> Result<PowerSum> {
    if x.dense_bits() == 0 { eased(x) } else { Ok(x) }
}

#[derive(Clone, Copy)]
pub(crate) enum Bitwise {
    And,
    Or,
    Xor,
}

/// The bits that a formula shares with a mask, from a remainder, if the mask is far shorter.
fn masked(x: &PowerSum, mask: &PowerSum) -> Result<Option<PowerSum>> {
    let Some(mask) = mask.as_int().filter(|_| x.as_int().is_none()) else { return Ok(None) };
    let ones = if mask.is_negative() { mask.try_not()? } else { mask.clone() };
    let width = ones.magnitude().try_bits()?;
    if may_settle(x) && x.dense_bits() > 0 && width.clipped().times(PROPORTION) >= x.dense_bits() {
        return Ok(None);
    }
    let low = written_out(&x.try_mod_floor(&width.try_exp2()?.into())?)?;
    let shared = PowerSum::from(low.try_and(&ones)?);
    Ok(Some(if mask.is_negative() { x.try_sub(&shared)? } else { shared }))
}

/// Each operation also follows from the sum and the bits set in both.
pub(crate) fn bitwise(op: Bitwise, x: &PowerSum, y: &PowerSum) -> Result<PowerSum> {
    let on_bits = || {
        let bits = |x| written_out(x).map_err(|e| e.within("a bitwise operation needs the bits"));
        let (x, y) = (bits(x)?, bits(y)?);
        match op {
            Bitwise::And => x.try_and(&y),
            Bitwise::Or => x.try_or(&y),
            Bitwise::Xor => x.try_xor(&y),
        }
        .map(PowerSum::from)
    };
    let Some(shared) = masked(x, y).transpose().or_else(|| masked(y, x).transpose()) else {
        return on_bits();
    };
    let by_shared = shared.and_then(|shared| match op {
        Bitwise::And => Ok(shared),
        Bitwise::Or => x.try_add(y)?.try_sub(&shared),
        Bitwise::Xor => x.try_add(y)?.try_sub(&shared)?.try_sub(&shared),
    });
    either(by_shared, on_bits)
}
