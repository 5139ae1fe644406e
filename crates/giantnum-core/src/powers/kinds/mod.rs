//! The kinds of named giants, one to a file or folder. Each answers the questions of [`Kind`].

mod binomial;
mod factorial;
mod fibonacci;
mod iterate;
mod length;
mod tower;

pub(crate) use binomial::binomial;
pub(crate) use factorial::factorial;
pub(crate) use fibonacci::fibonacci;
pub(crate) use iterate::{apply, are_alike, combine};
pub(super) use length::length_of;
pub(crate) use tower::arrows;

use num_bigint::BigUint;

use super::form::{Expr, Giant, Kind, gap, mul, sub};
use super::order::{sign, word_if_it_is};
use crate::context::{Cx, price};
use crate::error::{Error, ErrorKind, Result};
use crate::theory::rem::Exponent;

/// Each stands at its tag.
static KINDS: [&dyn Kind; 7] = [
    &length::Lengths,
    &tower::Towers,
    &factorial::Factorials,
    &binomial::Binomials,
    &fibonacci::Fibonacci,
    &iterate::Iterates,
    &iterate::OrbitSums,
];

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

/// A part's value, if it has at most so many bits.
fn flat(cx: &mut Cx, x: &Expr, most: u64) -> Result<Option<BigUint>> {
    x.length(cx)?.filter(|&bits| bits <= most).map(|_| x.write_out(cx)).transpose()
}

/// `n (n - 1) … (n - count + 1)`, as a balanced tree of products.
fn falling(cx: &mut Cx, n: &Expr, count: i64) -> Result<Expr> {
    if count <= 1 {
        return Ok(if count == 1 { n.clone() } else { Expr::ONE });
    }
    let lower = sub(cx, n, &(count / 2).into())?;
    let (above, below) = (falling(cx, n, count / 2)?, falling(cx, &lower, count - count / 2)?);
    mul(cx, &above, &below)
}

/// For giants of one part: each that is at most `reach` above others, the lowest of them, and the gap.
fn near_pairs<'a>(
    cx: &mut Cx,
    giants: &[Giant<'a>],
    reach: i64,
) -> Result<Vec<(Giant<'a>, Giant<'a>, i64)>> {
    let mut pairs = Vec::new();
    for giant in giants {
        cx.spend(price::SHORT_ARITHMETIC * giants.len() as u64)?;
        let ([own], mut lowest) = (giant.parts(), None);
        for other in giants {
            let gap =
                gap(cx, &own, &other.parts::<1>()[0])?.filter(|gap| (1..=reach).contains(gap));
            if let Some(gap) = gap.filter(|&gap| lowest.is_none_or(|(_, _, most)| gap > most)) {
                lowest = Some((*giant, *other, gap));
            }
        }
        pairs.extend(lowest);
    }
    Ok(pairs)
}
