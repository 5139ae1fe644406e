//! Zeroed packs that each lie in one cache line.

use super::field::{LANES, Pack};
use super::machine::pages::prefer_huge;

/// Plain words, which the allocator can hand out without touching them, with a pack to spare.
pub(super) struct Room(Vec<u64>);

impl Room {
    pub(super) fn new(packs: usize) -> Self {
        let mut words = vec![0; (packs + 1) * LANES];
        prefer_huge(&mut words);
        Self(words)
    }

    pub(super) fn packs(&mut self) -> &mut [Pack] {
        let skipped = self.0.as_ptr().addr().wrapping_neg() % size_of::<Pack>() / size_of::<u64>();
        let words = self.0.len() - LANES;
        self.0[skipped..][..words].as_chunks_mut().0
    }
}
