//! Where a curve is worth looking at.

use super::Curve;
use crate::algebra::{Axis, Isolation, RealRoot, SquareFree, System};
use crate::arith::Rational;
use crate::error::Result;
use crate::job::Job;

async fn approximate(mut root: RealRoot, job: &Job) -> f64 {
    root.refine(-200, job).await;
    Rational::from(root.low()).to_f64()
}

async fn roots(polynomial: Option<&SquareFree>, job: &Job) -> Vec<f64> {
    let mut values = Vec::new();
    if let Some(polynomial) = polynomial {
        for root in Isolation::all(polynomial, None, job).await {
            values.push(approximate(root, job).await);
        }
    }
    values
}

/// Approximately, the singular and extreme points and the intercepts. Their bounding box holds every bounded piece.
pub async fn landmarks(curve: &Curve, job: &Job) -> Result<Vec<[f64; 2]>> {
    let mut points = Vec::new();
    for (axis, polynomial) in &curve.lines {
        points.extend(roots(Some(polynomial), job).await.into_iter().map(|root| axis.pair(root, 0.0)));
    }
    for component in &curve.components {
        let f = &component.polynomial;
        for system in [&component.critical, &System::new(f.clone(), f.derivative(Axis::X))] {
            for [x, y] in system.solutions(job).await? {
                points.push([approximate(x, job).await, approximate(y, job).await]);
            }
        }
        for axis in Axis::BOTH {
            let on_axis = SquareFree::part_of(&f.restricted(axis, &0.into()), job).await;
            points.extend(roots(on_axis.as_ref(), job).await.into_iter().map(|root| axis.pair(0.0, root)));
        }
    }
    Ok(points)
}
