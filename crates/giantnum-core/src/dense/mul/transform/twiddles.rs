//! The roots of unity of a transform, in the order of its blocks.
//!
//! Block `j` of any level holds a residue modulo `t^2h - w[j]²`. It splits into block `2j`, modulo
//! `t^h - w[j]`, and block `2j + 1`, modulo `t^h + w[j]`. Each table has a sixteenth of the words of
//! what it transforms and costs less than one level, so none is kept between products.

use super::field::{Field, LANES, Pack, vectorised};
use super::prime::{Prime, Seeds};

/// A field with its `w` and their inverses.
#[derive(Clone, Copy)]
pub(super) struct Twiddles<'a, F> {
    pub(super) field: F,
    pub(super) prime: &'static Prime,
    pub(super) forward: &'a [u64],
    pub(super) backward: &'a [u64],
}

/// The packs that the tables take, for a transform that gives `packs`.
pub(super) fn room(packs: usize) -> usize {
    2 * packs.div_ceil(2 * LANES)
}

impl<'a, F: Field> Twiddles<'a, F> {
    pub(super) fn new(field: F, prime: &'static Prime, room: &'a mut [Pack]) -> Self {
        let (forward, backward) = room.split_at_mut(room.len() / 2);
        let forward = grow(field, &prime.forward, forward);
        Self { field, prime, forward, backward: grow(field, &prime.backward, backward) }
    }
}

/// `w[2^k + j] = w[2^k]·w[j]` for `j < 2^k`.
fn grow<'a, F: Field>(field: F, seeds: &Seeds, table: &'a mut [Pack]) -> &'a [u64] {
    table[0] = seeds.first;
    vectorised!(field, {
        let mut known = 1;
        while known < table.len() {
            let step = field.factor(seeds.doubling[(known * LANES).ilog2() as usize]);
            let (old, new) = table.split_at_mut(known);
            for (old, new) in old.iter().zip(new) {
                *new = field.integers(field.scale(field.lift(old), step));
            }
            known *= 2;
        }
    });
    table.as_flattened()
}
