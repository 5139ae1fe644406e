//! What the calculator computes and a file holds: numbers, truth values, lists and steps.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use giantnum_core::{Budget, Id};

use crate::nat::Gauge;
use crate::support::{balanced, or_panic, surely};
use crate::{Int, Nat, PowerSum, Result, Step};

/// One range of a list, which takes a successor.
const RANGE_STEPS: u64 = 50;

/// Values by name.
pub type Bindings = BTreeMap<String, Value>;

/// A result of the calculator, or an entry of a file. It displays in [`Format::Auto`](crate::Format::Auto).
#[doc = example!(r#"assert_eq!(Value::from(Nat::tower(5)).to_string(), "2^65536");"#)]
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Value {
    /// An integer.
    Int(Int),
    /// The outcome of a comparison or a test.
    Bool(bool),
    /// A list of integers.
    List(List),
    /// An integer that has no small form as an [`Int`].
    PowerSum(PowerSum),
    /// A function to iterate, such as `x -> 2^x - 1`.
    Step(Step),
}

impl Value {
    /// Returns the integer, if the value is one, in constant time.
    #[doc = example!("assert_eq!(Value::from(Int::ONE).as_int(), Some(&Int::ONE));")]
    pub fn as_int(&self) -> Option<&Int> {
        match self {
            Self::Int(number) => Some(number),
            _ => None,
        }
    }

    /// Returns the natural number, if the value is one, in constant time.
    #[doc = example!("assert_eq!(Value::from(Int::from(-1)).as_nat(), None);")]
    pub fn as_nat(&self) -> Option<&Nat> {
        self.as_int().filter(|number| !number.is_negative()).map(Int::magnitude)
    }

    /// Returns the number, if the value is one of either kind, in constant time.
    #[doc = example!("assert_eq!(Value::from(Int::ONE).to_power_sum(), Some(PowerSum::ONE));")]
    pub fn to_power_sum(&self) -> Option<PowerSum> {
        match self {
            Self::Int(number) => Some(number.into()),
            Self::PowerSum(number) => Some(number.clone()),
            Self::Bool(_) | Self::List(_) | Self::Step(_) => None,
        }
    }

    pub(crate) fn kind(&self) -> &'static str {
        match self {
            Self::Int(_) | Self::PowerSum(_) => "a number",
            Self::Bool(_) => "a truth value",
            Self::List(_) => "a list",
            Self::Step(_) => "a step",
        }
    }

    /// What the value keeps alive.
    pub(crate) fn ids(&self) -> impl Iterator<Item = &Id> {
        let sum = match self {
            Self::PowerSum(number) => Some(number.id()),
            Self::Step(step) => Some(step.0.id()),
            _ => None,
        };
        self.magnitudes().map(|number| &number.0).chain(sum)
    }

    /// The magnitudes of the [`Int`]s in the value.
    pub(crate) fn magnitudes(&self) -> impl Iterator<Item = &Nat> {
        let ranges = if let Self::List(list) = self { &list.ranges[..] } else { &[] };
        self.as_int().into_iter().chain(ends(ranges)).map(Int::magnitude)
    }
}

impl From<Int> for Value {
    fn from(number: Int) -> Self {
        Self::Int(number)
    }
}

impl From<Nat> for Value {
    fn from(number: Nat) -> Self {
        Self::Int(number.into())
    }
}

/// Gives [`Value::Int`] for a number that is kept as one.
impl From<PowerSum> for Value {
    fn from(number: PowerSum) -> Self {
        number.as_int().cloned().map_or(Self::PowerSum(number), Self::Int)
    }
}

impl From<Step> for Value {
    fn from(step: Step) -> Self {
        Self::Step(step)
    }
}

impl From<bool> for Value {
    fn from(truth: bool) -> Self {
        Self::Bool(truth)
    }
}

impl From<List> for Value {
    fn from(list: List) -> Self {
        Self::List(list)
    }
}

fn ends(ranges: &[(Int, Int)]) -> impl Iterator<Item = &Int> {
    ranges.iter().flat_map(|(first, last)| [first, last])
}

/// A list of integers. Consecutive ones are kept as a range, which may be of any length.
///
/// Cloning takes constant time. Collecting one panics at the memory limit.
#[doc = example!("let list: List = [1, 2, 3, 7].map(Int::from).into_iter().collect();"
    "assert_eq!(list.ranges().count(), 2);" "assert_eq!(list.iter().count(), 4);")]
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct List {
    /// None is empty, and none begins just after the one before ends.
    ranges: std::sync::Arc<[(Int, Int)]>,
}

impl List {
    /// Returns the list of the elements of these ranges, in order. Costs a successor for each.
    ///
    /// # Errors
    ///
    /// Fails at a limit.
    #[doc = example!("let list = List::try_from_ranges([Int::ONE..=Nat::tower(7).into()])?;"
        "assert_eq!(list.iter().next(), Some(Int::ONE));")]
    pub fn try_from_ranges(ranges: impl IntoIterator<Item = RangeInclusive<Int>>) -> Result<Self> {
        let mut list = ListBuilder::new();
        ranges.into_iter().try_for_each(|range| list.push_range(range))?;
        Ok(list.finish())
    }

    /// Returns the longest ranges of consecutive elements, in order, each in constant time.
    #[doc = example!("assert_eq!(List::default().ranges().count(), 0);")]
    pub fn ranges(&self) -> impl ExactSizeIterator<Item = RangeInclusive<Int>> + '_ {
        self.ranges.iter().map(|(first, last)| first.clone()..=last.clone())
    }

    /// Returns the elements, lazily. Each costs a successor.
    #[doc = example!("assert_eq!(List::default().iter().next(), None);")]
    pub fn iter(&self) -> impl Iterator<Item = Int> + '_ {
        self.ranges.iter().flat_map(|(first, last)| {
            let next = move |element: &Int| {
                (element != last).then(|| surely(|| element.try_add(&Int::ONE)))
            };
            std::iter::successors(Some(first.clone()), next)
        })
    }

    twins! {
        /// Returns the number of elements, which may be a giant. Costs two additions for each range.
        #[doc(alias = "len")]
        fails "at a limit";
        example "assert_eq!(List::try_from_ranges([Int::ONE..=Nat::tower(7).into()])?.length(), Nat::tower(7));";
        fn length / try_length(&self) -> Nat {
            self.ranges.iter().try_fold(Nat::ZERO, |length, (first, last)| {
                length.try_add(last.try_sub(first)?.magnitude())?.try_succ()
            })
        }

        /// Returns the sum of the elements. Costs a product for each range.
        fails "at a limit";
        example "assert_eq!(List::try_from_ranges([Int::ONE..=Int::from(100)])?.sum(), Int::from(5050));";
        fn sum / try_sum(&self) -> Int {
            let twice = |(first, last): &(Int, Int)| last.try_sub(first)?.try_add(&Int::ONE)?.try_mul(&first.try_add(last)?);
            let parts: Vec<Int> = self.ranges.iter().map(twice).collect::<Result<_>>()?;
            balanced(parts, Int::ZERO, Int::try_add)?.try_shr(&Nat::ONE)
        }
    }
}

impl FromIterator<Int> for List {
    fn from_iter<I: IntoIterator<Item = Int>>(elements: I) -> Self {
        or_panic(Self::try_from_ranges(
            elements.into_iter().map(|element| element.clone()..=element),
        ))
    }
}

/// Makes a list under the limits.
pub(crate) struct ListBuilder {
    ranges: Vec<(Int, Int)>,
    budget: Budget,
    gauge: Gauge,
}

impl ListBuilder {
    /// A range, with its share of a vector that has just doubled.
    pub(crate) const RANGE_BYTES: u64 = 2 * size_of::<(Int, Int)>() as u64;

    pub(crate) fn new() -> Self {
        Self { ranges: Vec::new(), budget: Budget::start(), gauge: Gauge::default() }
    }

    pub(crate) fn push(&mut self, element: impl Into<Int>) -> Result<()> {
        let element = element.into();
        self.push_range(element.clone()..=element)
    }

    pub(crate) fn push_range(&mut self, range: RangeInclusive<Int>) -> Result<()> {
        self.budget.spend(RANGE_STEPS)?;
        if range.is_empty() {
            return Ok(());
        }
        let (first, last) = range.into_inner();
        if let Some((_, end)) = self.ranges.last_mut()
            && end.try_add(&Int::ONE)? == first
        {
            *end = last;
            return Ok(());
        }
        self.budget
            .allocate(Self::RANGE_BYTES)
            .map_err(|error| error.within("the list is too long"))?;
        if last.magnitude().0.has_nodes() {
            self.gauge.check(ends(&self.ranges).map(|end| &end.magnitude().0))?;
        }
        self.ranges.push((first, last));
        Ok(())
    }

    pub(crate) fn finish(self) -> List {
        List { ranges: self.ranges.into() }
    }
}
