//! Where two curves meet, and to what order.
//!
//! Where the Jacobian does not vanish the multiplicity is one. Otherwise it is that of a root of the resultant after a
//! shear x -> x + ty. That t is so small that it cannot carry any other complex solution over the same abscissa.

use super::reduced::Reduced;
use crate::algebra::{Axis, Bivariate, Point, Polynomial, System, gcd};
use crate::arith::{Ball, Dyadic};
use crate::error::Result;
use crate::job::{Job, Stage};

pub struct Intersection {
    /// The factor that the curves share; constant if there is none.
    pub shared: Polynomial,
    /// Of what is left of both, with multiplicities.
    pub points: Vec<(Point, usize)>,
}

pub async fn intersect(a: &Reduced, b: &Reduced, job: &Job) -> Result<Intersection> {
    if let Some((_, other)) = [(a, b), (b, a)].into_iter().find(|pair| pair.0.is_whole_plane) {
        let shared = if other.is_whole_plane { Polynomial::default() } else { other.polynomial.clone() };
        return Ok(Intersection { shared, points: Vec::new() });
    }
    let shared = gcd(&a.polynomial, &b.polynomial, job).await;
    let [f, g] = [a.polynomial.cofactor(&shared, job).await, b.polynomial.cofactor(&shared, job).await]
        .map(|p| Bivariate::from(&p));
    let (system, mut points, mut tangencies, mut places) = (System::new(f, g), Vec::new(), Vec::new(), 0);
    let mut abscissas = system.candidates(Axis::X, None, job).await?;
    for (index, total) in (0..abscissas.len()).zip(std::iter::repeat(abscissas.len())) {
        job.progress(Stage::Solving, index, total).await;
        let x = &mut abscissas[index];
        for mut point in system.solutions_at(x, job).await? {
            let is_hole = |holes: &super::holes::Holes| holes.include(|axis, value| point.compare(axis, value));
            if is_hole(a.holes(job).await?) || is_hole(b.holes(job).await?) {
                continue;
            }
            if x.multiplicity() > 1 && !is_plainly_transversal(system.equations(), &mut point, job).await {
                places = places.max(-x.isolation_radius(job).await);
                tangencies.push(points.len());
            }
            points.push((point, 1));
        }
    }
    if !tangencies.is_empty() {
        let ordinates = system.projection(Axis::Y, job).await?;
        places += ordinates.iter().map(|(factor, _)| factor.root_bound()).fold(0, i64::max) + 3;
        let (sheared, places) = (places..)
            .map(|places| (system.equations().each_ref().map(|p| p.sheared(places)), places))
            .find(is_proper)
            .expect("few shears are not");
        let [f, g] = sheared;
        let factors = System::new(f, g).projection(Axis::X, job).await?;
        for index in tangencies {
            let (point, multiplicity) = &mut points[index];
            let (mut candidates, mut digits) = (factors.to_vec(), 64);
            while candidates.len() > 1 {
                let ([x, y], precision) = point.balls(digits, job).await;
                let abscissa = x.sub(&y.mul(&Ball::from(&Dyadic::power_of_two(-places)), precision), precision);
                candidates.retain(|(factor, _)| !factor.enclose(&abscissa, precision).excludes_zero());
                digits *= 2;
            }
            *multiplicity = candidates[0].1;
        }
    }
    points.sort_by(|a, b| a.0.coordinates[0].low().cmp(b.0.coordinates[0].low()));
    Ok(Intersection { shared, points })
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
