//! Numbers as lists, multisets and sets. Encoders take linear time, and decoders are lazy.

use std::iter::{self, FusedIterator};
use std::ops::RangeInclusive;

use giantnum_core::{Budget, Id, Sign};

use super::tree::unit_step;
use crate::support::surely;
use crate::{Constructor, Nat, Result};

/// One item, with its share of a sort.
const ITEM_STEPS: u64 = 100;

/// Collects under the limits, so that an endless iterator is an error.
fn collected<T>(items: impl IntoIterator<Item = T>) -> Result<Vec<T>> {
    let mut budget = Budget::start();
    let items = items.into_iter();
    let mut all = Vec::with_capacity(items.size_hint().0.min(1 << 20));
    for item in items {
        budget.spend(ITEM_STEPS)?;
        budget
            .allocate(2 * size_of::<T>() as u64)
            .map_err(|error| error.within("there are too many elements"))?;
        all.push(item);
    }
    Ok(all)
}

fn sorted<T>(items: impl IntoIterator<Item = T>, key: impl Fn(&T) -> &Nat) -> Result<Vec<T>> {
    let mut all = collected(items)?;
    all.sort_unstable_by(|a, b| key(a).cmp(key(b)));
    Ok(all)
}

/// The sum of `± 2^position` over positions that never fall.
fn from_edges(edges: impl Iterator<Item = Result<(Nat, Sign)>>) -> Result<Nat> {
    let mut last = Nat::ZERO;
    let steps = edges.map(|edge| {
        let (position, sign) = edge?;
        let gap = position.try_sub(&last)?;
        last = position;
        Ok(unit_step(gap, sign))
    });
    Id::from_steps(steps).map(Nat)
}

/// `count` items, however large that is: `first`, then each made from the one before.
fn counted(first: Nat, count: Nat, next: impl Fn(&Nat) -> Nat) -> impl Iterator<Item = Nat> {
    let (mut item, count) = (Some(first), count.word());
    let mut given = 0u64;
    iter::from_fn(move || {
        let current = item.take()?;
        given += 1;
        // No program lives to take 2^64 items.
        if count != Some(given) {
            item = Some(next(&current));
        }
        Some(current)
    })
}

impl Nat {
    /// The runs of binary digits, each run of zeros with the run of ones above it.
    fn run_pairs(&self) -> impl Iterator<Item = (Nat, Nat)> + use<> {
        let mut runs = self.0.runs().map(Nat);
        iter::from_fn(move || runs.next().zip(runs.next()))
    }

    /// Returns the set as its longest ranges, in rising order, lazily. Each costs two additions.
    #[doc = example!("let ranges: Vec<_> = Nat::tower(7).pred().to_ranges().collect();"
        "assert_eq!(ranges, [Nat::ZERO..=Nat::tower(6).pred()]);")]
    pub fn to_ranges(&self) -> impl FusedIterator<Item = RangeInclusive<Nat>> + use<> {
        let mut end = Self::ZERO;
        let ranges = self.run_pairs().map(move |(zeros, ones)| {
            let start = surely(|| end.try_add(&zeros));
            end = surely(|| start.try_add(&ones));
            start..=surely(|| end.try_pred())
        });
        ranges.fuse()
    }

    /// Returns the positions of the set bits, in rising order, lazily. Each costs an addition.
    #[doc = example!("assert!(Nat::tower(7).pred().to_set().take(3).eq([0u8, 1, 2].map(Nat::from)));")]
    pub fn to_set(&self) -> impl FusedIterator<Item = Nat> + use<> {
        let mut end = Self::ZERO;
        let elements = self.run_pairs().flat_map(move |(zeros, ones)| {
            let start = surely(|| end.try_add(&zeros));
            end = surely(|| start.try_add(&ones));
            counted(start, ones, |element| surely(|| element.try_succ()))
        });
        elements.fuse()
    }

    /// Returns the list that repeated [`Nat::unpair`] gives, lazily: the zeros below each set bit.
    ///
    /// Each element costs a subtraction.
    #[doc = example!("assert!(Nat::from(0b100011u8).to_list().eq([0u8, 0, 3].map(Nat::from)));")]
    pub fn to_list(&self) -> impl FusedIterator<Item = Nat> + use<> {
        self.run_pairs().flat_map(|(zeros, ones)| counted(zeros, ones, |_| Self::ZERO)).fuse()
    }

    /// Returns the running sums of [`Nat::to_list`], lazily. Each costs an addition.
    #[doc = example!("assert!(Nat::from(0b100110u8).to_mset().eq([1u8, 1, 3].map(Nat::from)));")]
    pub fn to_mset(&self) -> impl FusedIterator<Item = Nat> + use<> {
        let mut sum = Self::ZERO;
        self.to_list().map(move |gap| {
            sum = surely(|| sum.try_add(&gap));
            sum.clone()
        })
    }

    /// Returns the list that repeated [`Nat::decons`] gives, lazily: the paper's `to_list'`.
    ///
    /// Each element costs a subtraction.
    #[doc = example!("assert!(Nat::from(18u8).to_runs().eq([1u8, 2].map(Nat::from)));")]
    pub fn to_runs(&self) -> impl FusedIterator<Item = Nat> + use<> {
        let (number, mut counters) = (self.clone(), self.counters().enumerate().peekable());
        let codes = iter::from_fn(move || {
            let (index, counter) = counters.next()?;
            Some(if counters.peek().is_some() {
                counter
            } else {
                surely(|| number.last_run_code(&counter, index))
            })
        });
        codes.fuse()
    }

    twins! {
        /// Returns the sum of `2^element` over a set, given in any order; repeats collapse.
        ///
        /// Costs a sort, which is linear on sorted input, and an addition for each element.
        fails "at a limit";
        example "assert_eq!(Nat::from_set([3u8, 1, 3].map(Nat::from)), Nat::from(10u8));";
        fn from_set / try_from_set(elements: impl IntoIterator<Item = Nat>) -> Nat {
            let mut elements = sorted(elements, |element| element)?;
            elements.dedup();
            from_edges(elements.into_iter().map(|element| Ok((element, Sign::Plus))))
        }

        /// Returns [`Nat::from_set`] of the union of ranges, given in any order.
        ///
        /// Costs a sort and two additions for each range, however long it is.
        fails "at a limit";
        example "assert_eq!(Nat::from_ranges([Nat::ZERO..=Nat::tower(6)]), Nat::tower(7) * 2u8 - 1u8);";
        fn from_ranges / try_from_ranges(ranges: impl IntoIterator<Item = RangeInclusive<Nat>>) -> Nat {
            let ranges = ranges.into_iter().filter(|range| !range.is_empty()).map(RangeInclusive::into_inner);
            let mut ranges = sorted(ranges, |(first, _)| first)?;
            ranges.dedup_by(|later, earlier| {
                let overlaps = later.0 <= earlier.1;
                if overlaps && later.1 > earlier.1 {
                    earlier.1 = later.1.clone();
                }
                overlaps
            });
            from_edges(ranges.into_iter().flat_map(|(first, last)| {
                [Ok((first, Sign::Minus)), last.try_succ().map(|end| (end, Sign::Plus))]
            }))
        }

        /// Undoes [`Nat::to_list`]. Costs an addition for each element.
        fails "at a limit";
        example "assert_eq!(Nat::from_list([0u8, 0, 3].map(Nat::from)), Nat::from(0b100011u8));";
        fn from_list / try_from_list(elements: impl IntoIterator<Item = Nat>) -> Nat {
            let steps = elements.into_iter().enumerate().map(|(index, zeros)| {
                Ok(unit_step(zeros.plus_word((index > 0).into())?, Sign::Plus))
            });
            Id::from_steps(steps).map(Self)
        }

        /// Undoes [`Nat::to_mset`], for elements in any order; repeats are kept.
        ///
        /// Costs a sort and an addition for each element.
        fails "at a limit";
        example "assert_eq!(Nat::from_mset([3u8, 1, 1].map(Nat::from)), Nat::from(0b100110u8));";
        fn from_mset / try_from_mset(elements: impl IntoIterator<Item = Nat>) -> Nat {
            let elements = (0u64..).zip(sorted(elements, |element| element)?);
            from_edges(elements.map(|(index, element)| Ok((element.plus_word(index)?, Sign::Plus))))
        }

        /// Undoes [`Nat::to_runs`]: the paper's `from_list'`. Costs an addition for each element.
        fails "at a limit";
        example "assert_eq!(Nat::from_runs([0u8, 0, 2].map(Nat::from)), Nat::from(17u8));";
        fn from_runs / try_from_runs(elements: impl IntoIterator<Item = Nat>) -> Nat {
            let mut counters = collected(elements)?;
            let Some(code) = counters.pop() else { return Ok(Self::ZERO) };
            let starts_with_i = code.is_odd() == counters.len().is_multiple_of(2);
            counters.push(code.try_shr(&Self::ONE)?);
            Self::try_from_tree(if starts_with_i { Constructor::W } else { Constructor::V }, counters)
        }
    }
}
