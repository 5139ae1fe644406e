//! Runs the commands in the manual, and checks its table of functions.

use std::path::{Path, PathBuf};

use crate::shell;

/// How the README runs the calculator from a checkout.
const THROUGH_CARGO: &str = "cargo run --release -q -p giantnum-cli --";

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// Each `$ command` of the `console` blocks, with the lines after it. Within quotes, a command goes on over indented lines.
fn transcripts(page: &str) -> Vec<(&str, &str)> {
    let blocks = page.split("```console").skip(1).map(|rest| rest.split("\n```").next().unwrap());
    blocks
        .flat_map(|block| block.split("\n$ ").skip(1))
        .map(|entry| {
            let is_end = |&at: &usize| {
                !entry[at..].starts_with("\n  ") || entry[..at].matches('\'').count() % 2 == 0
            };
            let end = entry.match_indices('\n').map(|(at, _)| at).find(is_end);
            end.map_or((entry, ""), |at| (&entry[..at], &entry[at + 1..]))
        })
        .collect()
}

fn run_pages(is_chosen: impl Fn(&str) -> bool) -> usize {
    let pages = root().join("docs").read_dir().unwrap().map(|entry| entry.unwrap().path());
    let mut count = 0;
    for path in pages
        .filter(|path| path.extension() == Some("md".as_ref()))
        .chain([root().join("README.md")])
    {
        let (page, folder) =
            (std::fs::read_to_string(&path).unwrap(), tempfile::tempdir().unwrap());
        for (command, expected) in
            transcripts(&page).into_iter().filter(|(command, _)| is_chosen(command))
        {
            let printed = shell(
                folder.path(),
                &format!("exec 2>&1; {}", command.replace(THROUGH_CARGO, "giant")),
            )
            .out;
            assert_eq!(printed.trim_end(), expected, "{}: {command}", path.display());
            count += 1;
        }
    }
    count
}

#[test]
fn the_commands_print_what_the_manual_says() {
    assert!(run_pages(|command| !command.contains("| dot ")) >= 15);
}

#[test]
#[ignore = "needs Graphviz"]
fn the_commands_that_draw_do_too() {
    assert!(run_pages(|command| command.contains("| dot ")) >= 2);
}

#[test]
fn the_manual_lists_every_function_with_its_example() {
    let page = std::fs::read_to_string(root().join("docs/calculator.md")).unwrap();
    for function in giantnum::calc::functions() {
        let (input, output) = function.example();
        let row =
            page.lines().find(|row| row.starts_with(&format!("| `{}` |", function.signature())));
        assert!(
            row.is_some_and(|row| row.ends_with(&format!("| `{input}` | `{output}` |"))),
            "{input}"
        );
    }
}

#[test]
fn the_opening_questions_have_the_answers_that_are_shown() {
    let page = std::fs::read_to_string(root().join("docs/calculator.md")).unwrap();
    let rows: Vec<_> = page.lines().filter_map(|row| row.split_once("? | `")).collect();
    assert!(rows.len() >= 12);
    for (input, output) in rows.into_iter().map(|(_, cells)| cells.split_once("` | `").unwrap()) {
        let printed = crate::giant(&["eval", input]).success();
        assert_eq!(format!("{}` |", printed.trim_end()), output, "{input}");
    }
}
