//! Arithmetic modulo one prime on eight lanes at once, with a file for each instruction set.
//!
//! Residues are reduced lazily. Each field states two ranges, *tight* and the wider *loose*, and
//! each operation says which it takes and gives. Nothing else is assumed of a field, so the
//! transform is exact on every field that keeps to its ranges. Each operation takes constant time.

#[cfg(target_arch = "x86_64")]
mod float;
#[cfg(target_arch = "x86_64")]
mod ifma;
mod scalar;
#[cfg(test)]
mod tests;

pub(super) use scalar::Scalar;
#[cfg(target_arch = "x86_64")]
pub(super) use {float::Float, ifma::Ifma};

use super::prime::Prime;

pub(super) const LANES: usize = 8;

/// Eight words in memory: limbs, or residues in a field's own form.
pub(super) type Pack = [u64; LANES];

/// Compiles `$work`, with all that is inlined into it, for the instructions of `$field`.
///
/// A closure inside it would be compiled without them, so the kernels use plain loops.
macro_rules! vectorised {
    ($field:expr, $work:expr) => {
        $field.enter(
            #[inline(always)]
            || $work,
        )
    };
}
pub(super) use vectorised;

/// The residues modulo one prime. `R` is the field's radix.
pub(super) trait Field: Copy + Send + Sync {
    /// Eight residues in registers.
    type Vector: Copy;
    /// One residue, made ready to multiply by.
    type Factor: Copy;

    /// The primes, with their constants for `R`.
    const PRIMES: &'static [Prime; 4];

    /// The field of each prime, if the processor has the instructions.
    fn all() -> Option<[Self; 4]>;
    /// See [`vectorised`].
    fn enter<T>(self, work: impl FnOnce() -> T) -> T;

    /// Zero words are zero residues.
    fn load(self, pack: &Pack) -> Self::Vector;
    fn store(self, x: Self::Vector) -> Pack;
    /// Any words, over `R`; loose.
    fn reduce_limbs(self, limbs: &Pack) -> Self::Vector;
    /// Integers below 2^50; tight.
    fn lift(self, integers: &Pack) -> Self::Vector;
    /// The integers below the prime, from tight.
    fn integers(self, x: Self::Vector) -> Pack;
    /// From an integer below the prime.
    fn factor(self, integer: u64) -> Self::Factor;

    /// Tight, from loose.
    fn tighten(self, x: Self::Vector) -> Self::Vector;
    /// Loose, from tight.
    fn add(self, x: Self::Vector, y: Self::Vector) -> Self::Vector;
    /// Loose, from tight.
    fn sub(self, x: Self::Vector, y: Self::Vector) -> Self::Vector;
    /// `x·w / R`; tight, from loose.
    fn scale(self, x: Self::Vector, w: Self::Factor) -> Self::Vector;
    /// `x·y / R` as polynomials in `t`, modulo `t^8 - w/R`; tight, from loose.
    fn convolve(self, x: Self::Vector, y: Self::Vector, w: Self::Factor) -> Self::Vector;
}
