//! Makes the one tree of some pieces. It costs the loose terms, and a few nodes on each level for
//! each place where they meet a subtree.
//!
//! A subtree is kept whole if a cut falls just above it. Otherwise it is opened and cut anew. In a
//! stretch that repeats itself the new cuts may never meet the old, but then its nodes repeat too, and
//! each is cut anew only once.

use hashbrown::HashMap;

use super::node::TERMS_END;
use super::rows::Rows;
use super::{Node, Pieces, Subtree};
use crate::context::{Cx, Op, price};
use crate::error::{Limit, Result};
use crate::kernel::Sign;
use crate::kernel::add::{add, sub};
use crate::store::{HASHER, Id};

/// Cuts that have not met the old ones after so many nodes are probably in a stretch that repeats.
const PATIENCE: u32 = 5;

/// An unclosed node above another: their IDs, their distance and the product of their signs.
type Pair = (Id, Id, Id, Sign);

#[derive(Default)]
struct Builder {
    /// The nodes opened since one was last kept whole, until a pair has come twice.
    opened: u32,
    is_repeating: bool,
    /// What each pair is cut into, at positions and signs relative to its lower node.
    recut: Option<HashMap<Pair, Vec<Subtree>, ahash::RandomState>>,
}

/// Takes all the pieces but the lowest `kept`, which are loose terms, and returns their tree.
pub(in crate::kernel) fn build(cx: &mut Cx, pieces: &mut Pieces, kept: usize) -> Result<Subtree> {
    if pieces.term_count() >= TERMS_END {
        return Err(cx.shortfall(Limit::Memory, u64::MAX));
    }
    let mut rows = Rows::default();
    let mut root = match Builder::default().feed(cx, &mut rows, pieces, kept)? {
        Some(lowest) if rows.height() == 0 => Some(lowest),
        Some(lowest) => rows.take_tree(cx, lowest).map(|()| None)?,
        None => None,
    };
    if root.is_none() {
        root = rows.flush(cx, rows.height())?;
    }
    let mut root = root.expect("a tree has terms");
    while root.header().level > 0 && Node::of(&root.id).children().len() == 1 {
        root.clone().each_child(cx, |child| root = child)?;
    }
    Ok(root)
}

/// The subtree with a node that is true at its position. A pinned node that has moved is rewritten.
fn settled(cx: &mut Cx, tree: Subtree) -> Result<Subtree> {
    if tree.is_in_place() {
        return Ok(tree);
    }
    // No cut moves, so its items make one node again.
    let rewrite = |cx: &mut Cx| Ok(Builder::default().nodes_of(cx, &[&tree])?.remove(0).id);
    let id = cx.memoised((Op::Move, &tree.id, &tree.pos), rewrite)?;
    Ok(Subtree { id, ..tree })
}

impl Builder {
    /// Moves the pieces above the lowest `kept` terms into the rows. If the last is a subtree that
    /// begins at a cut, it is returned instead, since it is whole if nothing more is to come.
    fn feed(
        &mut self,
        cx: &mut Cx,
        rows: &mut Rows,
        pieces: &mut Pieces,
        kept: usize,
    ) -> Result<Option<Subtree>> {
        while !pieces.is_only(kept) {
            let Some(tree) = pieces.pop_tree() else {
                let start = pieces.terms_below_trees().unwrap_or(kept);
                rows.take_terms(cx, &mut pieces.terms, start)?;
                continue;
            };
            let header = tree.header();
            let fits = rows.is_at_cut(header.level);
            // The level of the next piece, once it is time to look for repeats.
            let next = pieces.top_tree().filter(|_| self.opened >= PATIENCE && !header.pinned);
            match next.map(|next| next.header().level) {
                _ if fits && pieces.is_only(kept) => return settled(cx, tree).map(Some),
                _ if fits && header.closed => {
                    self.opened = if self.is_repeating { PATIENCE } else { 0 };
                    settled(cx, tree).and_then(|tree| rows.take_tree(cx, tree))?;
                }
                Some(level) if fits && level >= header.level => {
                    let carry = rows.flush_with(cx, Some(tree), level)?;
                    self.carry_down(cx, rows, pieces, carry)?;
                }
                Some(_) if !fits => {
                    pieces.push_tree(tree);
                    let carry = rows.flush(cx, header.level)?;
                    self.carry_down(cx, rows, pieces, carry)?;
                }
                _ => {
                    self.opened += 1;
                    pieces.push_items(cx, &tree)?;
                }
            }
        }
        Ok(None)
    }

    /// Cuts an unclosed node anew with each next piece of its level, and leaves the rest as a piece.
    fn carry_down(
        &mut self,
        cx: &mut Cx,
        rows: &mut Rows,
        pieces: &mut Pieces,
        mut carry: Option<Subtree>,
    ) -> Result<()> {
        while let Some(upper) = carry.take() {
            let is_level = |next: &Subtree| next.header().level == upper.header().level;
            let next = pieces.top_tree().is_some_and(is_level).then(|| pieces.pop_tree());
            let Some(lower) = next.flatten() else {
                pieces.push_tree(upper);
                break;
            };
            let mut nodes = self.recut(cx, &upper, &lower)?;
            carry = nodes.pop_if(|lowest| !lowest.header().closed);
            nodes.into_iter().try_for_each(|node| rows.take_tree(cx, node))?;
        }
        Ok(())
    }

    /// Cuts the items of some rising neighbours into nodes of their level, from the highest.
    fn nodes_of(&mut self, cx: &mut Cx, trees: &[&Subtree]) -> Result<Vec<Subtree>> {
        let (mut rows, mut items) = (Rows::up_to(trees[0].header().level), Pieces::default());
        trees.iter().try_for_each(|tree| items.push_items(cx, tree))?;
        if let Some(lowest) = cx.descend(|cx| self.feed(cx, &mut rows, &mut items, 0))? {
            rows.take_tree(cx, lowest)?;
        }
        rows.into_nodes(cx)
    }

    /// [`Self::nodes_of`] for two neighbours, worked out once for each pair.
    fn recut(&mut self, cx: &mut Cx, upper: &Subtree, lower: &Subtree) -> Result<Vec<Subtree>> {
        cx.spend(price::LOOK_UP + price::SUBTREE)?;
        let distance = sub(cx, &upper.pos, &lower.pos)?;
        let pair = (upper.id.clone(), lower.id.clone(), distance, upper.sign * lower.sign);
        let moved = |nodes: &[Subtree], by: fn(&mut Cx, &Id, &Id) -> Result<Id>, cx: &mut Cx| {
            let each = |Subtree { pos, sign, id }: &Subtree| {
                Ok(Subtree {
                    pos: by(cx, pos, &lower.pos)?,
                    sign: *sign * lower.sign,
                    id: id.clone(),
                })
            };
            nodes.iter().map(each).collect::<Result<Vec<_>>>()
        };
        if let Some(nodes) = self.recut.as_ref().and_then(|known| known.get(&pair)) {
            self.is_repeating = true;
            return moved(nodes, add, cx);
        }
        let nodes = self.nodes_of(cx, &[lower, upper])?;
        if !nodes.iter().any(|node| node.header().pinned) {
            let known = self.recut.get_or_insert_with(|| HashMap::with_hasher(HASHER.clone()));
            known.insert(pair, moved(&nodes, sub, cx)?);
        }
        Ok(nodes)
    }
}
