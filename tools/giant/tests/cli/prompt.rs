//! The prompt, on a pseudo-terminal.

use std::fs::File;
use std::io::{Read, Write};
use std::process::{Child, Command};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use rustix::pty::{self, OpenptFlags};

use crate::GIANT;

/// Only a test that fails waits this long.
const PATIENCE: Duration = Duration::from_secs(60);

pub(crate) struct Terminal {
    keys: File,
    screen: Receiver<u8>,
    child: Child,
}

impl Terminal {
    pub(crate) fn run(arguments: &[&str]) -> Self {
        let master = pty::openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY).unwrap();
        pty::grantpt(&master).and_then(|()| pty::unlockpt(&master)).unwrap();
        let name = pty::ptsname(&master, Vec::new()).unwrap().into_string().unwrap();
        let side = || File::options().read(true).write(true).open(&name).unwrap();
        let mut command = Command::new(GIANT);
        command.args(arguments).env("TERM", "xterm").env("GIANT_HISTORY", "").env("NO_COLOR", "1");
        let child = command.stdin(side()).stdout(side()).stderr(side()).spawn().unwrap();
        let (keys, (sender, screen)) = (File::from(master), mpsc::channel());
        let shown = std::io::BufReader::new(keys.try_clone().unwrap()).bytes();
        std::thread::spawn(move || {
            shown.map_while(Result::ok).try_for_each(|byte| sender.send(byte))
        });
        Self { keys, screen, child }
    }

    fn prompt() -> Self {
        let mut terminal = Self::run(&[]);
        terminal.expect("> ");
        terminal
    }

    fn send(&mut self, bytes: &[u8]) -> &mut Self {
        self.keys.write_all(bytes).unwrap();
        self
    }

    /// Reads the screen up to this text.
    #[track_caller]
    pub(crate) fn expect(&mut self, text: &str) -> &mut Self {
        let mut seen = Vec::new();
        while !seen.ends_with(text.as_bytes()) {
            match self.screen.recv_timeout(PATIENCE) {
                Ok(byte) => seen.push(byte),
                Err(_) => panic!("no {text:?} in {:?}", String::from_utf8_lossy(&seen)),
            }
        }
        self
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        let _ = self.child.kill().and_then(|()| self.child.wait());
    }
}

#[test]
fn lines_that_arrive_at_once_are_all_evaluated() {
    let mut terminal = Terminal::prompt();
    terminal.send(b"x = 6\rx * 7\r1/0\nx * 111\n");
    terminal.expect("42\r\n").expect("division by zero").expect("666\r\n");
}

#[test]
fn a_byte_that_is_not_utf8_costs_its_line_and_no_binding() {
    let mut terminal = Terminal::prompt();
    terminal.send(b"x = 6; x * 7\r").expect("42\r\n").expect("> ");
    terminal.send(b"1 \xD7 x = 2\r").expect("not UTF-8").expect("> ");
    terminal.send(b"x * 111\r").expect("666\r\n");
}

#[test]
fn a_terminal_gets_the_brief_format_and_a_pipe_does_not() {
    Terminal::run(&["eval", "10^1001 + 1", "1000!"])
        .expect("10^1001 + 1  # 1.000000e1001\r\n")
        .expect("(2,568 digits)")
        .expect("`--format dec`");
    Terminal::prompt().send(b"1000!\r").expect("`format dec` shows all the digits");
    assert_eq!(crate::giant(&["eval", "10^1001 + 1"]).success().len(), 1003);
}

#[test]
fn a_long_repeat_shows_its_round() {
    Terminal::run(&["eval", "x = 1; repeat 10^8 { x = x % 7 + 1 }"]).expect(" of 100000000, ");
}

#[test]
fn a_repeat_may_take_several_lines() {
    Terminal::prompt().send(b"x = 1\rrepeat 4 {\r x = 2^x\r}\rx + 1\r").expect("65537\r\n");
}
