//! A line on the terminal that shows that long work is going on.

use std::io::{self, IsTerminal, Write};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::sync::{Arc, LazyLock, Mutex, MutexGuard, OnceLock, PoisonError};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

use giantnum::calc::Rounds;

/// The line appears when there has been no output for this long.
const QUIET: Duration = Duration::from_millis(700);
const REDRAW: Duration = Duration::from_millis(100);
const ERASE_LINE: &str = "\r\x1B[K";

/// What the line shows of long dense work. The calculator's limits report to it.
pub(crate) static GAUGE: LazyLock<giantnum::Progress> = LazyLock::new(giantnum::Progress::new);

/// The loops of the session's calculator, of which there is one.
pub(crate) static ROUNDS: OnceLock<Rounds> = OnceLock::new();

struct Line {
    is_shown: bool,
    last_output: Instant,
}

impl Line {
    fn erase(&mut self) {
        if std::mem::take(&mut self.is_shown) {
            let _ = io::stderr().write_all(ERASE_LINE.as_bytes());
        }
    }
}

fn lock(line: &Mutex<Line>) -> MutexGuard<'_, Line> {
    line.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Shows progress on standard error, if that is a terminal, until it is dropped.
pub(crate) struct Progress {
    line: Arc<Mutex<Line>>,
    painter: Option<(Sender<()>, JoinHandle<()>)>,
}

impl Progress {
    pub(crate) fn start() -> Self {
        let start = Instant::now();
        let line = Arc::new(Mutex::new(Line { is_shown: false, last_output: start }));
        let (stop, stopped) = mpsc::channel();
        let shared = Arc::clone(&line);
        let paint = move || {
            for spoke in "|/-\\".chars().cycle() {
                if stopped.recv_timeout(REDRAW) != Err(RecvTimeoutError::Timeout) {
                    break;
                }
                let mut line = lock(&shared);
                if line.last_output.elapsed() > QUIET {
                    let (seconds, stats) = (start.elapsed().as_secs_f64(), giantnum::stats());
                    let (nodes, mebibytes) = (stats.live_nodes, stats.bytes >> 20);
                    let state = match GAUGE.fraction() {
                        Some(done) => format!("{:.0}% of this step", (100.0 * done).floor()),
                        None => format!("{nodes} nodes, {mebibytes} MiB"),
                    };
                    let round = ROUNDS
                        .get()
                        .and_then(Rounds::get)
                        .map_or_else(String::new, |(done, all)| {
                            format!("round {} of {all}, ", done + 1)
                        });
                    let text =
                        format!("{spoke} working: {seconds:.1} s, {round}{state} (Ctrl-C stops)");
                    line.is_shown = write!(io::stderr(), "{ERASE_LINE}{text}").is_ok();
                }
            }
        };
        let can_paint = io::stderr().is_terminal()
            && std::env::var_os("TERM").is_none_or(|term| term != "dumb");
        let painter = can_paint.then(|| std::thread::Builder::new().spawn(paint).ok()).flatten();
        Self { line, painter: painter.map(|painter| (stop, painter)) }
    }

    /// Wraps the output, so that the line is erased before anything is written.
    pub(crate) fn beside<W: Write>(&self, out: W) -> Beside<'_, W> {
        Beside { line: &self.line, out }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let Some((stop, painter)) = self.painter.take() {
            drop(stop);
            let _ = painter.join();
        }
        lock(&self.line).erase();
    }
}

pub(crate) struct Beside<'a, W> {
    line: &'a Mutex<Line>,
    out: W,
}

impl<W> Beside<'_, W> {
    fn undisturbed<T>(&mut self, write: impl FnOnce(&mut W) -> T) -> T {
        let mut line = lock(self.line);
        line.erase();
        let outcome = write(&mut self.out);
        line.last_output = Instant::now();
        outcome
    }
}

impl<W: Write> Write for Beside<'_, W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.undisturbed(|out| out.write(bytes))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.undisturbed(W::flush)
    }
}
