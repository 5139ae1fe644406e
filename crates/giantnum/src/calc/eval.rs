//! Runs postfix code on a stack of values.

use giantnum_core::Budget;

use super::code::{Action, Binary, Instruction, Relation, Unary};
use super::function::Operand;
use super::{Calculator, builtins};
use crate::support::balanced;
use crate::support::undefined;
use crate::value::ListBuilder;
use crate::{Error, ErrorKind, Int, Limit, Nat, Result, Value};

/// One action of the code, beyond its arithmetic.
const ACTION_STEPS: u64 = 200;

impl Calculator {
    pub(super) fn evaluate(&mut self, code: Vec<Instruction<'_>>) -> Result<Value> {
        let (mut budget, mut stack) = (Budget::start(), Vec::<Operand>::new());
        let mut code = code.into_iter();
        while let Some(Instruction { action, span }) = code.next() {
            let is_power = matches!(action, Action::Binary(Binary::Pow));
            let may_grow = !matches!(action, Action::Push(_) | Action::Load(_) | Action::Unary(_));
            let outcome = budget
                .spend(ACTION_STEPS)
                .and_then(|()| self.perform(action, &mut stack))
                .and_then(|value| {
                    if may_grow
                        && value.as_int().is_none_or(|number| number.magnitude().0.has_nodes())
                    {
                        let held = self
                            .bindings
                            .values()
                            .chain(stack.iter().map(|operand| &operand.value));
                        self.gauge.check(held.chain([&value]).flat_map(Value::magnitudes))?;
                    }
                    Ok(value)
                });
            match outcome {
                Ok(value) => stack.push(Operand { value, span }),
                Err(error) if error.span().is_some() => return Err(error),
                Err(error) if is_power => {
                    return Err(suggest_powmod(error, code.as_slice()).with_span(span));
                }
                Err(error) => return Err(error.with_span(span)),
            }
        }
        Ok(stack.pop().expect("the code of an expression leaves a value").value)
    }

    fn perform(&self, action: Action<'_>, stack: &mut Vec<Operand>) -> Result<Value> {
        let count = match &action {
            Action::Push(_) | Action::Load(_) => 0,
            Action::Unary(_) => 1,
            Action::Binary(_) => 2,
            Action::Sum(count) | Action::Call(_, count) => *count,
            Action::Compare(relations) => relations.len() + 1,
            Action::List(items) => items.iter().map(|item| item.operands()).sum(),
        };
        let taken = stack.drain(stack.len() - count..);
        let operands = taken.as_slice();
        Ok(match action {
            Action::Push(value) => value,
            Action::Load(name) => self.look_up(name)?.clone(),
            Action::Unary(Unary::Plus) => operands[0].int()?.clone().into(),
            Action::Unary(Unary::Minus) => (-operands[0].int()?).into(),
            Action::Unary(Unary::Invert) => operands[0].int()?.try_not()?.into(),
            Action::Binary(op) => binary(op, &operands[0], &operands[1])?.into(),
            Action::Sum(_) => {
                let terms: Vec<&Int> = operands.iter().map(Operand::int).collect::<Result<_>>()?;
                balanced(terms.into_iter().cloned(), Int::ZERO, Int::try_add)?.into()
            }
            Action::Compare(relations) => {
                let mut links = relations.into_iter().zip(operands.windows(2));
                links
                    .try_fold(true, |all, (relation, pair)| {
                        Ok::<_, Error>(compare(relation, &pair[0], &pair[1])? && all)
                    })?
                    .into()
            }
            Action::Call(function, _) => function.call(operands)?,
            Action::List(items) => {
                let (mut list, mut rest) = (ListBuilder::new(), operands);
                for item in items {
                    let ends;
                    (ends, rest) = rest.split_at(item.operands());
                    list.push_range(ends[0].int()?.clone()..=ends[ends.len() - 1].int()?.clone())?;
                }
                list.finish().into()
            }
        })
    }

    fn look_up(&self, name: &str) -> Result<&Value> {
        if name == "_" {
            return self
                .last
                .as_ref()
                .ok_or_else(|| undefined("`_` is the last result, and there is none yet"));
        }
        self.bindings.get(name).ok_or_else(|| match builtins::find(name) {
            Ok(function) => {
                undefined(format!("`{name}` is a function; call it as {}", function.signature()))
            }
            Err(_) => undefined(format!("`{name}` is not defined")),
        })
    }
}

fn suggest_powmod(error: Error, later: &[Instruction<'_>]) -> Error {
    let takes_remainder = |instruction: &Instruction<'_>| match instruction.action {
        Action::Binary(op) => op == Binary::Rem,
        Action::Call(function, _) => function.name() == "last_digits",
        _ => false,
    };
    let is_too_large =
        matches!(error.kind(), ErrorKind::Limit(Limit::DenseBits | Limit::Memory | Limit::Work));
    if is_too_large && later.iter().any(takes_remainder) {
        return error.within("for a power's remainder, use powmod(base, exponent, modulus)");
    }
    error
}

fn compare(relation: Relation, left: &Operand, right: &Operand) -> Result<bool> {
    if matches!(relation, Relation::Equal | Relation::NotEqual)
        && left.value.kind() == right.value.kind()
    {
        return Ok((left.value == right.value) == (relation == Relation::Equal));
    }
    Ok(relation.holds(left.int()?.cmp(right.int()?)))
}

fn binary(op: Binary, left: &Operand, right: &Operand) -> Result<Int> {
    let a = left.int()?;
    match op {
        Binary::Or => a.try_or(right.int()?),
        Binary::And => a.try_and(right.int()?),
        Binary::Shl => a.try_shl(right.natural("a shift")?),
        Binary::Shr => a.try_shr(right.natural("a shift")?),
        Binary::Mul => a.try_mul(right.int()?),
        Binary::Div => a.try_div_floor(right.int()?),
        Binary::Rem => a.try_mod_floor(right.int()?),
        Binary::Pow => a.try_pow(right.natural("an exponent")?),
        Binary::Tetrate => {
            tetrate(left.natural("a tower")?, right.natural("a tower")?).map(Int::from)
        }
    }
}

/// `base^base^…^base`, with `height` of them.
fn tetrate(base: &Nat, height: &Nat) -> Result<Nat> {
    match base.word() {
        Some(0) => Ok(height.is_even().into()),
        Some(1) => Ok(Nat::ONE),
        Some(2) => Nat::try_tower(height.saturated()),
        _ => {
            let mut budget = Budget::start();
            budget
                .allocate(height.saturated().saturating_mul(256))
                .map_err(|e| e.within("the tower is too high"))?;
            (0..height.saturated()).try_fold(Nat::ONE, |tower, _| {
                budget.spend(300).and_then(|()| base.try_pow(&tower))
            })
        }
    }
}
