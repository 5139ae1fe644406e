//! Runs the page's lines, and sends it the bindings as they change. The page stops work by ending the worker.

use std::cell::{Cell, RefCell};
use std::collections::HashSet;

use giantnum::calc::{self, Calculator, Rounds, embedding, help};
use giantnum::{Bindings, Error, ErrorKind, Format, Limits, Progress, Result, file};

use crate::protocol::{Event, Host, Origin, Request};
use crate::value;

/// One line shows no more answers than this.
const MOST_ANSWERS: usize = 200;
const PULSE_MILLISECONDS: f64 = 100.0;
/// Bindings that take longer than this to send may take only a share of the time between statements.
const QUICK_MILLISECONDS: f64 = 5.0;
const SENDING_SHARE: f64 = 0.1;

thread_local! {
    static GAUGES: RefCell<(Progress, Rounds)> = RefCell::default();
    static LAST_PULSE: Cell<f64> = const { Cell::new(0.0) };
}

/// A module can address 4 GiB, and a phone gives it far less.
fn limits() -> Limits {
    let limits =
        Limits::default().with_memory(1 << 28).with_dense_bits(1 << 26).with_output(1 << 26);
    limits.with_nesting(10_000).with_progress(GAUGES.with_borrow(|gauges| gauges.0.clone()))
}

/// Tells the page how far the work has come, a few times a second.
pub fn pulse(host: &dyn Host) {
    let now = host.milliseconds();
    if now - LAST_PULSE.get() >= PULSE_MILLISECONDS {
        LAST_PULSE.set(now);
        let event = GAUGES.with_borrow(|(progress, rounds)| Event::Progress {
            fraction: progress.fraction(),
            rounds: rounds.get(),
        });
        event.send(host, &[]);
    }
}

/// A calculator, and the requests that it takes.
#[derive(Debug, Default)]
pub struct Session(Calculator);

/// Sends the bindings, with those that the user did not mean to replace kept under other names.
struct Keeper<'a> {
    host: &'a dyn Host,
    protected: Bindings,
    sent: Bindings,
    /// When it may next send, between statements.
    next: f64,
}

impl Keeper<'_> {
    fn state(&self, calculator: &Calculator) -> (Bindings, Vec<String>) {
        let (mut state, mut notes) = (embedding::state(calculator), Vec::new());
        for (name, old) in self.protected.iter().filter(|(name, _)| *name != "_") {
            let is_kept = |name: &String| {
                state.get(name).is_some_and(|new| embedding::are_stored_alike(old, new))
            };
            let names =
                std::iter::successors(Some(name.clone()), |name| Some(format!("{name}_old")));
            let free =
                names.take_while(|name| !is_kept(name)).find(|name| !state.contains_key(name));
            if let Some(free) = free {
                notes.push(format!("the earlier `{name}` is kept as `{free}`"));
                state.insert(free, old.clone());
            }
        }
        (state, notes)
    }

    fn send(&mut self, state: Bindings) -> Result<()> {
        let is_same = |((a, x), (b, y))| a == b && embedding::are_stored_alike(x, y);
        if state.len() == self.sent.len() && state.iter().zip(&self.sent).all(is_same) {
            return Ok(());
        }
        let start = self.host.milliseconds();
        let bytes = file::to_bytes(&state)
            .map_err(|error| error.within("these bindings would not outlive a reload"))?;
        Event::State { names: state.keys().map(String::as_str).collect() }.send(self.host, &bytes);
        let took = self.host.milliseconds() - start;
        (self.sent, self.next) =
            (state, if took < QUICK_MILLISECONDS { start } else { start + took / SENDING_SHARE });
        Ok(())
    }
}

fn state_in(bytes: &[u8]) -> Result<Bindings> {
    if bytes.is_empty() { Ok(Bindings::new()) } else { file::from_bytes(bytes) }
}

/// The statements, after others that bind each name which they may use.
fn standalone(source: &str, state: &Bindings) -> Result<String> {
    let words: HashSet<_> = source.split(|c: char| !c.is_alphanumeric() && c != '_').collect();
    let mut used: Vec<_> = state.iter().filter(|(name, _)| words.contains(name.as_str())).collect();
    // A formula binds names of this form for its own parts, and each leaves the last result alone.
    used.sort_by_key(|(name, _)| {
        (name.starts_with(['n', 'f']) && name.ends_with(char::is_numeric), *name != "_")
    });
    let mut text = String::new();
    for (name, value) in used {
        let formula = value.try_to_text(Format::Formula)?;
        let (parts, last) = formula.split_at(formula.rfind("; ").map_or(0, |at| at + 2));
        text +=
            &if name == "_" { format!("{formula}\n") } else { format!("{parts}{name} = {last}\n") };
    }
    Ok(text + source)
}

impl Session {
    /// Does one request. All that comes of it goes to the host, errors too.
    pub fn respond(&mut self, host: &dyn Host, json: &[u8], bytes: &[u8]) {
        let request = serde_json::from_slice(json)
            .map_err(|error| Error::new(ErrorKind::Syntax, error.to_string()));
        let source = if let Ok(Request::Run { source, .. }) = &request {
            source.clone()
        } else {
            String::new()
        };
        LAST_PULSE.set(host.milliseconds());
        if let Err(error) =
            request.and_then(|request| limits().scope(|| self.take(host, request, bytes)))
        {
            Event::of_error(&error, &source).send(host, &[]);
        }
    }

    fn take(&mut self, host: &dyn Host, request: Request, bytes: &[u8]) -> Result<()> {
        let reply = |bytes: &[u8]| Event::Bytes.send(host, bytes);
        match request {
            Request::Vocabulary => {
                let functions = calc::functions()
                    .iter()
                    .map(|own| [own.name(), own.signature(), own.summary()]);
                let commands = help::COMMANDS.iter().map(|(usage, ..)| help::name(usage));
                let words = calc::constants().chain(commands).chain(["repeat"]).collect();
                Event::Vocabulary { functions: functions.collect(), words }.send(host, &[]);
            }
            Request::Restore => self.0 = embedding::with_state(state_in(bytes)?),
            Request::Run { source, origin, format } => match self.command(host, &source)? {
                Some(text) => Event::Note { text: &text }.send(host, &[]),
                None => self.change(host, origin, |calculator, keeper| {
                    run(calculator, keeper, &source, format.parse()?)
                })?,
            },
            Request::Open => {
                let opened = file::from_bytes(bytes)?;
                let names: Vec<_> = opened.keys().map(String::as_str).collect();
                Event::Note { text: &format!("bound: {}", names.join(" ")) }.send(host, &[]);
                self.change(host, Origin::Elsewhere, |calculator, _| {
                    let mut state = embedding::state(calculator);
                    state.extend(opened);
                    *calculator = embedding::with_state(state);
                    Ok(())
                })?;
            }
            Request::Save => reply(&file::to_bytes(self.0.bindings())?),
            Request::Standalone { source } => {
                reply(standalone(&source, &state_in(bytes)?)?.as_bytes())
            }
            Request::Figures => value::send_figures(host, &value::unpack(bytes)?)?,
            Request::Text { format } => {
                reply(value::unpack(bytes)?.try_to_text(format.parse()?)?.as_bytes())
            }
            Request::Dot => reply(&value::dot(&value::unpack(bytes)?)?),
        }
        Ok(())
    }

    /// What a line prints, if it is a command.
    fn command(&self, host: &dyn Host, line: &str) -> Result<Option<String>> {
        let (word, argument) = help::as_command(line, self.0.names()).unwrap_or_default();
        Ok(Some(match (word.as_str(), argument) {
            ("help" | "?", "") => help::overview(&help::COMMANDS),
            ("help" | "?", name) => help::topic(name, &help::COMMANDS)
                .map_err(|text| Error::new(ErrorKind::Undefined, text))?,
            ("names", "") if self.0.names().next().is_none() => "no name is bound".into(),
            ("names", "") => self.0.names().collect::<Vec<_>>().join(" "),
            ("format", name) => {
                let name = name.parse::<Format>()?.to_string();
                Event::Format { name: name.clone() }.send(host, &[]);
                format!("answers are now in the format `{name}`")
            }
            _ => return Ok(None),
        }))
    }

    /// Does what may change the bindings, and then sends them, also after an error.
    fn change(
        &mut self,
        host: &dyn Host,
        origin: Origin,
        work: impl FnOnce(&mut Calculator, &mut Keeper) -> Result<()>,
    ) -> Result<()> {
        let sent = embedding::state(&self.0);
        let protected = if origin == Origin::User { Bindings::new() } else { sent.clone() };
        let mut keeper = Keeper { host, protected, sent, next: 0.0 };
        GAUGES.with_borrow_mut(|gauges| gauges.1 = self.0.rounds());
        let outcome = work(&mut self.0, &mut keeper);
        let (state, notes) = keeper.state(&self.0);
        if !notes.is_empty() {
            Event::Note { text: &notes.join("; ") }.send(host, &[]);
            self.0 = embedding::with_state(state.clone());
        }
        outcome.and(keeper.send(state))
    }
}

fn run(
    calculator: &mut Calculator,
    keeper: &mut Keeper,
    source: &str,
    format: Format,
) -> Result<()> {
    let (host, mut answers, mut count) = (keeper.host, calculator.run(source), 0);
    let mut between = |calculator: &Calculator| {
        // A failure comes again at the end, and is reported there.
        if host.milliseconds() >= keeper.next {
            drop(keeper.send(keeper.state(calculator).0));
        }
    };
    while let Some(answer) = answers.next_watched(&mut between).transpose()? {
        count += 1;
        if count <= MOST_ANSWERS {
            value::send_answer(host, &answer.value, format)
                .map_err(|error| error.with_span(answer.span))?;
        }
    }
    if count > MOST_ANSWERS {
        Event::Note {
            text: &format!("only the first {MOST_ANSWERS} of {count} answers are shown"),
        }
        .send(host, &[]);
    }
    Ok(())
}
