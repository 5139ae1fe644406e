//! The scale: Knuth's arrows on ten, for real heights.
//!
//! Let `E₁(y) = 10^y`. From `k = 2`, let `Eₖ(y) = 10^y` on `[0, 1]`, and `Eₖ₋₁(Eₖ(y - 1))` above. At an
//! integer that is `10 ↑ᵏ y`. Let `Sₖ` be the inverse of `Eₖ`, and `S₀(z) = z`. By the definition,
//!
//! > **(step)** `Sₖ(z) = 1 + Sₖ(Sₖ₋₁(z))` from `z = 10` up: one `Eₖ₋₁` adds exactly one to `Sₖ`.
//!
//! **Lemma 1 (slope).** `Eₖ(y + t) ≥ 10^t Eₖ(y)` for `y, t ≥ 0`. So `Eₖ(y) ≥ 10^y`, multiplying `z` by
//! `10^t` adds at most `t` to `Sₖ(z)`, and adding `c` to `z` adds at most `c / z`.
//!
//! *Proof.* It is an equality for `k = 1` and on `[0, 1]`. Above that, by induction on `k` and on `⌊y⌋`,
//! `w = Eₖ(y - 1)` rises by at least `(10^t - 1) w ≥ t`, so `Eₖ₋₁(w)` rises by a factor of `10^t`. ∎
//!
//! **Lemma 2 (gaps grow downward).** For `z ≥ Eₖ(1)`, a gap of `t` in `Sₖ` above `z` is a gap of at least
//! `t Sₖ₋₁(z)` in `Sₖ₋₁`. So for every `j < k`, adding `c` to `Sⱼ(z)` adds at most `c / Sⱼ(z)` to `Sₖ(z)`.
//!
//! *Proof.* `Sₖ₋₁(z) = Eₖ(Sₖ(z) - 1)`, which Lemma 1 multiplies by `10^t ≥ 1 + t`. Each further `S` in
//! between is at least one, and only widens the gap. ∎
//!
//! **Lemma 3 (doubling).** If `w = Sⱼ(z) ≥ 10`, `j < k` and `k ≥ 2`, multiplying `w` by `10^c` adds at most
//! `c / log w` to `Sₖ(z)`.
//!
//! *Proof.* `c` is added to `S₁(w)`. For `j = 0` Lemma 2 gives the claim. Else it bounds the change of
//! `Sⱼ₊₁(w)`, which by (step) is that of `Sⱼ₊₁(z)`, and each further `S` only narrows the gap. ∎
//!
//! **Lemma 4 (many arrows).** For a float `z`, `Sₖ(z)` differs from `S₆₄(z)` by under `2⁻⁷⁰` for all `k > 64`.
//!
//! *Proof.* Up to ten they are all `log z`. Above, `1 ≤ S₃(z) ≤ 2`, and by (step) `Sₖ₊₁(z) - 1` is
//! `log Sₖ(z)`, which is at most `(Sₖ(z) - 1) / ln 10`. ∎

use std::f64::consts::LOG10_2;

use crate::theory::real::Round;

/// By Lemma 4, more arrows than this act on a float as this many do.
pub(crate) const SETTLED_ARROWS: u64 = 64;
/// Over the error of any one function here, and over all that the lemmas call "under a rounding".
///
/// A function is a chain of logarithms of numbers from one up, each of which shrinks the error before it.
const ROUNDING: f64 = 1.0 / (1u64 << 42) as f64;

/// A bound on the true value of a result of these functions, or of a sum of two.
pub(crate) fn widened(value: f64, round: Round) -> f64 {
    let slack = ROUNDING + 2.0 * f64::EPSILON * value.abs();
    if round == Round::Up { value + slack } else { value - slack }
}

/// `Sₖ(z)`, where anything below one is taken as one.
pub(crate) fn inverse(arrows: u64, z: f64) -> f64 {
    (2..=arrows.min(SETTLED_ARROWS)).fold(z.max(1.0).log10(), |below, arrows| next(arrows, below))
}

/// `Sₖ(z)` from `Sₖ₋₁(z)`, by (step).
pub(super) fn next(arrows: u64, below: f64) -> f64 {
    if below <= 1.0 { below } else { 1.0 + inverse(arrows, below) }
}

/// `S₂(2^2^…^top)` less the count of twos, for a top from 1,000 up if there are any.
///
/// `log log 2^2^top` is `top × log 2 + log log 2`. A further two adds `log log 2` to a number above
/// `2^999` before the next logarithm, which by Lemma 1 is under a rounding.
pub(super) fn above_twos(twos: u64, top: f64) -> f64 {
    inverse(2, top_under_tens(twos, top))
}

/// The top of `2^2^…^top` with tens in place of its twos, as [`above_twos`] explains.
pub(crate) fn top_under_tens(twos: u64, top: f64) -> f64 {
    match twos {
        0 => top,
        1 => top * LOG10_2,
        _ => top * LOG10_2 + LOG10_2.log10(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn integers_are_knuths_arrows_on_ten() {
        assert_eq!([inverse(1, 1e10), inverse(2, 1e10), inverse(2, 10.0)], [10.0, 2.0, 1.0]);
        assert_eq!(inverse(3, 1e10), 1.0 + LOG10_2);
        assert_eq!(inverse(u64::MAX, f64::MAX), 1.0);
    }

    #[test]
    fn a_two_is_one_step_however_it_is_counted() {
        let top = 1010.0f64;
        for twos in 0..3 {
            let (raised, counted) = (above_twos(twos, top.exp2()), 1.0 + above_twos(twos + 1, top));
            assert!((raised - counted).abs() < ROUNDING);
        }
    }
}
