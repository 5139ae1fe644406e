//! Factorials and binomials modulo a power of a prime, without their factors of that prime.

use num_bigint::BigUint;
use num_traits::{One, ToPrimitive, Zero};

use super::primes::Montgomery;
use crate::context::Cx;
use crate::dense::{self, cost};
use crate::error::{Limit, Result};

/// One factor of a product in words.
const WORD_STEPS: u64 = 2;
/// The factors between two looks at the limits.
const STRETCH: u64 = 1 << 16;
/// Products that are independent of one another, so that the multiplier never waits.
const LANES: usize = 4;

/// The product of `count` numbers from `first` up, modulo a number.
pub(crate) fn rising(
    cx: &mut Cx,
    first: &BigUint,
    count: &BigUint,
    modulus: &BigUint,
) -> Result<BigUint> {
    let word = modulus.to_u64().filter(|word| word % 2 == 1 && word >> 62 == 0);
    let each = if word.is_some() { WORD_STEPS } else { 100 + 3 * cost::mul(modulus.bits(), 64) };
    let steps = count.to_u64().map_or(u64::MAX, |count| count.saturating_mul(each));
    cx.check(Limit::Work, steps)
        .map_err(|error| error.because("the product has too many factors"))?;
    let (mut factor, count) = (dense::rem(cx, first, modulus)?, steps / each);
    if let Some((word, first)) = word.zip(factor.to_u64()) {
        return rising_in_words(cx, first, count, word);
    }
    let mut product = BigUint::ONE % modulus;
    for _ in 0..count {
        product = dense::mul_mod(cx, &product, &factor, modulus)?;
        factor += 1u8;
    }
    Ok(product)
}

/// By Montgomery's products, each of which also divides by 2^64. The limit on work keeps factors in a word.
fn rising_in_words(cx: &mut Cx, first: u64, count: u64, modulus: u64) -> Result<BigUint> {
    let ring = Montgomery::new(modulus);
    let times = |a, b| ring.mul(a, b);
    let (mut lanes, end) = ([1 % modulus; LANES], first + count);
    for start in (first..end).step_by(STRETCH as usize) {
        let length = STRETCH.min(end - start);
        cx.spend(WORD_STEPS * length)?;
        let whole = start + length / LANES as u64 * LANES as u64;
        for factor in (start..whole).step_by(LANES) {
            lanes = std::array::from_fn(|lane| times(lanes[lane], factor + lane as u64));
        }
        lanes[0] = (whole..start + length).fold(lanes[0], times);
    }
    let scale = dense::pow_mod(cx, &(BigUint::ONE << 64u8), &count.into(), &modulus.into())?;
    Ok(lanes.iter().fold(scale, |product, &lane| product * lane % modulus))
}

/// How often a prime divides `n!`, by Legendre's formula.
pub(crate) fn in_factorial(cx: &mut Cx, n: &BigUint, prime: &BigUint) -> Result<BigUint> {
    let digits = digit_sum(cx, n, prime)?;
    dense::div(cx, &(n - digits), &(prime - 1u8))
}

/// The sum of the digits in any radix, by halves.
pub(crate) fn digit_sum(cx: &mut Cx, n: &BigUint, radix: &BigUint) -> Result<BigUint> {
    fn by_halves(
        cx: &mut Cx,
        n: &BigUint,
        radix: &BigUint,
        squares: &[BigUint],
    ) -> Result<BigUint> {
        if let Some((word, radix)) = n.to_u64().zip(radix.to_u64()) {
            let rests = std::iter::successors(Some(word), |rest| Some(rest / radix));
            return Ok(rests
                .take_while(|&rest| rest > 0)
                .map(|rest| rest % radix)
                .sum::<u64>()
                .into());
        }
        let Some((unit, lower)) = squares.split_last() else { return Ok(n.clone()) };
        let (high, low) = dense::div_rem(cx, n, unit)?;
        Ok(by_halves(cx, &high, radix, lower)? + by_halves(cx, &low, radix, lower)?)
    }
    if radix.to_u8() == Some(2) {
        return Ok(n.count_ones().into());
    }
    let mut squares = vec![radix.clone()];
    while let Some(last) = squares.last().filter(|last| 2 * (last.bits() - 1) < n.bits()) {
        squares.push(dense::mul(cx, last, last)?);
    }
    by_halves(cx, n, radix, &squares)
}

/// Products of the numbers that a prime does not divide, modulo a power of it.
pub(crate) struct Units<'a> {
    prime: &'a BigUint,
    power: u64,
    modulus: &'a BigUint,
    /// At `k - 1`: the product of the units from `x` to `x + pᵏ`, as a polynomial in `x`, from its constant.
    /// It is used only where `pᵏ` divides `x`, so its high powers vanish.
    blocks: Vec<Vec<BigUint>>,
}

impl<'a> Units<'a> {
    /// For a prime that is proved, and its power.
    pub(crate) fn new(prime: &'a BigUint, power: u64, modulus: &'a BigUint) -> Self {
        Self { prime, power, modulus, blocks: Vec::new() }
    }

    fn times(&self, cx: &mut Cx, a: &BigUint, b: &BigUint) -> Result<BigUint> {
        dense::mul_mod(cx, a, b, self.modulus)
    }

    pub(crate) fn over(&self, cx: &mut Cx, a: &BigUint, unit: &BigUint) -> Result<BigUint> {
        let inverse = dense::inverse(cx, unit, self.modulus)?.expect("a unit has an inverse");
        self.times(cx, a, &inverse)
    }

    /// The product of two polynomials, cut to a length.
    fn product(
        &self,
        cx: &mut Cx,
        a: &[BigUint],
        b: &[BigUint],
        length: usize,
    ) -> Result<Vec<BigUint>> {
        let mut product = vec![BigUint::ZERO; length.min(a.len() + b.len() - 1)];
        for (at, x) in a.iter().enumerate() {
            for (sum, y) in product.iter_mut().skip(at).zip(b) {
                *sum = (self.times(cx, x, y)? + &*sum) % self.modulus;
            }
        }
        Ok(product)
    }

    /// A polynomial at `x + offset`, cut to a length.
    fn shifted(
        &self,
        cx: &mut Cx,
        block: &[BigUint],
        offset: &BigUint,
        length: usize,
    ) -> Result<Vec<BigUint>> {
        let mut value = vec![BigUint::ZERO];
        for coefficient in block.iter().rev() {
            value = self.product(cx, &value, &[offset.clone(), BigUint::ONE], length)?;
            value[0] += coefficient;
        }
        Ok(value)
    }

    /// Makes the block of length `pᵏ`, from `p` of the one before.
    fn grow(&mut self, cx: &mut Cx) -> Result<()> {
        let k = self.blocks.len() as u64 + 1;
        let (length, count) =
            (self.power.div_ceil(k) as usize, self.prime.to_u64().unwrap_or(u64::MAX));
        cx.check(Limit::Work, count.saturating_mul(200 * length as u64))
            .map_err(|error| error.because("the product has too many factors"))?;
        let (unit, mut block) = (dense::pow(cx, self.prime, k - 1)?, vec![BigUint::ONE]);
        for index in u64::from(k == 1)..count {
            let factor = match self.blocks.last() {
                Some(before) => self.shifted(cx, before, &(&unit * index), length)?,
                None => vec![index.into(), BigUint::ONE],
            };
            block = self.product(cx, &block, &factor, length)?;
        }
        self.blocks.push(block);
        Ok(())
    }

    /// The product of the units up to `n`, which is below the modulus.
    fn up_to(&mut self, cx: &mut Cx, n: &BigUint) -> Result<BigUint> {
        // By Wilson's theorem, as Gauss extended it, the units above `n` are the inverse, but for a sign.
        let mirror = self.modulus - n - 1u8;
        if mirror < *n && self.prime.bit(0) {
            let above = self.up_to(cx, &mirror)?;
            let is_negated = (&mirror - &mirror / self.prime).bit(0);
            let all = if is_negated { BigUint::ONE } else { self.modulus - 1u8 };
            return self.over(cx, &all, &above);
        }
        let (mut offset, mut left) = (n / self.prime * self.prime, n / self.prime);
        let mut product = rising(cx, &(&offset + 1u8), &(n - &offset), self.modulus)?;
        let mut unit = self.prime.clone();
        for level in 0.. {
            if left.is_zero() {
                break;
            }
            if self.blocks.len() == level {
                self.grow(cx)?;
            }
            for _ in 0..(&left % self.prime).to_u64().unwrap_or(0) {
                offset -= &unit;
                let block = self.shifted(cx, &self.blocks[level], &offset, 1)?;
                product = self.times(cx, &product, &block[0])?;
            }
            (left, unit) = (left / self.prime, unit * self.prime);
        }
        Ok(product)
    }

    /// `n!` without its factors of the prime. That is the units up to `n`, times the same of `⌊n / p⌋!`.
    pub(crate) fn factorial(&mut self, cx: &mut Cx, n: &BigUint) -> Result<BigUint> {
        let (mut n, mut product, mut is_negated) = (n.clone(), BigUint::ONE, false);
        while !n.is_zero() {
            let (rounds, left) = dense::div_rem(cx, &n, self.modulus)?;
            // All the units multiply to -1, except modulo 8 and the higher powers of two.
            is_negated ^= rounds.bit(0) && (self.prime.bit(0) || self.power == 2);
            let own = self.up_to(cx, &left)?;
            (product, n) = (self.times(cx, &product, &own)?, dense::div(cx, &n, self.prime)?);
        }
        Ok(if is_negated { self.modulus - product } else { product })
    }

    /// `n! / (n - k)!` without its factors of the prime, a stretch between two multiples at a time.
    fn falling(&self, cx: &mut Cx, n: &BigUint, k: &BigUint) -> Result<BigUint> {
        let (mut low, mut high, mut product) = (n - k, n.clone(), BigUint::ONE);
        while low < high {
            let mut first = &low + 1u8;
            while first <= high {
                let end = (&high + 1u8).min((&first + self.prime - 1u8) / self.prime * self.prime);
                let stretch = rising(cx, &first, &(&end - &first), self.modulus)?;
                (product, first) = (self.times(cx, &product, &stretch)?, end + 1u8);
            }
            (low, high) = (dense::div(cx, &low, self.prime)?, dense::div(cx, &high, self.prime)?);
        }
        Ok(product)
    }

    /// `n` choose `k` without its factors of the prime.
    pub(crate) fn binomial(&mut self, cx: &mut Cx, n: &BigUint, k: &BigUint) -> Result<BigUint> {
        if k < self.prime {
            let (above, below) = (self.falling(cx, n, k)?, self.falling(cx, k, k)?);
            return self.over(cx, &above, &below);
        }
        let (above, own, other) =
            (self.factorial(cx, n)?, self.factorial(cx, k)?, self.factorial(cx, &(n - k))?);
        let below = self.times(cx, &own, &other)?;
        self.over(cx, &above, &below)
    }

    /// `n` choose `k` modulo the prime itself, by Lucas's theorem: the product of the binomials of the digits.
    pub(crate) fn by_digits(&mut self, cx: &mut Cx, n: &BigUint, k: &BigUint) -> Result<BigUint> {
        let (mut n, mut k, mut product) = (n.clone(), k.clone(), BigUint::ONE);
        while !k.is_zero() && !product.is_zero() {
            let (above, below);
            ((n, above), (k, below)) =
                (dense::div_rem(cx, &n, self.prime)?, dense::div_rem(cx, &k, self.prime)?);
            let own = match below > above {
                true => BigUint::ZERO,
                false => self.binomial(cx, &above, &(&above - &below).min(below))?,
            };
            product = if own.is_one() { product } else { self.times(cx, &product, &own)? };
        }
        Ok(product)
    }
}
