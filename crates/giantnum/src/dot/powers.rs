//! Draws the DAG of sums and powers. A node is one level of a formula, with a letter for each edge.

use std::io::Write;

use giantnum_core::Sign;
use giantnum_core::internal::{Expr, Form};

use super::quote::quoted;
use super::tree::short_text;
use crate::power_sum::dag::{PowerDag, parts, word};
use crate::text::{Phrase, phrase};
use crate::{Nat, Result};

/// A label is wrapped between two terms after this many characters.
const LINE_WIDTH: usize = 40;

/// a to w, then a1 to w1, and so on. The next letter is a step's variable.
fn letter(index: usize) -> String {
    let (round, letter) = (index / 23, char::from(b'a' + (index % 23) as u8));
    if round == 0 { letter.into() } else { format!("{letter}{round}") }
}

fn wrapped(formula: &str) -> String {
    let (mut text, mut line_start) = (String::new(), 0);
    for (index, word) in formula.split(' ').enumerate() {
        if matches!(word, "+" | "-") && text.len() - line_start > LINE_WIDTH {
            text.push('\n');
            line_start = text.len();
        } else if index > 0 {
            text.push(' ');
        }
        text.push_str(word);
    }
    text
}

/// The nodes plus their parts, which is what a drawing's size counts.
pub(super) fn size(dag: &PowerDag) -> (u64, u64) {
    let edges =
        dag.nodes.iter().flat_map(|node| parts(&node.form)).filter(|part| word(part).is_none());
    (dag.nodes.len() as u64, edges.count() as u64)
}

pub(super) fn write(out: &mut impl Write, dag: &PowerDag, roots: &[(&str, Expr)]) -> Result<()> {
    // A step's variable is written where it stands.
    for (place, node) in
        dag.nodes.iter().enumerate().rev().filter(|(_, node)| node.value != Expr::variable())
    {
        let mut children = Vec::new();
        let (text, look) = match &node.form {
            Form::Int(sign, magnitude) => {
                let number = Nat(magnitude.clone());
                let about = || number.try_magnitude().map(|magnitude| format!("about {magnitude}"));
                let text = short_text(&number)?.map_or_else(about, Ok)?;
                (
                    if *sign == Sign::Plus { text } else { format!("-({text})") },
                    r##"shape=ellipse, fillcolor="#e4e4e4""##,
                )
            }
            form => {
                let letters = |part: &Expr| {
                    if *part == Expr::variable() {
                        return Phrase::atom("x".into());
                    }
                    let child = dag.place(part);
                    let index =
                        children.iter().position(|&known| known == child).unwrap_or(children.len());
                    children.extend((index == children.len()).then_some(child));
                    Phrase::atom(letter(index))
                };
                (
                    wrapped(&phrase(form, letters).text),
                    r##"shape=box, style="filled,rounded", fillcolor="#ddefdc""##,
                )
            }
        };
        let names = roots.iter().filter(|(_, root)| *root == node.value).map(|(name, _)| *name);
        let lines: Vec<&str> = names.chain([text.as_str()]).collect();
        let outline = if lines.len() > 1 { ", penwidth=2" } else { "" };
        writeln!(out, "  p{place} [label={}, {look}{outline}];", quoted(&lines.join("\n")))?;
        for (index, child) in children.into_iter().enumerate() {
            writeln!(
                out,
                r##"  p{place} -> p{child} [label=" {} ", color="#2f7a33", fontcolor="#2f7a33"];"##,
                letter(index)
            )?;
        }
    }
    Ok(())
}
