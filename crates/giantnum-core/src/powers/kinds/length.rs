//! The binary logarithm of a giant, rounded down, where that has no form.
//!
//! It stands for the giant inside a logarithm, so that `g × ln g` is seen to be above `g × ln 2`. It is
//! never part of a value.

use num_bigint::BigUint;

use crate::context::Cx;
use crate::error::{Error, ErrorKind, Result};
use crate::powers::form::{Expr, Giant, Kind, Monomial, Name, Notation};
use crate::powers::scale::Estimate;
use crate::store::Id;
use crate::theory::rem::{Chain, Part};

pub(super) struct Lengths;

/// For a giant that has more bits than a float can count.
pub(crate) fn length_of(cx: &mut Cx, giant: &Expr) -> Result<Monomial> {
    let size = Estimate::of(cx, giant)?.log2().loosened(cx)?;
    Ok(Monomial::of(Giant::base(cx, &Lengths, &[giant], (u64::MAX, &size))?, Expr::ONE))
}

fn no_value<T>() -> Result<T> {
    Err(Error::new(ErrorKind::Undecided, "the length of this giant has no closed form"))
}

impl Kind for Lengths {
    fn name(&self) -> &'static Name {
        &Name {
            tag: 0,
            function: "ilog2",
            version: u16::MAX,
            parts: 1,
            notation: Notation::Call("ilog2"),
        }
    }

    fn make(&self, _: &mut Cx, _: &[Expr]) -> Result<Expr> {
        no_value()
    }

    fn write_out(&self, _: &mut Cx, _: &Giant) -> Result<Id> {
        no_value()
    }

    fn residue(&self, _: &mut Cx, _: &Giant, _: &mut Chain, _: &Part) -> Result<BigUint> {
        no_value()
    }

    fn is_deep(&self, _: &Giant) -> bool {
        true
    }
}
