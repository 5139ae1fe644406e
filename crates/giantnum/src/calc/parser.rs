//! Reads statements. A `repeat` and all that it holds are one flat list, so nothing recurses.

use giantnum_core::{Budget, Limit};

use super::code::{Role, Statement};
use super::expression::{self, Ending, truth};
use super::lexer::{Bracket, Lexer, Token};
use super::number::Commas;
use super::{Span, syntax, tree_literal};
use crate::Result;

pub(super) struct Parser<'a> {
    lexer: Lexer<'a>,
}

impl<'a> Parser<'a> {
    pub(super) fn new(source: &'a str) -> Self {
        Self { lexer: Lexer::new(source) }
    }

    fn next(&mut self) -> Result<(Token<'a>, Span)> {
        self.lexer.next(Commas::Group)
    }

    /// Tells whether a count follows, so that `repeat` is not a name here.
    fn is_before_count(&self) -> bool {
        let mut ahead = self.lexer.clone();
        match ahead.next(Commas::Group) {
            Ok((Token::Name(word), _)) if word.eq_ignore_ascii_case("mod") => {
                ahead.rest().starts_with('{')
            }
            Ok((
                Token::Number(_) | Token::Name(_) | Token::Command(_) | Token::Open(Bracket::Round),
                _,
            )) => true,
            _ => false,
        }
    }

    /// Reads a statement from its first token, up to the brace if it is a `repeat`.
    fn statement(
        &mut self,
        first: (Token<'a>, Span),
        is_in_block: bool,
    ) -> Result<(Statement<'a>, Ending)> {
        let rest = self.lexer.rest();
        let (role, first) = match first {
            (Token::Name(name), span) if rest.starts_with('=') && !rest.starts_with("==") => {
                if name == "_" || truth(name).is_some() || tree_literal::constructor(name).is_some()
                {
                    return Err(syntax(format!("`{name}` is reserved, and cannot be bound"), span));
                }
                self.next()?;
                (Role::Bind(name), self.next()?)
            }
            (Token::Name(word), _)
                if word.eq_ignore_ascii_case("repeat") && self.is_before_count() =>
            {
                (Role::Repeat(0), self.next()?)
            }
            first => (Role::Answer, first),
        };
        let is_repeat = matches!(role, Role::Repeat(_));
        let brace =
            if is_repeat { Some(Ending::Block) } else { is_in_block.then_some(Ending::BlockEnd) };
        let (code, span, ending) = expression::read(&mut self.lexer, first, brace)?;
        if is_repeat && ending != Ending::Block {
            return Err(syntax(
                "the count needs statements after it on its line, as in `repeat 3 { x = 2^x }`",
                span,
            ));
        }
        Ok((Statement { role, code, span }, ending))
    }

    /// Reads the next statement that is not empty, with all that it holds. At the end there is none.
    pub(super) fn statements(&mut self) -> Result<Vec<Statement<'a>>> {
        let (mut all, mut open) = (Vec::<Statement<'a>>::new(), Vec::<usize>::new());
        loop {
            let ending = match (self.next()?, open.last()) {
                ((Token::LineEnd | Token::Semicolon, _), _) => continue,
                ((Token::End, _), None) => return Ok(all),
                ((Token::End, _), Some(&at)) => {
                    return Err(syntax(
                        "the brace after this count is not closed",
                        all[at].span.clone(),
                    ));
                }
                ((Token::Close(Bracket::Curly), _), Some(_)) => Ending::BlockEnd,
                (first, innermost) => {
                    let (statement, ending) = self.statement(first, innermost.is_some())?;
                    all.push(statement);
                    ending
                }
            };
            match ending {
                Ending::Block => {
                    open.push(all.len() - 1);
                    let too_deep = |error: crate::Error| {
                        error
                            .within("the loops are nested too deeply")
                            .with_span(all[all.len() - 1].span.clone())
                    };
                    Budget::start().check(Limit::Nesting, open.len() as u64).map_err(too_deep)?;
                }
                Ending::BlockEnd => {
                    let (at, end) = (open.pop().expect("a block is open"), all.len());
                    all[at].role = Role::Repeat(end);
                }
                Ending::Statement => {}
            }
            if open.is_empty() {
                return Ok(all);
            }
        }
    }
}
