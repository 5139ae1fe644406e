//! The formats, the formatting traits and the decoding of files.

use giantnum::calc::Calculator;
use giantnum::{ErrorKind, Format, Int, Nat, decode_text};
use proptest::prelude::*;

use crate::support::{kind, ladder, nat, number, seeded};

#[test]
fn formulas_read_as_people_write_them() {
    let formulas = [
        "0",
        "42",
        "2^64 - 1",
        "2^100 + 2^50 + 5",
        "2^43112609 - 1",
        "2^86225217 - 2^43112608",
        "19249*2^13018586 + 1",
        "2^(2^100) + 1",
        "-3*2^(2^100 - 7) + 12345",
        "1000000000000000000000000000000",
        "n1 = 2^(2^100) + 1; 2^(2^n1) - 2^n1",
    ];
    for formula in formulas {
        assert_eq!(formula.parse::<Int>().unwrap().to_text(Format::Formula), formula);
    }
}

#[test]
fn auto_changes_to_a_formula_after_1000_digits() {
    assert_eq!(nat("10^1000 - 1").to_text(Format::Auto), "9".repeat(1000));
    assert!(nat("10^1000").to_text(Format::Auto).ends_with("*2^1000"));
}

#[test]
fn display_changes_to_a_formula_after_2_to_the_20_bits() {
    assert_eq!(nat("2^2^20 - 1").to_string().len(), 315_653);
    let x = nat("2^2^20");
    assert_eq!(format!("{x} {x:?} {x:>11} {x:.3}"), "2^1048576 2^1048576   2^1048576 2^1048576");
    assert_eq!(format!("{:x}", Nat::tower(6)), "2^(2^65536)");
}

#[test]
fn a_formula_takes_the_sign_and_the_width_that_are_asked_for() {
    let x = Int::from(nat("2^2^100 + 1"));
    assert_eq!(format!("{x:+} {:+} {x:+x}", -&x), "+2^(2^100) + 1 -2^(2^100) - 1 +2^(2^100) + 1");
    assert_eq!(format!("{x:*>+16.2}|{x:^15}|"), "**+2^(2^100) + 1| 2^(2^100) + 1 |");
    let shared = x.magnitude().exp2().exp2() - x.magnitude().exp2();
    assert_eq!(format!("{shared:+}"), "n1 = 2^(2^100) + 1; +2^(2^n1) - 2^n1");
    assert_eq!(nat(&format!("{shared:+}")), shared);
    assert_eq!(format!("{:+}", giantnum::Value::from(x)), "+2^(2^100) + 1");
}

#[test]
fn a_formula_has_the_size_of_the_dag() {
    let list_of_towers = Nat::from_list((0..300).map(|index| Nat::tower(6 + index * 7 % 300)));
    for (x, most) in [(ladder(200), 12_000), (nat("ack(5, 1)"), 600_000), (list_of_towers, 25_000)]
    {
        let formula = x.to_text(Format::Formula);
        assert!(formula.len() < most && !formula.contains('\n'), "{} bytes", formula.len());
        assert!(nat(&formula) == x);
    }
}

#[test]
fn parsing_takes_exactly_one_number() {
    for text in ["", "# nothing", "x = 1", "1; 2", "[1]", "1 < 2"] {
        assert_eq!(kind(text.parse::<Nat>()), ErrorKind::Syntax, "{text}");
    }
    assert_eq!(kind("2 - 5".parse::<Nat>()), ErrorKind::Negative);
}

#[test]
fn every_encoding_gives_the_same_text() {
    let text = "# é\n2¹²⁷ − 1\n";
    let units = |text: &str| text.encode_utf16().collect::<Vec<_>>();
    let marked = format!("\u{FEFF}{text}");
    let files: [Vec<u8>; 8] = [
        marked.clone().into(),
        text.replace('\n', "\r\n").into(),
        text.replace('\n', "\r").into(),
        units(&marked).into_iter().flat_map(u16::to_le_bytes).collect(),
        units(&marked).into_iter().flat_map(u16::to_be_bytes).collect(),
        units(text).into_iter().flat_map(u16::to_le_bytes).collect(),
        units(text).into_iter().flat_map(u16::to_be_bytes).collect(),
        marked.chars().flat_map(|character| u32::from(character).to_le_bytes()).collect(),
    ];
    for bytes in files {
        assert_eq!(decode_text(&bytes).unwrap(), text);
    }
    assert_eq!(kind(decode_text(b"\xFF\xFE1\x002")), ErrorKind::Syntax);
}

#[test]
fn a_legacy_code_page_is_allowed_only_in_comments() {
    assert_eq!(nat(&decode_text(b"6 * 7 # r\xE9ponse").unwrap()), nat("42"));
    let error = decode_text(b"6 \xD7 7").unwrap().parse::<Nat>().unwrap_err();
    assert!(error.to_string().contains("UTF-8"), "{error}");
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn every_format_reads_back(a in number()) {
        let mut calculator = Calculator::new();
        calculator.bindings_mut().insert("x".into(), Nat::from(a).into());
        for expression in ["x", "-x", "[x, -x, 0, x + 1, x]", "[]"] {
            let value = calculator.eval(expression).unwrap().unwrap();
            for format in [Format::Auto, Format::Dec, Format::Hex, Format::Bin, Format::Formula, Format::Tree] {
                assert_eq!(Calculator::new().eval(&value.to_text(format)).unwrap().unwrap(), value);
            }
        }
    }
}
