//! Times the same source against num-bigint and against this crate, and prints the tables of
//! `docs/porting.md`. Arguments keep only the rows whose names contain one of them.

#![allow(clippy::duplicate_mod, reason = "each file is compiled once for each crate")]

use std::time::{Duration, Instant};

/// A named piece of work. Each call gives its time, and a text that stands for its result.
struct Case {
    name: String,
    run: Box<dyn Fn() -> (Duration, String)>,
}

/// The one line that differs is the meaning of `num_bigint`.
#[path = "."]
mod before {
    use ::num_bigint;
    pub(crate) mod operations;
    pub(crate) mod programs;
}

#[path = "."]
mod after {
    use giantnum_bigint as num_bigint;
    pub(crate) mod operations;
    pub(crate) mod programs;
}

/// The lengths in bits of the operands of single operations.
const LENGTHS: [u64; 4] = [30, 256, 4096, 1 << 18];
/// A row takes at least the first number of samples, and at most the second.
const SAMPLES: (usize, usize) = (3, 15);
/// Beyond the fewest samples, a row takes no more after this long.
const ROW_TIME: Duration = Duration::from_secs(2);

fn timed<T>(work: impl FnOnce() -> T) -> (Duration, T) {
    let start = Instant::now();
    let result = std::hint::black_box(work());
    (start.elapsed(), result)
}

/// The least time of each case, since other work on the machine only adds to it. They take turns.
fn race(cases: [&Case; 2]) -> [Duration; 2] {
    let (start, mut least) = (Instant::now(), [Duration::MAX; 2]);
    for sample in 0..SAMPLES.1 {
        if sample >= SAMPLES.0 && start.elapsed() > ROW_TIME {
            break;
        }
        let [before, after] = cases.map(|case| {
            giantnum::clear_cache();
            (case.run)()
        });
        assert!(before.1 == after.1, "the results of {} differ", cases[0].name);
        least = [least[0].min(before.0), least[1].min(after.0)];
    }
    least
}

fn two_digits(value: f64) -> String {
    let rounded: f64 = format!("{value:.1e}").parse().expect("a float reads back");
    let decimals = (1.0 - rounded.log10().floor()).max(0.0) as usize;
    format!("{rounded:.decimals$}")
}

fn is_wanted(case: &Case) -> bool {
    let words: Vec<String> = std::env::args().skip(1).filter(|word| word != "--bench").collect();
    words.is_empty() || words.iter().any(|word| case.name.contains(word))
}

fn main() {
    println!("| program | num-bigint | giantnum-bigint | ratio |\n|---|--:|--:|--:|");
    for (before, after) in before::programs::cases().iter().zip(&after::programs::cases()) {
        if is_wanted(before) {
            let [old, new] = race([before, after]).map(|time| time.as_secs_f64() * 1e3);
            let [old, new, ratio] = [old, new, new / old].map(two_digits);
            println!("| {} | {old} ms | {new} ms | {ratio} |", before.name);
        }
    }

    let lengths = LENGTHS;
    let head = lengths.map(|bits| format!("{bits} bits")).join(" | ");
    println!("\n| operation | {head} |\n|---|{}", "--:|".repeat(lengths.len()));
    let columns =
        lengths.map(|bits| (before::operations::cases(bits), after::operations::cases(bits)));
    for (row, case) in columns[0].0.iter().enumerate().filter(|(_, case)| is_wanted(case)) {
        let ratios =
            columns.each_ref().map(|(before, after)| match (before.get(row), after.get(row)) {
                (Some(before), Some(after)) => {
                    let [old, new] = race([before, after]);
                    two_digits(new.div_duration_f64(old))
                }
                _ => "not run".to_owned(),
            });
        println!("| `{}` | {} |", case.name, ratios.join(" | "));
    }
}
