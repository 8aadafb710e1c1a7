//! Tells a node from a cusp, by the sign of r2.
//!
//! No box shows that r2 is zero. On a contour a cusp solves the square system P = P' = P'' = 0, and a solution of that
//! within the cube is the cube's one solution. Otherwise r2 is computed until it has a sign or is below the least size
//! of a nonzero coordinate, which the arithmetic Bézout theorem gives (Krick, Pardo and Sombra, corollary 2.11).

use super::chart::Charts;
use super::solver::Solution;
use super::{Kind, Reason};
use crate::algebra::Polynomial;
use crate::arith::{Ball, Dyadic, integer};
use crate::error::Result;
use crate::job::Job;
use crate::space::geometry::Vector;
use crate::space::local::{Model, Tube};

const MOST_BITS: i64 = 16_000;

/// With the heights z of the points above. `None` if those are not real.
type Verdict = std::result::Result<Option<(Kind, Vec<f64>)>, Reason>;

pub async fn classify(charts: &Charts, solution: &Solution, job: &Job) -> Result<Verdict> {
    let (chart, Tube { point, error, .. }) = (&charts.0[solution.chart], &solution.tube);
    let mut sign = (point[3].abs() > *error).then_some(point[3].signum() as i8);
    if let (None, Some(equations)) = (sign, &chart.cusp_equations) {
        let below = Vector::of(&point.0[..3]);
        let cusp = Tube::new(Model::sparse(equations.clone(), 3)?.about(below, 0.0));
        sign = cusp.is_some_and(|cusp| solution.holds(below, cusp.error)).then_some(0);
    }
    if sign.is_none() {
        sign = exact_sign(&chart.ball.polynomials, &solution.tube, job).await;
    }
    let (half, blur) =
        (point[3].max(0.0).sqrt(), error + (point[3].abs() + error).sqrt() - (point[3] - error).max(0.0).sqrt());
    let (kind, ts) = match sign {
        None => return Ok(Err(Reason::Precision)),
        Some(0) => (Kind::Cusp, vec![point[2]]),
        Some(1) => (Kind::Node, vec![point[2] - half, point[2] + half]),
        Some(_) => return Ok(Ok(None)),
    };
    let height = |&t: &f64| Some(chart.z_at(t)).filter(|z| z[1].abs() > blur + 1e-14).map(|z| z[0] / z[1]);
    Ok(ts.iter().map(height).collect::<Option<_>>().map(|heights| Some((kind, heights))).ok_or(Reason::Infinity))
}

/// Of r2, by the contraction that proved the solution, in ever longer numbers.
async fn exact_sign(equations: &[Polynomial], tube: &Tube, job: &Job) -> Option<i8> {
    let degrees = equations.iter().map(|p| p.degree().max(1) as f64);
    let heights =
        equations.iter().map(|p| p.terms().iter().map(|term| integer::bits(&term.1)).max().unwrap_or(0) as f64);
    let per_degree: f64 = heights.zip(degrees.clone()).map(|(height, degree)| height / degree).sum();
    let zero_bits = (degrees.product::<f64>() * (per_degree + 8.0 * 5f64.log2())) as i64 + 1;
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
            return Some(point[3].sign());
        };
        if point[3].bits().is_some_and(|bits| bits > distance + 1) {
            return Some(point[3].sign());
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
