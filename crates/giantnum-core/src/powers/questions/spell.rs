//! Finds the power in a flat number, as in 10^100.

use num_bigint::{BigInt, BigUint};
use num_traits::{One, Zero};

use super::{Form, Product};
use crate::context::Cx;
use crate::dense;
use crate::error::Result;
use crate::kernel::size::dense_length;
use crate::kernel::{Sign, flatten, from_big};
use crate::store::Id;
use crate::theory::primes::remove;

/// The bases in which a flat number is tried as `(c × b^k + r) / d`, each with its `d`.
const SPELLINGS: [(u8, u8); 10] =
    [(10, 1), (10, 9), (6, 1), (3, 1), (3, 2), (5, 1), (7, 1), (11, 1), (13, 1), (17, 1)];
/// The bits of that `c` and of that `r` at the most, and of the `b^k` at the least.
const SPELT_BITS: (u64, u64) = (40, 64);

/// A natural number as a short multiple of a power of a small base, plus a short constant, if it is.
///
/// A number that is not costs a few short remainders.
pub(crate) fn spell(cx: &mut Cx, x: &Id) -> Result<Option<Form>> {
    let (short, long) = SPELT_BITS;
    // Such a number is one block, or a block far above the constant.
    let Some(bits) =
        dense_length(cx, x)?.filter(|&bits| bits > long && (x.term_count() <= 3 || bits < 1 << 12))
    else {
        return Ok(None);
    };
    if bits > 1 << 12 && 4 * 8 * Id::stored_bytes([x]) < bits as usize {
        return Ok(None);
    }
    let value = flatten(cx, x)?;
    for (base, denominator) in SPELLINGS {
        let (base, value) = (BigUint::from(base), &*value * denominator);
        let unit = dense::pow(cx, &base, (long as f64 / dense::log2(&base)) as u64)?;
        let low = dense::rem(cx, &value, &unit)?;
        let constant = if low.bits() <= short {
            BigInt::from(low)
        } else {
            BigInt::from(low) - BigInt::from(unit)
        };
        if constant.bits() > short {
            continue;
        }
        // One power, a little short of the whole, leaves a short quotient to look at.
        let whole = (BigInt::from(value) - &constant).into_parts().1;
        let least = ((whole.bits() - short - 2) as f64 / dense::log2(&base)) as u64;
        let zeros = if base.bit(0) { 0 } else { least };
        if whole.trailing_zeros() < Some(zeros) {
            continue;
        }
        let power = dense::pow(cx, &(&base >> u8::from(zeros > 0)), least)?;
        let (mut multiple, left) = dense::div_rem(cx, &(whole >> zeros), &power)?;
        let exponent = least + remove(cx, &mut multiple, &base)?;
        if left.is_zero()
            && multiple.bits() <= short
            && (denominator.is_one() || !constant.is_zero())
        {
            let powers = vec![[from_big(cx, base)?.into(), Id::word(exponent).into()]];
            let mut terms =
                vec![Product { sign: Sign::Plus, coefficient: from_big(cx, multiple)?, powers }];
            if !constant.is_zero() {
                let (sign, coefficient) = (
                    Sign::minus_if(constant < BigInt::ZERO),
                    from_big(cx, constant.into_parts().1)?,
                );
                terms.push(Product { sign, coefficient, powers: Vec::new() });
            }
            return Ok(Some(Form::Sum(terms, Id::word(denominator.into()))));
        }
    }
    Ok(None)
}
