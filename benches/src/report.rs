//! Times the cases and prints each table in Markdown, with its ratios and targets.
//!
//! The contenders of a case take turns, and each is given the median of its samples, so that a
//! noisy machine moves them all together.

use std::time::Duration;

use clap::Parser;
use giantnum_benches::{Case, Target, tables};

const SAMPLE: Duration = Duration::from_millis(15);
const SAMPLES: usize = 21;
/// A contender is sampled no more once it has taken this long.
const PATIENCE: Duration = Duration::from_secs(5);

/// Prints the benchmark tables in Markdown.
#[derive(Parser)]
struct Args {
    /// The table to print, such as dense; all of them by default
    table: Option<String>,
    /// Only the rows whose names contain this
    row: Option<String>,
}

/// The seconds of one round of each contender.
fn measure(case: &mut Case) -> Vec<f64> {
    let mut runs: Vec<_> = case
        .contenders
        .iter_mut()
        .map(|contender| (contender, 1, Duration::ZERO, Vec::new()))
        .collect();
    while runs.iter().any(|(_, _, spent, samples)| samples.len() < SAMPLES && *spent < PATIENCE) {
        for (contender, rounds, spent, samples) in runs.iter_mut().filter(|run| run.2 < PATIENCE) {
            let time = contender.time(*rounds);
            *spent += time;
            if time < SAMPLE / 2 && samples.is_empty() {
                *rounds *= 2;
            } else {
                samples.push(time.as_secs_f64() / *rounds as f64);
            }
        }
    }
    let median = |mut samples: Vec<f64>| {
        samples.sort_by(f64::total_cmp);
        samples[(samples.len() - 1) / 2]
    };
    runs.into_iter().map(|run| median(run.3)).collect()
}

fn three_figures(value: f64) -> String {
    format!("{value:.*}", (2.0 - value.log10().floor()).clamp(0.0, 2.0) as usize)
}

fn time_text(seconds: f64) -> String {
    let (scale, unit) = [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs")]
        .into_iter()
        .find(|(scale, _)| seconds >= *scale)
        .unwrap_or((1e-9, "ns"));
    format!("{} {unit}", three_figures(seconds / scale))
}

fn ratio_text(ratio: f64) -> String {
    if ratio < 0.1 { format!("1/{:.0}", 1.0 / ratio) } else { three_figures(ratio) }
}

/// The cells for the ratio and the target.
fn verdict(case: &Case, times: &[f64]) -> [String; 2] {
    let (other, most) = match case.target {
        Target::Within(most) => {
            let missed = if times[0] <= most.as_secs_f64() { "" } else { ", **missed**" };
            return [String::new(), format!("{}{missed}", time_text(most.as_secs_f64()))];
        }
        Target::None => (times.get(1).copied(), None),
        Target::Best(most) => (times[1..].iter().copied().reduce(f64::min), Some(most)),
        Target::Versus(name, most) => (
            case.contenders.iter().position(|other| other.name == name).map(|at| times[at]),
            Some(most),
        ),
    };
    let Some(ratio) = other.map(|other| times[0] / other) else { return Default::default() };
    let against = if let Target::Versus(name, _) = case.target {
        format!(" × {name}")
    } else {
        String::new()
    };
    let target = most.map(|most| {
        format!(
            "{}{against}{}",
            if most < 0.1 { ratio_text(most) } else { most.to_string() },
            if ratio <= most { "" } else { ", **missed**" }
        )
    });
    [ratio_text(ratio), target.unwrap_or_default()]
}

fn main() {
    let args = Args::parse();
    for table in tables()
        .into_iter()
        .filter(|table| args.table.as_ref().is_none_or(|name| name == table.name))
    {
        let widest = table
            .cases
            .iter()
            .max_by_key(|case| case.contenders.len())
            .expect("a table has a case");
        let columns: Vec<&str> = widest.contenders.iter().map(|contender| contender.name).collect();
        println!(
            "| case | {} | ratio | at most |\n|---|{}---|",
            columns.join(" | "),
            "--:|".repeat(columns.len() + 1)
        );
        for mut case in table
            .cases
            .into_iter()
            .filter(|case| args.row.as_ref().is_none_or(|part| case.name.contains(part)))
        {
            let times = measure(&mut case);
            let time_of = |column| {
                case.contenders
                    .iter()
                    .position(|contender| contender.name == column)
                    .map(|at| time_text(times[at]))
            };
            let cells: Vec<String> = columns
                .iter()
                .map(|column| time_of(*column).unwrap_or_default())
                .chain(verdict(&case, &times))
                .collect();
            println!("| {} | {} |", case.name, cells.join(" | "));
        }
    }
}
