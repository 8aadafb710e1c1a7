//! A figure as SVG.

use super::figure::{Figure, FigureCurve, Stroke};
use crate::algebra::Axis;

pub fn escaped(text: &str) -> String {
    let is_allowed = |c: &char| !matches!(c, '\u{FFFE}' | '\u{FFFF}');
    text.chars()
        .filter(is_allowed)
        .map(|c| if "&<>\"'".contains(c) { format!("&#{};", u32::from(c)) } else { c.to_string() })
        .collect()
}

fn text([x, y]: [f64; 2], style: &str, content: &str) -> String {
    format!("<text x=\"{x:.1}\" y=\"{y:.1}\" {style}>{}</text>", escaped(content))
}

fn coordinates(figure: &Figure, [x, y]: [f64; 2]) -> String {
    format!("{} {}", figure.number(x), figure.number(y))
}

pub fn to_svg(figure: &Figure) -> String {
    let [width, height] = figure.size;
    let mut lines = vec![
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" font-family=\"sans-serif\" font-size=\"12\">"
        ),
        format!("<desc>Each curve is drawn within {} px of its true place.</desc>", figure.tolerance),
    ];
    add_axes(figure, &mut lines);
    for (curve, row) in figure.curves.iter().zip(1..) {
        add_curve(figure, curve, row, &mut lines);
    }
    lines.join("\n") + "\n</svg>\n"
}

fn add_axes(figure: &Figure, lines: &mut Vec<String>) {
    let [width, height] = figure.size;
    let [x0, y0] = figure.origin();
    let pair = |point| coordinates(figure, point);
    let mut axes = format!("M{}H{width}M{}V{height}", pair([0.0, y0]), pair([x0, 0.0]));
    // Labels change sides where an axis runs close to the border.
    let below = if y0 > height - 20.0 { -8.0 } else { 16.0 };
    let (beside, anchor) = if x0 < 50.0 { (7.0, "start") } else { (-7.0, "end") };
    for tick in figure.ticks(Axis::X) {
        axes += &format!("M{}v6", pair([tick.position, y0 - 3.0]));
        lines.push(text([tick.position, y0 + below], "text-anchor=\"middle\"", &tick.label.replace('-', "−")));
    }
    for tick in figure.ticks(Axis::Y) {
        axes += &format!("M{}h6", pair([x0 - 3.0, tick.position]));
        lines.push(text(
            [x0 + beside, tick.position + 4.0],
            &format!("text-anchor=\"{anchor}\""),
            &tick.label.replace('-', "−"),
        ));
    }
    lines.push(format!("<path d=\"{axes}\" stroke=\"#666\"/>"));
    lines.push(text([width - 12.0, y0.max(20.0) - 8.0], "font-style=\"italic\"", "x"));
    lines.push(text([x0.min(width - 20.0) + 8.0, 12.0], "font-style=\"italic\"", "y"));
}

/// With its label in that `row` of the legend.
fn add_curve(figure: &Figure, curve: &FigureCurve, row: i32, lines: &mut Vec<String>) {
    let pair = |point| coordinates(figure, point);
    let colour = format!("#{}", curve.colour.map(|channel| format!("{channel:02x}")).concat());
    let stroke = |Stroke { start, cubics }| {
        format!("M{}C{}", pair(start), cubics.concat().into_iter().map(pair).collect::<Vec<_>>().join(" "))
    };
    let path: String = figure.strokes(curve).into_iter().map(stroke).collect();
    lines.push(format!("<path d=\"{path}\" fill=\"none\" stroke=\"{colour}\" stroke-width=\"2\" stroke-linecap=\"round\" stroke-linejoin=\"round\"/>"));
    for [x, y] in curve.spline.points.iter().map(|&point| figure.place(point).map(|c| figure.number(c))) {
        lines.push(format!("<circle cx=\"{x}\" cy=\"{y}\" r=\"3.5\" fill=\"{colour}\"/>"));
    }
    lines.push(text([8.0, 16.0 * f64::from(row)], &format!("fill=\"{colour}\""), &curve.short_label()));
}
