//! Curves as vector graphics, and as NURBS data.

use serde::Serialize;

use crate::algebra::Axis;
use crate::plane::spline::{Piece, Spline};

/// One curve of a figure.
pub struct FigureCurve {
    /// Made of polynomial pieces of degree at most three.
    pub spline: Spline,
    pub colour: [u8; 3],
    pub label: String,
}

/// A picture of plane curves, which each vector format writes in its own way.
pub struct Figure {
    /// Left, right, bottom and top.
    pub bounds: [f64; 4],
    /// In CSS pixels.
    pub size: [f64; 2],
    /// Likewise. It includes the rounding of what is written.
    pub tolerance: f64,
    pub curves: Vec<FigureCurve>,
}

/// A number with its place along an axis.
pub struct Tick {
    pub position: f64,
    pub label: String,
}

/// A path of cubic Bézier curves.
pub struct Stroke {
    pub start: [f64; 2],
    /// The three further control points of each.
    pub cubics: Vec<[[f64; 2]; 3]>,
}

impl Stroke {
    fn end(&self) -> [f64; 2] {
        self.cubics.last().map_or(self.start, |&[_, _, end]| end)
    }
}

/// The control points of the same Bézier curve, in one degree more.
fn elevated(points: &[[f64; 2]]) -> Vec<[f64; 2]> {
    let point = |k: usize| {
        let share = k as f64 / points.len() as f64;
        let (before, after) = (points[k.saturating_sub(1)], points[k.min(points.len() - 1)]);
        [0, 1].map(|axis| share * before[axis] + (1.0 - share) * after[axis])
    };
    (0..=points.len()).map(point).collect()
}

const LONGEST_LABEL: usize = 70;
const TICK_SPACING: f64 = 60.0;

impl Figure {
    /// From the top left corner.
    pub fn place(&self, [x, y]: [f64; 2]) -> [f64; 2] {
        let [left, right, bottom, top] = self.bounds;
        [(x - left) / (right - left) * self.size[0], (top - y) / (top - bottom) * self.size[1]]
    }

    /// Where the axes run: through the origin, or along the border nearest to it.
    pub fn origin(&self) -> [f64; 2] {
        let origin = self.place([0.0; 2]);
        [0, 1].map(|axis| origin[axis].clamp(0.0, self.size[axis]))
    }

    /// With enough places for a tenth of the tolerance.
    pub fn number(&self, value: f64) -> String {
        let text = format!("{value:.*}", (1.0 - self.tolerance.log10()).ceil().max(1.0) as usize);
        text.trim_end_matches('0').trim_end_matches('.').to_owned()
    }

    /// Round numbers other than zero.
    pub fn ticks(&self, axis: Axis) -> Vec<Tick> {
        let [left, right, bottom, top] = self.bounds;
        let (low, high) = if axis == Axis::X { (left, right) } else { (bottom, top) };
        let axis = axis as usize;
        let least = (high - low) * TICK_SPACING / self.size[axis];
        let exponent = least.log10().floor() as i32;
        let multiple = [1, 2, 5].into_iter().find(|&k| k as f64 * 10f64.powi(exponent) >= least).unwrap_or(10);
        let step = multiple as f64 * 10f64.powi(exponent);
        let tick = |k: i64| {
            let value: f64 = format!("{}e{exponent}", k * multiple).parse().expect("that is a number");
            Tick {
                position: self.place([value; 2])[axis],
                label: if exponent.abs() > 5 { format!("{value:e}") } else { value.to_string() },
            }
        };
        let all = ((low / step).ceil() as i64..=(high / step).floor() as i64).filter(|&k| k != 0).map(tick);
        all.filter(|tick| (8.0..self.size[axis] - 8.0).contains(&tick.position)).collect()
    }

    /// The pieces as cubics in pixels, joined where one starts at the end of the last.
    pub fn strokes(&self, curve: &FigureCurve) -> Vec<Stroke> {
        let mut strokes: Vec<Stroke> = Vec::new();
        for piece in &curve.spline.pieces {
            let mut points: Vec<_> = piece.points.iter().map(|&point| self.place(point)).collect();
            while points.len() < 4 {
                points = elevated(&points);
            }
            let start = points[0];
            let cubic = [points[1], points[2], points[3]];
            match strokes.last_mut() {
                Some(stroke) if stroke.end() == start => stroke.cubics.push(cubic),
                _ => strokes.push(Stroke { start, cubics: vec![cubic] }),
            }
        }
        strokes
    }
}

impl FigureCurve {
    /// One line of bounded length.
    pub fn short_label(&self) -> String {
        let words = self.label.split(|c: char| c.is_whitespace() || c.is_control()).filter(|word| !word.is_empty());
        let line = words.collect::<Vec<_>>().join(" ");
        if line.chars().count() > LONGEST_LABEL { format!("{line:.LONGEST_LABEL$}...") } else { line }
    }
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Nurbs {
    degree: usize,
    knots: Vec<u8>,
    control_points: Vec<[f64; 2]>,
    weights: Vec<f64>,
    arc: usize,
}

/// Each piece is a NURBS curve of one span.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct NurbsData {
    epsilon: f64,
    curves: Vec<Nurbs>,
    points: Vec<[f64; 2]>,
    /// False if an irrational constant was approximated.
    exact: bool,
}

impl NurbsData {
    pub fn new(spline: Spline, epsilon: f64, exact: bool) -> Self {
        let curve = |Piece { points, weights, arc, .. }| {
            let order = Vec::len(&points);
            Nurbs {
                degree: order - 1,
                knots: [vec![0; order], vec![1; order]].concat(),
                control_points: points,
                weights,
                arc,
            }
        };
        Self { epsilon, curves: spline.pieces.into_iter().map(curve).collect(), points: spline.points, exact }
    }
}
