//! The list of lines below a plot.

use super::colour::Colour;
use super::figure::{Bounds, Figure, Graphic, Pen};
use super::ink::SHADE_OPACITY;
use super::text::{Anchor, Face, Label, Lettering, ROW_HEIGHT};
use crate::plane::tracing::BezierPath;

/// Of one entry. What is longer ends in dots.
const MOST_ROWS: usize = 3;
/// Where an entry's sample starts and ends, and its text starts.
const SAMPLE: [f64; 2] = [4.0, 24.0];
const INDENT: f64 = 32.0;
/// In ems. A narrower plot gets a legend that is wider than itself.
const LEAST_WIDTH: f64 = 8.0;
/// In pixels. A thicker sample would not fit its row.
const THICKEST: f64 = 10.0;

/// How a line looks, in short.
pub enum Sample {
    Stroke(Pen),
    Area(Colour),
    /// With its radius.
    Dot(Colour, f64),
}

impl Sample {
    pub fn dimension(&self) -> u8 {
        match self {
            Self::Dot(..) => 0,
            Self::Stroke(_) => 1,
            Self::Area(_) => 2,
        }
    }

    fn shape(&self, y: f64) -> Graphic {
        let [left, right] = SAMPLE;
        match *self {
            Self::Stroke(pen) if pen.is_dashed => {
                // Two dashes, whatever their length is in the plot.
                let (pen, third) = (Pen::solid(pen.colour, pen.width.min(THICKEST / 2.0)), (right - left) / 3.0);
                let dash = |from: f64| BezierPath::through(&[[from, y], [from + 0.9 * third, y]]);
                Graphic::Stroke(vec![dash(left), dash(right - 0.9 * third)], pen)
            }
            Self::Stroke(pen) => {
                let pen = Pen::solid(pen.colour, pen.width.min(THICKEST / 1.5));
                Graphic::Stroke(vec![BezierPath::through(&[[left, y], [right, y]])], pen)
            }
            Self::Area(colour) => {
                let border = Bounds { from: [left, y - THICKEST / 2.0], to: [right, y + THICKEST / 2.0] }.border();
                Graphic::Area { borders: vec![border], colour, opacity: SHADE_OPACITY }
            }
            Self::Dot(fill, radius) => {
                Graphic::Disc { center: [(left + right) / 2.0, y], radius: radius.min(THICKEST / 2.0), fill, rim: None }
            }
        }
    }
}

/// Below all that the figure has so far.
pub fn add_legend(figure: &mut Figure, entries: Vec<(Sample, String)>) {
    let lettering @ Lettering { em } = figure.lettering;
    let (width, mut y) = ((figure.size[0] - INDENT).max(LEAST_WIDTH * em), figure.extent()[1] + 1.2 * em);
    for (sample, text) in entries {
        let rows = lettering.wrapped(&text, Face::Typed, width, MOST_ROWS);
        figure.symbols.extend(rows.first().map(|_| sample.shape(y)));
        for text in rows {
            figure.labels.push(Label { text, face: Face::Typed, anchor: Anchor::Start, position: [INDENT, y] });
            y += ROW_HEIGHT * em;
        }
    }
}
