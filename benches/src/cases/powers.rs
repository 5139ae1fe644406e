//! Giants of any base: the vector files, A003018, and a machine that divides at every step.

use std::collections::HashSet;
use std::path::Path;
use std::time::Duration;

use giantnum::PowerSum;
use giantnum::calc::Calculator;

use super::case;
use crate::{Case, Contender, Target};

/// The inputs of the calculator's vector files, which a checkout has beside this crate.
fn inputs(files: &[&str]) -> Vec<String> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../tools/giant/tests/vectors");
    let read = |name: &&str| {
        let path = folder.join(name).with_extension("tsv");
        let table = std::fs::read_to_string(&path);
        let table = table.unwrap_or_else(|error| panic!("{}: {error}", path.display()));
        table
            .lines()
            .filter_map(|line| Some(line.split_once('\t')?.0.to_owned()))
            .collect::<Vec<_>>()
    };
    files.iter().flat_map(read).collect()
}

fn evaluate(input: &str) -> String {
    Calculator::new().eval(input).ok().flatten().expect("a vector has a value").to_string()
}

/// The input that takes longest, by one run of each.
fn slowest_vector(files: &[&str]) -> String {
    let time = |input: &String| {
        giantnum::clear_cache();
        let start = std::time::Instant::now();
        evaluate(input);
        start.elapsed()
    };
    inputs(files).into_iter().max_by_key(time).expect("there are vectors")
}

fn a003018(terms: usize) -> usize {
    let mut levels = vec![HashSet::from([PowerSum::from(3)])];
    while levels.len() < terms {
        let splits = levels.iter().zip(levels.iter().rev());
        let pairs = splits.flat_map(|(bases, exponents)| {
            bases
                .iter()
                .flat_map(move |base| exponents.iter().map(move |exponent| (base, exponent)))
        });
        let mut level = HashSet::with_capacity(3 * levels[levels.len() - 1].len());
        level.extend(pairs.map(|(base, exponent)| base.pow(exponent)));
        levels.push(level);
    }
    levels[terms - 1].len()
}

/// The remainders by 3 of x ← (61 × 4^⌊x/3⌋ - 13)/3, from 105.
fn machine(steps: usize) -> String {
    let (mut x, four) = (PowerSum::from(105), PowerSum::from(4));
    let step = |_| {
        let remainder = (&x % 3u8).to_string();
        x = (61u8 * four.pow(&(&x / 3u8)) - 13u8) / 3u8;
        remainder
    };
    (0..steps).map(step).collect()
}

pub(super) fn all() -> Vec<Case> {
    let within = |milliseconds| Target::Within(Duration::from_millis(milliseconds));
    let run = |steps, ending: &'static str| {
        [Contender::unmemoised(
            "PowerSum",
            || (),
            move |()| assert!(machine(steps).ends_with(ending)),
        )]
    };
    vec![
        case(
            "the slowest of the 442 vectors",
            within(50),
            [Contender::unmemoised(
                "PowerSum",
                || slowest_vector(&["known-bases", "bases"]),
                |input| evaluate(input),
            )],
        ),
        case(
            "A003018 to n = 15",
            within(1000),
            [Contender::unmemoised("PowerSum", || (), |()| assert_eq!(a003018(15), 70_747))],
        ),
        case("x ← (61·4^⌊x/3⌋ - 13)/3, 200 steps", within(80), run(200, "20211102211200020200")),
        case("the same, 1,000 steps", within(5000), run(1000, "12111000220021212210")),
    ]
}
