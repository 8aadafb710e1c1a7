//! Where a curve lies, for fitting a view.

use super::{Place, analysis, features, landmarks};
use crate::error::{ErrorKind, Result};
use crate::job::Job;
use crate::plane::{Curve, points};

/// Points that surround every bounded piece. There are none for what has no such points, as a half plane.
pub async fn extent(curve: &Curve, job: &Job) -> Result<Vec<[f64; 2]>> {
    if !curve.suits_algebra() {
        return points::extent(curve, job).await;
    }
    match notable_points(curve, job).await {
        Err(error) if error.kind() == ErrorKind::Unsupported => Ok(Vec::new()),
        outcome => outcome,
    }
}

/// A set has its own. Otherwise they are the singular and extreme points, the intercepts, and the feet of
/// vertical asymptotes.
async fn notable_points(curve: &Curve, job: &Job) -> Result<Vec<[f64; 2]>> {
    let mut points = features(curve, None, None, job).await?.extent;
    if !points.is_empty() {
        return Ok(points);
    }
    let analysis = analysis(curve, None, job).await?;
    let landmarks = landmarks(curve, None, None, job).await?;
    let singular = analysis.singular_points.iter().map(|point| &point.place);
    for Place { x, y, .. } in singular.chain(&landmarks.extremes).chain(&landmarks.intercepts) {
        points.push([*x, *y]);
    }
    for &x in &analysis.vertical_asymptotes {
        points.push([x, 0.0]);
    }
    Ok(points)
}
