//! One answer: how it is shown, and what the page may then ask of it.

use giantnum::calc::embedding;
use giantnum::{Bindings, Dot, Error, ErrorKind, Format, Limits, PowerSum, Result, Value, file};

use crate::protocol::{Event, Host, Shape};

/// How many digits are shown of each end.
const END_DIGITS: u64 = 20;
/// The steps that a figure may take before it is left out.
const FIGURE_STEPS: u64 = 1_000_000_000;
/// Graphviz is slow on larger graphs.
const GRAPH_SIZE: u64 = 2000;

fn undefined(message: &str) -> Error {
    Error::new(ErrorKind::Undefined, message)
}

pub(crate) fn unpack(bytes: &[u8]) -> Result<Value> {
    file::from_bytes(bytes)?.remove("x").ok_or_else(|| undefined("there is no value"))
}

fn number(value: &Value) -> Result<PowerSum> {
    value.to_power_sum().ok_or_else(|| undefined("this is not a number"))
}

/// The text without the size that `brief` adds as a comment.
fn uncommented(text: &str) -> &str {
    text.split_once("  # ").map_or(text, |(formula, _)| formula)
}

pub(crate) fn send_answer(host: &dyn Host, value: &Value, format: Format) -> Result<()> {
    let text = value.try_to_text(format)?;
    let text = uncommented(&text);
    let is_numeral = text.trim_start_matches('-').bytes().all(|byte| byte.is_ascii_digit());
    // Digits are left to the page, which can break their lines.
    let is_formula =
        format == Format::Brief && text.contains(['^', '!', '(', '>']) && !text.contains("...");
    let shape = match value.to_power_sum() {
        Some(_) if is_numeral && text.len() as u64 <= END_DIGITS => Shape::ShortNumber,
        Some(_) => Shape::LongNumber,
        None => Shape::Other,
    };
    let bytes = file::to_bytes(&Bindings::from([("x".to_owned(), value.clone())]))?;
    Event::Answer { text, tex: is_formula.then(|| embedding::tex(text)), shape }.send(host, &bytes);
    Ok(())
}

/// Sends each figure that can be had, as soon as it is found.
pub(crate) fn send_figures(host: &dyn Host, value: &Value) -> Result<()> {
    let signed = number(value)?;
    let x = signed.try_abs()?;
    let is_long = x.try_cmp(&10u128.pow(END_DIGITS as u32).into())?.is_ge();
    let figures: [(&str, &dyn Fn() -> Result<String>); _] = [
        ("size", &|| signed.try_to_text(Format::Size)),
        ("digits", &|| {
            Ok(uncommented(&x.try_digit_count()?.try_to_text(Format::Brief)?).to_owned())
        }),
        ("begins", &|| Ok(x.try_first_digits(END_DIGITS)?.to_string())),
        ("ends", &|| Ok(format!("{:01$}", x.try_last_digits(END_DIGITS)?, END_DIGITS as usize))),
    ];
    for (name, figure) in figures.into_iter().take(if is_long { 4 } else { 2 }) {
        if let Ok(text) = Limits::current().with_work(FIGURE_STEPS).scope(figure) {
            Event::Figure { name, text }.send(host, &[]);
        }
    }
    Ok(())
}

pub(crate) fn dot(value: &Value) -> Result<Vec<u8>> {
    let (x, mut text) = (number(value)?, Vec::new());
    let name = if x.try_is_negative()? { "its magnitude" } else { "the answer" };
    Dot::new().max_size(GRAPH_SIZE).power_sum(name, &x.try_abs()?).write(&mut text)?;
    Ok(text)
}
