//! The calculator's language.

use giantnum::ErrorKind;
use giantnum::calc::{Calculator, functions};

#[track_caller]
fn eval(source: &str) -> String {
    Calculator::new()
        .eval(source)
        .unwrap_or_else(|error| panic!("{source}: {error}"))
        .unwrap()
        .to_string()
}

#[test]
fn every_function_gives_its_example() {
    for function in functions() {
        let (input, output) = function.example();
        assert!(input.starts_with(function.name()));
        assert_eq!(eval(input), output, "{input}");
        assert_eq!(eval(&input.to_uppercase()), output, "{input}");
    }
}

#[test]
fn precedence_and_rounding_are_pythons() {
    let cases = [
        ("2 + 3 * 4", "14"),
        ("2^3^2", "512"),
        ("2**3**2", "512"),
        ("-2^2", "-4"),
        ("(-2)^3", "-8"),
        ("10 - 3 - 2 + 1", "6"),
        ("10 - -3 * 2", "16"),
        ("100 / 10 // 3 % 2", "1"),
        ("1 << 2 + 1", "8"),
        ("6 & 3 | 8", "10"),
        ("1 | 2 == 3", "true"),
        ("1 < 2 < 2", "false"),
        ("1 < 2 <= 2 != 5", "true"),
        ("-7 / 2", "-4"),
        ("7 / -2", "-4"),
        ("7 % -2", "-1"),
        ("-7 >> 1", "-4"),
        ("~5 & -2", "-6"),
        ("powmod(-2, 3, 5)", "2"),
        ("[1, 3, 6..8, 5..4, -1..0,]", "[1, 3, 6, 7, 8, -1, 0]"),
        ("[1, 2, 3] == [1..3]", "true"),
        ("from_set(to_set(2^2^100 - 1))", "2^(2^100) - 1"),
        ("x = 3; x * 2; _ + 1", "7"),
        ("bits = 5; bits(bits)", "3"),
        ("3^^3 + 0^^0 + 1^^tower(9)", "7625597484989"),
    ];
    for (source, expected) in cases {
        assert_eq!(eval(source), expected, "{source}");
    }
}

#[test]
fn pasted_input_means_what_clean_input_does() {
    let cases = [
        ("2¹²⁷−1", "2^127 - 1"),
        ("2^136,279,841 − 1", "2^136279841 - 1"),
        ("$2^{136{,}279{,}841} – 1$", "2^136279841 - 1"),
        ("3 \\cdot 2^{10} \\times \\left(1\\,000 — 1\\right)", "3 * 1024 * 999"),
        ("3 × 4 · 5 ÷ 2", "30"),
        ("2↑10 + 2↑↑4 + 2^^3", "1024 + 65536 + 16"),
        ("2^3² + (2²)^3 + -2² + 2⁵⁻¹", "512 + 64 - 4 + 16"),
        ("\\(10¹\u{A0}⁰⁰⁰ + 2¹\u{2009}⁰⁰⁰\\)", "10^1000 + 2^1000"),
        ("1\u{A0}+\u{2009}2\u{200B}", "3"),
        ("1\u{2009}000\u{202F}000 + 1\u{A0}000 + 1_0", "1001010"),
        ("0XFF + 0xff + 0B11 + 0O17 + 0xdead_beef", "3735929087"),
        ("1e9 + 1E+3 + 2.5e2 + 100e-2 + 0e99999999999999", "1000001251"),
        ("max(1,000)", "1"),
        ("max((1,000), 2)", "1000"),
        ("[1,234]", "[1, 234]"),
        ("W (V T [])\n  [T,\n   T, # two\n T]\n", "42"),
        ("(1 +\r\n 2)", "3"),
        ("123\\\n456", "123456"),
        ("\u{FEFF}TRUE == (2 ≥ 1)", "true"),
    ];
    for (pasted, clean) in cases {
        assert_eq!(eval(pasted), eval(clean), "{pasted}");
    }
}

#[test]
fn an_error_names_its_cause_and_marks_its_place() {
    let cases = [
        ("1 + 1.5", "not an integer", "1.5"),
        ("1.000", "group digits", "1.000"),
        ("1e-3", "not an integer", "1e-3"),
        ("1,5", "groups of three", "1,5"),
        ("0,125", "groups of three", "0,125"),
        ("1234,567", "groups of three", "1234,567"),
        ("1 000", "group digits", "000"),
        ("0b12", "not a digit in base 2", "2"),
        ("0x", "at least one digit", "0x"),
        ("2¹³⁶ ²⁷⁹", "ambiguous", "²⁷⁹"),
        ("2¹\u{200B}⁰", "ambiguous", "⁰"),
        ("2²^3", "ambiguous", "^"),
        ("2^10 + 1 mod 7", "ambiguous", "mod"),
        ("2^100 mod 10^9+7", "ambiguous", "+"),
        ("5!!", "double factorial", "!"),
        ("5 !== 120", "directly after", "!"),
        ("(-1)!", "natural number", "-1"),
        ("repeat 3", "needs statements", "3"),
        ("repeat 3 { 1", "not closed", "3"),
        ("repeat (-3) { 1 }", "natural number", "(-3)"),
        ("powmod(2, -1, 4)", "no inverse", "powmod(2, -1, 4)"),
        ("digits(2^136,279)", "(1,000)", "digits(2^136,279)"),
        ("popcount(3^2^100)", "popcount needs the bits", "3^2^100"),
        ("2x", "needs `*`", "x"),
        ("2 (3)", "needs `*`", "("),
        ("(1 + 2", "not closed", "("),
        ("[1)", "does not match", ")"),
        ("1)", "closes nothing", ")"),
        ("1 +", "ends where", ""),
        ("1..3", "belongs in a list", ".."),
        ("[1..2..3]", "two ends", ".."),
        ("[1..]", "expected a number", "]"),
        ("2^5 = 32", "use `==`", "="),
        ("T = 1", "reserved", "T"),
        ("2↑↑ ↑3", "expected a number", "↑"),
        ("V T", "expected `[`", ""),
        ("V T [T,]", "expected `T`", "]"),
        ("5 + (1/0)", "division by zero", "1/0"),
        ("1 + y", "`y` is not defined", "y"),
        ("towr(3)", "tower(n)", "towr"),
        ("pair(1)", "pair(x, y)", "pair(1)"),
        ("isqrt(2 - 6)", "isqrt needs a natural number", "2 - 6"),
        ("from_set([1, -1])", "negative", "[1, -1]"),
        ("2^-1", "exponent needs a natural number", "-1"),
        ("1 + [2]", "this is a list", "[2]"),
        ("[[1]]", "this is a list", "[1]"),
        ("5 € 2", "U+20AC", "€"),
    ];
    for (source, cause, place) in cases {
        let error = Calculator::new().eval(source).unwrap_err();
        assert!(error.to_string().contains(cause), "{source}: {error}");
        assert_eq!(&source[error.span().unwrap()], place, "{source}");
    }
}

#[test]
fn a_hash_is_a_primorial_only_where_it_cannot_be_a_comment() {
    let cases = [
        ("7#+1", "211"),
        ("(3 + 4)# - 1", "209"),
        ("p = 7; (p)#", "210"),
        ("7# mod 11", "1"),
        ("7# # twice", "7"),
        ("7# the fourth prime", "7"),
        ("(7)#note", "7"),
        ("7## a heading", "7"),
        ("p = 7; p# 1", "7"),
        ("-3!^2 + (3!)!", "684"),
    ];
    for (source, expected) in cases {
        assert_eq!(eval(source), expected, "{source}");
    }
}

#[test]
fn the_new_words_are_still_free_names() {
    assert_eq!(eval("mod = 7; repeat = 3; sum = 2; fib = 1; repeat + mod - sum * fib"), "8");
    assert_eq!(eval("mod = 7; repeat = 10; repeat mod mod"), "3");
    assert_eq!(
        eval(
            "repeat = 2; mod = 2; x = 0; repeat repeat { repeat mod { x = x + 1 } }; x + repeat^{2}"
        ),
        "8"
    );
}

#[test]
fn a_repeat_runs_its_statements_and_gives_each_answer() {
    let source = "n = 0\nrepeat 3 {\n  n = n + 1 # count\n  repeat n - 1 { 10^{n} }\n}; repeat 0 { 1/0 }; repeat 10^30 { }; n";
    let answers: Vec<String> =
        Calculator::new().run(source).map(|answer| answer.unwrap().value.to_string()).collect();
    assert_eq!(answers, ["100", "1000", "1000", "3"]);
    let nested = format!("{}7{}", "repeat 1 {".repeat(50_000), "}".repeat(50_000));
    assert_eq!(eval(&nested), "7");
}

#[test]
fn an_error_keeps_the_bindings() {
    let mut calculator = Calculator::new();
    assert_eq!(
        calculator.eval("x = 5; x; x = 1/0; x = 7").unwrap_err().kind(),
        ErrorKind::DivisionByZero
    );
    assert_eq!(calculator.eval("x + _").unwrap().unwrap().to_string(), "10");
}

#[test]
fn a_long_flat_sum_is_not_nesting() {
    assert_eq!(eval(&vec!["1"; 300_000].join("+")), "300000");
}
