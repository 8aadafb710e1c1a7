//! A picture of the plane as shapes and text, which each vector format writes in its own way.
//!
//! Lengths are in CSS pixels, from the top left corner of the plot. A title lies above it, and other margins to its
//! right and below it.

use super::colour::Colour;
use super::text::{Label, Lettering};
use crate::algebra::Axis;
use crate::arith::Rational;
use crate::error::{Error, ErrorKind, Result};
use crate::plane::View;
use crate::plane::polyline::Point;
use crate::plane::spline::{check_range, least_epsilon};
use crate::plane::tracing::BezierPath;

#[derive(Clone, Copy)]
pub struct Pen {
    pub colour: Colour,
    pub width: f64,
    pub is_dashed: bool,
}

impl Pen {
    pub fn solid(colour: Colour, width: f64) -> Self {
        Self { colour, width, is_dashed: false }
    }

    /// The lengths of a dash and of a gap, without the round caps. They grow with a thick pen, whose caps would meet.
    pub fn dashes(self) -> Option<[f64; 2]> {
        self.is_dashed.then(|| [6.0, 7.0].map(|length| length * (self.width / 2.0).max(1.0)))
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

impl Graphic {
    /// The same widths and radii, in other places.
    pub fn placed(&self, place: impl Fn(Point) -> Point) -> Self {
        let each = |paths: &[BezierPath]| paths.iter().map(|path| path.clone().map(&place)).collect();
        match *self {
            Self::Stroke(ref paths, pen) => Self::Stroke(each(paths), pen),
            Self::Area { ref borders, colour, opacity } => Self::Area { borders: each(borders), colour, opacity },
            Self::Disc { center, radius, fill, rim } => Self::Disc { center: place(center), radius, fill, rim },
        }
    }
}

#[derive(Clone, Copy)]
pub struct Bounds {
    pub from: Point,
    pub to: Point,
}

impl Bounds {
    pub fn is_within(self, size: [f64; 2]) -> bool {
        (0..2).all(|axis| self.from[axis] >= 0.0 && self.to[axis] <= size[axis])
    }

    pub fn border(self) -> BezierPath {
        let Self { from, to } = self;
        BezierPath::through(&[from, [to[0], from[1]], to, [from[0], to[1]], from])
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
    pub fn new(view: &View) -> Self {
        Self { bounds: view.bounds().each_ref().map(Rational::to_f64), size: view.size().map(|side| side as f64) }
    }

    /// Refuses a view whose pixels doubles cannot tell apart.
    pub fn resolved(view: &View) -> Result<Self> {
        if Axis::BOTH.into_iter().all(|axis| Self::resolves(view, axis, 1.0)) {
            return Ok(Self::new(view));
        }
        Err(Error::new(ErrorKind::Limit, "The view is beyond doubles."))
    }

    /// Whether doubles can tell places along that axis apart that are so many pixels from each other.
    pub fn resolves(view: &View, axis: Axis, pixels: f64) -> bool {
        let [low, high] = [0, 1].map(|end| view.bounds()[2 * axis as usize + end].clone());
        let length = (&high - &low).to_f64() * pixels / view.scale(axis).count as f64;
        let square = [low.clone(), high.clone(), low, high];
        check_range(&square).is_ok() && length >= least_epsilon(&square)
    }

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
    pub fn new(size: [f64; 2], lettering: Lettering, tolerance: f64) -> Self {
        let (plot, symbols, labels, notes) = Default::default();
        Self { size, lettering, tolerance, plot, symbols, labels, notes }
    }

    /// The margin above the plot.
    pub fn headroom(&self) -> f64 {
        let tops = self.labels.iter().map(|label| self.lettering.bounds(label).from[1]).filter(|&top| top < 0.0);
        tops.map(|top| (8.0 - top).ceil()).fold(0.0, f64::max)
    }

    /// The bottom right corner, with the margins that the labels need.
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
