//! The help on the language, for every prompt. Nothing here is promised outside this workspace.

use super::{builtins, functions};

/// A word or a command: its usage, its purpose and an example.
pub type Entry = (&'static str, &'static str, &'static str);

const LANGUAGE: &str = "\
Statements end at `;` or a line end, `name = expr` binds a name, `_` is the last result,
and `#` starts a comment. `repeat 10 { x = 2^x + x }` runs statements ten times.
`f = x -> 2^x - 1` is a step: call it as `f(6)`, or as often as you like by `iterate(f, 10^100, 6)`.

Operators, from the tightest:
  n! n#   ^ ^^   -x ~x   * / % mod   + -   << >>   &   |   == != < <= > >=
  `n!` is the factorial, and `7#` or `(n)#` the primorial. `^` is the power, `a^^n` a tower of
  n a's, and `^^^` three of Knuth's arrows. `/` rounds down.
Lists: [1, 3, 6..220]     Trees: W (V T []) [T,T,T]     Numerals: 1_000, 1e9, 0xff, 0b101";

/// The words of the language that are no functions: usage, purpose and an example.
const WORDS: [Entry; 5] = [
    ("repeat N { statements }", "run the statements N times", "x = 1; repeat 4 { x = 2^x }; x"),
    ("->", "a step for iterate: a variable, and an expression in it", "f = x -> 2^x - 1; f(f(3))"),
    ("mod", "the remainder, as `%`; a sum on either side needs brackets", "(2^100 + 1) mod 7"),
    ("!", "the factorial, directly after its number", "20!"),
    ("#", "the primorial after a digit or a bracket, and else a comment", "7# + 1"),
];

/// Returns the word that a usage begins with.
pub fn name(usage: &str) -> &str {
    usage.split(' ').next().unwrap_or(usage)
}

fn function_groups() -> String {
    let groups = functions().chunk_by(|a, b| a.group() == b.group()).map(|group| {
        let lines = group
            .chunks(8)
            .map(|line| line.iter().map(|function| function.name()).collect::<Vec<_>>().join(" "));
        format!(
            "  {:<15}{}",
            group[0].group(),
            lines.collect::<Vec<_>>().join(&format!("\n{:17}", ""))
        )
    });
    format!("Functions:\n{}", groups.collect::<Vec<_>>().join("\n"))
}

/// Describes the language, and lists the functions.
pub fn language() -> String {
    format!("{LANGUAGE}\n\n{}", function_groups())
}

/// The same, with a prompt's own commands.
pub fn overview(commands: &[Entry]) -> String {
    let lines: Vec<_> =
        commands.iter().map(|(usage, purpose, _)| format!("  {usage:<15}{purpose}")).collect();
    format!("{}\n\nCommands:\n{}", language(), lines.join("\n"))
}

/// Describes a function, a word of the language or one of the commands, or says that there is none.
pub fn topic(wanted: &str, commands: &[Entry]) -> Result<String, String> {
    let wanted = wanted.trim_end_matches("()");
    if let Some(function) = builtins::named(wanted) {
        let (input, output) = function.example();
        return Ok(format!(
            "{}: {}\n  > {input}\n  {output}",
            function.signature(),
            function.summary()
        ));
    }
    let entry =
        commands.iter().chain(&WORDS).find(|(usage, ..)| name(usage).eq_ignore_ascii_case(wanted));
    entry
        .map(|(usage, purpose, example)| format!("{usage}: {purpose}\n  > {example}"))
        .ok_or_else(|| format!("there is no function or command `{wanted}`; `help` lists them"))
}

/// Parts a line into a command's word and its argument, unless it is a statement.
///
/// A command's name may also be bound. Then the line is an expression if it can be one.
pub fn as_command<'a>(
    line: &str,
    mut bound: impl Iterator<Item = &'a str>,
) -> Option<(String, &str)> {
    let (word, argument) = line.trim().split_once(char::is_whitespace).unwrap_or((line.trim(), ""));
    let argument = argument.trim();
    let is_expression = argument.starts_with('=')
        || bound.any(|name| name == word) && !argument.starts_with(char::is_alphanumeric);
    (!is_expression).then(|| (word.to_lowercase(), argument))
}

/// The commands that every prompt has.
pub const COMMANDS: [Entry; 3] = [
    ("help [NAME]", "describe the language, a function or a command", "help powmod"),
    ("format NAME", "print as brief, auto, dec, hex, bin, formula, tree or size", "format tree"),
    ("names", "list the names that are bound", "names"),
];
