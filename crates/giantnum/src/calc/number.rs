//! Reads numerals: prefixes, digit groups, powers of ten and superscripts.

use giantnum_core::Id;

use super::lexer::{is_minus, is_name_part};
use super::syntax;
use crate::{Int, Nat, PowerSum, Result};

/// What a comma between digits does.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Commas {
    /// In an argument list or a list.
    Separate,
    Group,
}

/// Marks that may stand between any two digits. `bc` wraps long numbers with a backslash.
const FREE_MARKS: [&str; 3] = ["_", "\\\n", "\\\r\n"];
/// Thin, figure and non-breaking spaces, and TeX's marks. In decimal they part groups of three.
const GROUP_MARKS: [&str; 7] =
    ["\u{2009}", "\u{202F}", "\u{200A}", "\u{2007}", "\u{A0}", "\\,", "{,}"];

fn read_digits(digits: &str, radix: u32) -> Result<PowerSum> {
    Ok(Nat(Id::from_radix(digits, radix)?).into())
}

struct Scanner<'a> {
    source: &'a str,
    start: usize,
    at: usize,
}

impl<'a> Scanner<'a> {
    fn rest(&self) -> &'a str {
        &self.source[self.at..]
    }

    fn run(&mut self, radix: u32) -> &'a str {
        let rest = self.rest();
        let length = rest.bytes().take_while(|&byte| char::from(byte).is_digit(radix)).count();
        self.at += length;
        &rest[..length]
    }

    /// Passes over one of the marks if a digit follows it.
    fn mark(&mut self, marks: &[&str], radix: u32) -> bool {
        let is_next = |mark: &&&str| {
            let rest = self.rest();
            super::lexer::begins_with(rest, mark)
                && rest[mark.len()..].starts_with(|c: char| c.is_digit(radix))
        };
        marks.iter().find(is_next).map(|mark| self.at += mark.len()).is_some()
    }

    fn digits(&mut self, radix: u32, commas: Commas) -> Result<String> {
        let mut digits = self.run(radix).to_owned();
        let (mut group, mut is_grouped) = (digits.len(), false);
        loop {
            if self.mark(&FREE_MARKS, radix) || radix != 10 && self.mark(&GROUP_MARKS, radix) {
                digits.push_str(self.run(radix));
            } else if self.mark(&GROUP_MARKS, radix)
                || commas == Commas::Group && radix == 10 && self.mark(&[","], 10)
            {
                let next = self.run(10);
                // `0,125` and `1,5` are decimal fractions in much of the world.
                if group > 3 || next.len() != 3 || !is_grouped && digits.starts_with('0') {
                    let message = "these digits are not in groups of three, so the mark between them is ambiguous; \
                        only integers are allowed, and a list needs square brackets";
                    return Err(syntax(message, self.start..self.at));
                }
                digits.push_str(next);
                (group, is_grouped) = (3, true);
            } else {
                return Ok(digits);
            }
        }
    }

    /// Reads `e9`, `E+9` or `e-9`.
    fn power_of_ten(&mut self) -> Result<Option<Int>> {
        let Some(after) = self.rest().strip_prefix(['e', 'E']) else { return Ok(None) };
        let unsigned = after.strip_prefix(|c| c == '+' || is_minus(c)).unwrap_or(after);
        if !unsigned.starts_with(|c: char| c.is_ascii_digit()) {
            return Ok(None);
        }
        self.at = self.source.len() - unsigned.len();
        let exponent = Int::from(Nat(Id::from_radix(self.run(10), 10)?));
        Ok(Some(if after.starts_with(is_minus) { -exponent } else { exponent }))
    }

    fn decimal(&mut self, commas: Commas) -> Result<PowerSum> {
        let mut digits = self.digits(10, commas)?;
        let fraction = if self.mark(&["."], 10) { self.run(10) } else { "" };
        let exponent = self.power_of_ten()?;
        let not_an_integer = |hint| {
            let text = &self.source[self.start..self.at];
            let subject = if text.len() <= 40 { text } else { "this" };
            syntax(format!("{subject} is not an integer{hint}"), self.start..self.at)
        };
        let Some(exponent) = exponent else {
            return match fraction.len() {
                0 => read_digits(&digits, 10),
                3 => Err(not_an_integer("; to group digits, use _ or a comma")),
                _ => Err(not_an_integer("")),
            };
        };
        digits.push_str(fraction);
        let significant = digits.trim_end_matches('0');
        if significant.is_empty() {
            return Ok(PowerSum::ZERO);
        }
        let exponent = exponent
            .try_add(&(digits.len() - significant.len()).into())?
            .try_sub(&fraction.len().into())?;
        let exponent = Nat::try_from(exponent).map_err(|_| not_an_integer(""))?;
        read_digits(significant, 10)?.try_mul(&PowerSum::from(10u8).try_pow(&exponent.into())?)
    }

    fn numeral(&mut self, commas: Commas) -> Result<PowerSum> {
        let radix = match self.rest().as_bytes() {
            [b'0', b'x' | b'X', ..] => 16,
            [b'0', b'o' | b'O', ..] => 8,
            [b'0', b'b' | b'B', ..] => 2,
            _ => 10,
        };
        let value = if radix == 10 {
            self.decimal(commas)
        } else {
            self.at += 2;
            read_digits(&self.digits(radix, commas)?, radix)
        };
        match self.rest().chars().next().filter(|&next| is_name_part(next) && value.is_ok()) {
            Some(next) => {
                let hint =
                    if radix == 10 && next.is_alphabetic() { "; a product needs `*`" } else { "" };
                Err(syntax(
                    format!("{next:?} is not a digit in base {radix}{hint}"),
                    self.at..self.at + next.len_utf8(),
                ))
            }
            None => value,
        }
    }
}

/// Reads the numeral at `start`, and returns its value and its end.
pub(super) fn literal(source: &str, start: usize, commas: Commas) -> Result<(PowerSum, usize)> {
    let mut scanner = Scanner { source, start, at: start };
    match scanner.numeral(commas) {
        Ok(value) => Ok((value, scanner.at)),
        Err(error) if error.span().is_some() => Err(error),
        Err(error) => Err(error.with_span(start..scanner.at)),
    }
}

pub(super) fn from_superscript(character: char) -> Option<char> {
    "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻"
        .chars()
        .zip("0123456789+-".chars())
        .find(|(raised, _)| *raised == character)
        .map(|(_, plain)| plain)
}

/// Reads raised digits and signs, as in `2¹²⁷⁻¹`, and returns their sum and their end.
pub(super) fn superscript(source: &str, start: usize) -> Result<(Int, usize)> {
    let (mut plain, mut end) = (String::new(), start);
    let mut characters = source[start..].chars().peekable();
    while let Some(character) = characters.next() {
        let is_group_mark = (character == '˒'
            || GROUP_MARKS.contains(&&*character.encode_utf8(&mut [0; 4])))
            && characters.peek().is_some_and(|&next| from_superscript(next).is_some());
        match from_superscript(character) {
            Some(sign @ ('+' | '-')) if !plain.is_empty() => plain.extend([' ', sign]),
            Some(other) => plain.push(other),
            None if is_group_mark => {}
            None => break,
        }
        end += character.len_utf8();
    }
    let sum = plain
        .split(' ')
        .try_fold(Int::ZERO, |sum, term| sum.try_add(&num_traits::Num::from_str_radix(term, 10)?));
    Ok((sum.map_err(|error| error.with_span(start..end))?, end))
}
