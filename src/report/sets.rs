//! Facts that sets have too.

use serde::Serialize;

use super::{Meeting, Meetings, Place, points_on_any};
use crate::algebra::{Axis, Bivariate, Point};
use crate::error::{Error, ErrorKind, Result};
use crate::formula::{Factors, Zeros};
use crate::job::Job;
use crate::plane::set::Set;
use crate::plane::{AlgebraicCurve, Curve};

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Junction {
    #[serde(flatten)]
    place: Place,
    half_branches: usize,
}

#[derive(Default, Serialize)]
pub struct Features {
    /// Points on a curve or at its end that do not solve its formula.
    holes: Vec<Place>,
    /// Of a set: isolated points, and where three or more arcs meet.
    junctions: Vec<Junction>,
    /// Of a set: points that surround every bounded piece.
    outposts: Vec<[f64; 2]>,
}

pub async fn features(curve: &Curve, places: Option<usize>, job: &Job) -> Result<Features> {
    let mut features = Features::default();
    let Some(set) = curve.set() else {
        for point in poles(curve.algebraic()?, job).await? {
            features.holes.push(Place::new(point, places, job).await?);
        }
        return Ok(features);
    };
    let cells = set.cells(job).await?;
    for (index, (vertex, cell)) in cells.topology.vertices.iter().zip(&cells.vertices).enumerate() {
        let place = async || Place::new(cells.topology.point(index, job).await?, places, job).await;
        if cell.is_pole || !cell.is_held && (cell.held_arcs > 0 || cell.is_surrounded) {
            features.holes.push(place().await?);
        } else if cell.is_isolated() || cell.held_arcs > 2 && !cell.touches_held_face {
            features.junctions.push(Junction { place: place().await?, half_branches: cell.held_arcs });
        }
        if cell.is_held || vertex.arcs.iter().any(|&arc| cells.arcs[arc].matters()) {
            features.outposts.push(vertex.position);
        }
    }
    for (_, turn) in &cells.turns {
        features.outposts.push(turn.clone().approximate(job).await);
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

/// The points where both conditions hold. A multiplicity is given only where it is plainly one.
pub async fn meetings([a, b]: [&Curve; 2], places: Option<usize>, job: &Job) -> Result<Meetings> {
    for set in [a.set(), b.set()].into_iter().flatten() {
        set.cells(job).await?.as_curve("Intersections")?;
    }
    let both = Set::new(&[&a.clause, &b.clause], job).await?;
    let (cells, mut points) = (both.cells(job).await?, Vec::new());
    if cells.arcs.iter().any(|arc| arc.is_held) {
        return Err(Error::new(ErrorKind::Unsupported, "They share an arc, so their common points cannot be listed."));
    }
    let slopes = Axis::BOTH.map(|axis| Bivariate::from(&both.boundary.polynomial).derivative(axis));
    let second = [(0, Axis::X), (0, Axis::Y), (1, Axis::Y)].map(|(first, axis)| slopes[first].derivative(axis));
    for (index, vertex) in cells.topology.vertices.iter().enumerate().filter(|entry| cells.vertices[entry.0].is_held) {
        let mut point = cells.topology.point(index, job).await?;
        let (balls, precision) = point.balls(128, job).await;
        let [xx, xy, yy] = second.each_ref().map(|derivative| derivative.enclose(&balls, precision));
        let is_node = vertex.multiplicity == 2
            && xy.mul(&xy, precision).sub(&xx.mul(&yy, precision), precision).sign() == Some(1);
        points.push(Meeting { place: Place::new(point, places, job).await?, multiplicity: is_node.then_some(1) });
    }
    Ok(Meetings { points, shared_component: None, exact: both.is_exact() })
}
