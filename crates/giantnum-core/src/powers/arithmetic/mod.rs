//! The operations that need signs and residues: powers, quotients, divisors, roots, and writing out.

mod claim;
mod congruence;
mod digit_sum;
mod div;
mod expand;
mod factored;
mod gcd;
mod pow;
mod residue;
mod root;
mod unit;
mod valuation;

pub(crate) use claim::{claimed_quotient, needed_seal, seal};
pub(crate) use digit_sum::digit_sum;
pub(crate) use div::{div_floor, mod_floor};
pub(crate) use expand::expand;
pub(super) use expand::expand_parts;
pub(super) use factored::{degree, exact_root, factored, factored_term, refined, shared, times_in};
pub(crate) use gcd::gcd;
pub(crate) use pow::{pow, pow_mod};
pub(super) use residue::{is_odd, residue};
pub(crate) use root::iroot;
pub(crate) use unit::last_nonzero_digits;
pub(super) use valuation::{at_prime, by_residues};
pub(crate) use valuation::{trailing_zeros, valuation};

use super::form::Expr;
use crate::context::Cx;
use crate::error::Result;

/// One method for an operation. It gives `None` if it does not apply, or sees that another is better.
type Way = fn(&mut Cx, &Expr, &Expr) -> Result<Option<Expr>>;

/// The result of the first way that finds one, or else the first refusal.
fn first_way(cx: &mut Cx, ways: &[Way], x: &Expr, y: &Expr) -> Result<Expr> {
    let mut refusal = None;
    for way in ways {
        match way(cx, x, y) {
            Ok(Some(result)) => return Ok(result),
            Ok(None) => {}
            Err(error) if error.is_out_of_reach() => drop(refusal.get_or_insert(error)),
            Err(error) => return Err(error),
        }
    }
    Err(refusal.expect("the last way always applies"))
}

fn are_ints(x: &Expr, y: &Expr) -> bool {
    x.as_int().and(y.as_int()).is_some()
}
