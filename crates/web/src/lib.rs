//! The calculator behind the page in `tools/web`. It takes a request as JSON, and sends events as it works.
//!
//! | module | job |
//! |---|---|
//! | `exports` | the functions that JavaScript calls and supplies |
//! | `protocol` | the requests and the events; `tools/web/src/protocol.ts` has the same |
//! | `session` | running a line, and keeping the bindings safe |
//! | `value` | what is asked of one answer: its figures, its text and its drawing |

#[cfg(target_family = "wasm")]
#[allow(unsafe_code)]
mod exports;
mod protocol;
mod session;
mod value;

pub use protocol::Host;
pub use session::{Session, pulse};
