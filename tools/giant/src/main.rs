//! `giant`: the calculator.

#![forbid(unsafe_code)]

mod args;
mod failure;
mod help;
mod progress;
mod prompt;
mod session;
mod source;
mod stats;

use std::io::{self, BufWriter, IsTerminal, Write};
use std::process::ExitCode;

use clap::CommandFactory;
use giantnum::{Dot, Int, Sharing};

use args::{Args, Command, DotArgs, EvalArgs, StatsArgs};
use failure::Failure;
use progress::Progress;
use session::Session;
use source::Source;

fn main() -> ExitCode {
    match run(Args::from_command_line()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => failure.report(),
    }
}

fn run(args: Args) -> Result<(), Failure> {
    giantnum::set_cache_bytes(
        (args.limits.to_limits().memory() / 64).try_into().unwrap_or(usize::MAX),
    );
    let is_interactive =
        args.command.is_none() && args.eval.file.is_none() && io::stdin().is_terminal();
    if is_interactive {
        return prompt::run(&args.eval, &args.limits);
    }
    let progress = Progress::start();
    let mut out = progress.beside(BufWriter::new(io::stdout().lock()));
    let outcome = args.limits.to_limits().scope(|| match &args.command {
        None => eval(&args.eval, &[], &mut out),
        Some(Command::Eval { options, statements }) => eval(options, statements, &mut out),
        Some(Command::Dot(options)) => dot(options, &mut out),
        Some(Command::Stats(options)) => stats(options, &mut out),
        Some(Command::Completions { shell }) => {
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Args::command(), "giant", &mut script);
            out.write_all(&script).map_err(Failure::Output)
        }
    });
    outcome.and(out.flush().map_err(Failure::Output))
}

fn eval(options: &EvalArgs, statements: &[String], out: &mut impl Write) -> Result<(), Failure> {
    let mut session = Session::load(&options.load)?;
    let sources = match (&options.file, statements) {
        (Some(path), _) => vec![Source::file(path)?],
        (None, []) => vec![Source::standard_input()?],
        (None, _) => Source::arguments(statements),
    };
    let mut closed = None;
    for source in &sources {
        session.run(source, |answer| {
            let text = source.text_of(answer, options.format(), "--format")?;
            match writeln!(out, "{text}").and_then(|()| out.flush()).map_err(Failure::Output) {
                // The reader has left, but the bindings are still to be saved.
                Err(failure) if failure.is_closed_pipe() && options.save.is_some() => {
                    closed = Some(failure)
                }
                outcome => outcome?,
            }
            Ok(())
        })?;
    }
    options.save.as_deref().map_or(Ok(()), |path| session.save(path))?;
    // The process is about to end, and freeing millions of nodes one by one would take seconds.
    std::mem::forget(session);
    closed.map_or(Ok(()), Err)
}

fn dot(options: &DotArgs, out: &mut impl Write) -> Result<(), Failure> {
    let sharing = if options.tree { Sharing::Tree } else { Sharing::Dag };
    let mut drawing = Dot::new().sharing(sharing).max_size(options.max_size);
    for (name, number) in Session::load(&options.load)?.numbers(&options.expressions)? {
        if number.as_int().is_some_and(Int::is_negative) {
            return Err(Failure::Input(format!(
                "only natural numbers have trees, and {name} is negative"
            )));
        }
        drawing = drawing.power_sum(name, &number);
    }
    drawing.write(out).map_err(|error| match error.kind() {
        giantnum::ErrorKind::Io(kind) => Failure::Output(io::Error::new(kind, error)),
        _ => error.into(),
    })
}

fn stats(options: &StatsArgs, out: &mut impl Write) -> Result<(), Failure> {
    let [(_, number)] = &Session::load(&options.load)?.numbers(&options.expression)?[..] else {
        return Err(Failure::Input("stats takes one expression, after any bindings".into()));
    };
    let report = stats::Report::of(number)?;
    let text = if options.json { report.json() } else { report.table() }?;
    writeln!(out, "{text}").map_err(Failure::Output)
}
