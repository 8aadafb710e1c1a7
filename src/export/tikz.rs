//! A figure as TikZ.

use super::colour::Colour;
use super::figure::{Figure, Graphic, Pen};
use super::tex::{FOREIGN_MACRO, is_foreign, typeset};
use super::text::{Anchor, Face, Label, Lettering};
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

/// A `tikzpicture` that needs no library. It adds a note to the figure if its text needs a font.
pub fn to_tikz(figure: &mut Figure) -> Result<String> {
    check_memory(figure)?;
    let foreign = figure.labels.iter().flat_map(|label| label.text.chars()).find(|&character| is_foreign(character));
    figure.notes.extend(foreign.map(|character| {
        format!(
            "Some characters, such as U+{:04X}, need a font that has them. Without one, pdfLaTeX prints question marks.",
            u32::from(character)
        )
    }));
    let figure = &*figure;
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
        format!("\\useasboundingbox {} rectangle {};", pair([0.0, -figure.headroom()]), pair(figure.extent())),
        format!("\\begin{{scope}}\n\\clip {} rectangle {};", pair([0.0; 2]), pair(figure.size)),
    ]);
    lines.extend(figure.plot.iter().flat_map(|shape| commands(figure, shape)));
    lines.push("\\end{scope}".to_owned());
    lines.extend(figure.symbols.iter().flat_map(|shape| commands(figure, shape)));
    lines.extend(foreign.map(|_| FOREIGN_MACRO.to_owned()));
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

fn stroke(pen: Pen) -> String {
    let pattern = |[dash, gap]: [f64; 2]| format!(", dash pattern=on {:.2}bp off {:.2}bp", dash * UNIT, gap * UNIT);
    format!("draw=zerosetpen, line width={}bp{}", pen.width * UNIT, pen.dashes().map(pattern).unwrap_or_default())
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
    let points = LETTERING.em * UNIT * face.size();
    let font = if *face == Face::Title {
        format!(", font=\\fontsize{{{points}}}{{{points}}}\\selectfont")
    } else {
        String::new()
    };
    // The anchor is at half the height of an x, a little below the middle of a digit.
    let [x, y] = *position;
    let place = coordinates(figure, [x, y + 0.1 * LETTERING.em]);
    format!("\\node[anchor={anchor}{font}] at {place} {{{}}};", typeset(text, *face))
}
