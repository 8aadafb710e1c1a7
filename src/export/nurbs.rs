//! Splines as NURBS data.

use serde::Serialize;

use crate::plane::spline::{Piece, Spline};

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
