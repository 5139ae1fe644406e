//! Weighs nodes, each once: all that some IDs reach, or all that they alone keep alive.

use hashbrown::{HashMap, HashSet};

use super::{Body, Id};

type Addresses = HashSet<usize, ahash::RandomState>;

/// The address and the body of the node that an ID keeps alive.
fn node(id: &Id) -> Option<(usize, Body<'_>)> {
    Some((id.slot()?.addr().get(), id.body()?))
}

/// The nodes that would be freed if some handles were dropped. It goes by address, and other threads
/// may hold a node meanwhile, so it is only an estimate.
pub(crate) struct Orphans {
    nodes: Addresses,
    bytes: usize,
}

impl Orphans {
    /// Costs the handles and the orphans, and not what else they reach.
    pub(crate) fn of<'a>(handles: impl Iterator<Item = &'a Id>) -> Self {
        let mut orphans = Self { nodes: Addresses::default(), bytes: 0 };
        let mut dropped = HashMap::<usize, u32, ahash::RandomState>::default();
        let mut pending = Vec::new();
        for handle in handles {
            pending.push(handle);
            while let Some(id) = pending.pop() {
                let Some((address, body)) = node(id) else { continue };
                let is_last = id.holders() == 1 || {
                    let count = dropped.entry(address).or_default();
                    *count += 1;
                    *count == id.holders()
                };
                if is_last && orphans.nodes.insert(address) {
                    orphans.bytes += body.bytes();
                    pending.extend(body.children());
                }
            }
        }
        orphans
    }

    pub(crate) fn contains(&self, id: &Id) -> bool {
        id.slot().is_some_and(|slot| self.nodes.contains(&slot.addr().get()))
    }

    pub(crate) fn bytes(&self) -> usize {
        self.bytes
    }
}

impl Id {
    /// Returns the bytes of the nodes that these numbers reach, each once. Costs those nodes.
    #[doc = example!(ids "assert_eq!(Id::stored_bytes([&n(42)]), 0);")]
    pub fn stored_bytes<'a>(numbers: impl IntoIterator<Item = &'a Self>) -> usize {
        let (mut seen, mut bytes) = (Addresses::default(), 0);
        let mut pending: Vec<_> = numbers.into_iter().filter_map(node).collect();
        while let Some((address, body)) = pending.pop() {
            if seen.insert(address) {
                bytes += body.bytes();
                pending.extend(body.children().iter().filter_map(node));
            }
        }
        bytes
    }
}
