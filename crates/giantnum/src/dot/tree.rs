//! Draws the paper's trees, shared or not.

use std::collections::BTreeMap;
use std::fmt::Write as _;
use std::io::Write;

use giantnum_core::Budget;

use super::quote::quoted;
use crate::nat::dag::{Dag, NodeIndex};
use crate::{Constructor, Format, Nat, Result};

/// Writing a node's label, which may take a short formula.
const NODE_STEPS: u64 = 2000;
/// A value is shown if it can be written in this many characters.
const SHORT_TEXT: usize = 26;
/// An edge's label is wrapped after this many characters.
const LABEL_WIDTH: usize = 24;

pub(super) fn write_shared(out: &mut impl Write, dag: &Dag, roots: &[&str]) -> Result<()> {
    let mut budget = Budget::start();
    let mut names = BTreeMap::<NodeIndex, Vec<&str>>::new();
    for (root, name) in dag.roots.iter().zip(roots) {
        names.entry(*root).or_default().push(name);
    }
    for (id, node) in dag.nodes.iter().enumerate().rev() {
        budget.spend(NODE_STEPS)?;
        let names = names.get(&NodeIndex(id as u32)).map_or(&[][..], Vec::as_slice);
        write_node(out, id as u64, &node.value, names)?;
        let mut places = BTreeMap::<NodeIndex, Vec<usize>>::new();
        for (place, child) in node.children.iter().enumerate() {
            places.entry(*child).or_default().push(place);
        }
        let mut edges: Vec<_> = places.into_iter().collect();
        edges.sort_by_key(|(_, places)| places[0]);
        for (child, places) in edges {
            write_edge(out, (id as u64, child.0.into()), &dag[child].value, &places)?;
        }
    }
    Ok(())
}

pub(super) fn write_unshared(out: &mut impl Write, dag: &Dag, roots: &[&str]) -> Result<()> {
    let (mut budget, mut ids) = (Budget::start(), 0u64..);
    for (root, name) in dag.roots.iter().zip(roots) {
        let mut pending = vec![(*root, None)];
        while let Some(((index, edge), id)) =
            pending.pop().map(|next| (next, ids.next().unwrap_or(0)))
        {
            budget.spend(NODE_STEPS)?;
            let name = [*name];
            write_node(out, id, &dag[index].value, if edge.is_none() { &name } else { &[] })?;
            if let Some((parent, place)) = edge {
                write_edge(out, (parent, id), &dag[index].value, &[place])?;
            }
            let children = dag[index].children.iter().enumerate().rev();
            pending.extend(children.map(|(place, child)| (*child, Some((id, place)))));
        }
    }
    Ok(())
}

/// The value in decimal or as a formula, if either is short.
pub(super) fn short_text(value: &Nat) -> Result<Option<String>> {
    if let Some(word @ ..1_000_000_000_000) = value.word() {
        return Ok(Some(word.to_string()));
    }
    // Bounds the work first: only a low number of few, short terms can have a short formula.
    let mut level = value.clone();
    for _ in 0..6 {
        level = level.try_bits()?;
    }
    if level.word().is_none() || value.0.term_count() > 3 || value.stored_bytes() > 400 {
        return Ok(None);
    }
    Ok(Some(value.try_to_text(Format::Formula)?).filter(|text| text.len() <= SHORT_TEXT))
}

fn write_node(out: &mut impl Write, id: u64, value: &Nat, names: &[&str]) -> Result<()> {
    let (head, look) = match value.constructor() {
        Constructor::T => ("T", r##"shape=circle, fillcolor="#e4e4e4", width=0.35, margin=0"##),
        Constructor::V => ("V", r##"shape=ellipse, fillcolor="#d7e7f7""##),
        Constructor::W => ("W", r##"shape=box, fillcolor="#fbe6c8""##),
    };
    let shown = if value.is_zero() { None } else { short_text(value)? };
    // A name that is the value says nothing new.
    let is_named =
        |text: &String| names.iter().any(|name| name.replace(' ', "") == text.replace(' ', ""));
    let shown = shown.filter(|text| !is_named(text));
    let lines: Vec<&str> = names.iter().copied().chain([head]).chain(shown.as_deref()).collect();
    let outline = if names.is_empty() { "" } else { ", penwidth=2" };
    Ok(writeln!(out, "  n{id} [label={}, {look}{outline}];", quoted(&lines.join("\n")))?)
}

/// Writes one edge for all the places of a child, with neighbouring places as a range.
///
/// The edge and its label take the child's colour, which tells crossing edges apart.
fn write_edge(
    out: &mut impl Write,
    (parent, child): (u64, u64),
    value: &Nat,
    places: &[usize],
) -> Result<()> {
    let (mut label, mut line_start) = (String::from(" "), 0);
    for (index, range) in places.chunk_by(|a, b| a + 1 == *b).enumerate() {
        if index > 0 {
            label.push(',');
        }
        if label.len() - line_start > LABEL_WIDTH {
            line_start = label.len();
            label.push_str("\n ");
        }
        let _ = match range {
            [first, .., last] => write!(label, "{first}-{last}"),
            _ => write!(label, "{}", range[0]),
        };
    }
    let weight = if places.len() > 1 { ", penwidth=1.8" } else { "" };
    let colour = match value.constructor() {
        Constructor::T => "#6b6b6b",
        Constructor::V => "#1f5fa8",
        Constructor::W => "#b05c00",
    };
    let label = quoted(&(label + " "));
    Ok(writeln!(
        out,
        r#"  n{parent} -> n{child} [label={label}, color="{colour}", fontcolor="{colour}"{weight}];"#
    )?)
}
