//! Turns the bytes of a text file into text.

use crate::{Error, ErrorKind, Result};

#[derive(Clone, Copy)]
enum Order {
    Little,
    Big,
}

/// The code units of `WIDTH` bytes.
fn units<const WIDTH: usize>(bytes: &[u8], order: Order) -> Result<impl Iterator<Item = u32>> {
    let (units, []) = bytes.as_chunks::<WIDTH>() else {
        let message =
            format!("the text is UTF-{} but ends in the middle of a character", 8 * WIDTH);
        return Err(Error::new(ErrorKind::Syntax, message));
    };
    let join = |unit: u32, byte: &u8| unit << 8 | u32::from(*byte);
    Ok(units.iter().map(move |unit| match order {
        Order::Little => unit.iter().rev().fold(0, join),
        Order::Big => unit.iter().fold(0, join),
    }))
}

fn utf16(bytes: &[u8], order: Order) -> Result<String> {
    let characters = char::decode_utf16(units::<2>(bytes, order)?.map(|unit| unit as u16));
    Ok(characters.map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)).collect())
}

fn utf32(bytes: &[u8], order: Order) -> Result<String> {
    Ok(units::<4>(bytes, order)?
        .map(|unit| char::from_u32(unit).unwrap_or(char::REPLACEMENT_CHARACTER))
        .collect())
}

/// Returns the text of a file as editors save it, in linear time.
///
/// It reads UTF-8, UTF-16 and UTF-32 with a byte-order mark, and the first two without. Every line
/// end becomes `\n`. A byte of a legacy code page becomes U+FFFD, which the calculator passes over
/// in a comment and refuses anywhere else, so no code page is guessed.
///
/// # Errors
///
/// Fails if UTF-16 or UTF-32 ends in the middle of a character.
#[doc = example!(r#"assert_eq!(decode_text(b"\xFF\xFE7\0\r\0\n\0")?, "7\n");"#)]
pub fn decode_text(bytes: &[u8]) -> Result<String> {
    // Digits, operators and line ends have a zero byte in UTF-16, and UTF-8 text has none.
    let zeros =
        |start| bytes.iter().take(4096).skip(start).step_by(2).filter(|byte| **byte == 0).count();
    let many = (bytes.len().min(4096) / 16).max(1);
    let text = match bytes {
        [0xEF, 0xBB, 0xBF, rest @ ..] => String::from_utf8_lossy(rest).into_owned(),
        [0xFF, 0xFE, 0, 0, rest @ ..] => utf32(rest, Order::Little)?,
        [0, 0, 0xFE, 0xFF, rest @ ..] => utf32(rest, Order::Big)?,
        [0xFF, 0xFE, rest @ ..] => utf16(rest, Order::Little)?,
        [0xFE, 0xFF, rest @ ..] => utf16(rest, Order::Big)?,
        _ if zeros(1) >= many && zeros(1) > 4 * zeros(0) => utf16(bytes, Order::Little)?,
        _ if zeros(0) >= many && zeros(0) > 4 * zeros(1) => utf16(bytes, Order::Big)?,
        _ => String::from_utf8_lossy(bytes).into_owned(),
    };
    let text =
        if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text };
    // DOS ends a file with Ctrl-Z.
    Ok(if text.ends_with('\x1A') { text.trim_end_matches('\x1A').to_owned() } else { text })
}
