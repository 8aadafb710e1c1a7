//! Where two curves meet, and to what order.
//!
//! Where the Jacobian does not vanish the multiplicity is one. Otherwise it is that of a root of the resultant after a
//! shear x -> x + ty. That t is so small that it cannot carry any other complex solution over the same abscissa.

use super::reduced::Reduced;
use crate::algebra::{Axis, Bivariate, Point, Polynomial, System, gcd};
use crate::error::Result;
use crate::job::{Job, Stage};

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
    let (system, mut points, mut tangencies, mut radius) = (System::new(f, g), Vec::new(), Vec::new(), 0);
    let mut abscissas = system.candidates(Axis::X, None, job).await?;
    for (index, total) in (0..abscissas.len()).zip(std::iter::repeat(abscissas.len())) {
        job.progress(Stage::Solving, index, total).await;
        let x = &mut abscissas[index];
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
    let (tangent, orders): (Vec<_>, Vec<_>) =
        points.iter_mut().zip(tangencies).filter(|entry| entry.1).map(|((point, order), _)| (point, order)).unzip();
    orders
        .into_iter()
        .zip(multiplicities(&system, tangent, radius, job).await?)
        .for_each(|(order, found)| *order = found);
    points.sort_by(|a, b| a.0.coordinates[0].low().cmp(b.0.coordinates[0].low()));
    Ok(Intersection { shared, points })
}

/// Of solutions of `system`, whose abscissas are at least 2^`radius` from all other roots of its resultant.
pub async fn multiplicities(system: &System, points: Vec<&mut Point>, radius: i64, job: &Job) -> Result<Vec<usize>> {
    if points.is_empty() {
        return Ok(Vec::new());
    }
    let tallest =
        system.projection(Axis::Y, job).await?.iter().map(|(factor, _)| factor.root_bound()).fold(0, i64::max);
    let shear = |places| (system.equations().each_ref().map(|p| p.sheared(places)), places);
    let ([f, g], places) = (tallest + 3 - radius.min(0)..).map(shear).find(is_proper).expect("few shears are not");
    let (factors, mut found) = (System::new(f, g).projection(Axis::X, job).await?, Vec::new());
    for point in points {
        let (mut candidates, mut digits) = (factors.to_vec(), 64);
        while candidates.len() > 1 {
            let ([x, y], precision) = point.balls(digits, job).await;
            let abscissa = x.sub(&y.scaled(-places), precision);
            candidates.retain(|(factor, _)| !factor.enclose(&abscissa, precision).excludes_zero());
            digits *= 2;
        }
        found.push(candidates[0].1);
    }
    Ok(found)
}

/// A constant leading coefficient keeps solutions at infinity from adding to the resultant.
fn is_proper(([f, _], _): &([Bivariate; 2], i64)) -> bool {
    f.rows().last().is_some_and(|leading| leading.degree() == 0)
}

async fn is_plainly_transversal([f, g]: &[Bivariate; 2], point: &mut Point, job: &Job) -> bool {
    let (balls, precision) = point.balls(128, job).await;
    let [[a, b], [c, d]] = [f, g].map(|p| Axis::BOTH.map(|axis| p.derivative(axis).enclose(&balls, precision)));
    a.mul(&d, precision).sub(&b.mul(&c, precision), precision).excludes_zero()
}
