//! Writes the paper's syntax, as Haskell shows it.

use super::Output;
use crate::nat::dag::{self, Dag, NodeIndex};
use crate::{Constructor, Int, Nat, Result};

/// The length of a tree's text, or `u64::MAX` if it is longer.
fn length(root: &Nat) -> Result<u64> {
    // Gathers the counters seen, and their length with the brackets and commas that they need.
    let gather = |(seen, total): &mut (u64, u64), child: &u64| {
        let marks = match *seen {
            0 if *child > 1 => 2,
            0 | 1 => 0,
            _ => 1,
        };
        (*seen, *total) = (*seen + 1, total.saturating_add(*child).saturating_add(marks));
        Ok(())
    };
    let finish = |node: &Nat, (_, total): (u64, u64)| {
        Ok(if node.is_zero() { 1 } else { total.saturating_add(5) })
    };
    Ok(dag::fold([root], |_| (0, 0), gather, finish)?[0])
}

pub(super) fn write(out: &mut Output, number: &Int) -> Result<()> {
    let too_long = |error: crate::Error| {
        error.within("the tree is too long to print (the formula format is short)")
    };
    out.expect(length(number.magnitude())?).map_err(too_long)?;
    let dag = Dag::of([number.magnitude()])?;
    if number.is_negative() {
        out.push("-(")?;
    }
    // Where each node was first written, so that it is copied from there afterwards.
    let mut written = vec![0..0; dag.nodes.len()];
    let mut path: Vec<(NodeIndex, usize)> = vec![(dag.roots[0], 0)];
    while let Some((index, next)) = path.last_mut() {
        let (node, span) = (&dag[*index], &mut written[index.0 as usize]);
        let Some(&first) = node.children.first() else {
            out.push("T")?;
            path.pop();
            continue;
        };
        let bracketed = !dag[first].value.is_zero();
        match *next {
            0 if span.end > 0 => {
                out.text.extend_from_within(span.clone());
                path.pop();
                continue;
            }
            0 => {
                span.start = out.text.len();
                out.push(if node.value.constructor() == Constructor::V { "V " } else { "W " })?;
                out.push(if bracketed { "(" } else { "" })?;
            }
            1 => out.push(if bracketed { ") [" } else { " [" })?,
            seen if seen < node.children.len() => out.push(",")?,
            _ => {}
        }
        *next += 1;
        if let Some(&child) = node.children.get(*next - 1) {
            path.push((child, 0));
        } else {
            out.push("]")?;
            span.end = out.text.len();
            path.pop();
        }
    }
    out.push(if number.is_negative() { ")" } else { "" })
}
