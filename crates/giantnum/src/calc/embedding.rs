//! The calculator's arithmetic and functions on values, for another language to call.
//!
//! Rounding is the calculator's, which is Python's. Nothing here is promised outside this workspace.

use std::collections::HashMap;
use std::sync::LazyLock;

use giantnum_core::internal;

use super::operand::Operand;
use super::run::Run;
use super::{Calculator, Function, arithmetic, builtins, functions};
use crate::{Bindings, Error, ErrorKind, Int, Nat, PowerSum, Result, Value};

/// A sum of powers of at most this many bits is written out once it has more terms than the first of
/// these, or its bits would take at most the second times its room.
const TIDIED_BITS: u64 = 1 << 22;
const CROWDED: (u64, u64) = (16, 4);
/// A sum whose giant terms cancel is found to be an integer up to this length.
const CANCELLED_BITS: u64 = 1 << 12;

/// In a program's loop, a sum of powers would gain terms or longer coefficients at every step.
fn tidied(sum: PowerSum) -> Result<PowerSum> {
    let bits = sum.dense_bits();
    let is_crowded =
        || sum.term_count() > CROWDED.0 || bits / 8 <= CROWDED.1 * sum.stored_bytes() as u64;
    if (1..=TIDIED_BITS).contains(&bits) && is_crowded() { settled(&sum) } else { Ok(sum) }
}

/// The number, unless it is negative.
fn natural<'a>(x: &'a PowerSum, message: &str) -> Result<&'a PowerSum> {
    if x.try_is_negative()? { Err(Error::new(ErrorKind::Negative, message)) } else { Ok(x) }
}

/// Returns the sum.
pub fn add(x: &PowerSum, y: &PowerSum) -> Result<PowerSum> {
    tidied(x.try_add(y)?)
}

/// Returns the difference.
pub fn sub(x: &PowerSum, y: &PowerSum) -> Result<PowerSum> {
    tidied(x.try_sub(y)?)
}

/// Returns the product.
pub fn mul(x: &PowerSum, y: &PowerSum) -> Result<PowerSum> {
    match x.as_int().zip(y.as_int()) {
        Some((x, y)) => x.try_mul(y).map(PowerSum::from),
        None => tidied(arithmetic::mul(x, y)?),
    }
}

/// Returns the quotient, rounded down.
pub fn div(x: &PowerSum, y: &PowerSum) -> Result<PowerSum> {
    tidied(arithmetic::div(x, y)?)
}

/// Returns the remainder, with the sign of the modulus.
pub fn rem(x: &PowerSum, y: &PowerSum) -> Result<PowerSum> {
    arithmetic::rem(x, y)
}

/// Returns [`div`] and [`rem`], by one division where it can.
pub fn div_rem(x: &PowerSum, y: &PowerSum) -> Result<(PowerSum, PowerSum)> {
    if let Some((a, b)) = x.as_int().zip(y.as_int()) {
        match a.try_div_rem(b) {
            Ok((quotient, rest)) if rest.is_zero() || rest.is_negative() == b.is_negative() => {
                return Ok((quotient.into(), rest.into()));
            }
            Ok((quotient, rest)) => {
                return Ok((quotient.try_sub(&Int::ONE)?.into(), rest.try_add(b)?.into()));
            }
            Err(error) if !error.is_too_large() => return Err(error),
            Err(_) => {}
        }
    }
    Ok((div(x, y)?, rem(x, y)?))
}

/// Returns the power, or `None` if the exponent is negative.
pub fn pow(base: &PowerSum, exponent: &PowerSum) -> Result<Option<PowerSum>> {
    if exponent.try_is_negative()? {
        return Ok(None);
    }
    match base.as_int().zip(exponent.as_int()) {
        Some((base, exponent)) if internal::is_power_of_two(&base.magnitude().0) => {
            base.try_pow(exponent.magnitude()).map(PowerSum::from)
        }
        _ => arithmetic::pow(base, exponent),
    }
    .map(Some)
}

/// Returns `x × 2^count`.
pub fn shl(x: &PowerSum, count: &PowerSum) -> Result<PowerSum> {
    arithmetic::shl(x, natural(count, "negative shift count")?)
}

/// Returns `x / 2^count`, rounded down.
pub fn shr(x: &PowerSum, count: &PowerSum) -> Result<PowerSum> {
    arithmetic::shr(x, natural(count, "negative shift count")?)
}

/// The bits that a sum of powers shares with a mask, from a remainder, if the mask is far shorter.
fn masked(x: &PowerSum, mask: &PowerSum) -> Result<Option<PowerSum>> {
    let Some(mask) = mask.as_int().filter(|_| x.as_int().is_none()) else { return Ok(None) };
    let ones = if mask.is_negative() { mask.try_not()? } else { mask.clone() };
    let width = ones.magnitude().try_bits()?;
    if x.may_expand() && width.clipped() >= x.dense_bits() / arithmetic::REMAINDER_GAIN {
        return Ok(None);
    }
    let low = written_out(&x.try_mod_floor(&width.try_exp2()?.into())?)?;
    let shared = PowerSum::from(low.try_and(&ones)?);
    Ok(Some(if mask.is_negative() { x.try_sub(&shared)? } else { shared }))
}

/// A bitwise operation, which `by_shared` also gives from the sum and the bits set in both.
fn bitwise(
    (x, y): (&PowerSum, &PowerSum),
    on_bits: fn(&Int, &Int) -> Result<Int>,
    by_shared: impl FnOnce(PowerSum) -> Result<PowerSum>,
) -> Result<PowerSum> {
    let bits = |x| written_out(x).map_err(|e| e.within("a bitwise operation needs the bits"));
    match masked(x, y).transpose().or_else(|| masked(y, x).transpose()) {
        Some(shared) => by_shared(shared?),
        None => on_bits(&bits(x)?, &bits(y)?).map(PowerSum::from),
    }
}

/// Returns the bits set in both.
pub fn and(x: &PowerSum, y: &PowerSum) -> Result<PowerSum> {
    bitwise((x, y), Int::try_and, Ok)
}

/// Returns the bits set in either.
pub fn or(x: &PowerSum, y: &PowerSum) -> Result<PowerSum> {
    bitwise((x, y), Int::try_or, |shared| x.try_add(y)?.try_sub(&shared))
}

/// Returns the bits set in just one.
pub fn xor(x: &PowerSum, y: &PowerSum) -> Result<PowerSum> {
    bitwise((x, y), Int::try_xor, |shared| x.try_add(y)?.try_sub(&shared)?.try_sub(&shared))
}

/// Returns the number as an [`Int`] if it has a small form in base 2, and else as it is.
pub fn settled(x: &PowerSum) -> Result<PowerSum> {
    arithmetic::settled(x)
}

/// Returns the number as an [`Int`], also if it is a short one whose terms are giants.
pub fn written_out(x: &PowerSum) -> Result<Int> {
    Int::try_from(x).or_else(|error| match error.is_too_large() {
        true => x.within_bits(CANCELLED_BITS)?.ok_or(error),
        false => Err(error),
    })
}

/// Returns the length of a number that is stored as plain bits, and else zero, in constant time.
pub fn dense_length(x: &PowerSum) -> u64 {
    x.as_int().map_or(0, |x| internal::dense_length(&x.magnitude().0))
}

/// Returns two words that depend only on the value of a number above zero.
pub fn digest(x: &PowerSum) -> Result<[u64; 2]> {
    internal::digest(&x.expr())
}

/// Returns [`digest`] where that takes bounded time.
pub fn quick_digest(x: &Nat) -> Option<[u64; 2]> {
    internal::quick_digest(&x.0)
}

/// Returns the number if it is kept as a word, in constant time.
#[inline]
pub fn word(x: &PowerSum) -> Option<i64> {
    let x = x.as_int()?;
    let magnitude = i64::try_from(x.magnitude().word()?).ok()?;
    Some(if x.is_negative() { -magnitude } else { magnitude })
}

/// Returns the function of this name.
pub fn function(name: &str) -> Result<&'static Function> {
    static BY_NAME: LazyLock<HashMap<&str, &Function, ahash::RandomState>> =
        LazyLock::new(|| functions().iter().map(|function| (function.name(), function)).collect());
    BY_NAME.get(name).copied().map_or_else(|| builtins::find(name), Ok)
}

/// Calls a function of the calculator.
pub fn call(function: &Function, arguments: &[Value]) -> Result<Value> {
    function.accept(arguments.len())?;
    let operands: Vec<_> =
        arguments.iter().map(|value| Operand::new(value.clone(), 0..0)).collect();
    function.call(&operands)
}

/// Runs statements, and returns the value of the last expression with its powers left as they are.
pub fn evaluate(source: &str, bindings: &Bindings) -> Result<Option<Value>> {
    let mut calculator = Calculator::new();
    calculator.bindings_mut().clone_from(bindings);
    let (mut run, mut last) = (Run::new(source, calculator.rounds()), None);
    while let Some(answer) = run.next_answer(&mut calculator)? {
        last = Some(answer.value);
    }
    Ok(last)
}
