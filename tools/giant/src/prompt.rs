//! The interactive prompt: editing, history, completion and its own few commands.

use std::env;
use std::io::{self, Write};
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

use giantnum::calc::{self, functions};
use giantnum::{CancelToken, Format};
use rustyline::completion::Completer;
use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::validate::{ValidationContext, ValidationResult, Validator};
use rustyline::{CompletionType, Config, Editor, Helper, Highlighter, Hinter};

use crate::args::{EvalArgs, LimitArgs};
use crate::failure::Failure;
use crate::help;
use crate::progress::Progress;
use crate::session::Session;
use crate::source::Source;

/// Output is written in pieces of this size, and Ctrl-C stops it between two.
const PIECE_BYTES: usize = 1 << 14;

#[derive(Default, Helper, Highlighter, Hinter)]
struct Names {
    bound: Vec<String>,
}

impl Completer for Names {
    type Candidate = String;

    fn complete(
        &self,
        line: &str,
        at: usize,
        _: &rustyline::Context<'_>,
    ) -> rustyline::Result<(usize, Vec<String>)> {
        let before = line[..at].trim_end_matches(|c: char| c.is_alphanumeric() || c == '_');
        let word = &line[before.len()..at];
        let is_topic = before.trim() == "help";
        let bracket = if is_topic { "" } else { "(" };
        let commands = help::COMMANDS.iter().filter(|_| is_topic || before.is_empty());
        let fixed = (functions().iter().map(|function| format!("{}{bracket}", function.name())))
            .chain(calc::constants().map(String::from))
            .chain(commands.map(|(usage, ..)| calc::help::name(usage).to_owned()))
            .filter(|name| name.starts_with(&word.to_lowercase()));
        let bound = self.bound.iter().filter(|name| name.starts_with(word)).cloned();
        Ok((before.len(), bound.chain(fixed).collect()))
    }
}

/// A `repeat` goes on over lines until its braces are closed.
impl Validator for Names {
    fn validate(&self, context: &mut ValidationContext<'_>) -> rustyline::Result<ValidationResult> {
        // A brace in a comment of words does not count.
        let is_comment = |after: &str| after.trim_start().starts_with(char::is_alphabetic);
        let code = context.input().lines().map(|line| {
            line.match_indices('#')
                .find(|(at, _)| is_comment(&line[at + 1..]))
                .map_or(line, |(at, _)| &line[..at])
        });
        let code = code.collect::<String>().to_lowercase();
        let is_open =
            code.contains("repeat") && code.matches('{').count() > code.matches('}').count();
        Ok(if is_open { ValidationResult::Incomplete } else { ValidationResult::Valid(None) })
    }
}

/// `$GIANT_HISTORY`, where empty means none, or else `.giant_history` in the home folder.
fn history_path() -> Option<PathBuf> {
    match env::var_os("GIANT_HISTORY") {
        Some(path) => Some(path).filter(|path| !path.is_empty()).map(PathBuf::from),
        None => Some(env::home_dir()?.join(".giant_history")),
    }
}

/// The rest of a broken line must not be taken for a whole one.
fn discard_unread_input() {
    #[cfg(unix)]
    let _ = rustix::termios::tcflush(io::stdin(), rustix::termios::QueueSelector::IFlush);
}

struct Prompt {
    session: Session,
    format: Format,
    interrupt: CancelToken,
}

pub(crate) fn run(options: &EvalArgs, limits: &LimitArgs) -> Result<(), Failure> {
    let no_terminal =
        |error: ReadlineError| Failure::Input(format!("cannot read the terminal: {error}"));
    let session = limits.to_limits().scope(|| Session::load(&options.load))?;
    let mut prompt = Prompt { session, format: options.format(), interrupt: CancelToken::new() };
    let config =
        Config::builder().completion_type(CompletionType::List).auto_add_history(true).build();
    let mut editor = Editor::<Names, FileHistory>::with_config(config).map_err(no_terminal)?;
    let interrupt = prompt.interrupt.clone();
    ctrlc::set_handler(move || interrupt.cancel())
        .map_err(|error| Failure::Input(format!("cannot catch Ctrl-C: {error}")))?;
    // The prompt works without its history, so a failure to read or write that is passed over.
    let history = history_path();
    history.iter().for_each(|path| drop(editor.load_history(path)));
    let banner = concat!(
        "giant ",
        env!("CARGO_PKG_VERSION"),
        ". Type `help` for help, and `quit` or Ctrl-D to leave."
    );
    prompt.show(&mut io::stdout(), banner)?;
    loop {
        editor.set_helper(Some(Names { bound: prompt.names() }));
        let line = match editor.readline("> ") {
            Ok(line) => line,
            Err(ReadlineError::Interrupted) => continue,
            Err(ReadlineError::Eof) => break,
            Err(ReadlineError::Io(error)) if error.kind() == io::ErrorKind::InvalidData => {
                discard_unread_input();
                let message = "a byte of this line is not UTF-8, so the line and any input that \
                    came with it were dropped; set the terminal to UTF-8";
                Failure::Input(message.into()).report();
                continue;
            }
            Err(error) => {
                no_terminal(error).report();
                break;
            }
        };
        history.iter().for_each(|path| drop(editor.append_history(path)));
        prompt.interrupt.reset();
        match limits
            .to_limits()
            .with_cancel(prompt.interrupt.clone())
            .scope(|| prompt.respond(&line))
        {
            Ok(ControlFlow::Continue(())) => {}
            Ok(ControlFlow::Break(())) => break,
            Err(failure) if failure.is_closed_pipe() => break,
            Err(failure) => drop(failure.report()),
        }
    }
    options
        .save
        .as_deref()
        .map_or(Ok(()), |path| limits.to_limits().scope(|| prompt.session.save(path)))
}

impl Prompt {
    fn names(&self) -> Vec<String> {
        self.session.calculator.names().map(str::to_owned).collect()
    }

    fn show(&self, out: &mut impl Write, text: &str) -> Result<(), Failure> {
        write_line(out, text, &self.interrupt)
    }

    fn respond(&mut self, line: &str) -> Result<ControlFlow<()>, Failure> {
        let progress = Progress::start();
        let out = &mut progress.beside(io::stdout());
        let (word, argument) =
            calc::help::as_command(line, self.session.calculator.names()).unwrap_or_default();
        let path = || Path::new(argument.trim_matches(['"', '\'']));
        match (word.as_str(), argument) {
            ("quit" | "exit", "") => return Ok(ControlFlow::Break(())),
            ("help" | "?", "") => self.show(out, &help::overview())?,
            ("help" | "?", name) => {
                self.show(out, &calc::help::topic(name, &help::COMMANDS).map_err(Failure::Input)?)?
            }
            ("names", "") => self.show(out, &self.names().join(" "))?,
            ("format", "") => self.show(out, &self.format.to_string())?,
            ("format", name) => self.format = name.parse()?,
            (command @ ("save" | "load"), "") => {
                return Err(Failure::Input(format!("`{command}` needs a path")));
            }
            ("save", _) => self.session.save(path())?,
            ("load", _) => self.session.add_file(path())?,
            _ => {
                let source = Source::new("<prompt>", line);
                self.session.run(&source, |answer| {
                    write_line(
                        out,
                        &source.text_of(answer, self.format, "format")?,
                        &self.interrupt,
                    )
                })?;
            }
        }
        Ok(ControlFlow::Continue(()))
    }
}

fn write_line(out: &mut impl Write, text: &str, interrupt: &CancelToken) -> Result<(), Failure> {
    let mut pieces = text.as_bytes().chunks(PIECE_BYTES);
    let written = pieces.by_ref().try_for_each(|piece| {
        if interrupt.is_cancelled() {
            Err(io::Error::other("stopped by Ctrl-C"))
        } else {
            out.write_all(piece)
        }
    });
    written.and(writeln!(out)).and_then(|()| out.flush()).map_err(Failure::Output)
}
