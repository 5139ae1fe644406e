//! The paper's digit string, which has the six primitives and nothing else.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use super::n::Digit;
use super::{Bitwise, Collections, N, Special};

/// A number as a linked list of bijective base-2 digits: `data B = B | O B | I B`.
///
/// Every primitive, and `clone`, takes constant time. It displays as Haskell shows it.
#[doc = paper_example!(r#"assert_eq!(n(1).plus(&n(4)).to_string(), "O (I B)");"#)]
#[derive(Clone, Default)]
pub struct B(Option<Arc<Link>>);

struct Link {
    digit: Digit,
    rest: B,
}

impl B {
    fn push(&self, digit: Digit) -> Self {
        Self(Some(Arc::new(Link { digit, rest: self.clone() })))
    }

    #[track_caller]
    fn pop(&self, digit: Digit) -> Self {
        self.0
            .as_ref()
            .filter(|link| link.digit == digit)
            .expect("the number ends in that digit")
            .rest
            .clone()
    }

    fn digits(&self) -> impl Iterator<Item = Digit> {
        std::iter::successors(self.0.as_deref(), |link| link.rest.0.as_deref())
            .map(|link| link.digit)
    }
}

impl N for B {
    fn e() -> Self {
        Self(None)
    }

    fn o(&self) -> Self {
        self.push(Digit::O)
    }

    fn i(&self) -> Self {
        self.push(Digit::I)
    }

    fn un_o(&self) -> Self {
        self.pop(Digit::O)
    }

    fn un_i(&self) -> Self {
        self.pop(Digit::I)
    }

    fn is_o(&self) -> bool {
        self.digits().next() == Some(Digit::O)
    }
}

impl Collections for B {}
impl Bitwise for B {}
impl Special for B {}

impl Drop for Link {
    /// Frees the rest in a loop, since a long list would overflow the stack.
    fn drop(&mut self) {
        while let Some(mut next) = self.rest.0.take().and_then(Arc::into_inner) {
            self.rest.0 = next.rest.0.take();
        }
    }
}

impl PartialEq for B {
    fn eq(&self, other: &Self) -> bool {
        self.digits().eq(other.digits())
    }
}

impl Eq for B {}

impl Hash for B {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.digits().for_each(|digit| state.write_u8(digit as u8));
        state.write_u8(u8::MAX);
    }
}

impl fmt::Display for B {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, digit) in self.digits().enumerate() {
            write!(
                f,
                "{}{} ",
                if index > 0 { "(" } else { "" },
                if digit == Digit::O { 'O' } else { 'I' }
            )?;
        }
        write!(f, "B{}", ")".repeat(self.digits().skip(1).count()))
    }
}

impl fmt::Debug for B {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
