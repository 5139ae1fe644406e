//! Where a bound lies in the scale of [`arrows`](super::arrows), whose lemmas are cited here.
//!
//! A place has the most arrows that went into the number, so its count is a far smaller number.
//!
//! **Invariant.** A place with `k ≥ 3` arrows bounds a number `z` with `Sₖ₋₁(z) ≥ 2^2^500`. Each kind sees to
//! that for its own climbs, and a greater number only keeps it.

use super::arrows::{SETTLED_ARROWS, above_twos, next, widened};
use super::{Estimate, Level};
use crate::context::{Cx, Op};
use crate::error::Result;
use crate::kernel::Sign;
use crate::powers::entry::{Expr, Giant, add, clip, compare, estimate, sub};
use crate::powers::undecided;
use crate::store::Id;
use crate::theory::real::Round;

/// A count that is no word, such as a gap between two counts, is cut to this.
const BEYOND_OFFSETS: i128 = 1 << 120;

/// How a giant `G` was made: `Sₖ(G)` is `Sₖ(start) + steps + offset`, to within a rounding.
///
/// The offset is zero unless the start is one, and then it is small.
pub(crate) struct Climb {
    /// The `k`, from two up.
    pub(crate) arrows: Expr,
    pub(crate) start: Estimate,
    pub(crate) steps: Expr,
    /// Its lower and its upper bound.
    pub(crate) offset: [f64; 2],
}

/// The number `Eₖ(count + offset)`.
#[derive(Clone)]
pub(crate) struct Place {
    pub(crate) arrows: Expr,
    pub(crate) count: Expr,
    pub(crate) offset: f64,
}

impl Climb {
    /// For a giant that is `start` with so many `Eₖ₋₁` applied.
    pub(crate) fn from(start: Estimate, arrows: Expr, steps: Expr) -> Self {
        Self { arrows, start, steps, offset: [0.0; 2] }
    }

    pub(super) fn of(cx: &mut Cx, anchor: &Expr) -> Result<Self> {
        let giant = Giant::of(anchor).expect("an anchor is a named giant");
        giant.kind.climb(cx, &giant)?.ok_or_else(|| undecided("the height of this number"))
    }

    /// A bound with the climb's own arrows, unless the start has more.
    pub(super) fn own_place(&self, cx: &mut Cx, round: Round) -> Result<Option<Place>> {
        let start = Place::of(cx, self.start.bound(round), round)?;
        let Some(Place { arrows, count, offset }) = start.lifted(cx, &self.arrows, round)? else {
            return Ok(None);
        };
        let offset = widened(offset + self.offset[usize::from(round == Round::Up)], round);
        Ok(Some(Place { arrows, count: add(cx, &count, &self.steps)?, offset }))
    }

    fn place(&self, cx: &mut Cx, round: Round) -> Result<Place> {
        let start = Place::of(cx, self.start.bound(round), round)?;
        let steps = estimate(cx, &self.steps)?;
        let steps = Place::of(cx, steps.bound(round), round)?;
        let most = start.most_arrows(cx, &steps)?;
        let more = sub(cx, &most, &self.arrows).and_then(|more| clip(cx, &more, 2))?;
        if more <= 0 {
            return self.own_place(cx, round).map(|place| place.expect("the start has no more"));
        }
        // With w the greater of the steps and Sₖ(start), the giant is from Eₖ(w - 3) to Eₖ(2w + 3), and
        // w is above 2^2^500 by the invariant. So by Lemma 3 it is Eₖ(w), to within a rounding. That is
        // the start, or the steps with one Eₖ. One arrow up, that Eₖ adds one; further up, by Lemma 2, it
        // is under a rounding again.
        let [start, mut steps] =
            [start.lifted_to(cx, &most, round)?, steps.lifted_to(cx, &most, round)?];
        steps.offset = widened(steps.offset + f64::from(more == 1), round);
        // Where the two are too close to tell, the wrong one is as near as the lead's own rounding.
        let slack = 8.0 * f64::EPSILON * (start.offset.abs() + steps.offset.abs());
        let greater = if steps.lead(cx, &start)? > 0.0 { steps } else { start };
        let offset = greater.offset + if round == Round::Up { slack } else { 0.0 };
        Ok(Place { offset: widened(offset, round), ..greater })
    }
}

impl Place {
    /// A bound on a level, in its own direction. Anything below one is taken as one.
    pub(crate) fn of(cx: &mut Cx, level: &Level, round: Round) -> Result<Self> {
        let plain =
            |count, offset| Self { arrows: Expr::TWO, count, offset: widened(offset, round) };
        if level.sign == Sign::Minus {
            return Ok(plain(Expr::ZERO, 0.0));
        }
        if level.is_unbounded() {
            return Err(undecided("the height of this number"));
        }
        if level.anchor.is_zero() {
            return Ok(plain(level.twos.into(), above_twos(level.twos as u64, level.top)));
        }
        let anchor = Self::of_anchor(cx, &level.anchor, round)?;
        if anchor.arrows != Expr::TWO {
            // A word of twos is under a rounding, by Lemma 2 and the invariant.
            return Ok(Self { offset: widened(anchor.offset, round), ..anchor });
        }
        let own = Estimate::of(cx, &level.anchor)?.bound(round).clone();
        let moved = widened(above_twos(2, level.top) - above_twos(2, own.top), round);
        Ok(plain(add(cx, &anchor.count, &(level.twos - own.twos).into())?, anchor.offset + moved))
    }

    pub(super) fn of_anchor(cx: &mut Cx, anchor: &Expr, round: Round) -> Result<Self> {
        let cells = cx.memoised((Op::Place, anchor.id(), &round_id(round)), |cx| {
            Climb::of(cx, anchor)?.place(cx, round)?.to_key(cx)
        })?;
        let [arrows, count, offset] = Expr::cells_of(&cells) else {
            unreachable!("a place has three cells")
        };
        Ok(Self {
            arrows: arrows.clone().into(),
            count: count.clone().into(),
            offset: float_in(offset),
        })
    }

    fn to_key(&self, cx: &mut Cx) -> Result<Id> {
        Expr::key(
            cx,
            [self.arrows.id().clone(), self.count.id().clone(), self.offset.to_bits().into()],
        )
    }

    pub(crate) fn most_arrows(&self, cx: &mut Cx, other: &Self) -> Result<Expr> {
        let is_other = compare(cx, &self.arrows, &other.arrows)?.is_lt();
        Ok(if is_other { &other.arrows } else { &self.arrows }.clone())
    }

    /// A bound with these arrows, unless this place has more.
    pub(crate) fn lifted(&self, cx: &mut Cx, arrows: &Expr, round: Round) -> Result<Option<Self>> {
        let settled = i128::from(SETTLED_ARROWS);
        let more = match compare(cx, arrows, &self.arrows)? {
            std::cmp::Ordering::Less => return Ok(None),
            std::cmp::Ordering::Equal => return Ok(Some(self.clone())),
            // A word needs at most three arrows more to come below two, and then Lemma 4 applies.
            _ => {
                sub(cx, arrows, &self.arrows).and_then(|more| clip(cx, &more, settled + 4))? as u64
            }
        };
        let own = clip(cx, &self.arrows, settled)? as u64;
        let first = self.one_arrow_up(cx, own, round)?;
        let offset = (2..=more).fold(first, |below, step| next(own + step, below));
        Ok(Some(Self { arrows: arrows.clone(), count: Expr::ZERO, offset: widened(offset, round) }))
    }

    pub(crate) fn lifted_to(&self, cx: &mut Cx, arrows: &Expr, round: Round) -> Result<Self> {
        self.lifted(cx, arrows, round)?.ok_or_else(|| undecided("the height of this number"))
    }

    /// `Sₖ₊₁`, which is a float: it counts how deeply the counts are nested.
    fn one_arrow_up(&self, cx: &mut Cx, own: u64, round: Round) -> Result<f64> {
        let count = estimate(cx, &self.count)?.bound(round).clone();
        if let Some(count) = count.as_float() {
            return Ok(widened(next(own + 1, widened(count + self.offset, round)), round));
        }
        // By (step). Beside a count above 2^1000 the offset is under a rounding, by Lemma 1.
        let key = self.to_key(cx)?;
        let found: Id = cx.memoised((Op::Place, &key, &round_id(round)), |cx| {
            let more = add(cx, &self.arrows, &Expr::ONE)?;
            let lifted = Self::of(cx, &count, round)?.lifted_to(cx, &more, round)?;
            if !lifted.count.is_zero() {
                return Err(undecided("the height of this number"));
            }
            let step = f64::from(count.sign == Sign::Plus);
            Ok(widened(step + lifted.offset, round).to_bits().into())
        })?;
        Ok(float_in(&found))
    }

    /// How far this lies above a place with as many arrows, rounded down and cut to [`BEYOND_OFFSETS`].
    pub(crate) fn lead(&self, cx: &mut Cx, other: &Self) -> Result<f64> {
        let gap = sub(cx, &self.count, &other.count)?;
        let gap = clip(cx, &gap, BEYOND_OFFSETS)? as f64;
        let lead = gap + (self.offset - other.offset);
        Ok(lead - 2.0 * f64::EPSILON * (gap.abs() + self.offset.abs() + other.offset.abs()))
    }
}

fn round_id(round: Round) -> Id {
    Id::word(u64::from(round == Round::Up))
}

fn float_in(cell: &Id) -> f64 {
    f64::from_bits(cell.to_u64().unwrap_or(0))
}
