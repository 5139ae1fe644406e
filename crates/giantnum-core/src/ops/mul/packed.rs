//! A product of polynomials in a few giants, by Kronecker's substitution.
//!
//! Each monomial gets a slot that is wide enough for its coefficient in the product. The packed
//! operands have word positions, and are multiplied as any others are. So giant positions cost an
//! addition for each term of the operands and of the result, and not for each pair.

use super::by_islands;
use super::lattice::{Lattice, MOST_GIANTS, Point, Walk};
use crate::context::Cx;
use crate::error::{Limit, Result};
use crate::kernel::add::add;
use crate::kernel::compare::offset;
use crate::kernel::{GAP, Sign, Term, Terms, Writer};
use crate::ops::buckets::Buckets;
use crate::store::Id;

/// Beyond twice the longest block, a gap must be this long to count as a giant.
const LEAST_GIANT: u64 = 1024;
/// No packed product is longer.
const MOST_BITS: u64 = 1 << 55;
/// Operands of word length are packed only if that makes them this many times shorter.
const LEAST_GAIN: u64 = 4;
/// Random gaps soon pass for multiples of one another, so such operands get fewer giants.
const MOST_WORD_GIANTS: usize = 3;
/// A slot has this many bits to spare, for the carries of all the pairs that fall in it.
const CARRY_BITS: u64 = 64;

/// A giant is found with the error of a coefficient's trailing zeros, by which the offsets drift with
/// its multiples. Takes that out by least squares, and returns the drift for each giant.
fn straighten(operands: &mut [Vec<Point>; 2], giants: &[usize]) -> [i64; MOST_GIANTS] {
    let mut drifts = [0; MOST_GIANTS];
    for &at in giants.iter().chain(giants) {
        let (mut covariance, mut variance) = (0.0, 0.0);
        for points in &*operands {
            let multiple = |point: &Point| point.multiples[at] as f64;
            let mean = points.iter().map(multiple).sum::<f64>() / points.len() as f64;
            for point in points {
                covariance += (multiple(point) - mean) * point.offset as f64;
                variance += (multiple(point) - mean).powi(2);
            }
        }
        let drift = (covariance / variance).round().clamp(-1024.0, 1024.0) as i64;
        for point in operands.iter_mut().flatten() {
            point.offset -= drift * point.multiples[at];
        }
        drifts[at] += drift;
    }
    drifts
}

/// The least of each coordinate, and the greatest, where a term's offset reaches to its block's end.
fn corners(terms: &[Term], points: &[Point]) -> (Point, Point) {
    let (mut low, mut high) = (points[0], points[0]);
    for (term, point) in terms.iter().zip(points) {
        for (at, &multiple) in point.multiples.iter().enumerate() {
            low.multiples[at] = low.multiples[at].min(multiple);
            high.multiples[at] = high.multiples[at].max(multiple);
        }
        low.offset = low.offset.min(point.offset);
        high.offset = high.offset.max(point.offset + term.coef.bits() as i64);
    }
    (low, high)
}

/// The mixed radix in which a point of the product is a word.
struct Slots {
    /// Each giant's index and the distance between its multiples, from the greatest giant.
    strides: Vec<(usize, u64)>,
}

impl Slots {
    /// For points from zero to `extent`, if they take at most `most` bits.
    fn fit(extent: Point, giants: &[usize], most: u64) -> Option<Self> {
        // A gap parts each slot from the next, so that no block lies in two.
        let mut stride = extent.offset as u64 + CARRY_BITS + GAP + 2;
        let mut strides = Vec::new();
        for &at in giants {
            strides.insert(0, (at, stride));
            stride = stride.checked_mul(extent.multiples[at] as u64 + 1)?;
        }
        (stride <= most).then_some(Self { strides })
    }

    /// The canonical terms of an operand in its slots, counted from its `low` corner.
    fn pack(&self, cx: &mut Cx, terms: &[Term], points: &[Point], low: Point) -> Result<Terms> {
        let pack = |(term, point): (&Term, &Point)| {
            let Point { multiples, offset } = point.plus(Sign::Minus, low);
            let slot = self.strides.iter().map(|&(at, stride)| multiples[at] as u64 * stride);
            Term { pos: Id::word(slot.sum::<u64>() + offset as u64), coef: term.coef.clone() }
        };
        let mut packed: Vec<Term> = terms.iter().zip(points).map(pack).collect();
        packed.sort_by_key(|term| term.pos.as_word());
        let mut writer = Writer::with_room(packed.len());
        packed.into_iter().try_for_each(|term| writer.push(cx, term))?;
        writer.into_terms(cx)
    }

    fn unpack(&self, mut pos: u64) -> Point {
        let mut point = Point::default();
        for &(at, stride) in &self.strides {
            (point.multiples[at], pos) = ((pos / stride) as i64, pos % stride);
        }
        Point { offset: pos as i64, ..point }
    }
}

fn word_length(cx: &mut Cx, terms: &[Term]) -> Result<Option<u64>> {
    offset(cx, &terms[terms.len() - 1].pos, &terms[0].pos)
}

/// The canonical terms of the product, if the operands are polynomials that gain by packing.
pub(super) fn by_packing(cx: &mut Cx, xs: &[Term], ys: &[Term]) -> Result<Option<Terms>> {
    let count = xs.len() + ys.len();
    let near =
        LEAST_GIANT + 2 * xs.iter().chain(ys).map(|term| term.coef.bits()).max().unwrap_or(0);
    let (most_bits, most_giants) = match word_length(cx, xs)?.zip(word_length(cx, ys)?) {
        Some((x, y)) => ((x + y) / LEAST_GAIN, MOST_WORD_GIANTS),
        None => (MOST_BITS, MOST_GIANTS),
    };
    if most_bits < count as u64 * near / LEAST_GAIN
        || (count * size_of::<Point>()) as u64 > cx.left(Limit::Memory) / 2
    {
        return Ok(None);
    }
    let mut lattice = Lattice::new(near);
    let Some(left) = lattice.points(cx, xs, most_giants)? else { return Ok(None) };
    let Some(right) = lattice.points(cx, ys, most_giants)? else { return Ok(None) };
    let mut points = [left, right];
    let drifts = straighten(&mut points, &lattice.rising);
    let [(x_low, x_high), (y_low, y_high)] = [corners(xs, &points[0]), corners(ys, &points[1])];
    let low = x_low.plus(Sign::Plus, y_low);
    let extent = x_high.plus(Sign::Plus, y_high).plus(Sign::Minus, low);
    let Some(slots) = Slots::fit(extent, &lattice.rising, most_bits.min(MOST_BITS)) else {
        return Ok(None);
    };
    let [x, y] = [slots.pack(cx, xs, &points[0], x_low)?, slots.pack(cx, ys, &points[1], y_low)?];
    let product = by_islands(cx, &x, &y)?;

    let mut walk = Walk::new(&lattice, add(cx, &xs[0].pos, &ys[0].pos)?);
    let (mut total, mut row) = (Buckets::default(), Writer::with_room(product.len()));
    for Term { pos, coef } in product {
        let mut point = slots.unpack(pos.as_word().unwrap_or(0)).plus(Sign::Plus, low);
        point.offset += drifts.iter().zip(point.multiples).map(|(a, b)| a * b).sum::<i64>();
        let (direction, pos) = walk.to(cx, point)?;
        // Where the giants are related, the order of the slots is not that of the positions.
        if direction == Sign::Minus {
            let terms = std::mem::take(&mut row).into_terms(cx)?;
            total.add(cx, terms)?;
        }
        row.push(cx, Term { pos, coef })?;
    }
    let terms = row.into_terms(cx)?;
    total.add(cx, terms)?;
    total.take(cx).map(Some)
}
