//! A number's size as the field writes it: `4.281247e369693099`, `10^10^10^295.9778`, `10^^10^^8.102379`.
//!
//! Each figure is cut off and not rounded, and a digit is written only if both bounds have it. Where the bounds
//! lie on both sides of an integer, the number is compared with the tower of that height.

use super::digits::{digit_count, first_digits};
use crate::context::Cx;
use crate::error::Result;
use crate::powers::arithmetic::pow;
use crate::powers::entry::arrows;
use crate::powers::form::{Expr, add, neg, sub};
use crate::powers::order::{clip, compare, sign, tight_estimate};
use crate::powers::scale::{Level, Place, top_under_tens, widened};
use crate::powers::{if_found, undecided};
use crate::theory::real::Round;

const DIGITS: usize = 7;
/// The least number with more digits than that.
const LONG: i128 = 10i128.pow(DIGITS as u32);
/// Up to this many bits, a number is written with a mantissa.
const MANTISSA_BITS: f64 = 3.3e15;
/// From this many steps of one kind, they are counted by one more arrow.
const COUNTED_STEPS: f64 = 7.0;
/// More arrows than this are counted in braces.
const MOST_CARETS: i64 = 8;
/// Braces that would be nested more deeply than this are counted too.
const MOST_BRACES: usize = 3;

/// A number that is known to lie from one value to another, which are most often the same.
struct Span {
    low: Expr,
    high: Expr,
    /// The number is a real one, and those are bounds on its integer part.
    has_fraction: bool,
}

pub(crate) fn size(cx: &mut Cx, x: &Expr) -> Result<String> {
    if sign(cx, x)?.is_lt() {
        return neg(cx, x).and_then(|x| size(cx, &x)).map(|text| format!("-{text}"));
    }
    Span { low: x.clone(), high: x.clone(), has_fraction: false }.size(cx)
}

/// The digits that two bounds share, if they share their integer part.
fn shared_digits(low: f64, high: f64) -> Option<String> {
    let whole = (low.max(1.0) as u64).ilog10() as usize + 1;
    (0..=DIGITS.saturating_sub(whole)).rev().find_map(|places| {
        let unit = 10u64.pow(places as u32);
        let [low, high] = [low, high].map(|end| (end * unit as f64) as u64);
        let (whole, fraction) = (low / unit, low % unit);
        (low == high).then(|| {
            if places == 0 { whole.to_string() } else { format!("{whole}.{fraction:0places$}") }
        })
    })
}

/// The top of a level under so many tens, which are at least its twos.
fn under_tens(level: &Level, tens: i64, round: Round) -> f64 {
    let top = top_under_tens(level.twos as u64, level.top);
    let top = (level.twos..tens).fold(top, |top, _| top.max(1.0).log10());
    widened(top * (1.0 + if round == Round::Up { 8.0 } else { -8.0 } * f64::EPSILON), round)
}

impl Span {
    fn size(&self, cx: &mut Cx) -> Result<String> {
        let end = add(cx, &self.high, &i64::from(self.has_fraction).into())?;
        let (low, high) = (tight_estimate(cx, &self.low)?.low, tight_estimate(cx, &end)?.high);
        let is_written = high.is_zero() || !high.log2(Round::Up).exceeds(MANTISSA_BITS);
        if is_written && let Some(text) = if_found(self.with_mantissa(cx))?.flatten() {
            return Ok(text);
        }
        let (own, other) = (Place::of(cx, &low, Round::Down)?, Place::of(cx, &high, Round::Up)?);
        let mut count = own.most_arrows(cx, &other)?;
        if let Some(text) = self.by_braces(cx, &count)? {
            return Ok(text);
        }
        let more = add(cx, &count, &Expr::ONE)?;
        if own.lifted_to(cx, &more, Round::Down)?.offset >= COUNTED_STEPS {
            count = more;
        } else if high.anchor.is_zero()
            && (high.twos as f64 + other.offset) < COUNTED_STEPS
            && let Some(text) = self.with_tens(cx, &low, &high)?
        {
            return Ok(text);
        }
        // Where not even the first figure is proved, it is with one more arrow.
        for _ in 0..3 {
            let places =
                [own.lifted_to(cx, &count, Round::Down)?, other.lifted_to(cx, &count, Round::Up)?];
            if let Some(top) = if_found(self.top(cx, &places))?.flatten() {
                return Ok(match count.as_small() {
                    Some(count @ ..=MOST_CARETS) => {
                        format!("10{}{top}", "^".repeat(count as usize))
                    }
                    _ => format!("10{{{}}}{top}", cx.descend(|cx| size(cx, &count))?),
                });
            }
            count = add(cx, &count, &Expr::ONE)?;
        }
        Err(undecided("the size of this number"))
    }

    fn with_mantissa(&self, cx: &mut Cx) -> Result<Option<String>> {
        let mut ends = Vec::new();
        for end in
            [&self.low, &self.high].into_iter().take(if self.low == self.high { 1 } else { 2 })
        {
            let (first, count) =
                (first_digits(cx, end, DIGITS as u64)?, digit_count(cx, end, &10.into())?);
            ends.push((clip(cx, &first, LONG)?.to_string(), clip(cx, &count, i128::MAX >> 1)?));
        }
        let ((first, count), (other, other_count)) = (&ends[0], &ends[ends.len() - 1]);
        let shared = first.bytes().zip(other.bytes()).take_while(|(a, b)| a == b).count();
        Ok(match shared {
            _ if count != other_count => None,
            _ if *count <= DIGITS as i128 => (first == other).then(|| first.clone()),
            0 => None,
            1 => Some(format!("{}e{}", &first[..1], count - 1)),
            _ => Some(format!("{}.{}e{}", &first[..1], &first[1..shared], count - 1)),
        })
    }

    /// Whether the number has reached a threshold, if that is proved.
    fn reaches(&self, cx: &mut Cx, threshold: &Expr) -> Result<Option<bool>> {
        let low = if_found(compare(cx, &self.low, threshold))?.is_some_and(|order| order.is_ge());
        Ok((low
            || if_found(compare(cx, &self.high, threshold))?.is_some_and(|order| order.is_lt()))
        .then_some(low))
    }

    /// The digits of a top between two floats. `build` gives the number whose top is an integer.
    fn digits(
        &self,
        cx: &mut Cx,
        mut low: f64,
        mut high: f64,
        build: impl FnOnce(&mut Cx, &Expr) -> Result<Expr>,
    ) -> Result<Option<String>> {
        let edge = high.floor();
        if low.floor() + 1.0 == edge && edge < 1e15 {
            let threshold = build(cx, &(edge as i64).into())?;
            match self.reaches(cx, &threshold)? {
                Some(true) => low = edge,
                Some(false) => high = low.max(edge * (1.0 - 8.0 * f64::EPSILON)),
                None => {}
            }
        }
        Ok(shared_digits(low, high))
    }

    /// As `10^10^…^top`, with a top from ten up to 10^10.
    fn with_tens(&self, cx: &mut Cx, low: &Level, high: &Level) -> Result<Option<String>> {
        let tens =
            (high.twos..).find(|&tens| under_tens(high, tens, Round::Up) < 1e10).unwrap_or(0);
        let build = |cx: &mut Cx, top: &Expr| {
            (0..tens).try_fold(top.clone(), |top, _| pow(cx, &10.into(), &top))
        };
        let least = if low.is_positive() { under_tens(low, tens, Round::Down) } else { 0.0 };
        let top = self.digits(cx, least, under_tens(high, tens, Round::Up), build)?;
        Ok(top.map(|top| "10^".repeat(tens as usize) + &top))
    }

    /// What stands after the arrows of these two places.
    fn top(&self, cx: &mut Cx, places: &[Place; 2]) -> Result<Option<String>> {
        let build = |cx: &mut Cx, height: &Expr| arrows(cx, &10.into(), &places[0].arrows, height);
        let [low, high] = places.each_ref().map(|place| clip(cx, &place.count, LONG));
        if let (low, high @ ..LONG) = (low?, high?) {
            let low = widened(low as f64 + places[0].offset, Round::Down);
            return self.digits(cx, low, widened(high as f64 + places[1].offset, Round::Up), build);
        }
        // The seven digits are all in the integer part.
        let [low, high] = places
            .each_ref()
            .map(|place| add(cx, &place.count, &(place.offset.floor() as i64).into()));
        let (mut low, mut high) = (low?, high?);
        if sub(cx, &high, &low)? == Expr::ONE {
            match build(cx, &high).and_then(|threshold| self.reaches(cx, &threshold))? {
                Some(true) => low = high.clone(),
                Some(false) => high = low.clone(),
                None => {}
            }
        }
        cx.descend(|cx| Self { low, high, has_fraction: true }.size(cx)).map(Some)
    }

    /// As `10{{1}}n`, if the count of arrows is such a giant again and again. That is ten for `n = 1`, and each
    /// next one has the one before as its count of arrows between two tens.
    fn by_braces(&self, cx: &mut Cx, count: &Expr) -> Result<Option<String>> {
        let (mut count, mut depth) = (count.clone(), 0);
        while count.as_small().is_none() {
            let low = tight_estimate(cx, &count)?.low;
            (count, depth) = (Place::of(cx, &low, Round::Down)?.arrows, depth + 1);
        }
        if depth <= MOST_BRACES {
            return Ok(None);
        }
        let (ten, mut threshold) = (Expr::from(10), Expr::from(10));
        // The thresholds far below the depth need no comparison, once a higher one has been reached.
        for index in 1..depth + 4 {
            threshold = arrows(cx, &ten, &threshold, &ten)?;
            match if index + 2 < depth { Some(true) } else { self.reaches(cx, &threshold)? } {
                Some(true) => {}
                Some(false) if index + 2 > depth => return Ok(Some(format!("10{{{{1}}}}{index}"))),
                _ => break,
            }
        }
        Err(undecided("the size of this number"))
    }
}
