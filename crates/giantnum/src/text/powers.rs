//! Writes sums of powers in any bases. A part that is used twice, or nested deeply, gets a name.

use giantnum_core::Sign;
use giantnum_core::internal::{Expr, Form, Notation, Product, Style};

use super::Output;
use super::formula::{DEEPEST, Formulas};
use crate::power_sum::dag::{PowerDag, word};
use crate::support::Map;
use crate::{Int, Nat, PowerSum, Result};

/// More arrows than this are written as a call of `arrows`.
const MOST_ARROWS: u64 = 8;
/// A part that is used twice is written twice if it is no longer than this.
const REPEATED_LENGTH: usize = 12;

/// How tightly a text holds together, from the loosest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Binding {
    Sum,
    Product,
    Power,
    Atom,
}

#[derive(Clone)]
pub(crate) struct Phrase {
    pub(crate) text: String,
    pub(crate) binding: Binding,
    depth: u32,
}

impl Phrase {
    pub(crate) fn atom(text: String) -> Self {
        Self { text, binding: Binding::Atom, depth: 0 }
    }

    /// A formula in powers of two.
    pub(crate) fn of_formula(text: String) -> Self {
        let is_atom = text.bytes().all(|byte| byte.is_ascii_alphanumeric());
        Self { text, binding: if is_atom { Binding::Atom } else { Binding::Sum }, depth: 0 }
    }
}

/// One level of a number, with what `part` gives for each part that is not a word.
pub(crate) fn phrase(form: &Form, part: impl FnMut(&Expr) -> Phrase) -> Phrase {
    sealed_phrase(form, None, part)
}

/// [`phrase`], with the seal of a denominator that a reader could not divide by.
fn sealed_phrase(form: &Form, seal: Option<u64>, mut part: impl FnMut(&Expr) -> Phrase) -> Phrase {
    let mut depth = 0;
    let mut operand = |value: &Expr, least: Binding| {
        let own = word(value).map_or_else(|| part(value), |word| Phrase::atom(word.to_string()));
        depth = depth.max(own.depth + 1);
        if own.binding < least { format!("({})", own.text) } else { own.text }
    };
    let (text, binding) = match form {
        Form::Int(..) => unreachable!("an integer has no parts"),
        Form::Giant(name, parts) => {
            let mut call = |function: &str| {
                let arguments: Vec<_> =
                    parts.iter().map(|part| operand(part, Binding::Sum)).collect();
                (format!("{function}({})", arguments.join(", ")), Binding::Atom)
            };
            match (name.notation, &parts[..]) {
                (Notation::Arrows, [base, count, height])
                    if let Some(count @ ..=MOST_ARROWS) = word(count) =>
                {
                    let [base, height] = [base, height].map(|part| operand(part, Binding::Atom));
                    (format!("{base}{}{height}", "^".repeat(count as usize)), Binding::Power)
                }
                (Notation::Arrows, _) => call("arrows"),
                (Notation::Call(function), _) => call(function),
                (Notation::Word(name), _) => (name.to_owned(), Binding::Atom),
                (Notation::Postfix(mark), _) => {
                    (operand(&parts[0], Binding::Atom) + mark, Binding::Power)
                }
            }
        }
        Form::Sum(products, denominator) => {
            let mut text = String::new();
            for Product { sign, coefficient, powers } in products {
                text.push_str(super::joint(text.is_empty(), *sign));
                let mut factors = Vec::new();
                if powers.is_empty() || coefficient.to_u64() != Some(1) {
                    let is_summand = powers.is_empty() && *sign == Sign::Plus;
                    factors.push(operand(
                        &coefficient.clone().into(),
                        if is_summand { Binding::Sum } else { Binding::Product },
                    ));
                }
                for [base, exponent] in powers {
                    factors.push(match word(exponent) {
                        Some(1) => operand(base, Binding::Power),
                        _ => format!(
                            "{}^{}",
                            operand(base, Binding::Atom),
                            operand(exponent, Binding::Atom)
                        ),
                    });
                }
                text.push_str(&factors.join("*"));
            }
            let binding = match &products[..] {
                [Product { sign: Sign::Plus, coefficient, powers }]
                    if coefficient.to_u64() == Some(1) && powers.len() == 1 =>
                {
                    Binding::Power
                }
                [Product { sign: Sign::Plus, .. }] => Binding::Product,
                _ => Binding::Sum,
            };
            if denominator.to_u64() == Some(1) {
                (text, binding)
            } else if let Some(seal) = seal {
                let below = operand(&denominator.clone().into(), Binding::Sum);
                (format!("sealed({text}, {below}, {seal})"), Binding::Atom)
            } else {
                let above = if binding == Binding::Sum { format!("({text})") } else { text };
                (
                    format!("{above}/{}", operand(&denominator.clone().into(), Binding::Power)),
                    Binding::Sum,
                )
            }
        }
    };
    Phrase { text, binding, depth }
}

/// Writes the bindings that the number needs, and then the number.
///
/// `shorten` may give another text for an integer among its parts.
pub(super) fn write(
    out: &mut Output,
    root: &PowerSum,
    style: Style,
    shorten: impl Fn(&Int) -> Result<Option<String>>,
) -> Result<()> {
    let dag = PowerDag::of([root], style)?;
    let (mut formulas, mut shortened) = (Formulas::default(), Map::default());
    for (place, node) in dag.nodes.iter().enumerate() {
        if let Form::Int(sign, magnitude) = &node.form {
            if let Some(text) = shorten(&Int::new(*sign, Nat(magnitude.clone())))? {
                shortened.insert(place, text);
                continue;
            }
            (0..node.uses.min(2))
                .try_for_each(|_| formulas.add(&mut out.budget, &Nat(magnitude.clone())))?;
        }
    }
    let mut names = formulas.write_bindings(out)?;
    let mut phrases: Vec<Phrase> = Vec::with_capacity(dag.nodes.len());
    for (place, node) in dag.nodes.iter().enumerate() {
        let mut own = match &node.form {
            _ if let Some(text) = shortened.remove(&place) => Phrase::of_formula(text),
            Form::Int(sign, magnitude) => Phrase::of_formula(
                formulas.text(out, &Int::new(*sign, Nat(magnitude.clone())))?.into_owned(),
            ),
            form => {
                let seal = match form {
                    Form::Sum(_, denominator) => node.value.needed_seal(denominator)?,
                    _ => None,
                };
                sealed_phrase(form, seal, |part| phrases[dag.place(part)].clone())
            }
        };
        out.budget.allocate(own.text.len() as u64)?;
        let is_shared = node.uses > 1 && own.text.len() > REPEATED_LENGTH;
        if place + 1 == dag.nodes.len() {
            out.push(&own.text)?;
        } else if is_shared || own.depth >= DEEPEST {
            names += 1;
            out.push(&format!("n{names} = {}; ", own.text))?;
            own = Phrase::atom(format!("n{names}"));
        }
        phrases.push(own);
    }
    Ok(())
}
