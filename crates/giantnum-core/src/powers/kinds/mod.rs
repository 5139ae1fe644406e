//! The kinds of named giants, one to a file. Each answers the questions of [`Kind`].

mod length;
mod tower;

pub(super) use length::length_of;
pub(crate) use tower::arrows;

use super::form::{Expr, Kind};
use super::order::{sign, word_if_it_is};
use crate::context::Cx;
use crate::error::{Error, ErrorKind, Result};

/// Each stands at its tag.
static KINDS: [&dyn Kind; 2] = [&length::Lengths, &tower::Towers];

pub(crate) fn kind_of(tag: u8) -> Option<&'static dyn Kind> {
    KINDS.get(usize::from(tag)).copied()
}

/// A part of a giant, which is a word if it fits one.
fn natural(cx: &mut Cx, x: &Expr, complaint: &str) -> Result<Expr> {
    if sign(cx, x)?.is_lt() {
        return Err(Error::new(ErrorKind::Negative, complaint));
    }
    word_if_it_is(cx, x)
}
