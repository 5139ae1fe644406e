//! Writes numbers as sums of signed powers of two, whose exponents are such sums again.
//!
//! Each distinct number is defined once. One that is used twice, or nested deeply, gets a name.

use std::borrow::Cow;

use giantnum_core::{Budget, Sign, Step};
use num_bigint::BigUint;

use super::Output;
use crate::support::Map;
use crate::{Int, Nat, Result};

/// Reading one term, and looking at its digits.
const TERM_STEPS: u64 = 300;
/// Writing one part of a sum.
const PART_STEPS: u64 = 100;
/// A part nested this deep is named, so that lines stay readable and parsers shallow.
pub(super) const DEEPEST: u32 = 8;
/// An exponent of more terms than this is written as the one below it plus their distance.
const MANY_TERMS: u64 = 8;
/// A block this short is one coefficient, and digits this low are one constant.
const SHORT_BITS: u64 = 16;
/// A longer coefficient is written in hexadecimal, which takes linear time.
const DECIMAL_BITS: u64 = 1 << 20;
/// A definition: its entry, its text and the node of its value.
pub(super) const DEFINITION_BYTES: u64 = 320;

/// `± coef × 2^exponent`.
struct Part {
    sign: Sign,
    coef: Nat,
    exponent: Nat,
}

impl Part {
    fn plain(sign: Sign, coef: Nat) -> Self {
        Self { sign, coef, exponent: Nat::ZERO }
    }
}

enum Text {
    /// Digits or a name, which need no brackets.
    Atom(String),
    Sum {
        text: String,
        depth: u32,
    },
}

#[derive(Default)]
struct Definition {
    /// From the lowest. There are none if the number is written as digits.
    parts: Vec<Part>,
    uses: u64,
    is_root: bool,
    is_expanded: bool,
    text: Option<Text>,
}

#[derive(Default)]
pub(super) struct Formulas {
    definitions: Map<Nat, Definition>,
    /// Every defined number, after all that it uses.
    order: Vec<Nat>,
}

/// The non-zero digits of a block's non-adjacent form, if they are few enough to write one by one.
fn few_digits(block: &Nat) -> Result<Option<Vec<(u64, Sign)>>> {
    if block.try_bits()?.clipped() <= SHORT_BITS {
        return Ok(None);
    }
    let value = BigUint::try_from(block)?;
    let triple = &value * 3u8;
    let digits = &triple ^ &value;
    if digits.count_ones() > (value.bits() / SHORT_BITS).max(3) {
        return Ok(None);
    }
    let sign = |bit| if triple.bit(bit) { Sign::Plus } else { Sign::Minus };
    Ok(Some(
        (1..digits.bits()).filter(|&bit| digits.bit(bit)).map(|bit| (bit - 1, sign(bit))).collect(),
    ))
}

/// The parts of a number, from the lowest.
fn parts_of(budget: &mut Budget, number: &Nat) -> Result<Vec<Part>> {
    let (mut parts, mut position) = (Vec::new(), Nat::ZERO);
    for Step { gap, sign, magnitude } in number.0.steps() {
        let block = Nat(magnitude);
        position = position.try_add(&Nat(gap))?;
        let before = parts.len();
        budget.allocate(u64::try_from(block.try_bits()?)? / 8)?;
        match few_digits(&block)? {
            None if position.clipped() < 64
                && (block != Nat::ONE || position.clipped() < SHORT_BITS) =>
            {
                parts.push(Part::plain(sign, block.try_shl(&position)?));
            }
            None => parts.push(Part { sign, coef: block, exponent: position.clone() }),
            Some(digits) => {
                let mut constant = 0i64;
                for (offset, digit) in digits {
                    let (sign, exponent) = (sign * digit, position.plus_word(offset)?);
                    match exponent.word() {
                        Some(low @ ..SHORT_BITS) => {
                            constant += if sign == Sign::Plus { 1 << low } else { -1 << low }
                        }
                        _ => parts.push(Part { sign, coef: Nat::ONE, exponent }),
                    }
                }
                if constant != 0 {
                    let constant = Int::from(constant);
                    parts.insert(0, Part::plain(constant.sign(), constant.magnitude().clone()));
                }
            }
        }
        budget.spend(TERM_STEPS)?;
        budget.allocate((2 * size_of::<Part>() * (parts.len() - before)) as u64)?;
    }
    if matches!(&parts[..], [only] if only.exponent.is_zero()) {
        parts.clear();
    }
    Ok(parts)
}

/// About the length of the formula, for a number whose exponents are words.
pub(super) fn length(number: &Nat) -> Result<u64> {
    let digits = |number: &Nat| {
        Ok::<_, crate::Error>(
            (u64::try_from(number.try_bits()?)? as f64 * std::f64::consts::LOG10_2) as u64 + 1,
        )
    };
    let parts = parts_of(&mut Budget::start(), number)?;
    let first = if parts.is_empty() { digits(number)? } else { 0 };
    parts.iter().try_fold(first, |length, part| {
        Ok(length + digits(&part.coef)? + digits(&part.exponent)? + " + 2^".len() as u64)
    })
}

fn digits(number: &Nat) -> Result<String> {
    if number.try_bits()?.clipped() <= DECIMAL_BITS {
        number.0.to_radix(10)
    } else {
        Ok(format!("0x{}", number.0.to_radix(16)?))
    }
}

impl Formulas {
    /// Notes one use of `root`, and defines all that it needs.
    pub(super) fn add(&mut self, budget: &mut Budget, root: &Nat) -> Result<()> {
        enum Task {
            /// A use of a number, and the exponent below it in the same sum.
            Use(Nat, Option<Nat>),
            Finish(Nat),
        }
        self.definitions.entry(root.clone()).or_default().is_root = true;
        let mut tasks = vec![Task::Use(root.clone(), None)];
        while let Some(task) = tasks.pop() {
            let (number, below) = match task {
                Task::Use(number, below) => (number, below),
                Task::Finish(number) => {
                    self.order.push(number);
                    continue;
                }
            };
            let definition = self.definitions.entry(number.clone()).or_default();
            definition.uses += 1;
            if std::mem::replace(&mut definition.is_expanded, true) {
                continue;
            }
            budget.allocate(DEFINITION_BYTES)?;
            let distance = match below.filter(|_| number.0.term_count() > MANY_TERMS) {
                Some(below) => Some((number.try_sub(&below)?, below)),
                None => None,
            };
            definition.parts = match distance {
                Some((gap, below)) if 2 * gap.0.term_count() < number.0.term_count() => {
                    vec![Part::plain(Sign::Plus, gap), Part::plain(Sign::Plus, below)]
                }
                _ => parts_of(budget, &number)?,
            };
            tasks.push(Task::Finish(number));
            for (index, part) in definition.parts.iter().enumerate().rev() {
                let below =
                    index.checked_sub(1).map(|index| definition.parts[index].exponent.clone());
                let uses = [(&part.exponent, below), (&part.coef, None)];
                let long = uses.into_iter().filter(|(number, _)| number.word().is_none());
                tasks.extend(long.map(|(number, below)| Task::Use(number.clone(), below)));
            }
        }
        Ok(())
    }

    /// Writes `name = …; ` for each part that needs a name, and returns how many do.
    pub(super) fn write_bindings(&mut self, out: &mut Output) -> Result<u64> {
        let mut names = 0;
        for number in std::mem::take(&mut self.order) {
            let definition = &self.definitions[&number];
            let mut text = match &definition.parts[..] {
                [] => Text::Atom(digits(&number)?),
                parts => self.sum(out, parts, Sign::Plus)?,
            };
            let (Text::Atom(body) | Text::Sum { text: body, .. }) = &text;
            out.budget.allocate(body.len() as u64)?;
            let depth = if let Text::Sum { depth, .. } = text { depth } else { 0 };
            let is_shared = definition.uses > 1 && (depth > 0 || body.len() > 12);
            if is_shared || depth >= DEEPEST && !definition.is_root {
                names += 1;
                out.push(&format!("n{names} = {body}; "))?;
                text = Text::Atom(format!("n{names}"));
            }
            self.definitions.entry(number).or_default().text = Some(text);
        }
        Ok(names)
    }

    fn sum(&self, out: &mut Output, parts: &[Part], sign: Sign) -> Result<Text> {
        let (mut text, mut depth) = (String::new(), 0);
        for part in parts.iter().rev() {
            text.push_str(super::joint(text.is_empty(), sign * part.sign));
            let mut operand = |text: &mut String, number: &Nat| match number.word() {
                Some(word) => text.push_str(&word.to_string()),
                None => match &self.definitions[number].text {
                    Some(Text::Atom(atom)) => text.push_str(atom),
                    Some(Text::Sum { text: inner, depth: inner_depth }) => {
                        depth = depth.max(inner_depth + 1);
                        let is_summand = part.exponent.is_zero() && sign * part.sign == Sign::Plus;
                        text.extend(if is_summand { ["", inner, ""] } else { ["(", inner, ")"] });
                    }
                    None => unreachable!("a number is written after all that it uses"),
                },
            };
            if part.exponent.is_zero() || part.coef != Nat::ONE {
                operand(&mut text, &part.coef);
            }
            if !part.exponent.is_zero() {
                text.push_str(if part.coef == Nat::ONE { "2^" } else { "*2^" });
                operand(&mut text, &part.exponent);
            }
            out.budget.spend(PART_STEPS)?;
            out.expect(text.len() as u64)
                .map_err(|error| error.within("the formula is too long"))?;
        }
        Ok(Text::Sum { text, depth })
    }

    /// The text of a number whose magnitude was added, after the bindings.
    pub(super) fn text(&self, out: &mut Output, number: &Int) -> Result<Cow<'_, str>> {
        let definition = &self.definitions[number.magnitude()];
        Ok(match (&definition.text, number.sign()) {
            (Some(Text::Atom(atom)), Sign::Minus) => format!("-{atom}").into(),
            (Some(Text::Atom(text) | Text::Sum { text, .. }), Sign::Plus) => text.into(),
            _ => {
                let (Text::Atom(text) | Text::Sum { text, .. }) =
                    self.sum(out, &definition.parts, Sign::Minus)?;
                text.into()
            }
        })
    }
}
