//! And, or, xor and and-not: one merge of two readers.
//!
//! From one cluster of terms up to the next, a number's bits are the cluster's sum less the borrow
//! from below, in two's complement. The operation acts on those signed values, and the result's
//! own borrow is added back. Where one number has no terms its bits are all equal, so the other's terms
//! are kept, negated or dropped as they are. Costs the terms and limbs of the stretches in which both
//! have some, and differ.

use std::ops::{BitAnd, BitOr, BitXor, Not};

use num_bigint::BigUint;
use num_traits::Signed;

use crate::context::{Cx, Op, price};
use crate::error::Result;
use crate::kernel::add::flat_pair;
use crate::kernel::compare::{compare, offset};
use crate::kernel::{Coef, Reader, Sign, Sum, Term, Total, Writer, from_edited};
use crate::store::Id;

/// If one operand has at most this many terms, the merge soon shares the rest of the other, and is
/// not worth a memo entry.
const UNMEMOISED_TERMS: u64 = 40;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum BitOp {
    And,
    Or,
    Xor,
    AndNot,
}

impl BitOp {
    #[inline]
    pub(crate) fn apply<T>(self, a: T, b: T) -> T
    where
        T: BitAnd<Output = T> + BitOr<Output = T> + BitXor<Output = T> + Not<Output = T>,
    {
        match self {
            Self::And => a & b,
            Self::Or => a | b,
            Self::Xor => a ^ b,
            Self::AndNot => a & !b,
        }
    }

    #[inline]
    pub(crate) fn apply_flat(self, a: &BigUint, b: &BigUint) -> BigUint {
        match self {
            Self::And => a & b,
            Self::Or => a | b,
            Self::Xor => a ^ b,
            Self::AndNot => (a & b) ^ a,
        }
    }
}

pub(crate) fn bitwise(cx: &mut Cx, op: BitOp, a: &Id, b: &Id) -> Result<Id> {
    match (op, a.as_word(), b.as_word()) {
        (BitOp::And, Some(word), _) => return Ok(Id::word(word & b.low_limb())),
        (BitOp::And, _, Some(word)) => return Ok(Id::word(word & a.low_limb())),
        (BitOp::And | BitOp::Or, ..) if a == b => return Ok(a.clone()),
        _ if a == b => return Ok(Id::ZERO),
        _ => {}
    }
    if let Some((x, y)) = flat_pair(cx, a, b)? {
        return from_edited(cx, op.apply_flat(&x, &y), x.bits().max(y.bits()));
    }
    if a.term_count().min(b.term_count()) <= UNMEMOISED_TERMS {
        return by_terms(cx, op, a, b);
    }
    let key = match op {
        BitOp::And => Op::And,
        BitOp::Or => Op::Or,
        BitOp::Xor => Op::Xor,
        BitOp::AndNot => Op::AndNot,
    };
    cx.memoised((key, a, b), |cx| by_terms(cx, op, a, b))
}

struct Operand {
    reader: Reader,
    cluster: Sum,
    borrow: bool,
}

impl Operand {
    fn new(id: &Id) -> Self {
        Self { reader: Reader::new(id), cluster: Sum::default(), borrow: false }
    }

    fn include(&mut self, cx: &mut Cx, at: u64, coef: &Coef, reach: &mut u64) -> Result<()> {
        *reach = (at + coef.bits()).max(*reach);
        self.cluster.add(at, coef);
        cx.spend(price::TERM + coef.bits() / 8)
    }

    /// The offset from `base` of the next term, if it is within `reach`.
    #[inline]
    fn next_within(&self, cx: &mut Cx, base: &Id, reach: u64) -> Result<Option<u64>> {
        let Some(pos) = self.reader.pos() else { return Ok(None) };
        Ok(offset(cx, pos, base)?.filter(|&at| at <= reach))
    }

    /// Takes the next term into the cluster at `base` if it is within `reach`, which it extends.
    fn absorb(&mut self, cx: &mut Cx, base: &Id, reach: &mut u64) -> Result<bool> {
        let Some(at) = self.next_within(cx, base, *reach)? else { return Ok(false) };
        if let Some(term) = self.reader.next(cx)? {
            self.include(cx, at, &term.coef, reach)?;
        }
        Ok(true)
    }

    /// The bits from the cluster's base upward, as a signed value.
    fn window(&mut self) -> Total {
        let borrow = u8::from(self.borrow);
        let window = match self.cluster.take() {
            Total::Narrow(value) => Total::Narrow(value - i128::from(borrow)),
            Total::Wide(value) => Total::Wide(value - borrow),
        };
        self.borrow = match &window {
            Total::Narrow(value) => *value < 0,
            Total::Wide(value) => value.is_negative(),
        };
        window
    }
}

/// What a function of one bit multiplies terms by, or `None` if it is constant.
#[inline]
fn effect(function: impl Fn(bool) -> bool) -> Option<Sign> {
    (function(false) != function(true)).then(|| Sign::minus_if(function(false)))
}

fn by_terms(cx: &mut Cx, op: BitOp, a: &Id, b: &Id) -> Result<Id> {
    let (mut x, mut y) = (Operand::new(a), Operand::new(b));
    let mut writer = Writer::default();
    while let (Some(left), Some(right)) = (x.reader.pos(), y.reader.pos()) {
        let order = compare(cx, left, right)?;
        if order.is_eq()
            && x.borrow == y.borrow
            && let Some((tree, _)) =
                x.reader.twin(cx, &mut y.reader, |signs| signs == Sign::Plus)?
        {
            (x.borrow, y.borrow) = (tree.sign == Sign::Minus, tree.sign == Sign::Minus);
            if op.apply(true, true) {
                writer.graft(cx, tree)?;
            }
            continue;
        }
        let borrow = op.apply(x.borrow, y.borrow);
        let (alone, lower, upper) = match order.is_le() {
            true => (effect(|bit| op.apply(bit, y.borrow)), &mut x, &y),
            false => (effect(|bit| op.apply(x.borrow, bit)), &mut y, &x),
        };
        if let Some(last) = writer.pass(cx, &mut lower.reader, upper.reader.pos(), alone)? {
            lower.borrow = last == Sign::Minus;
            continue;
        }
        if let Some(tree) = lower.reader.next_subtree(cx, upper.reader.pos())? {
            lower.borrow = tree.sign == Sign::Minus;
            alone.map_or(Ok(()), |sign| writer.graft(cx, tree.times_sign(sign)))?;
            continue;
        }
        let Some(Term { pos: base, coef }) = lower.reader.next(cx)? else { break };
        if upper.next_within(cx, &base, coef.bits())?.is_none() {
            lower.borrow = coef.sign() == Sign::Minus;
            match alone {
                Some(sign) => writer.push(cx, Term { pos: base, coef: coef.times_sign(sign) })?,
                None => cx.spend(price::TERM)?,
            }
            continue;
        }
        let mut reach = 0;
        lower.include(cx, 0, &coef, &mut reach)?;
        while x.absorb(cx, &base, &mut reach)? | y.absorb(cx, &base, &mut reach)? {}
        let coef = match (x.window(), y.window()) {
            (Total::Narrow(x), Total::Narrow(y)) => {
                Coef::from_i128(op.apply(x, y) + i128::from(borrow))
            }
            (x, y) => Coef::from_bigint(op.apply(x.widen(), y.widen()) + u8::from(borrow)),
        };
        writer.push(cx, Term { pos: base, coef })?;
    }
    // One operand is all zeros from here, so the other is either kept whole or dropped.
    let (longer, kept) = if x.reader.pos().is_some() {
        (&mut x, op.apply(true, false))
    } else {
        (&mut y, op.apply(false, true))
    };
    if kept {
        writer.drain(cx, &mut longer.reader)?;
    }
    writer.finish_merge(cx, a, b)
}
