//! Reads a file, trusting nothing in it.
//!
//! Numbers are made only by the engine's arithmetic, so no bytes can give a value a second ID.

use std::fmt::Display;

use giantnum_core::internal::{Expr, Notation, Operation};
use giantnum_core::{Budget, Id, Sign, Step, internal};
use num_bigint::BigUint;

use super::{
    HEADER_BYTES, MAGIC, PLAIN_VERSION, STEP_TAG, STEPS_VERSION, TERMS_TAG, Tag, VERSION, to_bytes,
};
use crate::support::balanced;
use crate::value::ListBuilder;
use crate::{Bindings, Error, ErrorKind, Int, Nat, PowerSum, Result, Value};

/// Reading a term, and adding it to its number.
const TERM_STEPS: u64 = 200;
/// A node in the table and in the store.
const NODE_BYTES: u64 = 128;

fn invalid(message: impl Into<String>) -> Error {
    Error::new(ErrorKind::InvalidFile, message)
}

fn not_canonical(reason: impl Display) -> Error {
    invalid(format!("the file is not in canonical form: {reason}"))
}

/// Returns the version and the body, once the magic number, the version, the length and the checksum are right.
fn unwrap(bytes: &[u8]) -> Result<(u16, &[u8])> {
    if bytes.is_empty() {
        return Err(invalid("the file is empty"));
    }
    if !bytes.starts_with(&MAGIC) && !MAGIC.starts_with(bytes) {
        return Err(invalid(
            "this is not a giantnum file: it does not begin with the magic number",
        ));
    }
    let cut_short = || invalid(format!("the file is cut short after {} bytes", bytes.len()));
    let (_, rest) = bytes.split_first_chunk::<8>().ok_or_else(cut_short)?;
    let (version, rest) = rest.split_first_chunk().ok_or_else(cut_short)?;
    let version = u16::from_le_bytes(*version);
    match version {
        PLAIN_VERSION..=VERSION => {}
        0 => return Err(invalid("the file is damaged: its format version is 0")),
        newer => {
            return Err(invalid(format!(
                "the file has format version {newer}, and this release reads up to version {VERSION}; \
                 it needs a newer giantnum"
            )));
        }
    }
    let (length, rest) = rest.split_first_chunk().ok_or_else(cut_short)?;
    let length = usize::try_from(u64::from_le_bytes(*length)).map_err(|_| cut_short())?;
    let (body, rest) = rest.split_at_checked(length).ok_or_else(cut_short)?;
    let (checksum, rest) = rest.split_first_chunk().ok_or_else(cut_short)?;
    if crc32fast::hash(&bytes[..HEADER_BYTES + length]) != u32::from_le_bytes(*checksum) {
        return Err(invalid("the file is damaged: its checksum does not match"));
    }
    if !rest.is_empty() {
        return Err(invalid(format!("the file is damaged: {} bytes follow its end", rest.len())));
    }
    Ok((version, body))
}

struct Decoder<'a> {
    version: u16,
    rest: &'a [u8],
    nodes: Vec<(Nat, NodeKind)>,
    sums: Vec<Expr>,
    budget: Budget,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum NodeKind {
    Block,
    Sum,
}

impl<'a> Decoder<'a> {
    fn take(&mut self, count: u64) -> Result<&'a [u8]> {
        let taken = usize::try_from(count).ok().and_then(|count| self.rest.split_off(..count));
        taken.ok_or_else(|| not_canonical("an item runs past the end"))
    }

    fn varint(&mut self) -> Result<u64> {
        let mut value = 0u128;
        for shift in (0..70).step_by(7) {
            let byte = self.take(1)?[0];
            value |= u128::from(byte & 0x7F) << shift;
            if byte < 0x80 {
                return u64::try_from(value).map_err(|_| not_canonical("an integer is too long"));
            }
        }
        Err(not_canonical("an integer is too long"))
    }

    fn earlier_node(&self, distance: u64) -> Result<&(Nat, NodeKind)> {
        let node = usize::try_from(distance)
            .ok()
            .and_then(|distance| self.nodes.iter().nth_back(distance));
        node.ok_or_else(|| not_canonical("a reference leads to no earlier node"))
    }

    fn reference(&mut self) -> Result<Nat> {
        let code = self.varint()?;
        Ok(if code & 1 == 0 {
            Nat::from(code >> 1)
        } else {
            self.earlier_node(code >> 1)?.0.clone()
        })
    }

    /// Reads a step, which must begin above the `reach` of the one before, and updates that.
    fn step(&mut self, reach: &mut u64) -> Result<Step> {
        self.budget.spend(TERM_STEPS)?;
        self.budget.allocate(2 * size_of::<Step>() as u64)?;
        let (gap, code) = (self.reference()?, self.varint()?);
        let block = match code & 1 {
            0 => Nat::from(code >> 2 << 1 | 1),
            _ => match self.earlier_node(code >> 2)? {
                (block, NodeKind::Block) => block.clone(),
                (_, NodeKind::Sum) => return Err(not_canonical("a coefficient is not a block")),
            },
        };
        // Overlapping copies of one long block would cost far more than the file's length.
        if gap.clipped() < std::mem::replace(reach, u64::try_from(block.try_bits()?)? + 64) {
            return Err(not_canonical("two terms are too close"));
        }
        Ok(Step {
            gap: gap.0,
            sign: if code & 2 == 0 { Sign::Plus } else { Sign::Minus },
            magnitude: block.0,
        })
    }

    fn node(&mut self) -> Result<(Nat, NodeKind)> {
        self.budget.allocate(NODE_BYTES)?;
        let head = self.varint()?;
        if head & 1 == 0 {
            let digits = self.take(head >> 1)?;
            self.budget.allocate(digits.len() as u64)?;
            let block = Nat::from(BigUint::from_bytes_le(digits));
            if block.is_even() || block.0.term_count() != 1 {
                return Err(not_canonical("a block is even or has a long run"));
            }
            return Ok((block, NodeKind::Block));
        }
        let mut reach = 0;
        let steps: Vec<Step> =
            (0..head >> 1).map(|_| self.step(&mut reach)).collect::<Result<_>>()?;
        if steps.last().is_none_or(|highest| highest.sign == Sign::Minus) {
            return Err(not_canonical("a node is not above zero"));
        }
        Ok((Nat(Id::from_steps(steps.into_iter().map(Ok))?), NodeKind::Sum))
    }

    fn tag(&mut self) -> Result<Tag> {
        let byte = self.take(1)?[0];
        let tags =
            [Tag::Natural, Tag::Negative, Tag::False, Tag::True, Tag::List, Tag::Sum, Tag::Step];
        tags.into_iter()
            .find(|tag| *tag as u8 == byte)
            .ok_or_else(|| not_canonical("a value is of no known kind"))
    }

    fn int(&mut self, tag: Tag) -> Result<Int> {
        match tag {
            Tag::Natural => Ok(self.reference()?.into()),
            Tag::Negative => Ok(-Int::from(self.reference()?)),
            _ => Err(not_canonical("a list holds what is not a number")),
        }
    }

    /// A number, or a step or a part of one.
    fn operand(&mut self, tag: Tag) -> Result<Expr> {
        let Tag::Sum = tag else {
            return self.int(tag).map(|number| PowerSum::from(number).expr().into_owned());
        };
        let distance = usize::try_from(self.varint()?).ok();
        let sum = distance.and_then(|distance| self.sums.iter().nth_back(distance));
        sum.cloned().ok_or_else(|| not_canonical("a reference leads to no earlier sum"))
    }

    fn number(&mut self, tag: Tag) -> Result<PowerSum> {
        let number = Some(self.operand(tag)?).filter(|number| !number.is_step());
        number.map(PowerSum::of).ok_or_else(|| not_canonical("a step stands where a number must"))
    }

    fn step_part(&mut self) -> Result<Expr> {
        self.budget.spend(TERM_STEPS)?;
        self.tag().and_then(|tag| self.operand(tag))
    }

    fn part(&mut self) -> Result<PowerSum> {
        self.budget.spend(TERM_STEPS)?;
        self.tag().and_then(|tag| self.number(tag))
    }

    fn product(&mut self) -> Result<PowerSum> {
        let coefficient = self.part()?;
        (0..self.varint()?).try_fold(coefficient, |product, _| {
            product.try_mul(&self.part()?.try_pow(&self.part()?)?)
        })
    }

    /// Reads a sum. A few bytes may ask for much, so what its arithmetic takes is the file's cost.
    fn charged_sum(&mut self) -> Result<Expr> {
        let (steps, bytes) = (internal::steps_taken(), internal::bytes_made());
        let sum = self.sum()?;
        self.budget.spend(internal::steps_taken().wrapping_sub(steps))?;
        self.budget.allocate(NODE_BYTES + internal::bytes_made().wrapping_sub(bytes) as u64)?;
        Ok(sum)
    }

    fn sum(&mut self) -> Result<Expr> {
        match self.take(1)?[0] {
            TERMS_TAG => {
                let denominator = self.reference()?;
                let products: Vec<_> =
                    (0..self.varint()?).map(|_| self.product()).collect::<Result<_>>()?;
                let numerator = balanced(products, PowerSum::ZERO, PowerSum::try_add)?;
                if denominator == Nat::ONE {
                    return Ok(numerator.expr().into_owned());
                }
                numerator.expr().claimed_quotient(&denominator.0)
            }
            tag @ STEP_TAG..
                if self.version >= STEPS_VERSION
                    && let Some(&operation) = Operation::ALL.get(usize::from(tag - STEP_TAG)) =>
            {
                let operands = (0..operation.operands()).map(|_| self.step_part());
                Expr::combine(operation, &operands.collect::<Result<Vec<_>>>()?)
            }
            tag => {
                let name = Expr::kind_name(tag).filter(|name| name.version <= self.version);
                let name = name.ok_or_else(|| not_canonical("a sum is of no known kind"))?;
                let parts = (0..name.parts).map(|at| match name.notation {
                    Notation::Iteration(_) if at == 0 => self.step_part(),
                    _ => Ok(self.part()?.expr().into_owned()),
                });
                Expr::named(name, &parts.collect::<Result<Vec<_>>>()?)
            }
        }
    }

    fn value(&mut self) -> Result<Value> {
        Ok(match self.tag()? {
            Tag::False => false.into(),
            Tag::True => true.into(),
            Tag::Step if self.version >= STEPS_VERSION => crate::Step(self.step_part()?).into(),
            Tag::List => {
                let mut list = ListBuilder::new();
                for _ in 0..self.varint()? {
                    self.budget.allocate(ListBuilder::RANGE_BYTES)?;
                    let mut end = || self.tag().and_then(|tag| self.int(tag));
                    list.push_range(end()?..=end()?)?;
                }
                list.finish().into()
            }
            number => self.number(number)?.into(),
        })
    }
}

/// Returns the values in the bytes of a file. Costs their DAG.
///
/// # Errors
///
/// Fails with [`ErrorKind::InvalidFile`], naming the cause, if the bytes are cut short, damaged, of
/// a newer version or not what [`to_bytes`] would write. Also fails at a limit.
#[doc = example!("let bytes = file::to_bytes(&Bindings::new())?;" "assert!(file::from_bytes(&bytes)?.is_empty());"
    "assert!(file::from_bytes(&bytes[..20]).is_err());")]
pub fn from_bytes(bytes: &[u8]) -> Result<Bindings> {
    let (version, rest) = unwrap(bytes)?;
    let mut decoder =
        Decoder { version, rest, nodes: Vec::new(), sums: Vec::new(), budget: Budget::start() };
    for _ in 0..decoder.varint()? {
        let node = decoder.node()?;
        decoder.nodes.push(node);
    }
    for _ in 0..if version == PLAIN_VERSION { 0 } else { decoder.varint()? } {
        let sum = decoder.charged_sum().map_err(|error| match error.kind() {
            ErrorKind::Negative | ErrorKind::DivisionByZero | ErrorKind::Undefined => {
                not_canonical(error)
            }
            _ => error,
        })?;
        decoder.sums.push(sum);
    }
    let mut bindings = Bindings::new();
    for _ in 0..decoder.varint()? {
        let length = decoder.varint()?;
        let name = str::from_utf8(decoder.take(length)?)
            .map_err(|_| not_canonical("a name is not UTF-8"))?;
        decoder.budget.allocate(NODE_BYTES + length)?;
        if bindings.last_key_value().is_some_and(|(last, _)| last.as_str() >= name) {
            return Err(not_canonical("the names are not in order"));
        }
        bindings.insert(name.to_owned(), decoder.value()?);
    }
    // One sum of powers has many forms, and another release may choose another.
    if !decoder.rest.is_empty() || version == PLAIN_VERSION && to_bytes(&bindings)? != bytes {
        return Err(not_canonical("its values would be written differently"));
    }
    Ok(bindings)
}
