//! The figures as a Markdown table and as JSON.

use crate::Result;
use crate::measure::{Row, Size};

const HEADINGS: [&str; 6] =
    ["case", "Nat", "unshared tree", "BigUint", "Roaring", "Roaring, serialised"];

pub(crate) fn label(size: &Size) -> String {
    let mut text = size.text.clone();
    if text.bytes().all(|byte| byte.is_ascii_digit()) {
        (1..text.len()).rev().skip(2).step_by(3).for_each(|at| text.insert(at, ','));
    }
    if size.computed { text + " *" } else { text }
}

pub(crate) fn table(rows: &[Row]) -> String {
    let cells = |row: &Row| {
        let sizes = [
            Some(&row.nat),
            row.tree.as_ref(),
            row.biguint.as_ref(),
            row.roaring.as_ref(),
            row.roaring_serialised.as_ref(),
        ];
        let name = row.case.replace(char::is_control, " ").replace('|', "\\|");
        [name].into_iter().chain(sizes.map(|size| size.map(label).unwrap_or_default())).collect()
    };
    let mut lines: Vec<Vec<String>> =
        [HEADINGS.map(String::from).into()].into_iter().chain(rows.iter().map(cells)).collect();
    let widths: Vec<usize> = (0..HEADINGS.len())
        .map(|column| lines.iter().map(|line| line[column].chars().count()).max().unwrap_or(0))
        .collect();
    let rule = widths
        .iter()
        .enumerate()
        .map(|(column, width)| "-".repeat(width - 1) + if column == 0 { "-" } else { ":" });
    lines.insert(1, rule.collect());
    let mut text = String::new();
    for line in lines {
        for (column, (cell, width)) in line.iter().zip(&widths).enumerate() {
            text += &if column == 0 {
                format!("| {cell:<width$} ")
            } else {
                format!("| {cell:>width$} ")
            };
        }
        text += "|\n";
    }
    text + "\nHeap bytes. A size marked * is computed, because it is too large to allocate.\n"
}

pub(crate) fn json(rows: &[Row]) -> Result<String> {
    Ok(serde_json::to_string_pretty(rows)? + "\n")
}
