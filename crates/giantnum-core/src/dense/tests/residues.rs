//! Remainders and modular powers.

use super::*;
use crate::dense::{mul_mod, pow_mod, rem};

#[test]
fn modular_powers_agree_for_each_form_of_modulus_and_width_of_window() {
    let rng = &mut Rng::with_seed(1);
    for budget in &mut budgets() {
        for length in (1..=17).chain([64, 65, threshold(budget) - 1, threshold(budget)]) {
            let lengths: &[u64] =
                if length < 20 { &[0, 1, 3, 4, 12, 13, 24, 25, 80, 81, 240, 241] } else { &[13] };
            for modulus in samples(rng, length).into_iter().flat_map(|m| [&m + 1u8, m]) {
                for &bits in lengths {
                    let exponent =
                        (random(rng, 5) % (BigUint::ONE << bits) + (BigUint::ONE << bits)) >> 1u8;
                    let bases =
                        [random(rng, length + 1), &modulus - 1u8, modulus.clone(), 2u8.into()];
                    let base = &bases[rng.usize(..4)];
                    let power = pow_mod(budget, base, &exponent, &modulus).unwrap();
                    assert!(
                        power == base.modpow(&exponent, &modulus),
                        "{length} limbs, {bits} bits"
                    );
                }
            }
        }
    }
}

#[test]
fn folds_agree_with_division_for_moduli_of_the_form_and_just_outside_it() {
    let (rng, budget) = (&mut Rng::with_seed(2), &mut Budget::under(Limits::NONE));
    let word = u128::from(u64::MAX);
    for n in [640, 703, 704, 705, 767, 768, 1279, 5000] {
        for k in [1, 5, word, word + 2] {
            for c in [0, 1, 12_345, word, word + 1, word + 2] {
                let round: BigUint = BigUint::from(k) << n;
                for m in [&round + c, &round - c] {
                    let (top, length): (BigUint, _) = (&m - 1u8, m.iter_u64_digits().len());
                    assert_eq!(mul_mod(budget, &top, &top, &m).unwrap(), BigUint::ONE);
                    let multiple = &m * random(rng, length);
                    let edges = [top, m.clone(), round.clone(), &multiple - 1u8, multiple];
                    let others =
                        [length, 2 * length, 7 * length, 9 * length].map(|l| samples(rng, l));
                    for x in edges.iter().chain(others.as_flattened()) {
                        assert!(rem(budget, x, &m).unwrap() == x % &m, "{k}·2^{n} ± {c}");
                    }
                }
            }
        }
    }
}
