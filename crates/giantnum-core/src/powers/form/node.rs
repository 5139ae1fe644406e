//! The layout of these values in the store's records.
//!
//! | record | cells |
//! |---|---|
//! | a negative integer | the kind, the magnitude |
//! | a sum | the kind and the count of terms, the summary, then for each term its sign and count of powers, numerator, denominator, and each base and exponent. A constant term is last |
//! | a named giant | the kind and the giant's tag, the summary, its parts |
//! | a step of an iterate | the kind and the operation, the operands |
//! | a key for the memo | the kind, any cells |
//!
//! The summary is the bits that writing the value out would take, and then its estimate.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::summary::dense_bits;
use super::{Monomial, Operation, Power, Ratio, Term, tidy};
use crate::context::{Answer, Cx, price};
use crate::error::Result;
use crate::kernel::size::flat_bits;
use crate::kernel::{self, Coef, Sign, Writer, assemble, flatten, from_big, terms_of};
use crate::ops::buckets::Buckets;
use crate::powers::scale::Estimate;
use crate::store::{Body, Draft, HASHER, Id};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Record {
    Negative,
    Sum,
    Giant,
    Key,
    Step,
}

const RECORDS: [Record; 5] =
    [Record::Negative, Record::Sum, Record::Giant, Record::Key, Record::Step];
const HEAD_CELLS: usize = 2 + Estimate::CELLS;
const TERM_CELLS: usize = 3;
/// Unpacking or packing one term.
const TERM_STEPS: u64 = 60;

/// An exact integer: a natural number of the kernel, or a record. Equal values may differ here.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Expr(Id);

impl Answer for Expr {
    fn pack(self) -> [Id; 2] {
        self.0.pack()
    }

    fn unpack(cells: &[Id; 2]) -> Self {
        Self(Id::unpack(cells))
    }
}

impl From<Id> for Expr {
    fn from(natural: Id) -> Self {
        Self(natural)
    }
}

impl From<i64> for Expr {
    fn from(value: i64) -> Self {
        Self::int(Sign::minus_if(value < 0), value.unsigned_abs().into())
    }
}

fn head(kind: Record, count: usize) -> Id {
    Id::word((count * RECORDS.len() + kind as usize) as u64)
}

fn record(mut cells: Vec<Id>) -> Expr {
    let digest = HASHER.hash_one(&cells);
    Expr(Id::intern(Draft::Record(&mut cells), digest))
}

fn counted(cx: &mut Cx, cells: Vec<Id>) -> Result<Expr> {
    cx.spend(price::NODE + cells.len() as u64)?;
    let node = record(cells);
    cx.allocate(node.0.body().map_or(0, Body::bytes) as u64)?;
    Ok(node)
}

impl Expr {
    /// Zero.
    pub const ZERO: Self = Self(Id::ZERO);
    /// One.
    pub const ONE: Self = Self(Id::ONE);
    pub(crate) const TWO: Self = Self(Id::word(2));

    /// The integer of this sign and magnitude.
    pub fn int(sign: Sign, magnitude: Id) -> Self {
        if sign == Sign::Plus || magnitude.is_zero() {
            return Self(magnitude);
        }
        record(vec![head(Record::Negative, 1), magnitude])
    }

    pub(crate) fn of_bigint(cx: &mut Cx, value: BigInt) -> Result<Self> {
        let sign = Sign::minus_if(value < BigInt::ZERO);
        Ok(Self::int(sign, from_big(cx, value.into_parts().1)?))
    }

    /// The ID, for the memo and the census. It may not be a natural number.
    pub fn id(&self) -> &Id {
        &self.0
    }

    fn cells(&self, kind: Record) -> Option<&[Id]> {
        self.0.as_record().filter(|cells| {
            RECORDS[cells[0].as_word().unwrap_or(0) as usize % RECORDS.len()] == kind
        })
    }

    /// The sign and the magnitude, if the value is kept as a natural number.
    pub fn as_int(&self) -> Option<(Sign, &Id)> {
        match self.0.as_natural() {
            Some(natural) => Some((Sign::Plus, natural)),
            None => self.cells(Record::Negative).map(|cells| (Sign::Minus, &cells[1])),
        }
    }

    pub(crate) fn as_small(&self) -> Option<i64> {
        let (sign, magnitude) = self.as_int()?;
        magnitude
            .as_word()
            .map(|word| if sign == Sign::Plus { word as i64 } else { -(word as i64) })
    }

    pub(crate) fn is_zero(&self) -> bool {
        *self == Self::ZERO
    }

    /// How many terms the value has, in constant time.
    pub fn term_count(&self) -> u64 {
        match (self.as_int(), self.cells(Record::Sum)) {
            (Some((_, magnitude)), _) => magnitude.term_count(),
            (_, Some(cells)) => cells[0].as_word().unwrap_or(0) / RECORDS.len() as u64,
            _ => 1,
        }
    }

    fn summary(&self) -> Option<&[Id]> {
        self.cells(Record::Sum)
            .or_else(|| self.cells(Record::Giant))
            .map(|cells| &cells[1..HEAD_CELLS])
    }

    /// About the longest dense number that making the value a natural number would take.
    pub fn dense_bits(&self) -> u64 {
        self.summary().map_or(0, |summary| summary[0].as_word().unwrap_or(u64::MAX))
    }

    /// The length of the longest denominator of a term. Costs the terms.
    pub fn denominator_bits(&self) -> u64 {
        let bits = |(_, [_, den], _): RawTerm| den.as_flat().map_or(u64::MAX, |den| den.bits());
        self.raw_terms().and_then(|terms| terms.map(bits).max()).unwrap_or(0)
    }

    /// The estimate that a sum or a named giant was interned with.
    pub(crate) fn stored_estimate(&self) -> Option<Estimate> {
        self.summary().map(|summary| Estimate::from_cells(&summary[1..], self))
    }

    /// The tag and the parts of a base that is a named giant.
    pub(super) fn as_giant(&self) -> Option<(u8, &[Id])> {
        let cells = self.cells(Record::Giant)?;
        Some(((cells[0].as_word()? / RECORDS.len() as u64) as u8, &cells[HEAD_CELLS..]))
    }

    /// The named giant, if the value is one and nothing more.
    pub(crate) fn lone_giant(&self) -> Option<Self> {
        let [sign, num, den, base, exponent] = &self.cells(Record::Sum)?[HEAD_CELLS..] else {
            return None;
        };
        let is_plain =
            *sign == Id::word(2) && [num, den, exponent].iter().all(|&part| *part == Id::ONE);
        Some(Self(base.clone())).filter(|base| is_plain && base.as_giant().is_some())
    }

    /// Interns a named giant. Its estimate may be anchored on [`Expr::ONE`], which stands for itself.
    pub(super) fn giant(
        cx: &mut Cx,
        tag: u8,
        parts: &[&Self],
        dense_bits: u64,
        size: &Estimate,
    ) -> Result<Self> {
        cx.spend(price::NODE)?;
        let mut cells = vec![head(Record::Giant, tag.into())];
        cells.resize(HEAD_CELLS, Id::ZERO);
        cells.extend(parts.iter().map(|part| part.0.clone()));
        summarised(cx, cells, |_| Ok((dense_bits, size.clone())))
    }

    /// The operation and the operands of what is no number, but an expression in a step's variable.
    pub fn as_step(&self) -> Option<(Operation, Vec<Self>)> {
        let (head, operands) = self.cells(Record::Step)?.split_first()?;
        let operation = Operation::ALL[head.as_word()? as usize / RECORDS.len()];
        Some((operation, operands.iter().cloned().map(Self).collect()))
    }

    /// Tells whether [`Expr::as_step`] gives anything.
    pub fn is_step(&self) -> bool {
        self.cells(Record::Step).is_some()
    }

    /// A step's variable.
    pub fn variable() -> Self {
        record(vec![head(Record::Step, Operation::Variable as usize)])
    }

    pub(crate) fn step(cx: &mut Cx, operation: Operation, operands: &[Self]) -> Result<Self> {
        let operands = operands.iter().map(|operand| operand.0.clone());
        counted(
            cx,
            std::iter::once(head(Record::Step, operation as usize)).chain(operands).collect(),
        )
    }

    /// Interns cells, so that the memo can hold them.
    pub(crate) fn key(cx: &mut Cx, cells: impl IntoIterator<Item = Id>) -> Result<Id> {
        Ok(counted(cx, std::iter::once(head(Record::Key, 0)).chain(cells).collect())?.0)
    }

    /// The cells of a key.
    pub(crate) fn cells_of(key: &Id) -> &[Id] {
        key.as_record().map_or(&[], |cells| &cells[1..])
    }

    /// For a sum: the cells of all but its constant term, and that constant.
    pub(super) fn stem(&self) -> Option<(&[Id], Option<&[Id]>)> {
        let body = &self.cells(Record::Sum)?[HEAD_CELLS..];
        let mut end = 0;
        while let Some(powers @ 1..) =
            body.get(end).and_then(Id::as_word).map(|word| word as usize / 2)
        {
            end += TERM_CELLS + 2 * powers;
        }
        Some((&body[..end], body.get(end..end + TERM_CELLS)))
    }

    /// The terms of a sum, as they lie in its record.
    pub(crate) fn raw_terms(&self) -> Option<impl Iterator<Item = RawTerm<'_>>> {
        let mut rest = &self.cells(Record::Sum)?[HEAD_CELLS..];
        Some(std::iter::from_fn(move || {
            let (own, count) = (rest, rest.first()?.as_word()? as usize);
            rest = &own[TERM_CELLS + count / 2 * 2..];
            Some((
                Sign::minus_if(count % 2 == 1),
                [&own[1], &own[2]],
                &own[TERM_CELLS..][..count / 2 * 2],
            ))
        }))
    }

    /// The terms. Those of a natural number are powers of two. Costs the terms.
    pub(crate) fn terms(&self, cx: &mut Cx) -> Result<Vec<Term>> {
        cx.spend(TERM_STEPS * self.term_count())?;
        if let Some((sign, magnitude)) = self.as_int() {
            return terms_of_int(cx, sign, magnitude);
        }
        let Some(raw) = self.raw_terms() else {
            return Ok(vec![Monomial::of(self.clone(), Self::ONE).into()]);
        };
        let mut terms = Vec::with_capacity(self.term_count() as usize + 1);
        for term in raw {
            terms.push(read_term(cx, term)?);
        }
        Ok(terms)
    }
}

/// The sign, numerator and denominator of a term, and its bases and exponents in turn.
pub(crate) type RawTerm<'a> = (Sign, [&'a Id; 2], &'a [Id]);

pub(super) fn read_term(cx: &mut Cx, (sign, fraction, powers): RawTerm) -> Result<Term> {
    Ok(Term { coef: read_coef(cx, sign, fraction)?, powers: Monomial::from_cells(powers) })
}

pub(super) fn read_coef(cx: &mut Cx, sign: Sign, [num, den]: [&Id; 2]) -> Result<Ratio> {
    let num = Ratio::signed(sign, flatten(cx, num)?.into_owned()).num;
    Ok(Ratio { num, den: flatten(cx, den)?.into_owned() })
}

fn terms_of_int(cx: &mut Cx, sign: Sign, magnitude: &Id) -> Result<Vec<Term>> {
    if magnitude.is_zero() {
        return Ok(Vec::new());
    }
    if magnitude.as_flat().is_some()
        || flat_bits(cx, magnitude)?.is_some_and(|bits| bits <= cx.flat_bits())
    {
        return Ok(vec![Ratio::signed(sign, flatten(cx, magnitude)?.into_owned()).into()]);
    }
    let mut terms = Vec::new();
    for kernel::Term { pos, coef } in terms_of(cx, magnitude)? {
        let mut term = Term::from(Ratio::from(coef.to_bigint()).times_sign(sign));
        term.powers.set(&Expr::TWO, Expr(pos));
        tidy(cx, &mut term)?;
        terms.push(term);
    }
    Ok(terms)
}

/// The exponent of two, if that is the term's only base and the kernel can hold the term.
fn position(term: &Term) -> Option<&Id> {
    let is_binary =
        term.coef.is_integer() && term.powers.0.iter().all(|power| power.base == Expr::TWO);
    term.powers.exponent_of(&Expr::TWO).0.as_natural().filter(|_| is_binary)
}

fn intern_binary(cx: &mut Cx, mut terms: Vec<Term>) -> Result<Expr> {
    if let [Term { coef, powers }] = &mut terms[..]
        && powers.is_one()
    {
        return Expr::of_bigint(cx, std::mem::take(&mut coef.num));
    }
    let mut total = Buckets::default();
    for term in terms {
        let (pos, mut single) = (position(&term).cloned().unwrap_or(Id::ZERO), Writer::default());
        single.push(cx, kernel::Term { pos, coef: Coef::from_bigint(term.coef.num) })?;
        let blocks = single.into_terms(cx)?;
        total.add(cx, blocks)?;
    }
    let blocks = total.take(cx)?;
    let sign = blocks.last().map_or(Sign::Plus, |block| block.coef.sign());
    let blocks = blocks
        .into_iter()
        .map(|block| if sign == Sign::Plus { block } else { block.negated() })
        .collect();
    Ok(Expr::int(sign, assemble(cx, blocks)?))
}

/// Interns gathered terms, whose sum is an integer.
pub(crate) fn intern(cx: &mut Cx, terms: Vec<Term>) -> Result<Expr> {
    if terms.iter().all(|term| position(term).is_some()) {
        return intern_binary(cx, terms);
    }
    cx.spend(price::NODE + TERM_STEPS * terms.len() as u64)?;
    let length = terms.iter().map(|term| TERM_CELLS + 2 * term.powers.0.len()).sum::<usize>();
    let mut cells = head_of_sum(terms.len(), length);
    terms.iter().try_for_each(|term| push_term(cx, &mut cells, term))?;
    summarised(cx, cells, |cx| Ok((dense_bits(cx, &terms)?, Estimate::of_terms(cx, &terms)?)))
}

/// Interns terms of a record with other gathered ones among them, and a summary that is known.
pub(super) fn intern_spliced(
    cx: &mut Cx,
    kept: &[RawTerm],
    mut added: &[Term],
    (dense_bits, size): (u64, &Estimate),
) -> Result<Expr> {
    let length = kept.iter().map(|raw| TERM_CELLS + raw.2.len()).sum::<usize>();
    let mut cells = head_of_sum(kept.len() + added.len(), length + 8 * added.len());
    for &(sign, [num, den], powers) in kept {
        while let Some((term, later)) = added.split_first()
            && term.powers.addresses().gt(powers.iter().map(Id::address))
        {
            push_term(cx, &mut cells, term)?;
            added = later;
        }
        cells.extend([term_head(sign, powers.len() / 2), num.clone(), den.clone()]);
        cells.extend_from_slice(powers);
    }
    added.iter().try_for_each(|term| push_term(cx, &mut cells, term))?;
    summarised(cx, cells, |_| Ok((dense_bits, size.clone())))
}

fn head_of_sum(terms: usize, room: usize) -> Vec<Id> {
    let mut cells = Vec::with_capacity(HEAD_CELLS + room);
    cells.push(head(Record::Sum, terms));
    cells.resize(HEAD_CELLS, Id::ZERO);
    cells
}

fn term_head(sign: Sign, powers: usize) -> Id {
    Id::word(2 * powers as u64 + u64::from(sign.borrow()))
}

fn push_term(cx: &mut Cx, cells: &mut Vec<Id>, Term { coef, powers }: &Term) -> Result<()> {
    cells.push(term_head(coef.sign(), powers.0.len()));
    for part in [coef.num.magnitude(), &coef.den] {
        cx.allocate(part.bits() / 8)?;
        cells.push(
            part.to_u64().map_or_else(|| from_big(cx, part.clone()), |word| Ok(word.into()))?,
        );
    }
    for Power { base, exponent } in &powers.0 {
        cells.extend([base.0.clone(), exponent.0.clone()]);
    }
    Ok(())
}

/// The summary may depend on the limits, and is no part of what a record is. It is worked out only for a new one.
fn summarised(
    cx: &mut Cx,
    mut cells: Vec<Id>,
    summary: impl FnOnce(&mut Cx) -> Result<(u64, Estimate)>,
) -> Result<Expr> {
    let digest = HASHER.hash_one(&cells[HEAD_CELLS..]);
    let is_same =
        |own: &[Id]| own[0] == cells[0] && own.get(HEAD_CELLS..) == Some(&cells[HEAD_CELLS..]);
    if let Some(known) = Id::find_record(digest, is_same) {
        return Ok(Expr(known));
    }
    let (dense_bits, size) = summary(cx)?;
    cells[1] = Id::word(dense_bits.min(Id::WORD_END - 1));
    for (cell, bound) in cells[2..].iter_mut().zip(size.to_cells()) {
        *cell = bound;
    }
    cx.allocate(Body::Record(&cells).bytes() as u64)?;
    Ok(Expr(Id::intern(Draft::Record(&mut cells), digest)))
}
