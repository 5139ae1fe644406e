//! Shifts, and cutting a number at a bit position.

use std::cmp::Ordering;

use num_bigint::{BigInt, BigUint};

use super::Shape;
use super::add::{add, add_word, sub};
use super::compare::{compare, offset};
use super::term::split_word;
use super::{
    Coef, GAP, Reader, Sign, Term, Writer, assemble_pieces, from_big, from_edited, single_term,
};
use crate::context::Cx;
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
            let (zeros, odd) = split_word(value);
            let pos = add_word(cx, count, zeros)?;
            single_term(cx, Term { pos, coef: Coef::Small(odd) })
        }
        Shape::Power => {
            let exponent = add(cx, &x.lowered(), count)?;
            exp2(cx, &exponent)
        }
        Shape::Sparse(_) => {
            let mut pieces = x.pieces();
            for pos in pieces.positions_mut() {
                *pos = add(cx, pos, count)?;
            }
            assemble_pieces(cx, &mut pieces)
        }
    }
}

/// Takes the terms that begin below `cut`, into `kept` if there is one. Returns their sum, divided by `2^cut` and rounded
/// down, which needs only the highest term and the sign of the one before.
fn take_below(
    cx: &mut Cx,
    reader: &mut Reader,
    cut: &Id,
    mut kept: Option<&mut Writer>,
) -> Result<Coef> {
    let (mut before, mut excess) = (Sign::Plus, None);
    let is_below = |cx: &mut Cx, reader: &Reader| {
        reader.pos().map_or(Ok(false), |pos| compare(cx, pos, cut).map(Ordering::is_lt))
    };
    let mut goes_on = is_below(cx, reader)?;
    while goes_on {
        if let Some(tree) = reader.next_subtree(cx, Some(cut))? {
            (before, goes_on) = (tree.sign, is_below(cx, reader)?);
            kept.as_mut().map_or(Ok(()), |writer| writer.graft(cx, tree))?;
        } else if let Some(term) = reader.next(cx)? {
            goes_on = is_below(cx, reader)?;
            if !goes_on {
                excess = Some(overhang(cx, &term, before, cut)?);
            }
            before = term.coef.sign();
            kept.as_mut().map_or(Ok(()), |writer| writer.push(cx, term))?;
        }
    }
    Ok(excess.unwrap_or(Coef::Small(-i64::from(before.borrow()))))
}

/// The sum of the terms up to `highest`, divided by `2^cut` and rounded down.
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
    let (mut reader, mut writer) = (Reader::new(x), Writer::default());
    let coef = take_below(cx, &mut reader, count, None)?;
    for pos in reader.positions_mut() {
        *pos = sub(cx, pos, count)?;
    }
    writer.push(cx, Term { pos: Id::ZERO, coef })?;
    writer.drain(cx, &mut reader)?;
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
    let mut writer = Writer::default();
    let excess = take_below(cx, &mut Reader::new(x), count, Some(&mut writer))?;
    writer.push(cx, Term { pos: count.clone(), coef: excess }.negated())?;
    writer.finish(cx)
}

pub(crate) fn bit(cx: &mut Cx, x: &Id, position: &Id) -> Result<bool> {
    if let Some(value) = x.as_flat() {
        return Ok(position.as_word().is_some_and(|position| value.bit(position)));
    }
    let (mut terms, tree) = x.head();
    let (mut found, mut before) = (None, None);
    if let Some(tree) = tree
        && compare(cx, &tree.pos, position)?.is_le()
    {
        (found, before) = tree.find(cx, position).map(|(term, before)| (Some(term), before))?;
    }
    while found.is_none()
        && let Some(term) = terms.pop()
    {
        found = compare(cx, &term.pos, position)?.is_le().then_some(term);
    }
    let before = before.or(terms.last().map(|term| term.coef.sign())).unwrap_or(Sign::Plus);
    found.map_or(Ok(false), |term| Ok(overhang(cx, &term, before, position)?.is_odd()))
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
