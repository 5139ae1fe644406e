//! Turns the `brief` text of a value into TeX, for a notebook or a page.
//!
//! No character is passed on but digits, letters and a few signs, so no text can become a command.

use std::iter::Peekable;

/// The brackets of `brief` are nested far less deeply. Beyond this they are left as they stand.
const DEEPEST: usize = 64;

fn token_length(text: &str) -> usize {
    let run = |from: usize, is_part: fn(&u8) -> bool| {
        from + text.as_bytes()[from..].iter().copied().take_while(is_part).count()
    };
    let goes_on = |at: usize, marks: &[u8], is_next: fn(&u8) -> bool| matches!(text.as_bytes().get(at..at + 2), Some([mark, next]) if marks.contains(mark) && is_next(next));
    let word = |marks: &[u8], is_part: fn(&u8) -> bool| {
        let mut end = run(0, is_part);
        while goes_on(end, marks, is_part) {
            end = run(end + 1, is_part);
        }
        end
    };
    match text.as_bytes() {
        [b'.', b'.', b'.', ..] => 3,
        [b'-', b'>', ..] | [b'.', b'.', ..] => 2,
        [b'^', ..] => run(0, |&byte| byte == b'^'),
        [b'n', b'0'..=b'9', ..] => run(1, u8::is_ascii_digit),
        [b'0'..=b'9', ..] => word(b".,e", u8::is_ascii_digit),
        [first, ..] if first.is_ascii_alphabetic() => word(b"_ ", u8::is_ascii_alphabetic),
        _ => text.chars().next().map_or(0, char::len_utf8),
    }
}

fn symbol(token: &str) -> String {
    match token {
        "..." | ".." => r"\ldots ".into(),
        "*" => r" \cdot ".into(),
        ";" => r";\quad ".into(),
        "->" => r" \mapsto ".into(),
        "{" | "}" => format!(r"\{token}"),
        "+" | "-" | "=" | "/" | "," | "!" | "[" | "]" | "(" | ")" | "x" => token.into(),
        _ if token.starts_with(|first: char| first.is_ascii_digit()) => {
            let number = token.replace(',', "{,}");
            number
                .split_once('e')
                .map_or(number.clone(), |(first, tens)| format!(r"{first} \times 10^{{{tens}}}"))
        }
        _ if token.ends_with(|last: char| last.is_ascii_digit()) => {
            format!("n_{{{}}}", &token[1..])
        }
        _ if is_word(token) => format!(r"\;\text{{{}}}\;", token.replace('_', r"\_")),
        _ => "?".into(),
    }
}

fn is_word(token: &str) -> bool {
    token.len() > 1 && token.ends_with(|last: char| last.is_ascii_alphabetic())
}

struct Reader<'a, I: Iterator<Item = &'a str>>(Peekable<I>);

impl<'a, I: Iterator<Item = &'a str>> Reader<'a, I> {
    /// Takes powers, up to and with a closing bracket.
    fn sequence(&mut self, depth: usize) -> String {
        let mut text = String::new();
        while let Some(token) = self.0.next().filter(|&token| depth == 0 || token != ")") {
            text += &self.power(token, depth).whole;
        }
        text
    }

    fn power(&mut self, token: &str, depth: usize) -> Piece {
        // Brackets that grow with what they hold would double in height on every level of a tower.
        let base = match token {
            _ if depth > DEEPEST => return Piece::plain(symbol(token)),
            "(" => {
                let bare = self.sequence(depth + 1);
                Piece { whole: format!("({bare})"), bare }
            }
            _ if is_word(token) && self.0.next_if_eq(&"(").is_some() => {
                let name = token.replace('_', r"\_");
                Piece::plain(format!(r"\operatorname{{{name}}}({})", self.sequence(depth + 1)))
            }
            _ => Piece::plain(symbol(token)),
        };
        let Some(arrows) = self.0.next_if(|next| next.starts_with('^')) else { return base };
        let top = self
            .0
            .next()
            .map_or_else(|| Piece::plain(String::new()), |top| self.power(top, depth + 1));
        Piece::plain(match arrows.len() {
            1 => format!("{}^{{{}}}", base.whole, top.bare),
            count => format!("{}{} {}", base.whole, r" \uparrow".repeat(count), top.whole),
        })
    }
}

/// Some TeX, and the same without the brackets that an exponent does not need.
struct Piece {
    whole: String,
    bare: String,
}

impl Piece {
    fn plain(whole: String) -> Self {
        Self { bare: whole.clone(), whole }
    }
}

/// Returns the text as TeX for math mode.
pub fn tex(mut text: &str) -> String {
    let tokens = std::iter::from_fn(|| {
        let (token, rest) = text.trim_start().split_at(token_length(text.trim_start()));
        text = rest;
        Some(token).filter(|token| !token.is_empty())
    });
    Reader(tokens.peekable()).sequence(0).trim().to_owned()
}
