//! The figures of `giant stats`, as a table and as JSON.

use giantnum::{ErrorKind, Format, Limit, Magnitude, Nat, PowerSum, Result};
use serde_json::json;

/// How many digits are shown of each end.
const END_DIGITS: u64 = 30;
/// The digits are counted if the length of the number has at most this many bits itself.
const COUNTABLE_BITS: u32 = 1 << 17;
/// The steps that a figure of a sum of powers may take before it is left out.
const FIGURE_STEPS: u64 = 3_000_000_000;
/// A longer figure is shown in the table by its magnitude.
const CELL_WIDTH: usize = 64;

/// A figure that is missing has no closed form.
pub(crate) struct Report {
    is_negative: bool,
    bits: Option<PowerSum>,
    tree_nodes: Option<PowerSum>,
    dag_nodes: usize,
    stored_bytes: usize,
    flat_bytes: Option<PowerSum>,
    /// The count of digits, and the first of them.
    decimal: Option<(PowerSum, Nat)>,
    magnitude: Option<Magnitude>,
    size: Option<String>,
    last_digits: Option<String>,
}

/// The figure, unless it is out of reach.
fn if_found<T>(figure: impl FnOnce() -> Result<T>) -> Result<Option<T>> {
    let limits = giantnum::Limits::current();
    let work = limits.work().min(FIGURE_STEPS);
    match limits.with_work(work).scope(figure) {
        Err(error)
            if matches!(error.kind(), ErrorKind::Limit(Limit::Deadline | Limit::Cancelled)) =>
        {
            Err(error)
        }
        outcome => Ok(outcome.ok()),
    }
}

impl Report {
    pub(crate) fn of(signed: &PowerSum) -> Result<Self> {
        let number = signed.try_abs()?;
        let natural = number.as_int().map(giantnum::Int::magnitude);
        let digits = || Ok((number.try_digit_count()?, number.try_first_digits(END_DIGITS)?));
        let (bits, decimal) = match natural.map(Nat::try_bits).transpose()? {
            Some(bits) => {
                let is_countable = bits.try_bits()? <= COUNTABLE_BITS.into();
                (Some(bits.into()), is_countable.then(digits).transpose()?)
            }
            None => (if_found(|| number.try_bits())?, if_found(digits)?),
        };
        let last = match number.try_last_digits(END_DIGITS) {
            Err(error) if natural.is_none() && error.is_out_of_reach() => None,
            last => Some(last?),
        };
        let width = if natural == last.as_ref() { 0 } else { END_DIGITS as usize };
        let in_bytes = |bits: &PowerSum| bits.try_add(&7u8.into())?.try_shr(&3u8.into());
        Ok(Self {
            is_negative: signed.try_is_negative()?,
            tree_nodes: natural.map(Nat::try_tree_size).transpose()?.map(PowerSum::from),
            dag_nodes: number.try_dag_size()?,
            stored_bytes: natural.map_or_else(|| number.stored_bytes(), Nat::stored_bytes),
            flat_bytes: bits.as_ref().map(in_bytes).transpose()?,
            last_digits: last.map(|last| format!("{last:0width$}")),
            size: if_found(|| number.try_to_text(Format::Size))?,
            magnitude: if decimal.is_none() { if_found(|| number.try_magnitude())? } else { None },
            bits,
            decimal,
        })
    }

    pub(crate) fn table(&self) -> Result<String> {
        let figure = |figure: Option<&PowerSum>| figure.map(cell).transpose();
        let rows = [
            (
                "sign",
                self.is_negative.then(|| "negative; the figures are of the absolute value".into()),
            ),
            ("bits", figure(self.bits.as_ref())?),
            ("tree nodes", figure(self.tree_nodes.as_ref())?),
            ("DAG nodes", Some(self.dag_nodes.to_string())),
            ("bytes stored", Some(self.stored_bytes.to_string())),
            ("bytes as flat bits", figure(self.flat_bytes.as_ref())?),
            ("decimal digits", figure(self.decimal.as_ref().map(|(count, _)| count))?),
            ("first digits", self.decimal.as_ref().map(|(_, first)| first.to_string())),
            ("size", self.size.clone()),
            ("magnitude", self.magnitude.map(approximate)),
            ("last digits", self.last_digits.clone()),
        ];
        let lines =
            rows.into_iter().filter_map(|(name, figure)| Some(format!("{name:<20}{}", figure?)));
        Ok(lines.collect::<Vec<_>>().join("\n"))
    }

    /// A figure that can be giant is always a string, which the calculator reads back exactly.
    pub(crate) fn json(&self) -> Result<String> {
        let exact = |figure: Option<&PowerSum>| figure.map(exact).transpose();
        let magnitude = self.magnitude.map(|magnitude| {
            json!({ "tens": magnitude.tens(), "top": magnitude.top(), "text": magnitude.to_string() })
        });
        let object = json!({
            "negative": self.is_negative,
            "bits": exact(self.bits.as_ref())?,
            "tree_nodes": exact(self.tree_nodes.as_ref())?,
            "dag_nodes": self.dag_nodes,
            "stored_bytes": self.stored_bytes,
            "flat_bytes": exact(self.flat_bytes.as_ref())?,
            "digits": exact(self.decimal.as_ref().map(|(count, _)| count))?,
            "first_digits": self.decimal.as_ref().map(|(_, first)| first.to_string()),
            "last_digits": self.last_digits,
            "approximate_magnitude": magnitude,
            "size": self.size,
        });
        Ok(format!("{object:#}"))
    }
}

/// Decimal up to 1,000 digits, and then a formula.
fn exact(figure: &PowerSum) -> Result<String> {
    let is_short = figure.try_cmp(&PowerSum::from(10).try_pow(&1000.into())?)?.is_lt();
    figure.try_to_text(if is_short { Format::Dec } else { Format::Formula })
}

fn approximate(magnitude: Magnitude) -> String {
    format!("~ {magnitude} (approximate)")
}

fn cell(figure: &PowerSum) -> Result<String> {
    // A figure that fills a kilobyte has no short form, so none is written.
    for format in
        [Format::Auto, Format::Formula].into_iter().filter(|_| figure.stored_bytes() < 1024)
    {
        let text = figure.try_to_text(format)?;
        if text.len() <= CELL_WIDTH {
            return Ok(text);
        }
    }
    if let Some(magnitude) = if_found(|| figure.try_magnitude())? {
        return Ok(approximate(magnitude));
    }
    let size = if_found(|| figure.try_to_text(Format::Size))?;
    Ok(size.map_or_else(
        || "a giant; --json writes it".into(),
        |size| format!("~ {size} (approximate)"),
    ))
}
