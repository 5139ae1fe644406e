//! Proofs of primality, for the few results that would be wrong on a number that only looks prime.

use num_bigint::BigUint;
use num_traits::One;

use super::{Factoriser, is_probable_prime, primes};
use crate::context::Cx;
use crate::dense;
use crate::error::Result;

/// A witness for each factor is sought among this many primes.
const WITNESSES: usize = 40;

/// Tells whether a proof was found. No composite word passes the Baillie-PSW test.
///
/// Above that, by Pocklington's theorem: if for each prime `q` of a divisor `f` of `n - 1` some `a` has
/// `a^(n-1) ≡ 1` and `a^((n-1)/q) - 1` coprime to `n`, each prime factor of `n` is above `f`.
pub(crate) fn is_proved_prime(cx: &mut Cx, number: &BigUint) -> Result<bool> {
    let is_probable = is_probable_prime(cx, number)?;
    if number.bits() <= 64 || !is_probable {
        return Ok(is_probable);
    }
    let (order, mut divisor) = (number - 1u8, BigUint::ONE);
    for (prime, count) in Factoriser::default().factor(cx, &order)?.primes {
        if cx.descend(|cx| is_proved_prime(cx, &prime))? && has_witness(cx, number, &prime)? {
            let power = dense::pow(cx, &prime, count)?;
            divisor = dense::mul(cx, &divisor, &power)?;
        }
    }
    Ok(dense::mul(cx, &divisor, &divisor)? >= *number)
}

fn has_witness(cx: &mut Cx, number: &BigUint, prime: &BigUint) -> Result<bool> {
    let exponent = dense::div(cx, &(number - 1u8), prime)?;
    for witness in primes().take(WITNESSES) {
        let power = dense::pow_mod(cx, &witness.into(), &exponent, number)?;
        if dense::pow_mod(cx, &power, prime, number)?.is_one()
            && dense::gcd(cx, &(power - 1u8), number)?.is_one()
        {
            return Ok(true);
        }
    }
    Ok(false)
}
