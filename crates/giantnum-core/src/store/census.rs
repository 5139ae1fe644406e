//! Weighs the nodes that some IDs reach, each node once.

use hashbrown::HashSet;

use super::{Body, Id};

/// A set of nodes, closed under children. It goes by address, so the caller keeps them alive.
#[derive(Default)]
pub(crate) struct Census {
    seen: HashSet<usize, ahash::RandomState>,
    bytes: usize,
}

impl Census {
    /// Adds all that `roots` reach, but gives up once the weight is over `bound`.
    pub(crate) fn visit<'a>(&mut self, roots: impl IntoIterator<Item = &'a Id>, bound: usize) {
        let mut pending: Vec<&Body> = roots.into_iter().filter_map(Id::body).collect();
        while let Some(body) = pending.pop() {
            if !self.seen.insert(std::ptr::from_ref(body).addr()) {
                continue;
            }
            self.bytes += body.bytes();
            if self.bytes > bound {
                return;
            }
            if let Body::Sparse(cells) | Body::Record(cells) = body {
                pending.extend(cells.iter().filter_map(Id::body));
            }
        }
    }

    pub(crate) fn bytes(&self) -> usize {
        self.bytes
    }

    /// The bytes of the set itself.
    pub(crate) fn overhead(&self) -> usize {
        self.seen.allocation_size()
    }
}

impl Id {
    /// Returns the bytes of the nodes that these numbers reach, each once. Costs those nodes.
    #[doc = example!(ids "assert_eq!(Id::stored_bytes([&n(42)]), 0);")]
    pub fn stored_bytes<'a>(numbers: impl IntoIterator<Item = &'a Self>) -> usize {
        let mut census = Census::default();
        census.visit(numbers, usize::MAX);
        census.bytes()
    }
}
