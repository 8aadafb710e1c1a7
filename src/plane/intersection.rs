//! Where two curves meet, and to what order.
//!
//! Where the Jacobian does not vanish the multiplicity is one. Otherwise it is that of a root of the resultant after a
//! shear x -> x + ty. That t is so small that it cannot carry any other complex solution over the same abscissa.

use super::reduced::Reduced;
use crate::algebra::{Axis, Bivariate, Point, Polynomial, System, gcd};
use crate::error::Result;
use crate::job::{Job, Stage};

/// What two curves have in common.
pub struct Intersection {
    /// The factor that the curves share; constant if there is none.
    pub shared: Polynomial,
    /// Of what is left of both, with multiplicities.
    pub points: Vec<(Point, usize)>,
}

pub async fn intersect(a: &Reduced, b: &Reduced, job: &Job) -> Result<Intersection> {
    if a.is_whole_plane() || b.is_whole_plane() {
        let shared = if a.is_whole_plane() { b } else { a }.polynomial.clone();
        return Ok(Intersection { shared, points: Vec::new() });
    }
    let shared = gcd(&a.polynomial, &b.polynomial, job).await;
    let [f, g] = [a.polynomial.cofactor(&shared, job).await, b.polynomial.cofactor(&shared, job).await]
        .map(|p| Bivariate::from(&p));
    let system = System::new(f, g);
    let mut abscissas = system.candidates(Axis::X, None, job).await?;
    let total = abscissas.len();
    let mut points = Vec::new();
    // For each point, whether the curves may touch there.
    let mut tangencies = Vec::new();
    let mut radius = 0;
    for (index, x) in abscissas.iter_mut().enumerate() {
        job.progress(Stage::Solving, index, total).await;
        for mut point in system.solutions_at(x, job).await? {
            if a.holes.contains(&point.coordinates, job).await? || b.holes.contains(&point.coordinates, job).await? {
                continue;
            }
            let is_tangent = x.multiplicity() > 1 && !is_plainly_transversal(system.equations(), &mut point, job).await;
            if is_tangent {
                radius = radius.min(x.isolation_radius(job).await);
            }
            tangencies.push(is_tangent);
            points.push((point, 1));
        }
    }

    let (mut tangent_points, mut orders) = (Vec::new(), Vec::new());
    for ((point, order), is_tangent) in points.iter_mut().zip(tangencies) {
        if is_tangent {
            tangent_points.push(point);
            orders.push(order);
        }
    }
    for (order, found) in orders.into_iter().zip(multiplicities(&system, tangent_points, radius, job).await?) {
        *order = found;
    }
    points.sort_by(|(a, _), (b, _)| a.coordinates[0].low().cmp(b.coordinates[0].low()));
    Ok(Intersection { shared, points })
}

/// Of solutions of `system`, whose abscissas are at least 2^`radius` from all other roots of its resultant.
pub async fn multiplicities(system: &System, points: Vec<&mut Point>, radius: i64, job: &Job) -> Result<Vec<usize>> {
    if points.is_empty() {
        return Ok(Vec::new());
    }
    let tallest =
        system.projection(Axis::Y, job).await?.iter().map(|(factor, _)| factor.root_bound()).fold(0, i64::max);
    let mut places = tallest + 3 - radius.min(0);
    // Few shears are not proper.
    let sheared = loop {
        let [f, g] = system.equations().each_ref().map(|p| p.sheared(places));
        if is_proper(&f) {
            break System::new(f, g);
        }
        places += 1;
    };
    let factors = sheared.projection(Axis::X, job).await?;
    let mut found = Vec::new();
    for point in points {
        let mut candidates = factors.to_vec();
        let mut digits = 64;
        while candidates.len() > 1 {
            let ([x, y], precision) = point.balls(digits, job).await;
            let abscissa = x.sub(&y.scaled(-places), precision);
            candidates.retain(|(factor, _)| !factor.enclose(&abscissa, precision).excludes_zero());
            digits *= 2;
        }
        let (_, multiplicity) = candidates[0];
        found.push(multiplicity);
    }
    Ok(found)
}

/// A constant leading coefficient keeps solutions at infinity from adding to the resultant.
fn is_proper(f: &Bivariate) -> bool {
    f.rows().last().is_some_and(|leading| leading.degree() == 0)
}

/// Whether balls show that the Jacobian does not vanish.
async fn is_plainly_transversal([f, g]: &[Bivariate; 2], point: &mut Point, job: &Job) -> bool {
    let (balls, precision) = point.balls(128, job).await;
    let [[a, b], [c, d]] = [f, g].map(|p| Axis::BOTH.map(|axis| p.derivative(axis).enclose(&balls, precision)));
    a.mul(&d, precision).sub(&b.mul(&c, precision), precision).excludes_zero()
}
