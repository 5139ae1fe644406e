//! Saves and loads named values in a compact binary form that keeps their sharing.
//!
//! Equal content gives equal bytes, on every platform, unless it holds a sum of powers.
//! Every later release reads these files.
//! `docs/file-format.md` in the repository defines the format.
//!
//! ```
//! use giantnum::{Bindings, Nat, file};
//!
//! let folder = tempfile::tempdir()?;
//! let path = folder.path().join("results.gnum");
//! let saved = Bindings::from([("x".to_owned(), Nat::tower(1000).pred().into())]);
//! file::save(&path, &saved)?;
//! assert_eq!(file::load(&path)?["x"].as_nat(), Some(&Nat::tower(1000).pred()));
//! # Ok::<(), giantnum::Error>(())
//! ```

mod decode;
mod encode;
mod replace;

use std::io::Read;
use std::path::Path;

use giantnum_core::{Budget, Limit};

pub use decode::from_bytes;
pub use encode::to_bytes;

use crate::{Bindings, Limits, Result};

const MAGIC: [u8; 8] = *b"\x89GNUM\r\n\x1A";
/// The first version, which is still written wherever it is enough, and the one with sums of powers.
const PLAIN_VERSION: u16 = 1;
const SUMS_VERSION: u16 = 2;
const STEPS_VERSION: u16 = 3;
/// The latest. Each kind of named giant says from which version it may stand in a file.
const VERSION: u16 = 3;
/// The magic number, the version and the length of the body.
const HEADER_BYTES: usize = MAGIC.len() + 2 + 8;

/// Numbers below this are written in place; the others are nodes.
const INLINE_END: u64 = 1 << 63;

/// The first byte of a sum of terms. That of a named giant is its kind's tag.
const TERMS_TAG: u8 = 0;
/// That of a part of a step is this plus its operation.
const STEP_TAG: u8 = 0x40;

/// The first byte of a value.
#[derive(Clone, Copy)]
enum Tag {
    Natural = 0,
    Negative = 1,
    False = 2,
    True = 3,
    List = 4,
    Sum = 5,
    Step = 6,
}

/// Writes the values to a file, replacing it atomically. Costs their DAG.
///
/// # Errors
///
/// Fails at a limit or if the file cannot be written, as on a full disk. The old file is then whole.
/// See [the module](self) for an example.
pub fn save(path: impl AsRef<Path>, bindings: &Bindings) -> Result<()> {
    let path = path.as_ref();
    let written = to_bytes(bindings).and_then(|bytes| Ok(replace::replace(path, &bytes)?));
    written.map_err(|error| error.within(format_args!("cannot save {}", path.display())))
}

/// Reads the values of a file. Costs their DAG.
///
/// # Errors
///
/// Fails if the file cannot be read, and as [`from_bytes`] does. See [the module](self) for an
/// example.
pub fn load(path: impl AsRef<Path>) -> Result<Bindings> {
    let path = path.as_ref();
    let read = || {
        let (mut file, mut bytes) = (std::fs::File::open(path)?, Vec::new());
        Read::by_ref(&mut file).take(MAGIC.len() as u64).read_to_end(&mut bytes)?;
        if bytes == MAGIC {
            file.take(Limits::current().memory()).read_to_end(&mut bytes)?;
            Budget::start().check(Limit::Memory, bytes.len() as u64)?;
        }
        from_bytes(&bytes)
    };
    read().map_err(|error| error.within(format_args!("cannot load {}", path.display())))
}
