//! Iterates: random steps against plain loops, identities at giant counts, and what is stored.

use std::cmp::Ordering;

use giantnum::calc::Calculator;
use giantnum::{Dot, ErrorKind, Format, PowerSum, Step, Value, file};
use proptest::prelude::*;

use crate::reading_back::reads_back;
use crate::step_model::{Model, check_against_a_loop, check_against_rounds};
use crate::support::{kind, seeded};

fn model() -> impl Strategy<Value = Model> {
    (any::<[u8; 32]>(), 1..4u8)
        .prop_map(|(bytes, depth)| Model::from_bytes(&mut bytes.into_iter(), depth))
}

fn number(source: &str) -> PowerSum {
    source.parse().unwrap()
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn a_stored_iterate_is_what_a_loop_gives(model in model(), start in -3..20i8, modulus in 0..20_000u32) {
        check_against_a_loop(&model, start, modulus);
    }

    #[test]
    fn a_high_iterate_is_what_its_rounds_give(model in model(), start in 0..12u8, count in 5..24u8, modulus in 0..300u16) {
        check_against_rounds(&model, start, count, modulus);
    }
}

#[test]
fn the_lowered_threshold_does_store_iterates() {
    let step = Model::Add([Model::Pow([Model::Number(3), Model::X].into()), Model::X].into());
    assert!(check_against_rounds(&step, 2, 20, 999));
}

#[test]
fn neighbours_cancel_and_equal_last_digits_are_not_equality() {
    let (f, n, six) = (Step::from(2).pow(Step::x()) - 1, number("10^10^30"), 6.into());
    let (last, next) = (f.iterate(&n, &six), f.iterate(&(&n + 1u8), &six));
    assert_eq!(last.last_digits(50), next.last_digits(50));
    assert!(last < next && f.apply(&last) == next);
    assert_eq!(f.iterate(&n, &last), f.iterate(&(&n * 2u8), &six));
    assert_eq!(f.orbit_sum(&(&n + 1u8), &six) - f.orbit_sum(&n, &six), next);
}

#[test]
fn an_affine_step_and_a_tower_have_their_closed_forms() {
    assert_eq!(number("iterate(x -> 3*x + 1, 10^30, 1)"), number("(3^(10^30 + 1) - 1)/2"));
    assert_eq!(number("iterate(x -> 3^^x, 10^30, 1)"), number("3^^^10^30"));
    assert_eq!(number("iterate(x -> x^2, 10^30, 3)"), number("3^2^10^30"));
    assert_eq!(number("x = 1; repeat 10^30 { x = 3^x }; x"), number("3^^10^30"));
}

#[test]
fn a_polynomials_orbit_has_a_size_at_any_count() {
    // Sylvester's numbers are about 1.264^2^(n + 1).
    let sylvester = number("iterate(x -> x^2 - x + 1, 10^30, 2)");
    assert!(number("2^2^10^29") < sylvester && sylvester < number("2^2^10^31"));
    assert_eq!(sylvester.to_text(Format::Size), "10^10^10^29.47860");
}

#[test]
fn a_part_that_hides_its_variable_is_no_contraction_wherever_it_stands() {
    let expected = number("(1 + 629 * 2^998 * 5^16) % 5^65");
    for step in ["11*(5^g(x)/11) + 5^15*g(x) + 2", "5^15*g(x) + 11*(5^g(x)/11) + 2"] {
        let source = format!("g = x -> 10*(x/5^16); iterate(x -> {step}, 1000, 5^16 + 1) % 5^65");
        assert_eq!(number(&source), expected);
    }
}

#[test]
fn an_exponent_that_is_one_in_another_form_does_not_make_a_step_rise() {
    let given = "n = 10^10; one = n! - n*(n - 1)! + 1; f = x -> 2^(x^one/2); m = 2*10^^20";
    let [a, b] = ["m", "m + 1"].map(|start| number(&format!("{given}; iterate(f, 10^9, {start})")));
    assert!(a.try_eq(&b).unwrap_or_else(|error| error.kind() == ErrorKind::Undecided));
}

#[test]
fn an_identity_that_is_too_long_to_apply_loses_no_giant() {
    let given = "c = 0; e = 0; k = 0; repeat 500 { k = k + googol; c = c + 3^k; e = e + 5^k }
        f = x -> 2^(x + c); a = iterate(f, 1000, 3); b = iterate(f, 1001, 3); n = 10^10; g = 7^^5000";
    let difference = number(&format!("{given}; g*n! + b^e - g*n*(n - 1)! - a"));
    let order = difference.try_cmp(&0.into()).map_err(|error| error.kind());
    assert!(matches!(order, Ok(Ordering::Greater) | Err(ErrorKind::Undecided)), "{order:?}");
}

#[test]
fn a_giant_constant_is_soon_passed() {
    assert!(number("iterate(x -> 2^x + graham, 10^30, 5)") > number("2^2^graham"));
}

#[test]
fn a_step_that_cannot_be_applied_so_often_says_why() {
    for (step, cause) in [("(3^(x + 3) - 11)/8", "loses digits"), ("5 - x^2", "not seen to grow")] {
        let error = format!("iterate(x -> {step}, 10^30, 5)").parse::<PowerSum>().unwrap_err();
        assert!(
            error.kind() == ErrorKind::Undecided && error.to_string().contains(cause),
            "{error}"
        );
    }
    assert_eq!(kind("iterate(x -> 2^x, -1, 5)".parse::<PowerSum>()), ErrorKind::Negative);
    assert_eq!(kind("x -> x % 2".parse::<Step>()), ErrorKind::Undefined);
}

#[test]
fn text_follows_the_dag_and_reads_back() {
    let nested = number("f = x -> x*2^x; repeat 30 { f = x -> iterate(f, x, x) }; f(4)");
    assert!(nested.to_text(Format::Formula).len() < 30_000);
    for source in [
        "iterate(x -> 2^x - 1, 10^30, 6)/7",
        "orbit_sum(x -> (5^x - 1)/4 + 3^^9, iterate(x -> x^x, 10^30, 3), 2) - 1",
        "f = x -> x*2^x; repeat 5 { f = x -> iterate(f, x, x) }; f(4)",
        "iterate(x -> x^2 + 1, 10^30, 1)",
    ] {
        let (x, mut graph) = (number(source), Vec::new());
        reads_back(&x);
        Dot::new().power_sum("x", &x).write(&mut graph).unwrap();
        assert!(String::from_utf8(graph).unwrap().contains("iterate"));
    }
}

#[test]
fn a_file_of_version_3_opens_whole() {
    let mut calculator = Calculator::new();
    calculator.eval(include_str!("../fixtures/version-3.txt")).unwrap();
    let values = file::from_bytes(include_bytes!("../fixtures/version-3.gnum")).unwrap();
    assert!(values == *calculator.bindings() && matches!(values["step"], Value::Step(_)));
}
