//! A number as the paper's tree, and back.
//!
//! The bijective base-2 digits of `n` are the binary digits of `n + 1` without the top one, `o` for
//! 0 and `i` for 1. The counters are the lengths of their runs less one, from the lowest.

use std::fmt;
use std::iter::FusedIterator;

use giantnum_core::{Id, Runs, Sign, Step};

use crate::support::{surely, undefined};
use crate::{Nat, Result};

/// The root of a number's tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Constructor {
    /// Zero, the leaf.
    T,
    /// An odd number: its digits begin with a run of `o`.
    V,
    /// An even number above zero: its digits begin with a run of `i`.
    W,
}

impl fmt::Display for Constructor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::T => "T",
            Self::V => "V",
            Self::W => "W",
        })
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Counters {
    runs: Runs,
    next: Option<Id>,
}

impl Counters {
    pub(crate) fn new(number: &Nat) -> Self {
        let mut runs = surely(|| number.0.add(&Id::ONE)).runs();
        let next = runs.next().filter(|zeros| !zeros.is_zero()).or_else(|| runs.next());
        Self { runs, next }
    }
}

impl Iterator for Counters {
    type Item = Nat;

    #[inline]
    fn next(&mut self) -> Option<Nat> {
        let run = std::mem::replace(&mut self.next, self.runs.next())?;
        let less = match self.next {
            Some(_) => Id::ONE,
            None if run == Id::ONE => return None,
            None => Id::from(2u64),
        };
        Some(Nat(surely(|| run.sub(&less))))
    }
}

impl FusedIterator for Counters {}

#[inline]
pub(super) fn unit_step(gap: Nat, sign: Sign) -> Step {
    Step { gap: gap.0, sign, magnitude: Id::ONE }
}

/// The number whose runs of bijective digits have these counters, the lowest being `first`'s kind.
fn from_counters(first: Constructor, counters: impl Iterator<Item = Nat>) -> Result<Nat> {
    // A run of ones from a up to b is 2^b - 2^a.
    let mut in_ones = first == Constructor::W;
    let start =
        Step { gap: Id::ZERO, sign: Sign::Minus, magnitude: Id::from(1 + u64::from(in_ones)) };
    let mut counters = counters.peekable();
    let edges = std::iter::from_fn(|| {
        let length = counters.next()?.try_succ();
        in_ones = !in_ones;
        Some(length.map(|length| match (counters.peek(), in_ones) {
            (Some(_), true) => unit_step(length, Sign::Minus),
            (Some(_), false) | (None, true) => unit_step(length, Sign::Plus),
            // The top one of n + 1 lengthens the last run of ones.
            (None, false) => Step { gap: length.0, sign: Sign::Plus, magnitude: Id::from(2u64) },
        }))
    });
    Id::from_steps([Ok(start)].into_iter().chain(edges)).map(Nat)
}

impl Nat {
    /// Returns the root of the number's tree, in constant time.
    #[doc = example!("assert_eq!(Nat::from(42u8).constructor(), Constructor::W);")]
    pub fn constructor(&self) -> Constructor {
        match (self.is_zero(), self.is_odd()) {
            (true, _) => Constructor::T,
            (_, true) => Constructor::V,
            (_, false) => Constructor::W,
        }
    }

    /// Returns the children of the tree's root, lazily: the `x` and then the `xs` of `V x xs`.
    ///
    /// Each costs a subtraction of two positions.
    #[doc = example!("// 42 is W (V T []) [T,T,T]" "assert!(Nat::from(42u8).counters().eq([1u8, 0, 0, 0].map(Nat::from)));")]
    pub fn counters(&self) -> impl FusedIterator<Item = Nat> + Clone + fmt::Debug + use<> {
        Counters::new(self)
    }

    twins! {
        /// Returns the number with this root and these children. Costs an addition for each.
        fails "if `T` has a counter or `V` or `W` has none, and at a limit";
        example "let x = Nat::tower(7) + 5u8;" "assert_eq!(Nat::from_tree(x.constructor(), x.counters()), x);";
        fn from_tree / try_from_tree(constructor: Constructor, counters: impl IntoIterator<Item = Nat>) -> Nat {
            let mut counters = counters.into_iter().peekable();
            match (constructor, counters.peek()) {
                (Constructor::T, None) => Ok(Self::ZERO),
                (Constructor::T, Some(_)) => Err(undefined("T takes no counters")),
                (_, None) => Err(undefined("V and W need at least one counter")),
                (_, Some(_)) => from_counters(constructor, counters),
            }
        }
    }
}
