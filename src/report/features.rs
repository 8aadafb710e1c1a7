//! The points of a curve or set that are marked on it: holes, open ends and junctions.

use serde::Serialize;

use super::landmarks::points_on_any;
use super::{Coverage, Place, by_best_method, places_of};
use crate::algebra::Point;
use crate::error::Result;
use crate::formula::{Factors, Zeros};
use crate::job::Job;
use crate::plane::points::Finder;
use crate::plane::{AlgebraicCurve, Curve, Shape, View};

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Junction {
    #[serde(flatten)]
    pub place: Place,
    half_branches: usize,
}

/// The points of a curve or set that are marked although no analysis lists them.
#[derive(Default, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Features {
    /// Points on a curve or at its end that do not solve its formula.
    pub holes: Vec<Place>,
    /// With `view`: the ends that belong to the curve, and its values at jumps.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(test, ts(as = "Option<Vec<Place>>", optional))]
    pub ends: Vec<Place>,
    /// Of a set: isolated points, and where three or more arcs meet.
    pub junctions: Vec<Junction>,
    #[serde(flatten)]
    pub coverage: Coverage,
    /// Of a set: points that surround every bounded piece.
    #[serde(skip)]
    pub(super) extent: Vec<[f64; 2]>,
}

pub async fn features(curve: &Curve, view: Option<&View>, places: Option<usize>, job: &Job) -> Result<Features> {
    let by_intervals = async |view: &View| {
        let mut finder = Finder::new(view, job);
        let ends = finder.ends(curve).await?;
        let (holes, ends) = (places_of(ends.open, places, job).await?, places_of(ends.closed, places, job).await?);
        Ok(Features { holes, ends, coverage: Coverage::of(&finder), ..Features::default() })
    };
    let by_both = async || {
        let exact = by_algebra(curve, places, job).await?;
        let (Some(view), Shape::Set(_)) = (view, curve.shape(job).await?) else { return Ok(exact) };
        let Features { ends, coverage, .. } = by_intervals(view).await?;
        Ok(Features { ends, coverage, ..exact })
    };
    by_best_method(&[curve], view, by_both, &by_intervals, job).await
}

async fn by_algebra(curve: &Curve, places: Option<usize>, job: &Job) -> Result<Features> {
    let mut features = Features::default();
    let Some(set) = curve.shape(job).await?.set() else {
        for point in poles(curve.algebraic(job).await?, job).await? {
            features.holes.push(Place::new(point, places, job).await?);
        }
        return Ok(features);
    };
    let cells = set.cells(job).await?;
    for (index, (vertex, cell)) in cells.topology.vertices.iter().zip(&cells.vertices).enumerate() {
        let place = async || Place::new(cells.topology.point(index, job).await?, places, job).await;
        let is_left_out = !cell.is_held && (cell.held_arcs > 0 || cell.is_surrounded);
        let is_fork = cell.held_arcs > 2 && !cell.touches_held_face;
        if cell.is_pole || is_left_out {
            features.holes.push(place().await?);
        } else if cell.is_isolated() || is_fork {
            features.junctions.push(Junction { place: place().await?, half_branches: cell.held_arcs });
        }
        if cell.is_held || vertex.arcs.iter().any(|&arc| cells.arcs[arc].matters()) {
            features.extent.push(vertex.position);
        }
    }
    for (_, turn) in &cells.turns {
        features.extent.push(turn.clone().approximate(job).await);
    }
    Ok(features)
}

/// The points of a polynomial curve at which a denominator vanishes.
async fn poles(curve: &AlgebraicCurve, job: &Job) -> Result<Vec<Point>> {
    match &*curve.zeros {
        Zeros::On(Factors { divisors, .. }) if !divisors.is_empty() => {
            points_on_any(&*curve.reduced(job).await?, divisors, job).await
        }
        _ => Ok(Vec::new()),
    }
}
