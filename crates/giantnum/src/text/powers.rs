//! Writes sums of powers in any bases. A part that is used twice, or nested deeply, gets a name.

use giantnum_core::Sign;
use giantnum_core::internal::{Expr, Form, Notation, Operation, Product, Style};

use super::Output;
use super::formula::{DEEPEST, Formulas};
use crate::power_sum::dag::{PowerDag, word};
use crate::support::Map;
use crate::{Int, Nat, Result};

/// More arrows than this are written as a call of `arrows`.
const MOST_ARROWS: u64 = 8;
/// A part that is used twice is written twice if it is no longer than this.
const REPEATED_LENGTH: usize = 12;

/// How tightly a text holds together, from the loosest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Binding {
    /// Asked of an operand that is a whole step.
    Step,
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
    /// The name that a step is bound to. Its text is then a call of that.
    name: Option<String>,
}

impl Phrase {
    pub(crate) fn atom(text: String) -> Self {
        Self { text, binding: Binding::Atom, depth: 0, name: None }
    }

    fn into_step(self) -> String {
        self.name.unwrap_or_else(|| format!("x -> {}", self.text))
    }

    /// A formula in powers of two.
    pub(crate) fn of_formula(text: String) -> Self {
        let is_atom = text.bytes().all(|byte| byte.is_ascii_alphanumeric());
        Self {
            text,
            binding: if is_atom { Binding::Atom } else { Binding::Sum },
            depth: 0,
            name: None,
        }
    }
}

/// The text of an operand, which must hold together at least so tightly.
type Operand<'a> = dyn FnMut(&Expr, Binding) -> String + 'a;

fn named(notation: Notation, parts: &[Expr], operand: &mut Operand<'_>) -> (String, Binding) {
    let (function, first) = match (notation, parts) {
        (Notation::Arrows, [base, count, height])
            if let Some(count @ ..=MOST_ARROWS) = word(count) =>
        {
            let [base, height] = [base, height].map(|part| operand(part, Binding::Atom));
            return (format!("{base}{}{height}", "^".repeat(count as usize)), Binding::Power);
        }
        (Notation::Postfix(mark), _) => {
            return (operand(&parts[0], Binding::Atom) + mark, Binding::Power);
        }
        (Notation::Word(name), _) => return (name.to_owned(), Binding::Atom),
        (Notation::Arrows, _) => ("arrows", Binding::Sum),
        (Notation::Call(function), _) => (function, Binding::Sum),
        (Notation::Iteration(function), _) => (function, Binding::Step),
    };
    let bindings = std::iter::once(first).chain(std::iter::repeat(Binding::Sum));
    let arguments: Vec<_> =
        parts.iter().zip(bindings).map(|(part, least)| operand(part, least)).collect();
    (format!("{function}({})", arguments.join(", ")), Binding::Atom)
}

/// The brackets keep the order of the operations, so that the same step reads back.
fn of_step(operation: Operation, parts: &[Expr], operand: &mut Operand<'_>) -> (String, Binding) {
    let (sign, own, [left, right]) = match operation {
        Operation::Variable => return ("x".into(), Binding::Atom),
        Operation::Arrows => return named(Notation::Arrows, parts, operand),
        Operation::Iterate => return named(Notation::Iteration("iterate"), parts, operand),
        Operation::OrbitSum => return named(Notation::Iteration("orbit_sum"), parts, operand),
        Operation::Add => (" + ", Binding::Sum, [Binding::Sum, Binding::Product]),
        Operation::Sub => (" - ", Binding::Sum, [Binding::Sum, Binding::Product]),
        Operation::Mul => ("*", Binding::Product, [Binding::Product, Binding::Power]),
        Operation::Div => ("/", Binding::Product, [Binding::Product, Binding::Power]),
        Operation::Pow => ("^", Binding::Power, [Binding::Atom; 2]),
    };
    (operand(&parts[0], left) + sign + &operand(&parts[1], right), own)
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
        match least {
            Binding::Step => own.into_step(),
            _ if own.binding < least => format!("({})", own.text),
            _ => own.text,
        }
    };
    let (text, binding) = match form {
        Form::Int(..) => unreachable!("an integer has no parts"),
        Form::Giant(name, parts) => named(name.notation, parts, &mut operand),
        Form::Step(operation, parts) => of_step(*operation, parts, &mut operand),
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
    Phrase { text, binding, depth, name: None }
}

/// What is written. A step may be a constant.
#[derive(Clone, Copy)]
pub(super) enum Root<'a> {
    Number(&'a Expr),
    Step(&'a Expr),
}

/// Writes the bindings that the number needs, and then the number.
///
/// `shorten` may give another text for an integer among its parts.
pub(super) fn write(
    out: &mut Output,
    root: Root<'_>,
    style: Style,
    shorten: impl Fn(&Int) -> Result<Option<String>>,
) -> Result<()> {
    let (Root::Number(value) | Root::Step(value)) = root;
    let dag = PowerDag::of([value.clone()], style)?;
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
            out.push(&if let Root::Step(_) = root {
                own.clone().into_step()
            } else {
                own.text.clone()
            })?;
        } else if is_shared || own.depth >= DEEPEST {
            names += 1;
            let (name, is_step) = (format!("n{names}"), node.value.is_step());
            out.push(&format!("{name} = {}; ", if is_step { own.into_step() } else { own.text }))?;
            own = match is_step {
                true => Phrase { name: Some(name.clone()), ..Phrase::atom(format!("{name}(x)")) },
                false => Phrase::atom(name),
            };
        }
        phrases.push(own);
    }
    Ok(())
}
