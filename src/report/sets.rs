//! Facts that sets have too.

use serde::Serialize;

use super::{IntersectionPoint, Intersections, Place, points_on_any};
use crate::algebra::{Axis, Bivariate, Point};
use crate::error::{Error, ErrorKind, Result};
use crate::formula::{Factors, Zeros};
use crate::job::Job;
use crate::plane::set::Set;
use crate::plane::{AlgebraicCurve, Curve};

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Junction {
    #[serde(flatten)]
    place: Place,
    half_branches: usize,
}

/// The points of a curve or set that are marked although no analysis lists them.
#[derive(Default, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Features {
    /// Points on a curve or at its end that do not solve its formula.
    holes: Vec<Place>,
    /// Of a set: isolated points, and where three or more arcs meet.
    junctions: Vec<Junction>,
    /// Of a set: points that surround every bounded piece.
    #[serde(skip)]
    pub(super) extent: Vec<[f64; 2]>,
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

/// The points where both conditions hold. A multiplicity is given only where it is plainly one.
pub async fn intersections([a, b]: [&Curve; 2], places: Option<usize>, job: &Job) -> Result<Intersections> {
    for set in [a.set(), b.set()].into_iter().flatten() {
        set.cells(job).await?.as_curve("Intersections")?;
    }
    let both = Set::new(&[&a.clause, &b.clause], job).await?;
    let (cells, mut points) = (both.cells(job).await?, Vec::new());
    if cells.arcs.iter().any(|arc| arc.is_held) {
        return Err(Error::new(ErrorKind::Unsupported, "They share an arc, so their common points cannot be listed."));
    }
    let [dx, dy] = Axis::BOTH.map(|axis| Bivariate::from(&both.boundary.polynomial).derivative(axis));
    let hessian = [dx.derivative(Axis::X), dx.derivative(Axis::Y), dy.derivative(Axis::Y)];
    for (index, vertex) in cells.topology.vertices.iter().enumerate() {
        if !cells.vertices[index].is_held {
            continue;
        }
        let mut point = cells.topology.point(index, job).await?;
        let (balls, precision) = point.balls(128, job).await;
        let [xx, xy, yy] = hessian.each_ref().map(|derivative| derivative.enclose(&balls, precision));
        let discriminant = xy.mul(&xy, precision).sub(&xx.mul(&yy, precision), precision);
        let is_node = vertex.multiplicity == 2 && discriminant.sign() == Some(1);
        points.push(IntersectionPoint {
            place: Place::new(point, places, job).await?,
            multiplicity: is_node.then_some(1),
        });
    }
    Ok(Intersections { points, shared_component: None, exact: both.is_exact() })
}
