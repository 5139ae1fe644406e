//! What the page asks, and what it is told. Values travel beside these, as the bytes of a saved file.

use giantnum::Error;
use serde::{Deserialize, Serialize};

/// The world outside the module.
pub trait Host {
    /// Takes an event.
    fn send(&self, json: &str, bytes: &[u8]);

    /// Returns the time since any fixed moment.
    fn milliseconds(&self) -> f64;
}

#[derive(Deserialize)]
#[serde(tag = "kind", rename_all = "camelCase")]
pub(crate) enum Request {
    /// The names that can be completed.
    Vocabulary,
    /// Replaces all that the session holds by a `State`'s bytes, or by nothing.
    Restore,
    Run {
        source: String,
        origin: Origin,
        format: String,
    },
    /// Adds the bindings of a file.
    Open,
    Save,
    /// The statements that give the same answers as these did after a `State`.
    Standalone {
        source: String,
    },
    /// This and the next two take an `Answer`'s bytes.
    Figures,
    Text {
        format: String,
    },
    Dot,
}

/// Who wrote a line.
#[derive(Clone, Copy, Deserialize, PartialEq, Eq)]
#[serde(rename_all = "camelCase")]
pub(crate) enum Origin {
    User,
    /// A link or an example, which must not cost the user a binding.
    Elsewhere,
}

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "camelCase")]
pub(crate) enum Event<'a> {
    Vocabulary {
        functions: Vec<[&'a str; 3]>,
        words: Vec<&'a str>,
    },
    /// With the value's bytes.
    Answer {
        text: &'a str,
        tex: Option<String>,
        shape: Shape,
    },
    Note {
        text: &'a str,
    },
    Format {
        name: String,
    },
    /// With the bytes of all that the session holds.
    State {
        names: Vec<&'a str>,
    },
    Figure {
        name: &'a str,
        text: String,
    },
    /// With the bytes of a text or a file.
    Bytes,
    Progress {
        fraction: Option<f64>,
        rounds: Option<(u64, u64)>,
    },
    /// The place counts UTF-16 units, as JavaScript does.
    Error {
        message: String,
        place: Option<[usize; 2]>,
    },
}

/// What can be asked of an answer.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) enum Shape {
    /// Its text shows all that its figures would.
    ShortNumber,
    LongNumber,
    Other,
}

impl Event<'_> {
    pub(crate) fn send(&self, host: &dyn Host, bytes: &[u8]) {
        host.send(&serde_json::to_string(self).expect("an event is plain data"), bytes);
    }

    pub(crate) fn of_error(error: &Error, source: &str) -> Self {
        let units = |end: usize| source.get(..end).map(|before| before.encode_utf16().count());
        let place = error.span().and_then(|span| Some([units(span.start)?, units(span.end)?]));
        let advice = if error.advice().is_some() {
            "; the program `giant` can raise that limit"
        } else {
            ""
        };
        Self::Error { message: format!("{}{advice}", error.reason()), place }
    }
}
