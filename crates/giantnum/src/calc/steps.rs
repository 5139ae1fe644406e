//! The actions on operands that hold a step's variable. They build the step, where the others would compute.

use giantnum_core::internal::Operation;

use super::code::{Action, Binary, Unary};
use super::operand::Operand;
use crate::support::undefined;
use crate::{Error, Result, Step};

/// The variables of the steps that are being read, from the outermost.
#[derive(Default)]
pub(super) struct Variables<'a>(pub(super) Vec<&'a str>);

impl Variables<'_> {
    /// Tells whether a name is the innermost variable.
    pub(super) fn has(&self, name: &str) -> Result<bool> {
        match self.0.iter().rev().position(|own| *own == name) {
            Some(1..) => Err(undefined(format!(
                "`{name}` belongs to an outer step, and an inner step cannot use it; it may stand in the count or the start"
            ))),
            found => Ok(found.is_some()),
        }
    }
}

fn unsupported(what: &str) -> Error {
    undefined(format!(
        "{what} cannot take a step's variable; a step may hold +, -, *, / by a constant, powers, arrows, iterate and orbit_sum"
    ))
}

fn binary(op: Binary, left: &Step, right: &Step) -> Result<Step> {
    let power_of_two = || Step::combine(Operation::Pow, [&2.into(), right]);
    match op {
        Binary::Mul => Step::combine(Operation::Mul, [left, right]),
        Binary::Div => Step::combine(Operation::Div, [left, right]),
        Binary::Pow => Step::combine(Operation::Pow, [left, right]),
        Binary::Shl => Step::combine(Operation::Mul, [left, &power_of_two()?]),
        Binary::Shr => Step::combine(Operation::Div, [left, &power_of_two()?]),
        Binary::Arrows(count) => Step::combine(Operation::Arrows, [left, &count.into(), right]),
        Binary::RaisedHeight => Step::combine(Operation::Arrows, [right, &2.into(), left]),
        Binary::Or | Binary::And => Err(unsupported("a bitwise operation")),
        Binary::Rem | Binary::Mod => Err(unsupported("a remainder")),
    }
}

fn call(name: &str, operands: &[Operand]) -> Result<Step> {
    if let "iterate" | "orbit_sum" = name {
        let operation = if name == "iterate" { Operation::Iterate } else { Operation::OrbitSum };
        return Step::combine(
            operation,
            [operands[0].step()?, &operands[1].part()?, &operands[2].part()?],
        );
    }
    let (one, two) = (Step::from(1), Step::from(2));
    let power_of_two = |x: &Step| Step::combine(Operation::Pow, [&two, x]);
    match (name, &operands.iter().map(Operand::part).collect::<Result<Vec<_>>>()?[..]) {
        ("succ", [x]) => Step::combine(Operation::Add, [x, &one]),
        ("pred", [x]) => Step::combine(Operation::Sub, [x, &one]),
        ("pow", [base, exponent]) => Step::combine(Operation::Pow, [base, exponent]),
        ("exp2", [x]) => power_of_two(x),
        ("mersenne", [x]) => Step::combine(Operation::Sub, [&power_of_two(x)?, &one]),
        ("fermat", [x]) => Step::combine(Operation::Add, [&power_of_two(&power_of_two(x)?)?, &one]),
        ("tower", [x]) => Step::combine(Operation::Arrows, [&two, &two, x]),
        ("arrows", [base, count, height]) => {
            Step::combine(Operation::Arrows, [base, count, height])
        }
        _ => Err(unsupported(&format!("`{name}`"))),
    }
}

/// For operands of which at least one holds the variable.
pub(super) fn perform(action: &Action<'_>, operands: &[Operand]) -> Result<Step> {
    let first = || operands[0].part();
    match action {
        Action::Unary(Unary::Plus) => first(),
        Action::Unary(Unary::Minus) => Step::combine(Operation::Sub, [&0.into(), &first()?]),
        Action::Unary(Unary::Invert) => Step::combine(Operation::Sub, [&(-1).into(), &first()?]),
        Action::Binary(op) => binary(*op, &first()?, &operands[1].part()?),
        Action::Sum(_) => operands[1..]
            .iter()
            .try_fold(first()?, |sum, next| Step::combine(Operation::Add, [&sum, &next.part()?])),
        Action::Call(function, _) => call(function.name(), operands),
        Action::Postfix(_) => Err(unsupported("a factorial or a primorial")),
        Action::Compare(_) => Err(unsupported("a comparison")),
        Action::List(_) => Err(unsupported("a list")),
        _ => Err(unsupported("this operation")),
    }
}
