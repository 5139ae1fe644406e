//! The last digits before the zeros: what is left of a number when a prime is divided out.

use num_bigint::BigUint;

use super::valuation::{at_prime, of_term};
use super::{div_floor, mod_floor, pow, pow_mod, residue};
use crate::context::Cx;
use crate::dense;
use crate::error::{Error, ErrorKind, Limit, Result};
use crate::kernel::{Sign, from_big};
use crate::powers::form::{Expr, Giant, Power, Term, add, meet, mul, sub};
use crate::powers::order::{abs, compare, sign};
use crate::theory::factorials::Units;
use crate::theory::primes::remove;
use crate::theory::rem::Exponent;

/// Up to this many zeros are read along with the digits above them.
const FEW_ZEROS: i64 = 256;

/// A prime, a power, and that power of it.
struct Ring {
    prime: BigUint,
    power: u64,
    modulus: BigUint,
}

impl Ring {
    fn units(&self) -> Units<'_> {
        Units::new(&self.prime, self.power, &self.modulus)
    }

    fn raised(&self, cx: &mut Cx, base: BigUint, exponent: &Expr) -> Result<BigUint> {
        let (base, modulus) =
            (from_big(cx, base)?.into(), from_big(cx, self.modulus.clone())?.into());
        pow_mod(cx, &base, exponent, &modulus)?.write_out(cx)
    }

    /// For a value above zero.
    fn unit(&self, cx: &mut Cx, x: &Expr) -> Result<BigUint> {
        let zeros = at_prime(cx, x, &self.prime)?;
        if let Some(zeros @ ..=FEW_ZEROS) = zeros.as_small() {
            let power = dense::pow(cx, &self.prime, zeros as u64)?;
            return Ok(residue(cx, x, &(&power * &self.modulus))? / power);
        }
        let found = cx.descend(|cx| match Giant::of(x) {
            Some(giant) => match giant.kind.unit(cx, &giant, &mut self.units())? {
                None => giant
                    .kind
                    .opened(cx, &giant)?
                    .map(|powers| self.of_term(cx, &powers.into()))
                    .transpose(),
                unit => Ok(unit),
            },
            None => self.of_lowest_term(cx, x, &zeros),
        })?;
        found.map_or_else(
            || {
                let power = from_big(cx, self.prime.clone())
                    .and_then(|prime| pow(cx, &prime.into(), &zeros))?;
                div_floor(cx, x, &power).and_then(|rest| residue(cx, &rest, &self.modulus))
            },
            Ok,
        )
    }

    /// The unit of the one term that has these zeros, if the others begin above the digits that are asked for.
    fn of_lowest_term(&self, cx: &mut Cx, x: &Expr, zeros: &Expr) -> Result<Option<BigUint>> {
        let (mut terms, end) = (x.terms(cx)?, add(cx, zeros, &(self.power as i64).into())?);
        meet(cx, &mut [&mut terms])?;
        let mut low = Vec::new();
        for term in terms {
            if of_term(cx, &term, &self.prime).and_then(|own| compare(cx, &own, &end))?.is_lt() {
                low.push(term);
            }
        }
        if let [only] = &low[..] { self.of_term(cx, only).map(Some) } else { Ok(None) }
    }

    fn of_term(&self, cx: &mut Cx, Term { coef, powers }: &Term) -> Result<BigUint> {
        let (mut above, mut below) = (coef.num.magnitude().clone(), coef.den.clone());
        remove(cx, &mut above, &self.prime).and_then(|_| remove(cx, &mut below, &self.prime))?;
        let mut unit = self.units().over(cx, &above, &below)?;
        for Power { base, exponent } in &powers.0 {
            let own = self.unit(cx, base).and_then(|base| self.raised(cx, base, exponent))?;
            unit = dense::mul_mod(cx, &unit, &own, &self.modulus)?;
        }
        Ok(if coef.sign() == Sign::Plus { unit } else { &self.modulus - unit })
    }
}

/// The last `count` decimal digits of the magnitude, once its final zeros are dropped.
pub(crate) fn last_nonzero_digits(cx: &mut Cx, x: &Expr, count: &Expr) -> Result<Expr> {
    if sign(cx, x)?.is_eq() {
        return Err(Error::new(ErrorKind::Undefined, "zero has no digit that is not zero"));
    }
    let (x, primes) = (abs(cx, x)?, [2u8, 5].map(BigUint::from));
    let counts = [at_prime(cx, &x, &primes[0])?, at_prime(cx, &x, &primes[1])?];
    let zeros = counts[usize::from(compare(cx, &counts[1], &counts[0])?.is_lt())].clone();
    let end = pow(cx, &10.into(), count)?;
    let power = count
        .as_small()
        .filter(|&count| (1..=FEW_ZEROS.max((x.dense_bits() / 4) as i64)).contains(&count));
    let Some(power) = power.filter(|_| end.dense_bits() <= cx.left(Limit::DenseBits)) else {
        let unit = pow(cx, &10.into(), &zeros)?;
        return div_floor(cx, &x, &unit).and_then(|rest| mod_floor(cx, &rest, &end));
    };
    // Modulo each prime's power it is the unit, times the spare factors of that prime, over the other's.
    let mut sum = Expr::ZERO;
    for (own, count) in counts.iter().enumerate() {
        let [ring, other] = [own, 1 - own].map(|at| {
            let modulus = dense::pow(cx, &primes[at], power as u64)?;
            Ok::<_, Error>(Ring { prime: primes[at].clone(), power: power as u64, modulus })
        });
        let (ring, other) = (ring?, other?);
        let spare =
            sub(cx, count, &zeros).and_then(|spare| ring.raised(cx, ring.prime.clone(), &spare))?;
        if spare == BigUint::ZERO {
            continue;
        }
        let (above, below) =
            (ring.unit(cx, &x)? * spare, ring.raised(cx, other.prime, &zeros)? * &other.modulus);
        let [weight, share] =
            [other.modulus, ring.units().over(cx, &above, &below)?].map(|part| from_big(cx, part));
        sum = mul(cx, &weight?.into(), &share?.into()).and_then(|part| add(cx, &sum, &part))?;
    }
    mod_floor(cx, &sum, &end)
}
