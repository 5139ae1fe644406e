//! Digits in and out, at the cost of a dense conversion.

use crate::context::Cx;
use crate::dense;
use crate::error::{Error, ErrorKind, Result};
use crate::kernel::size::flat_bits;
use crate::kernel::{flatten, from_big};
use crate::store::Id;

fn require_radix(radix: u32) -> Result<()> {
    match radix {
        2..=36 => Ok(()),
        _ => Err(Error::new(
            ErrorKind::Undefined,
            format!("the radix must be from 2 to 36, not {radix}"),
        )),
    }
}

pub(crate) fn print(cx: &mut Cx, x: &Id, radix: u32) -> Result<String> {
    require_radix(radix)?;
    let bits = flat_bits(cx, x)?.unwrap_or(u64::MAX);
    dense::radix::admit(cx, bits, radix).map_err(|e| {
        e.because("the number has too many digits to print (the formula format is short)")
    })?;
    let value = flatten(cx, x)?;
    dense::radix::print(cx, &value, radix)
}

pub(crate) fn parse(cx: &mut Cx, digits: &str, radix: u32) -> Result<Id> {
    require_radix(radix)?;
    if digits.is_empty() {
        return Err(Error::new(ErrorKind::Syntax, "a number needs at least one digit"));
    }
    if let Some(stray) = digits.chars().find(|c| !c.is_digit(radix)) {
        return Err(Error::new(
            ErrorKind::Syntax,
            format!("{stray:?} is not a digit in base {radix}"),
        ));
    }
    if let Ok(word) = u64::from_str_radix(digits, radix) {
        return Ok(word.into());
    }
    let value = dense::radix::parse(cx, digits, radix)?;
    from_big(cx, value)
}
