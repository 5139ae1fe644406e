//! The commands, their flags and their exit statuses.

use std::process::Command;

use serde_json::{Value, json};

use crate::{GIANT, giant, run};

#[test]
fn each_format_prints_one_line() {
    let expected = [
        ("auto", "42"),
        ("dec", "42"),
        ("hex", "0x2a"),
        ("bin", "0b101010"),
        ("formula", "42"),
        ("TREE", "W (V T []) [T,T,T]"),
    ];
    for (format, text) in expected {
        assert_eq!(
            giant(&["eval", "x = 6", "x * 7", "--format", format]).success(),
            format!("{text}\n")
        );
    }
}

#[test]
fn an_expression_may_begin_with_a_minus() {
    assert_eq!(
        giant(&["eval", "-2^2", "--format", "hex", "-(3)", "--5"]).success(),
        "-0x4\n-0x3\n0x5\n"
    );
    assert_eq!(giant(&["eval", "x = 1", "--", "-x"]).success(), "-1\n");
}

#[test]
fn standard_input_and_files_are_read_in_any_encoding() {
    let utf16: Vec<u8> =
        "\u{FEFF}# é\r\nx = 2¹⁰\r\n\r\nx − 1".encode_utf16().flat_map(u16::to_le_bytes).collect();
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, &utf16).unwrap();
    for arguments in [
        &[][..],
        &["eval"],
        &["eval", "--file", "-"],
        &["eval", "--file", file.path().to_str().unwrap()],
    ] {
        assert_eq!(run(Command::new(GIANT).args(arguments), &utf16).success(), "1023\n");
    }
}

#[test]
fn an_error_is_marked_and_stops_the_run() {
    let stopped = run(&mut Command::new(GIANT), b"1 + 1\n5 + 1/0\n3");
    stopped.fails(1, "2 | 5 + 1/0\n  |     ^^^\n");
    assert_eq!(stopped.out, "2\n");
    let long =
        giant(&["eval", &format!("{}é + 1.5 + {}1", "1 + ".repeat(5000), "é + ".repeat(5000))]);
    long.fails(1, "column 20005");
    assert!(long.err.len() < 500);
}

#[test]
fn the_exit_status_tells_input_usage_and_limits_apart() {
    giant(&["eval", "1 +"]).fails(1, "ends where");
    giant(&["eval", "--file", "no-such-file"]).fails(1, "no-such-file");
    giant(&["dot", "0 - 1"]).fails(1, "negative");
    giant(&["stats", "x = 1"]).fails(1, "expression");
    giant(&["stats", "1", "2"]).fails(1, "one expression");
    giant(&["eval", "--format", "roman", "1"]).fails(2, "roman");
    giant(&["2+2"]).fails(2, "giant eval");
    giant(&["eval", "--file", "x", "1"]).fails(2, "--file");
    giant(&["--format", "hex", "eval", "1"]).fails(2, "after the command");
    giant(&["eval", "--max-memory", "lots", "1"]).fails(2, "--max-memory");
    giant(&["eval", "popcount(3^2^30)"]).fails(3, "--max-dense-bits");
    giant(&["eval", "popcount(2^2^100/3)"]).fails(3, "no small form");
    giant(&["eval", "--format", "dec", "2^2^31"]).fails(3, "--max-output");
    giant(&["eval", "x = 10^100; 2 * x^^10^30 < (x + 1)^^10^30"]).fails(3, "undecided");
    giant(&["dot", "tower(100000)"]).fails(3, "100000 nodes");
}

#[test]
fn each_limit_has_a_flag() {
    let cases = [
        ("--max-memory", "1K", "popcount(tower(1000))"),
        ("--max-dense-bits", "2^10", "popcount(3^1000)"),
        ("--max-work", "1e4", "lucas_lehmer(127)"),
        ("--max-output", "3", "1234"),
        ("--max-nesting", "2", "(((1)))"),
        ("--timeout", "0", "1"),
    ];
    for (flag, amount, statement) in cases {
        giant(&["eval", flag, amount, statement]).fails(3, flag);
        giant(&[flag, "1000000000", "eval", statement]).success();
    }
    giant(&["dot", "--max-size", "3", "42"]).fails(3, "--max-size");
}

#[test]
fn the_advised_flag_lets_the_work_finish() {
    let cases = [
        ("--max-memory", "1K", "popcount(tower(1000))"),
        ("--max-dense-bits", "1000", "popcount(3^100000)"),
        ("--max-dense-bits", "1000", "popcount(2^20000 / 3)"),
        ("--max-work", "1e4", "lucas_lehmer(4423)"),
        ("--max-output", "3", "1234"),
        ("--max-nesting", "2", "((((((1))))))"),
    ];
    for (flag, amount, statement) in cases {
        let refused = giant(&["eval", flag, amount, statement]);
        assert!(!refused.err.contains("Limits::"), "{}", refused.err);
        let (_, advice) = refused.err.split_once(&format!("raise that with {flag} ")).unwrap();
        giant(&["eval", flag, advice.lines().next().unwrap(), statement]).success();
    }
}

#[test]
fn no_flag_is_advised_where_none_could_help() {
    for statement in ["popcount(3^2^100)", "popcount(2^2^100 / 3)", "primes(10^18)"] {
        let refused = giant(&["eval", statement]);
        refused.fails(3, "limit could allow it");
        assert!(!refused.err.contains("--max"), "{}", refused.err);
    }
}

#[test]
fn bindings_are_saved_and_loaded_unless_an_error_stops_the_run() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("saved.gnum");
    let path = path.to_str().unwrap();
    giant(&["eval", "--save", path, "x = -ack(5, 1); y = [1..3]"]).success();
    giant(&["eval", "--save", path, "x = 1; 1/0"]).fails(1, "division by zero");
    assert_eq!(giant(&["eval", "--load", path, "x + tower(65536); y"]).success(), "3\n[1, 2, 3]\n");
    giant(&["eval", "--file", path]).fails(1, "--load");
    std::fs::write(path, &std::fs::read(path).unwrap()[..100]).unwrap();
    giant(&["eval", "--load", path, "1"]).fails(1, "cut short");
}

#[test]
fn stats_are_exact_where_they_can_be_and_marked_where_not() {
    let stats = |expression| {
        serde_json::from_str::<Value>(
            &giant(&["stats", "--json", "p = 136279841", expression]).success(),
        )
        .unwrap()
    };
    let mut prime = stats("mersenne(p)");
    assert!(prime["stored_bytes"].take().as_u64().unwrap() < 100);
    let expected = json!({
        "negative": false, "bits": "136279841", "tree_nodes": "21", "dag_nodes": 8, "stored_bytes": null,
        "flat_bytes": "17034981", "digits": "41024320", "first_digits": "881694327503833265553939100378",
        "last_digits": "622104665555076706219486871551", "approximate_magnitude": null,
        "size": "8.816943e41024319",
    });
    assert_eq!(prime, expected);
    let tower = stats("tower(9)");
    assert_eq!(
        (&tower["digits"], &tower["approximate_magnitude"]["tens"]),
        (&Value::Null, &json!(5))
    );
    assert!(giant(&["stats", "tower(100000)"]).success().contains("(99996 tens) (approximate)"));
    assert_eq!(stats("10^40 + 7")["last_digits"], format!("{:030}", 7));
}

#[test]
fn stats_of_a_sum_of_powers_leave_out_what_has_no_closed_form() {
    let stats = |expression| {
        serde_json::from_str::<Value>(&giant(&["stats", "--json", expression]).success()).unwrap()
    };
    let (googolplex, graham) = (stats("10^10^100"), stats("3^^^^3"));
    assert_eq!(googolplex["digits"], format!("1{}1", "0".repeat(99)));
    assert_eq!((&googolplex["tree_nodes"], &googolplex["dag_nodes"]), (&Value::Null, &json!(2)));
    assert_eq!(
        (&graham["bits"], &graham["last_digits"]),
        (&Value::Null, &json!("222348723967018485186439059104575627262464195387"[18..]))
    );
    assert!(giant(&["stats", "3^^1000"]).success().contains("(998 tens)"));
}

#[test]
fn help_version_and_completions_work() {
    assert!(giant(&["--help"]).success().contains("Examples:"));
    assert!(giant(&["eval", "--help"]).success().contains("lucas_lehmer"));
    assert_eq!(giant(&["--version"]).success(), concat!("giant ", env!("CARGO_PKG_VERSION"), "\n"));
    for shell in ["bash", "zsh", "fish"] {
        assert!(giant(&["completions", shell]).success().contains("max-dense-bits"));
    }
}

#[test]
fn the_count_of_threads_changes_no_digit() {
    let claim = "x = 3^3000000 | 1; x * (x + 2) % 1000003 == ((x + 1) % 1000003)^2 % 1000003 - 1";
    for threads in ["1", "3"] {
        assert_eq!(giant(&["eval", "--threads", threads, claim]).success(), "true\n");
    }
    giant(&["eval", "--threads", "0", "1"]).fails(2, "--threads");
}
