//! Points of the curve above critical points of a shadow: isolated points, and loops too small to span a strip.

use super::shadow::View;
use crate::algebra::tower::{Number, common_real_roots};
use crate::algebra::{Point, Polynomial, Variable};
use crate::error::Result;
use crate::job::{Job, Stage};
use crate::space::cell::Cell;
use crate::space::geometry::{Region, Vector};
use crate::space::local::Model;
use crate::space::sketch::Sketch;

/// In epsilons. What hangs on a point above a gap is within a twentieth more.
const COVER: f64 = 0.9;
/// Of a critical point's coordinates as doubles.
const ERROR: f64 = 1e-14;
const MOST_CELLS: usize = 400;

pub async fn add_lone_points(
    model: &Model,
    view: &View,
    windows: &[Region],
    sketch: &mut Sketch,
    job: &Job,
) -> Result<()> {
    let (axes, vertices) = (view.shadow.axes, &view.topology.vertices);
    let third = 3 - axes[0] - axes[1];
    let windows: Vec<_> = windows.iter().map(|window| window.padded(sketch.epsilon / 20.0, 3)).collect();
    for (index, vertex) in vertices.iter().enumerate() {
        job.progress(Stage::Solving, index, vertices.len()).await;
        let mut point = Vector::default();
        (point[axes[0]], point[axes[1]]) = vertex.position.into();
        let mut line = Region::spanned(point, point).padded(ERROR, 3);
        (line.low[third], line.high[third]) = (f64::MIN, f64::MAX);
        let mut crossed = windows.iter().filter(|window| window.meets(&line));
        if !crossed.any(|window| may_hold_news(model, line.within(window), sketch)) {
            continue;
        }
        for height in heights(model, &view.topology.point(index, job).await?, axes, third) {
            point[third] = height;
            if windows.iter().any(|window| window.holds(point))
                && !sketch.drawn.is_within(COVER * sketch.epsilon, point)
            {
                sketch.add_point(point);
            }
        }
    }
    Ok(())
}

/// False if f64 proves that all points of the curve in a thin box are near what is drawn.
fn may_hold_news(model: &Model, region: Region, sketch: &Sketch) -> bool {
    let mut pending = vec![Cell::new(region, model.about(region.center(), 1e-4))];
    for _ in 0..MOST_CELLS {
        let Some(cell) = pending.pop() else { return false };
        if !sketch.drawn.covers(COVER * sketch.epsilon, &cell.region)
            && let Some((cell, _)) = cell.examined(model)
        {
            if cell.region.radii().largest() < 100.0 * ERROR {
                break;
            }
            pending.extend(cell.halves());
        }
    }
    true
}

/// The third coordinates of all real points above one of a shadow; none if they fill a line.
fn heights(model: &Model, below: &Point, axes: [usize; 2], third: usize) -> Vec<f64> {
    let exact = || {
        let coordinates = [Number::of_root(&below.coordinates[0], 1)?, Number::of_root(&below.coordinates[1], 2)?];
        let value = |polynomial: &Polynomial| {
            let by_second = polynomial.renamed(&axes.map(Variable::nth)).coefficients_in(Variable::Y);
            by_second.iter().rev().fold(Number::from(0), |sum, row| {
                let terms = row.terms().iter().map(|(monomial, coefficient)| {
                    coordinates[0].pow(monomial.degree()).mul(&Number::Rational(coefficient.clone().into()))
                });
                terms.fold(sum.mul(&coordinates[1]), |sum, term| sum.add(&term))
            })
        };
        let [f, g] =
            [0, 1].map(|k| model.polynomials[k].coefficients_in(Variable::nth(third)).iter().map(value).collect());
        common_real_roots(f, g, 3)?.iter().map(Number::to_f64).collect::<std::result::Result<_, _>>()
    };
    exact().expect("exact numbers are decided")
}
