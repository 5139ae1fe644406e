//! The figures of `giant stats`, as a table and as JSON.

use giantnum::{Format, Int, Magnitude, Nat, Result};
use serde_json::json;

/// How many digits are shown of each end.
const END_DIGITS: u64 = 30;
/// The digits are counted if the length of the number has at most this many bits itself.
const COUNTABLE_BITS: u32 = 1 << 17;
/// A longer figure is shown in the table by its magnitude.
const CELL_WIDTH: usize = 64;

pub(crate) struct Report {
    is_negative: bool,
    bits: Nat,
    tree_nodes: Nat,
    dag_nodes: usize,
    stored_bytes: usize,
    flat_bytes: Nat,
    size: DecimalSize,
    last_digits: String,
}

enum DecimalSize {
    Exact { digits: Nat, first_digits: Nat },
    Approximate(Magnitude),
}

impl Report {
    pub(crate) fn of(signed: &Int) -> Result<Self> {
        let number = signed.magnitude();
        let bits = number.try_bits()?;
        let size = if bits.try_bits()? <= COUNTABLE_BITS.into() {
            DecimalSize::Exact {
                digits: number.try_digit_count()?,
                first_digits: number.try_first_digits(END_DIGITS)?,
            }
        } else {
            DecimalSize::Approximate(number.try_magnitude()?)
        };
        let last = number.try_last_digits(END_DIGITS)?;
        let width = if last == *number { 0 } else { END_DIGITS as usize };
        Ok(Self {
            is_negative: signed.is_negative(),
            tree_nodes: number.try_tree_size()?,
            dag_nodes: number.try_dag_size()?,
            stored_bytes: number.stored_bytes(),
            flat_bytes: bits.try_add(&7u8.into())?.try_shr(&3u8.into())?,
            last_digits: format!("{last:0width$}"),
            bits,
            size,
        })
    }

    pub(crate) fn table(&self) -> Result<String> {
        let mut rows = vec![
            ("bits", cell(&self.bits)?),
            ("tree nodes", cell(&self.tree_nodes)?),
            ("DAG nodes", self.dag_nodes.to_string()),
            ("bytes stored", self.stored_bytes.to_string()),
            ("bytes as flat bits", cell(&self.flat_bytes)?),
        ];
        if self.is_negative {
            rows.insert(0, ("sign", "negative; the figures are of the absolute value".into()));
        }
        match &self.size {
            DecimalSize::Exact { digits, first_digits } => {
                rows.extend([
                    ("decimal digits", cell(digits)?),
                    ("first digits", first_digits.to_string()),
                ]);
            }
            DecimalSize::Approximate(magnitude) => {
                rows.push(("magnitude", approximate(*magnitude)))
            }
        }
        rows.push(("last digits", self.last_digits.clone()));
        Ok(rows
            .iter()
            .map(|(name, figure)| format!("{name:<20}{figure}"))
            .collect::<Vec<_>>()
            .join("\n"))
    }

    /// A figure that can be giant is always a string, which the calculator reads back exactly.
    pub(crate) fn json(&self) -> Result<String> {
        let exact = |figure: &Nat| figure.try_to_text(Format::Auto);
        let (digits, first_digits, magnitude) = match &self.size {
            DecimalSize::Exact { digits, first_digits } => {
                (Some(exact(digits)?), Some(exact(first_digits)?), None)
            }
            DecimalSize::Approximate(magnitude) => {
                let text = magnitude.to_string();
                (
                    None,
                    None,
                    Some(json!({ "tens": magnitude.tens(), "top": magnitude.top(), "text": text })),
                )
            }
        };
        let object = json!({
            "negative": self.is_negative,
            "bits": exact(&self.bits)?,
            "tree_nodes": exact(&self.tree_nodes)?,
            "dag_nodes": self.dag_nodes,
            "stored_bytes": self.stored_bytes,
            "flat_bytes": exact(&self.flat_bytes)?,
            "digits": digits,
            "first_digits": first_digits,
            "last_digits": self.last_digits,
            "approximate_magnitude": magnitude,
        });
        Ok(format!("{object:#}"))
    }
}

fn approximate(magnitude: Magnitude) -> String {
    format!("~ {magnitude} (approximate)")
}

fn cell(figure: &Nat) -> Result<String> {
    // A figure that fills a kilobyte has no short form, so none is written.
    for format in
        [Format::Auto, Format::Formula].into_iter().filter(|_| figure.stored_bytes() < 1024)
    {
        let text = figure.try_to_text(format)?;
        if text.len() <= CELL_WIDTH {
            return Ok(text);
        }
    }
    Ok(approximate(figure.try_magnitude()?))
}
