//! Knuth's arrows: towers that are not built.
//!
//! `b ↑ᵏ n` is `b ↑ᵏ⁻¹ (b ↑ᵏ (n - 1))`, so for every `k` from 2 it is a tower of `b`. One of three or more
//! arrows is stored only if that tower is over `2^2^500` high, as that of `4 ↑³ 3`, the lowest, is. A stored
//! tower rises strictly with its base, its arrows and its height. The lemmas cited are those of the scale.

use std::cmp::Ordering;

use num_bigint::BigUint;

use super::natural;
use crate::context::{Cx, Op, price};
use crate::error::{Limit, Result};
use crate::ops;
use crate::powers::arithmetic::{is_odd, pow};
use crate::powers::form::{
    Expr, Giant, Kind, Monomial, Name, Nearness, Notation, Rewrite, add, base_as_powers, mul, sub,
};
use crate::powers::if_found;
use crate::powers::order::{clip, compare, estimate};
use crate::powers::scale::{Climb, Estimate, Place, SETTLED_ARROWS, inverse, may_unfold, widened};
use crate::store::Id;
use crate::theory::real::Round;
use crate::theory::rem::{Chain, Part};

/// A tower up to this height is built. Its estimate's top has then stopped changing.
const BUILT_HEIGHT: i64 = 8;
/// With three or more arrows, a tower is low enough for two only if its three numbers add up to this.
const LOW_SUM: i64 = 9;
/// Two towers above this height are not taken apart level by level to compare them.
const DEEP_HEIGHT: i64 = 1 << 12;
/// The chain of a word is shorter than this, since each link at least halves it.
const SETTLED_HEIGHT: i64 = 80;
/// No chain of moduli is as long as this, and no memory holds so many levels.
pub(super) const ENDLESS_HEIGHT: i64 = 1 << 56;
/// A level of a tower in the store, with its share of the arena and the table: of two, and of a
/// higher power of two.
const LEVEL_BYTES: (u64, u64) = (12, 256);

pub(super) struct Towers;

/// `base ↑…↑ height`. A part that is no word is known to be large.
#[derive(Clone)]
struct Tower {
    base: Expr,
    count: Expr,
    height: Expr,
}

/// `base ↑…↑ height`, with `count` arrows. One arrow is the power, and none the product.
pub(crate) fn arrows(cx: &mut Cx, base: &Expr, count: &Expr, height: &Expr) -> Result<Expr> {
    let [base, count, height] =
        [base, count, height].map(|part| natural(cx, part, "a tower needs natural numbers"));
    let tower = Tower { base: base?, count: count?, height: height? };
    let Tower { base, count, height } = &tower;
    match [base, count, height].map(Expr::as_small) {
        [_, Some(0), _] => mul(cx, base, height),
        [_, Some(1), _] => pow(cx, base, height),
        [Some(0), ..] => Ok(i64::from(!is_odd(cx, height)?).into()),
        [Some(1), ..] | [_, _, Some(0)] => Ok(Expr::ONE),
        [_, _, Some(1)] => Ok(base.clone()),
        [Some(2), _, Some(2)] => Ok(4.into()),
        [_, Some(2), Some(height @ ..=BUILT_HEIGHT)] => {
            (1..height).try_fold(base.clone(), |top, _| pow(cx, base, &top))
        }
        [_, Some(2), _] => tower.stored(cx),
        [_, _, Some(2)] => tower.unrolled(cx),
        [Some(b), Some(k), Some(n)] if b.saturating_add(k).saturating_add(n) <= LOW_SUM => {
            tower.unrolled(cx)
        }
        _ => tower.stored(cx),
    }
}

/// The `n` for which a number is `base ↑…↑ n`, if its form shows that.
pub(super) fn height_of(cx: &mut Cx, x: &Expr, base: &Expr, count: &Expr) -> Result<Option<Expr>> {
    if let Some(giant) =
        x.lone_giant().as_ref().and_then(Giant::of).filter(|giant| giant.is(&Towers))
    {
        let [own, arrows, height] = giant.parts();
        if own == *base && arrows == *count {
            return Ok(Some(height));
        }
    }
    for height in (0..=BUILT_HEIGHT).map(Expr::from) {
        match arrows(cx, base, count, &height).and_then(|tower| if_found(compare(cx, &tower, x)))? {
            Some(Ordering::Less) => {}
            order => return Ok(order.filter(|order| order.is_eq()).map(|_| height)),
        }
    }
    Ok(None)
}

/// Bounds on a tower one higher than [`BUILT_HEIGHT`], which hold for the top of any higher one.
///
/// Each further level is a two, and a factor `log₂ b` in the exponent. By Lemma 3 those add up to far less
/// than the last place of the top, since each exponent is at least seven levels above `b`.
fn lowest_stored(cx: &mut Cx, base: &Expr) -> Result<Estimate> {
    cx.spend(2 * BUILT_HEIGHT as u64 * price::SHORT_ARITHMETIC)?;
    let base = estimate(cx, base)?.at_least(2.0);
    (0..BUILT_HEIGHT).try_fold(base.clone(), |top, _| base.pow(cx, &top))?.loosened(cx)
}

impl Tower {
    /// `2 ↑ᵏ 3` is taken as `2 ↑ᵏ⁻¹ 4`, so that each tower has climbed a step with all its arrows.
    fn of(cx: &mut Cx, giant: &Giant) -> Result<Self> {
        let [base, count, height] = giant.parts();
        if base == Expr::TWO && height.as_small() == Some(3) {
            return Ok(Self { base, count: sub(cx, &count, &Expr::ONE)?, height: 4.into() });
        }
        Ok(Self { base, count, height })
    }

    /// The height, if there are two arrows and it is below `end`.
    fn levels(&self, end: i64) -> Option<i64> {
        self.height.as_small().filter(|&height| self.count == Expr::TWO && height < end)
    }

    fn with_height(&self, cx: &mut Cx, height: &Expr) -> Result<Expr> {
        arrows(cx, &self.base, &self.count, height)
    }

    fn one_lower(&self, cx: &mut Cx) -> Result<Expr> {
        sub(cx, &self.height, &Expr::ONE).and_then(|lower| self.with_height(cx, &lower))
    }

    /// The same value, with one arrow fewer.
    fn with_an_arrow_fewer(&self, cx: &mut Cx) -> Result<Self> {
        let (count, height) = (sub(cx, &self.count, &Expr::ONE)?, self.one_lower(cx)?);
        Ok(Self { base: self.base.clone(), count, height })
    }

    fn unrolled(&self, cx: &mut Cx) -> Result<Expr> {
        let Self { base, count, height } = self.with_an_arrow_fewer(cx)?;
        arrows(cx, &base, &count, &height)
    }

    fn further_levels(&self, cx: &mut Cx) -> Result<Expr> {
        sub(cx, &self.height, &(BUILT_HEIGHT + 1).into())
    }

    fn stored(&self, cx: &mut Cx) -> Result<Expr> {
        let steps = (self.count == Expr::TWO).then(|| self.further_levels(cx)).transpose()?;
        let size = lowest_stored(cx, &self.base)?.climbed(steps.as_ref());
        // A tower is sparse only if its base is a power of two.
        let is_sparse = self
            .levels(ENDLESS_HEIGHT)
            .and(self.base.id().as_natural().and_then(Id::exponent))
            .is_some();
        let dense_bits = if is_sparse { 0 } else { u64::MAX };
        Giant::value(cx, &Towers, &[&self.base, &self.count, &self.height], (dense_bits, &size))
    }

    /// For a base that is a word and three or more arrows: a bound on `δₖ`, where `Sₖ` of each stored tower
    /// is its height plus `δₖ`, to within a rounding.
    ///
    /// If `Sₖ₋₁(b ↑ᵏ⁻¹ z) = z + δₖ₋₁`, then by (step) `Sₖ(b ↑ᵏ⁻¹ z) = 1 + Sₖ(z + δₖ₋₁)`. That is
    /// `1 + Sₖ(z)` to within `|δₖ₋₁| / z` by Lemma 1, and from `z = 3 ↑² 3` up, as `|δ₂| < 3` and the next
    /// logarithm divides by `ln z` too, all such errors add up to less than a rounding. So `δₖ` can be
    /// read off the first such `z`. That is `b ↑ᵏ 2 = b ↑ᵏ⁻¹ b`, or for two, `2 ↑ᵏ 3 = 2 ↑ᵏ⁻¹ 4`, and
    /// with three arrows `2 ↑³ 4`.
    fn offset(&self, cx: &mut Cx, base: i64, round: Round) -> Result<f64> {
        let count = clip(cx, &self.count, 4 * i128::from(SETTLED_ARROWS))? as u64;
        let (inner, height) = if base == 2 { (4.0, 3.0) } else { (base as f64, 2.0) };
        let (first, known) = if count <= 2 * SETTLED_ARROWS {
            let height = if base == 2 { 4 } else { 2 };
            let first =
                arrows(cx, &self.base, &3.into(), &height.into()).and_then(|z| estimate(cx, &z))?;
            let first =
                Place::of(cx, first.bound(round), round)?.lifted_to(cx, &3.into(), round)?;
            (4, first.offset - height as f64)
        } else {
            // By induction `inner + δ` is from 2 to `inner + 20`, and each arrow halves that width.
            (count - SETTLED_ARROWS, if round == Round::Up { 20.0 } else { 2.0 - inner })
        };
        let next = |below: f64, arrows| {
            widened(inverse(arrows, (inner + below).max(2.0)) + 1.0 - height, round)
        };
        Ok((first..=count).fold(widened(known, round), next))
    }

    /// The order, if no two parts differ in opposite directions.
    fn order_by_parts(&self, cx: &mut Cx, other: &Self) -> Result<Option<Ordering>> {
        let mut order = Ordering::Equal;
        for (own, other) in
            [(&self.base, &other.base), (&self.count, &other.count), (&self.height, &other.height)]
        {
            let part = compare(cx, own, other)?;
            if part.is_ne() && part == order.reverse() {
                return Ok(None);
            }
            order = order.then(part);
        }
        Ok(Some(order))
    }

    /// Tells whether this is seen to be above a tower with a lesser base and a greater height.
    fn overtakes(&self, cx: &mut Cx, other: &Self) -> Result<bool> {
        if compare(cx, &self.base, &other.base)?.is_le()
            || compare(cx, &self.count, &other.count)?.is_lt()
        {
            return Ok(false);
        }
        let more = sub(cx, &other.height, &self.height)?;
        // The scale cannot part 3 ↑ᵏ n from 2 ↑ᵏ (n + 1) for many arrows, but the first is at least two
        // more, for n from 2. At n = 2 that is the same claim with an arrow fewer, 3 ↑ᵏ⁻¹ 3 against
        // 2 ↑ᵏ⁻¹ 4, and 27 ≥ 16 + 2 begins it. Each further step applies that claim again.
        if other.base == Expr::TWO && clip(cx, &more, 2)? <= 1 {
            return Ok(true);
        }
        // Once it has caught up, with as many steps left as the other, each of its steps is the greater.
        // After two steps only one may be left, so it must be twice ahead by then, as `rise` claims.
        for steps in [Expr::ONE, Expr::TWO] {
            let ahead = add(cx, &more, &steps)?;
            let (own, other) = (self.with_height(cx, &steps)?, other.with_height(cx, &ahead)?);
            let other = mul(cx, &steps, &other)?;
            if if_found(compare(cx, &own, &other))?.is_some_and(Ordering::is_ge) {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

impl Kind for Towers {
    fn name(&self) -> &'static Name {
        &Name { tag: 1, function: "arrows", version: 2, parts: 3, notation: Notation::Arrows }
    }

    fn make(&self, cx: &mut Cx, parts: &[Expr]) -> Result<Expr> {
        arrows(cx, &parts[0], &parts[1], &parts[2])
    }

    fn write_out(&self, cx: &mut Cx, giant: &Giant) -> Result<Id> {
        let tower = Tower::of(cx, giant)?;
        let height = tower.levels(ENDLESS_HEIGHT).map_or(u64::MAX, i64::unsigned_abs);
        let each = if tower.base == Expr::TWO { LEVEL_BYTES.0 } else { LEVEL_BYTES.1 };
        cx.check(Limit::Memory, height.saturating_mul(each))
            .and_then(|()| cx.spend(height * price::LEVEL.max(each)))
            .map_err(|error| error.because("the tower is too high"))?;
        (0..height).try_fold(Id::ONE, |top, _| {
            cx.spend(1).and_then(|()| ops::pow::pow(cx, tower.base.id(), &top))
        })
    }

    fn residue(
        &self,
        cx: &mut Cx,
        giant: &Giant,
        chain: &mut Chain,
        part: &Part,
    ) -> Result<BigUint> {
        // Above the end of every chain, the tower one lower has the same residues.
        let tower = Tower::of(cx, giant)?;
        let lower = tower.levels(ENDLESS_HEIGHT).map(|_| tower.one_lower(cx)).transpose()?;
        let base = chain.residue(cx, &tower.base, part)?;
        if Chain::settling_height(part).is_some_and(|least| tower.levels(least as i64).is_none())
            && let Some(residue) = chain.high_tower(cx, giant.base, &base, part)?
        {
            return Ok(residue);
        }
        chain.power(cx, &base, lower.as_ref().unwrap_or(giant.base), part)
    }

    fn settled(&self, cx: &mut Cx, giant: &Giant) -> Result<Option<Expr>> {
        let tower = Tower::of(cx, giant)?;
        let settle = |cx: &mut Cx| arrows(cx, &tower.base, &Expr::TWO, &SETTLED_HEIGHT.into());
        let is_high = tower.levels(SETTLED_HEIGHT).is_none();
        is_high.then(|| cx.memoised((Op::Tower, tower.base.id(), &Id::ONE), settle)).transpose()
    }

    fn is_composite(&self, _: &mut Cx, _: &Giant) -> Result<bool> {
        Ok(true)
    }

    fn opened(&self, cx: &mut Cx, giant: &Giant) -> Result<Option<Monomial>> {
        let mut tower = Tower::of(cx, giant)?;
        if !may_unfold(cx, &tower.count) {
            return Ok(None);
        }
        while tower.count != Expr::TWO {
            tower = tower.with_an_arrow_fewer(cx)?;
        }
        let (base, exponent) = (base_as_powers(cx, &tower.base)?, tower.one_lower(cx)?);
        let mut powers = Monomial::default();
        powers.include_all(cx, &base, &exponent)?;
        Ok(Some(powers))
    }

    fn is_deep(&self, giant: &Giant) -> bool {
        let [base, count, height] = giant.parts();
        Tower { base, count, height }.levels(DEEP_HEIGHT + 1).is_none()
    }

    /// Equal towers of one base are made one.
    fn neighbours(&self, cx: &mut Cx, giants: &[Giant], _: Nearness) -> Result<Vec<Rewrite>> {
        let mut identities = Vec::new();
        for (at, giant) in giants.iter().enumerate() {
            for other in &giants[at + 1..] {
                if if_found(are_equal(cx, giant, other))? == Some(true) {
                    let value = Monomial::of(other.base.clone(), Expr::ONE);
                    identities.push(Rewrite { giant: giant.base.clone(), power: 1, value });
                    break;
                }
            }
        }
        Ok(identities)
    }

    fn as_exponent(&self, cx: &mut Cx, giant: &Giant, base: &Expr) -> Result<Option<Expr>> {
        let [own, count, height] = giant.parts();
        if own != *base || count != Expr::TWO {
            return Ok(None);
        }
        let (height, size) = (add(cx, &height, &Expr::ONE)?, Estimate::of(cx, giant.base)?);
        // Far below the height of an anchor, one more level is one more two.
        if size.high.anchor.is_zero() && size.high.twos < ENDLESS_HEIGHT / 2 {
            let summary = (giant.base.dense_bits(), &size.raised(1));
            return Giant::value(cx, &Towers, &[base, &count, &height], summary).map(Some);
        }
        arrows(cx, base, &count, &height).map(Some)
    }

    fn order(&self, cx: &mut Cx, a: &Giant, b: &Giant) -> Result<Option<Ordering>> {
        let (a, b) = (Tower::of(cx, a)?, Tower::of(cx, b)?);
        Ok(match a.order_by_parts(cx, &b)? {
            None if a.overtakes(cx, &b)? => Some(Ordering::Greater),
            None if b.overtakes(cx, &a)? => Some(Ordering::Less),
            order => order,
        })
    }

    fn climb(&self, cx: &mut Cx, giant: &Giant) -> Result<Option<Climb>> {
        let tower = Tower::of(cx, giant)?;
        let arrows = tower.count.clone();
        Ok(Some(match tower.base.as_small() {
            _ if arrows == Expr::TWO => {
                Climb::from(lowest_stored(cx, &tower.base)?, arrows, tower.further_levels(cx)?)
            }
            Some(base) => {
                let offset =
                    [tower.offset(cx, base, Round::Down)?, tower.offset(cx, base, Round::Up)?];
                Climb { offset, ..Climb::from(Estimate::exact(1.0), arrows, tower.height) }
            }
            // As in `offset`, but `|δₖ₋₁| ≤ log b + 2` is already under a rounding beside `z = b`.
            None => {
                Climb::from(estimate(cx, &tower.base)?, arrows, sub(cx, &tower.height, &Expr::ONE)?)
            }
        }))
    }

    /// Where `order` parts two, the greater is at least twice as high as a tower, on no lesser base: its
    /// height is a tower of a greater base or height, by the same argument one arrow down.
    fn rise(&self, cx: &mut Cx, a: &Giant, b: &Giant) -> Result<Option<Ordering>> {
        // Heights count from the estimate of the base, so equal towers need the very same base.
        let is_one_base = a.parts::<1>() == b.parts();
        Ok(self.order(cx, a, b)?.filter(|order| order.is_ne() || is_one_base))
    }

    fn with_fewer_arrows(&self, cx: &mut Cx, giant: &Giant) -> Result<Option<Expr>> {
        Ok(Tower::of(cx, giant)?.unrolled(cx)?.lone_giant())
    }
}

fn are_equal(cx: &mut Cx, a: &Giant, b: &Giant) -> Result<bool> {
    let (own, other) = (Estimate::of(cx, a.base)?, Estimate::of(cx, b.base)?);
    if own.sub(cx, &other)?.sign().is_some() {
        return Ok(false);
    }
    let (mut a, mut b, start) = (Tower::of(cx, a)?, Tower::of(cx, b)?, cx.steps());
    if compare(cx, &a.base, &b.base)?.is_ne() {
        return Ok(false);
    }
    while cx.steps() - start < cx.patience() {
        let more = match compare(cx, &a.count, &b.count)? {
            Ordering::Equal => return Ok(compare(cx, &a.height, &b.height)?.is_eq()),
            Ordering::Greater => &mut a,
            Ordering::Less => &mut b,
        };
        *more = more.with_an_arrow_fewer(cx)?;
    }
    Ok(false)
}
