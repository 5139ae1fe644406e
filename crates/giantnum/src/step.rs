//! Steps: the functions that can be applied a giant number of times.

use std::hash::{Hash, Hasher};
use std::ops::{Add, Div, Mul, Neg, Sub};

use giantnum_core::internal::{Expr, Operation};

use crate::support::{or_panic, undisturbed};
use crate::{PowerSum, Result};

/// An expression in one variable, to be applied any number of times.
///
/// It is built from [`Step::x`] and constants by `+`, `-`, `*`, `/` by a constant, powers, towers and further
/// iterates. **Here `/` rounds down.** Cloning takes constant time, and `==` tells whether two are made alike.
///
/// ```
/// use giantnum::{PowerSum, Step};
///
/// let step = Step::from(2).pow(Step::x()) - 1;
/// assert_eq!(step.to_string(), "x -> 2^x - 1");
///
/// let count: PowerSum = "10^100".parse()?;
/// let last = step.iterate(&count, &6.into());
/// assert_eq!(&last % 1000u16, PowerSum::from(727));
/// assert_eq!(step.apply(&last), step.iterate(&(count + 1u8), &6.into()));
/// # Ok::<(), giantnum::Error>(())
/// ```
#[derive(Clone)]
pub struct Step(pub(crate) Expr);

impl Step {
    /// Returns the variable.
    #[doc = example!("assert_eq!((Step::x() * 3).apply(&5.into()), PowerSum::from(15));")]
    pub fn x() -> Self {
        Self(Expr::variable())
    }

    pub(crate) fn combine<const N: usize>(
        operation: Operation,
        operands: [&Self; N],
    ) -> Result<Self> {
        Expr::combine(operation, &operands.map(|operand| operand.0.clone())).map(Self)
    }

    fn orbit(&self, operation: Operation, count: &PowerSum, start: &PowerSum) -> Result<PowerSum> {
        Self::combine(operation, [self, &count.into(), &start.into()])
            .map(|value| PowerSum::of(value.0))
    }

    /// Returns this to a power, in constant time.
    ///
    /// # Panics
    ///
    /// If neither holds the variable, it panics as [`PowerSum::pow`] does. Each way to build a step also panics at a limit.
    #[doc = example!(r#"assert_eq!(Step::x().pow(Step::x()).to_string(), "x -> x^x");"#)]
    #[must_use]
    #[track_caller]
    pub fn pow(&self, exponent: impl Into<Self>) -> Self {
        or_panic(Self::combine(Operation::Pow, [self, &exponent.into()]))
    }

    /// Returns this and a height with so many of Knuth's arrows between. It panics on a negative count.
    #[doc = example!(r#"assert_eq!(Step::from(3).arrows(2, Step::x()).to_string(), "x -> 3^^x");"#)]
    #[must_use]
    #[track_caller]
    pub fn arrows(&self, count: impl Into<PowerSum>, height: impl Into<Self>) -> Self {
        or_panic(Self::combine(Operation::Arrows, [self, &count.into().into(), &height.into()]))
    }

    /// Returns the step that applies `inner` and then this one. Costs this one's size.
    #[doc = example!(r#"assert_eq!(Step::x().pow(2).after(Step::x() + 1).to_string(), "x -> (x + 1)^2");"#)]
    #[must_use]
    #[track_caller]
    pub fn after(&self, inner: impl Into<Self>) -> Self {
        Self(or_panic(self.0.apply(&inner.into().0)))
    }

    /// Returns a step that is [`Step::iterate`] of this one, with its own variable in the count or the start.
    ///
    /// If neither holds it, this panics as [`Step::iterate`] does.
    #[doc = example!("let x = Step::x();" "let next = (&x * Step::from(2).pow(&x)).iterated(&x, &x);"
        "assert_eq!(next.apply(&2.into()), PowerSum::from(2048));")]
    #[must_use]
    #[track_caller]
    pub fn iterated(&self, count: impl Into<Self>, start: impl Into<Self>) -> Self {
        or_panic(Self::combine(Operation::Iterate, [self, &count.into(), &start.into()]))
    }

    /// Returns what [`Step::iterated`] does, for [`Step::orbit_sum`].
    #[doc = example!("assert_eq!((Step::x() + 1).orbit_summed(Step::x(), 0).apply(&100.into()), PowerSum::from(5050));")]
    #[must_use]
    #[track_caller]
    pub fn orbit_summed(&self, count: impl Into<Self>, start: impl Into<Self>) -> Self {
        or_panic(Self::combine(Operation::OrbitSum, [self, &count.into(), &start.into()]))
    }

    twins! {
        /// Returns the step's value at a number. Costs an operation for each of its parts.
        fails "where one of those does";
        example "assert_eq!((Step::x().pow(2) + 1).apply(&3.into()), PowerSum::from(10));";
        fn apply / try_apply(&self, x: &PowerSum) -> PowerSum {
            self.0.apply(&x.expr()).map(PowerSum::of)
        }

        /// Returns the step applied `count` times to `start`.
        ///
        /// An affine step has a closed form, and a small count is run. Else it costs about a dozen steps, for any count.
        fails "on a negative count, and if the count is too great to run while the step loses digits as Collatz's does or is not seen to grow";
        example r#"assert_eq!((3 * Step::x() + 1).iterate(&"10^30".parse()?, &1.into()) % 1000u16, PowerSum::ONE);"#;
        fn iterate / try_iterate(&self, count: &PowerSum, start: &PowerSum) -> PowerSum {
            self.orbit(Operation::Iterate, count, start)
        }

        /// Returns `start + f(start) + …`, up to `count` applications, at the cost of [`Step::iterate`].
        fails "as [`Step::iterate`] does";
        example "assert_eq!((2 * Step::x()).orbit_sum(&3.into(), &1.into()), PowerSum::from(15));";
        fn orbit_sum / try_orbit_sum(&self, count: &PowerSum, start: &PowerSum) -> PowerSum {
            self.orbit(Operation::OrbitSum, count, start)
        }
    }
}

/// A constant step.
impl<T: Into<PowerSum>> From<T> for Step {
    fn from(constant: T) -> Self {
        Self(constant.into().expr().into_owned())
    }
}

impl From<&Step> for Step {
    fn from(step: &Step) -> Self {
        step.clone()
    }
}

impl PartialEq for Step {
    fn eq(&self, other: &Self) -> bool {
        undisturbed(|| self.0.are_alike(&other.0))
    }
}

impl Eq for Step {}

/// Hashes the outermost operation alone, since a constant may have several forms.
impl Hash for Step {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.as_step().map(|(operation, _)| operation).hash(state);
    }
}

macro_rules! step_operators {
    ($($op:ident::$method:ident($right:ty);)*) => {$(
        step_operators!(@right $op::$method($right): Step, &Step);
    )*};
    (@right $op:ident::$method:ident($right:ty): $($left:ty),*) => {$(
        impl<T: Into<$right>> $op<T> for $left {
            type Output = Step;

            #[track_caller]
            fn $method(self, other: T) -> Step {
                or_panic(Step::combine(Operation::$op, [&self, &Step::from(Into::<$right>::into(other))]))
            }
        }
    )*};
}

step_operators! {
    Add::add(Step);
    Sub::sub(Step);
    Mul::mul(Step);
    Div::div(PowerSum);
}

/// One integer type alone stands on the left, so that a literal there needs no suffix.
macro_rules! constants_on_the_left {
    ($($op:ident::$method:ident),*) => {$(
        constants_on_the_left!(@right $op::$method: Step, &Step);
    )*};
    (@right $op:ident::$method:ident: $($right:ty),*) => {$(
        impl $op<$right> for i64 {
            type Output = Step;

            #[track_caller]
            fn $method(self, step: $right) -> Step {
                Step::from(self).$method(step)
            }
        }
    )*};
}

constants_on_the_left!(Add::add, Sub::sub, Mul::mul);

impl Neg for Step {
    type Output = Self;

    #[track_caller]
    fn neg(self) -> Self {
        Self::from(0) - self
    }
}
