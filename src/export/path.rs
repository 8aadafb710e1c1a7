//! The path of a shape in a line drawing, and its notation in SVG.

use std::f64::consts::TAU;
use std::fmt::{Display, Formatter, Result};

use serde::{Serialize, Serializer};

use crate::plane::polyline::Point;

const CIRCLE_CHORDS: u32 = 32;

pub enum Outline {
    Open(Vec<Point>),
    Closed(Vec<Point>),
    /// Its center and its radius.
    Circle(Point, f64),
}

pub struct Path(pub Vec<Outline>);

impl Outline {
    /// A polyline along it.
    pub fn points(&self) -> Vec<Point> {
        match *self {
            Self::Open(ref points) => points.clone(),
            Self::Closed(ref points) => points.iter().chain(points.first()).copied().collect(),
            Self::Circle([x, y], radius) => {
                let angles = (0..=CIRCLE_CHORDS).map(|step| TAU * f64::from(step) / f64::from(CIRCLE_CHORDS));
                angles.map(|angle| [x + radius * angle.cos(), y + radius * angle.sin()]).collect()
            }
        }
    }
}

fn write_polyline(out: &mut Formatter, points: &[Point]) -> Result {
    let mut numbered = points.iter().enumerate();
    numbered.try_for_each(|(index, [x, y])| write!(out, "{}{x:.2} {y:.2}", if index == 0 { "M" } else { " " }))
}

impl Display for Path {
    fn fmt(&self, out: &mut Formatter) -> Result {
        self.0.iter().try_for_each(|outline| match *outline {
            Outline::Open(ref points) => write_polyline(out, points),
            Outline::Closed(ref points) => write_polyline(out, points).and_then(|()| out.write_str("z")),
            Outline::Circle([x, y], radius) => {
                write_polyline(out, &[[x - radius, y]])?;
                // An arc cannot end where it begins, so it stops just short.
                write!(out, "a{radius} {radius} 0 1 0 0-0.01z")
            }
        })
    }
}

impl Serialize for Path {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}
