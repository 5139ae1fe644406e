//! The score of mxdys's six-state Turing machine of June 2025.
//!
//! With t(b) = 2^b - 1, each round applies t a giant number of times, and that number's remainder by 3
//! chooses the next rule. The remainders, the bounds and the size are published. The score's formula is not:
//! it was fitted to plain simulations of the machine on small tapes.

use giantnum::{Format, PowerSum, Result, Step};

fn main() -> Result<()> {
    let t = Step::from(2).pow(Step::x()) - 1;
    let [mut l, mut n, mut b] = [3, 7, 6].map(PowerSum::from);
    let mut remainders = Vec::new();
    let score = loop {
        let r = u8::try_from(&n % 3u8)?;
        remainders.push(r);
        let a = t.orbit_sum(&n, &b) + 5u8 * (&n / 3u8) + 2 * r;
        b = t.iterate(&(n + 1u8), &b);
        if r != 1 {
            break l + a + 3u8 * b + 16u8;
        }
        n = ((&l + 2u8).exp2() - 1u8) * a.exp2() - 1u8;
        l += a + 2u8;
    };
    assert_eq!(remainders, [1, 1, 2]);
    assert!("2^^2^^2^^10".parse::<PowerSum>()? < score && score < "2^^2^^2^^11".parse()?);
    let (size, end) = (score.to_text(Format::Size), score.last_digits(20));
    println!("the score is about {size}, and ends in {end}");
    Ok(())
}
