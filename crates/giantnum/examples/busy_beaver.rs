//! An accelerated rule of the kind that busy-beaver analysis finds.
//!
//! The machine here is made up. In each phase its counter `n` becomes `2^n + n`, `5 × 2^n + 1` or
//! `3 × 2^n - n` by its residue modulo 3, and it halts when `n` is a multiple of 101. So the next
//! step always depends on a remainder of a number that could never be written out.

use giantnum::{Nat, Result};

fn main() -> Result<()> {
    let (mut n, mut phases) = (Nat::from(4u8), 0);
    while !(&n % 101u8).is_zero() && phases < 500 {
        n = match u8::try_from(&n % 3u8)? {
            0 => n.exp2() + n,
            1 => n.exp2() * 5u8 + 1u8,
            _ => n.exp2() * 3u8 - n,
        };
        phases += 1;
    }
    println!("after {phases} phases the counter is about {}", n.magnitude());
    println!("and it ends in {:010}", n.last_digits(10));
    Ok(())
}
