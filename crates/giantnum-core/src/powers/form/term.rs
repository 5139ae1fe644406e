//! Terms, as the algorithms hold them.

use smallvec::SmallVec;

use super::{Expr, Ratio, add, as_powers, mul, neg, sub};
use crate::context::Cx;
use crate::error::Result;
use crate::kernel::Sign;
use crate::store::Id;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Power {
    pub(crate) base: Expr,
    pub(crate) exponent: Expr,
}

/// A product of powers of distinct bases above zero, in the order of the bases' addresses.
///
/// An exponent is negative only in a quotient of two terms, which is never stored.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(crate) struct Monomial(pub(crate) SmallVec<[Power; 2]>);

impl Monomial {
    pub(crate) fn of(base: Expr, exponent: Expr) -> Self {
        Self(SmallVec::from_iter([Power { base, exponent }]))
    }

    /// From each base and then its exponent.
    pub(super) fn from_cells(cells: &[Id]) -> Self {
        let mut powers = SmallVec::new();
        for pair in cells.chunks_exact(2) {
            powers.push(Power { base: pair[0].clone().into(), exponent: pair[1].clone().into() });
        }
        Self(powers)
    }

    /// Interns the powers, so that the memo can hold them.
    pub(crate) fn to_key(&self, cx: &mut Cx) -> Result<Id> {
        Expr::key(
            cx,
            self.0.iter().flat_map(|power| [power.base.id().clone(), power.exponent.id().clone()]),
        )
    }

    pub(crate) fn is_one(&self) -> bool {
        self.0.is_empty()
    }

    fn find(&self, base: &Expr) -> std::result::Result<usize, usize> {
        self.0.binary_search_by_key(&base.id().address(), |power| power.base.id().address())
    }

    pub(crate) fn exponent_of(&self, base: &Expr) -> &Expr {
        static ZERO: Expr = Expr::ZERO;
        self.find(base).map_or(&ZERO, |at| &self.0[at].exponent)
    }

    /// Replaces the exponent of a base, and returns the old one.
    pub(crate) fn set(&mut self, base: &Expr, exponent: Expr) -> Expr {
        match (self.find(base), exponent.is_zero()) {
            (Ok(at), true) => return self.0.remove(at).exponent,
            (Ok(at), false) => return std::mem::replace(&mut self.0[at].exponent, exponent),
            (Err(at), false) => self.0.insert(at, Power { base: base.clone(), exponent }),
            (Err(_), true) => {}
        }
        Expr::ZERO
    }

    /// Multiplies by `base^exponent`.
    pub(crate) fn include(&mut self, cx: &mut Cx, base: &Expr, exponent: &Expr) -> Result<()> {
        let sum = add(cx, self.exponent_of(base), exponent)?;
        self.set(base, sum);
        Ok(())
    }

    /// Multiplies by `other^exponent`.
    pub(crate) fn include_all(&mut self, cx: &mut Cx, other: &Self, exponent: &Expr) -> Result<()> {
        for power in &other.0 {
            let exponent = mul(cx, &power.exponent, exponent)?;
            self.include(cx, &power.base, &exponent)?;
        }
        Ok(())
    }

    /// Multiplies by the magnitude of a term to a power.
    pub(crate) fn include_term(&mut self, cx: &mut Cx, term: &Term, exponent: &Expr) -> Result<()> {
        self.include_all(cx, &term.powers, exponent)?;
        let above = as_powers(cx, term.coef.num.magnitude())?;
        self.include_all(cx, &above, exponent)?;
        if !term.coef.is_integer() {
            let (below, inverse) = (as_powers(cx, &term.coef.den)?, neg(cx, exponent)?);
            self.include_all(cx, &below, &inverse)?;
        }
        Ok(())
    }

    pub(crate) fn times(&self, cx: &mut Cx, other: &Self) -> Result<Self> {
        let mut product = self.clone();
        product.include_all(cx, other, &Expr::ONE)?;
        Ok(product)
    }

    pub(crate) fn over(&self, cx: &mut Cx, other: &Self) -> Result<Self> {
        let mut quotient = self.clone();
        for Power { base, exponent } in &other.0 {
            let difference = sub(cx, quotient.exponent_of(base), exponent)?;
            quotient.set(base, difference);
        }
        Ok(quotient)
    }

    /// A key that orders monomials in no meaningful way.
    pub(super) fn addresses(&self) -> impl Iterator<Item = u64> {
        self.0
            .iter()
            .flat_map(|power| [&power.base, &power.exponent])
            .map(|part| part.id().address())
    }
}

#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Term {
    pub(crate) coef: Ratio,
    pub(crate) powers: Monomial,
}

impl From<Ratio> for Term {
    fn from(coef: Ratio) -> Self {
        Self { coef, powers: Monomial::default() }
    }
}

impl From<Monomial> for Term {
    fn from(powers: Monomial) -> Self {
        Self { coef: Ratio::ONE, powers }
    }
}

impl Term {
    pub(crate) fn times_sign(self, sign: Sign) -> Self {
        Self { coef: self.coef.times_sign(sign), ..self }
    }

    pub(crate) fn abs(&self) -> Self {
        self.clone().times_sign(self.coef.sign())
    }

    pub(crate) fn times(&self, cx: &mut Cx, other: &Self) -> Result<Self> {
        Ok(Self {
            coef: self.coef.mul(cx, &other.coef)?,
            powers: self.powers.times(cx, &other.powers)?,
        })
    }

    pub(crate) fn over(&self, cx: &mut Cx, other: &Self) -> Result<Self> {
        let coef = self.coef.mul(cx, &other.coef.inverse())?;
        Ok(Self { coef, powers: self.powers.over(cx, &other.powers)? })
    }
}
