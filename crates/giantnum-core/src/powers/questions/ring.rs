//! Arithmetic in words modulo the fingerprint's prime, and modulo each period below it.

use std::sync::LazyLock;

use crate::context::Cx;
use crate::dense;
use crate::kernel::{Coef, Sign, Term, terms_of};
use crate::store::Id;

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
/// The same for high numbers. One of those may be an iterate, whose residues have a short cycle only if the modulus is as
/// smooth as this. No modulus could show more of such a number than its lowest levels.
pub(super) const SMOOTH_MODULI: [u64; 5] =
    [256 * 27 * 25 * 11 * 13 * 17 * 19 * 31 * 37 * 41, 2880, 48, 4, 2];
/// No prime divides one of those as often as this, so from here on the powers repeat.
pub(super) const SETTLED_EXPONENT: u64 = 48;

/// These bases have tables in the top rings. Two has one in every ring.
const TABLED_BASES: [u64; 6] = [2, 3, 5, 7, 11, 13];
const TOP_LEVELS: usize = 2;
/// The residue of a natural number is found with no memo, so that gives up after this many terms and limbs.
const FUEL: u64 = 512;

/// The powers `base^(byte × 256^row)`.
type Table = Vec<[u64; 256]>;

/// Arithmetic modulo one of the [`MODULI`], with no division.
pub(crate) struct Ring {
    pub(crate) modulus: u64,
    /// `2^(64 + shift) / modulus`, rounded down, where the modulus has `shift + 2` bits.
    inverse: u64,
    shift: u32,
    /// The least multiple of the period that is a settled exponent.
    settled: u64,
    tables: Vec<Table>,
}

/// Each ring's exponents are reduced in the next, and those of the last are all alike.
pub(crate) struct Rings {
    pub(crate) usual: Vec<Ring>,
    pub(super) smooth: Vec<Ring>,
}

/// All is made at the first use, so that a program which forks can have that done beforehand.
pub(crate) static RINGS: LazyLock<Rings> = LazyLock::new(|| {
    let chain = |moduli: &[u64]| (0..moduli.len()).map(|level| Ring::new(moduli, level)).collect();
    Rings { usual: chain(&MODULI), smooth: chain(&SMOOTH_MODULI) }
});

/// The residue of a natural number in the first of these rings, unless it has too many terms.
pub(crate) fn natural_residue(cx: &mut Cx, x: &Id, rings: &[Ring]) -> Option<u64> {
    residue(cx, x, rings, &mut { FUEL })
}

/// The residue in the first ring, unless the fuel runs out.
fn residue(cx: &mut Cx, x: &Id, rings: &[Ring], fuel: &mut u64) -> Option<u64> {
    let Some(ring) = rings.first() else { return Some(0) };
    if let Some(word) = x.as_word() {
        return Some(word % ring.modulus);
    }
    *fuel = fuel.checked_sub(x.term_count())?;
    if let Some(exponent) = x.exponent() {
        return shifted(cx, 1, &exponent, rings, fuel);
    }
    let mut sum = 0;
    for Term { pos, coef } in &terms_of(cx, x).ok()? {
        let block = match coef {
            Coef::Small(value) => value.unsigned_abs() % ring.modulus,
            _ => {
                let magnitude = coef.magnitude();
                *fuel = fuel.checked_sub(magnitude.bits() / 64)?;
                dense::rem_word(&magnitude, ring.modulus)
            }
        };
        let value = shifted(cx, block, pos, rings, fuel)?;
        sum += if coef.sign() == Sign::Plus { value } else { ring.modulus - value };
    }
    // The fuel keeps the sum within a word.
    Some(sum % ring.modulus)
}

/// The residue of `value × 2^count` in the first ring.
fn shifted(cx: &mut Cx, value: u64, count: &Id, rings: &[Ring], fuel: &mut u64) -> Option<u64> {
    let (ring, deeper) = rings.split_first()?;
    let count = match count.as_word() {
        Some(count) => count,
        None => ring.exponent(residue(cx, count, deeper, fuel)?),
    };
    Some(ring.times_power(value, 2, count))
}

impl Ring {
    fn new(moduli: &[u64], level: usize) -> Self {
        let (modulus, period) = (moduli[level], moduli.get(level + 1).copied().unwrap_or(1));
        let shift = modulus.ilog2() - 1;
        let mut ring = Self {
            modulus,
            inverse: ((1u128 << (64 + shift)) / u128::from(modulus)) as u64,
            shift,
            settled: SETTLED_EXPONENT.next_multiple_of(period),
            tables: Vec::new(),
        };
        let bases = &TABLED_BASES[..if level < TOP_LEVELS { TABLED_BASES.len() } else { 1 }];
        ring.tables = bases.iter().map(|base| ring.table(base % modulus)).collect();
        ring
    }

    /// An exponent that acts as any settled one with this residue in the next ring.
    pub(crate) fn exponent(&self, residue: u64) -> u64 {
        residue + self.settled
    }

    /// Barrett's reduction. Each of its two roundings takes at most a half from the quotient.
    #[inline]
    fn times(&self, a: u64, b: u64) -> u64 {
        let product = u128::from(a) * u128::from(b);
        let quotient =
            (u128::from((product >> self.shift) as u64) * u128::from(self.inverse)) >> 64;
        let rest = (product as u64).wrapping_sub((quotient as u64).wrapping_mul(self.modulus));
        rest.min(rest.wrapping_sub(self.modulus))
    }

    /// Returns `value × base^count`, for a value below the modulus.
    #[inline]
    pub(crate) fn times_power(&self, value: u64, base: u64, count: u64) -> u64 {
        let Some((rows, _)) = self.tables.iter().zip(TABLED_BASES).find(|&(_, own)| own == base)
        else {
            return self.by_squaring(value, base % self.modulus, count);
        };
        let factors = rows.iter().zip(count.to_le_bytes()).filter(|(_, byte)| *byte > 0);
        factors.fold(value, |value, (row, byte)| self.times(value, row[usize::from(byte)]))
    }

    fn table(&self, mut base: u64) -> Table {
        let row = |_| {
            let mut power = 1;
            let row = std::array::from_fn(|_| {
                let next = self.times(power, base);
                std::mem::replace(&mut power, next)
            });
            base = power;
            row
        };
        (0..size_of::<u64>()).map(row).collect()
    }

    fn by_squaring(&self, mut value: u64, mut base: u64, mut count: u64) -> u64 {
        while count > 0 {
            value = self.times(value, if count & 1 == 1 { base } else { 1 });
            (base, count) = (self.times(base, base), count >> 1);
        }
        value
    }
}
