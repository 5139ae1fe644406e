//! Reads and measures users' set files.

use std::path::{Path, PathBuf};

use giantnum::{Nat, decode_text};
use roaring::{RoaringBitmap, RoaringTreemap};

use crate::Result;
use crate::measure::{Row, Size, kept};

/// These follow a `#`, and so would pass for comments.
const SPREADSHEET_ERRORS: [&str; 8] =
    ["DIV/0!", "N/A", "NAME?", "NULL!", "NUM!", "REF!", "SPILL!", "VALUE!"];

/// The elements in the text of one file, in any order.
fn parse(text: &str) -> std::result::Result<Vec<u64>, String> {
    let mut elements = Vec::new();
    for (line, content) in (1..).zip(text.lines()) {
        let (content, comment) = content.split_once('#').unwrap_or((content, ""));
        if let Some(error) = SPREADSHEET_ERRORS.iter().find(|error| comment.starts_with(**error)) {
            return Err(format!(
                "line {line}: #{error} is a spreadsheet's error value, not an integer"
            ));
        }
        // Thin and non-breaking spaces may group digits, so they part nothing.
        let fields = content.split(|c: char| c == ',' || c == ';' || c.is_ascii_whitespace());
        // Spreadsheets quote their cells.
        for field in fields.map(|field| {
            field.trim_matches(|c: char| c == '"' || c == '\u{FEFF}' || c.is_whitespace())
        }) {
            let shown = || field.chars().take(40).collect::<String>();
            if field.len() == 3 && field.starts_with('0') && content.contains(&format!(",{field}"))
            {
                return Err(format!(
                    "line {line}: `,{field}` looks like a group of digits, but a comma parts elements"
                ));
            }
            match field.parse() {
                Ok(element) => elements.push(element),
                Err(_) if field.is_empty() => {}
                Err(_) => {
                    return Err(format!(
                        "line {line}: {:?} is not an integer from 0 to 2^64 - 1",
                        shown()
                    ));
                }
            }
        }
        let quoted = content
            .split('"')
            .skip(1)
            .step_by(2)
            .find(|cell| cell.trim().contains([',', ';', ' ']));
        if let Some(cell) = quoted {
            return Err(format!(
                "line {line}: the quoted cell {cell:?} may be one number or several"
            ));
        }
    }
    elements.sort_unstable();
    elements.dedup();
    Ok(elements)
}

fn read(path: &Path) -> Result<Vec<u64>> {
    let text = decode_text(&std::fs::read(path)?)?;
    if text.starts_with("PK\x03\x04") {
        return Err("this is a zip archive; unpack it, and give the folder".into());
    }
    Ok(parse(&text)?)
}

/// The file itself, or the files of a folder that are not hidden.
fn files(path: &Path) -> Result<Vec<PathBuf>> {
    if !path.is_dir() {
        return Ok(vec![path.to_owned()]);
    }
    let mut files: Vec<PathBuf> = path
        .read_dir()?
        .map(|entry| entry.map(|entry| entry.path()))
        .collect::<std::io::Result<_>>()?;
    files.retain(|file| {
        !file.is_dir()
            && !file.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."))
    });
    files.sort();
    if files.is_empty() { Err("the folder holds no set file".into()) } else { Ok(files) }
}

/// The heap bytes and the serialised bytes of run-optimised bitmaps.
fn roaring(sets: &[Vec<u64>]) -> (Size, Size) {
    macro_rules! weigh {
        ($bitmap:ty, $element:ty) => {{
            let build = |set: &Vec<u64>| {
                let mut bitmap: $bitmap = set.iter().map(|&element| element as $element).collect();
                bitmap.optimize();
                // A copy has no spare capacity.
                bitmap.clone()
            };
            let (bitmaps, heap) = kept(|| sets.iter().map(build).collect::<Vec<_>>());
            (heap, Size::counted(bitmaps.iter().map(<$bitmap>::serialized_size).sum()))
        }};
    }
    if sets.iter().flatten().all(|&element| element >> 32 == 0) {
        weigh!(RoaringBitmap, u32)
    } else {
        weigh!(RoaringTreemap, u64)
    }
}

pub(crate) fn measure(path: &Path) -> Result<Row> {
    let named = |path: &Path, error| format!("cannot read {}: {error}", path.display());
    let files = files(path).map_err(|error| named(path, error))?;
    let sets: Vec<Vec<u64>> = files
        .iter()
        .map(|file| read(file).map_err(|error| named(file, error)))
        .collect::<std::result::Result<_, _>>()?;
    let name = path.file_name().unwrap_or(path.as_os_str()).to_string_lossy();
    let case = format!(
        "{name}: {} sets, {} elements",
        sets.len(),
        sets.iter().map(Vec::len).sum::<usize>()
    );
    Ok(row(&case, &sets))
}

/// Ten sets of 20,000 elements each, where every integer is a member with a chance of one in `gap`.
pub(crate) fn measure_random(gap: u32) -> Row {
    let mut random = fastrand::Rng::with_seed(gap.into());
    let miss = (1.0 - 1.0 / f64::from(gap)).ln();
    let mut next = |last: &u64| Some(last + 1 + ((1.0 - random.f64()).ln() / miss) as u64);
    let set = |_| std::iter::successors(Some(0), &mut next).take(20_000).collect();
    let sets: Vec<Vec<u64>> = (0..10).map(set).collect();
    row(&format!("10 random sets, mean gap {gap}"), &sets)
}

fn row(case: &str, sets: &[Vec<u64>]) -> Row {
    let row = Row::of(case, || {
        sets.iter().map(|set| Nat::from_set(set.iter().copied().map(Nat::from))).collect()
    });
    let (heap, serialised) = roaring(sets);
    Row { roaring: Some(heap), roaring_serialised: Some(serialised), ..row }
}

#[cfg(test)]
mod tests {
    use super::parse;

    #[test]
    fn every_separator_gives_the_same_set() {
        for text in [
            "1,20,300",
            "1;20;300;",
            "300 20\t1 20\n",
            "\n1\n\n20 # twenty\n300",
            "\"1\", \"20\",\u{A0}300",
        ] {
            assert_eq!(parse(text), Ok(vec![1, 20, 300]), "{text}");
        }
    }

    #[test]
    fn what_is_ambiguous_or_not_an_element_is_refused_with_its_line() {
        for text in [
            "1\n-2",
            "1\n2.5",
            "1\nid",
            "1\n#DIV/0!,5",
            "1\n1,000",
            "1\n\"1,234\"",
            "1\n1\u{202F}234",
            "1\n18446744073709551616",
        ] {
            assert!(parse(text).unwrap_err().starts_with("line 2"), "{text}");
        }
    }
}
