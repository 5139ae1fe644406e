//! The text of `help` at the prompt, and of `giant eval --help`.

use giantnum::calc::help::{self, Entry};

pub(crate) const COMMANDS: [Entry; 6] = {
    let [describe, format, names] = help::COMMANDS;
    [
        describe,
        format,
        names,
        ("save PATH", "write the bindings to a file", "save results.gnum"),
        ("load PATH", "add the bindings of a file", "load results.gnum"),
        ("quit", "leave; so does Ctrl-D", "quit"),
    ]
};

pub(crate) fn eval_help() -> String {
    format!(
        "{}\n\nExamples:\n  giant eval 'p = 43112609' 'perfect(p)'\n  \
         giant eval --save big.gnum 'x = ack(5, 1)'\n  giant eval --load big.gnum 'x % 14^8'",
        help::language()
    )
}

pub(crate) fn overview() -> String {
    format!(
        "{}\n\nTab completes a name, and Ctrl-C stops a computation. Example:\n  \
         > x = 2^2^100; (x*x - 1) / (x - 1)\n  2^(2^100) + 1",
        help::overview(&COMMANDS)
    )
}
