//! Turns an expression into postfix code by operator precedence, without recursion.

use giantnum_core::{Budget, Limit};

use super::code::{Action, Binary, Instruction, Item, Postfix, Relation, Unary};
use super::lexer::{Bracket, Lexer, Token, maps_to};
use super::number::Commas;
use super::{Function, Span, builtins, syntax, tree_literal};
use crate::{Result, Value};

/// Reading one token.
pub(super) const TOKEN_STEPS: u64 = 60;

/// From the loosest. A bracket holds back every operator.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Precedence {
    Bracket,
    Step,
    Comparison,
    Or,
    And,
    Shift,
    Sum,
    Product,
    Sign,
    Power,
    RaisedHeight,
}

fn precedence(op: Binary) -> Precedence {
    match op {
        Binary::Or => Precedence::Or,
        Binary::And => Precedence::And,
        Binary::Shl | Binary::Shr => Precedence::Shift,
        Binary::Mul | Binary::Div | Binary::Rem | Binary::Mod => Precedence::Product,
        Binary::Pow | Binary::Arrows(_) => Precedence::Power,
        Binary::RaisedHeight => Precedence::RaisedHeight,
    }
}

/// An operator that waits for its last operand.
enum Operator {
    Unary(Unary, usize),
    Binary(Binary),
    /// The operands so far, and the sign of the last.
    Sum(usize, Unary),
    Compare(Vec<Relation>),
    /// A step, from the start of its variable.
    Step(usize),
}

/// What an open bracket holds.
enum Contents<'a> {
    Expression,
    Arguments(&'static Function, usize),
    /// The argument of a name that is no function, and so must be a step.
    Argument(&'a str),
    Items(Vec<Item>),
    /// One of the two braced parts of a TeX command.
    Numerator(Stacked),
    Denominator(Stacked),
}

/// A TeX command that sets one number above another.
#[derive(Clone, Copy)]
enum Stacked {
    Fraction,
    Binomial,
}

struct Group<'a> {
    bracket: Bracket,
    contents: Contents<'a>,
    /// From the function's name, if there is one, to the bracket.
    opening: Span,
    /// How many operators and operands were waiting outside it.
    operators: usize,
    operands: usize,
}

/// What the next token must be.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Expect {
    Operand,
    Operator,
    /// The expression is over, and this ended it.
    Nothing(Ending),
}

/// What ends an expression.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Ending {
    Statement,
    /// A brace that opens the statements of a `repeat`.
    Block,
    /// A brace that closes them.
    BlockEnd,
}

/// Reads an expression from its first token. `brace` is the ending that a brace may be there.
pub(super) fn read<'a>(
    lexer: &mut Lexer<'a>,
    first: (Token<'a>, Span),
    brace: Option<Ending>,
) -> Result<(Vec<Instruction<'a>>, Span, Ending)> {
    let (code, (operands, operators, groups)) = (Vec::with_capacity(12), Default::default());
    let mut expression =
        Expression { lexer, brace, budget: Budget::start(), code, operands, operators, groups };
    let ending = expression.read(first)?;
    Ok((expression.code, expression.operands.pop().unwrap_or_default(), ending))
}

pub(super) fn truth(name: &str) -> Option<bool> {
    [true, false]
        .into_iter()
        .find(|truth| name.eq_ignore_ascii_case(if *truth { "true" } else { "false" }))
}

fn unknown_command(name: &str, span: Span) -> crate::Error {
    syntax(format!("the TeX command `\\{name:.20}` is not known"), span)
}

struct Expression<'l, 'a> {
    lexer: &'l mut Lexer<'a>,
    brace: Option<Ending>,
    budget: Budget,
    code: Vec<Instruction<'a>>,
    /// The places of the values that the code so far leaves.
    operands: Vec<Span>,
    operators: Vec<Operator>,
    groups: Vec<Group<'a>>,
}

impl<'a> Expression<'_, 'a> {
    fn read(&mut self, (mut token, mut span): (Token<'a>, Span)) -> Result<Ending> {
        let mut expect = Expect::Operand;
        loop {
            self.account().map_err(|error| error.with_span(span.clone()))?;
            expect = match (token, expect) {
                (Token::LineEnd, _) if !self.groups.is_empty() => expect,
                (token, Expect::Operand) => self.operand(token, span)?,
                (token, _) => self.operator(token, span)?,
            };
            if let Expect::Nothing(ending) = expect {
                return Ok(ending);
            }
            let commas = match self.groups.last().map(|group| &group.contents) {
                Some(Contents::Arguments(..) | Contents::Argument(_) | Contents::Items(_)) => {
                    Commas::Separate
                }
                _ => Commas::Group,
            };
            (token, span) = self.lexer.next(commas)?;
        }
    }

    fn account(&mut self) -> Result<()> {
        self.budget.spend(TOKEN_STEPS)?;
        let depth = self.operators.len().max(self.groups.len());
        self.budget
            .check(Limit::Nesting, depth as u64)
            .map_err(|e| e.within("the expression is nested too deeply"))?;
        let bytes = 2
            * (self.code.len() * size_of::<Instruction<'_>>()
                + self.groups.len() * size_of::<Group<'_>>()
                + depth * size_of::<Operator>());
        self.budget
            .check(Limit::Memory, bytes as u64)
            .map_err(|e| e.within("the statement is too long"))
    }

    /// Adds an action on the last `operands` values, whose text also covers `marks`.
    fn emit(&mut self, action: Action<'a>, operands: usize, marks: Option<Span>) {
        let taken = self.operands.drain(self.operands.len() - operands..);
        let span = taken
            .chain(marks)
            .reduce(|a, b| a.start.min(b.start)..a.end.max(b.end))
            .unwrap_or_default();
        self.operands.push(span.clone());
        self.code.push(Instruction { action, span });
    }

    fn value(&mut self, value: impl Into<Value>, span: Span) -> Expect {
        self.emit(Action::Push(value.into()), 0, Some(span));
        Expect::Operator
    }

    fn open(&mut self, bracket: Bracket, contents: Contents<'a>, opening: Span) -> Expect {
        let (operators, operands) = (self.operators.len(), self.operands.len());
        self.groups.push(Group { bracket, contents, opening, operators, operands });
        Expect::Operand
    }

    fn wait(&mut self, operator: Operator) -> Expect {
        self.operators.push(operator);
        Expect::Operand
    }

    fn operand(&mut self, token: Token<'a>, span: Span) -> Result<Expect> {
        Ok(match token {
            Token::Number(value) => self.value(value, span),
            Token::Name(name) if let Some(truth) = truth(name) => self.value(truth, span),
            Token::Name(name) if tree_literal::constructor(name).is_some() => {
                let (value, end) =
                    tree_literal::read(self.lexer, &mut self.budget, name, span.clone())?;
                self.value(value, span.start..end)
            }
            Token::Name(name) if self.lexer.rest().starts_with('(') => {
                let contents = builtins::named(name)
                    .map_or(Contents::Argument(name), |function| Contents::Arguments(function, 0));
                let (_, bracket) = self.lexer.next(Commas::Group)?;
                self.open(Bracket::Round, contents, span.start..bracket.end)
            }
            Token::Name(name) if maps_to(self.lexer.rest()).is_some() => {
                self.lexer.next(Commas::Group)?;
                self.code.push(Instruction { action: Action::Enter(name), span: span.clone() });
                self.wait(Operator::Step(span.start))
            }
            Token::Name(name) => {
                self.emit(Action::Load(name), 0, Some(span));
                Expect::Operator
            }
            Token::Command(name) => self.command(name, span)?,
            Token::Superscript(height) => {
                self.value(height, span);
                self.wait(Operator::Binary(Binary::RaisedHeight))
            }
            Token::Plus => self.wait(Operator::Unary(Unary::Plus, span.start)),
            Token::Minus => self.wait(Operator::Unary(Unary::Minus, span.start)),
            Token::Tilde => self.wait(Operator::Unary(Unary::Invert, span.start)),
            Token::Open(Bracket::Square) => {
                self.open(Bracket::Square, Contents::Items(Vec::new()), span)
            }
            Token::Open(bracket) => self.open(bracket, Contents::Expression, span),
            // An empty list, or a comma after the last item.
            Token::Close(bracket) if self.is_between_items() => self.close(bracket, span)?,
            Token::End | Token::LineEnd | Token::Semicolon => {
                return Err(syntax(
                    "the expression ends where a number is expected",
                    span.start..span.start,
                ));
            }
            _ => return Err(syntax("expected a number, a name or an opening bracket", span)),
        })
    }

    /// A TeX command where a number is expected: a function's name, `\frac` or `\binom`.
    fn command(&mut self, name: &'a str, span: Span) -> Result<Expect> {
        match name {
            "frac" | "dfrac" | "tfrac" => {
                self.open_brace(Contents::Numerator(Stacked::Fraction), span)
            }
            "binom" | "dbinom" | "tbinom" => {
                self.open_brace(Contents::Numerator(Stacked::Binomial), span)
            }
            _ if builtins::find(name).is_ok() => self.operand(Token::Name(name), span),
            _ => Err(unknown_command(name, span)),
        }
    }

    fn open_brace(&mut self, contents: Contents<'a>, command: Span) -> Result<Expect> {
        match self.lexer.next(Commas::Group)? {
            (Token::Open(Bracket::Curly), brace) => {
                Ok(self.open(Bracket::Curly, contents, command.start..brace.end))
            }
            _ => Err(syntax("this needs two numbers in braces, as in \\frac{6}{2}", command)),
        }
    }

    /// The operands in the innermost bracket that its finished items do not account for.
    fn loose_operands(&self) -> usize {
        let Some(group) = self.groups.last() else { return self.operands.len() };
        self.operands.len() - group.operands
    }

    fn is_between_items(&self) -> bool {
        self.groups.last().is_some_and(|group| {
            matches!(group.contents, Contents::Arguments(..) | Contents::Items(_))
                && group.operators == self.operators.len()
                && self.loose_operands() == 0
        })
    }

    /// The waiting operator, unless a bracket holds it back.
    fn innermost(&mut self) -> Option<&mut Operator> {
        let held = self.groups.last().map_or(0, |group| group.operators);
        self.operators[held..].last_mut()
    }

    /// Emits the waiting operators that bind more tightly than `level`.
    fn reduce(&mut self, level: Precedence) {
        let binds = |operator: &mut Operator| match operator {
            Operator::Unary(..) => Precedence::Sign,
            Operator::Binary(op) => precedence(*op),
            Operator::Sum(..) => Precedence::Sum,
            Operator::Compare(_) => Precedence::Comparison,
            Operator::Step(_) => Precedence::Step,
        };
        while self.innermost().is_some_and(|operator| binds(operator) > level) {
            self.emit_operator();
        }
    }

    fn emit_operator(&mut self) {
        match self.operators.pop() {
            Some(Operator::Unary(op, start)) => self.emit(Action::Unary(op), 1, Some(start..start)),
            Some(Operator::Step(start)) => self.emit(Action::Leave, 1, Some(start..start)),
            Some(Operator::Binary(op)) => self.emit(Action::Binary(op), 2, None),
            Some(Operator::Sum(count, sign)) => {
                self.sign_operand(sign);
                self.emit(Action::Sum(count), count, None);
            }
            Some(Operator::Compare(relations)) => {
                let count = relations.len() + 1;
                self.emit(Action::Compare(relations), count, None);
            }
            None => {}
        }
    }

    fn sign_operand(&mut self, sign: Unary) {
        if sign == Unary::Minus {
            self.emit(Action::Unary(sign), 1, None);
        }
    }

    fn operator(&mut self, token: Token<'a>, span: Span) -> Result<Expect> {
        let brace = match token {
            Token::Open(Bracket::Curly) => Some(Ending::Block),
            Token::Close(Bracket::Curly) => Some(Ending::BlockEnd),
            _ => None,
        };
        if let Some(ending) = brace.filter(|_| brace == self.brace && self.groups.is_empty()) {
            self.reduce(Precedence::Bracket);
            return Ok(Expect::Nothing(ending));
        }
        let token = match token {
            Token::Name(word) | Token::Command(word) if word.eq_ignore_ascii_case("mod") => {
                Token::Binary(Binary::Mod)
            }
            token => token,
        };
        self.refuse_loose_mod(&token, &span)?;
        Ok(match token {
            Token::Postfix(op) => self.postfix(op, span)?,
            Token::Superscript(exponent) => {
                self.reduce(Precedence::Power);
                self.value(exponent, span);
                self.emit(Action::Binary(Binary::Pow), 2, None);
                if let Ok((
                    Token::Superscript(_) | Token::Binary(Binary::Pow | Binary::Arrows(_)),
                    next,
                )) = self.lexer.clone().next(Commas::Separate)
                {
                    let message = "a power after a superscript is ambiguous; add brackets, or group raised digits by a thin space";
                    return Err(syntax(message, next));
                }
                Expect::Operator
            }
            Token::Binary(op) => {
                let level = precedence(op);
                self.reduce(level);
                // Powers group to the right, and the others to the left.
                if level != Precedence::Power
                    && matches!(self.innermost(), Some(Operator::Binary(left)) if precedence(*left) == level)
                {
                    self.emit_operator();
                }
                self.wait(Operator::Binary(op))
            }
            Token::Plus | Token::Minus => {
                self.reduce(Precedence::Sum);
                let sign = if token == Token::Plus { Unary::Plus } else { Unary::Minus };
                let Some(Operator::Sum(count, last)) = self.innermost() else {
                    return Ok(self.wait(Operator::Sum(2, sign)));
                };
                *count += 1;
                let last = std::mem::replace(last, sign);
                self.sign_operand(last);
                Expect::Operand
            }
            Token::Relation(relation) => {
                self.reduce(Precedence::Comparison);
                let Some(Operator::Compare(chain)) = self.innermost() else {
                    return Ok(self.wait(Operator::Compare(vec![relation])));
                };
                chain.push(relation);
                Expect::Operand
            }
            Token::Comma | Token::Dots => self.separate(&token, span)?,
            Token::Close(bracket) => {
                self.reduce(Precedence::Bracket);
                self.finish_item();
                self.close(bracket, span)?
            }
            Token::End | Token::LineEnd | Token::Semicolon => {
                if let Some(group) = self.groups.last() {
                    return Err(syntax(
                        "this bracket is not closed",
                        group.opening.end - 1..group.opening.end,
                    ));
                }
                self.reduce(Precedence::Bracket);
                Expect::Nothing(Ending::Statement)
            }
            Token::MapsTo => {
                return Err(syntax("`->` goes after one name, as in `x -> 2^x - 1`", span));
            }
            Token::Assign => {
                return Err(syntax(
                    "`=` binds a name at the start of a statement; to compare, use `==`",
                    span,
                ));
            }
            Token::Number(_) => {
                let message = "an operator is missing before this number; to group digits, use _, a comma or a thin space";
                return Err(syntax(message, span));
            }
            Token::Name("and" | "or") | Token::Open(Bracket::Square) => {
                return Err(syntax(
                    "there is no `and`, `or` or indexing; an operator is needed here",
                    span,
                ));
            }
            Token::Command(name)
                if !name.ends_with("frac")
                    && !name.ends_with("binom")
                    && builtins::find(name).is_err() =>
            {
                return Err(unknown_command(name, span));
            }
            Token::Name(_) | Token::Command(_) | Token::Open(_) | Token::Tilde => {
                return Err(syntax(
                    "an operator is missing before this; a product needs `*`",
                    span,
                ));
            }
        })
    }

    /// In mathematics `mod` binds more loosely than a sum, and in programs as a product does. Where the
    /// two readings differ, neither is taken.
    fn refuse_loose_mod(&mut self, token: &Token<'_>, span: &Span) -> Result<()> {
        let held = self.groups.last().map_or(0, |group| group.operators);
        let mut waiting = self.operators[held..].iter().rev();
        let is_ambiguous = match token {
            Token::Binary(Binary::Mod) => waiting.any(|operator| match operator {
                Operator::Binary(op) => precedence(*op) < Precedence::Product,
                other => matches!(other, Operator::Sum(..)),
            }),
            Token::Binary(op) if precedence(*op) == Precedence::Power => false,
            Token::Binary(_) | Token::Plus | Token::Minus => {
                waiting.any(|operator| matches!(operator, Operator::Binary(Binary::Mod)))
            }
            _ => false,
        };
        let message = "what `mod` takes is ambiguous here; add brackets, as in (a + b) mod (c + d)";
        if is_ambiguous { Err(syntax(message, span.clone())) } else { Ok(()) }
    }

    fn postfix(&mut self, op: Postfix, span: Span) -> Result<Expect> {
        if op == Postfix::Factorial {
            let is_repeated = matches!(self.code.last(), Some(Instruction { action: Action::Postfix(Postfix::Factorial), span: last }) if last.end == span.start);
            if is_repeated {
                return Err(syntax(
                    "`!!` is ambiguous, and there is no double factorial; for two factorials write (n!)!",
                    span,
                ));
            }
            if self.operands.last().is_some_and(|operand| operand.end != span.start) {
                return Err(syntax(
                    "`!` goes directly after its number, and `!=` is \"not equal\"",
                    span,
                ));
            }
        }
        self.emit(Action::Postfix(op), 1, Some(span));
        Ok(Expect::Operator)
    }

    fn separate(&mut self, token: &Token<'_>, span: Span) -> Result<Expect> {
        self.reduce(Precedence::Bracket);
        let loose = self.loose_operands();
        match (token, self.groups.last().map(|group| &group.contents)) {
            (Token::Comma, Some(Contents::Arguments(..) | Contents::Items(_))) => {
                self.finish_item()
            }
            (Token::Comma, Some(Contents::Argument(name))) => {
                let unknown = builtins::find(name)
                    .err()
                    .map(|error| error.reason().to_owned())
                    .unwrap_or_default();
                let start = self.groups.last().map_or(0, |group| group.opening.start);
                let message = format!("{unknown}; and a step takes one argument");
                return Err(crate::support::undefined(message).with_span(start..start + name.len()));
            }
            (Token::Comma, _) => {
                return Err(syntax(
                    "a comma belongs in a list, an argument list, or between groups of three digits",
                    span,
                ));
            }
            (_, Some(Contents::Items(_))) if loose == 1 => {}
            _ => {
                return Err(syntax(
                    "a range has two ends and belongs in a list, as in `[1..5]`",
                    span,
                ));
            }
        }
        Ok(Expect::Operand)
    }

    fn finish_item(&mut self) {
        let loose = self.loose_operands();
        let Some(group) = self.groups.last_mut() else { return };
        group.operands += loose;
        match &mut group.contents {
            Contents::Expression
            | Contents::Argument(_)
            | Contents::Numerator(_)
            | Contents::Denominator(_) => {}
            Contents::Arguments(_, count) => *count += 1,
            Contents::Items(items) => {
                items.push(if loose == 2 { Item::Range } else { Item::Element })
            }
        }
    }

    fn close(&mut self, bracket: Bracket, span: Span) -> Result<Expect> {
        let group = match self.groups.pop() {
            Some(group) if group.bracket == bracket => group,
            Some(_) => {
                return Err(syntax("this bracket does not match the one that is open", span));
            }
            None => return Err(syntax("this bracket closes nothing", span)),
        };
        let whole = group.opening.start..span.end;
        match group.contents {
            Contents::Expression => {
                self.operands.pop();
                self.operands.push(whole);
            }
            Contents::Argument(name) => self.emit(Action::Apply(name), 1, Some(whole)),
            Contents::Numerator(stacked) => {
                return self.open_brace(Contents::Denominator(stacked), whole);
            }
            Contents::Denominator(Stacked::Fraction) => {
                self.emit(Action::Binary(Binary::Div), 2, Some(whole))
            }
            Contents::Denominator(Stacked::Binomial) => {
                self.emit(Action::Call(builtins::find("binomial")?, 2), 2, Some(whole))
            }
            Contents::Arguments(function, count) => {
                function.accept(count).map_err(|error| error.with_span(whole.clone()))?;
                self.emit(Action::Call(function, count), count, Some(whole));
            }
            Contents::Items(items) => {
                let count = items.iter().map(|item| item.operands()).sum();
                self.emit(Action::List(items), count, Some(whole));
            }
        }
        Ok(Expect::Operator)
    }
}
