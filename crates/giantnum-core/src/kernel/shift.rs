//! Shifts, and cutting a number at a bit position.

use num_bigint::{BigInt, BigUint};

use super::Shape;
use super::add::{add, add_word, sub};
use super::compare::{compare, offset};
use super::{
    Coef, GAP, Reader, Rest, Sign, Term, Writer, assemble_below, from_big, from_edited, single_term,
};
use crate::context::{Cx, price};
use crate::error::Result;
use crate::store::Id;

pub(crate) fn exp2(cx: &mut Cx, exponent: &Id) -> Result<Id> {
    single_term(cx, Term { pos: exponent.clone(), coef: Coef::ONE })
}

pub(crate) fn shl(cx: &mut Cx, x: &Id, count: &Id) -> Result<Id> {
    if x.is_zero() || count.is_zero() {
        return Ok(x.clone());
    }
    match x.shape() {
        Shape::Dense(value) => {
            let zeros = value.trailing_zeros().unwrap_or(0);
            if let Some(count) = count.as_word().filter(|count| count + zeros < GAP) {
                return from_edited(cx, value << count, value.bits());
            }
            let coef = match zeros {
                0 => Coef::stored(x),
                _ => Coef::from_big(Sign::Plus, value >> zeros),
            };
            let pos = add_word(cx, count, zeros)?;
            single_term(cx, Term { pos, coef })
        }
        Shape::Word(value) => {
            let zeros = value.trailing_zeros();
            let pos = add_word(cx, count, zeros.into())?;
            single_term(cx, Term { pos, coef: Coef::Small((value >> zeros) as i64) })
        }
        Shape::Power => {
            let exponent = add(cx, &x.lowered(), count)?;
            exp2(cx, &exponent)
        }
        Shape::Sparse(_) => {
            let (mut terms, rest) = Rest { pos: count.clone(), tail: x.clone() }.open(cx)?;
            assemble_below(cx, &mut terms, rest)
        }
    }
}

/// Returns the sum of all the terms below `cut`, divided by `2^cut` and rounded down.
///
/// That needs only the highest of them, and the sign of the one before.
fn overhang(cx: &mut Cx, highest: &Term, before: Sign, cut: &Id) -> Result<Coef> {
    Ok(match offset(cx, cut, &highest.pos)? {
        Some(shift) if shift < highest.coef.bits() => match highest.coef {
            Coef::Small(value) => Coef::Small((value - i64::from(before.borrow())) >> shift),
            _ => Coef::from_bigint(
                (highest.coef.to_bigint() - BigInt::from(before.borrow())) >> shift,
            ),
        },
        _ => Coef::Small(-i64::from(highest.coef.sign().borrow())),
    })
}

pub(crate) fn shr(cx: &mut Cx, x: &Id, count: &Id) -> Result<Id> {
    if count.is_zero() {
        return Ok(x.clone());
    }
    if let Some(value) = x.as_flat() {
        return count.as_word().map_or(Ok(Id::ZERO), |count| {
            from_edited(cx, &*value >> count, value.bits().saturating_sub(count / 64 * 64))
        });
    }
    let (mut upper, mut lower, mut cut) = (x, None, count.clone());
    while let Shape::Sparse(chunk) = upper.shape()
        && let Some(link) = chunk.link()
        && compare(cx, link.pos, &cut)?.is_le()
    {
        cx.spend(price::SKIPPED_CHUNK)?;
        (upper, lower, cut) = (link.tail, Some(chunk), sub(cx, &cut, link.pos)?);
    }
    let before =
        lower.and_then(|chunk| chunk.terms().last()).map_or(Sign::Plus, |term| term.coef.sign());
    let (mut terms, mut rest) = upper.head();
    let mut dropped = 0;
    while dropped < terms.len() && compare(cx, &terms[dropped].pos, &cut)?.is_lt() {
        dropped += 1;
    }
    let coef = match &terms[..dropped] {
        [] => Coef::Small(-i64::from(before.borrow())),
        [highest] => overhang(cx, highest, before, &cut)?,
        [.., next, highest] => overhang(cx, highest, next.coef.sign(), &cut)?,
    };
    terms.drain(..dropped);
    for pos in
        terms.iter_mut().map(|term| &mut term.pos).chain(rest.as_mut().map(|rest| &mut rest.pos))
    {
        *pos = sub(cx, pos, &cut)?;
    }
    let mut writer = Writer::default();
    writer.drain(cx, Some(Term { pos: Id::ZERO, coef }), &mut Reader::over(terms, rest))?;
    writer.finish(cx)
}

/// Returns `x mod 2^count`.
pub(crate) fn low_bits(cx: &mut Cx, x: &Id, count: &Id) -> Result<Id> {
    if let Some(count @ ..64) = count.as_word() {
        return Ok(Id::word(x.low_limb() & ((1 << count) - 1)));
    }
    if let Some(value) = x.as_flat() {
        let Some(count) = count.as_word().filter(|&count| count < value.bits()) else {
            return Ok(x.clone());
        };
        let mut halves: Vec<u32> = value.iter_u32_digits().take(count as usize / 32 + 1).collect();
        halves[count as usize / 32] &= (1 << (count % 32)) - 1;
        return from_big(cx, BigUint::new(halves));
    }
    let (mut reader, mut writer) = (Reader::new(x), Writer::default());
    let (mut highest, mut before) = (None::<Term>, Sign::Plus);
    while let Some(term) = reader.next(cx)?
        && compare(cx, &term.pos, count)?.is_lt()
    {
        if let Some(lower) = highest.replace(term) {
            before = lower.coef.sign();
            writer.push(cx, lower)?;
        }
    }
    if let Some(highest) = highest {
        let excess = overhang(cx, &highest, before, count)?;
        writer.push(cx, highest)?;
        writer.push(cx, Term { pos: count.clone(), coef: excess }.negated())?;
    }
    writer.finish(cx)
}

pub(crate) fn bit(cx: &mut Cx, x: &Id, position: &Id) -> Result<bool> {
    match x.as_flat() {
        Some(value) => Ok(position.as_word().is_some_and(|position| value.bit(position))),
        None => Ok(shr(cx, x, position)?.is_odd()),
    }
}

/// Returns `(odd, zeros)` such that `x = odd × 2^zeros`, for `x` above zero.
pub(crate) fn odd_part(cx: &mut Cx, x: &Id) -> Result<(Id, Id)> {
    let zeros = x.trailing_zeros().unwrap_or(Id::ZERO);
    let odd = match x.shape() {
        Shape::Power => Id::ONE,
        Shape::Sparse(chunk) if chunk.term_count() == 1 => {
            let coef = chunk.terms().next().expect("a chunk has a term").coef;
            single_term(cx, Term { pos: Id::ZERO, coef })?
        }
        _ => shr(cx, x, &zeros)?,
    };
    Ok((odd, zeros))
}
