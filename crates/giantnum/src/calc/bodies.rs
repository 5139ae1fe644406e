//! The calculator's functions that are more than one call of the library.

use std::cmp::Ordering;

use giantnum_core::{Budget, Limit, internal};

use super::function::Arguments;
use crate::nat::Clipped;
use crate::power_sum::writing;
use crate::support::undefined;
use crate::value::ListBuilder;
use crate::{Int, Limits, List, Nat, PowerSum, Result, Value};

pub(super) fn list(elements: impl IntoIterator<Item = Nat>) -> Result<List> {
    let mut list = ListBuilder::new();
    elements.into_iter().try_for_each(|element| list.push(element))?;
    Ok(list.finish())
}

pub(super) fn set(number: &Nat) -> Result<List> {
    List::try_from_ranges(number.to_ranges().map(|range| range.start().into()..=range.end().into()))
}

fn expect_elements(count: &Nat) -> Result<()> {
    let bytes = count.clipped().times(ListBuilder::RANGE_BYTES);
    bytes
        .check(&Budget::start(), Limit::Memory)
        .map_err(|error| error.within("the list is too long"))
}

/// The number, if a list with an element for each of its set bits fits the limits.
pub(super) fn few_ones(number: &Nat) -> Result<&Nat> {
    expect_elements(&number.try_popcount()?).map(|()| number)
}

/// The number that is on this side of all the others.
pub(super) fn extreme(arguments: &Arguments<'_>, side: Ordering) -> Result<PowerSum> {
    let candidates: Vec<PowerSum> = match arguments.all {
        [only] if let Value::List(list) = &only.value => list
            .ranges()
            .flat_map(|range| <[Int; 2]>::from(range.into_inner()))
            .map(PowerSum::from)
            .collect(),
        all => all.iter().map(|operand| operand.number()).collect::<Result<_>>()?,
    };
    let mut candidates = candidates.into_iter();
    let first = candidates.next().ok_or_else(|| undefined("the list is empty"))?;
    candidates
        .try_fold(first, |best, next| Ok(if next.try_cmp(&best)? == side { next } else { best }))
}

pub(super) fn reduce(
    arguments: &Arguments<'_>,
    identity: PowerSum,
    combine: fn(&PowerSum, &PowerSum) -> Result<PowerSum>,
) -> Result<PowerSum> {
    arguments.all.iter().try_fold(identity, |result, operand| {
        writing::of_divisors([&result, &operand.number()?], combine)
    })
}

pub(super) fn pow_mod(arguments: &Arguments<'_>) -> Result<PowerSum> {
    arguments.number(0)?.try_pow_mod(&arguments.number(1)?, &arguments.number(2)?)
}

pub(super) fn sealed(sum: &PowerSum, denominator: &Nat, seal: &Nat) -> Result<PowerSum> {
    if seal.word() != Some(sum.expr().seal(&denominator.0)?) {
        return Err(undefined(
            "the seal does not match, so this is not the formula that was printed",
        ));
    }
    sum.expr().claimed_quotient(&denominator.0).map(PowerSum::of)
}

pub(super) fn fibonacci(arguments: &Arguments<'_>) -> Result<PowerSum> {
    writing::eased(PowerSum::try_fibonacci(&arguments.natural(0)?)?)
}

pub(super) fn small_factors(x: &PowerSum, bound: &PowerSum) -> Result<List> {
    list(x.expr().small_factors(&bound.expr())?.into_iter().map(Nat::from))
}

pub(super) fn factor(number: &PowerSum) -> Result<List> {
    let factors = number.try_factor()?;
    let repeated = factors.into_iter().map(|(prime, count)| {
        expect_elements(&count)?;
        Ok(std::iter::repeat_n(prime, count.try_into()?))
    });
    list(repeated.collect::<Result<Vec<_>>>()?.into_iter().flatten())
}

pub(super) fn bit(x: &PowerSum, position: &PowerSum) -> Result<Nat> {
    match x.as_int().zip(position.as_int()) {
        Some((x, position)) => x.magnitude().try_bit(position.magnitude()),
        None => writing::shr(x, position)?.try_is_odd(),
    }
    .map(Nat::from)
}

fn power_of_ten(exponent: &PowerSum) -> Result<PowerSum> {
    writing::pow(&10u8.into(), exponent)
}

/// The count, if so many digits could be written out.
fn written_digits(count: &PowerSum) -> Result<Option<u64>> {
    Ok(count.clipped()?.within(Limits::current().dense_bits() / 4))
}

pub(super) fn first_digits(x: &PowerSum, count: &PowerSum) -> Result<PowerSum> {
    if let Some(count) = written_digits(count)? {
        return x.try_first_digits(count).map(PowerSum::from);
    }
    if x.try_cmp(&power_of_ten(count)?)?.is_lt() {
        return Ok(x.clone());
    }
    writing::div(x, &power_of_ten(&x.try_digit_count()?.try_sub(count)?)?)
}

pub(super) fn last_digits(x: &PowerSum, count: &PowerSum) -> Result<PowerSum> {
    match x.as_int().zip(written_digits(count)?) {
        Some((x, count)) => x.magnitude().try_last_digits(count).map(PowerSum::from),
        None => writing::rem(x, &power_of_ten(count)?),
    }
}

/// The estimated steps of the Syracuse function on the number reached after `taken` of them. The
/// dense stretches of a giant grow by under two bits each time.
fn syracuse_steps(number: &Nat, taken: u64) -> Result<u64> {
    let dense_bits = number.try_bits()?.word().filter(|&bits| bits < 1 << 32).unwrap_or(2 * taken);
    Ok(number.0.term_count() * (100 + dense_bits / 16))
}

/// A number that ends in k ones rises for k steps, and its dense stretch grows to over k bits.
fn rising_steps(number: &Nat) -> Result<Clipped> {
    Ok(number.try_succ()?.trailing_zeros().unwrap_or_default().clipped())
}

pub(super) fn syracuse(arguments: &Arguments<'_>) -> Result<Nat> {
    let steps = if arguments.all.len() > 1 { arguments.natural(1)? } else { PowerSum::ONE };
    let steps = steps.clipped()?;
    let (mut number, mut budget) = (arguments.nat(0)?.clone(), Budget::start());
    let too_many = |error: crate::Error| error.within("there are too many steps");
    for taken in (0..).take_while(|&taken| steps > taken) {
        if number.is_zero() {
            break;
        }
        let left = steps.min(u64::MAX) - taken;
        let ahead = rising_steps(&number)?.min(left);
        budget.check(Limit::Work, (ahead / 16).saturating_mul(ahead)).map_err(too_many)?;
        let each = syracuse_steps(&number, taken)?;
        // A giant that has lasted this long is taken to last to the end.
        if taken > 10_000 && number.try_bits()?.word().is_none() {
            budget.check(Limit::Work, each.saturating_mul(left)).map_err(too_many)?;
        }
        budget.spend(each)?;
        number = number.try_syracuse()?;
    }
    Ok(number)
}

pub(super) fn nsyr(start: &Nat) -> Result<List> {
    let (mut list, mut number) = (ListBuilder::new(), start.clone());
    while !number.is_zero() {
        let rising = rising_steps(&number)?;
        rising
            .over(16)
            .times(rising)
            .check(&Budget::start(), Limit::Memory)
            .map_err(|error| error.within("the sequence is too long"))?;
        list.push(&number)?;
        number = number.try_syracuse()?;
    }
    list.push(number)?;
    Ok(list.finish())
}

pub(super) fn primes(count: &Nat) -> Result<List> {
    expect_elements(count)?;
    list(internal::primes().take(count.try_into()?).map(Nat::from))
}
