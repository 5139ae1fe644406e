//! OEIS A002845 by `pow` into a hash set, on `Nat` and on a plain tree of bit positions.

use std::cmp::Ordering;
use std::collections::HashSet;
use std::hash::Hash;
use std::rc::Rc;

use giantnum::Nat;

/// What the program needs of a number.
pub trait Power: Eq + Hash + Sized {
    /// Returns 2.
    fn two() -> Self;
    /// Returns the power. Both numbers are powers of two.
    fn raised(&self, exponent: &Self) -> Self;
}

/// Returns the values of 2^2^…^2 under all bracketings, for 1 to `twos` twos.
pub fn levels<T: Power>(twos: usize) -> Vec<HashSet<T>> {
    let mut levels = vec![HashSet::from([T::two()])];
    while levels.len() < twos {
        let mut level = HashSet::new();
        for (bases, exponents) in levels.iter().zip(levels.iter().rev()) {
            for base in bases {
                for exponent in exponents {
                    level.insert(base.raised(exponent));
                }
            }
        }
        levels.push(level);
    }
    levels
}

impl Power for Nat {
    fn two() -> Self {
        2u8.into()
    }

    fn raised(&self, exponent: &Self) -> Self {
        self.pow(exponent)
    }
}

/// A word, or the positions of the set bits of a longer number, in rising order.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum BitTree {
    /// Below 2^64.
    Word(u64),
    /// From 2^64.
    Bits(Rc<[BitTree]>),
}

impl BitTree {
    fn of(positions: Vec<Self>) -> Self {
        match positions.last() {
            None | Some(Self::Word(..64)) => Self::Word(
                positions
                    .iter()
                    .map(|bit| if let Self::Word(bit) = bit { 1 << bit } else { 0 })
                    .sum(),
            ),
            _ => Self::Bits(positions.into()),
        }
    }

    fn positions(&self) -> impl Iterator<Item = Self> + '_ {
        let (mut word, bits) = match self {
            Self::Word(word) => (*word, &[][..]),
            Self::Bits(bits) => (0, &bits[..]),
        };
        let of_word = std::iter::from_fn(move || {
            let lowest = (word != 0).then(|| Self::Word(word.trailing_zeros().into()));
            word &= word.wrapping_sub(1);
            lowest
        });
        of_word.chain(bits.iter().cloned())
    }

    fn compare(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Self::Word(a), Self::Word(b)) => a.cmp(b),
            (Self::Word(_), _) => Ordering::Less,
            (_, Self::Word(_)) => Ordering::Greater,
            (Self::Bits(a), Self::Bits(b)) if Rc::ptr_eq(a, b) => Ordering::Equal,
            (Self::Bits(a), Self::Bits(b)) => {
                let mut orders = a.iter().rev().zip(b.iter().rev()).map(|(x, y)| x.compare(y));
                orders.find(|order| order.is_ne()).unwrap_or(a.len().cmp(&b.len()))
            }
        }
    }

    fn plus(&self, other: &Self) -> Self {
        if let (Self::Word(a), Self::Word(b)) = (self, other)
            && let Some(sum) = a.checked_add(*b)
        {
            return Self::Word(sum);
        }
        let mut sum: Vec<Self> = self.positions().collect();
        for mut bit in other.positions() {
            loop {
                match sum.binary_search_by(|present| present.compare(&bit)) {
                    Ok(at) => bit = sum.remove(at).plus(&Self::Word(1)),
                    Err(at) => break sum.insert(at, bit),
                }
            }
        }
        Self::of(sum)
    }

    fn log(&self) -> Self {
        self.positions().next().expect("a power of two has a set bit")
    }
}

impl Power for BitTree {
    fn two() -> Self {
        Self::Word(2)
    }

    fn raised(&self, exponent: &Self) -> Self {
        let (log, shift) = (self.log(), exponent.log());
        let product = if log == Self::Word(1) {
            exponent.clone()
        } else {
            Self::of(log.positions().map(|bit| bit.plus(&shift)).collect())
        };
        match product {
            Self::Word(bit @ ..64) => Self::Word(1 << bit),
            _ => Self::Bits(Rc::new([product])),
        }
    }
}

#[test]
fn both_number_types_give_the_published_terms() {
    let published = [1, 1, 1, 2, 4, 8, 17, 36, 78, 171, 379, 851, 1928, 4396, 10_087, 23_273];
    assert!(levels::<Nat>(16).iter().map(HashSet::len).eq(published));
    assert!(levels::<BitTree>(16).iter().map(HashSet::len).eq(published));
}
