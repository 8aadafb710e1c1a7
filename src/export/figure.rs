//! Curves as vector graphics, and as NURBS data.

use serde::Serialize;

use crate::plane::spline::{Piece, Spline};

pub struct Drawn {
    /// Made of polynomial pieces of degree at most three.
    pub spline: Spline,
    pub colour: [u8; 3],
    pub label: String,
}

pub struct Figure {
    pub bounds: [f64; 4],
    /// In CSS pixels.
    pub size: [f64; 2],
    /// Likewise. It includes the rounding of what is written.
    pub tolerance: f64,
    pub curves: Vec<Drawn>,
}

/// A number with its place along an axis.
pub struct Tick {
    pub position: f64,
    pub label: String,
}

/// A stroke's start, and the three further control points of each of its cubics.
pub type Stroke = ([f64; 2], Vec<[[f64; 2]; 3]>);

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
    pub fn ticks(&self, axis: usize) -> Vec<Tick> {
        let (low, high) = (self.bounds[2 * axis], self.bounds[2 * axis + 1]);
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

    pub fn strokes(&self, curve: &Drawn) -> Vec<Stroke> {
        let mut strokes: Vec<Stroke> = Vec::new();
        for piece in &curve.spline.pieces {
            let mut points: Vec<_> = piece.points.iter().map(|&point| self.place(point)).collect();
            while points.len() < 4 {
                let share = |k: usize| k as f64 / points.len() as f64;
                let raised = |k: usize| {
                    [0, 1].map(|c| {
                        share(k) * points[k.max(1) - 1][c] + (1.0 - share(k)) * points[k.min(points.len() - 1)][c]
                    })
                };
                points = (0..=points.len()).map(raised).collect();
            }
            let rest = [points[1], points[2], points[3]];
            match strokes.last_mut() {
                Some((_, cubics)) if cubics[cubics.len() - 1][2] == points[0] => cubics.push(rest),
                _ => strokes.push((points[0], vec![rest])),
            }
        }
        strokes
    }
}

impl Drawn {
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
