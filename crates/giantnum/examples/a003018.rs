//! OEIS A003018: how many distinct values 3^3^…^3 takes under all bracketings.
//!
//! Equal values hash alike whatever their form, so a hash set tells the towers apart.
//! An argument sets the number of terms, 15 by default.

use std::collections::HashSet;

use giantnum::PowerSum;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let terms: usize = std::env::args().nth(1).map_or(Ok(15), |text| text.parse())?;
    let mut values = vec![HashSet::from([PowerSum::from(3)])];
    while values.len() < terms {
        // Hashing a `PowerSum` takes a remainder, so the set gets its room at once.
        let mut level = HashSet::with_capacity(3 * values[values.len() - 1].len());
        for (bases, exponents) in values.iter().zip(values.iter().rev()) {
            for base in bases {
                level.extend(exponents.iter().map(|exponent| base.pow(exponent)));
            }
        }
        values.push(level);
    }
    let counts: Vec<String> = values.iter().map(|level| level.len().to_string()).collect();
    println!("{}", counts.join(", "));
    Ok(())
}
