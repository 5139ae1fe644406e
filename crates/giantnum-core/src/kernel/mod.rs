//! The canonical form of a number, with sums, order, shifts and sizes. Positions are numbers, so
//! these call each other. Only this folder knows how terms are laid out in nodes.
//!
//! Write a number in non-adjacent form (NAF): digits −1, 0 and 1, no two neighbours non-zero. That
//! form is unique, and a long run of either bit becomes a long run of zeros. Cut it wherever
//! [`GAP`] or more zeros stand together. Each piece is a *block*, and the number is the sum of the
//! *terms* `block × 2^position`, where a block is odd and a position is a number again.
//!
//! Two facts carry the algorithms. Terms below a cut never change the terms above it, so a carry
//! does not travel. And NAF digits order numbers lexicographically, so the highest term that
//! differs decides a comparison.

pub(crate) mod add;
mod assemble;
mod bitstream;
mod chunk;
pub(crate) mod compare;
mod edit;
mod fields;
mod flat;
mod naf;
mod rank;
mod reader;
mod runs;
mod shape;
pub(crate) mod shift;
pub(crate) mod size;
mod sketch;
mod sum;
mod survey;
mod term;
mod tree;
mod writer;

pub(crate) use assemble::assemble;
use assemble::{assemble_few, assemble_pieces, single_term};
use chunk::Chunk;
pub use edit::{Edit, edit_in_place};
pub(crate) use flat::{flatten, from_big, from_edited, from_terms_flat, terms_of_big};
use naf::{naf_len, naf_len_word};
use rank::Rank;
pub(crate) use reader::{Reader, terms_of};
pub use runs::{Runs, Step, Steps};
use shape::Shape;
pub(crate) use sum::{Sum, Total};
pub use term::Sign;
pub(crate) use term::{Coef, TERM_BYTES, Term, Terms};
pub(crate) use tree::{Factor, Origin, Section, Subtree, Summand};
use tree::{Gaps, Pieces};
pub(crate) use writer::{Writer, merge};

/// This many zero digits separate two terms. It is a word, so every `u64` is a single block.
pub(crate) const GAP: u64 = 64;
