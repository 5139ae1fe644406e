//! The paper's special numbers and its appendix, on any instance.

use std::iter;

use super::n::countdown;
use super::{Collections, N, Special};
use crate::Result;
use crate::support::undefined;

/// Returns `2^(2^n) + 1`. Costs two powers of two.
#[doc = paper_example!("assert_eq!(fermat(&n(3)), n(257));")]
pub fn fermat<T: N>(n: &T) -> T {
    n.exp2().exp2().succ()
}

/// Returns `2^p - 1`. Costs a power of two.
#[doc = paper_example!("assert_eq!(mersenne(&n(7)), n(127));")]
pub fn mersenne<T: N>(p: &T) -> T {
    p.exp2().pred()
}

/// Returns `2^(p-1) × (2^p - 1)`. Costs a shift, and fails if `p` is below 2.
#[doc = paper_example!("assert_eq!(perfect(&n(3)), Ok(n(28)));")]
pub fn perfect<T: N>(p: &T) -> Result<T> {
    if p.compare(&T::of(2)).is_lt() {
        return Err(undefined("a perfect number needs an exponent of at least 2"));
    }
    Ok(T::left_shift(&p.pred(), &mersenne(p)))
}

/// Applies `f` to `x`, `k` times.
#[doc = paper_example!("assert_eq!(kth(B::o, &n(3), n(0)), n(7));")]
pub fn kth<T: N, X>(mut f: impl FnMut(&X) -> X, k: &T, x: X) -> X {
    countdown(k).fold(x, |x, _| f(&x))
}

/// Returns the primes, lazily. Each candidate is divided by the primes up to its root.
#[doc = paper_example!("assert!(primes::<B>().take(4).eq([2, 3, 5, 7].map(n)));")]
pub fn primes<T: N>() -> impl Iterator<Item = T> {
    let mut found: Vec<T> = Vec::new();
    let odd_primes = iter::successors(Some(T::of(3)), |x| Some(x.succ().succ())).filter(move |x| {
        let mut small = found.iter().take_while(|p| p.times(p).compare(x).is_le());
        let is_prime = small.all(|p| !x.remainder(p).is_e());
        found.extend(is_prime.then(|| x.clone()));
        is_prime
    });
    iter::once(T::of(2)).chain(odd_primes)
}

/// Tells whether `2^p - 1` is prime. Costs `p` squarings and divisions of `p` bits.
#[doc = paper_example!("assert!(lucas_lehmer(&n(2)) && !lucas_lehmer(&n(11)));")]
pub fn lucas_lehmer<T: N>(p: &T) -> bool {
    let two = T::of(2);
    if p.compare(&two).is_le() {
        return *p == two;
    }
    let (power, modulus) = (p.exp2(), mersenne(p));
    // 2^p is 1 modulo 2^p - 1, so the quotient by it may be added to the remainder.
    let reduce = |mut k: T| {
        while k.compare(&power).is_ge() {
            let (quotient, remainder) = k.div_and_rem(&power);
            k = quotient.plus(&remainder);
        }
        if k == modulus { T::e() } else { k }
    };
    let minus_two = modulus.minus(&two);
    kth(|x: &T| reduce(x.times(x).plus(&minus_two)), &p.minus(&two), T::of(4)).is_e()
}

/// Returns the primes `p` for which `2^p - 1` is prime, lazily. Each prime costs [`lucas_lehmer`].
#[doc = paper_example!("assert!(mersenne_prime_exponents::<B>().take(5).eq([2, 3, 5, 7, 13].map(n)));")]
#[doc(alias = "mersenne_prime_exps")]
pub fn mersenne_prime_exponents<T: N>() -> impl Iterator<Item = T> {
    primes().filter(lucas_lehmer)
}

/// Returns the Mersenne primes, lazily, at the cost of [`mersenne_prime_exponents`].
#[doc = paper_example!("assert!(mersenne_primes::<B>().take(3).eq([3, 7, 31].map(n)));")]
pub fn mersenne_primes<T: N>() -> impl Iterator<Item = T> {
    mersenne_prime_exponents().map(|p| mersenne(&p))
}

/// Returns Ackermann's function by its three equations, with the pending calls on the heap.
///
/// Costs about the square of the result in successors; it is a benchmark.
/// [`Nat::ackermann`](crate::Nat::ackermann) has the closed forms.
#[doc = paper_example!("assert_eq!(ack(&n(2), &n(3)), n(9));")]
pub fn ack<T: N>(m: &T, n: &T) -> T {
    let (mut pending, mut n) = (vec![m.clone()], n.clone());
    while let Some(m) = pending.pop() {
        if m.is_e() {
            n = n.succ();
        } else if n.is_e() {
            pending.push(m.pred());
            n = n.succ();
        } else {
            pending.push(m.pred());
            pending.push(m);
            n = n.pred();
        }
    }
    n
}

/// Returns the Syracuse function, `c'' (3n + 2)`. Costs an addition and an unpairing.
#[doc = paper_example!("assert_eq!(syracuse(&n(7)), n(11));")]
pub fn syracuse<T: Collections>(n: &T) -> T {
    n.plus(&n.i()).unpair().1
}

/// Returns the Syracuse sequence from `n` down to zero, lazily. Each element costs [`syracuse`].
#[doc = paper_example!("assert!(nsyr(&n(7)).eq([7, 11, 17, 26, 2, 0].map(n)));")]
pub fn nsyr<T: Collections>(n: &T) -> impl Iterator<Item = T> + use<T> {
    iter::successors(Some(n.clone()), |n| (!n.is_e()).then(|| syracuse(n)))
}

/// The Syracuse sequences from 0 to `last`.
fn sequences<T: Collections>(last: u64) -> impl Iterator<Item = impl Iterator<Item = T>> {
    (0..=last).map(|start| nsyr(&T::of(start)))
}

/// Returns the greatest length of a Syracuse sequence from 0 to `last`. Costs those sequences.
#[doc = paper_example!("assert_eq!(test_syr::<B>(7), nsyr(&n(4)).count());")]
pub fn test_syr<T: Collections>(last: u64) -> usize {
    sequences::<T>(last).map(Iterator::count).max().unwrap_or(0)
}

/// Returns the greatest bitsize of those sequences, each encoded as a list. Costs the encodings.
#[doc = paper_example!("assert_eq!(compress_syr::<B>(1), n(5));")]
pub fn compress_syr<T: Special>(last: u64) -> T {
    sequences(last)
        .map(|sequence| T::from_list(sequence).bitsize())
        .fold(T::e(), |most, size| most.max2(&size))
}

/// Returns the bitsize of the list of those encodings, encoded again.
///
/// From `last` = 3 the number has too many digits for any instance but [`Nat`](crate::Nat).
#[doc = paper_example!("assert_eq!(compress_syr_twice::<B>(1), n(52));")]
pub fn compress_syr_twice<T: Special>(last: u64) -> T {
    T::from_list(sequences(last).map(T::from_list)).bitsize()
}
