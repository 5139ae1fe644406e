//! A Gödel numbering of nested lists: each list is the number that encodes its items' numbers.
//!
//! Every level of nesting is one more exponent, so a bigint gives out after five or six.

use giantnum::Nat;

#[derive(Debug, PartialEq)]
struct Nest(Vec<Nest>);

fn number(nest: &Nest) -> Nat {
    Nat::from_list(nest.0.iter().map(number))
}

fn nest(number: &Nat) -> Nest {
    Nest(number.to_list().map(|item| nest(&item)).collect())
}

fn main() {
    let deep = (0..12).fold(Nest(Vec::new()), |inner, _| Nest(vec![Nest(Vec::new()), inner]));
    let code = number(&deep);
    assert_eq!(nest(&code), deep);
    println!("{code}\nabout {}, in {} bytes", code.magnitude(), code.stored_bytes());
}
