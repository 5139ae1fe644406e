//! Runs statements in order, and the rounds of each `repeat` under one account of work.

use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use giantnum_core::{Budget, Limit, internal};

use super::code::{Role, Statement};
use super::eval::ACTION_STEPS;
use super::operand::Operand;
use super::parser::Parser;
use super::{Answer, Calculator, builtins};
use crate::nat::Clipped;
use crate::support::undefined;
use crate::{Error, PowerSum, Result, Value};

/// A loop of up to this many rounds is always run.
const MOST_RUN_ROUNDS: u64 = 1 << 20;

/// How far a calculator's outermost `repeat` has come, for another thread to read.
///
/// ```
/// let mut calculator = giantnum::calc::Calculator::new();
/// let rounds = calculator.rounds();
/// let mut answers = calculator.run("repeat 5 { 1 }");
/// answers.nth(2);
/// assert_eq!(rounds.get(), Some((2, 5)));
/// ```
#[derive(Clone, Debug, Default)]
pub struct Rounds(Arc<[AtomicU64; 2]>);

impl Rounds {
    /// Returns the rounds that are finished and the rounds in all, if a `repeat` is running.
    pub fn get(&self) -> Option<(u64, u64)> {
        let [done, all] = self.0.each_ref().map(|count| count.load(Relaxed));
        (done < all).then_some((done, all))
    }

    fn set(&self, done: u64, all: u64) {
        self.0[0].store(done, Relaxed);
        self.0[1].store(all, Relaxed);
    }
}

/// A `repeat` that is running.
struct Loop {
    /// The index of its own statement, and the one after its last.
    head: usize,
    end: usize,
    done: u64,
    all: u64,
}

pub(super) struct Run<'a> {
    parser: Parser<'a>,
    statements: Vec<Statement<'a>>,
    next: usize,
    loops: Vec<Loop>,
    budget: Budget,
    rounds: Rounds,
}

fn least_steps(statement: &Statement<'_>) -> u64 {
    ACTION_STEPS * statement.code.len() as u64
}

impl<'a> Run<'a> {
    pub(super) fn new(source: &'a str, rounds: Rounds) -> Self {
        Self {
            parser: Parser::new(source),
            statements: Vec::new(),
            next: 0,
            loops: Vec::new(),
            budget: Budget::start(),
            rounds,
        }
    }

    /// Begins the next round of each loop that has reached its end, or leaves it.
    fn close_rounds(&mut self) {
        while let Some(innermost) =
            self.loops.last_mut().filter(|innermost| innermost.end == self.next)
        {
            innermost.done += 1;
            let (done, all, head) = (innermost.done, innermost.all, innermost.head);
            if self.loops.len() == 1 {
                self.rounds.set(done, all);
            }
            if done < all {
                self.next = head + 1;
            } else {
                self.loops.pop();
            }
        }
    }

    /// Runs a loop of many rounds as an iterate, if its body is one assignment that is a step. Else it begins.
    fn repeat(
        &mut self,
        calculator: &mut Calculator,
        Range { start: head, end }: Range<usize>,
        count: &PowerSum,
    ) -> Result<()> {
        let (all, mut refusal) = (count.clipped()?, None);
        if all > MOST_RUN_ROUNDS
            && let [Statement { role: Role::Bind(name), code, .. }] =
                &self.statements[head + 1..end]
            && let Some(start) = calculator.bindings.kept().get(*name).and_then(Value::to_power_sum)
            && let Ok(step) = calculator.evaluate_step(code, name)
        {
            match step.try_iterate(count, &start) {
                Ok(last) => {
                    calculator.bindings.bind(name, last.into());
                    self.next = end;
                    return Ok(());
                }
                Err(error) if error.is_out_of_reach() => refusal = Some(error),
                Err(error) => return Err(error),
            }
        }
        self.begin_loop(head, end, all).map_err(|error| match refusal {
            Some(refusal) => error.within(refusal.reason()),
            None => error,
        })
    }

    fn begin_loop(&mut self, head: usize, end: usize, all: Clipped) -> Result<()> {
        // The statements of an inner loop may never run.
        let own = |&at: &usize| {
            Some(if let Role::Repeat(end) = self.statements.get(at)?.role { end } else { at + 1 })
        };
        let surely_run = std::iter::successors(Some(head + 1), own).take_while(|&at| at < end);
        let each: u64 = surely_run.map(|at| least_steps(&self.statements[at])).sum();
        if self.loops.is_empty() {
            self.budget = Budget::start();
        }
        all.times(each).check(&self.budget, Limit::Work).map_err(too_long)?;
        let Some(all) = all.within(u64::MAX).filter(|&all| all > 0 && each > 0) else {
            self.next = end;
            return Ok(());
        };
        if self.loops.is_empty() {
            self.rounds.set(0, all);
        }
        self.loops.push(Loop { head, end, done: 0, all });
        Ok(())
    }

    /// Runs up to the next expression, and gives its value as the calculator keeps it.
    ///
    /// It calls `between` before each statement that is in no loop.
    pub(super) fn next_answer(
        &mut self,
        calculator: &mut Calculator,
        between: &mut dyn FnMut(&Calculator),
    ) -> Result<Option<Answer>> {
        loop {
            self.close_rounds();
            if self.next == self.statements.len() {
                between(calculator);
                (self.statements, self.next) = (self.parser.statements()?, 0);
            }
            let (at, before) = (self.next, internal::steps_taken());
            let Some(statement) = self.statements.get(at) else { return Ok(None) };
            let (role, span) = (statement.role, statement.span.clone());
            let value = calculator.evaluate(&statement.code)?;
            if let Some(outermost) = self.loops.first() {
                let steps = internal::steps_taken()
                    .wrapping_sub(before)
                    .saturating_add(least_steps(statement));
                self.budget.spend(steps).map_err(|error| {
                    too_long(error).with_span(self.statements[outermost.head].span.clone())
                })?;
            }
            self.next += 1;
            match role {
                Role::Bind(name)
                    if matches!(value, Value::Step(_)) && builtins::named(name).is_some() =>
                {
                    return Err(undefined(format!(
                        "`{name}` is a function, so a step needs another name"
                    ))
                    .with_span(span));
                }
                Role::Bind(name) => calculator.bindings.bind(name, value),
                Role::Repeat(end) => {
                    let count = Operand::new(value, span.clone()).natural("repeat");
                    count
                        .and_then(|count| self.repeat(calculator, at..end, &count))
                        .map_err(|error| error.with_span(span))?;
                }
                Role::Answer => {
                    calculator.last = Some(value.clone());
                    return Ok(Some(Answer { value, span }));
                }
            }
        }
    }
}

fn too_long(error: Error) -> Error {
    if error.is_too_large() { error.within("there are too many rounds") } else { error }
}

impl Drop for Run<'_> {
    fn drop(&mut self) {
        self.rounds.set(0, 0);
    }
}
