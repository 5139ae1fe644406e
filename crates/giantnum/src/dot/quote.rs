//! Users' text as a DOT string.

use std::fmt::Write as _;

/// Graphviz reads quoted strings of up to 16,384 bytes, and joins those with `+` between them.
const STRING_BYTES: usize = 8000;

/// A DOT string that Graphviz shows as this text, with an escape for what SVG cannot hold.
pub(super) fn quoted(text: &str) -> String {
    let (mut string, mut piece_start) = (String::from('"'), 0);
    for character in text.chars() {
        if string.len() - piece_start > STRING_BYTES {
            string.push_str("\" + \"");
            piece_start = string.len();
        }
        match character {
            '"' => string.push_str("\\\""),
            '\\' => string.push_str("\\\\"),
            '\n' => string.push_str("\\n"),
            // Graphviz expands entities even in a plain string.
            '&' => string.push_str("&amp;"),
            _ if character.is_control() || matches!(character, '\u{FFFE}' | '\u{FFFF}') => {
                let _ = write!(string, "\\\\u{{{:x}}}", u32::from(character));
            }
            _ => string.push(character),
        }
    }
    string + "\""
}
