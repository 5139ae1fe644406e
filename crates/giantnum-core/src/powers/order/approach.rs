//! Reads a sum as a real factor times its dominant monomial.
//!
//! The ratio of two monomials is the exponential of a sum of exponents times logarithms. So its size
//! is the same question a level down. Each method gives `None` if this precision does not tell.

use std::collections::HashMap;

use crate::context::{Cx, Op};
use crate::error::{Limit, Result};
use crate::kernel::Sign;
use crate::powers::entry::expand_parts;
use crate::powers::form::{Expr, Monomial, Reach, Term};
use crate::powers::if_found;
use crate::powers::scale::Estimate;
use crate::store::Id;
use crate::theory::real::{self, Ball, Reals};

const FIRST_PRECISION: u64 = 64;
/// A number with 2^this bits or more is huge, and its inverse tiny. No coefficient comes near.
const HUGE_LOG: u32 = 49;
const HUGE_BITS: i128 = 1 << HUGE_LOG;
/// A sparse tower of so many twos is built sooner than its levels are read one by one.
const BUILT_TWOS: std::ops::Range<i64> = 1 << 8..1 << 17;
/// An entry of the tables, with what it holds.
const ENTRY_BYTES: u64 = 300;

/// Passes on a `None`.
macro_rules! known {
    ($outcome:expr) => {
        match $outcome? {
            Some(value) => value,
            None => return Ok(None),
        }
    };
}
pub(crate) use known;

/// `factor × scale`.
#[derive(Clone, Default)]
pub(crate) struct Scaled {
    pub(crate) factor: Ball,
    pub(crate) scale: Monomial,
}

impl From<Ball> for Scaled {
    fn from(factor: Ball) -> Self {
        Self { factor, scale: Monomial::default() }
    }
}

#[derive(Clone)]
pub(crate) enum Size {
    /// Something tiny is a ball about zero.
    Finite(Ball),
    /// Too large for the exponential of a ball, and of this sign.
    Huge(Sign),
}

fn tiny() -> Ball {
    Ball::within(-HUGE_BITS)
}

/// A sparse sum whose greatest terms may cancel, written out if its height makes that the quicker way.
fn built_if_sooner(cx: &mut Cx, x: &Expr) -> Result<Option<Expr>> {
    let Some(size) =
        x.stored_estimate().filter(|size| x.dense_bits() == 0 && size.sign().is_none())
    else {
        return Ok(None);
    };
    let is_sooner = size.high.anchor.is_zero() && BUILT_TWOS.contains(&size.high.twos);
    if is_sooner { if_found(expand_parts(cx, x)) } else { Ok(None) }
}

type Table<K, V> = HashMap<K, Option<V>, ahash::RandomState>;

/// One attempt, at one precision and one reach.
pub(crate) struct Approach {
    pub(crate) reals: Reals,
    pub(super) reach: Reach,
    /// Whether an attempt has failed before this one.
    pub(super) is_retry: bool,
    /// The precision that the coefficients seen so far, or the caller, may call for.
    wanted: u64,
    /// The count of steps after which no more deep giants are opened.
    deadline: u64,
    integers: Table<Expr, Scaled>,
    sizes: Table<Monomial, Size>,
    pub(super) logs: Table<Expr, Ball>,
}

impl Approach {
    fn new(cx: &Cx, precision: u64, reach: Reach, is_retry: bool) -> Self {
        let (integers, sizes, logs) = Default::default();
        let deadline = cx.steps().saturating_add(cx.patience());
        Self {
            reals: Reals::new(precision),
            reach,
            is_retry,
            wanted: 0,
            deadline,
            integers,
            sizes,
            logs,
        }
    }

    pub(crate) fn first(cx: &Cx) -> Self {
        Self::new(cx, FIRST_PRECISION, Reach::usual(cx), false)
    }

    /// Repeats an attempt with more precision and reach until it tells.
    ///
    /// It gives up after `allowance` steps, or a share of the patience once the precision is well
    /// beyond the length of every coefficient.
    pub(crate) fn until<T>(
        cx: &mut Cx,
        allowance: u64,
        mut attempt: impl FnMut(&mut Self, &mut Cx) -> Result<Option<T>>,
    ) -> Result<Option<T>> {
        let (start, mut approach) = (cx.steps(), Self::first(cx));
        loop {
            if let Some(answer) = attempt(&mut approach, cx)? {
                return Ok(Some(answer));
            }
            let (spent, precision) = (cx.steps() - start, approach.reals.precision());
            let is_beyond_need = approach.is_retry && precision > 2 * approach.wanted;
            let next = real::steps(0, 2 * precision);
            if spent.saturating_add(next) > allowance
                || is_beyond_need && spent + next > cx.patience() / 2
            {
                return Ok(None);
            }
            cx.check(Limit::Work, next)?;
            approach = Self::new(cx, 2 * precision, approach.reach.further(), true);
        }
    }

    /// Nothing shows whether opening deep giants will ever make two sides meet.
    pub(super) fn may_open(&self, cx: &Cx) -> bool {
        cx.steps() < self.deadline
    }

    /// Says that the answer needs this precision, and fails if that is out of reach.
    pub(crate) fn want(&mut self, cx: &Cx, precision: u64) -> Result<()> {
        self.wanted = self.wanted.max(precision);
        cx.check(Limit::DenseBits, precision)?;
        cx.check(Limit::Work, real::steps(0, precision))
    }

    pub(crate) fn term(&mut self, cx: &mut Cx, term: &Term) -> Result<Scaled> {
        self.wanted = self.wanted.max(term.coef.bits());
        Ok(Scaled {
            factor: self.reals.ratio(cx, &term.coef.num, &term.coef.den)?,
            scale: term.powers.clone(),
        })
    }

    pub(crate) fn times(&mut self, cx: &mut Cx, a: &Scaled, b: &Scaled) -> Result<Scaled> {
        Ok(Scaled {
            factor: self.reals.mul(cx, &a.factor, &b.factor)?,
            scale: a.scale.times(cx, &b.scale)?,
        })
    }

    pub(crate) fn over(&mut self, cx: &mut Cx, a: &Scaled, b: &Scaled) -> Result<Option<Scaled>> {
        let factor = known!(self.reals.div(cx, &a.factor, &b.factor));
        Ok(Some(Scaled { factor, scale: a.scale.over(cx, &b.scale)? }))
    }

    pub(crate) fn sum(&mut self, cx: &mut Cx, parts: Vec<Scaled>) -> Result<Option<Scaled>> {
        let mut parts = parts.into_iter().filter(|part| !part.factor.is_exactly_zero());
        let mut sum = parts.next().unwrap_or_default();
        for mut part in parts {
            let ratio = part.scale.over(cx, &sum.scale)?;
            let ratio = match known!(self.size(cx, &ratio)) {
                Size::Finite(ratio) => ratio,
                Size::Huge(_) => {
                    std::mem::swap(&mut sum, &mut part);
                    tiny()
                }
            };
            sum.factor = self.reals.add(&sum.factor, &self.reals.mul(cx, &part.factor, &ratio)?);
        }
        Ok(Some(sum))
    }

    /// Reads a value. A factor of exactly zero proves that it is zero.
    pub(crate) fn integer(&mut self, cx: &mut Cx, x: &Expr) -> Result<Option<Scaled>> {
        if let Some(known) = self.integers.get(x) {
            return Ok(known.clone());
        }
        let built = built_if_sooner(cx, x)?;
        let mut found = cx.descend(|cx| {
            built.as_ref().unwrap_or(x).terms(cx).and_then(|terms| self.terms(cx, terms))
        })?;
        if let Some(scaled) = found.as_ref().filter(|scaled| scaled.factor.sign().is_none())
            && let Some(Size::Finite(value)) = self.value(cx, scaled)?
            && value.ceiling() <= 0
        {
            found = Some(Scaled::default());
        }
        cx.allocate(ENTRY_BYTES + self.reals.precision() / 4)?;
        self.integers.insert(x.clone(), found.clone());
        Ok(found)
    }

    pub(crate) fn value(&mut self, cx: &mut Cx, x: &Scaled) -> Result<Option<Size>> {
        if x.factor.is_exactly_zero() {
            return Ok(Some(Size::Finite(Ball::default())));
        }
        Ok(match known!(self.size(cx, &x.scale)) {
            Size::Finite(scale) => Some(Size::Finite(self.reals.mul(cx, &x.factor, &scale)?)),
            Size::Huge(_) => x
                .factor
                .floor()
                .filter(|&floor| floor > -HUGE_BITS / 2)
                .and(x.factor.sign())
                .map(Size::Huge),
        })
    }

    /// The size of a monomial. If it is huge, it has [`HUGE_BITS`] or more.
    pub(super) fn size(&mut self, cx: &mut Cx, powers: &Monomial) -> Result<Option<Size>> {
        let extreme = |log_sign| {
            Some(if log_sign == Sign::Plus { Size::Huge(Sign::Plus) } else { Size::Finite(tiny()) })
        };
        if powers.is_one() {
            return Ok(Some(Size::Finite(Ball::one())));
        }
        let log = Estimate::log_of(cx, powers, Estimate::of)?;
        for sign in [Sign::Plus, Sign::Minus] {
            if log.clone().times_sign(sign).low.exceeds(HUGE_BITS as f64) {
                return Ok(extreme(sign));
            }
        }
        if let Some(known) = self.sizes.get(powers) {
            return Ok(known.clone());
        }
        let key = (Op::Extreme, &powers.to_key(cx)?, &Id::ZERO);
        if let Some(sign) = cx.recall(key) {
            return Ok(extreme(sign));
        }
        let size = match cx.descend(|cx| self.log_value(cx, powers))? {
            Some(Size::Finite(log))
                if log.floor().is_none_or(|floor| floor < i128::from(HUGE_LOG)) =>
            {
                self.reals.exp(cx, &log)?.map(Size::Finite)
            }
            Some(log) => {
                let sign = match log {
                    Size::Finite(log) => log.sign().expect("a ball with a floor has a sign"),
                    Size::Huge(sign) => sign,
                };
                return cx.memoised(key, |_| Ok(sign)).map(extreme);
            }
            None => None,
        };
        cx.allocate(ENTRY_BYTES + self.reals.precision() / 4)?;
        self.sizes.insert(powers.clone(), size.clone());
        Ok(size)
    }

    fn log_value(&mut self, cx: &mut Cx, powers: &Monomial) -> Result<Option<Size>> {
        let total = known!(self.log_total(cx, powers));
        self.value(cx, &total)
    }

    /// Which of the terms with this sign, or of all, looks the greatest. Nothing rests on the choice.
    pub(crate) fn lead(
        &mut self,
        cx: &mut Cx,
        terms: &[Term],
        sign: Option<Sign>,
    ) -> Result<Option<usize>> {
        let mut candidates =
            (0..terms.len()).filter(|&at| sign.is_none_or(|sign| terms[at].coef.sign() == sign));
        let Some(mut best) = candidates.next() else { return Ok(None) };
        for at in candidates {
            // The quotient would cost all the terms of the exponents.
            let own = Estimate::log_of(cx, &terms[at].powers, Estimate::of)?;
            let lead = Estimate::log_of(cx, &terms[best].powers, Estimate::of)
                .and_then(|log| own.sub(cx, &log))?;
            if lead.low.exceeds(HUGE_BITS as f64) || !lead.high.exceeds(-HUGE_BITS as f64) {
                best = if lead.low.is_positive() { at } else { best };
                continue;
            }
            let ratio = terms[at].powers.over(cx, &terms[best].powers)?;
            let is_greater = match known!(self.size(cx, &ratio)) {
                Size::Finite(ratio) => {
                    ratio.rough_log2() + terms[at].coef.rough_log2() > terms[best].coef.rough_log2()
                }
                Size::Huge(_) => true,
            };
            best = if is_greater { at } else { best };
        }
        Ok(Some(best))
    }
}
