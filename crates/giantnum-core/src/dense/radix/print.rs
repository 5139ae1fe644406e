//! From a number to digits: its quotient and remainder by a power of the radix are the two halves.

use num_bigint::BigUint;

use super::halves::{Place, places};
use crate::context::Budget;
use crate::dense::direct;
use crate::dense::div::{Divisor, Uses};
use crate::dense::limbs::low_bits;
use crate::error::Result;

/// Below this, dividing out one word of digits at a time is the faster, as measured.
const LEAF_DIGITS: usize = 500;
/// The steps for each digit of a number that short.
const DIGIT_STEPS: u64 = 3;

/// For a value above zero, of at most `most_digits`.
pub(super) fn print(
    budget: &mut Budget,
    value: &BigUint,
    radix: u32,
    most_digits: usize,
) -> Result<String> {
    let places = places(budget, radix, most_digits, LEAF_DIGITS)?;
    let mut levels = Vec::new();
    for (level, place) in places.iter().enumerate() {
        let uses = if level + 1 == places.len() { Uses::One } else { Uses::Many };
        let dividend_bits = 2 * place.odd.bits() + place.zeros;
        levels.push((place, Divisor::new(budget, &place.odd, dividend_bits, uses)?));
    }
    let mut printer = Printer { budget, radix, text: String::with_capacity(most_digits) };
    printer.append(value.clone(), most_digits, &levels)?;
    Ok(printer.text)
}

struct Printer<'a> {
    budget: &'a mut Budget,
    radix: u32,
    text: String,
}

impl Printer<'_> {
    /// Appends `width` digits, but no zero at the very start.
    fn append(&mut self, value: BigUint, width: usize, levels: &[(&Place, Divisor)]) -> Result<()> {
        let Some(((place, divisor), lower)) = levels.split_last() else {
            self.budget.spend(DIGIT_STEPS * width as u64)?;
            let digits = direct::to_radix(&value, self.radix);
            if !self.text.is_empty() {
                self.text.extend(std::iter::repeat_n('0', width - digits.len()));
            }
            if !self.text.is_empty() || value != BigUint::ZERO {
                self.text.push_str(&digits);
            }
            return Ok(());
        };
        if width <= place.digits {
            return self.append(value, width, lower);
        }
        let (bottom, top) = (low_bits(&value, place.zeros), value >> place.zeros);
        let (high, middle) = divisor.div_rem(self.budget, &top)?;
        drop(top);
        self.append(high, width - place.digits, lower)?;
        self.append(middle << place.zeros | bottom, place.digits, lower)
    }
}
