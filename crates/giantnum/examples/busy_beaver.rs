//! The score of Pavel Kropitz's six-state Turing machine of 2022, by Shawn Ligocki's analysis.
//!
//! From n = 5, write n = 4k + r. If r is 3, n becomes (3^(k+3) + 1)/2; else (3^(k+3) - 11)/2, and if r
//! was 0 that is the score. So each step depends on a remainder of a number too long to write out.

use giantnum::{PowerSum, Result};

fn main() -> Result<()> {
    let (mut n, mut remainders) = (PowerSum::from(5), Vec::new());
    while remainders.last() != Some(&0) {
        let r = u8::try_from(&n % 4u8)?;
        let power = PowerSum::from(3).pow(&(n / 4u8 + 3u8));
        n = if r == 3 { power + 1u8 } else { power - 11u8 } / 2u8;
        remainders.push(r);
    }
    let tower = |height: u8| PowerSum::from(10).tetrate(&height.into());
    assert!(tower(15) < n && n < tower(16));
    println!("the remainders are {remainders:?}");
    println!("the score is {n}");
    println!("it lies between 10^^15 and 10^^16, and ends in {}", n.last_digits(20));
    Ok(())
}
