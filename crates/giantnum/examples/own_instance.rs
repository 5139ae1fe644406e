//! A new instance of the paper's classes from six methods: numbers as strings of `o` and `i`.

use giantnum::Nat;
use giantnum::paper::{self, Bitwise, Collections, N, Special};

/// The lowest digit is last.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Letters(String);

impl N for Letters {
    fn e() -> Self {
        Self(String::new())
    }

    fn o(&self) -> Self {
        Self(self.0.clone() + "o")
    }

    fn i(&self) -> Self {
        Self(self.0.clone() + "i")
    }

    fn un_o(&self) -> Self {
        Self(self.0[..self.0.len() - 1].to_owned())
    }

    fn un_i(&self) -> Self {
        self.un_o()
    }

    fn is_o(&self) -> bool {
        self.0.ends_with('o')
    }
}

impl Collections for Letters {}
impl Bitwise for Letters {}
impl Special for Letters {}

fn main() {
    for prime in paper::mersenne_primes::<Letters>().take(4) {
        println!(
            "{} is {}, and its dual is {}",
            prime.0,
            prime.view::<Nat>(),
            prime.dual().view::<Nat>()
        );
    }
    assert_eq!(Letters::of(6).l_xor(&Letters::of(3)), Letters::from_set([0, 2].map(Letters::of)));
}
