//! Writes positions as small combinations of a few giants, so that a number is a polynomial.
//!
//! Nothing rests on the giants being unrelated: every point is exactly the position that it stands for.

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use crate::context::{Cx, price};
use crate::error::Result;
use crate::kernel::add::{add, sub};
use crate::kernel::compare::{compare, distance};
use crate::kernel::size::top;
use crate::kernel::{Sign, Term};
use crate::ops::div::div_rem;
use crate::store::Id;

pub(super) const MOST_GIANTS: usize = 8;
/// A multiple of a giant is small up to this many bits.
const MULTIPLE_BITS: i64 = 20;
/// What is left after greater multiples than this is not taken as a giant of its own.
const RELATED: i64 = 64;
/// No coordinate is greater, so that sums of their small multiples fit a word.
const FARTHEST: i64 = 1 << 40;

/// `Σ multiple × giant + offset`.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) struct Point {
    pub(super) multiples: [i64; MOST_GIANTS],
    pub(super) offset: i64,
}

impl Point {
    pub(super) fn plus(self, sign: Sign, other: Self) -> Self {
        let sum = |a: i64, b: i64| if sign == Sign::Plus { a + b } else { a - b };
        Self {
            multiples: std::array::from_fn(|at| sum(self.multiples[at], other.multiples[at])),
            offset: sum(self.offset, other.offset),
        }
    }
}

/// What is left of a distance once the giants are taken off.
enum Left {
    Nothing(Point),
    Giant(Point, Sign, Id),
}

pub(super) struct Lattice {
    giants: Vec<Id>,
    /// The indices of the giants, from the least.
    pub(super) rising: Vec<usize>,
    /// A distance up to this is an offset.
    near: u64,
    gaps: HashMap<Id, Point, ahash::RandomState>,
}

impl Lattice {
    pub(super) fn new(near: u64) -> Self {
        Self { giants: Vec::new(), rising: Vec::new(), near, gaps: HashMap::default() }
    }

    /// Takes off the nearest multiple of each giant, from the greatest.
    fn reduce(&self, cx: &mut Cx, length: &Id) -> Result<Left> {
        let (mut point, mut sign, mut left) = (Point::default(), Sign::Plus, length.clone());
        let is_near = |left: &Id| left.as_word().is_some_and(|left| left <= self.near);
        let signed =
            |sign, word: u64| if sign == Sign::Plus { word as i64 } else { -(word as i64) };
        for &at in self.rising.iter().rev() {
            if is_near(&left) {
                break;
            }
            cx.spend(price::LEVEL)?;
            let giant = &self.giants[at];
            let (own, other) = (top(cx, &left)?, top(cx, giant)?);
            if distance(cx, &own, &other)?.is_none_or(|bits| !(-2..MULTIPLE_BITS).contains(&bits)) {
                continue;
            }
            let (count, over) = div_rem(cx, &left, giant)?;
            let (count, under) = (count.as_word().unwrap_or(0), sub(cx, giant, &over)?);
            let rounds_up = compare(cx, &under, &over)?.is_lt();
            point.multiples[at] = signed(sign, count + u64::from(rounds_up));
            (sign, left) = if rounds_up { (-sign, under) } else { (sign, over) };
        }
        Ok(match left.as_word().filter(|_| is_near(&left)) {
            Some(offset) => Left::Nothing(Point { offset: signed(sign, offset), ..point }),
            None => Left::Giant(point, sign, left),
        })
    }

    /// The point of a distance, with one more giant if it needs that and there is room.
    fn admit(&mut self, cx: &mut Cx, length: &Id) -> Result<Option<Point>> {
        let (mut point, sign, giant) = match self.reduce(cx, length)? {
            Left::Nothing(point) => return Ok(Some(point)),
            Left::Giant(..) if self.giants.len() == MOST_GIANTS => return Ok(None),
            // Unrelated giants of about one length would else pass for high powers of one another.
            Left::Giant(point, ..) if point.multiples.iter().any(|far| far.abs() > RELATED) => {
                (Point::default(), Sign::Plus, length.clone())
            }
            Left::Giant(point, sign, giant) => (point, sign, giant),
        };
        let place = self.rising.partition_point(|&at| self.giants[at] < giant);
        self.rising.insert(place, self.giants.len());
        point.multiples[self.giants.len()] = if sign == Sign::Plus { 1 } else { -1 };
        self.giants.push(giant);
        Ok(Some(point))
    }

    /// The point of each term, counted from the first. It gives up at too many giants.
    pub(super) fn points(
        &mut self,
        cx: &mut Cx,
        terms: &[Term],
        most_giants: usize,
    ) -> Result<Option<Vec<Point>>> {
        let (mut points, mut last) = (vec![Point::default()], Point::default());
        for pair in terms.windows(2) {
            cx.spend(price::LOOK_UP)?;
            let gap = sub(cx, &pair[1].pos, &pair[0].pos)?;
            let step = match self.gaps.get(&gap) {
                Some(&step) => step,
                None => {
                    let step = match self.reduce(cx, &gap)? {
                        Left::Nothing(step) => step,
                        // A variable first stands alone in a position, but among others in a gap.
                        Left::Giant(..) => {
                            let whole = sub(cx, &pair[1].pos, &terms[0].pos)?;
                            match self.admit(cx, &whole)? {
                                Some(point) if self.giants.len() <= most_giants => {
                                    point.plus(Sign::Minus, last)
                                }
                                _ => return Ok(None),
                            }
                        }
                    };
                    self.gaps.insert(gap, step);
                    step
                }
            };
            last = last.plus(Sign::Plus, step);
            if last.multiples.iter().chain([&last.offset]).any(|far| far.abs() > FARTHEST) {
                return Ok(None);
            }
            points.push(last);
        }
        Ok(Some(points))
    }

    /// The sign and the magnitude of what a point stands for.
    fn value(&self, cx: &mut Cx, point: &Point) -> Result<(Sign, Id)> {
        let [mut above, mut below] = [Id::ZERO, Id::ZERO];
        let one = Id::ONE;
        let units = self.giants.iter().zip(point.multiples).chain([(&one, point.offset)]);
        for (unit, count) in units {
            let share = super::mul(cx, unit, &count.unsigned_abs().into())?;
            let side = if count < 0 { &mut below } else { &mut above };
            *side = add(cx, side, &share)?;
        }
        Ok(match compare(cx, &above, &below)?.is_ge() {
            true => (Sign::Plus, sub(cx, &above, &below)?),
            false => (Sign::Minus, sub(cx, &below, &above)?),
        })
    }
}

/// Turns points into positions, each by one addition to the one before.
pub(super) struct Walk<'a> {
    lattice: &'a Lattice,
    point: Point,
    pos: Id,
    steps: HashMap<Point, (Sign, Id), ahash::RandomState>,
}

impl<'a> Walk<'a> {
    pub(super) fn new(lattice: &'a Lattice, origin: Id) -> Self {
        Self { lattice, point: Point::default(), pos: origin, steps: HashMap::default() }
    }

    /// Moves to a point that is not negative, and returns the direction and its position.
    pub(super) fn to(&mut self, cx: &mut Cx, point: Point) -> Result<(Sign, Id)> {
        cx.spend(price::LOOK_UP)?;
        let step = point.plus(Sign::Minus, std::mem::replace(&mut self.point, point));
        let (sign, length) = match self.steps.entry(step) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(place) => {
                cx.allocate(2 * size_of::<Point>() as u64)?;
                place.insert(self.lattice.value(cx, &step)?)
            }
        };
        self.pos = match sign {
            Sign::Plus => add(cx, &self.pos, length)?,
            Sign::Minus => sub(cx, &self.pos, length)?,
        };
        Ok((*sign, self.pos.clone()))
    }
}
