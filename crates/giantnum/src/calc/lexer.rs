//! Splits text into tokens, taking each symbol in the spellings that people paste.

use super::code::{Binary, Postfix, Relation};
use super::number::{self, Commas};
use super::{Span, syntax};
use crate::{Int, PowerSum, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Bracket {
    Round,
    Square,
    Curly,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Token<'a> {
    Number(PowerSum),
    Superscript(Int),
    Name(&'a str),
    /// A word after a backslash.
    Command(&'a str),
    Plus,
    Minus,
    Tilde,
    Postfix(Postfix),
    Binary(Binary),
    Relation(Relation),
    Open(Bracket),
    Close(Bracket),
    Comma,
    Dots,
    Assign,
    /// Between a step's variable and its body.
    MapsTo,
    Semicolon,
    LineEnd,
    End,
}

/// Spellings that are passed over: TeX's spacing, sizing and maths marks, and a continued line.
const BLANKS: [&str; 13] = [
    "\\(", "\\)", "\\[", "\\]", "\\left", "\\right", "\\,", "\\;", "\\!", "\\ ", "$", "\\\n",
    "\\\r\n",
];

/// Longer spellings come before those that begin them.
const SYMBOLS: &[(&str, Token<'static>)] = &[
    ("+", Token::Plus),
    ("**", Token::Binary(Binary::Pow)),
    ("*", Token::Binary(Binary::Mul)),
    (";", Token::Semicolon),
    ("==", Token::Relation(Relation::Equal)),
    ("=", Token::Assign),
    ("//", Token::Binary(Binary::Div)),
    ("/", Token::Binary(Binary::Div)),
    ("%", Token::Binary(Binary::Rem)),
    ("<<", Token::Binary(Binary::Shl)),
    (">>", Token::Binary(Binary::Shr)),
    ("<=", Token::Relation(Relation::AtMost)),
    (">=", Token::Relation(Relation::AtLeast)),
    ("!=", Token::Relation(Relation::NotEqual)),
    ("<", Token::Relation(Relation::Less)),
    (">", Token::Relation(Relation::Greater)),
    ("&", Token::Binary(Binary::And)),
    ("|", Token::Binary(Binary::Or)),
    ("~", Token::Tilde),
    ("..", Token::Dots),
    ("×", Token::Binary(Binary::Mul)),
    ("·", Token::Binary(Binary::Mul)),
    ("⋅", Token::Binary(Binary::Mul)),
    ("∙", Token::Binary(Binary::Mul)),
    ("∗", Token::Binary(Binary::Mul)),
    ("÷", Token::Binary(Binary::Div)),
    ("≤", Token::Relation(Relation::AtMost)),
    ("≥", Token::Relation(Relation::AtLeast)),
    ("≠", Token::Relation(Relation::NotEqual)),
    ("\\cdot", Token::Binary(Binary::Mul)),
    ("\\times", Token::Binary(Binary::Mul)),
    ("\\div", Token::Binary(Binary::Div)),
    ("\\bmod", Token::Binary(Binary::Rem)),
];

/// Brackets and commas, which are most of a written tree or list.
#[inline]
fn punctuation(character: char) -> Option<Token<'static>> {
    Some(match character {
        '(' => Token::Open(Bracket::Round),
        ')' => Token::Close(Bracket::Round),
        '[' => Token::Open(Bracket::Square),
        ']' => Token::Close(Bracket::Square),
        '{' => Token::Open(Bracket::Curly),
        '}' => Token::Close(Bracket::Curly),
        ',' => Token::Comma,
        _ => return None,
    })
}

/// How many arrows of one spelling begin the text, and their bytes.
fn arrows(text: &str) -> (usize, usize) {
    let Some(arrow) = ["^", "↑", "\\uparrow"].into_iter().find(|arrow| text.starts_with(arrow))
    else {
        return (0, 0);
    };
    let (mut count, mut rest) = (0, text);
    // TeX ends a command at a space.
    while let Some(after) = rest
        .strip_prefix(' ')
        .filter(|_| arrow.starts_with('\\'))
        .unwrap_or(rest)
        .strip_prefix(arrow)
    {
        (count, rest) = (count + 1, after);
    }
    (count, text.len() - rest.len())
}

/// The bytes of the arrow of a step, if one begins the text.
pub(super) fn maps_to(text: &str) -> Option<usize> {
    ["->", "→", "↦", "\\mapsto", "\\to "]
        .iter()
        .find(|arrow| begins_with(text, arrow))
        .map(|arrow| arrow.len())
}

/// The hyphen, the minus sign and the dashes.
pub(super) fn is_minus(character: char) -> bool {
    matches!(character, '-' | '−' | '\u{2010}'..='\u{2015}' | '\u{FE63}' | '\u{FF0D}')
}

fn is_line_end(character: char) -> bool {
    matches!(character, '\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

/// White space, and the invisible marks that come with text copied from a page.
fn is_blank(character: char) -> bool {
    let invisible =
        matches!(character, '\u{200B}'..='\u{200F}' | '\u{2060}' | '\u{2061}' | '\u{FEFF}');
    invisible || character.is_whitespace() && !is_line_end(character)
}

/// `starts_with`, for a search through a table, where the first byte seldom agrees.
#[inline]
pub(super) fn begins_with(text: &str, spelling: &str) -> bool {
    text.as_bytes().first() == spelling.as_bytes().first() && text.starts_with(spelling)
}

pub(super) fn is_name_part(character: char) -> bool {
    character.is_alphabetic() || character.is_ascii_digit() || character == '_'
}

#[derive(Clone)]
pub(super) struct Lexer<'a> {
    source: &'a str,
    at: usize,
}

impl<'a> Lexer<'a> {
    pub(super) fn new(source: &'a str) -> Self {
        Self { source, at: 0 }
    }

    fn skip_while(&mut self, keep: impl Fn(char) -> bool) {
        let rest = &self.source[self.at..];
        self.at += rest.find(|character| !keep(character)).unwrap_or(rest.len());
    }

    /// Tells whether the `#` here stands directly after a digit or a closing bracket, with no word
    /// after it but the operator `mod`, and no second `#`.
    fn is_primorial(&self) -> bool {
        let after = self.source[self.at + 1..].trim_start_matches(is_blank);
        let word =
            &after[..after.find(|character| !is_name_part(character)).unwrap_or(after.len())];
        let is_prose = word.starts_with(|first: char| !first.is_ascii_digit())
            && !word.eq_ignore_ascii_case("mod");
        self.source[..self.at].ends_with(|last: char| last.is_ascii_digit() || ")]}".contains(last))
            && !is_prose
            && !after.starts_with('#')
    }

    /// Passes over blanks and a comment, and returns the text from the next token on.
    pub(super) fn rest(&mut self) -> &'a str {
        loop {
            self.skip_while(is_blank);
            let rest = &self.source[self.at..];
            match rest.as_bytes().first() {
                Some(b'#') if !self.is_primorial() => {
                    self.skip_while(|character| !is_line_end(character))
                }
                Some(b'\\' | b'$')
                    if let Some(blank) = BLANKS.iter().find(|blank| rest.starts_with(**blank)) =>
                {
                    self.at += blank.len();
                }
                _ => return rest,
            }
        }
    }

    #[inline(always)]
    pub(super) fn next(&mut self, commas: Commas) -> Result<(Token<'a>, Span)> {
        let (rest, start) = (self.rest(), self.at);
        let Some(first) = rest.chars().next() else { return Ok((Token::End, start..start)) };
        let Some(token) = punctuation(first) else { return self.spelled(first, commas) };
        self.at += 1;
        Ok((token, start..self.at))
    }

    /// Reads a token that begins here, and is not punctuation.
    fn spelled(&mut self, first: char, commas: Commas) -> Result<(Token<'a>, Span)> {
        let (rest, start) = (&self.source[self.at..], self.at);
        let (token, length) = if first.is_ascii_digit() {
            let (value, end) = number::literal(self.source, start, commas)?;
            (Token::Number(value), end - start)
        } else if number::from_superscript(first).is_some() {
            let (value, end) = number::superscript(self.source, start)?;
            (Token::Superscript(value), end - start)
        } else if is_name_part(first) {
            let length = rest.find(|character| !is_name_part(character)).unwrap_or(rest.len());
            (Token::Name(&rest[..length]), length)
        } else if let (count @ 1.., length) = arrows(rest) {
            (Token::Binary(if count == 1 { Binary::Pow } else { Binary::Arrows(count) }), length)
        } else if first == '#' {
            (Token::Postfix(Postfix::Primorial), 1)
        } else if first == '!' && (!rest.starts_with("!=") || rest.starts_with("!==")) {
            (Token::Postfix(Postfix::Factorial), 1)
        } else if let Some(length) = maps_to(rest) {
            (Token::MapsTo, length)
        } else if is_minus(first) {
            (Token::Minus, first.len_utf8())
        } else if is_line_end(first) {
            (Token::LineEnd, first.len_utf8())
        } else if let Some((spelling, token)) =
            SYMBOLS.iter().find(|(spelling, _)| begins_with(rest, spelling))
        {
            (token.clone(), spelling.len())
        } else if let Some(after) = rest
            .strip_prefix('\\')
            .filter(|after| after.starts_with(|c: char| c.is_ascii_alphabetic()))
        {
            let length = after
                .find(|character: char| !character.is_ascii_alphanumeric() && character != '_')
                .unwrap_or(after.len());
            (Token::Command(&after[..length]), length + 1)
        } else {
            return Err(syntax(stray(first, rest), start..start + first.len_utf8()));
        };
        self.at += length;
        Ok((token, start..self.at))
    }
}

fn stray(character: char, rest: &str) -> String {
    let after = &rest[character.len_utf8()..];
    match character {
        char::REPLACEMENT_CHARACTER => {
            "this byte is not UTF-8, and a legacy code page is allowed only in comments; save the text as UTF-8".into()
        }
        '.' if after.starts_with(|next: char| next.is_ascii_digit()) => "this is not an integer".into(),
        _ => format!("unexpected character {character:?} (U+{:04X})", u32::from(character)),
    }
}
