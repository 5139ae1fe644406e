//! A parsed statement, in postfix order: flat, so that nothing recurses on its depth.

use std::cmp::Ordering;

use super::{Function, Span};
use crate::Value;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Binary {
    Or,
    And,
    Shl,
    Shr,
    Mul,
    Div,
    Rem,
    /// The remainder, written as a word.
    Mod,
    Pow,
    /// Two or more.
    Arrows(usize),
    /// A tower whose height is written first, as in `⁴2`.
    RaisedHeight,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Unary {
    Plus,
    Minus,
    Invert,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Postfix {
    Factorial,
    Primorial,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Relation {
    Equal,
    NotEqual,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

impl Relation {
    pub(super) fn holds(self, order: Ordering) -> bool {
        match self {
            Self::Equal => order.is_eq(),
            Self::NotEqual => order.is_ne(),
            Self::Less => order.is_lt(),
            Self::AtMost => order.is_le(),
            Self::Greater => order.is_gt(),
            Self::AtLeast => order.is_ge(),
        }
    }
}

/// An item of a list literal, which takes one operand or two.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Item {
    Element,
    Range,
}

impl Item {
    pub(super) fn operands(self) -> usize {
        match self {
            Self::Element => 1,
            Self::Range => 2,
        }
    }
}

pub(super) enum Action<'a> {
    Push(Value),
    Load(&'a str),
    Unary(Unary),
    Postfix(Postfix),
    Binary(Binary),
    /// Adds this many operands at once, so that a long sum is not quadratic.
    Sum(usize),
    /// A chain such as `a < b <= c`.
    Compare(Vec<Relation>),
    Call(&'static Function, usize),
    List(Vec<Item>),
    /// Calls the step that a name is bound to.
    Apply(&'a str),
    /// Begins a step with this variable. It alone leaves no value.
    Enter(&'a str),
    /// Ends it, with its body as the operand.
    Leave,
}

impl Action<'_> {
    pub(super) fn operands(&self) -> usize {
        match self {
            Self::Push(_) | Self::Load(_) | Self::Enter(_) => 0,
            Self::Unary(_) | Self::Postfix(_) | Self::Apply(_) | Self::Leave => 1,
            Self::Binary(_) => 2,
            Self::Sum(count) | Self::Call(_, count) => *count,
            Self::Compare(relations) => relations.len() + 1,
            Self::List(items) => items.iter().map(|item| item.operands()).sum(),
        }
    }
}

pub(super) struct Instruction<'a> {
    pub(super) action: Action<'a>,
    /// The whole expression whose value the action gives.
    pub(super) span: Span,
}

/// What becomes of a statement's value.
#[derive(Clone, Copy)]
pub(super) enum Role<'a> {
    Answer,
    Bind(&'a str),
    /// It counts the rounds of the statements from here up to this index.
    Repeat(usize),
}

pub(super) struct Statement<'a> {
    pub(super) role: Role<'a>,
    pub(super) code: Vec<Instruction<'a>>,
    pub(super) span: Span,
}
