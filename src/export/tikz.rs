//! A figure as TikZ.

use super::figure::{Figure, FigureCurve, Stroke};
use crate::algebra::Axis;

/// Characters by their codes in the typewriter font, so that none is a command. pdflatex lacks most beyond ASCII.
fn escaped(text: &str) -> String {
    let spell = |c: char| match c {
        _ if c.is_ascii_alphanumeric() || " +-*/=().,".contains(c) => c.to_string(),
        _ if c.is_ascii() => format!("\\char{}{{}}", u32::from(c)),
        _ => "?".to_owned(),
    };
    crate::input::plain_spelling(text).chars().map(spell).collect()
}

/// Of a point that is measured from the top left corner. TikZ counts upwards.
fn coordinates(figure: &Figure, [x, y]: [f64; 2]) -> String {
    let [_, height] = figure.size;
    format!("({},{})", figure.number(x), figure.number(height - y))
}

/// A `tikzpicture` that needs no library. One unit is a CSS pixel.
pub fn to_tikz(figure: &Figure) -> String {
    let mut lines = vec![
        format!(
            "% Each curve is drawn within {} units of its true place. Needs \\usepackage{{tikz}}.",
            figure.tolerance
        ),
        "\\begin{tikzpicture}[x=0.5bp, y=0.5bp, font=\\footnotesize, line cap=round, line join=round]".to_owned(),
    ];
    add_axes(figure, &mut lines);
    for (curve, row) in figure.curves.iter().zip(1..) {
        add_curve(figure, curve, row, &mut lines);
    }
    lines.join("\n") + "\n\\end{tikzpicture}\n"
}

fn add_axes(figure: &Figure, lines: &mut Vec<String>) {
    let [width, height] = figure.size;
    let [x0, y0] = figure.origin();
    let pair = |point| coordinates(figure, point);
    lines.push(format!("\\draw[gray] {} -- {} node[above left, black] {{$x$}};", pair([0.0, y0]), pair([width, y0])));
    lines.push(format!("\\draw[gray] {} -- {} node[below right, black] {{$y$}};", pair([x0, height]), pair([x0, 0.0])));
    // Labels change sides where an axis runs close to the border.
    let below = if y0 > height - 20.0 { "above" } else { "below" };
    let beside = if x0 < 50.0 { "right" } else { "left" };
    let math = |label: &str| {
        label.split_once('e').map_or(label.to_owned(), |(digits, power)| format!("{digits}\\cdot10^{{{power}}}"))
    };
    for tick in figure.ticks(Axis::X) {
        lines.push(format!(
            "\\draw[gray] {} -- +(0,-6) node[{below}, black] {{${}$}};",
            pair([tick.position, y0 - 3.0]),
            math(&tick.label)
        ));
    }
    for tick in figure.ticks(Axis::Y) {
        lines.push(format!(
            "\\draw[gray] {} -- +(-6,0) node[{beside}, black] {{${}$}};",
            pair([x0 + 3.0, tick.position]),
            math(&tick.label)
        ));
    }
}

/// With its label in that `row` of the legend.
fn add_curve(figure: &Figure, curve: &FigureCurve, row: i32, lines: &mut Vec<String>) {
    let [_, height] = figure.size;
    let pair = |point| coordinates(figure, point);
    let [red, green, blue] = curve.colour;
    lines.push(format!("\\definecolor{{zerosetcurve}}{{RGB}}{{{red},{green},{blue}}}"));
    for Stroke { start, cubics } in figure.strokes(curve) {
        let cubic = |[a, b, end]: [_; 3]| format!("\n  .. controls {} and {} .. {}", pair(a), pair(b), pair(end));
        let path: String = cubics.into_iter().map(cubic).collect();
        lines.push(format!("\\draw[zerosetcurve, thick] {}{path};", pair(start)));
    }
    for &point in &curve.spline.points {
        lines.push(format!("\\fill[zerosetcurve] {} circle (1.6pt);", pair(figure.place(point))));
    }
    let place = pair([0.0, height + 20.0 * f64::from(row)]);
    lines.push(format!("\\node[zerosetcurve, right] at {place} {{\\texttt{{{}}}}};", escaped(&curve.short_label())));
}
