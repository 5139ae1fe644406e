//! Whatever was computed reads back under the same limits, from each form in which it is kept.

use giantnum::{Bindings, ErrorKind, Format, Limits, PowerSum, Value, file};
use proptest::prelude::*;

use crate::support::{kind, seeded};

const TWO_DIVISORS: &[u8] = include_bytes!("../fixtures/two-divisors.gnum");

/// Factoring soon gives up under these, so that many denominators are too hard for it.
fn impatient<T>(work: impl FnOnce() -> T) -> T {
    Limits::default().with_work(10_000_000_000).scope(work)
}

#[track_caller]
pub(crate) fn reads_back(x: &PowerSum) {
    let formula = x.to_text(Format::Formula);
    let saved = file::to_bytes(&Bindings::from([("x".to_owned(), x.clone().into())])).unwrap();
    let (json, compact) = (serde_json::to_string(x).unwrap(), postcard::to_stdvec(x).unwrap());
    // A reader in another process has no memo.
    giantnum::clear_cache();
    let copies = [
        formula.parse().unwrap_or_else(|error| panic!("{formula}: {error}")),
        file::from_bytes(&saved).unwrap()["x"].to_power_sum().unwrap(),
        serde_json::from_str(&json).unwrap(),
        postcard::from_bytes(&compact).unwrap(),
    ];
    assert!(copies.iter().all(|copy: &PowerSum| copy == x), "{formula}");
}

fn expression() -> impl Strategy<Value = String> {
    let giants = ["3^^5", "7^10^30", "2^2^100", "10^^20", "5^^^4", "6^3^200", "12345"];
    let divisors =
        ["7", "(2^61 - 1)", "(2^89 - 1)", "(2^107 - 1)", "(2^127 - 1)", "3^50", "(10^45 + 9)"];
    let leaf = prop::sample::select(giants.map(String::from).to_vec());
    leaf.prop_recursive(4, 12, 2, move |inner| {
        let divisor = prop::sample::select(divisors.to_vec());
        prop_oneof![
            4 => (inner.clone(), divisor).prop_map(|(x, d)| format!("({x})/{d}")),
            3 => (inner.clone(), "[-+*]", inner.clone()).prop_map(|(x, op, y)| format!("({x}) {op} ({y})")),
            1 => (2..12u8, inner).prop_map(|(base, x)| format!("{base}^({x})")),
        ]
    })
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn every_quotient_that_was_found_reads_back(source in expression()) {
        impatient(|| source.parse().iter().for_each(reads_back));
    }
}

#[test]
fn a_released_file_with_two_merged_divisors_opens_whole() {
    let values = impatient(|| file::from_bytes(TWO_DIVISORS)).unwrap();
    let x = values["x"].to_power_sum().unwrap();
    assert_eq!((&x % 1000u16, &values["y"]), (835.into(), &Value::from(PowerSum::from(5))));
    assert_eq!(x, "3^^5/(2^127-1)/(2^107-1)".parse().unwrap());
    impatient(|| reads_back(&x));
}

#[test]
fn an_edited_formula_breaks_its_seal() {
    let x: PowerSum = "3^^5/(2^127-1)/(2^107-1)".parse().unwrap();
    let formula = impatient(|| x.to_text(Format::Formula));
    assert!(formula.starts_with("sealed(3^"));
    assert_eq!(kind(formula.replacen("3^", "5^", 1).parse::<PowerSum>()), ErrorKind::Undefined);
}

#[test]
fn a_false_claim_never_panics() {
    let (body, mut opened) = (TWO_DIVISORS.len() - 4, 0);
    for at in 18..body {
        let mut bytes = TWO_DIVISORS[..body].to_vec();
        bytes[at] ^= 4;
        bytes.extend(crc32fast::hash(&bytes).to_le_bytes());
        Limits::default().with_work(300_000_000).scope(|| {
            let values = file::from_bytes(&bytes).unwrap_or_default();
            for x in values.values().filter_map(Value::to_power_sum) {
                opened += 1;
                let uses = [x.try_rem(&1000.into()), x.try_mul(&x), x.try_exp2(), x.try_bits()];
                uses.into_iter().flatten().for_each(|y| drop(y.try_to_text(Format::Brief)));
            }
        });
    }
    assert!(opened > 20);
}
