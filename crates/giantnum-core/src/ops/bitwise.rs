//! And, or, xor and and-not: one merge of two readers.
//!
//! From one cluster of terms up to the next, a number's bits are the cluster's sum less the borrow
//! from below, in two's complement. The operation acts on those signed values, and the result's
//! own borrow is added back. Costs the terms and limbs of both, up to the top of the shorter.

use std::ops::{BitAnd, BitOr, BitXor, Not};

use num_bigint::BigUint;
use num_traits::Signed;

use crate::context::{Cx, Op, price};
use crate::error::Result;
use crate::kernel::add::flat_pair;
use crate::kernel::compare::{compare, offset};
use crate::kernel::{Coef, Reader, Sum, Term, Total, Writer, from_edited};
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
    next: Option<Term>,
    cluster: Sum,
    borrow: bool,
}

impl Operand {
    fn new(cx: &mut Cx, id: &Id) -> Result<Self> {
        let mut reader = Reader::new(id);
        Ok(Self { next: reader.next(cx)?, reader, cluster: Sum::default(), borrow: false })
    }

    /// Takes the next term into the cluster at `base` if it is within `reach`, which it extends.
    fn absorb(&mut self, cx: &mut Cx, base: &Id, reach: &mut u64) -> Result<bool> {
        let Some(term) = &self.next else { return Ok(false) };
        let Some(at) = offset(cx, &term.pos, base)?.filter(|at| at <= reach) else {
            return Ok(false);
        };
        *reach = (at + term.coef.bits()).max(*reach);
        cx.spend(price::TERM + term.coef.bits() / 8)?;
        self.cluster.add(at, &term.coef);
        self.next = self.reader.next(cx)?;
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

fn by_terms(cx: &mut Cx, op: BitOp, a: &Id, b: &Id) -> Result<Id> {
    let (mut x, mut y) = (Operand::new(cx, a)?, Operand::new(cx, b)?);
    let mut writer = Writer::default();
    while let (Some(left), Some(right)) = (&x.next, &y.next) {
        let base = if compare(cx, &left.pos, &right.pos)?.is_le() { &left.pos } else { &right.pos }
            .clone();
        let mut reach = 0;
        while x.absorb(cx, &base, &mut reach)? | y.absorb(cx, &base, &mut reach)? {}
        let borrow = op.apply(x.borrow, y.borrow);
        let coef = match (x.window(), y.window()) {
            (Total::Narrow(x), Total::Narrow(y)) => {
                Coef::from_i128(op.apply(x, y) + i128::from(borrow))
            }
            (x, y) => Coef::from_bigint(op.apply(x.widen(), y.widen()) + u8::from(borrow)),
        };
        writer.push(cx, Term { pos: base, coef })?;
    }
    // One operand is all zeros from here, so the other is either kept whole or dropped.
    let (longer, kept) = if x.next.is_some() {
        (&mut x, op.apply(true, false))
    } else {
        (&mut y, op.apply(false, true))
    };
    if kept {
        writer.drain(cx, longer.next.take(), &mut longer.reader)?;
    }
    writer.finish(cx)
}
