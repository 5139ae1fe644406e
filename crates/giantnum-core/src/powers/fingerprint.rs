//! Words that depend on a value alone, whatever its form: what a hash is made of.
//!
//! One is a residue. High towers all end alike, so the other is the value's place in a ladder of
//! thresholds that goes on to every height.

use std::sync::OnceLock;

use num_traits::ToPrimitive;

use super::arrows::tower_height;
use super::form::neg;
use super::order::is_surely_at_least;
use super::thresholds::{MOST_TWOS, Thresholds};
use super::{Expr, sign};
use crate::context::{Cx, Op};
use crate::dense;
use crate::error::Result;
use crate::kernel::{Sign, from_big};
use crate::store::Id;
use crate::theory::rem::Chain;

/// Each is the Carmichael function of the one before. The first is a prime chosen to make this chain
/// long, so that its residues depend on many levels of exponents.
const MODULI: [u64; 21] = [
    25_782_283_765_411,
    25_782_283_765_410,
    1_718_818_917_692,
    429_704_729_422,
    214_852_364_710,
    42_970_472_940,
    716_174_548,
    179_043_636,
    14_920_302,
    2_486_716,
    621_678,
    103_612,
    25_902,
    4_314,
    718,
    358,
    178,
    88,
    10,
    4,
    2,
];
const PRIME: u64 = MODULI[0];
/// No prime divides one of those as often as this, so from here on the powers repeat.
const SETTLED_EXPONENT: u64 = 48;
/// The top levels are new for each number that is hashed, and are not worth memo entries.
const UNMEMOISED_LEVELS: usize = 2;
/// Below these counts of twos, residues tell numbers apart. Above them, no threshold can be built.
const FINE_TWOS: std::ops::Range<i64> = 10..MOST_TWOS - 2;

/// The powers `base^(byte × 256^row)`.
type Table = Vec<[u64; 256]>;

/// For each of the top levels and each small base, made when it is first needed.
static TABLES: [[OnceLock<Table>; 16]; UNMEMOISED_LEVELS] =
    [const { [const { OnceLock::new() }; 16] }; UNMEMOISED_LEVELS];

/// Arithmetic modulo one of the [`MODULI`], with no division.
#[derive(Clone, Copy)]
struct Ring {
    modulus: u64,
    /// `2^(64 + shift) / modulus`, rounded down, where the modulus has `shift + 2` bits.
    inverse: u64,
    shift: u32,
}

impl Ring {
    fn new(modulus: u64) -> Self {
        let shift = modulus.ilog2() - 1;
        Self { modulus, inverse: ((1u128 << (64 + shift)) / u128::from(modulus)) as u64, shift }
    }

    /// Barrett's reduction. Each of its two roundings takes at most a half from the quotient.
    fn times(self, a: u64, b: u64) -> u64 {
        let product = u128::from(a) * u128::from(b);
        let quotient =
            (u128::from((product >> self.shift) as u64) * u128::from(self.inverse)) >> 64;
        let rest = (product as u64).wrapping_sub((quotient as u64).wrapping_mul(self.modulus));
        rest.min(rest.wrapping_sub(self.modulus))
    }

    /// For a base below the modulus.
    fn table(self, mut base: u64) -> Table {
        let row = |_| {
            let row = std::array::from_fn(|byte| self.times_power(1, base, byte as u64));
            base = self.times(row[255], base);
            row
        };
        (0..size_of::<u64>()).map(row).collect()
    }

    fn times_power(self, mut value: u64, mut base: u64, mut count: u64) -> u64 {
        while count > 0 {
            value = self.times(value, if count & 1 == 1 { base } else { 1 });
            (base, count) = (self.times(base, base), count >> 1);
        }
        value
    }
}

/// The residue modulo `MODULI[level]`. Sums of words times powers of words are done in words.
fn residue(cx: &mut Cx, x: &Expr, level: usize) -> Result<u64> {
    let Some(&modulus) = MODULI.get(level) else { return Ok(0) };
    if let Some(word) = x.id().as_word() {
        return Ok(word % modulus);
    }
    let reduce = |cx: &mut Cx| match in_words(cx, x, level)? {
        Some(residue) => Ok(Id::word(residue)),
        None => Chain::rem(cx, x, &modulus.into()).and_then(|residue| from_big(cx, residue)),
    };
    let is_kept = level >= UNMEMOISED_LEVELS && x.id().as_record().is_some();
    let residue = if is_kept {
        cx.memoised((Op::Rem, x.id(), &Id::word(modulus)), reduce)
    } else {
        reduce(cx)
    }?;
    Ok(residue.as_word().unwrap_or(0))
}

fn in_words(cx: &mut Cx, x: &Expr, level: usize) -> Result<Option<u64>> {
    let (modulus, period) = (MODULI[level], MODULI.get(level + 1).copied().unwrap_or(1));
    let ring = Ring::new(modulus);
    let Some(terms) = x.raw_terms() else {
        return x
            .id()
            .as_natural()
            .and_then(Id::as_dense)
            .map(|value| dense::rem(cx, value, &modulus.into()))
            .transpose()
            .map(|residue| residue?.to_u64());
    };
    let mut sum = 0;
    for (sign, [numerator, denominator], powers) in terms {
        if *denominator != Id::ONE {
            return Ok(None);
        }
        let mut value = residue(cx, &numerator.clone().into(), level)?;
        for pair in powers.chunks_exact(2) {
            let exponent = Expr::from(pair[1].clone());
            let count = match pair[1].as_word() {
                Some(count) => count,
                None if is_surely_at_least(cx, &exponent, SETTLED_EXPONENT)? => {
                    residue(cx, &exponent, level + 1)? + SETTLED_EXPONENT.next_multiple_of(period)
                }
                None => return Ok(None),
            };
            let Some(base) = pair[0].as_word() else { return Ok(None) };
            value = match TABLES
                .get(level)
                .and_then(|tables| tables.get(usize::try_from(base).ok()?))
            {
                Some(table) => {
                    let rows = table.get_or_init(|| ring.table(base));
                    let factors =
                        rows.iter().zip(count.to_le_bytes()).filter(|(_, byte)| *byte > 0);
                    factors
                        .fold(value, |value, (row, byte)| ring.times(value, row[usize::from(byte)]))
                }
                None => ring.times_power(value, base % modulus, count),
            };
        }
        sum = (sum + if sign == Sign::Plus { value } else { modulus - value }) % modulus;
    }
    Ok(Some(sum))
}

/// How many thresholds are not above the magnitude, modulo the prime.
fn place(cx: &mut Cx, x: &Expr) -> Result<u64> {
    let ((rung, anchor), count) = (Thresholds::Coarse.place(cx, x)?, Thresholds::Coarse.count());
    // A height that has no form is a tower of the same base, and as high as matters.
    let height = match anchor.as_tower() {
        Some(tower) => tower_height(cx, &tower)?.unwrap_or(anchor),
        None if FINE_TWOS.contains(&(rung / count)) => {
            return Ok(Thresholds::Fine.place(cx, x)?.0 as u64 % PRIME);
        }
        None => return Ok(rung as u64 % PRIME),
    };
    Ok((residue(cx, &height, 0)? as i64 * count + rung).rem_euclid(PRIME as i64) as u64)
}

pub(crate) fn fingerprint(cx: &mut Cx, x: &Expr) -> Result<[u64; 2]> {
    let place = match sign(cx, x)? {
        std::cmp::Ordering::Equal => 0,
        std::cmp::Ordering::Greater => place(cx, x)?,
        std::cmp::Ordering::Less => neg(cx, x).and_then(|magnitude| place(cx, &magnitude))?,
    };
    Ok([residue(cx, x, 0)?, place])
}
