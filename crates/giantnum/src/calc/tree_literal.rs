//! Reads a tree in the paper's syntax, over any number of lines, without recursion.

use giantnum_core::{Budget, Limit};

use super::expression::TOKEN_STEPS;
use super::lexer::{Bracket, Lexer, Token};
use super::number::Commas;
use super::{Span, syntax};
use crate::support::Map;
use crate::{Constructor, Nat, Result};

/// Most nodes of a written tree are repeats with few counters. This many are remembered.
const REMEMBERED_NODES: usize = 1 << 12;
const REMEMBERED_COUNTERS: usize = 64;

pub(super) fn constructor(name: &str) -> Option<Constructor> {
    match name {
        "T" => Some(Constructor::T),
        "V" => Some(Constructor::V),
        "W" => Some(Constructor::W),
        _ => None,
    }
}

enum Open {
    Bracket,
    Node(Constructor, Vec<Nat>),
}

struct Reader<'l, 'a> {
    lexer: &'l mut Lexer<'a>,
    /// The token just read.
    span: Span,
}

impl<'a> Reader<'_, 'a> {
    #[inline(always)]
    fn next(&mut self) -> Result<Token<'a>> {
        loop {
            let token;
            (token, self.span) = self.lexer.next(Commas::Separate)?;
            if !matches!(token, Token::LineEnd) {
                return Ok(token);
            }
        }
    }

    fn expected(&self, what: &str) -> crate::Error {
        syntax(
            format!("expected {what} in this tree, whose form is like `W (V T []) [T,T]`"),
            self.span.clone(),
        )
    }
}

/// Reads the rest of the tree whose first constructor was at `first`, and returns it and its end.
pub(super) fn read<'a>(
    lexer: &mut Lexer<'a>,
    budget: &mut Budget,
    root: &'a str,
    first: Span,
) -> Result<(Nat, usize)> {
    let mut reader = Reader { lexer, span: first };
    let mut known = Map::<(Constructor, Vec<Nat>), Nat>::default();
    let mut open: Vec<Open> = Vec::new();
    let mut token = Token::Name(root);
    loop {
        let span = reader.span.clone();
        let at_token = move |error: crate::Error| error.with_span(span.clone());
        budget.spend(TOKEN_STEPS).map_err(&at_token)?;
        // A constructor and its bracket are one level.
        budget
            .check(Limit::Nesting, open.len() as u64 / 2)
            .map_err(|e| at_token(e.within("the tree is nested too deeply")))?;
        match token {
            Token::Open(Bracket::Round) => open.push(Open::Bracket),
            Token::Name(name)
                if let Some(inner @ (Constructor::V | Constructor::W)) = constructor(name) =>
            {
                open.push(Open::Node(inner, Vec::new()));
            }
            Token::Name("T") => {}
            _ => return Err(reader.expected("`T`, `V` or `W`")),
        }
        let mut finished = matches!(token, Token::Name("T")).then_some(Nat::ZERO);
        let mut lookahead = None;
        while let Some(value) = finished.take() {
            let Some(innermost) = open.last_mut() else { return Ok((value, reader.span.end)) };
            let Open::Node(constructor, counters) = innermost else {
                if !matches!(reader.next()?, Token::Close(Bracket::Round)) {
                    return Err(reader.expected("`)`"));
                }
                open.pop();
                finished = Some(value);
                continue;
            };
            counters.push(value);
            budget.check(Limit::Memory, 32 * counters.len() as u64).map_err(&at_token)?;
            let is_closed = match (counters.len(), reader.next()?) {
                (1, Token::Open(Bracket::Square)) => {
                    lookahead = Some(reader.next()?)
                        .filter(|next| !matches!(next, Token::Close(Bracket::Square)));
                    lookahead.is_none()
                }
                (1, _) => return Err(reader.expected("`[`")),
                (_, Token::Comma) => false,
                (_, Token::Close(Bracket::Square)) => true,
                _ => return Err(reader.expected("`,` or `]`")),
            };
            if is_closed {
                finished = Some(
                    build(&mut known, (*constructor, std::mem::take(counters)))
                        .map_err(&at_token)?,
                );
                open.pop();
            }
        }
        token = match lookahead {
            Some(token) => token,
            None => reader.next()?,
        };
    }
}

fn build(
    known: &mut Map<(Constructor, Vec<Nat>), Nat>,
    node: (Constructor, Vec<Nat>),
) -> Result<Nat> {
    if let Some(value) = known.get(&node) {
        return Ok(value.clone());
    }
    let value = Nat::try_from_tree(node.0, node.1.iter().cloned())?;
    if known.len() == REMEMBERED_NODES {
        known.clear();
    }
    if node.1.len() <= REMEMBERED_COUNTERS {
        known.insert(node, value.clone());
    }
    Ok(value)
}
