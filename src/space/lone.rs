//! The parts of a surface that no ray finds: curves and points about which its polynomial keeps one sign.
//!
//! They are singular, so they lie where the polynomial and any one derivative vanish. Of that curve, what has a change
//! of sign nearby is left out. That choice is numerical, but every point that stays is a point of the surface.

use super::cell::Cell;
use super::frame::Frame;
use super::geometry::{Region, Vector};
use super::local::{Model, Taylor};
use super::{Drawing, draw_in};
use crate::algebra::{Polynomial, Variable, square_free_factors, union};
use crate::error::Result;
use crate::job::{Job, Stage};

/// `surface` is square-free.
pub async fn lone_parts(surface: &Polynomial, is_exact: bool, frame: &Frame, job: &Job) -> Result<Drawing> {
    let mut drawing = Drawing::empty(is_exact);
    for factor in square_free_factors(&frame.convert(surface), job).await {
        let slopes = [0, 1, 2].map(|axis| factor.derivative(Variable::nth(axis)));
        let alone = Model::new(vec![factor.clone()], 3)?;
        let probe = Probe {
            taylor: alone.about(frame.region.center(), frame.region.radii().largest()),
            model: alone,
            epsilon: frame.epsilon,
        };
        let singular = Model::new([std::slice::from_ref(&factor), &slopes].concat(), 3)?;
        let Some(region) = suspect_region(&singular, &probe, frame, job).await else { continue };
        // Every irreducible factor holds the variable, so none divides the derivative.
        let slope =
            slopes.iter().filter(|slope| !slope.is_zero()).min_by_key(|slope| (slope.degree(), slope.terms().len()));
        let polar = union(&square_free_factors(slope.expect("a factor is not constant"), job).await, job).await;
        let part = draw_in(vec![factor, polar], is_exact, &Frame { region, ..*frame }, job).await?;
        let is_lone = |&point: &[f64; 3]| !probe.changes_sign_near(frame.reduce(point));
        for polyline in part.polylines {
            job.pause().await;
            let kept: Vec<_> =
                polyline.iter().zip(polyline.iter().skip(1)).map(|(&a, &b)| frame.subdivide(a, b)).collect();
            let marked: Vec<_> = kept
                .concat()
                .into_iter()
                .chain(polyline.last().copied())
                .map(|point| (point, is_lone(&point)))
                .collect();
            let runs = marked.split(|entry| !entry.1).filter(|run| run.len() > 1);
            drawing.polylines.extend(runs.map(|run| run.iter().map(|entry| entry.0).collect()));
        }
        drawing.points.extend(part.points.into_iter().filter(is_lone));
        drawing.unproved.extend(part.unproved.into_iter().filter(is_lone));
    }
    Ok(drawing)
}

struct Probe {
    model: Model,
    taylor: Taylor,
    epsilon: f64,
}

impl Probe {
    /// Whether the polynomial is found to have both signs within a few epsilons.
    fn changes_sign_near(&self, point: Vector) -> bool {
        let has_both_signs = |taylor: &Taylor| {
            let (mut signs, mut is_sure) = ([false; 3], true);
            // Points of a spiral over the sphere, at radii that shrink and start again.
            for k in 0..SAMPLES {
                let (height, angle) = ((2 * k + 1) as f64 / SAMPLES as f64 - 1.0, 2.399_963 * k as f64);
                let width = (1.0 - height * height).sqrt();
                let offset = Vector::of(&[width * angle.cos(), width * angle.sin(), height])
                    * (self.epsilon * [2.0, 0.5][k % 2]);
                let sign = taylor.sign_at(0, point + offset);
                (signs[(sign + 1) as usize], is_sure) = (true, is_sure && sign != 0);
                if signs[0] && signs[2] {
                    return Some(true);
                }
            }
            is_sure.then_some(false)
        };
        has_both_signs(&self.taylor).or_else(|| has_both_signs(&self.model.about(point, self.epsilon))).unwrap_or(false)
    }
}

const SAMPLES: usize = 96;

/// A box about all singular points that have no change of sign nearby.
async fn suspect_region(singular: &Model, probe: &Probe, frame: &Frame, job: &Job) -> Option<Region> {
    let mut pending =
        vec![Cell::new(frame.region, singular.about(frame.region.center(), frame.region.radii().largest()))];
    let mut hull: Option<Region> = None;
    while let Some(cell) = pending.pop() {
        job.progress(Stage::Points, 0, 1).await;
        let is_known = hull.is_some_and(|hull| hull.holds(cell.region.low) && hull.holds(cell.region.high));
        let Some((cell, _)) = Some(cell).filter(|_| !is_known).and_then(|cell| cell.examined(singular)) else {
            continue;
        };
        if cell.region.radii().length() > frame.epsilon {
            pending.extend(cell.halves());
        } else if !probe.changes_sign_near(cell.region.center()) {
            let region = cell.region.padded(4.0 * frame.epsilon, 3).within(&frame.region);
            hull = Some(hull.unwrap_or(region).hull(&region));
        }
    }
    hull
}
