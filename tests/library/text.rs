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
fn auto_is_decimal_unless_a_formula_is_several_times_shorter() {
    assert_eq!(nat("10^1000 - 1").to_text(Format::Auto), "9".repeat(1000));
    assert_eq!(nat("10^1001").to_text(Format::Auto), format!("1{}", "0".repeat(1001)));
    assert_eq!(nat("3^100 << 5000").to_text(Format::Auto), format!("{}*2^5000", nat("3^100")));
    let dense = nat("3^700000");
    assert!(dense.to_string() == crate::support::big(&dense).to_string());
    let within = |bytes| {
        giantnum::Limits::default()
            .with_output(bytes)
            .scope(|| nat("10^5000").to_text(Format::Auto))
    };
    assert!(within(4000).ends_with("*2^5000") && within(6000).len() == 5001);
}

#[test]
fn brief_is_what_a_person_would_look_for() {
    let brief = |source| Calculator::new().eval(source).unwrap().unwrap().to_text(Format::Brief);
    let same = [
        "-42",
        "10^1001 + 1",
        "(10^1031 - 1)/9",
        "7*10^500",
        "2^43112609 - 1",
        "10^(10^100)",
        "[1..1000, 7]",
        "[1, 2, 3]",
        "3^^^^3",
    ];
    for text in same {
        assert_eq!(brief(text).split("  # ").next(), Some(text));
    }
    assert_eq!(brief("10^100").len(), 101);
    let digits = crate::support::big(&nat("1000!")).to_string();
    assert_eq!(brief("-1000!"), format!("-{}...{} (2,568 digits)", &digits[..30], "0".repeat(30)));
    assert!(
        brief("3^700000").starts_with("3^700000 = 7")
            && brief("3^700000").ends_with("(333,985 digits)")
    );
    assert!(brief("primes(1000)").ends_with("7907, 7919] (1,000 elements)"));
    assert_eq!(brief("tower(1000)"), "...159853338098615075353432948736 (about 10^^997.6329)");
    assert!(brief("1000!").parse::<Nat>().is_err());
}

#[test]
fn display_writes_a_short_formula_after_2_to_the_20_bits() {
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
