//! Runs postfix code on a stack of values.

use giantnum_core::Budget;

use super::code::{Action, Binary, Instruction, Postfix, Relation, Unary};
use super::operand::{Operand, Scope};
use super::steps::{self, Variables};
use super::{Calculator, Span, builtins};
use crate::power_sum::writing::{self, Bitwise};
use crate::support::{balanced, undefined};
use crate::value::ListBuilder;
use crate::{Error, Nat, PowerSum, Result, Step, Value};

/// One action of the code, beyond its arithmetic.
pub(super) const ACTION_STEPS: u64 = 200;

impl Calculator {
    pub(super) fn evaluate(&mut self, code: &[Instruction<'_>]) -> Result<Value> {
        self.evaluate_in(code, Variables::default()).map(|operand| operand.value)
    }

    /// The code of an expression as a step in this variable.
    pub(super) fn evaluate_step<'a>(
        &mut self,
        code: &[Instruction<'a>],
        variable: &'a str,
    ) -> Result<Step> {
        self.evaluate_in(code, Variables(vec![variable]))?.part()
    }

    fn evaluate_in<'a>(
        &mut self,
        code: &[Instruction<'a>],
        mut variables: Variables<'a>,
    ) -> Result<Operand> {
        let (mut budget, mut stack) = (Budget::start(), Vec::<Operand>::with_capacity(8));
        for Instruction { action, span } in code {
            let outcome = budget.spend(ACTION_STEPS).and_then(|()| match action {
                Action::Enter(name) => {
                    variables.0.push(name);
                    Ok(())
                }
                Action::Load(name) if variables.has(name)? => {
                    stack.push(Operand::of_part(Step::x(), span.clone()));
                    Ok(())
                }
                Action::Leave => {
                    variables.0.pop();
                    self.act(action, span, &mut stack)
                }
                _ => self.act(action, span, &mut stack),
            });
            outcome.map_err(|error| {
                if error.span().is_some() { error } else { error.with_span(span.clone()) }
            })?;
        }
        Ok(stack.pop().expect("the code of an expression leaves a value"))
    }

    /// Replaces the action's operands on the stack by its result, and holds all the values to the memory limit.
    fn act(&mut self, action: &Action<'_>, span: &Span, stack: &mut Vec<Operand>) -> Result<()> {
        let start = stack.len() - action.operands();
        let operands = &stack[start..];
        let result = match action {
            Action::Leave => Operand::new(operands[0].part()?.into(), span.clone()),
            Action::Apply(name) => {
                let value = self.step_named(name, span)?.0.apply(&operands[0].part()?.0)?;
                Operand::of_part(Step(value), span.clone())
            }
            _ if operands.iter().any(|operand| operand.scope == Scope::Open) => {
                Operand::of_part(steps::perform(action, operands)?, span.clone())
            }
            _ => Operand::new(self.perform(action, operands)?, span.clone()),
        };
        let value = &result.value;
        for operand in stack.drain(start..) {
            if let (Value::PowerSum(number), Some(bits)) = (&operand.value, operand.bits.get()) {
                self.bindings.note(number, bits);
            }
        }
        let may_grow = !matches!(action, Action::Push(_) | Action::Load(_) | Action::Unary(_));
        if may_grow && value.as_int().is_none_or(|number| number.magnitude().0.has_nodes()) {
            let held =
                self.bindings.kept().values().chain(stack.iter().map(|operand| &operand.value));
            self.gauge.check(held.chain([value]).flat_map(Value::ids))?;
        }
        stack.push(result);
        Ok(())
    }

    fn step_named(&self, name: &str, call: &Span) -> Result<&Step> {
        let error = match self.bindings.kept().get(name) {
            Some(Value::Step(step)) => return Ok(step),
            Some(value) => undefined(format!(
                "`{name}` is {}, and cannot be called; a product needs `*`",
                value.kind()
            )),
            None => builtins::find(name)
                .err()
                .unwrap_or_else(|| undefined(format!("`{name}` is not a step"))),
        };
        Err(error.with_span(call.start..call.start + name.len()))
    }

    fn perform(&self, action: &Action<'_>, operands: &[Operand]) -> Result<Value> {
        Ok(match action {
            Action::Push(value) => value.clone(),
            Action::Load(name) => self.look_up(name)?,
            Action::Unary(Unary::Plus) => operands[0].number()?.into(),
            Action::Unary(Unary::Minus) => operands[0].number()?.try_neg()?.into(),
            Action::Unary(Unary::Invert) => {
                PowerSum::from(-1).try_sub(&operands[0].number()?)?.into()
            }
            Action::Postfix(Postfix::Factorial) => {
                writing::eased(PowerSum::try_factorial(&operands[0].natural("a factorial")?)?)?
                    .into()
            }
            Action::Postfix(Postfix::Primorial) => {
                Nat::try_primorial(operands[0].nat("a primorial")?)?.into()
            }
            Action::Binary(op) => binary(*op, &operands[0], &operands[1])?.into(),
            Action::Sum(2) => operands[0].number()?.try_add(&operands[1].number()?)?.into(),
            Action::Sum(_) => {
                let terms: Vec<PowerSum> =
                    operands.iter().map(Operand::number).collect::<Result<_>>()?;
                balanced(terms, PowerSum::ZERO, PowerSum::try_add)?.into()
            }
            Action::Compare(relations) => {
                let mut links = relations.iter().zip(operands.windows(2));
                links
                    .try_fold(true, |all, (relation, pair)| {
                        Ok::<_, Error>(compare(*relation, &pair[0], &pair[1])? && all)
                    })?
                    .into()
            }
            Action::Apply(_) | Action::Enter(_) | Action::Leave => {
                unreachable!("`act` takes those of steps")
            }
            Action::Call(function, _) => function.call(operands)?,
            Action::List(items) => {
                let (mut list, mut rest) = (ListBuilder::new(), operands);
                for item in items {
                    let ends;
                    (ends, rest) = rest.split_at(item.operands());
                    list.push_range(
                        ends[0].int("a list")?.clone()
                            ..=ends[ends.len() - 1].int("a list")?.clone(),
                    )?;
                }
                list.finish().into()
            }
        })
    }

    fn look_up(&self, name: &str) -> Result<Value> {
        if name == "_" {
            return self
                .last
                .clone()
                .ok_or_else(|| undefined("`_` is the last result, and there is none yet"));
        }
        if let Some(value) = self.bindings.kept().get(name) {
            return Ok(value.clone());
        }
        if let Some((_, value)) =
            builtins::CONSTANTS.iter().find(|(known, _)| known.eq_ignore_ascii_case(name))
        {
            return value().map(Value::from);
        }
        Err(match builtins::find(name) {
            Ok(function) => {
                undefined(format!("`{name}` is a function; call it as {}", function.signature()))
            }
            Err(_) => undefined(format!("`{name}` is not defined")),
        })
    }
}

fn compare(relation: Relation, left: &Operand, right: &Operand) -> Result<bool> {
    let is_plain = |operand: &Operand| !matches!(operand.value, Value::PowerSum(_));
    if matches!(relation, Relation::Equal | Relation::NotEqual)
        && left.value.kind() == right.value.kind()
        && is_plain(left)
        && is_plain(right)
    {
        return Ok((left.value == right.value) == (relation == Relation::Equal));
    }
    Ok(relation.holds(left.number()?.try_cmp(&right.number()?)?))
}

fn binary(op: Binary, left: &Operand, right: &Operand) -> Result<PowerSum> {
    let a = left.number()?;
    match op {
        Binary::Or => writing::bitwise(Bitwise::Or, &a, &right.number()?),
        Binary::And => writing::bitwise(Bitwise::And, &a, &right.number()?),
        Binary::Shl => writing::shl(&a, &right.natural("a shift")?),
        Binary::Shr => writing::shr(&a, &right.natural("a shift")?),
        Binary::Mul => writing::mul(&a, &right.number()?),
        Binary::Div => writing::div(&a, &right.number()?),
        Binary::Rem | Binary::Mod => writing::rem(&a, &right.number()?),
        Binary::Pow => writing::pow(&a, &right.natural("an exponent")?),
        Binary::RaisedHeight => {
            writing::tower(right.natural("a tower")?.try_tetrate(&left.natural("a tower")?)?)
        }
        Binary::Arrows(count) => writing::tower(
            left.natural("a tower")?.try_arrows(&count.into(), &right.natural("a tower")?)?,
        ),
    }
}
