//! The list of lines below a plot.

use super::figure::{Anchor, Colour, Face, Figure, Graphic, Label, Lettering, Pen};
use super::ink::{DOT_RADIUS, SHADE_OPACITY};
use crate::plane::tracing::BezierPath;

/// Of one entry. What is longer ends in dots.
const MOST_ROWS: usize = 3;
/// Where an entry's sample starts and ends, and its text starts.
const SAMPLE: [f64; 2] = [4.0, 24.0];
const INDENT: f64 = 32.0;
/// In ems. A narrower plot gets a legend that is wider than itself.
const LEAST_WIDTH: f64 = 8.0;
const ROW_HEIGHT: f64 = 1.4;

/// How a line looks, in short.
pub enum Sample {
    Stroke(Pen),
    Area(Colour),
    Dot(Colour),
}

impl Sample {
    fn shape(&self, y: f64) -> Graphic {
        let [left, right] = SAMPLE;
        match *self {
            Self::Stroke(pen) => Graphic::Stroke(vec![BezierPath::through(&[[left, y], [right, y]])], pen),
            Self::Area(colour) => {
                let corners = [[left, y - 5.0], [right, y - 5.0], [right, y + 5.0], [left, y + 5.0], [left, y - 5.0]];
                Graphic::Area { borders: vec![BezierPath::through(&corners)], colour, opacity: SHADE_OPACITY }
            }
            Self::Dot(fill) => Graphic::Disc { center: [(left + right) / 2.0, y], radius: DOT_RADIUS, fill, rim: None },
        }
    }
}

/// Below all that the figure has so far.
pub fn add_legend(figure: &mut Figure, entries: Vec<(Sample, String)>) {
    let lettering @ Lettering { em } = figure.lettering;
    let (width, mut y) = ((figure.size[0] - INDENT).max(LEAST_WIDTH * em), figure.extent()[1] + 1.2 * em);
    for (sample, text) in entries {
        let rows = wrapped(&text, width, lettering);
        figure.symbols.extend(rows.first().map(|_| sample.shape(y)));
        for text in rows {
            figure.labels.push(Label { text, face: Face::Typed, anchor: Anchor::Start, position: [INDENT, y] });
            y += ROW_HEIGHT * em;
        }
    }
}

/// Rows break at a space where one is near, and otherwise anywhere.
fn wrapped(text: &str, width: f64, lettering: Lettering) -> Vec<String> {
    let words = text.split(|c: char| c.is_whitespace() || c.is_control()).filter(|word| !word.is_empty());
    let line = words.collect::<Vec<_>>().join(" ");
    let overflow = |text: &str, width: f64| {
        let is_too_wide =
            |&(index, c): &(usize, char)| lettering.width(&text[..index + c.len_utf8()], Face::Typed) > width;
        text.char_indices().find(is_too_wide).map(|(index, _)| index)
    };
    let (mut rows, mut rest) = (Vec::new(), &line[..]);
    while let Some(end) = overflow(rest, width) {
        if rows.len() + 1 == MOST_ROWS {
            let end = overflow(rest, width - lettering.width("...", Face::Typed)).unwrap_or(end);
            rows.push(format!("{}...", &rest[..end]));
            return rows;
        }
        let end = rest[..end].rfind(' ').filter(|&space| 3 * space > 2 * end).unwrap_or(end);
        rows.push(rest[..end].to_owned());
        rest = rest[end..].trim_start();
    }
    rows.extend((!rest.is_empty()).then(|| rest.to_owned()));
    rows
}
