//! How fast a step grows, read off its form. The `E`, `S` and lemmas are those of the scale.
//!
//! A step is a polynomial, or it *climbs* by `(k, h)`: it adds `h` to `Sₖ`, as `h` times `Eₖ₋₁` would.
//!
//! **The threshold.** Let `M` be at least `2^64`, and the magnitude of each constant in the step, and of the launch
//! of each inner orbit from a constant. A step has under `2^64` parts, so `B = E₁⁴(M)` is above every degree,
//! coefficient, inverse of a leading coefficient and `h` in it: each is made from constants by at most that many
//! sums, products and powers of a degree to a constant. Call `x` *large* for `k` if it is at least `M` with `Eₖ₋₁`
//! applied nine times. Then `y = Sₖ(x)` is at least `Sₖ(B) + 5`, and `x` is large for all fewer arrows too.
//!
//! **Slight changes.** Call a change of a number `z`, with `Sₖ(z) ≥ y - 1`, *slight* if it adds at most
//! `ε(y) = B² / Eₖ(y - 4)` to `Sₖ(z)` or takes at most that off. As `Eₖ(y - 4) ≥ 10^B`, that is below `2^-2^100`.
//! By Lemmas 2 and 3, since `Sₖ₋₁(z) ≥ Eₖ(y - 2)` and its logarithms are at least `Eₖ(y - 4)`, these are slight:
//!
//! - multiplying or dividing `z`, `log z` or `Sⱼ(z)`, for `j < k`, by up to `B`;
//! - adding up to `B` to `Sⱼ(z)` for `j < k`, as a part does that climbs with fewer arrows;
//! - for `k = 2`, multiplying `log log z` by up to `B`, or putting two in place of the ten in `E₁`.
//!
//! **Theorem.** If a step climbs by `(k, h)` and `x` is large for `k`, then `Sₖ(f(x))` is `y + h`, give or take
//! `2^2^66 ε(y)`.
//!
//! *Proof.* By induction on the parts. A polynomial part with a leading coefficient above zero is from `x / 2B` to
//! `x^B`, which is `x` changed slightly. Each rule below says why its result is a slight change of what it claims. A
//! rule at most triples the count of slight changes in its operands, so there are under `2^2^66` in all. ∎
//!
//! **Corollary.** `ε` falls tenfold with each step, by Lemma 1. So from a large `x`, all of `n` steps add `n h` to
//! `Sₖ`, to within a rounding and far less than the last place of a top, however great `n` is.

use super::launch::Launch;
use super::polynomial::{LEAST_GAIN, Polynomial, Reciprocal};
use super::step::{PART_STEPS, Seen};
use crate::context::{Cx, Op};
use crate::error::Result;
use crate::powers::form::{Expr, Operation, add, mul, sub};
use crate::powers::if_found;
use crate::powers::kinds::arrows;
use crate::powers::order::{abs, compare, known};
use crate::powers::scale::Estimate;
use crate::store::Id;

/// How often `Eₖ₋₁` is applied to the greatest constant to make the threshold.
const MARGIN: usize = 9;

#[derive(Clone)]
pub(super) enum Class {
    Polynomial(Polynomial),
    Climbing(Climbing),
}

/// The `k`, from two up, and the `h`, from one up.
#[derive(Clone)]
pub(super) struct Climbing {
    pub(super) arrows: Expr,
    pub(super) steps: Expr,
}

/// The class of a whole step for all large numbers, and the `M` that says which those are.
#[derive(Clone)]
pub(super) struct Growth {
    pub(super) class: Class,
    greatest: Expr,
}

impl Class {
    fn climbing(arrows: impl Into<Expr>, steps: impl Into<Expr>) -> Self {
        Self::Climbing(Climbing { arrows: arrows.into(), steps: steps.into() })
    }

    fn is_positive(&self) -> bool {
        !matches!(self, Self::Polynomial(own) if !own.is_positive())
    }

    /// Which is far greater. Polynomials count as equal.
    fn compare(&self, cx: &mut Cx, other: &Self) -> Result<std::cmp::Ordering> {
        match (self, other) {
            (Self::Climbing(own), Self::Climbing(other)) => Ok(compare(
                cx,
                &own.arrows,
                &other.arrows,
            )?
            .then(compare(cx, &own.steps, &other.steps)?)),
            _ => Ok(matches!(self, Self::Climbing(_)).cmp(&matches!(other, Self::Climbing(_)))),
        }
    }

    fn greater(self, cx: &mut Cx, other: Self) -> Result<Self> {
        Ok(if self.compare(cx, &other)?.is_lt() { other } else { self })
    }

    /// One that climbs, applied to another. Steps with as many arrows add, and those with fewer are slight.
    fn after(self, cx: &mut Cx, inner: Self) -> Result<Self> {
        match (&self, &inner) {
            (Self::Climbing(own), Self::Climbing(other))
                if compare(cx, &own.arrows, &other.arrows)?.is_eq() =>
            {
                Ok(Self::climbing(own.arrows.clone(), add(cx, &own.steps, &other.steps)?))
            }
            _ => self.greater(cx, inner),
        }
    }
}

impl Growth {
    /// `None` means that the step is not seen to grow.
    pub(super) fn of(cx: &mut Cx, step: &Expr) -> Result<Option<Self>> {
        let key = cx.memoised((Op::Growth, step.id(), &Id::ZERO), |cx| {
            let mut reader = Reader::new(Reciprocal::vanishing());
            let mut cells = vec![];
            match reader.class(cx, step)?.filter(Class::is_positive) {
                Some(Class::Climbing(own)) => {
                    cells.extend([own.arrows, own.steps].map(|part| part.id().clone()))
                }
                Some(Class::Polynomial(own)) => cells
                    .extend(std::iter::once(own.degree.id().clone()).chain(own.ratio.to_cells())),
                None => {}
            }
            cells.push(reader.greatest.id().clone());
            Expr::key(cx, cells)
        })?;
        let Some((greatest, cells)) = Expr::cells_of(&key).split_last() else { return Ok(None) };
        let class = match cells {
            [] => return Ok(None),
            [arrows, steps] => Class::climbing(arrows.clone(), steps.clone()),
            [degree, ratio @ ..] => Class::Polynomial(Polynomial {
                degree: degree.clone().into(),
                ratio: Estimate::from_cells(ratio, &Expr::ZERO),
            }),
        };
        Ok(Some(Self { class, greatest: greatest.clone().into() }))
    }

    /// The least large number, for a step that climbs with these arrows.
    pub(super) fn threshold(&self, cx: &mut Cx, count: &Expr) -> Result<Expr> {
        cx.memoised((Op::Threshold, self.greatest.id(), count.id()), |cx| {
            let fewer = sub(cx, count, &Expr::ONE)?;
            (0..MARGIN)
                .try_fold(self.greatest.clone(), |top, _| arrows(cx, &10.into(), &fewer, &top))
        })
    }
}

/// Bounds on a step that is a polynomial, for all numbers of this reciprocal.
pub(super) fn polynomial(
    cx: &mut Cx,
    step: &Expr,
    reciprocal: Reciprocal,
) -> Result<Option<(Polynomial, f64)>> {
    let mut reader = Reader::new(reciprocal);
    let Some(Class::Polynomial(own)) = reader.class(cx, step)? else { return Ok(None) };
    Ok(own.gain(cx, &reader.reciprocal)?.filter(|&gain| gain >= LEAST_GAIN).map(|gain| (own, gain)))
}

struct Reader {
    reciprocal: Reciprocal,
    greatest: Expr,
    seen: Seen<Option<Class>>,
}

impl Reader {
    fn new(reciprocal: Reciprocal) -> Self {
        Self { reciprocal, greatest: Id::from(1u128 << 64).into(), seen: Seen::default() }
    }

    fn note(&mut self, cx: &mut Cx, constant: &Expr) -> Result<()> {
        let constant = abs(cx, constant)?;
        self.greatest = match if_found(compare(cx, &constant, &self.greatest))? {
            Some(order) if order.is_le() => return Ok(()),
            Some(_) => constant,
            None => add(cx, &constant, &self.greatest)?,
        };
        Ok(())
    }

    fn class(&mut self, cx: &mut Cx, part: &Expr) -> Result<Option<Class>> {
        let Some((operation, operands)) = part.as_step() else {
            self.note(cx, part)?;
            return Ok(Some(Class::Polynomial(Polynomial::constant(cx, part)?)));
        };
        if let Some(known) = self.seen.get(part) {
            return Ok(known.clone());
        }
        cx.spend(4 * PART_STEPS)?;
        let class = cx.descend(|cx| match &operands[..] {
            [] => Ok(Some(Class::Polynomial(Polynomial::variable()))),
            [a, b] if operation == Operation::Pow => self.power(cx, a, b),
            [a, b] => self.arithmetic(cx, operation, a, b),
            [base, count, height] if operation == Operation::Arrows => {
                self.tower(cx, base, count, height)
            }
            parts => self.orbit(cx, operation, [&parts[0], &parts[1], &parts[2]]),
        })?;
        self.seen.insert(part.clone(), class.clone());
        Ok(class)
    }

    /// The class of a part that is large with `x`, or is a constant of at least this.
    fn at_least(&mut self, cx: &mut Cx, part: &Expr, least: i64) -> Result<Option<Class>> {
        let class = known!(self.class(cx, part));
        let holds = if part.is_step() {
            class.is_positive()
        } else {
            compare(cx, part, &least.into())?.is_ge()
        };
        Ok(holds.then_some(class))
    }

    fn arithmetic(
        &mut self,
        cx: &mut Cx,
        operation: Operation,
        a: &Expr,
        b: &Expr,
    ) -> Result<Option<Class>> {
        let (own, other) = (known!(self.class(cx, a)), known!(self.class(cx, b)));
        if let (Class::Polynomial(own), Class::Polynomial(other)) = (&own, &other) {
            let (own, reciprocal) = (own.clone(), &self.reciprocal);
            let found = match operation {
                Operation::Add => Some(own.add(cx, other.clone(), reciprocal)?),
                Operation::Sub => Some(own.add(cx, other.clone().negated(), reciprocal)?),
                Operation::Mul => own.mul(cx, other)?,
                _ => own.div(cx, &other.ratio, reciprocal)?,
            };
            return Ok(found.map(Class::Polynomial));
        }
        // Beside a far smaller part, a sum, difference or quotient is from the greater's root to its square. So is
        // a sum or product of any two above zero.
        let holds = match operation {
            Operation::Add => true,
            Operation::Sub => own.compare(cx, &other)?.is_gt(),
            _ => own.is_positive() && other.is_positive(),
        };
        holds.then(|| own.greater(cx, other)).transpose()
    }

    fn power(&mut self, cx: &mut Cx, base: &Expr, exponent: &Expr) -> Result<Option<Class>> {
        let (own, other) =
            (known!(self.at_least(cx, base, 2)), known!(self.at_least(cx, exponent, 1)));
        match own {
            // `log log` is `log exponent + log log base`, so from the greater of those to twice it.
            _ if exponent.is_step() => {
                Class::climbing(2, 1).after(cx, other)?.greater(cx, own).map(Some)
            }
            Class::Polynomial(own) => Ok(own.pow(cx, exponent)?.map(Class::Polynomial)),
            // A constant exponent multiplies the logarithm.
            climbing => Ok(Some(climbing)),
        }
    }

    /// `Sₖ(b ↑ᵏ n)` is `Sₖ(b) + n - 1`. For a large `b` the error is slight, and for any from two it is below 3.
    fn tower(
        &mut self,
        cx: &mut Cx,
        base: &Expr,
        count: &Expr,
        height: &Expr,
    ) -> Result<Option<Class>> {
        let (own, other) =
            (known!(self.at_least(cx, base, 2)), known!(self.at_least(cx, height, 2)));
        if height.is_step() {
            return self.counted(cx, count, other, own).map(Some);
        }
        Class::climbing(count.clone(), sub(cx, height, &Expr::ONE)?).after(cx, own).map(Some)
    }

    /// `Eₖ(h × count + Sₖ(start) + c)` for a constant `c`: from the greater of the two to `B` times it, in `Sₖ`. So it
    /// is the start, or the count under one `Eₖ`.
    fn counted(&mut self, cx: &mut Cx, arrows: &Expr, count: Class, start: Class) -> Result<Class> {
        Class::climbing(add(cx, arrows, &Expr::ONE)?, 1).after(cx, count)?.greater(cx, start)
    }

    /// A start that holds the variable is large for the inner step, whose `M` is noted here, or `x` changed
    /// slightly. So the corollary applies to it. The sum of such an orbit is at most twice its last number.
    fn orbit(
        &mut self,
        cx: &mut Cx,
        operation: Operation,
        [step, count, start]: [&Expr; 3],
    ) -> Result<Option<Class>> {
        let inner = known!(Growth::of(cx, step));
        self.note(cx, &inner.greatest)?;
        let times = known!(self.at_least(cx, count, 1));
        let first = if start.is_step() {
            known!(self.at_least(cx, start, 1))
        } else {
            let launch = known!(if_found(Launch::of(cx, step, start)));
            self.note(cx, &launch.value)?;
            self.note(cx, start)?;
            if operation == Operation::OrbitSum {
                launch.sum_before(cx, step, start).and_then(|before| self.note(cx, &before))?;
            }
            Class::Polynomial(Polynomial::constant(cx, &launch.value)?)
        };
        let own = match inner.class {
            Class::Climbing(own) if count.is_step() => {
                return self.counted(cx, &own.arrows, times, first).map(Some);
            }
            Class::Climbing(own) => {
                return Class::climbing(own.arrows, mul(cx, &own.steps, count)?)
                    .after(cx, first)
                    .map(Some);
            }
            Class::Polynomial(_) => known!(self.inner_polynomial(cx, step)),
        };
        match first {
            // The logarithm is `dⁿ` times the start's, or for a degree of one, that plus a multiple of `n`.
            _ if count.is_step() => {
                let steps = if compare(cx, &own.degree, &Expr::ONE)?.is_gt() { 2 } else { 1 };
                Class::climbing(2, steps).after(cx, times)?.greater(cx, first).map(Some)
            }
            Class::Polynomial(first) => {
                if first.gain(cx, &self.reciprocal)?.is_none_or(|gain| gain < 0.0) {
                    return Ok(None);
                }
                let mut last = known!(own.iterated(cx, count, &first));
                if operation == Operation::OrbitSum {
                    last.ratio.high = last.ratio.mul(cx, &Estimate::exact(2.0))?.high;
                }
                Ok(Some(Class::Polynomial(last)))
            }
            climbing => Ok(Some(climbing)),
        }
    }

    fn inner_polynomial(&mut self, cx: &mut Cx, step: &Expr) -> Result<Option<Polynomial>> {
        // The bounds are those for the same numbers, so the variable may be taken as the same.
        let Some(Class::Polynomial(own)) = self.class(cx, step)? else { return Ok(None) };
        Ok(own.gain(cx, &self.reciprocal)?.filter(|&gain| gain >= LEAST_GAIN).map(|_| own))
    }
}
