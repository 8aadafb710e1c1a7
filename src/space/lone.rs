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

const SAMPLES: usize = 96;
const GOLDEN_ANGLE: f64 = 2.399_963;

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
            let segments: Vec<_> = polyline.windows(2).map(|ends| frame.subdivide(ends[0], ends[1])).collect();
            let points = segments.concat().into_iter().chain(polyline.last().copied());
            let marked: Vec<_> = points.map(|point| (point, is_lone(&point))).collect();
            let runs = marked.split(|&(_, is_lone)| !is_lone).filter(|run| run.len() > 1);
            drawing.polylines.extend(runs.map(|run| run.iter().map(|&(point, _)| point).collect()));
        }
        drawing.points.extend(part.points.into_iter().filter(is_lone));
        drawing.unproved.extend(part.unproved.into_iter().filter(is_lone));
    }
    Ok(drawing)
}

/// Samples the sign of one polynomial.
struct Probe {
    model: Model,
    taylor: Taylor,
    epsilon: f64,
}

impl Probe {
    /// Whether the polynomial is found to have both signs within a few epsilons.
    fn changes_sign_near(&self, point: Vector) -> bool {
        let has_both_signs = |taylor: &Taylor| {
            let (mut has_negative, mut has_positive, mut is_sure) = (false, false, true);
            // Points of a spiral over the sphere, at radii that shrink and start again.
            for k in 0..SAMPLES {
                let height = (2 * k + 1) as f64 / SAMPLES as f64 - 1.0;
                let angle = GOLDEN_ANGLE * k as f64;
                let width = (1.0 - height * height).sqrt();
                let direction = Vector::of(&[width * angle.cos(), width * angle.sin(), height]);
                let radius = self.epsilon * if k % 2 == 0 { 2.0 } else { 0.5 };
                match taylor.sign_at(0, point + direction * radius) {
                    ..0 => has_negative = true,
                    0 => is_sure = false,
                    1.. => has_positive = true,
                }
                if has_negative && has_positive {
                    return Some(true);
                }
            }
            is_sure.then_some(false)
        };
        has_both_signs(&self.taylor).or_else(|| has_both_signs(&self.model.about(point, self.epsilon))).unwrap_or(false)
    }
}

/// A box about all singular points that have no change of sign nearby.
async fn suspect_region(singular: &Model, probe: &Probe, frame: &Frame, job: &Job) -> Option<Region> {
    let mut pending =
        vec![Cell::new(frame.region, singular.about(frame.region.center(), frame.region.radii().largest()))];
    let mut hull: Option<Region> = None;
    while let Some(cell) = pending.pop() {
        job.progress(Stage::Points, 0, 1).await;
        if hull.is_some_and(|hull| hull.holds(cell.region.low) && hull.holds(cell.region.high)) {
            continue;
        }
        let Some((cell, _)) = cell.examined(singular) else { continue };
        if cell.region.radii().length() > frame.epsilon {
            pending.extend(cell.halves());
        } else if !probe.changes_sign_near(cell.region.center()) {
            let region = cell.region.padded(4.0 * frame.epsilon, 3).within(&frame.region);
            hull = Some(hull.unwrap_or(region).hull(&region));
        }
    }
    hull
}
