//! Van der Hoeven's truncated transform: only the first packs of a block, at their share of the cost.
//!
//! A polynomial of `n` packs is fixed by the first `n` packs of its transform. So the cost of a
//! product follows its length, and has no step at a power of two. `wanted` and `known` are multiples
//! of `leaf`.

use super::field::{Field, Pack, vectorised};
use super::twiddles::Twiddles;

/// How much of a block matters to a forward transform.
#[derive(Clone, Copy)]
pub(super) struct Extent {
    /// The packs from here on are zero.
    pub(super) filled: usize,
    /// The packs from here on are left with no meaning.
    pub(super) wanted: usize,
}

impl<F: Field> Twiddles<'_, F> {
    pub(super) fn forward_part(self, block: &mut [Pack], index: usize, leaf: usize, part: Extent) {
        let (size, half) = (block.len(), block.len() / 2);
        if size == leaf || part.wanted == size && part.filled > half {
            return self.forward(block, index, leaf);
        }
        let (low, high) = block.split_at_mut(half);
        let paired = part.filled.saturating_sub(half);
        self.split_halves(low, &mut high[..paired], index);
        let filled = part.filled.min(half);
        if part.wanted > half {
            high[paired..filled].copy_from_slice(&low[paired..filled]);
            let wanted = part.wanted - half;
            self.forward_part(high, 2 * index + 1, leaf, Extent { filled, wanted });
        }
        self.forward_part(low, 2 * index, leaf, Extent { filled, wanted: part.wanted.min(half) });
    }

    /// Turns the first `known` packs of a transform into coefficients, scaled as by `backward`.
    ///
    /// The other packs must hold their coefficients already, at that scale, and are spoilt.
    pub(super) fn backward_part(self, block: &mut [Pack], index: usize, leaf: usize, known: usize) {
        if known == 0 {
            return;
        }
        if known == block.len() {
            return self.backward(block, index, leaf);
        }
        let (field, half) = (self.field, block.len() / 2);
        let (low, high) = block.split_at_mut(half);
        if let Some(beyond) = known.checked_sub(half) {
            self.backward(low, 2 * index, leaf);
            self.unmix(&mut low[beyond..], &mut high[beyond..], index);
            self.backward_part(high, 2 * index + 1, leaf, beyond);
            self.join_halves(&mut low[..beyond], high, index);
        } else {
            vectorised!(field, {
                let (w, half) = (field.factor(self.forward[index]), field.factor(self.prime.half));
                for (x, y) in low[known..].iter_mut().zip(&high[known..]) {
                    let sum = field.add(field.load(x), field.scale(field.load(y), w));
                    *x = field.store(field.scale(sum, half));
                }
            });
            self.backward_part(low, 2 * index, leaf, known);
            self.unmix(&mut low[..known], high, index);
        }
    }

    /// From `x + w·y` and `2y`, finds `2x` and `x - w·y`.
    fn unmix(self, low: &mut [Pack], high: &mut [Pack], index: usize) {
        let field = self.field;
        vectorised!(field, {
            let w = field.factor(self.forward[index]);
            for (x, y) in low.iter_mut().zip(high) {
                let sum = field.load(x);
                let difference = field.tighten(field.sub(sum, field.scale(field.load(y), w)));
                *x = field.store(field.tighten(field.add(sum, difference)));
                *y = field.store(difference);
            }
        });
    }
}
