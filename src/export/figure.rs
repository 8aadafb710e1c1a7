//! A picture of the plane as shapes and text, which each vector format writes in its own way.
//!
//! Lengths are in CSS pixels, from the top left corner of the plot. Margins lie to its right and below it.

use crate::plane::polyline::Point;
use crate::plane::tracing::BezierPath;

pub type Colour = [u8; 3];

pub const PAPER: Colour = [255; 3];
pub const BLACK: Colour = [0; 3];
pub const DOUBT: Colour = [245, 158, 11];

#[derive(Clone, Copy)]
pub struct Pen {
    pub colour: Colour,
    pub width: f64,
    pub is_dashed: bool,
}

impl Pen {
    /// The lengths of a dash and of a gap, without the round caps.
    pub const DASHES: [f64; 2] = [6.0, 7.0];

    pub fn solid(colour: Colour, width: f64) -> Self {
        Self { colour, width, is_dashed: false }
    }
}

pub enum Graphic {
    Stroke(Vec<BezierPath>, Pen),
    /// Filled by the even-odd rule.
    Area {
        borders: Vec<BezierPath>,
        colour: Colour,
        opacity: f64,
    },
    Disc {
        center: Point,
        radius: f64,
        fill: Colour,
        rim: Option<Pen>,
    },
}

#[derive(Clone, Copy, PartialEq)]
pub enum Face {
    /// As Rust writes one, as in `-1.5e-7`.
    Number,
    Variable,
    /// Users' text, in letters of one width.
    Typed,
}

/// Which part of a text keeps to its box, where the letters are narrower than was allowed for.
#[derive(Clone, Copy)]
pub enum Anchor {
    Start,
    Middle,
    End,
}

#[derive(Clone, Copy)]
pub struct Bounds {
    pub from: Point,
    pub to: Point,
}

#[derive(Clone)]
pub struct Label {
    pub text: String,
    pub face: Face,
    pub anchor: Anchor,
    /// Of the anchor, at half the height of the line.
    pub position: Point,
}

/// The size of a format's letters. Fonts differ, so the widths are those of the widest usual ones.
#[derive(Clone, Copy)]
pub struct Lettering {
    pub em: f64,
}

impl Lettering {
    pub fn width(self, text: &str, face: Face) -> f64 {
        let ems = |c: char| match (face, c) {
            (Face::Number, '-') => 0.85,
            (Face::Number, '.') => 0.32,
            // TikZ spells out the power of ten.
            (Face::Number, 'e') => 1.8,
            (_, ' '..='~') => 0.64,
            _ => 1.2,
        };
        self.em * text.chars().map(ems).sum::<f64>()
    }

    pub fn bounds(self, Label { text, face, anchor, position: [x, y] }: &Label) -> Bounds {
        let width = self.width(text, *face);
        let left = match anchor {
            Anchor::Start => *x,
            Anchor::Middle => x - width / 2.0,
            Anchor::End => x - width,
        };
        Bounds { from: [left, y - self.em / 2.0], to: [left + width, y + self.em / 2.0] }
    }
}

/// The part of the plane that is shown.
#[derive(Clone, Copy)]
pub struct Window {
    /// Left, right, bottom and top.
    pub bounds: [f64; 4],
    pub size: [f64; 2],
}

impl Window {
    pub fn place(&self, [x, y]: [f64; 2]) -> Point {
        let [left, right, bottom, top] = self.bounds;
        [(x - left) / (right - left) * self.size[0], (top - y) / (top - bottom) * self.size[1]]
    }

    pub fn holds(&self, point: Point) -> bool {
        (0..2).all(|axis| (0.0..=self.size[axis]).contains(&point[axis]))
    }
}

pub struct Figure {
    /// Of the plot.
    pub size: [f64; 2],
    pub lettering: Lettering,
    /// It includes the rounding of what is written.
    pub tolerance: f64,
    /// From back to front. They are cut off at the edge of the plot.
    pub plot: Vec<Graphic>,
    /// These lie over the plot or in the margins, and are not cut off.
    pub symbols: Vec<Graphic>,
    pub labels: Vec<Label>,
    /// What the reader must know beyond the tolerance. No users' text is in them.
    pub notes: Vec<String>,
}

impl Figure {
    /// With the margins that the labels need.
    pub fn extent(&self) -> [f64; 2] {
        let reach = |label: &Label, axis: usize| self.lettering.bounds(label).to[axis];
        [0, 1].map(|axis| {
            let beyond = self.labels.iter().map(|label| reach(label, axis)).filter(|&reach| reach > self.size[axis]);
            beyond.map(|reach| (reach + 4.0).ceil()).fold(self.size[axis], f64::max)
        })
    }

    /// With enough places for a tenth of the tolerance.
    pub fn number(&self, value: f64) -> String {
        let text = format!("{value:.*}", (1.0 - self.tolerance.log10()).ceil().max(1.0) as usize);
        text.trim_end_matches('0').trim_end_matches('.').to_owned()
    }
}
