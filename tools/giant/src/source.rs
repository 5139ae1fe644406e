//! Where statements come from, and how an error's place in them is shown.

use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::ops::Range;
use std::path::Path;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use giantnum::calc::Answer;
use giantnum::{Error, ErrorKind, Format, Limit, Limits, decode_text};

use crate::failure::{Failure, explain};

/// An error shows at most this much of its line on each side of its start.
const CONTEXT_BYTES: usize = 60;
/// Every saved file begins with this.
const SAVED_FILE_START: &[u8] = b"\x89GNUM";

pub(crate) struct Source {
    name: String,
    pub(crate) text: String,
}

impl Source {
    pub(crate) fn new(name: impl Into<String>, text: impl Into<String>) -> Self {
        Self { name: name.into(), text: text.into() }
    }

    pub(crate) fn arguments(statements: &[String]) -> Vec<Self> {
        (1..)
            .zip(statements)
            .map(|(place, text)| Self::new(format!("<argument {place}>"), text.trim_start()))
            .collect()
    }

    pub(crate) fn standard_input() -> Result<Self, Failure> {
        Self::read("<standard input>".into(), Ok(io::stdin()))
    }

    pub(crate) fn file(path: &Path) -> Result<Self, Failure> {
        if path == Path::new("-") {
            Self::standard_input()
        } else {
            Self::read(path.display().to_string(), File::open(path))
        }
    }

    fn read(name: String, input: io::Result<impl Read>) -> Result<Self, Failure> {
        // Decoding can make three bytes of one.
        let most = Limits::current().memory() / 3;
        let mut bytes = Vec::new();
        let cannot_read = |reason: &dyn std::fmt::Display| {
            Failure::Input(format!("cannot read {name}: {reason}"))
        };
        input
            .and_then(|input| input.take(most + 1).read_to_end(&mut bytes))
            .map_err(|error| cannot_read(&error))?;
        if bytes.len() as u64 > most {
            let message = format!(
                "{name} is longer than a third of the memory limit; raise that with --max-memory {}",
                30 * most.max(1 << 10)
            );
            return Err(Error::new(ErrorKind::Limit(Limit::Memory), message).into());
        }
        if bytes.starts_with(SAVED_FILE_START) {
            return Err(cannot_read(
                &"it holds saved bindings, not statements; read it with --load",
            ));
        }
        let text = decode_text(&bytes).map_err(|error| cannot_read(&error))?;
        Ok(Self { name, text })
    }

    /// `setter` is how a format is chosen here, for a value that `brief` cuts short.
    pub(crate) fn text_of(
        &self,
        answer: &Answer,
        format: Format,
        setter: &str,
    ) -> Result<String, Failure> {
        let text = answer
            .value
            .try_to_text(format)
            .map_err(|error| self.failure(error.with_span(answer.span.clone())))?;
        if format != Format::Brief || !text.contains("...") {
            return Ok(text);
        }
        let (name, all) =
            if text.ends_with(" digits)") { ("dec", "all the digits") } else { ("auto", "it all") };
        let mark = if text.contains("  # ") { ";" } else { "  #" };
        Ok(format!("{text}{mark} `{setter} {name}` shows {all}"))
    }

    pub(crate) fn failure(&self, error: Error) -> Failure {
        let report = error.span().map(|span| self.report(&explain(&error), span));
        Failure::Library(error, report)
    }

    fn report(&self, message: &str, span: Range<usize>) -> String {
        let text = &self.text;
        let line_start = text[..span.start].rfind('\n').map_or(0, |at| at + 1);
        let line_end = text[span.start..].find('\n').map_or(text.len(), |at| span.start + at);
        let line = 1 + text[..line_start].matches('\n').count();
        let column = 1 + text[line_start..span.start].chars().count();

        let start =
            text.ceil_char_boundary(span.start.saturating_sub(CONTEXT_BYTES).max(line_start));
        let end = text.floor_char_boundary((span.start + CONTEXT_BYTES).min(line_end));
        let (before, after) =
            (if start > line_start { "..." } else { "" }, if end < line_end { "..." } else { "" });
        let shown = format!("{before}{}{after}", &text[start..end]);
        let marked = before.len() + span.start - start..before.len() + span.end.min(end) - start;

        let snippet = Snippet::source(&shown)
            .line_start(line)
            .annotation(AnnotationKind::Primary.span(marked));
        let place = format!("at {}, line {line}, column {column}", self.name);
        let is_coloured = io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none();
        let renderer = if is_coloured { Renderer::styled() } else { Renderer::plain() };
        renderer.render(&[Level::ERROR
            .primary_title(message)
            .element(snippet)
            .element(Level::NOTE.no_name().message(&place))])
    }
}
