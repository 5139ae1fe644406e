//! Adds shifted coefficients in any order, at a cost that follows their lengths.

use num_bigint::BigInt;

use super::{Coef, Sign, naf};
use crate::dense::big_from_limbs;

/// A signed sum. What is added and what is subtracted are kept apart, so that a carry is paid for
/// by the ones that it clears.
#[derive(Default)]
pub(crate) struct Sum {
    low: i128,
    plus: Vec<u64>,
    minus: Vec<u64>,
}

/// The value of a [`Sum`].
pub(crate) enum Total {
    Narrow(i128),
    Wide(BigInt),
}

impl Total {
    pub(crate) fn widen(self) -> BigInt {
        match self {
            Self::Narrow(value) => value.into(),
            Self::Wide(value) => value,
        }
    }
}

#[inline]
fn add_limbs(target: &mut Vec<u64>, offset: u64, limbs: impl ExactSizeIterator<Item = u64>) {
    let (start, shift) = ((offset / 64) as usize, offset % 64);
    let end = start + limbs.len();
    if target.len() <= end {
        target.resize(end + 1, 0);
    }
    let mut carry = 0u128;
    for (place, limb) in target[start..end].iter_mut().zip(limbs) {
        carry += u128::from(*place) + (u128::from(limb) << shift);
        *place = carry as u64;
        carry >>= 64;
    }
    for place in &mut target[end..] {
        carry += u128::from(*place);
        *place = carry as u64;
        carry >>= 64;
        if carry == 0 {
            return;
        }
    }
    target.push(carry as u64);
}

impl Sum {
    /// A sum with room for `limbs` limbs of what is added.
    pub(crate) fn with_room(limbs: usize) -> Self {
        Self { low: 0, plus: vec![0; limbs], minus: Vec::new() }
    }

    fn side(&mut self, sign: Sign) -> &mut Vec<u64> {
        match sign {
            Sign::Plus => &mut self.plus,
            Sign::Minus => &mut self.minus,
        }
    }

    /// Adds `coef × 2^offset`.
    #[inline]
    pub(crate) fn add(&mut self, offset: u64, coef: &Coef) {
        match coef {
            // Kept below 2^126, so that callers may add a borrow to it.
            Coef::Small(value)
                if offset + coef.bits() <= 120 && self.low.unsigned_abs() >> 125 == 0 =>
            {
                self.low += i128::from(*value) << offset;
            }
            Coef::Small(value) => self.add_double(offset, (*value).into()),
            _ => add_limbs(self.side(coef.sign()), offset, coef.magnitude().iter_u64_digits()),
        }
    }

    /// Adds `value × 2^offset`.
    #[inline(always)]
    pub(crate) fn add_double(&mut self, offset: u64, value: i128) {
        let (side, magnitude) = (self.side(Sign::minus_if(value < 0)), value.unsigned_abs());
        // Most are one limb, whose sum stays within two that are there.
        if magnitude >> 64 == 0
            && let Some([low, high, ..]) = side.get_mut((offset / 64) as usize..)
            && let Some(sum) =
                (u128::from(*high) << 64 | u128::from(*low)).checked_add(magnitude << (offset % 64))
        {
            (*low, *high) = (sum as u64, (sum >> 64) as u64);
            return;
        }
        add_limbs(side, offset, [magnitude as u64, (magnitude >> 64) as u64].into_iter());
    }

    fn is_narrow(&self) -> bool {
        self.plus.is_empty() && self.minus.is_empty()
    }

    /// Empties the sum into `read`, as a sign and limbs.
    fn settle<T>(&mut self, read: impl FnOnce(Sign, &[u64]) -> T) -> T {
        let low = std::mem::take(&mut self.low);
        if low != 0 {
            self.add_double(0, low);
        }
        let mut sign = Sign::Plus;
        if !self.minus.is_empty() {
            let len = self.plus.len().max(self.minus.len());
            self.plus.resize(len, 0);
            self.minus.resize(len, 0);
            if self.plus.iter().rev().lt(self.minus.iter().rev()) {
                std::mem::swap(&mut self.plus, &mut self.minus);
                sign = Sign::Minus;
            }
            let mut borrow = false;
            for (place, limb) in self.plus.iter_mut().zip(&self.minus) {
                (*place, borrow) = place.borrowing_sub(*limb, borrow);
            }
        }
        let result = read(sign, &self.plus);
        self.plus.clear();
        self.minus.clear();
        result
    }

    /// Empties the sum, and returns its value.
    #[inline]
    pub(crate) fn take(&mut self) -> Total {
        if self.is_narrow() {
            return Total::Narrow(std::mem::take(&mut self.low));
        }
        self.settle(|sign, limbs| {
            let magnitude = BigInt::from(big_from_limbs(limbs));
            Total::Wide(if sign == Sign::Minus { -magnitude } else { magnitude })
        })
    }

    /// Empties a sum that is one small block, and returns its offset and coefficient.
    #[inline]
    fn take_word(&mut self) -> Option<(u64, Coef)> {
        let zeros = (self.is_narrow() && self.low != 0).then(|| self.low.trailing_zeros())?;
        let small = i64::try_from(self.low >> zeros).ok()?;
        self.low = 0;
        Some((zeros.into(), Coef::Small(small)))
    }

    /// Empties the sum, and calls `term` with the offset and coefficient of each of its blocks.
    pub(crate) fn drain(&mut self, mut term: impl FnMut(u64, Coef)) {
        if !self.is_narrow() {
            return self.settle(|sign, limbs| naf::split(sign, limbs, term));
        }
        if let Some((at, coef)) = self.take_word() {
            return term(at, coef);
        }
        let low = std::mem::take(&mut self.low);
        if low == 0 {
            return;
        }
        let magnitude = low.unsigned_abs();
        naf::split(Sign::minus_if(low < 0), &[magnitude as u64, (magnitude >> 64) as u64], term);
    }
}
