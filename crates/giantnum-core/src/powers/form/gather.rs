//! Merges the terms whose exponents differ by little, so that 3^(x+1) - 3^x is 2 × 3^x.
//!
//! Two exponents are seen to be near only if their forms differ in the constant alone. So merging
//! takes sorts, and never a proof.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use num_bigint::BigUint;
use num_traits::{One, ToPrimitive};

use super::node::read_coef;
use super::{Expr, Giant, Monomial, Power, Ratio, Term, add, is_surely_at_least, ordinary, refine};
use crate::context::{Cx, Op};
use crate::dense::{self, cost};
use crate::error::{Limit, Result};
use crate::kernel::compare::distance;
use crate::kernel::{Sign, flatten, from_big};
use crate::powers::entry::compare;
use crate::powers::if_found;
use crate::store::Id;
use crate::theory::primes::remove;

/// Terms are merged if their ratio has a sixteenth of the bits of a flat power, or fewer.
const NEAR_FRACTION: u64 = 16;
/// Up to this length, dividing a base out of a coefficient costs no more than its memo entry.
const MEMOISED_BITS: u64 = 128;
/// A product of two terms, and each of the powers in them, with their share of the gathering.
const PAIR_STEPS: (u64, u64) = (1000, 400);
/// So few terms are cut by each base in turn sooner than they are sorted by all.
const FEW_TERMS: usize = 8;

/// How far terms are rewritten in order to meet.
#[derive(Clone, Copy)]
pub(crate) struct Reach {
    /// The length of a power that may move into a coefficient, beyond that of the coefficients.
    pub(crate) bits: u64,
    /// The terms that a power of a sum may be multiplied out to.
    terms: u64,
}

impl Reach {
    pub(crate) fn usual(cx: &Cx) -> Self {
        let near = cx.flat_bits() / NEAR_FRACTION;
        Self { bits: near, terms: near.max(4) }
    }

    pub(crate) fn further(self) -> Self {
        Self { bits: (4 * self.bits + 4).min(1 << 40), terms: (2 * self.terms).min(1 << 40) }
    }

    /// The greatest power of a sum of this many terms that may be multiplied out.
    fn exponent(self, terms: u64) -> u64 {
        let counts = (1..self.terms).scan(1.0, |count, n| {
            *count *= (n + terms - 1) as f64 / n as f64;
            Some(*count)
        });
        counts.take_while(|&count| count <= self.terms as f64).count().max(1) as u64
    }
}

/// Divides a base out of a coefficient, and returns how often. A long one tends to come back.
fn remove_base(cx: &mut Cx, number: &mut BigUint, base: &Expr, value: &BigUint) -> Result<i64> {
    if number.bits() <= MEMOISED_BITS || *base == Expr::TWO {
        return Ok(remove(cx, number, value)? as i64);
    }
    let whole = from_big(cx, number.clone())?;
    let (count, rest): (Id, Id) = cx.memoised((Op::Remove, &whole, base.id()), |cx| {
        let count = remove(cx, number, value)?;
        Ok((Id::word(count), from_big(cx, std::mem::take(number))?))
    })?;
    *number = flatten(cx, &rest)?.into_owned();
    Ok(count.as_word().unwrap_or(0) as i64)
}

/// Drops each power whose exponent is zero in another form, so that a stored exponent is at least one.
fn drop_zeroth_powers(cx: &mut Cx, powers: &mut Monomial) -> Result<()> {
    for at in (0..powers.0.len()).rev() {
        let exponent = &powers.0[at].exponent;
        if exponent.as_int().is_none()
            && exponent.stored_estimate().is_some_and(|size| size.sign().is_none())
            && if_found(compare(cx, exponent, &Expr::ZERO))?.is_some_and(Ordering::is_eq)
        {
            powers.0.remove(at);
        }
    }
    Ok(())
}

/// Moves a term's bases out of its coefficient, and its short powers into it.
pub(crate) fn tidy(cx: &mut Cx, term: &mut Term) -> Result<()> {
    drop_zeroth_powers(cx, &mut term.powers)?;
    if term.coef == Ratio::ONE
        && term.powers.0.iter().all(|power| power.exponent.as_small().is_none())
    {
        return Ok(());
    }
    let (mut short, mut short_bits) = (Vec::new(), 0.0);
    for Power { base, mut exponent } in term.powers.0.clone() {
        let Some(value) = ordinary(cx, &base)? else { continue };
        let Ratio { num, den } = &mut term.coef;
        if !num.magnitude().is_one() || !den.is_one() {
            let (sign, mut magnitude) = std::mem::take(num).into_parts();
            let mut moved = remove_base(cx, &mut magnitude, &base, &value)?;
            *num = num_bigint::BigInt::from_biguint(sign, magnitude);
            // An exponent may fall below zero only if it is short, and so is moved back.
            if !den.is_one()
                && (exponent.as_small().is_some() || is_surely_at_least(cx, &exponent, den.bits())?)
            {
                moved -= remove_base(cx, den, &base, &value)?;
            }
            exponent = add(cx, &exponent, &moved.into())?;
            term.powers.set(&base, exponent.clone());
        }
        if let Some(count) = exponent.as_small() {
            let bits = if count <= 1 { 0.0 } else { count as f64 * dense::log2(&value) };
            short_bits += bits;
            short.push((value.into_owned(), base, count, bits));
        }
    }
    let most =
        if short_bits <= cx.flat_bits() as f64 { cx.flat_bits() } else { Reach::usual(cx).bits };
    for (value, base, count, _) in short.into_iter().filter(|(.., bits)| *bits <= most as f64) {
        term.coef = term.coef.times_power(cx, &value, count)?;
        term.powers.set(&base, Expr::ZERO);
    }
    Ok(())
}

/// The tidy product of each pair of terms.
///
/// Nothing shows whether they will cancel, so a product is refused at a thousandth of the work limit.
pub(crate) fn product(cx: &mut Cx, xs: &[Term], ys: &[Term]) -> Result<Vec<Term>> {
    if xs.len().min(ys.len()) > 1 {
        let mean = |terms: &[Term], size: fn(&Term) -> u64| {
            terms.iter().map(size).sum::<u64>() / terms.len() as u64
        };
        let [powers, bits] =
            [|term: &Term| term.powers.0.len() as u64, |term: &Term| term.coef.bits()]
                .map(|size: fn(&Term) -> u64| [mean(xs, size), mean(ys, size)]);
        let each =
            PAIR_STEPS.0 + PAIR_STEPS.1 * (powers[0] + powers[1]) + 4 * cost::mul(bits[0], bits[1]);
        let steps = each.saturating_mul(xs.len() as u64 * ys.len() as u64);
        if steps > cx.patience() {
            return Err(cx
                .shortfall(Limit::Work, steps.saturating_mul(1000))
                .because("the product has too many terms"));
        }
    }
    let mut terms = Vec::with_capacity(xs.len() * ys.len());
    for x in xs {
        cx.spend(PAIR_STEPS.0 * ys.len() as u64)?;
        for y in ys {
            let mut term = x.times(cx, y)?;
            tidy(cx, &mut term)?;
            terms.push(term);
        }
    }
    Ok(terms)
}

fn constant(cx: &mut Cx, cells: Option<&[Id]>) -> Result<Ratio> {
    cells.map_or(Ok(Ratio::from(0)), |cells| {
        read_coef(cx, Sign::minus_if(cells[0].is_odd()), [&cells[1], &cells[2]])
    })
}

/// Returns `a - b`, if it is seen to be a word.
pub(crate) fn gap(cx: &mut Cx, a: &Expr, b: &Expr) -> Result<Option<i64>> {
    if a == b {
        return Ok(Some(0));
    }
    if let (Some(a), Some(b)) = (a.id().as_natural(), b.id().as_natural()) {
        return distance(cx, a, b);
    }
    match (a.stem(), b.stem()) {
        (Some((stem, a)), Some((other, b))) if stem == other => {
            let (a, b) = (constant(cx, a)?, constant(cx, b)?);
            let difference = a.add(cx, &b.times_sign(Sign::Minus))?;
            Ok(difference.num.to_i64().filter(|_| difference.is_integer()))
        }
        _ => Ok(None),
    }
}

/// An order of exponents in which those that are seen to be near are neighbours, and rise.
fn by_nearness(a: &Expr, b: &Expr) -> Ordering {
    match (a.stem(), b.stem()) {
        _ if a == b => Ordering::Equal,
        (None, None) => a.id().cmp(b.id()),
        (None, Some(_)) => Ordering::Less,
        (Some(_), None) => Ordering::Greater,
        (Some((stem, x)), Some((other, y))) => {
            stem.iter().map(Id::address).cmp(other.iter().map(Id::address)).then_with(|| {
                let [x, y] = [x, y].map(|cells| Cx::unlimited(|cx| constant(cx, cells)));
                (x.num * num_bigint::BigInt::from(y.den))
                    .cmp(&(y.num * num_bigint::BigInt::from(x.den)))
            })
        }
    }
}

/// The distinct bases of the terms.
fn bases(terms: &[Term]) -> Vec<Expr> {
    let mut all: Vec<&Expr> =
        terms.iter().flat_map(|term| &term.powers.0).map(|power| &power.base).collect();
    all.sort_unstable_by_key(|base| base.id().address());
    all.dedup();
    all.into_iter().cloned().collect()
}

fn sort_by_exponent(terms: &mut [Term], base: &Expr) {
    terms.sort_by(|a, b| by_nearness(a.powers.exponent_of(base), b.powers.exponent_of(base)));
}

/// Multiplies out the few factors of a whole sum by which a term's power of it exceeds another's,
/// or zero. Tells whether there were any.
fn open_sums(cx: &mut Cx, terms: &mut Vec<Term>, reach: Reach) -> Result<bool> {
    if terms.iter().flat_map(|term| &term.powers.0).all(|power| power.base.id().as_word().is_some())
    {
        return Ok(false);
    }
    for base in bases(terms) {
        if Giant::of(&base).is_some() || ordinary(cx, &base)?.is_some() {
            continue;
        }
        sort_by_exponent(terms, &base);
        let (most, mut floor) = (reach.exponent(base.term_count()), Expr::ZERO);
        let (mut opened, mut powers) = (Vec::new(), vec![base.terms(cx)?]);
        for term in &mut *terms {
            let exponent = term.powers.exponent_of(&base);
            match gap(cx, exponent, &floor)?.and_then(|gap| usize::try_from(gap).ok()) {
                Some(0) => {}
                Some(excess) if excess as u64 <= most => {
                    while powers.len() < excess {
                        let next = product(cx, &powers[powers.len() - 1], &powers[0])?;
                        powers.push(cx.descend(|cx| gather(cx, next, Reach::usual(cx)))?);
                    }
                    term.powers.set(&base, floor.clone());
                    opened.extend(product(cx, std::slice::from_ref(term), &powers[excess - 1])?);
                    term.coef = Ratio::from(0);
                }
                _ => floor = exponent.clone(),
            }
        }
        if terms.iter().any(|term| term.coef.is_zero()) {
            terms.retain(|term| !term.coef.is_zero());
            terms.append(&mut opened);
            return Ok(true);
        }
    }
    Ok(false)
}

/// Cuts a group wherever neighbouring exponents of a base are too far apart, from the top.
fn cut(cx: &mut Cx, group: &mut Vec<Term>, base: &Expr, reach: Reach) -> Result<Vec<Vec<Term>>> {
    cx.spend(PAIR_STEPS.1 / 4 * group.len() as u64)?;
    sort_by_exponent(group, base);
    let bits = reach.bits + group.iter().map(|term| term.coef.bits()).max().unwrap_or(0);
    let most = ordinary(cx, base)?.map_or(0, |value| (bits as f64 / dense::log2(&value)) as i64);
    let mut pieces = Vec::new();
    for at in (1..group.len()).rev() {
        let [low, high] = [at - 1, at].map(|at| group[at].powers.exponent_of(base));
        if gap(cx, high, low)?.is_none_or(|gap| gap > most) {
            pieces.push(group.split_off(at));
        }
    }
    Ok(pieces)
}

/// The one term that is the sum of a group that cannot be cut.
fn merge(cx: &mut Cx, mut group: Vec<Term>) -> Result<Term> {
    for base in bases(&group) {
        let Some(value) = ordinary(cx, &base)? else { continue };
        sort_by_exponent(&mut group, &base);
        let floor = group[0].powers.exponent_of(&base).clone();
        for Term { coef, powers } in &mut group[1..] {
            let exponent = powers.set(&base, floor.clone());
            let excess = gap(cx, &exponent, &floor)?.expect("the exponents of a group are near");
            *coef = coef.times_power(cx, &value, excess)?;
        }
    }
    let mut sum = group.swap_remove(0);
    for term in group {
        sum.coef = sum.coef.add(cx, &term.coef)?;
    }
    Ok(sum)
}

/// Merges each group of near terms, and tells whether a merged term may now be near another.
fn merge_near(cx: &mut Cx, terms: &mut Vec<Term>, reach: Reach) -> Result<bool> {
    if terms.len() <= FEW_TERMS {
        return merge_alike(cx, std::mem::take(terms), terms, reach);
    }
    // Terms meet only if they have the same named giants, and one sort parts them by all of those.
    let named = |term: &Term| {
        let powers = term.powers.0.iter().filter(|power| Giant::of(&power.base).is_some());
        powers.map(|power| power.base.id().address()).collect::<Vec<_>>()
    };
    let mut alike = BTreeMap::<_, Vec<Term>>::new();
    terms.drain(..).for_each(|term| alike.entry(named(&term)).or_default().push(term));
    let mut is_unsettled = false;
    for group in alike.into_values() {
        is_unsettled |= merge_alike(cx, group, terms, reach)?;
    }
    Ok(is_unsettled)
}

/// The same for some of the terms, which it adds to the others.
fn merge_alike(cx: &mut Cx, all: Vec<Term>, terms: &mut Vec<Term>, reach: Reach) -> Result<bool> {
    let (all_bases, mut is_unsettled) = (bases(&all), false);
    // Each group goes on from the base after the one that cut it, until none does.
    let mut groups = vec![(all, 0)];
    while let Some((mut group, mut next)) = groups.pop() {
        let mut uncut = 0;
        while group.len() > 1 && uncut < all_bases.len() {
            let pieces = cut(cx, &mut group, &all_bases[next % all_bases.len()], reach)?;
            (uncut, next) = (if pieces.is_empty() { uncut + 1 } else { 0 }, next + 1);
            groups.extend(pieces.into_iter().map(|piece| (piece, next)));
        }
        if group.len() == 1 {
            terms.append(&mut group);
            continue;
        }
        let bits = group.iter().map(|term| term.coef.bits()).max().unwrap_or(0);
        let mut sum = merge(cx, group)?;
        if !sum.coef.is_zero() {
            let powers = sum.powers.clone();
            tidy(cx, &mut sum)?;
            is_unsettled |= sum.powers != powers || sum.coef.bits() > bits + 8;
            terms.push(sum);
        }
    }
    Ok(is_unsettled)
}

/// Writes out many terms of ordinary size, if one flat number would cost less than they do.
fn flatten_many(cx: &mut Cx, terms: &mut Vec<Term>) -> Result<()> {
    let most = (terms.len() as u64 * cx.flat_bits() / 4) as f64;
    let length = |power: &Power| {
        let base = power.base.id().as_natural()?.as_flat()?;
        Some(power.exponent.as_small()? as f64 * dense::log2(&base))
    };
    let is_short = |term: &Term| {
        term.powers.0.iter().map(length).sum::<Option<f64>>().is_some_and(|bits| bits <= most)
    };
    if terms.len() > 4
        && most < cx.left(Limit::DenseBits) as f64 / 2.0
        && terms.iter().all(is_short)
    {
        let mut sum = Ratio::from(0);
        for Term { mut coef, powers } in terms.drain(..) {
            for Power { base, exponent } in powers.0 {
                let base = flatten(cx, base.id())?;
                coef = coef.times_power(cx, &base, exponent.as_small().unwrap_or(0))?;
            }
            sum = sum.add(cx, &coef)?;
        }
        terms.extend((!sum.is_zero()).then(|| sum.into()));
    }
    Ok(())
}

/// The normal form of a sum of tidy terms, whose exponents are not negative.
pub(crate) fn gather(cx: &mut Cx, mut terms: Vec<Term>, reach: Reach) -> Result<Vec<Term>> {
    if let [only] = &terms[..]
        && only.powers.0.iter().all(|power| power.base.id().as_word().is_some())
    {
        return Ok(terms);
    }
    loop {
        if refine(cx, &mut terms)? {
            terms.iter_mut().try_for_each(|term| tidy(cx, term))?;
        }
        let is_opened = open_sums(cx, &mut terms, reach)?;
        let is_unsettled = terms.len() > 1 && merge_near(cx, &mut terms, reach)?;
        if !is_opened && !is_unsettled {
            break;
        }
    }
    flatten_many(cx, &mut terms)?;
    terms.sort_unstable_by(|a, b| b.powers.addresses().cmp(a.powers.addresses()));
    Ok(terms)
}
