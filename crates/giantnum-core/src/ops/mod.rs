//! The algorithms, one operation to a file. They see terms, never the bytes of a node.

pub(crate) mod add;
pub(crate) mod bitwise;
mod buckets;
pub(crate) mod compare;
pub(crate) mod decimal;
pub(crate) mod div;
pub(crate) mod gcd;
mod long_division;
pub(crate) mod mul;
pub(crate) mod pow;
mod product;
pub(crate) mod rem;
mod residue;
pub(crate) mod runs;
pub(crate) mod shift;
pub(crate) mod size;
pub(crate) mod sqrt;
