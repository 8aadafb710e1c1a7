//! Tells a node from a cusp, by the sign of r2.
//!
//! No box shows that r2 is zero. On a contour a cusp solves the square system P = P' = P'' = 0, and a solution of that
//! within the cube is the cube's one solution. Otherwise r2 is computed until it has a sign or is below the least size
//! of a nonzero coordinate, which the arithmetic Bézout theorem gives (Krick, Pardo and Sombra, corollary 2.11).

use super::chart::{Charts, R2, T};
use super::solver::Solution;
use super::{Kind, Reason};
use crate::algebra::Polynomial;
use crate::arith::{Ball, Dyadic, integer};
use crate::error::Result;
use crate::job::Job;
use crate::space::geometry::Vector;
use crate::space::local::{Model, Tube};

const MOST_BITS: i64 = 16_000;

/// What a solution of the ball system stands for.
pub enum Classification {
    /// With the heights z of the points above.
    Real {
        kind: Kind,
        heights: Vec<f64>,
    },
    /// The two points above are not real.
    Complex,
    Undecided(Reason),
}

pub async fn classify(charts: &Charts, solution: &Solution, job: &Job) -> Result<Classification> {
    let chart = &charts[solution.chart];
    let Tube { point, error, .. } = &solution.tube;
    let (middle, r2) = (point[T], point[R2]);
    let mut sign = (r2.abs() > *error).then_some(r2.signum() as i8);
    if let (None, Some(equations)) = (sign, &chart.cusp_equations) {
        let below = Vector::of(&point.0[..3]);
        let cusp = Tube::new(Model::sparse(equations.clone(), 3)?.about(below, 0.0));
        sign = cusp.is_some_and(|cusp| solution.holds(below, cusp.error)).then_some(0);
    }
    if sign.is_none() {
        sign = exact_sign(&chart.ball.polynomials, &solution.tube, job).await;
    }
    let half = r2.max(0.0).sqrt();
    let blur = error + (r2.abs() + error).sqrt() - (r2 - error).max(0.0).sqrt();
    let (kind, ts) = match sign {
        None => return Ok(Classification::Undecided(Reason::Precision)),
        Some(0) => (Kind::Cusp, vec![middle]),
        Some(1) => (Kind::Node, vec![middle - half, middle + half]),
        Some(_) => return Ok(Classification::Complex),
    };
    let finite_height = |&t: &f64| {
        let [numerator, denominator] = chart.z_at(t);
        (denominator.abs() > blur + 1e-14).then(|| numerator / denominator)
    };
    Ok(match ts.iter().map(finite_height).collect() {
        Some(heights) => Classification::Real { kind, heights },
        None => Classification::Undecided(Reason::Infinity),
    })
}

/// Of r2, by the contraction that proved the solution, in ever longer numbers.
async fn exact_sign(equations: &[Polynomial], tube: &Tube, job: &Job) -> Option<i8> {
    let zero_bits = zero_bits(equations);
    let mut point: Vec<Dyadic> = tube.point.0[..4].iter().map(|&c| Dyadic::from_f64(c)).collect();
    let mut known = 40;
    for _ in 0..MOST_BITS / 16 {
        job.pause().await;
        let precision = known + 256;
        let balls: Vec<Ball> = point.iter().map(Ball::from).collect();
        let values: Vec<_> = equations.iter().map(|equation| equation.enclose(&balls, precision)).collect();
        let steps = tube.newton_steps(&values, precision);
        // The solution is at most a hundred steps away, since the contraction's factor is below 0.99.
        let Some(distance) = steps.iter().filter_map(Ball::bits).max().map(|bits| bits + 7) else {
            return Some(point[R2].sign());
        };
        if point[R2].bits().is_some_and(|bits| bits > distance + 1) {
            return Some(point[R2].sign());
        }
        if distance + 2 < -zero_bits {
            return Some(0);
        }
        known = known.max(-distance);
        if known > if zero_bits < MOST_BITS { MOST_BITS } else { 2000 } {
            break;
        }
        for (coordinate, step) in point.iter_mut().zip(&steps) {
            *coordinate = Dyadic::new((&*coordinate - &step.center()).floor_in(-precision), -precision);
        }
    }
    None
}

/// A b such that a coordinate of a regular solution that is below 2^-b is zero.
fn zero_bits(equations: &[Polynomial]) -> i64 {
    let degrees = equations.iter().map(|p| p.degree().max(1) as f64);
    let heights = equations.iter().map(|p| p.terms().iter().map(|(_, c)| integer::bits(c)).max().unwrap_or(0) as f64);
    let per_degree: f64 = heights.zip(degrees.clone()).map(|(height, degree)| height / degree).sum();
    (degrees.product::<f64>() * (per_degree + 8.0 * 5f64.log2())) as i64 + 1
}
