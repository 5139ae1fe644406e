//! Factorials, primorials, binomials and Fibonacci numbers. Each costs a few products of its length.

use std::f64::consts::LOG2_E;

use num_bigint::BigUint;

use super::primes::primes;
use crate::context::{Cx, price};
use crate::dense::{self, cost};
use crate::error::{Limit, Result};
use crate::kernel::from_big;
use crate::kernel::shift::shl;
use crate::store::Id;

/// The bits that a Fibonacci number gains with each step.
pub(crate) const LOG2_GOLDEN_RATIO: f64 = 0.694_241_913_630_617;
/// A binomial is built from primes while n is at most this many times k, and else from its k factors.
const SIEVED_RATIO: u64 = 64;

/// Refuses a result of about this many bits before any work is done.
fn admit(cx: &Cx, bits: f64, name: &str) -> Result<()> {
    let bits = bits as u64;
    let checks = cx
        .check(Limit::DenseBits, bits)
        .and_then(|()| cx.check(Limit::Work, cost::mul(bits / 2, bits / 2)));
    checks.map_err(|error| error.because(&format!("the {name} is too long")))
}

/// A word, or a float that is beyond every limit.
fn size(n: &Id) -> f64 {
    n.as_word().map_or(1e30, |word| word as f64)
}

/// The product of many words, as a balanced tree.
#[derive(Default)]
struct ProductTree {
    word: Option<u64>,
    /// Products of falling length.
    partial: Vec<BigUint>,
}

impl ProductTree {
    fn push(&mut self, cx: &mut Cx, factor: u64) -> Result<()> {
        cx.spend(price::TERM)?;
        let word = self.word.unwrap_or(1);
        self.word = Some(word.checked_mul(factor).unwrap_or(factor));
        if word.checked_mul(factor).is_none() {
            let mut product = BigUint::from(word);
            while let Some(earlier) =
                self.partial.pop_if(|earlier| earlier.bits() < 3 * product.bits() / 2)
            {
                product = dense::mul(cx, &earlier, &product)?;
            }
            self.partial.push(product);
        }
        Ok(())
    }

    fn finish(self, cx: &mut Cx) -> Result<BigUint> {
        let last = BigUint::from(self.word.unwrap_or(1));
        self.partial
            .iter()
            .rev()
            .try_fold(last, |product, earlier| dense::mul(cx, earlier, &product))
    }
}

/// The product of the primes up to `n`, each to its exponent.
///
/// The primes whose exponents have one bit in common are multiplied first, so the rest is squarings.
fn from_primes(cx: &mut Cx, n: u64, exponent: impl Fn(u64) -> u64) -> Result<Id> {
    let mut by_bit: Vec<ProductTree> = Vec::new();
    for prime in primes().skip(1).take_while(|&prime| prime <= n) {
        let count = exponent(prime);
        by_bit.resize_with(
            by_bit.len().max((u64::BITS - count.leading_zeros()) as usize),
            ProductTree::default,
        );
        for (bit, tree) in by_bit.iter_mut().enumerate() {
            if count >> bit & 1 == 1 {
                tree.push(cx, prime)?;
            }
        }
        cx.spend(price::SHORT_ARITHMETIC)?;
    }
    let mut odd = BigUint::ONE;
    for tree in by_bit.into_iter().rev() {
        let (square, factor) = (dense::mul(cx, &odd, &odd)?, tree.finish(cx)?);
        odd = dense::mul(cx, &square, &factor)?;
    }
    let odd = from_big(cx, odd)?;
    shl(cx, &odd, &Id::word(if n < 2 { 0 } else { exponent(2) }))
}

/// How often a prime divides `n!`, by Legendre's formula.
fn in_factorial(n: u64, prime: u64) -> u64 {
    std::iter::successors(Some(n / prime), |count| Some(count / prime))
        .take_while(|&count| count > 0)
        .sum()
}

/// About the length of the odd part of `n!`. The twos are a shift, and there are nearly `n` of them.
pub(crate) fn factorial_bits(n: f64) -> f64 {
    n * (n.log2() - LOG2_E - 1.0)
}

pub(crate) fn factorial(cx: &mut Cx, n: &Id) -> Result<Id> {
    admit(cx, factorial_bits(size(n)), "factorial")?;
    let n = size(n) as u64;
    from_primes(cx, n, |prime| in_factorial(n, prime))
}

pub(crate) fn primorial(cx: &mut Cx, n: &Id) -> Result<Id> {
    // From 41 up, the logarithm is over n (1 - 1 / ln n) (Rosser and Schoenfeld).
    admit(cx, size(n) * LOG2_E * (1.0 - 1.0 / size(n).ln()).max(0.0), "primorial")?;
    from_primes(cx, size(n) as u64, |_| 1)
}

/// A little over the length of `n` choose `k`.
pub(crate) fn binomial_bits(n: f64, k: f64) -> f64 {
    if k == 0.0 { 0.0 } else { k * (n / k).log2() - (n - k) * (-k / n).ln_1p() * LOG2_E }
}

/// For `k` up to half of `n`.
pub(crate) fn binomial(cx: &mut Cx, n: u64, k: u64) -> Result<Id> {
    admit(cx, binomial_bits(n as f64, k as f64) - 64.0, "binomial")?;
    if n / SIEVED_RATIO <= k {
        return from_primes(cx, n, |prime| {
            in_factorial(n, prime) - in_factorial(k, prime) - in_factorial(n - k, prime)
        });
    }
    let (mut above, mut below) = (ProductTree::default(), ProductTree::default());
    for index in 0..k {
        above.push(cx, n - index)?;
        below.push(cx, index + 1)?;
    }
    let (above, below) = (above.finish(cx)?, below.finish(cx)?);
    let quotient = dense::div(cx, &above, &below)?;
    from_big(cx, quotient)
}

/// The Fibonacci numbers at `n` and `n + 1`, modulo a number.
pub(crate) fn fibonacci_mod(cx: &mut Cx, n: &BigUint, modulus: &BigUint) -> Result<[BigUint; 2]> {
    cx.check(Limit::Work, cost::pow_mod(modulus.bits(), n.bits()).saturating_mul(3))?;
    let (mut own, mut next) = (BigUint::ZERO, BigUint::ONE % modulus);
    for bit in (0..n.bits()).rev() {
        // F(2k) is F(k) (2 F(k + 1) - F(k)), and F(2k + 1) is F(k)² + F(k + 1)².
        let even = dense::mul_mod(cx, &own, &((&next << 1u8) + modulus - &own), modulus)?;
        let squares = dense::mul(cx, &own, &own)? + dense::mul(cx, &next, &next)?;
        let odd = dense::rem(cx, &squares, modulus)?;
        (own, next) = if n.bit(bit) {
            (odd.clone(), dense::rem(cx, &(even + odd), modulus)?)
        } else {
            (even, odd)
        };
    }
    Ok([own, next])
}

/// Doubles the index by two squarings a step, and by one product in the last.
pub(crate) fn fibonacci(cx: &mut Cx, n: &Id) -> Result<Id> {
    admit(cx, size(n) * LOG2_GOLDEN_RATIO - 2.0, "Fibonacci number")?;
    let Some(n @ 2..) = n.as_word() else { return Ok(n.clone()) };
    // F(2k + 1) is (2 F(k))² - F(k - 1)², plus 2 if k is even and less 2 if it is odd.
    let plus_unit =
        |value: BigUint, k: u64| if k.is_multiple_of(2) { value + 2u8 } else { value - 2u8 };
    let (mut before, mut own) = (BigUint::ZERO, BigUint::ONE);
    for bit in (1..n.ilog2()).rev() {
        let (low, high) = (dense::mul(cx, &before, &before)?, dense::mul(cx, &own, &own)?);
        let (above, below) = (plus_unit((&high << 2u8) - &low, n >> (bit + 1)), high + low);
        let even = &above - &below;
        (before, own) = if n >> bit & 1 == 1 { (even, above) } else { (below, even) };
    }
    let value = if n % 2 == 1 {
        let twice = own << 1u8;
        plus_unit(dense::mul(cx, &(&twice + &before), &(twice - before))?, n / 2)
    } else {
        dense::mul(cx, &own, &((before << 1u8) + &own))?
    };
    from_big(cx, value)
}
