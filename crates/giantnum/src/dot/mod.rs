//! Draws numbers in Graphviz's DOT language.

mod powers;
mod quote;
mod tree;

use std::io::{BufWriter, Write};

use giantnum_core::Limit;

use crate::nat::dag::{self, Dag};
use giantnum_core::internal::Style;

use crate::power_sum::dag::PowerDag;
use crate::{Error, ErrorKind, Nat, PowerSum, Result};

const NAME_CHARACTERS: usize = 2000;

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
    sums: Vec<(String, PowerSum)>,
    sharing: Sharing,
    max_size: u64,
}

fn shortened(mut name: String) -> String {
    if let Some((cut, _)) = name.char_indices().nth(NAME_CHARACTERS) {
        name.replace_range(cut.., "...");
    }
    name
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
        Self {
            roots: Vec::new(),
            sums: Vec::new(),
            sharing: Sharing::Dag,
            max_size: Self::DEFAULT_MAX_SIZE,
        }
    }

    /// Adds a number under a name, which may be any text; see [`Dot`] for an example.
    ///
    /// Graphviz fails on a very long label, so a name is cut short after 2,000 characters.
    pub fn root(mut self, name: impl Into<String>, number: &Nat) -> Self {
        self.roots.push((shortened(name.into()), number.clone()));
        self
    }

    /// Adds a number that is drawn as its DAG of sums and powers, which is always shared.
    ///
    /// Each box is one level of the formula, with a letter for each edge. A natural number that is
    /// [kept as one](PowerSum::as_int) is drawn as [`Dot::root`] does.
    #[doc = example!(r#"Dot::new().power_sum("googolplex", &"10^10^100".parse()?).write(std::io::sink())?;"#)]
    pub fn power_sum(mut self, name: impl Into<String>, number: &PowerSum) -> Self {
        if let Some(natural) = number.as_int().filter(|number| !number.is_negative()) {
            return self.root(name, natural.magnitude());
        }
        self.sums.push((shortened(name.into()), number.clone()));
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
        let sums = PowerDag::of(
            self.sums.iter().map(|(_, number)| number.expr().into_owned()),
            Style::Spelt,
        )?;
        self.check_size(powers::size(&sums))?;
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
        let names: Vec<&str> = self.roots.iter().map(|(name, _)| name.as_str()).collect();
        match self.sharing {
            Sharing::Dag => tree::write_shared(&mut out, &dag, &names)?,
            Sharing::Tree => tree::write_unshared(&mut out, &dag, &names)?,
        }
        let roots: Vec<_> = self
            .sums
            .iter()
            .map(|(name, number)| (name.as_str(), number.expr().into_owned()))
            .collect();
        powers::write(&mut out, &sums, &roots)?;
        writeln!(out, "}}")?;
        Ok(out.flush()?)
    }

    fn numbers(&self) -> impl Iterator<Item = &Nat> {
        self.roots.iter().map(|(_, number)| number)
    }

    fn check_size(&self, (sums, parts): (u64, u64)) -> Result<()> {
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
        let (nodes, counters) = (nodes.plus_word(sums)?, counters.plus_word(parts)?);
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
}
