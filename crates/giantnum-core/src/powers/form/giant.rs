//! Named giants: bases that are never built, and the questions that each kind answers.
//!
//! A kind is one file of `kinds`, and nothing else asks which kind a giant is. A giant is above one. It is
//! only ever a base: the value that is the giant alone is a sum of one term.

use std::cmp::Ordering;

use num_bigint::BigUint;

use super::{Expr, Monomial, intern};
use crate::context::Cx;
use crate::error::Result;
use crate::powers::entry::kind_of;
use crate::powers::scale::{Climb, Estimate};
use crate::store::Id;
use crate::theory::factorials::Units;
use crate::theory::real::{Ball, Constant, Reals};
use crate::theory::rem::{Chain, Part};

/// What text, drawings and files need to know of a kind.
#[derive(Debug)]
pub struct Name {
    /// Its byte in a file, which is kept for ever.
    pub tag: u8,
    /// The calculator's function that makes it of its parts.
    pub function: &'static str,
    /// The first version of the file format that has it.
    pub version: u16,
    /// How many parts it has.
    pub parts: usize,
    /// How it is written.
    pub notation: Notation,
}

/// How a named giant is written.
#[derive(Clone, Copy, Debug)]
pub enum Notation {
    /// A base, so many of Knuth's arrows, and a height.
    Arrows,
    /// The one part, and then this.
    Postfix(&'static str),
    /// The parts as the arguments of this function.
    Call(&'static str),
    /// The same, where the first part is a step.
    Iteration(&'static str),
    /// This word alone.
    Word(&'static str),
}

/// The natural logarithm of a giant, as the sum of these.
#[derive(Default)]
pub(crate) struct Expansion {
    /// Its logarithm counts in full. Its bases are lower than the giant, and its exponents have any sign.
    pub(crate) powers: Monomial,
    /// Half of its logarithm counts.
    pub(crate) radicand: Monomial,
    pub(crate) multiple: Option<(Constant, Expr)>,
    pub(crate) rest: Ball,
}

/// Which identities between neighbours are wanted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Nearness {
    /// Those that bring in no long number. For bounds, a series is cheaper than such a number.
    Close,
    Any,
}

/// An identity: the giant to this power is that product of its neighbours.
pub(crate) struct Rewrite {
    pub(crate) giant: Expr,
    pub(crate) power: i64,
    pub(crate) value: Monomial,
}

/// All that is known of one kind. A method that gives `None` knows no more than the general ways do.
#[allow(unused_variables, reason = "the names document the questions")]
pub(crate) trait Kind: Sync {
    fn name(&self) -> &'static Name;

    /// The value that has these parts, which may be any numbers.
    fn make(&self, cx: &mut Cx, parts: &[Expr]) -> Result<Expr>;

    /// The value as a number of the kernel. It is asked only if its dense bits are within the limit.
    fn write_out(&self, cx: &mut Cx, giant: &Giant) -> Result<Id>;

    fn residue(
        &self,
        cx: &mut Cx,
        giant: &Giant,
        chain: &mut Chain,
        part: &Part,
    ) -> Result<BigUint>;

    /// A number that has the same residue by every word, and that many giants share.
    fn settled(&self, cx: &mut Cx, giant: &Giant) -> Result<Option<Expr>> {
        Ok(None)
    }

    /// The length of the exponent that a residue costs by a modulus that is not factored.
    fn exponent_bits(&self, cx: &mut Cx, giant: &Giant) -> Result<Option<u64>> {
        Ok(None)
    }

    /// How often a prime divides it.
    fn valuation(&self, cx: &mut Cx, giant: &Giant, prime: &BigUint) -> Result<Option<Expr>> {
        Ok(None)
    }

    /// What is left when a proved prime is divided out, modulo a power of that prime.
    fn unit(&self, cx: &mut Cx, giant: &Giant, units: &mut Units) -> Result<Option<BigUint>> {
        Ok(None)
    }

    /// Whether its parts show that it is composite.
    fn is_composite(&self, cx: &mut Cx, giant: &Giant) -> Result<bool> {
        Ok(false)
    }

    /// Whether it is seen to be a multiple of a giant above zero.
    fn is_multiple(&self, cx: &mut Cx, giant: &Giant, of: &Expr) -> Result<bool> {
        Ok(false)
    }

    /// Itself as a product of lower numbers, by its definition.
    fn opened(&self, cx: &mut Cx, giant: &Giant) -> Result<Option<Monomial>> {
        Ok(None)
    }

    /// Whether opening it again and again would give such giants for too long.
    fn is_deep(&self, giant: &Giant) -> bool {
        false
    }

    fn logarithm(
        &self,
        cx: &mut Cx,
        giant: &Giant,
        reals: &mut Reals,
    ) -> Result<Option<Expansion>> {
        Ok(self.opened(cx, giant)?.map(|powers| Expansion { powers, ..Expansion::default() }))
    }

    /// Some of these giants in terms of lower ones among them, or near them, so that sums cancel.
    fn neighbours(
        &self,
        cx: &mut Cx,
        giants: &[Giant],
        nearness: Nearness,
    ) -> Result<Vec<Rewrite>> {
        Ok(Vec::new())
    }

    /// `base^giant`, if that is a giant of this kind.
    fn as_exponent(&self, cx: &mut Cx, giant: &Giant, base: &Expr) -> Result<Option<Expr>> {
        Ok(None)
    }

    /// The order of two, from their parts.
    fn order(&self, cx: &mut Cx, a: &Giant, b: &Giant) -> Result<Option<Ordering>> {
        Ok(None)
    }

    /// Its size in the scale. A giant that anchors its own estimate must give this.
    fn climb(&self, cx: &mut Cx, giant: &Giant) -> Result<Option<Climb>> {
        Ok(None)
    }

    /// For two anchors whose climbs have the same three or more arrows: which is over `2^101` twos
    /// higher, or that they have one height.
    fn rise(&self, cx: &mut Cx, a: &Giant, b: &Giant) -> Result<Option<Ordering>> {
        Ok(None)
    }

    /// For an anchor whose climb has three or more arrows: an equal one of the same height, with fewer.
    fn with_fewer_arrows(&self, cx: &mut Cx, giant: &Giant) -> Result<Option<Expr>> {
        Ok(None)
    }
}

/// A look at a base that is a named giant.
#[derive(Clone, Copy)]
pub(crate) struct Giant<'a> {
    pub(crate) base: &'a Expr,
    pub(crate) kind: &'static dyn Kind,
    parts: &'a [Id],
}

impl<'a> Giant<'a> {
    pub(crate) fn of(base: &'a Expr) -> Option<Self> {
        let (tag, parts) = base.as_giant()?;
        Some(Self { base, kind: kind_of(tag)?, parts })
    }

    /// The two, if they are giants of one kind.
    pub(crate) fn alike(a: &'a Expr, b: &'a Expr) -> Option<[Self; 2]> {
        Some([Self::of(a)?, Self::of(b)?]).filter(|[a, b]| a.is(b.kind))
    }

    pub(crate) fn is(&self, kind: &dyn Kind) -> bool {
        self.kind.name().tag == kind.name().tag
    }

    pub(crate) fn parts<const N: usize>(&self) -> [Expr; N] {
        std::array::from_fn(|at| self.parts[at].clone().into())
    }

    pub(crate) fn all_parts(&self) -> Vec<Expr> {
        self.parts.iter().cloned().map(Expr::from).collect()
    }

    /// Interns a giant, with about the longest dense number that writing it out would take, and its bounds.
    pub(crate) fn base(
        cx: &mut Cx,
        kind: &dyn Kind,
        parts: &[&Expr],
        (dense_bits, size): (u64, &Estimate),
    ) -> Result<Expr> {
        Expr::giant(cx, kind.name().tag, parts, dense_bits, size)
    }

    /// The value that is [`Giant::base`] alone.
    pub(crate) fn value(
        cx: &mut Cx,
        kind: &dyn Kind,
        parts: &[&Expr],
        summary: (u64, &Estimate),
    ) -> Result<Expr> {
        let base = Self::base(cx, kind, parts, summary)?;
        intern(cx, vec![Monomial::of(base, Expr::ONE).into()])
    }
}
