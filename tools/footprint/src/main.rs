//! `footprint`: the heap bytes of the same numbers in giantnum and in its peers.

#![forbid(unsafe_code)]

mod cases;
mod chart;
mod measure;
mod report;
mod sets;

use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode, Stdio};

use clap::Parser;

use measure::Row;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// Counts heap bytes, by the allocator, for Nat, an unshared tree, BigUint and Roaring.
///
/// Each case runs in a new process, so Nat's figure includes its arenas, tables and memo.
#[derive(Parser)]
#[command(version, after_help = "Example:\n  footprint --json sizes.json --svg sizes.svg my-sets/")]
struct Args {
    /// Folders of set files, or single files. A file is one set: integers parted by commas,
    /// semicolons, spaces or lines
    #[arg(value_name = "SETS")]
    sets: Vec<PathBuf>,
    /// Leave out the built-in cases
    #[arg(long, requires = "sets")]
    only_sets: bool,
    /// Write the figures as JSON
    #[arg(long, value_name = "PATH")]
    json: Option<PathBuf>,
    /// Draw the figures as an SVG chart
    #[arg(long, value_name = "PATH")]
    svg: Option<PathBuf>,
}

/// Tells a child process which case to measure: an index, or with the path of some sets.
const CASE_VARIABLE: &str = "GIANTNUM_FOOTPRINT_CASE";
const SETS_VARIABLE: &str = "GIANTNUM_FOOTPRINT_SETS";

fn main() -> ExitCode {
    let outcome = match (std::env::var(CASE_VARIABLE), std::env::var_os(SETS_VARIABLE)) {
        (Ok(index), _) => index
            .parse()
            .map_err(Into::into)
            .and_then(cases::measure)
            .and_then(|row| hand_back(&row)),
        (_, Some(path)) => sets::measure(Path::new(&path)).and_then(|row| hand_back(&row)),
        _ => run(&Args::parse()),
    };
    outcome.map_or_else(
        |error| {
            let _ = writeln!(std::io::stderr(), "error: {error}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}

fn hand_back(row: &Row) -> Result<()> {
    Ok(serde_json::to_writer(std::io::stdout(), row)?)
}

fn in_new_process(variable: &str, value: impl AsRef<std::ffi::OsStr>) -> Result<Row> {
    let output = Command::new(std::env::current_exe()?)
        .env(variable, value)
        .stdin(Stdio::inherit())
        .output()?;
    if !output.status.success() {
        let message = String::from_utf8_lossy(&output.stderr);
        let message = message.trim().trim_start_matches("error: ");
        return Err(if message.is_empty() {
            format!("a measurement ended with {}", output.status)
        } else {
            message.into()
        }
        .into());
    }
    Ok(serde_json::from_slice(&output.stdout)?)
}

fn run(args: &Args) -> Result<()> {
    // The user's files come first, so that an error in one is reported at once.
    let sets: Vec<Row> =
        args.sets.iter().map(|path| in_new_process(SETS_VARIABLE, path)).collect::<Result<_>>()?;
    let built_in = (0..if args.only_sets { 0 } else { cases::count() })
        .map(|index| in_new_process(CASE_VARIABLE, index.to_string()));
    let rows: Vec<Row> = built_in.chain(sets.into_iter().map(Ok)).collect::<Result<_>>()?;
    for (path, text) in [(&args.json, report::json(&rows)?), (&args.svg, chart::svg(&rows)?)] {
        if let Some(path) = path {
            std::fs::write(path, text)
                .map_err(|error| format!("cannot write {}: {error}", path.display()))?;
        }
    }
    match std::io::stdout().write_all(report::table(&rows).as_bytes()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(()),
    }
}
