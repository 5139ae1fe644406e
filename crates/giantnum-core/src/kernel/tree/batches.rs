//! Makes leaves of terms whose true positions would be long numbers, each a sum of all the gaps below.
//!
//! The terms come in batches, each with positions from an origin of its own, so only a leaf's lowest
//! term needs its true position.

use super::rows::Rows;
use super::{Pieces, Subtree};
use crate::context::Cx;
use crate::error::Result;
use crate::kernel::Terms;
use crate::kernel::add::add;
use crate::store::Id;

/// Canonical terms, far below those of the next batch.
pub(in crate::kernel) struct Batch {
    pub(in crate::kernel) terms: Terms,
    /// The distance from its origin to the next one's.
    pub(in crate::kernel) span: Id,
}

/// The pieces of rising batches, of which the first has its origin at zero.
pub(in crate::kernel) fn join(cx: &mut Cx, mut batches: Vec<Batch>) -> Result<Pieces> {
    let mut origins = vec![Id::ZERO];
    for batch in &batches[..batches.len() - 1] {
        origins.push(add(cx, &origins[origins.len() - 1], &batch.span)?);
    }
    let (mut leaves, mut unclosed) = (Vec::new(), None::<Subtree>);
    while let Some((Batch { terms, span }, origin)) = batches.pop().zip(origins.pop()) {
        let mut pieces = Pieces::of(terms);
        if let Some(leaf) = unclosed {
            let pos = add(cx, &leaf.pos, &span)?;
            pieces.push_items(cx, &Subtree { pos, ..leaf })?;
        }
        if batches.is_empty() {
            leaves.into_iter().rev().for_each(|leaf| pieces.push_tree(leaf));
            return Ok(pieces);
        }
        let mut rows = Rows::up_to(0);
        rows.take_terms(cx, &mut pieces.terms, 0)?;
        let mut nodes = rows.into_nodes(cx)?;
        unclosed = nodes.pop_if(|lowest| !lowest.header().closed);
        for leaf in nodes {
            leaves.push(Subtree { pos: add(cx, &origin, &leaf.pos)?, ..leaf });
        }
    }
    unreachable!("there is a first batch")
}
