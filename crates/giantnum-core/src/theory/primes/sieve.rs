//! The sieve of Eratosthenes on odd numbers, a segment at a time.

/// The segments double from the first length to the second, which fits the fastest cache.
const SEGMENT: (u64, u64) = (1 << 6, 1 << 15);

/// Returns the primes in rising order, lazily. Those up to `n` cost `n log log n`, and `√n` room.
pub(crate) fn primes() -> impl Iterator<Item = u64> {
    let (mut start, mut length) = (3, SEGMENT.0);
    let mut sieving = Vec::new();
    let segments = std::iter::repeat_with(move || {
        let (first, end) = (start, start + 2 * length);
        extend_to_root(&mut sieving, end);
        let mut is_prime = vec![true; length as usize];
        for &prime in sieving.iter().take_while(|&prime| prime * prime < end) {
            let multiple = (first.div_ceil(prime) | 1).max(prime) * prime;
            let marks = is_prime.iter_mut().skip(((multiple - first) / 2) as usize);
            marks.step_by(prime as usize).for_each(|mark| *mark = false);
        }
        (start, length) = (end, SEGMENT.1.min(2 * length));
        (first..).step_by(2).zip(is_prime).filter_map(|(odd, is_prime)| is_prime.then_some(odd))
    });
    std::iter::once(2).chain(segments.flatten())
}

/// Adds odd primes, found by trial division, until the last one's square reaches `end`.
fn extend_to_root(sieving: &mut Vec<u64>, end: u64) {
    let mut candidate = sieving.last().copied().unwrap_or(1);
    while sieving.last().is_none_or(|last| last * last < end) {
        candidate += 2;
        if sieving.iter().take_while(|&p| p * p <= candidate).all(|p| !candidate.is_multiple_of(*p))
        {
            sieving.push(candidate);
        }
    }
}
