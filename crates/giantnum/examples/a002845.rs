//! OEIS A002845: how many distinct values 2^2^…^2 takes under all bracketings.
//!
//! Equal values are equal handles, so a hash set tells towers apart in constant time.
//! An argument sets the number of terms, 20 by default.

use std::collections::HashSet;

use giantnum::Nat;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let terms: usize = std::env::args().nth(1).map_or(Ok(20), |text| text.parse())?;
    let mut values = vec![HashSet::from([Nat::from(2u8)])];
    while values.len() < terms {
        let splits = values.iter().zip(values.iter().rev());
        let powers = splits.flat_map(|(bases, exponents)| {
            bases
                .iter()
                .flat_map(move |base| exponents.iter().map(move |exponent| base.pow(exponent)))
        });
        values.push(powers.collect());
    }
    let counts: Vec<String> = values.iter().map(|level| level.len().to_string()).collect();
    println!("{}", counts.join(", "));
    Ok(())
}
