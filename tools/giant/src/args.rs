//! The command line.

use std::ffi::OsString;
use std::io::{self, IsTerminal};
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::error::{ContextKind, ContextValue};
use clap::{CommandFactory, Parser, Subcommand};
use giantnum::{Dot, Format, Limits, Nat};

const EXAMPLES: &str = "\
Examples:
  giant eval 'x = 2^2^100; (x*x - 1) / (x - 1)'
  giant eval 'digits(2^136279841 - 1)' 'tower(100000) % 10^12'
  giant eval 'digits(9^9^9)' '3^^^3 % 10^10' 'isprime(1477! + 1)'
  giant eval --format tree 42
  giant dot '2^43112609 - 1' | dot -Tsvg > prime.svg
  giant stats --json 'perfect(43112609)'
  giant                      (a prompt; type `help` there)

Exit status: 0 on success, 1 for bad or undefined input, 2 for bad usage, 3 for a limit or
an undecided comparison.";

/// Exact arithmetic on numbers that no bigint can hold.
///
/// With no command, opens a prompt on a terminal, and otherwise evaluates standard input.
#[derive(Parser)]
#[command(name = "giant", version, after_help = EXAMPLES)]
pub(crate) struct Args {
    #[command(subcommand)]
    pub(crate) command: Option<Command>,
    #[command(flatten)]
    pub(crate) eval: EvalArgs,
    #[command(flatten)]
    pub(crate) limits: LimitArgs,
}

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Evaluate statements, and print the value of each expression
    #[command(after_help = crate::help::eval_help())]
    Eval {
        #[command(flatten)]
        options: EvalArgs,
        /// Bindings (`x = 2^100`) and expressions; with none, the file or standard input is read
        #[arg(value_name = "STATEMENT", conflicts_with = "file")]
        statements: Vec<String>,
    },
    /// Draw numbers as one graph, in Graphviz's DOT language
    #[command(
        after_help = "Example:\n  giant dot 'p = 43112609' 'mersenne(p)' 'perfect(p)' | dot -Tsvg > both.svg"
    )]
    Dot(DotArgs),
    /// Show the sizes and the digits of a number
    #[command(after_help = "Example:\n  giant stats '2^136279841 - 1'")]
    Stats(StatsArgs),
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  source <(giant completions bash)")]
    Completions { shell: clap_complete::Shell },
}

#[derive(clap::Args, Default, PartialEq)]
pub(crate) struct EvalArgs {
    /// How to print numbers; auto is decimal unless a formula is far shorter [default: brief on a terminal, else auto]
    #[arg(long, ignore_case = true, value_parser = formats())]
    format: Option<Format>,
    /// Read the statements from a file, or `-` for standard input
    #[arg(long, value_name = "PATH")]
    pub(crate) file: Option<PathBuf>,
    /// Begin with the bindings of a saved file; may be repeated
    #[arg(long, value_name = "PATH")]
    pub(crate) load: Vec<PathBuf>,
    /// Save the bindings at the end, unless an error stopped the run
    #[arg(long, value_name = "PATH")]
    pub(crate) save: Option<PathBuf>,
}

impl EvalArgs {
    pub(crate) fn format(&self) -> Format {
        self.format.unwrap_or(if io::stdout().is_terminal() { Format::Brief } else { Format::Auto })
    }
}

#[derive(clap::Args)]
pub(crate) struct DotArgs {
    /// Draw the tree unshared
    #[arg(long)]
    pub(crate) tree: bool,
    /// The most nodes plus counters to draw
    #[arg(long, value_name = "COUNT", default_value_t = Dot::DEFAULT_MAX_SIZE, value_parser = amount)]
    pub(crate) max_size: u64,
    /// Begin with the bindings of a saved file; may be repeated
    #[arg(long, value_name = "PATH")]
    pub(crate) load: Vec<PathBuf>,
    /// Any bindings, and the numbers to draw
    #[arg(value_name = "EXPR", required = true)]
    pub(crate) expressions: Vec<String>,
}

#[derive(clap::Args)]
pub(crate) struct StatsArgs {
    /// Print one JSON object
    #[arg(long)]
    pub(crate) json: bool,
    /// Begin with the bindings of a saved file; may be repeated
    #[arg(long, value_name = "PATH")]
    pub(crate) load: Vec<PathBuf>,
    /// Any bindings, and then the number
    #[arg(value_name = "EXPR", required = true)]
    pub(crate) expression: Vec<String>,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Limits (amounts such as 4000, 2^30, 1e12 or 8G)")]
pub(crate) struct LimitArgs {
    /// Bytes for one operation, and for all values together [default: 1G]
    #[arg(long, global = true, value_name = "BYTES", value_parser = amount)]
    max_memory: Option<u64>,
    /// Length of a dense product, power or quotient [default: 2^28]
    #[arg(long, global = true, value_name = "BITS", value_parser = amount)]
    max_dense_bits: Option<u64>,
    /// Estimated steps of one operation, each about a nanosecond [default: 3e11]
    #[arg(long, global = true, value_name = "STEPS", value_parser = amount)]
    max_work: Option<u64>,
    /// Length of one printed value [default: 256M]
    #[arg(long, global = true, value_name = "BYTES", value_parser = amount)]
    max_output: Option<u64>,
    /// Depth of brackets, powers and constructors [default: 250000]
    #[arg(long, global = true, value_name = "LEVELS", value_parser = amount)]
    max_nesting: Option<u64>,
    /// Time for the whole run, or at the prompt for one line [default: none]
    #[arg(long, global = true, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,
    /// Threads that may share a long product [default: one for each core]
    #[arg(long, global = true, value_name = "COUNT")]
    threads: Option<NonZeroUsize>,
}

impl LimitArgs {
    /// The limits, with any timeout counted from now.
    pub(crate) fn to_limits(&self) -> Limits {
        let defaults = Limits::default();
        let threads = self.threads.or_else(|| std::thread::available_parallelism().ok());
        let limits = Limits::default()
            .with_memory(self.max_memory.unwrap_or(defaults.memory()))
            .with_dense_bits(self.max_dense_bits.unwrap_or(defaults.dense_bits()))
            .with_work(self.max_work.unwrap_or(defaults.work()))
            .with_output(self.max_output.unwrap_or(defaults.output()))
            .with_nesting(self.max_nesting.unwrap_or(defaults.nesting()))
            .with_threads(threads.map_or(1, usize::from))
            .with_progress(crate::progress::GAUGE.clone());
        match self.timeout.and_then(|timeout| Instant::now().checked_add(timeout)) {
            Some(deadline) => limits.with_deadline(deadline),
            None => limits,
        }
    }
}

fn formats() -> impl TypedValueParser<Value = Format> {
    PossibleValuesParser::new(["auto", "dec", "hex", "bin", "formula", "tree", "brief", "size"])
        .try_map(|name| name.parse::<Format>())
}

/// An expression, with K, M, G or T for a power of 1,024.
fn amount(text: &str) -> Result<u64, giantnum::Error> {
    let lower = text.trim().to_lowercase();
    let bare = lower.strip_suffix("ib").or_else(|| lower.strip_suffix('b')).unwrap_or(&lower);
    let scaled = ['k', 'm', 'g', 't']
        .iter()
        .zip(1u8..)
        .find_map(|(unit, power)| Some((bare.strip_suffix(*unit)?, power)));
    let (number, power) = scaled.unwrap_or((&lower, 0));
    let value = number.parse::<Nat>()?.try_shl(&(10 * power).into())?;
    Ok(value.try_into().unwrap_or(u64::MAX))
}

fn seconds(text: &str) -> Result<Duration, String> {
    let seconds =
        text.trim().trim_end_matches('s').parse::<f64>().map_err(|error| error.to_string())?;
    Duration::try_from_secs_f64(seconds).map_err(|error| error.to_string())
}

/// Keeps an expression such as `-2^10` from being taken for flags, by a space before it.
fn shield_negative(argument: OsString) -> OsString {
    let is_expression =
        argument.to_str().and_then(|text| text.strip_prefix('-')).is_some_and(|rest| {
            let is_flags = rest.chars().all(|c| c.is_ascii_alphabetic());
            let is_long_flag = rest
                .strip_prefix('-')
                .is_some_and(|name| name.chars().next().is_none_or(|c| c.is_ascii_alphabetic()));
            !is_flags && !is_long_flag
        });
    if is_expression { [" ".into(), argument].into_iter().collect() } else { argument }
}

impl Args {
    pub(crate) fn from_command_line() -> Self {
        let args = Self::try_parse_from(std::env::args_os().map(shield_negative)).unwrap_or_else(
            |mut error| {
                if error.kind() == clap::error::ErrorKind::InvalidSubcommand {
                    let tip = vec!["to evaluate an expression, use `giant eval EXPR`".into()];
                    error.insert(ContextKind::Suggested, ContextValue::StyledStrs(tip));
                }
                error.exit()
            },
        );
        if args.command.is_some() && args.eval != EvalArgs::default() {
            let message = "--format, --file, --load and --save go after the command, as in `giant eval --format hex 255`";
            Self::command().error(clap::error::ErrorKind::ArgumentConflict, message).exit();
        }
        args
    }
}
