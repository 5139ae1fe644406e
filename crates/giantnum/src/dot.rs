//! Draws numbers in Graphviz's DOT language.

use std::collections::BTreeMap;
use std::fmt::Write as _;
use std::io::{BufWriter, Write};

use giantnum_core::{Budget, Limit};

use crate::nat::dag::{self, Dag, NodeIndex};
use crate::{Constructor, Error, ErrorKind, Format, Nat, Result};

/// Writing a node's label, which may take a short formula.
const NODE_STEPS: u64 = 2000;
/// A value is shown if it can be written in this many characters.
const SHORT_TEXT: usize = 26;
const NAME_CHARACTERS: usize = 2000;
/// An edge's label is wrapped after this many characters.
const LABEL_WIDTH: usize = 24;
/// Graphviz reads quoted strings of up to 16,384 bytes, and joins those with `+` between them.
const STRING_BYTES: usize = 8000;

/// Whether a drawing shows equal subtrees once.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Sharing {
    /// One node for each distinct subtree, and one edge from a node to each distinct child.
    #[default]
    Dag,
    /// One node for each occurrence.
    Tree,
}

/// A drawing of one or more numbers, for Graphviz.
///
/// `V` nodes are ellipses, `W` nodes boxes and `T` a grey circle. A node shows its value where that
/// is short. An edge carries the places of its child among the counters, from 0. The same numbers
/// give the same bytes on every run.
///
/// ```
/// use giantnum::{Dot, Nat};
///
/// let p = Nat::from(43_112_609u64);
/// let mut text = Vec::new();
/// Dot::new().root("prime", &Nat::mersenne(&p)).root("perfect", &Nat::perfect(&p)).write(&mut text)?;
/// assert!(text.starts_with(b"digraph"));
/// # Ok::<(), giantnum::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use = "a drawing does nothing until it is written"]
pub struct Dot {
    roots: Vec<(String, Nat)>,
    sharing: Sharing,
    max_size: u64,
}

impl Default for Dot {
    fn default() -> Self {
        Self::new()
    }
}

impl Dot {
    /// The limit of a drawing on which [`Dot::max_size`] was not called.
    pub const DEFAULT_MAX_SIZE: u64 = 50_000;

    /// Begins an empty drawing; see [`Dot`] for an example.
    pub fn new() -> Self {
        Self { roots: Vec::new(), sharing: Sharing::Dag, max_size: Self::DEFAULT_MAX_SIZE }
    }

    /// Adds a number under a name, which may be any text; see [`Dot`] for an example.
    ///
    /// Graphviz fails on a very long label, so a name is cut short after 2,000 characters.
    pub fn root(mut self, name: impl Into<String>, number: &Nat) -> Self {
        let mut name = name.into();
        if let Some((cut, _)) = name.char_indices().nth(NAME_CHARACTERS) {
            name.replace_range(cut.., "...");
        }
        self.roots.push((name, number.clone()));
        self
    }

    /// Chooses between the DAG, which is the default, and the unshared tree.
    #[doc = example!(r#"Dot::new().sharing(Sharing::Tree).root("x", &Nat::from(42u8)).write(std::io::sink())?;"#)]
    pub fn sharing(self, sharing: Sharing) -> Self {
        Self { sharing, ..self }
    }

    /// Sets the most nodes plus counters that the drawing may have.
    #[doc = example!(r#"assert!(Dot::new().max_size(5).root("x", &Nat::tower(9)).write(std::io::sink()).is_err());"#)]
    pub fn max_size(self, max_size: u64) -> Self {
        Self { max_size, ..self }
    }

    /// Writes the drawing, at a cost that follows its size; see [`Dot`] for an example.
    ///
    /// # Errors
    ///
    /// Fails before writing anything if the drawing is over [`Dot::max_size`], and gives its size.
    /// Also fails at another limit, and if `out` does.
    pub fn write(&self, out: impl Write) -> Result<()> {
        self.check_size()?;
        let dag = Dag::of(self.numbers())?;
        let mut out = BufWriter::new(out);
        writeln!(out, "digraph giantnum {{")?;
        if self.sharing == Sharing::Tree {
            writeln!(out, "  ordering=out;")?;
        }
        writeln!(out, "  graph [nodesep=0.4, ranksep=0.45];")?;
        writeln!(
            out,
            r#"  node [fontname="Helvetica", fontsize=12, style=filled, margin="0.1,0.04"];"#
        )?;
        writeln!(out, r#"  edge [fontname="Helvetica", fontsize=10, arrowsize=0.6];"#)?;
        match self.sharing {
            Sharing::Dag => self.write_shared(&mut out, &dag)?,
            Sharing::Tree => self.write_unshared(&mut out, &dag)?,
        }
        writeln!(out, "}}")?;
        Ok(out.flush()?)
    }

    fn numbers(&self) -> impl Iterator<Item = &Nat> {
        self.roots.iter().map(|(_, number)| number)
    }

    fn check_size(&self) -> Result<()> {
        let (nodes, counters) = match self.sharing {
            Sharing::Dag => {
                let (mut nodes, mut counters) = (0u64, 0u64);
                let count = |(): &mut (), (): &()| {
                    counters += 1;
                    Ok(())
                };
                dag::fold(self.numbers(), |_| nodes += 1, count, |_, ()| Ok(()))?;
                (Nat::from(nodes), Nat::from(counters))
            }
            Sharing::Tree => {
                let nodes = self
                    .numbers()
                    .try_fold(Nat::ZERO, |sum, root| sum.try_add(&root.try_tree_size()?))?;
                (nodes.clone(), nodes.minus_word(self.roots.len() as u64)?)
            }
        };
        let size = nodes.try_add(&counters)?;
        if size <= self.max_size.into() {
            return Ok(());
        }
        let reason = format!(
            "the graph has {nodes} nodes and {counters} counters, and the limit is {} together",
            self.max_size
        );
        let error = Error::new(ErrorKind::Limit(Limit::GraphSize), reason);
        // Graphviz numbers its nodes in 32 bits.
        Err(match u32::try_from(size) {
            Ok(size) => error.advising(Limit::GraphSize, Some(size.into())),
            Err(_) => error,
        })
    }

    fn write_shared(&self, out: &mut impl Write, dag: &Dag) -> Result<()> {
        let mut budget = Budget::start();
        let mut names = BTreeMap::<NodeIndex, Vec<&str>>::new();
        for (root, (name, _)) in dag.roots.iter().zip(&self.roots) {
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

    fn write_unshared(&self, out: &mut impl Write, dag: &Dag) -> Result<()> {
        let (mut budget, mut ids) = (Budget::start(), 0u64..);
        for (root, (name, _)) in dag.roots.iter().zip(&self.roots) {
            let mut pending = vec![(*root, None)];
            while let Some(((index, edge), id)) =
                pending.pop().map(|next| (next, ids.next().unwrap_or(0)))
            {
                budget.spend(NODE_STEPS)?;
                let name = [name.as_str()];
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
}

/// The value in decimal or as a formula, if either is short.
fn short_text(value: &Nat) -> Result<Option<String>> {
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

/// A DOT string that Graphviz shows as this text, with an escape for what SVG cannot hold.
fn quoted(text: &str) -> String {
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
