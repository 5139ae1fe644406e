//! What the releases printed, which every later one must print.

use serde_json::Value;

use crate::giant;

/// Lines of an input, a tab and what the release printed. They may be added to, and never changed.
fn lines(table: &str) -> impl Iterator<Item = (&str, &str)> {
    table.lines().map(|line| line.split_once('\t').unwrap())
}

#[test]
fn formulas_and_trees_are_the_same_to_the_byte() {
    let tables = [
        ("formula", include_str!("../released/formula.tsv")),
        ("tree", include_str!("../released/tree.tsv")),
    ];
    for (format, table) in tables {
        for (input, printed) in lines(table) {
            let run = |text| giant(&["eval", "--format", format, "--", text]).success();
            assert_eq!(run(input).trim_end(), printed, "{input}");
            assert_eq!(run(printed).trim_end(), printed, "reading back {input}");
        }
    }
}

#[test]
fn giants_of_any_base_keep_their_formula_and_auto_text() {
    for (input, printed) in lines(include_str!("../released/second.tsv")) {
        let (formula, auto) = printed.split_once('\t').unwrap();
        for (format, text) in [("formula", formula), ("auto", auto)] {
            let now = giant(&["eval", "--format", format, "--", input]).success();
            assert_eq!(now.trim_end(), text, "{input}");
        }
    }
}

#[test]
fn stats_keep_their_keys_types_and_figures() {
    for (input, printed) in lines(include_str!("../released/stats.tsv")) {
        let now = giant(&["stats", "--json", "--", input]).success();
        let [mut now, mut then] =
            [&now, printed].map(|text| serde_json::from_str::<Value>(text).unwrap());
        // This one figure describes the layout in memory, which may change.
        assert!(now["stored_bytes"].take().is_u64() && then["stored_bytes"].take().is_u64());
        for (key, figure) in then.as_object().unwrap() {
            assert_eq!(now.get(key), Some(figure), "{key} of {input}");
        }
    }
}
