//! Arithmetic in words modulo the fingerprint's prime, and modulo each period below it.

use std::sync::OnceLock;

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
/// No prime divides one of those as often as this, so from here on the powers repeat.
pub(super) const SETTLED_EXPONENT: u64 = 48;

/// Bases below this have tables in the top rings. Two has one in every ring.
const TABLED_BASES: usize = 16;
const TOP_LEVELS: usize = 2;

/// The powers `base^(byte × 256^row)`.
type Table = Vec<[u64; 256]>;

/// Arithmetic modulo one of the [`MODULI`], with no division.
pub(crate) struct Ring {
    level: usize,
    pub(crate) modulus: u64,
    /// `2^(64 + shift) / modulus`, rounded down, where the modulus has `shift + 2` bits.
    inverse: u64,
    shift: u32,
    /// The least multiple of the period that is a settled exponent.
    settled: u64,
    /// Each is made when it is first needed.
    tables: [OnceLock<Table>; TABLED_BASES],
}

/// Each ring's exponents are reduced in the next, and those of the last are all alike.
pub(crate) fn rings() -> &'static [Ring] {
    static RINGS: OnceLock<Vec<Ring>> = OnceLock::new();
    RINGS.get_or_init(|| (0..MODULI.len()).map(Ring::new).collect())
}

impl Ring {
    fn new(level: usize) -> Self {
        let (modulus, period) = (MODULI[level], MODULI.get(level + 1).copied().unwrap_or(1));
        let shift = modulus.ilog2() - 1;
        Self {
            level,
            modulus,
            inverse: ((1u128 << (64 + shift)) / u128::from(modulus)) as u64,
            shift,
            settled: SETTLED_EXPONENT.next_multiple_of(period),
            tables: Default::default(),
        }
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
        if base != 2 && (self.level >= TOP_LEVELS || base >= TABLED_BASES as u64) {
            return self.by_squaring(value, base % self.modulus, count);
        }
        let rows = self.tables[base as usize].get_or_init(|| self.table(base % self.modulus));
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
