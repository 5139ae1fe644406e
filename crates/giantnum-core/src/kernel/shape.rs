//! The four ways in which an ID keeps its value. Nothing outside the kernel sees them.

use num_bigint::BigUint;

use super::Chunk;
use crate::store::{Body, Id};

#[derive(Clone, Copy)]
pub(super) enum Shape<'a> {
    Word(u64),
    /// A power of two whose exponent is [`Id::lowered`].
    Power,
    Dense(&'a BigUint),
    Sparse(Chunk<'a>),
}

impl Id {
    #[inline(always)]
    pub(super) fn shape(&self) -> Shape<'_> {
        if let Some(value) = self.as_word() {
            return Shape::Word(value);
        }
        if self.tower().0 != 0 {
            return Shape::Power;
        }
        match self.body() {
            Some(Body::Dense(value)) => Shape::Dense(value),
            Some(Body::Sparse(cells)) => Shape::Sparse(Chunk::new(cells)),
            Some(Body::Record(_)) | None => unreachable!("a natural number has a shape"),
        }
    }

    /// The value, if it is a node of flat bits.
    #[inline]
    pub(crate) fn as_dense(&self) -> Option<&BigUint> {
        match self.shape() {
            Shape::Dense(value) => Some(value),
            _ => None,
        }
    }
}
