//! The product of two term lists, by the way that is estimated to cost least.
//!
//! Each operand is parted into islands, stretches short enough to write out. Two islands are
//! multiplied in one of three ways: as flat bits; term by term into a flat sum; or term by term in
//! sorted rows, which alone does not depend on their length.

use num_bigint::Sign::Minus;

use super::add::add;
use super::buckets::Buckets;
use super::compare::offset;
use super::size::weight;
use crate::Id;
use crate::context::Cx;
use crate::dense::{self, cost};
use crate::error::{Limit, Result};
use crate::repr::{Coef, Sign, Sum, Term, Terms, Writer, from_terms_flat, terms_of_big};

/// A longer gap ends an island.
const ISLAND_GAP: u64 = 1 << 24;
/// With this few pairs of terms, rows are as good as anything.
const FEW_PAIRS: usize = 4;

const LONG_BLOCK: u64 = 2048;

pub(super) fn product(cx: &mut Cx, xs: &[Term], ys: &[Term]) -> Result<Terms> {
    let pairs = xs.len().saturating_mul(ys.len());
    // A few long blocks are still cheaper as one dense product than as several.
    let is_light = [xs, ys].iter().any(|terms| weight(terms) < LONG_BLOCK * terms.len() as u64);
    if pairs <= 1 || is_light && pairs <= FEW_PAIRS {
        return by_rows(cx, xs, ys);
    }
    let (left, right) = (islands(cx, xs)?, islands(cx, ys)?);
    if is_light && left.len().saturating_mul(right.len()).saturating_mul(FEW_PAIRS) > pairs {
        return by_rows(cx, xs, ys);
    }
    // Every pair of islands is estimated first, so that a refusal comes before the work.
    let mut steps = 0u64;
    for x in &left {
        cx.spend(20 * right.len() as u64)?;
        steps = right.iter().fold(steps, |steps, y| steps.saturating_add(choose(cx, x, y).0));
        cx.check(Limit::Work, steps).map_err(|e| e.because(TOO_MANY_TERMS))?;
    }
    let mut total = Buckets::default();
    for x in &left {
        for y in &right {
            let mut terms = match choose(cx, x, y).1 {
                Way::Rows => by_rows(cx, &x.terms, &y.terms)?,
                Way::Scatter => by_scatter(cx, x, y)?,
                Way::Flat => by_flat_bits(cx, x, y)?,
            };
            let base = add(cx, &x.base, &y.base)?;
            for term in &mut terms {
                term.pos = add(cx, &base, &term.pos)?;
            }
            total.add(cx, terms)?;
        }
    }
    total.take(cx)
}

const TOO_MANY_TERMS: &str = "the product has too many terms";

/// Terms at word offsets from a base, the first at zero.
struct Island {
    base: Id,
    terms: Terms,
    bits: u64,
    profile: Profile,
}

/// What the cost of multiplying coefficients depends on.
#[derive(Default)]
struct Profile {
    small: u64,
    wide: u64,
    wide_bits: u64,
}

impl Profile {
    fn note(&mut self, coef: &Coef) {
        match coef {
            Coef::Small(_) => self.small += 1,
            _ => (self.wide, self.wide_bits) = (self.wide + 1, self.wide_bits + coef.bits()),
        }
    }

    fn of(terms: &[Term]) -> Self {
        let mut profile = Self::default();
        terms.iter().for_each(|term| profile.note(&term.coef));
        profile
    }

    fn count(&self) -> u64 {
        self.small + self.wide
    }

    /// The steps of multiplying every pair of coefficients and adding the product somewhere.
    fn pair_steps(&self, other: &Self) -> u64 {
        let classes = |p: &Self| [(p.small, 63), (p.wide, p.wide_bits / p.wide.max(1))];
        let mut steps = 0u64;
        for (n, a) in classes(self) {
            for (m, b) in classes(other) {
                let each = if a.max(b) < 64 {
                    cost::SMALL_PAIR
                } else {
                    45 + cost::mul(a, b) + (a + b) / 64
                };
                steps = steps.saturating_add(n.saturating_mul(m).saturating_mul(each));
            }
        }
        steps
    }

    /// The steps of sorting and merging the products of every pair.
    fn row_steps(&self, other: &Self) -> u64 {
        let merges =
            1 + u64::from(self.count().min(other.count()).max(1).next_power_of_two().ilog2());
        let wide_limbs = self.wide_bits.saturating_mul(other.count()) / 64;
        let wide_limbs =
            wide_limbs.saturating_add(other.wide_bits.saturating_mul(self.count()) / 64);
        let pairs = self.count().saturating_mul(other.count());
        pairs.saturating_mul(cost::ROW_TERM).saturating_add(wide_limbs).saturating_mul(merges)
    }
}

fn islands(cx: &mut Cx, terms: &[Term]) -> Result<Vec<Island>> {
    let mut islands: Vec<Island> = Vec::new();
    for Term { pos, coef } in terms {
        let at = match islands.last() {
            Some(open) => offset(cx, pos, &open.base)?.filter(|&at| at < open.bits + ISLAND_GAP),
            None => None,
        };
        if at.is_none() {
            islands.push(Island {
                base: pos.clone(),
                terms: Terms::new(),
                bits: 0,
                profile: Profile::default(),
            });
        }
        let (at, open) = (at.unwrap_or(0), islands.last_mut().expect("an island is open"));
        open.terms.push(Term { pos: Id::word(at), coef: coef.clone() });
        open.bits = at + coef.bits();
        open.profile.note(coef);
    }
    Ok(islands)
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Way {
    Rows,
    Scatter,
    Flat,
}

fn choose(cx: &Cx, x: &Island, y: &Island) -> (u64, Way) {
    let bits = x.bits + y.bits;
    let pair_steps = x.profile.pair_steps(&y.profile);
    let mut best = (pair_steps.saturating_add(x.profile.row_steps(&y.profile)), Way::Rows);
    if bits / 2 <= cx.left(Limit::Memory) {
        // Both flat ways pass over the product's limbs, and then cut it into terms.
        let pairs = x.profile.count().saturating_mul(y.profile.count());
        let common = 100 + bits / 64 * cost::FLAT_LIMB + pairs.min(bits / 128) * 10;
        best = best.min((pair_steps.saturating_add(common), Way::Scatter));
        if bits <= cx.left(Limit::DenseBits) {
            best = best.min((cost::mul(x.bits, y.bits).saturating_add(common + 150), Way::Flat));
        }
    }
    best
}

#[inline]
fn coef_product(cx: &mut Cx, x: &Coef, y: &Coef) -> Result<Coef> {
    Ok(match (x, y) {
        (Coef::Small(x), Coef::Small(y)) => Coef::from_i128(i128::from(*x) * i128::from(*y)),
        (unit @ Coef::Small(1 | -1), other) | (other, unit @ Coef::Small(1 | -1)) => {
            other.clone().times_sign(unit.sign())
        }
        _ => Coef::from_big(x.sign() * y.sign(), dense::mul(cx, &x.magnitude(), &y.magnitude())?),
    })
}

fn by_rows(cx: &mut Cx, xs: &[Term], ys: &[Term]) -> Result<Terms> {
    let (few, many) = if xs.len() <= ys.len() { (xs, ys) } else { (ys, xs) };
    if many.len() > FEW_PAIRS {
        let (few, many) = (Profile::of(few), Profile::of(many));
        let steps = few.pair_steps(&many).saturating_add(few.row_steps(&many));
        cx.check(Limit::Work, steps).map_err(|e| e.because(TOO_MANY_TERMS))?;
    }
    let mut total = Buckets::default();
    for x in few {
        let mut row = Writer::default();
        for y in many {
            let term =
                Term { pos: add(cx, &x.pos, &y.pos)?, coef: coef_product(cx, &x.coef, &y.coef)? };
            row.push(cx, term)?;
        }
        let row = row.into_terms(cx)?;
        if few.len() == 1 {
            return Ok(row);
        }
        total.add(cx, row)?;
    }
    total.take(cx)
}

fn by_scatter(cx: &mut Cx, x: &Island, y: &Island) -> Result<Terms> {
    let limbs = (x.bits + y.bits) / 64 + 4;
    cx.spend(limbs * cost::FLAT_LIMB)?;
    let mut sum = Sum::with_room(limbs as usize);
    let place = |term: &Term| term.pos.as_word().unwrap_or(0);
    for left in &x.terms {
        cx.spend(cost::SMALL_PAIR * y.terms.len() as u64)?;
        for right in &y.terms {
            let at = place(left) + place(right);
            match (&left.coef, &right.coef) {
                (Coef::Small(a), Coef::Small(b)) => {
                    sum.add_double(at, i128::from(*a) * i128::from(*b))
                }
                (a, b) => sum.add(at, &coef_product(cx, a, b)?),
            }
        }
    }
    let mut terms = Terms::new();
    sum.drain(|pos, coef| terms.push(Term { pos: Id::word(pos), coef }));
    Ok(terms)
}

fn by_flat_bits(cx: &mut Cx, x: &Island, y: &Island) -> Result<Terms> {
    let (x, y) = (from_terms_flat(&x.terms), from_terms_flat(&y.terms));
    let magnitude = dense::mul(cx, x.magnitude(), y.magnitude())?;
    terms_of_big(cx, Sign::minus_if(x.sign() * y.sign() == Minus), &magnitude)
}
