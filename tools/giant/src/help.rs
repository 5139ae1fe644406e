//! The text of `help` at the prompt, and of `giant eval --help`.

use giantnum::calc::functions;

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
const WORDS: [(&str, &str, &str); 5] = [
    ("repeat N { statements }", "run the statements N times", "x = 1; repeat 4 { x = 2^x }; x"),
    ("->", "a step for iterate: a variable, and an expression in it", "f = x -> 2^x - 1; f(f(3))"),
    ("mod", "the remainder, as `%`; a sum on either side needs brackets", "(2^100 + 1) mod 7"),
    ("!", "the factorial, directly after its number", "20!"),
    ("#", "the primorial after a digit or a bracket, and else a comment", "7# + 1"),
];

/// The prompt's own commands: usage, purpose and an example.
pub(crate) const COMMANDS: [(&str, &str, &str); 6] = [
    ("help [NAME]", "describe the language, a function or a command", "help powmod"),
    ("format NAME", "print as brief, auto, dec, hex, bin, formula, tree or size", "format tree"),
    ("names", "list the names that are bound", "names"),
    ("save PATH", "write the bindings to a file", "save results.gnum"),
    ("load PATH", "add the bindings of a file", "load results.gnum"),
    ("quit", "leave; so does Ctrl-D", "quit"),
];

pub(crate) fn command_name(usage: &str) -> &str {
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

pub(crate) fn eval_help() -> String {
    format!(
        "{LANGUAGE}\n\n{}\n\nExamples:\n  giant eval 'p = 43112609' 'perfect(p)'\n  \
         giant eval --save big.gnum 'x = ack(5, 1)'\n  giant eval --load big.gnum 'x % 14^8'",
        function_groups()
    )
}

pub(crate) fn overview() -> String {
    let commands = COMMANDS.map(|(usage, purpose, _)| format!("  {usage:<15}{purpose}")).join("\n");
    format!(
        "{LANGUAGE}\n\n{}\n\nCommands:\n{commands}\n\nTab completes a name, and Ctrl-C stops a computation. Example:\n  \
         > x = 2^2^100; (x*x - 1) / (x - 1)\n  2^(2^100) + 1",
        function_groups()
    )
}

pub(crate) fn topic(name: &str) -> Option<String> {
    let name = name.trim_end_matches("()");
    let function = functions()
        .iter()
        .find(|function| function.name().eq_ignore_ascii_case(name))
        .map(|function| {
            let (input, output) = function.example();
            format!("{}: {}\n  > {input}\n  {output}", function.signature(), function.summary())
        });
    let command = COMMANDS
        .iter()
        .chain(&WORDS)
        .find(|(usage, ..)| command_name(usage).eq_ignore_ascii_case(name));
    function.or_else(|| {
        command.map(|(usage, purpose, example)| format!("{usage}: {purpose}\n  > {example}"))
    })
}
