//! The figures as an SVG bar chart on a logarithmic scale.

use std::fmt::Write;

use crate::Result;
use crate::measure::{Row, Size};
use crate::report::label;

const LEFT: f64 = 270.0;
const TOP: f64 = 62.0;
const DECADE: f64 = 42.0;
const DECADES: u8 = 11;
const BAR: f64 = 11.0;
const GAP: f64 = 9.0;
const WIDTH: f64 = LEFT + DECADE * DECADES as f64 + 215.0;

/// The colours can be told apart with any colour vision.
const SERIES: [(&str, &str); 4] = [
    ("Nat", "#0072b2"),
    ("unshared tree", "#999999"),
    ("BigUint", "#e69f00"),
    ("Roaring, serialised", "#009e73"),
];

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace(char::is_control, " ")
}

fn bar(svg: &mut String, y: f64, colour: &str, size: &Size) -> Result<()> {
    let decades = size.bytes.map_or(f64::INFINITY, |bytes| bytes.max(1.0).log10());
    let end = LEFT + DECADE * decades.min(DECADES.into());
    // A bar that runs off the scale ends in a point.
    let tip = if decades > f64::from(DECADES) { end + 8.0 } else { end };
    let (middle, bottom) = (y + BAR / 2.0 - 0.5, y + BAR - 1.0);
    let opacity = if size.computed { 0.45 } else { 1.0 };
    writeln!(
        svg,
        r#"<path d="M{LEFT} {y}H{end:.1}L{tip:.1} {middle}L{end:.1} {bottom}H{LEFT}z" fill="{colour}" opacity="{opacity}"/>"#
    )?;
    Ok(writeln!(
        svg,
        r#"<text x="{:.1}" y="{}" font-size="10">{}</text>"#,
        tip + 4.0,
        bottom - 1.0,
        label(size)
    )?)
}

pub(crate) fn svg(rows: &[Row]) -> Result<String> {
    let (mut bars, mut y) = (String::new(), TOP);
    for row in rows {
        let start = y;
        let sizes = [
            Some(&row.nat),
            row.tree.as_ref(),
            row.biguint.as_ref(),
            row.roaring_serialised.as_ref(),
        ];
        for (size, (_, colour)) in sizes.into_iter().zip(SERIES) {
            if let Some(size) = size {
                bar(&mut bars, y, colour, size)?;
                y += BAR;
            }
        }
        let (x, middle) = (LEFT - 8.0, f64::midpoint(start, y) + 3.0);
        writeln!(
            bars,
            r#"<text x="{x}" y="{middle}" text-anchor="end">{}</text>"#,
            escaped(&row.case)
        )?;
        y += GAP;
    }

    let height = y + 26.0;
    let mut svg = String::new();
    writeln!(
        svg,
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}" viewBox="0 0 {WIDTH} {height}" font-family="Helvetica, Arial, sans-serif" font-size="11">"#
    )?;
    writeln!(svg, r#"<rect width="100%" height="100%" fill="white"/>"#)?;
    writeln!(
        svg,
        r#"<text x="12" y="22" font-size="14" font-weight="bold">Heap bytes (logarithmic scale)</text>"#
    )?;
    for (place, (name, colour)) in (0u8..).zip(SERIES) {
        let x = LEFT + 115.0 * f64::from(place);
        writeln!(
            svg,
            r#"<rect x="{x}" y="13" width="10" height="10" fill="{colour}"/><text x="{}" y="22">{name}</text>"#,
            x + 14.0
        )?;
    }
    for (decade, unit) in (0u8..).step_by(3).zip(["1 B", "1 kB", "1 MB", "1 GB"]) {
        let x = LEFT + DECADE * f64::from(decade);
        writeln!(
            svg,
            r##"<path d="M{x} {}V{y}" stroke="#dddddd"/><text x="{x}" y="{}" text-anchor="middle">{unit}</text>"##,
            TOP - 8.0,
            TOP - 13.0
        )?;
    }
    writeln!(
        svg,
        r#"{bars}<text x="{LEFT}" y="{}">* computed, because it is too large to allocate</text>"#,
        y + 15.0
    )?;
    Ok(svg + "</svg>\n")
}
