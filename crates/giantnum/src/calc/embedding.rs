//! The calculator's arithmetic and functions on values, for another language to call.
//!
//! Rounding is the calculator's, which is Python's. Nothing here is promised outside this workspace.

use std::collections::HashMap;
use std::sync::LazyLock;

use giantnum_core::internal;

use super::operand::Operand;
use super::run::Run;
use super::{Calculator, Function, builtins, functions};
use crate::power_sum::writing::{self, Bitwise, thinned};
pub use crate::text::tex::tex;
use crate::{Bindings, Error, ErrorKind, Int, Nat, PowerSum, Result, Value};

/// The number, unless it is negative.
fn natural<'a>(x: &'a PowerSum, message: &str) -> Result<&'a PowerSum> {
    if x.try_is_negative()? { Err(Error::new(ErrorKind::Negative, message)) } else { Ok(x) }
}

/// Returns the sum.
pub fn add(x: &PowerSum, y: &PowerSum) -> Result<PowerSum> {
    thinned(x.try_add(y)?)
}

/// Returns the difference.
pub fn sub(x: &PowerSum, y: &PowerSum) -> Result<PowerSum> {
    thinned(x.try_sub(y)?)
}

/// Returns the product.
pub fn mul(x: &PowerSum, y: &PowerSum) -> Result<PowerSum> {
    thinned(writing::mul(x, y)?)
}

/// Returns the quotient, rounded down.
pub fn div(x: &PowerSum, y: &PowerSum) -> Result<PowerSum> {
    thinned(writing::div(x, y)?)
}

/// Returns the remainder, with the sign of the modulus.
pub fn rem(x: &PowerSum, y: &PowerSum) -> Result<PowerSum> {
    writing::rem(x, y)
}

/// Returns [`div`] and [`rem`], by one division where it can.
pub fn div_rem(x: &PowerSum, y: &PowerSum) -> Result<(PowerSum, PowerSum)> {
    if let Some((a, b)) = x.as_int().zip(y.as_int()).filter(|_| dense_length(x) > 0) {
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
        _ => writing::pow(base, exponent),
    }
    .map(Some)
}

/// Returns `x × 2^count`.
pub fn shl(x: &PowerSum, count: &PowerSum) -> Result<PowerSum> {
    writing::shl(x, natural(count, "negative shift count")?)
}

/// Returns `x / 2^count`, rounded down.
pub fn shr(x: &PowerSum, count: &PowerSum) -> Result<PowerSum> {
    writing::shr(x, natural(count, "negative shift count")?)
}

/// Returns the bits set in both.
pub fn and(x: &PowerSum, y: &PowerSum) -> Result<PowerSum> {
    writing::bitwise(Bitwise::And, x, y)
}

/// Returns the bits set in either.
pub fn or(x: &PowerSum, y: &PowerSum) -> Result<PowerSum> {
    writing::bitwise(Bitwise::Or, x, y)
}

/// Returns the bits set in just one.
pub fn xor(x: &PowerSum, y: &PowerSum) -> Result<PowerSum> {
    writing::bitwise(Bitwise::Xor, x, y)
}

/// Returns the number as an [`Int`] if it has a small form in base 2, and else as it is.
pub fn settled(x: &PowerSum) -> Result<PowerSum> {
    writing::settled(x)
}

/// Returns the number as an [`Int`], also if it is a short one whose terms are giants.
pub fn written_out(x: &PowerSum) -> Result<Int> {
    writing::written_out(x)
}

/// Returns the length of a number that is stored as plain bits, and else zero, in constant time.
pub fn dense_length(x: &PowerSum) -> u64 {
    writing::dense_length(x)
}

/// Returns two words that depend only on the value of a number above zero.
pub fn digest(x: &PowerSum) -> Result<[u64; 2]> {
    internal::digest(&x.expr())
}

/// Returns the residue by a word, in which a factorial too long to reduce stands for zero.
pub fn hash_residue(x: &PowerSum, modulus: u64) -> Result<u64> {
    x.as_int().map_or_else(
        || x.expr().hash_residue(modulus),
        |_| x.try_mod_floor(&modulus.into())?.try_into(),
    )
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
    while let Some(answer) = run.next_answer(&mut calculator, &mut |_| {})? {
        last = Some(answer.value);
    }
    Ok(last)
}

/// Returns all that a calculator holds, with nothing written out. The last result is named `_`.
pub fn state(calculator: &Calculator) -> Bindings {
    let mut state = calculator.bindings.kept().clone();
    state.extend(calculator.last.clone().map(|last| ("_".to_owned(), last)));
    state
}

/// Returns the calculator that has this [`state`].
pub fn with_state(mut state: Bindings) -> Calculator {
    let mut calculator = Calculator { last: state.remove("_"), ..Calculator::new() };
    *calculator.bindings_mut() = state;
    calculator
}

/// Tells whether two values are seen to be the same without a proof.
pub fn are_stored_alike(a: &Value, b: &Value) -> bool {
    match (a, b) {
        (Value::PowerSum(_) | Value::Step(_), _) | (_, Value::PowerSum(_)) => a.ids().eq(b.ids()),
        _ => a == b,
    }
}
