//! The `giant` binary, run as its users run it.

mod commands;
mod graphviz;
#[cfg(unix)]
mod manual;
#[cfg(unix)]
mod prompt;
mod released;
#[cfg(unix)]
mod system;
mod vectors;

use std::io::Write;
use std::process::{Command, Stdio};

const GIANT: &str = env!("CARGO_BIN_EXE_giant");

struct Run {
    status: Option<i32>,
    out: String,
    err: String,
}

fn run(command: &mut Command, input: &[u8]) -> Run {
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    // The child may end without reading.
    let _ = child.stdin.take().unwrap().write_all(input);
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run { status: output.status.code(), out: text(output.stdout), err: text(output.stderr) }
}

fn giant(arguments: &[&str]) -> Run {
    run(Command::new(GIANT).args(arguments), b"")
}

/// Runs a shell script in a folder, with `giant` on the path.
#[cfg(unix)]
fn shell(folder: &std::path::Path, script: &str) -> Run {
    let binaries = std::path::Path::new(GIANT).parent().unwrap().display();
    let path = format!("{binaries}:{}", std::env::var("PATH").unwrap());
    run(Command::new("sh").args(["-c", script]).current_dir(folder).env("PATH", path), b"")
}

impl Run {
    #[track_caller]
    fn success(self) -> String {
        assert_eq!((self.status, self.err.as_str()), (Some(0), ""));
        self.out
    }

    #[track_caller]
    fn fails(&self, status: i32, cause: &str) {
        assert!(
            self.status == Some(status) && self.err.contains(cause),
            "{:?}: {}",
            self.status,
            self.err
        );
    }
}
