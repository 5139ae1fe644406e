//! The primes of the transform, and all that is known of them at compile time.
//!
//! A *factor* is a residue times a field's radix `R`, since multiplying by one divides by `R`.

/// The greatest primes below 2^50 that are one more than a multiple of `2^MOST_LEVELS`.
pub(super) const MODULI: [u64; 4] =
    [0x3ffc000000001, 0x3ffa000000001, 0x3ff7000000001, 0x3fe5000000001];
/// A transform has at most this many levels, which is enough for a product of four tebibytes.
pub(super) const MOST_LEVELS: usize = 36;

/// The most limbs of the shorter factor for which three primes are enough.
///
/// A coefficient of the product is a sum of that many products of limbs, each below 2^128, and it
/// must stay below the product of the primes.
pub(in crate::dense) const THREE_PRIME_LIMBS: usize = {
    let [p, q, r, _] = MODULI;
    ((((p as u128 * q as u128) >> 64) * r as u128) >> 64) as usize
};

const _: () = {
    let mut index = 0;
    while index < MODULI.len() {
        // The fields' bounds assume this range.
        assert!(MODULI[index] < 1 << 50 && MODULI[index] > (1 << 50) - (1 << 44));
        assert!(MODULI[index] % (1 << MOST_LEVELS) == 1);
        index += 1;
    }
    // With the fourth prime, no transform is long enough to hold a factor that is too long.
    assert!(THREE_PRIME_LIMBS as u128 * MODULI[3] as u128 > 8 << MOST_LEVELS);
};

/// The factors from which a table of twiddles grows.
pub(super) struct Seeds {
    /// The first entries.
    pub(super) first: [u64; 8],
    /// Entry `2^k`, which is a primitive root of unity of order `2^(k+2)`.
    pub(super) doubling: [u64; MOST_LEVELS - 1],
}

/// A prime, with its constants as factors.
pub(super) struct Prime {
    pub(super) modulus: u64,
    pub(super) forward: Seeds,
    pub(super) backward: Seeds,
    pub(super) half: u64,
    /// `R^3 / 2^k`, which undoes the scaling of a product by transforms of `k` levels.
    pub(super) unscale: [u64; MOST_LEVELS + 1],
    /// The inverse of each earlier prime.
    pub(super) over_earlier: [u64; 3],
}

const fn times(a: u64, b: u64, p: u64) -> u64 {
    (a as u128 * b as u128 % p as u128) as u64
}

const fn power(mut base: u64, mut exponent: u64, p: u64) -> u64 {
    let mut product = 1;
    while exponent > 0 {
        if exponent % 2 == 1 {
            product = times(product, base, p);
        }
        (base, exponent) = (times(base, base, p), exponent / 2);
    }
    product
}

impl Seeds {
    /// From a primitive root of unity of order `2^MOST_LEVELS`.
    const fn new(mut root: u64, radix: u64, p: u64) -> Self {
        let mut seeds = Self { first: [radix; 8], doubling: [0; MOST_LEVELS - 1] };
        let mut level = MOST_LEVELS - 1;
        while level > 0 {
            level -= 1;
            seeds.doubling[level] = times(root, radix, p);
            let mut index = 0;
            while index < 8 {
                if (index as u64) >> level & 1 == 1 {
                    seeds.first[index] = times(seeds.first[index], root, p);
                }
                index += 1;
            }
            root = times(root, root, p);
        }
        assert!(root == p - 1);
        seeds
    }
}

impl Prime {
    /// The primes for a field whose radix is `2^radix_bits`.
    pub(super) const fn all(radix_bits: u64) -> [Self; 4] {
        let bits = radix_bits;
        [Self::new(0, bits), Self::new(1, bits), Self::new(2, bits), Self::new(3, bits)]
    }

    const fn new(index: usize, radix_bits: u64) -> Self {
        let p = MODULI[index];
        let (radix, half) = (power(2, radix_bits, p), p.div_ceil(2));
        let mut non_square = 2;
        while power(non_square, p / 2, p) != p - 1 {
            non_square += 1;
        }
        let root = power(non_square, p >> MOST_LEVELS, p);
        let mut unscale = [power(radix, 4, p); MOST_LEVELS + 1];
        let mut level = 0;
        while level < MOST_LEVELS {
            unscale[level + 1] = times(unscale[level], half, p);
            level += 1;
        }
        let (mut over_earlier, mut earlier) = ([0; 3], 0);
        while earlier < index {
            let inverse = power(MODULI[earlier], p - 2, p);
            assert!(times(inverse, MODULI[earlier], p) == 1);
            over_earlier[earlier] = times(inverse, radix, p);
            earlier += 1;
        }
        Self {
            modulus: p,
            forward: Seeds::new(root, radix, p),
            backward: Seeds::new(power(root, p - 2, p), radix, p),
            half: times(half, radix, p),
            unscale,
            over_earlier,
        }
    }
}
