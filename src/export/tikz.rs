//! A figure as TikZ.

use super::figure::{Anchor, Colour, Face, Figure, Graphic, Label, Lettering, Pen};
use crate::error::{Error, ErrorKind, Result};
use crate::plane::polyline::Point;
use crate::plane::tracing::{BezierPath, Segment};

/// In big points, a CSS pixel.
const UNIT: f64 = 0.5;
/// The figure sets its own size of type, so that the labels fit in any document.
pub const LETTERING: Lettering = Lettering { em: 8.0 / UNIT };

/// TikZ takes time with the square of a path's length, so a long stroke is drawn in parts.
const SEGMENTS_AT_ONCE: usize = 100;
/// TeX keeps a whole page in its five million words of memory, and an area cannot be drawn in parts.
const MOST_SEGMENTS: usize = 25_000;
const MOST_IN_AREA: usize = 4000;

/// What formulas have beyond ASCII, and LaTeX's names for it.
const SIGNS: &str = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ≤≥≠√∞±∧∨⌊⌋⌈⌉";
const NAMES: &str = "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau \
    upsilon varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega leq geq neq surd infty pm wedge vee \
    lfloor rfloor lceil rceil";

/// Characters by their codes in the typewriter font, so that none is a command. pdflatex lacks most beyond ASCII.
fn escaped(text: &str) -> String {
    let spell = |c: char| match SIGNS.chars().zip(NAMES.split(' ')).find(|entry| entry.0 == c) {
        Some((_, name)) => format!("$\\{name}$"),
        None if c.is_ascii_alphanumeric() || " +-*/=().,".contains(c) => c.to_string(),
        None if c.is_ascii() => format!("\\char{}{{}}", u32::from(c)),
        None => "?".to_owned(),
    };
    // Two hyphens would become a dash.
    text.chars().map(spell).collect::<String>().replace("--", "-{}-{}")
}

/// A `tikzpicture` that needs no library.
pub fn to_tikz(figure: &Figure) -> Result<String> {
    check_memory(figure)?;
    let pair = |point| coordinates(figure, point);
    let mut lines = vec![format!(
        "% Each curve is drawn within {} units of its true place. Needs \\usepackage{{tikz}}.",
        figure.tolerance
    )];
    lines.extend(figure.notes.iter().map(|note| format!("% {note}")));
    lines.extend([
        format!(
            "\\begin{{tikzpicture}}[x={UNIT}bp, y={UNIT}bp, font=\\fontsize{{8}}{{8}}\\selectfont, inner sep=0pt, \
            line cap=round, line join=round, even odd rule]"
        ),
        format!("\\useasboundingbox {} rectangle {};", pair([0.0; 2]), pair(figure.extent())),
        format!("\\begin{{scope}}\n\\clip {} rectangle {};", pair([0.0; 2]), pair(figure.size)),
    ]);
    lines.extend(figure.plot.iter().flat_map(|shape| commands(figure, shape)));
    lines.push("\\end{scope}".to_owned());
    lines.extend(figure.symbols.iter().flat_map(|shape| commands(figure, shape)));
    lines.extend(figure.labels.iter().map(|label| node(figure, label)));
    Ok(lines.join("\n") + "\n\\end{tikzpicture}\n")
}

fn check_memory(figure: &Figure) -> Result<()> {
    let cost = |shape: &Graphic| match shape {
        Graphic::Stroke(paths, _) | Graphic::Area { borders: paths, .. } => {
            paths.iter().map(|path| 1 + path.segments.len()).sum()
        }
        Graphic::Disc { .. } => 8,
    };
    let shapes = || figure.plot.iter().chain(&figure.symbols);
    let has_intricate_area = shapes().any(|shape| matches!(shape, Graphic::Area { .. }) && cost(shape) > MOST_IN_AREA);
    if has_intricate_area || shapes().map(cost).sum::<usize>() > MOST_SEGMENTS {
        let message =
            "This picture has too much detail for TeX's memory. Allow a larger tolerance, or export an SVG or a PNG.";
        return Err(Error::new(ErrorKind::Limit, message));
    }
    Ok(())
}

/// Of a point that is measured from the top left corner. TikZ counts upwards.
fn coordinates(figure: &Figure, [x, y]: Point) -> String {
    format!("({},{})", figure.number(x), figure.number(figure.size[1] - y))
}

fn define(name: &str, [red, green, blue]: Colour) -> String {
    format!("\\definecolor{{{name}}}{{RGB}}{{{red},{green},{blue}}}")
}

fn stroke(Pen { width, is_dashed, .. }: Pen) -> String {
    let [dash, gap] = Pen::DASHES.map(|length| length * UNIT);
    let dashes = if is_dashed { format!(", dash pattern=on {dash}bp off {gap}bp") } else { String::new() };
    format!("draw=zerosetpen, line width={}bp{dashes}", width * UNIT)
}

fn commands(figure: &Figure, shape: &Graphic) -> Vec<String> {
    match shape {
        Graphic::Stroke(paths, pen) => {
            let draw = |part: BezierPath| format!("\\path[{}] {};", stroke(*pen), route(figure, &part));
            [define("zerosetpen", pen.colour)].into_iter().chain(paths.iter().flat_map(parts).map(draw)).collect()
        }
        Graphic::Area { borders, colour, opacity } => {
            let routes = Vec::from_iter(borders.iter().map(|border| route(figure, border))).join("\n  ");
            vec![define("zerosetfill", *colour), format!("\\path[fill=zerosetfill, fill opacity={opacity}] {routes};")]
        }
        Graphic::Disc { center, radius, fill, rim } => {
            let outline = rim.map(|pen| format!(", {}", stroke(pen))).unwrap_or_default();
            let disc = format!("\\path[fill=zerosetfill{outline}] {} circle ({radius});", coordinates(figure, *center));
            rim.map(|pen| define("zerosetpen", pen.colour))
                .into_iter()
                .chain([define("zerosetfill", *fill), disc])
                .collect()
        }
    }
}

fn parts(path: &BezierPath) -> impl Iterator<Item = BezierPath> {
    path.segments.chunks(SEGMENTS_AT_ONCE).scan(path.start, |start, segments| {
        let part = BezierPath { start: *start, segments: segments.to_vec() };
        *start = part.end();
        Some(part)
    })
}

fn route(figure: &Figure, path: &BezierPath) -> String {
    let pair = |point| coordinates(figure, point);
    let segment = |segment: &Segment| match *segment {
        Segment::Line(end) if path.segments.len() == 1 => format!(" -- {}", pair(end)),
        Segment::Line(end) => format!("\n  -- {}", pair(end)),
        Segment::Cubic([a, b, end]) => format!("\n  .. controls {} and {} .. {}", pair(a), pair(b), pair(end)),
    };
    pair(path.start) + &String::from_iter(path.segments.iter().map(segment))
}

fn node(figure: &Figure, Label { text, face, anchor, position }: &Label) -> String {
    let anchor = match anchor {
        Anchor::Start => "mid west",
        Anchor::Middle => "mid",
        Anchor::End => "mid east",
    };
    let content = match (face, text.split_once('e')) {
        (Face::Typed, _) => format!("\\texttt{{{}}}", escaped(text)),
        (Face::Number, Some((digits, power))) => format!("${digits}\\cdot10^{{{power}}}$"),
        _ => format!("${text}$"),
    };
    // The anchor is at half the height of an x, a little below the middle of a digit.
    let [x, y] = *position;
    format!("\\node[anchor={anchor}] at {} {{{content}}};", coordinates(figure, [x, y + 0.1 * LETTERING.em]))
}
