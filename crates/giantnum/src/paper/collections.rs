//! The class `Collections`: numbers as pairs, lists, multisets and sets.

use std::iter;

use super::N;
use crate::Result;
use crate::support::{or_panic, undefined};

/// Returns the running sums of a list, lazily. Each costs an addition.
#[doc = paper_example!("assert!(list_to_mset([1, 0, 2].map(n)).eq([1, 1, 3].map(n)));")]
#[doc(alias = "list2mset")]
pub fn list_to_mset<T: N>(list: impl IntoIterator<Item = T>) -> impl Iterator<Item = T> {
    list.into_iter().scan(T::e(), |sum, x| {
        *sum = sum.plus(&x);
        Some(sum.clone())
    })
}

/// Undoes [`list_to_mset`], for elements in any order. Costs a sort and a subtraction for each.
#[doc = paper_example!("assert_eq!(mset_to_list([3, 1, 1].map(n)), [1, 0, 2].map(n));")]
#[doc(alias = "mset2list")]
pub fn mset_to_list<T: N>(mset: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut sums: Vec<T> = iter::once(T::e()).chain(mset).collect();
    sums.sort_by(T::compare);
    sums.windows(2).map(|pair| pair[1].minus(&pair[0])).collect()
}

/// Returns the set whose gaps are the list, lazily. Each element costs an addition.
#[doc = paper_example!("assert!(list_to_set([1, 0, 2].map(n)).eq([1, 2, 5].map(n)));")]
#[doc(alias = "list2set")]
pub fn list_to_set<T: N>(list: impl IntoIterator<Item = T>) -> impl Iterator<Item = T> {
    list_to_mset(list.into_iter().map(|x| x.succ())).map(|x| x.pred())
}

/// Undoes [`list_to_set`], for elements in any order; repeats collapse. Costs as [`mset_to_list`].
#[doc = paper_example!("assert_eq!(set_to_list([5, 1, 2, 5].map(n)), [1, 0, 2].map(n));")]
#[doc(alias = "set2list")]
pub fn set_to_list<T: N>(set: impl IntoIterator<Item = T>) -> Vec<T> {
    // A repeat leaves a difference of zero, which has no predecessor.
    mset_to_list(set.into_iter().map(|x| x.succ()))
        .iter()
        .filter_map(|x| x.try_pred().ok())
        .collect()
}

/// The list that a bijection from the numbers above zero to pairs gives, lazily.
pub(super) fn unfold<T: N>(
    x: &T,
    split: fn(&T) -> Result<(T, T)>,
) -> impl Iterator<Item = T> + use<T> {
    let mut rest = x.clone();
    iter::from_fn(move || {
        let head;
        (head, rest) = (!rest.is_e()).then(|| or_panic(split(&rest)))?;
        Some(head)
    })
}

/// Undoes [`unfold`].
pub(super) fn refold<T: N>(list: impl IntoIterator<Item = T>, join: fn(&T, &T) -> T) -> T {
    list.into_iter().collect::<Vec<_>>().iter().rev().fold(T::e(), |rest, head| join(head, &rest))
}

/// Bijections between numbers and collections of numbers, by the pairing `2^x × (2y + 1)`.
///
/// An empty `impl` gives an instance of [`N`] all of them. The decoders are lazy.
pub trait Collections: N {
    /// Returns `2^x × (2y + 1)`. Costs a shift.
    #[doc = paper_example!("assert_eq!(B::pair(&n(3), &n(2)), n(40));")]
    #[doc(alias = "c")]
    #[must_use]
    fn pair(x: &Self, y: &Self) -> Self {
        Self::left_shift(x, &y.o())
    }

    /// Undoes [`Collections::pair`]: the paper's `c'` and `c''`. Costs O(x), and fails on zero.
    #[doc = paper_example!("assert!(n(0).try_unpair().is_err());")]
    fn try_unpair(&self) -> Result<(Self, Self)> {
        if self.is_e() {
            return Err(undefined("zero is not a pair"));
        }
        let (mut x, mut rest) = (Self::e(), self.clone());
        while !rest.is_o() {
            (x, rest) = (x.succ(), rest.half());
        }
        Ok((x, rest.un_o()))
    }

    /// [`Collections::try_unpair`], which panics on zero.
    #[doc = paper_example!("assert_eq!(n(40).unpair(), (n(3), n(2)));")]
    #[track_caller]
    fn unpair(&self) -> (Self, Self) {
        or_panic(self.try_unpair())
    }

    /// Returns the list that repeated [`Collections::unpair`] gives. Costs O(n) in all.
    #[doc = paper_example!("assert!(n(35).to_list().eq([0, 0, 3].map(n)));")]
    fn to_list(&self) -> impl Iterator<Item = Self> + use<Self> {
        unfold(self, Self::try_unpair)
    }

    /// Undoes [`Collections::to_list`]. Costs a pairing for each element.
    #[doc = paper_example!("assert_eq!(B::from_list([0, 0, 3].map(n)), n(35));")]
    fn from_list(list: impl IntoIterator<Item = Self>) -> Self {
        refold(list, Self::pair)
    }

    /// Returns the multiset, in rising order. Costs the list and an addition for each element.
    #[doc = paper_example!("assert!(n(38).to_mset().eq([1, 1, 3].map(n)));")]
    fn to_mset(&self) -> impl Iterator<Item = Self> + use<Self> {
        list_to_mset(self.to_list())
    }

    /// Undoes [`Collections::to_mset`], for elements in any order. Costs a sort and the list.
    #[doc = paper_example!("assert_eq!(B::from_mset([3, 1, 1].map(n)), n(38));")]
    fn from_mset(mset: impl IntoIterator<Item = Self>) -> Self {
        Self::from_list(mset_to_list(mset))
    }

    /// Returns the positions of the set bits. Costs the list and an addition for each element.
    #[doc = paper_example!("assert!(n(1234).to_set().eq([1, 4, 6, 7, 10].map(n)));")]
    fn to_set(&self) -> impl Iterator<Item = Self> + use<Self> {
        list_to_set(self.to_list())
    }

    /// Undoes [`Collections::to_set`], in any order; repeats collapse. Costs a sort and the list.
    #[doc = paper_example!("assert_eq!(B::from_set([3, 1, 3].map(n)), n(10));")]
    fn from_set(set: impl IntoIterator<Item = Self>) -> Self {
        Self::from_list(set_to_list(set))
    }
}
