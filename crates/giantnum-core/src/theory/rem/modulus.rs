//! A modulus as coprime prime powers, and the Chinese remainder theorem.

use std::sync::{Arc, OnceLock};

use num_bigint::BigUint;

use crate::context::Cx;
use crate::dense;
use crate::error::Result;
use crate::kernel::from_big;
use crate::store::Id;
use crate::theory::primes::Factors;

/// Up to this length, an inverse is found by Euclid's algorithm.
const EUCLID_BITS: u64 = 2048;

/// A prime, or a number that was not split.
pub(crate) struct Root {
    pub(crate) id: Id,
    pub(crate) value: BigUint,
    /// One less than the root, as a modulus, once it is needed. An unsplit root has none.
    pub(super) period: OnceLock<Option<Modulus>>,
}

/// A power of a root.
#[derive(Clone)]
pub(crate) struct Part {
    pub(crate) root: Arc<Root>,
    pub(crate) power: u64,
    pub(crate) value: BigUint,
}

impl Part {
    fn new(
        cx: &mut Cx,
        root: BigUint,
        power: u64,
        period: OnceLock<Option<Modulus>>,
    ) -> Result<Self> {
        let root = Arc::new(Root { id: from_big(cx, root.clone())?, value: root, period });
        Self { root, power: 0, value: BigUint::ONE }.raised(cx, power)
    }

    pub(crate) fn raised(&self, cx: &mut Cx, more: u64) -> Result<Self> {
        let factor = if more == 1 {
            self.root.value.clone()
        } else {
            dense::pow(cx, &self.root.value, more)?
        };
        let value = dense::mul(cx, &self.value, &factor)?;
        Ok(Self { root: self.root.clone(), power: self.power + more, value })
    }

    /// Another power of the same root.
    pub(crate) fn with_power(&self, cx: &mut Cx, power: u64) -> Result<Self> {
        let value = if power == self.power {
            self.value.clone()
        } else {
            dense::pow(cx, &self.root.value, power)?
        };
        Ok(Self { root: self.root.clone(), power, value })
    }

    /// The inverse of a unit. Each round of Newton's method doubles its digits.
    pub(crate) fn inverse(&self, cx: &mut Cx, unit: &BigUint) -> Result<Option<BigUint>> {
        if self.power == 1 || self.value.bits().min(unit.bits()) <= EUCLID_BITS {
            return dense::inverse(cx, unit, &self.value);
        }
        let (half, unit) =
            (self.with_power(cx, self.power.div_ceil(2))?, dense::rem(cx, unit, &self.value)?);
        let Some(rough) = half.inverse(cx, &unit)? else { return Ok(None) };
        let near_one = dense::mul_mod(cx, &unit, &rough, &self.value)?;
        dense::mul_mod(cx, &rough, &(&self.value + 2u8 - near_one), &self.value).map(Some)
    }

    /// The number that is `high` modulo this, and `low` modulo one less than the root.
    pub(crate) fn beside_period(
        &self,
        cx: &mut Cx,
        high: &BigUint,
        low: BigUint,
    ) -> Result<BigUint> {
        // Modulo p - 1, every power of p is one.
        let order = &self.root.value - 1u8;
        let multiple = dense::sub_mod(low, &dense::rem(cx, high, &order)?, &order);
        Ok(dense::mul(cx, &multiple, &self.value)? + high)
    }

    pub(super) fn lowered(&self, cx: &mut Cx) -> Result<Self> {
        let value = dense::div(cx, &self.value, &self.root.value)?;
        Ok(Self { root: self.root.clone(), power: self.power - 1, value })
    }
}

/// A part, with the product of the parts before it and the inverse of that modulo the part.
struct Link {
    part: Part,
    before: BigUint,
    inverse: BigUint,
}

pub(crate) struct Modulus(Vec<Link>);

impl Modulus {
    /// For a modulus above one that is used as it is.
    pub(super) fn unsplit(cx: &mut Cx, value: &BigUint) -> Result<Self> {
        let part = Part::new(cx, value.clone(), 1, None.into())?;
        Ok(Self(vec![Link { part, before: BigUint::ONE, inverse: BigUint::ONE }]))
    }

    /// Gives `None` if two of the factors are seen not to be coprime, as true primes would be.
    pub(super) fn of(cx: &mut Cx, Factors { primes, unsplit }: Factors) -> Result<Option<Self>> {
        let primes = primes.into_iter().map(|(prime, power)| (prime, power, OnceLock::new()));
        let (mut links, mut before) = (Vec::new(), BigUint::ONE);
        for (root, power, period) in primes.chain(unsplit.map(|rest| (rest, 1, None.into()))) {
            let part = Part::new(cx, root, power, period)?;
            let Some(inverse) = part.inverse(cx, &before)? else { return Ok(None) };
            let product = dense::mul(cx, &before, &part.value)?;
            links.push(Link { part, before: std::mem::replace(&mut before, product), inverse });
        }
        Ok(Some(Self(links)))
    }

    pub(crate) fn parts(&self) -> impl Iterator<Item = &Part> {
        self.0.iter().map(|link| &link.part)
    }

    /// [`Modulus::combine`] for residues that are at hand, one for each part.
    pub(crate) fn join(&self, cx: &mut Cx, residues: Vec<BigUint>) -> Result<BigUint> {
        let mut residues = residues.into_iter();
        self.combine(cx, |_, _| Ok(residues.next().unwrap_or_default()))
    }

    /// The one residue that agrees with what `residue` gives for each part.
    pub(crate) fn combine(
        &self,
        cx: &mut Cx,
        mut residue: impl FnMut(&mut Cx, &Part) -> Result<BigUint>,
    ) -> Result<BigUint> {
        let Some((first, later)) = self.0.split_first() else { return Ok(BigUint::ZERO) };
        let mut total = residue(cx, &first.part)?;
        for Link { part, before, inverse } in later {
            let (wanted, reached) = (residue(cx, part)?, dense::rem(cx, &total, &part.value)?);
            let multiple = dense::mul_mod(
                cx,
                &dense::sub_mod(wanted, &reached, &part.value),
                inverse,
                &part.value,
            )?;
            total += dense::mul(cx, &multiple, before)?;
        }
        Ok(total)
    }
}
