//! The format for people: what fits a few lines in full, and of the rest the parts that they look for.

use giantnum_core::internal::{Form, Style, if_found};

use super::{Format, Output, powers};
use crate::{Int, List, Nat, PowerSum, Result};

/// A number of up to this many bits, about 160 digits, is written in full.
const SHORT_BITS: u64 = 532;
/// A formula is shown whole up to this length.
const FORMULA_LENGTH: usize = 160;
/// A longer one is shown up to this length, once each numeral of over so many bits is cut to so many digits of each end.
const OUTLINE_LENGTH: usize = 400;
const PART_BITS: u64 = 200;
const PART_DIGITS: usize = 8;
const OUTLINE_BYTES: usize = 1 << 20;
/// A number that is stored in more bytes than this has no formula that short.
const FORMULA_BYTES: usize = 1 << 16;
/// The digits shown of each end.
const END_DIGITS: usize = 30;
/// The digits of a giant are counted if its length has at most this many bits itself.
const COUNTABLE_BITS: u64 = 128;
/// A list is written in full up to the first count of items, and else so many of each end.
const LIST_ITEMS: (usize, usize) = (200, 10);

fn grouped(count: &Nat) -> Result<String> {
    let digits = count.try_to_str_radix(10)?;
    let groups: Vec<_> = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
    Ok(groups.join(","))
}

/// The shorter of the formula and one with more powers found, if that is no longer than `most`.
fn formula(x: &PowerSum, most: usize) -> Result<Option<String>> {
    if x.stored_bytes() > FORMULA_BYTES {
        return Ok(None);
    }
    let both = [x.try_to_text(Format::Formula)?, searched(x, |_| Ok(None))?];
    Ok(both.into_iter().min_by_key(String::len).filter(|text| text.len() <= most))
}

fn searched(x: &PowerSum, shorten: impl Fn(&Int) -> Result<Option<String>>) -> Result<String> {
    // Powers are looked for only in natural numbers.
    if x.as_int().is_some_and(Int::is_negative) && x.try_bits()?.clipped()? <= 1 << 32 {
        let negated = |text: String| {
            if text.contains(' ') { format!("-({text})") } else { format!("-{text}") }
        };
        return searched(&x.try_neg()?, shorten).map(negated);
    }
    let mut out = Output::new();
    powers::write(&mut out, powers::Root::Number(&x.expr()), Style::Short, shorten)?;
    Ok(out.text)
}

/// The formula with each long numeral cut to its ends, if that is short.
fn outline(x: &PowerSum) -> Result<Option<String>> {
    let shorten = |part: &Int| {
        let bits = part.magnitude().try_bits()?;
        let is_long = bits.clipped() > PART_BITS && bits.try_bits()?.clipped() <= COUNTABLE_BITS;
        let is_cut = is_long && formula(&part.into(), 2 * END_DIGITS)?.is_none();
        is_cut.then(|| ends(part, PART_DIGITS)).transpose()
    };
    let text = (x.term_count() <= OUTLINE_LENGTH as u64 && x.stored_bytes() <= OUTLINE_BYTES)
        .then(|| searched(x, shorten));
    Ok(text.transpose()?.filter(|text| text.len() <= OUTLINE_LENGTH))
}

fn last_digits(x: &PowerSum, count: usize) -> Result<String> {
    Ok(format!("{:0>count$}", x.try_last_digits(count as u64)?.try_to_str_radix(10)?))
}

fn ends(x: &Int, count: usize) -> Result<String> {
    let (sign, magnitude) = (if x.is_negative() { "-" } else { "" }, x.magnitude());
    let first = magnitude.try_first_digits(count as u64)?.try_to_str_radix(10)?;
    let (last, all) = (last_digits(&x.into(), count)?, grouped(&magnitude.try_digit_count()?)?);
    Ok(format!("{sign}{first}...{last} ({all} digits)"))
}

/// What is shown of a number.
enum Shown {
    /// Its size can be seen in it.
    Digits(String),
    Formula(String),
}

/// For an integer whose digits can be counted.
fn long_int(x: &Int) -> Result<Shown> {
    let number = PowerSum::from(x);
    let plain = (number.stored_bytes() <= FORMULA_BYTES)
        .then(|| x.try_to_text(Format::Formula))
        .transpose()?;
    let spelt =
        matches!(PowerSum::from(x.magnitude()).expr().describe(Style::Short)?, Form::Sum(..));
    let spelt = spelt.then(|| searched(&number, |_| Ok(None))).transpose()?;
    Ok(match (plain.filter(|text| text.len() <= FORMULA_LENGTH), spelt) {
        (Some(plain), spelt) if spelt.as_ref().is_none_or(|spelt| spelt.len() >= plain.len()) => {
            Shown::Formula(plain)
        }
        // A power of ten shows its own digits.
        (_, Some(text))
            if text
                .split(|c: char| !c.is_ascii_digit() && c != '^')
                .any(|word| word.starts_with("10^")) =>
        {
            Shown::Formula(text)
        }
        (_, Some(text)) => Shown::Digits(format!("{text} = {}", ends(x, END_DIGITS)?)),
        _ => Shown::Digits(ends(x, END_DIGITS)?),
    })
}

fn shown(x: &PowerSum) -> Result<Shown> {
    if let Some(number) = x.within_bits(SHORT_BITS).unwrap_or(None) {
        let bits = number.magnitude().try_bits()?;
        if bits.clipped() <= SHORT_BITS {
            return number.try_to_text(Format::Dec).map(Shown::Digits);
        }
        if bits.try_bits()?.clipped() <= COUNTABLE_BITS {
            return long_int(&number);
        }
    }
    if let Some(text) =
        formula(x, FORMULA_LENGTH)?.map_or_else(|| outline(x), |text| Ok(Some(text)))?
    {
        return Ok(Shown::Formula(text));
    }
    let sign = if x.try_is_negative()? { "-" } else { "" };
    let last = if_found(last_digits(x, END_DIGITS))?.unwrap_or_default();
    let size = if_found(x.try_abs()?.expr().size())?;
    let size =
        size.map_or_else(|| "too intricate to measure".to_owned(), |size| format!("about {size}"));
    Ok(Shown::Digits(format!("{sign}...{last} ({size})")))
}

/// A number within a line, where no comment can stand.
fn item(x: &PowerSum) -> Result<String> {
    shown(x).map(|(Shown::Digits(text) | Shown::Formula(text))| text)
}

pub(super) fn number(x: &PowerSum) -> Result<String> {
    Ok(match shown(x)? {
        Shown::Formula(text) if let Some(size) = if_found(x.expr().size())? => {
            format!("{text}  # {size}")
        }
        Shown::Formula(text) | Shown::Digits(text) => text,
    })
}

pub(super) fn list(list: &List) -> Result<String> {
    let (mut out, (most, shown)) = (Output::new(), LIST_ITEMS);
    let (length, count) = (list.try_length()?, list.ranges().len());
    let is_cut = count > most;
    out.push("[")?;
    if length <= most.into() {
        let items: Vec<String> =
            list.iter().map(|element| item(&element.into())).collect::<Result<_>>()?;
        out.push(&items.join(", "))?;
    } else {
        for (index, range) in list
            .ranges()
            .enumerate()
            .filter(|(index, _)| !is_cut || *index < shown || *index >= count - shown)
        {
            out.push(if index == 0 {
                ""
            } else if is_cut && index == count - shown {
                ", ..., "
            } else {
                ", "
            })?;
            out.push(&item(&range.start().into())?)?;
            if range.start() != range.end() {
                out.push(&format!("..{}", item(&range.end().into())?))?;
            }
        }
    }
    out.push("]")?;
    if is_cut {
        let length =
            if length.word().is_some() { grouped(&length)? } else { item(&length.into())? };
        out.push(&format!(" ({length} elements)"))?;
    }
    Ok(out.text)
}
