//! The transform of one whole block and its inverse, two levels to a pass, and what lies between.
//!
//! A block is a power of two of packs, and is split down to blocks of `leaf` packs. Going forward,
//! residues are loose. Going backward they are tight, and each level doubles them. A level costs a
//! modular product for every two packs.

use super::field::{Field, Pack, vectorised};
use super::twiddles::Twiddles;

/// `x ± w·y`.
#[inline(always)]
fn split<F: Field>(field: F, x: F::Vector, y: F::Vector, w: F::Factor) -> [F::Vector; 2] {
    let (x, y) = (field.tighten(x), field.scale(y, w));
    [field.add(x, y), field.sub(x, y)]
}

/// Twice the inverse of [`split`], given the inverse of its factor.
#[inline(always)]
fn join<F: Field>(field: F, x: F::Vector, y: F::Vector, w: F::Factor) -> [F::Vector; 2] {
    [field.tighten(field.add(x, y)), field.scale(field.sub(x, y), w)]
}

#[inline(always)]
fn quarters(block: &mut [Pack]) -> impl Iterator<Item = [&mut Pack; 4]> {
    let (low, high) = block.split_at_mut(block.len() / 2);
    let ((a, b), (c, d)) = (low.split_at_mut(low.len() / 2), high.split_at_mut(high.len() / 2));
    a.iter_mut().zip(b).zip(c).zip(d).map(|(((a, b), c), d)| [a, b, c, d])
}

/// The factors of a block and of its halves.
#[inline(always)]
fn family<F: Field>(field: F, table: &[u64], index: usize) -> [F::Factor; 3] {
    [field.factor(table[index]), field.factor(table[2 * index]), field.factor(table[2 * index + 1])]
}

impl<F: Field> Twiddles<'_, F> {
    /// Turns limbs into residues.
    pub(super) fn reduce_limbs(self, packs: &mut [Pack]) {
        let field = self.field;
        vectorised!(field, {
            for pack in packs {
                *pack = field.store(field.reduce_limbs(pack));
            }
        });
    }

    /// One level forward, on the halves of block `index`.
    pub(super) fn split_halves(self, low: &mut [Pack], high: &mut [Pack], index: usize) {
        let field = self.field;
        vectorised!(field, {
            let w = field.factor(self.forward[index]);
            for (x, y) in low.iter_mut().zip(high) {
                let [sum, difference] = split(field, field.load(x), field.load(y), w);
                (*x, *y) = (field.store(sum), field.store(difference));
            }
        });
    }

    /// One level backward, as far as the shorter of the halves goes.
    pub(super) fn join_halves(self, low: &mut [Pack], high: &mut [Pack], index: usize) {
        let field = self.field;
        vectorised!(field, {
            let w = field.factor(self.backward[index]);
            for (x, y) in low.iter_mut().zip(high) {
                let [first, second] = join(field, field.load(x), field.load(y), w);
                (*x, *y) = (field.store(first), field.store(second));
            }
        });
    }

    pub(super) fn forward(self, block: &mut [Pack], index: usize, leaf: usize) {
        let (field, mut size, mut first) = (self.field, block.len(), index);
        if (size.ilog2() - leaf.ilog2()) % 2 == 1 {
            (size, first) = (size / 2, 2 * first);
            let (low, high) = block.split_at_mut(size);
            self.split_halves(low, high, index);
        }
        vectorised!(field, {
            while size > leaf {
                for (offset, part) in block.chunks_mut(size).enumerate() {
                    let [w, left, right] = family(field, self.forward, first + offset);
                    for [a, b, c, d] in quarters(part) {
                        let [p, r] = split(field, field.load(a), field.load(c), w);
                        let [q, s] = split(field, field.load(b), field.load(d), w);
                        let ([p, q], [r, s]) =
                            (split(field, p, q, left), split(field, r, s, right));
                        (*a, *b) = (field.store(p), field.store(q));
                        (*c, *d) = (field.store(r), field.store(s));
                    }
                }
                (size, first) = (size / 4, 4 * first);
            }
        });
    }

    pub(super) fn backward(self, block: &mut [Pack], index: usize, leaf: usize) {
        let (field, mut size) = (self.field, leaf);
        vectorised!(field, {
            while 4 * size <= block.len() {
                size *= 4;
                let first = index * (block.len() >> size.ilog2());
                for (offset, part) in block.chunks_mut(size).enumerate() {
                    let [w, left, right] = family(field, self.backward, first + offset);
                    for [a, b, c, d] in quarters(part) {
                        let [p, q] = join(field, field.load(a), field.load(b), left);
                        let [r, s] = join(field, field.load(c), field.load(d), right);
                        let ([p, r], [q, s]) = (join(field, p, r, w), join(field, q, s, w));
                        (*a, *b) = (field.store(p), field.store(q));
                        (*c, *d) = (field.store(r), field.store(s));
                    }
                }
            }
        });
        if size < block.len() {
            let (low, high) = block.split_at_mut(size);
            self.join_halves(low, high, index);
        }
    }

    /// Multiplies single packs, from block `first` on, by those of `other` or by themselves.
    pub(super) fn multiply(self, packs: &mut [Pack], other: Option<&[Pack]>, first: usize) {
        let field = self.field;
        vectorised!(field, {
            for (offset, pack) in packs.iter_mut().enumerate() {
                let index = first + offset;
                let root = self.forward[index / 2];
                let w = field.factor(if index % 2 == 1 { self.prime.modulus - root } else { root });
                let y = field.load(if let Some(other) = other { &other[offset] } else { pack });
                *pack = field.store(field.convolve(field.load(pack), y, w));
            }
        });
    }
}
