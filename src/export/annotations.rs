//! What users write on a figure: its title and notes, and the labels of its points.

use serde::Deserialize;

use super::clearance::Clearance;
use super::colour::PAPER;
use super::figure::{Figure, Graphic};
use super::style::or_default;
use super::text::{Anchor, Face, Label, ROW_HEIGHT};
use crate::plane::polyline::Point;

const MOST_TITLE_ROWS: usize = 6;
/// Of all notes together.
const MOST_NOTE_ROWS: usize = 200;
const MOST_LABEL_ROWS: usize = 3;
/// In ems: the width of a point's label, and the least of the text around a narrow plot.
const LABEL_WIDTH: f64 = 16.0;
const LEAST_WIDTH: f64 = 12.0;
/// In pixels, beside the text around the plot.
const MARGIN: f64 = 4.0;
/// From a dot's rim to its label, the best first.
const LABEL_GAPS: [f64; 2] = [4.0, 10.0];
/// Where a label stands from its point, the best first.
const SIDES: [[f64; 2]; 8] =
    [[1.0, -1.0], [-1.0, -1.0], [1.0, 1.0], [-1.0, 1.0], [1.0, 0.0], [0.0, -1.0], [-1.0, 0.0], [0.0, 1.0]];

/// The text on a picture of the plane, and the numbers on its axes. All text is plain, and is never read as markup.
#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Annotations {
    /// Above the plot.
    #[cfg_attr(test, ts(optional))]
    pub title: Option<String>,
    /// Paragraphs below the plot.
    #[serde(default, deserialize_with = "or_default")]
    #[cfg_attr(test, ts(as = "Option<Vec<String>>", optional))]
    pub notes: Vec<String>,
    /// Such as `t`, `θ` or `x_1`, in place of x and y.
    #[cfg_attr(test, ts(optional))]
    pub axis_names: Option<[String; 2]>,
    /// Whether each axis has its ticks at multiples of π.
    #[serde(default, deserialize_with = "or_default")]
    #[cfg_attr(test, ts(as = "Option<[bool; 2]>", optional))]
    pub pi_ticks: [bool; 2],
}

impl Annotations {
    /// With those names, unless it has its own.
    pub(crate) fn with_axes(&self, names: &[String; 2]) -> Self {
        Self { axis_names: Some(self.axis_names.clone().unwrap_or(names.clone())), ..self.clone() }
    }

    /// Above and below all that the figure has so far.
    pub(super) fn add_title_and_notes(&self, figure: &mut Figure) {
        let (lettering, em) = (figure.lettering, figure.lettering.em);
        let width = (figure.size[0] - 2.0 * MARGIN).max(LEAST_WIDTH * em);
        let mut y = figure.extent()[1] + 0.7 * em;
        let mut rows_left = MOST_NOTE_ROWS;
        for paragraph in self.notes.iter().flat_map(|note| note.lines()) {
            let rows = lettering.wrapped(paragraph, Face::Prose, width, rows_left + 1);
            if rows.len() > rows_left {
                figure.notes.push(format!("The notes are cut off after {MOST_NOTE_ROWS} rows."));
            }
            y += if rows.is_empty() { 0.0 } else { 0.5 * em };
            let Some(left) = rows_left.checked_sub(rows.len()) else {
                add_rows(figure, &rows[..rows_left], Face::Prose, Anchor::Start, [MARGIN, y]);
                break;
            };
            (y, rows_left) = (add_rows(figure, &rows, Face::Prose, Anchor::Start, [MARGIN, y]), left);
        }
        let rows = lettering.wrapped(self.title.as_deref().unwrap_or(""), Face::Title, width, MOST_TITLE_ROWS);
        let first = (0.15 - rows.len() as f64) * ROW_HEIGHT * Face::Title.size() * em;
        add_rows(figure, &rows, Face::Title, Anchor::Middle, [MARGIN + width / 2.0, first]);
    }
}

/// `position` is that of the first. Gives the height of the next.
fn add_rows(figure: &mut Figure, rows: &[String], face: Face, anchor: Anchor, [x, mut y]: Point) -> f64 {
    for text in rows {
        figure.labels.push(Label { text: text.clone(), face, anchor, position: [x, y] });
        y += ROW_HEIGHT * face.size() * figure.lettering.em;
    }
    y
}

/// A dot with its text.
pub struct LabelledPoint<'a> {
    pub center: Point,
    pub radius: f64,
    pub text: &'a str,
}

impl LabelledPoint<'_> {
    /// On a side that is free. Without any it covers what is there, since a label is never left out.
    pub fn add_label(&self, figure: &mut Figure, clearance: &mut Clearance) {
        let (lettering, em) = (figure.lettering, figure.lettering.em);
        let rows = lettering.wrapped(self.text, Face::Prose, (LABEL_WIDTH * em).min(figure.size[0]), MOST_LABEL_ROWS);
        let Some(widest) = rows.iter().max_by_key(|row| lettering.width(row, Face::Prose) as u32) else { return };
        let depth = (rows.len() - 1) as f64 * ROW_HEIGHT * em;
        // The widest row stands for all, in the place of the first.
        let place = |gap: f64, [across, down]: [f64; 2]| {
            let way = (self.radius + gap) * if across * down == 0.0 { 1.0 } else { 0.85 };
            let anchor = [Anchor::End, Anchor::Middle, Anchor::Start][(across + 1.0) as usize];
            let y = self.center[1] + down * (way + (em + depth) / 2.0) - depth / 2.0;
            Label { text: widest.clone(), face: Face::Prose, anchor, position: [self.center[0] + across * way, y] }
        };
        let room = |label: &Label| {
            let mut bounds = lettering.bounds(label);
            bounds.to[1] += depth;
            bounds
        };
        let places = Vec::from_iter(LABEL_GAPS.into_iter().flat_map(|gap| SIDES.map(|side| place(gap, side))));
        let inside = || places.iter().filter(|label| room(label).is_within(figure.size));
        let label = inside().find(|label| clearance.claim(room(label))).cloned().unwrap_or_else(|| {
            let mut label = inside()
                .find(|label| clearance.has_no_label(room(label)))
                .or(inside().next())
                .unwrap_or(&places[0])
                .clone();
            let corner = room(&label).from;
            label.position = [0, 1].map(|axis| label.position[axis] - corner[axis].min(0.0));
            clearance.take(room(&label));
            figure.symbols.push(Graphic::Area { borders: vec![room(&label).border()], colour: PAPER, opacity: 0.8 });
            label
        });
        add_rows(figure, &rows, Face::Prose, label.anchor, label.position);
    }
}
