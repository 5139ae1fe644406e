//! The format for people: what fits a few lines in full, and of the rest the parts that they look for.

use giantnum_core::internal::{self, Form};

use super::powers::{Phrase, phrase};
use super::{Format, Output};
use crate::{Int, List, Nat, PowerSum, Result};

/// A number of up to this many bits, about 160 digits, is written in full.
const SHORT_BITS: u64 = 532;
/// A formula takes the place of digits up to the first length, and of a magnitude up to the second.
const FORMULA_LENGTHS: (usize, usize) = (160, 1200);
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

fn formula(x: &PowerSum, most: usize) -> Result<Option<String>> {
    if x.stored_bytes() > FORMULA_BYTES {
        return Ok(None);
    }
    Ok(Some(x.try_to_text(Format::Formula)?).filter(|text| text.len() <= most))
}

fn last_digits(x: &PowerSum) -> Result<String> {
    Ok(format!("{:0>END_DIGITS$}", x.try_last_digits(END_DIGITS as u64)?.try_to_str_radix(10)?))
}

fn ends(x: &Int) -> Result<String> {
    let (sign, magnitude) = (if x.is_negative() { "-" } else { "" }, x.magnitude());
    let first = magnitude.try_first_digits(END_DIGITS as u64)?.try_to_str_radix(10)?;
    Ok(format!(
        "{sign}{first}...{} ({} digits)",
        last_digits(&x.into())?,
        grouped(&magnitude.try_digit_count()?)?
    ))
}

fn int(x: &Int) -> Result<Option<String>> {
    if let Some(text) = formula(&x.into(), FORMULA_LENGTHS.0)? {
        return Ok(Some(text));
    }
    if x.magnitude().try_bits()?.try_bits()?.clipped() > COUNTABLE_BITS {
        return Ok(None);
    }
    let Some(form @ Form::Sum(..)) = internal::spell(&x.magnitude().0)? else {
        return ends(x).map(Some);
    };
    let Phrase { text, .. } =
        phrase(&form, |_| unreachable!("the parts of a spelt number are words"));
    let is_decimal = matches!(&form, Form::Sum(products, _) if products[0].powers[0][0].id().to_u64() == Some(10));
    let text = if x.is_negative() { format!("-({text})") } else { text };
    // A power of ten shows its own digits.
    Ok(Some(if is_decimal { text } else { format!("{text} = {}", ends(x)?) }))
}

pub(super) fn number(x: &PowerSum) -> Result<String> {
    let text = match x.within_bits(SHORT_BITS).unwrap_or(None) {
        Some(short) if short.magnitude().try_bits()?.clipped() <= SHORT_BITS => {
            Some(short.try_to_text(Format::Dec)?)
        }
        Some(long) => int(&long)?,
        None => None,
    };
    if let Some(text) = text.map_or_else(|| formula(x, FORMULA_LENGTHS.1), |text| Ok(Some(text)))? {
        return Ok(text);
    }
    let sign = if x.try_is_negative()? { "-" } else { "" };
    match x.try_magnitude() {
        Ok(magnitude) => Ok(format!("{sign}...{} (about {magnitude})", last_digits(x)?)),
        Err(_) => Ok(format!("{sign}...{} (a tower too high to measure)", last_digits(x)?)),
    }
}

pub(super) fn list(list: &List) -> Result<String> {
    let (mut out, (most, shown)) = (Output::new(), LIST_ITEMS);
    let (length, count) = (list.try_length()?, list.ranges().len());
    let is_cut = count > most;
    out.push("[")?;
    if length <= most.into() {
        let items: Vec<String> =
            list.iter().map(|item| number(&item.into())).collect::<Result<_>>()?;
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
            out.push(&number(&range.start().into())?)?;
            if range.start() != range.end() {
                out.push(&format!("..{}", number(&range.end().into())?))?;
            }
        }
    }
    out.push("]")?;
    if is_cut {
        let length =
            if length.word().is_some() { grouped(&length)? } else { number(&length.into())? };
        out.push(&format!(" ({length} elements)"))?;
    }
    Ok(out.text)
}
