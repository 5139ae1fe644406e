//! Rewrites named giants in terms of lower numbers, where they stand in the way of cancelling.

use super::{Expr, Giant, Monomial, Nearness, Reach, Rewrite, Term, gather, tidy};
use crate::context::Cx;
use crate::error::Result;

/// The distinct named giants among the bases of these products.
pub(crate) fn giants_in<'a>(products: impl IntoIterator<Item = &'a Monomial>) -> Vec<Expr> {
    let bases = products.into_iter().flat_map(|powers| &powers.0).map(|power| &power.base);
    let mut giants: Vec<Expr> = bases.filter(|base| Giant::of(base).is_some()).cloned().collect();
    giants.sort_unstable_by_key(|base| base.id().address());
    giants.dedup();
    giants
}

/// What each kind knows of its own among these giants.
fn identities(cx: &mut Cx, bases: &[Expr], nearness: Nearness) -> Result<Vec<Rewrite>> {
    let mut giants: Vec<Giant> = bases.iter().filter_map(Giant::of).collect();
    giants.sort_by_key(|giant| giant.kind.name().tag);
    let mut all = Vec::new();
    for group in giants.chunk_by(|a, b| a.is(b.kind)).filter(|group| group.len() > 1) {
        all.extend(cx.descend(|cx| group[0].kind.neighbours(cx, group, nearness))?);
    }
    Ok(all)
}

/// The definition of each of these giants that has one.
pub(crate) fn definitions(cx: &mut Cx, bases: &[Expr]) -> Result<Vec<Rewrite>> {
    let mut all = Vec::new();
    for giant in bases.iter().filter_map(Giant::of) {
        let opened = giant.kind.opened(cx, &giant)?;
        all.extend(opened.map(|value| Rewrite { giant: giant.base.clone(), power: 1, value }));
    }
    Ok(all)
}

impl Monomial {
    /// Applies each identity, and tells whether any changed the product. An error leaves it half done.
    fn rewrite(&mut self, cx: &mut Cx, identities: &[Rewrite]) -> Result<bool> {
        let mut is_changed = false;
        for Rewrite { giant, power, value } in identities {
            let exponent = self.exponent_of(giant);
            let (times, left) = match exponent.as_small() {
                _ if *power == 1 => (exponent.clone(), Expr::ZERO),
                Some(count @ 0..) => ((count / power).into(), (count % power).into()),
                _ => continue,
            };
            if !times.is_zero() {
                self.set(giant, left);
                self.include_all(cx, value, &times)?;
                is_changed = true;
            }
        }
        Ok(is_changed)
    }

    /// Writes giants in terms of their neighbours here, and tells whether there were any.
    pub(crate) fn meet(&mut self, cx: &mut Cx, nearness: Nearness) -> Result<bool> {
        let identities = identities(cx, &giants_in([&*self]), nearness)?;
        self.rewrite(cx, &identities)
    }

    /// Writes each giant by its definition, and tells whether any has one.
    pub(crate) fn open(&mut self, cx: &mut Cx) -> Result<bool> {
        let definitions = definitions(cx, &giants_in([&*self]))?;
        self.rewrite(cx, &definitions)
    }
}

/// Applies identities to some sums, and tells whether that changed any. After an error each still has its value.
pub(crate) fn rewrite(
    cx: &mut Cx,
    sums: &mut [&mut Vec<Term>],
    identities: &[Rewrite],
) -> Result<bool> {
    let mut is_any_changed = false;
    for terms in sums.iter_mut().filter(|_| !identities.is_empty()) {
        let (mut rewritten, mut is_changed) = (terms.clone(), false);
        for term in &mut rewritten {
            if term.powers.rewrite(cx, identities)? {
                tidy(cx, term)?;
                is_changed = true;
            }
        }
        if is_changed {
            **terms = gather(cx, rewritten, Reach::usual(cx))?;
        }
        is_any_changed |= is_changed;
    }
    Ok(is_any_changed)
}

fn giants_in_sums(sums: &[&mut Vec<Term>]) -> Vec<Expr> {
    giants_in(sums.iter().flat_map(|terms| terms.iter()).map(|term| &term.powers))
}

/// [`Monomial::meet`] across some sums, until no giant has a neighbour left.
pub(crate) fn meet(cx: &mut Cx, sums: &mut [&mut Vec<Term>]) -> Result<bool> {
    let mut is_changed = false;
    loop {
        let identities = identities(cx, &giants_in_sums(sums), Nearness::Any)?;
        if !rewrite(cx, sums, &identities)? {
            return Ok(is_changed);
        }
        is_changed = true;
    }
}

/// [`Monomial::open`] across some sums.
pub(crate) fn open(cx: &mut Cx, sums: &mut [&mut Vec<Term>]) -> Result<bool> {
    let definitions = definitions(cx, &giants_in_sums(sums))?;
    rewrite(cx, sums, &definitions)
}
