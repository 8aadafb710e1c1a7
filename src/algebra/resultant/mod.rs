//! The resultant of two bivariate polynomials with respect to y, by Collins's modular method.
//!
//! Modulo each prime, x runs over a geometric progression, Euclid's algorithm gives the values, and interpolation the
//! coefficients. The numbers of primes and points come from proved bounds. No prime or point is unlucky, because
//! [`euclid`] takes the determinant of the full-size Sylvester matrix whatever vanishes (Stussak, section 6.4).
//!
//! The cost is primes * points * (degree in y)^2 products, eight primes at a time.

mod euclid;
mod image;
mod shape;

use num_bigint::BigInt;

use self::shape::Shape;
use super::{Axis, Bivariate, Univariate};
use crate::arith::{Crt, Field, Primes};
use crate::error::{Error, ErrorKind, Result};
use crate::job::{Job, Stage};

const LANES: usize = 8;
const MAX_PRIMES: usize = 100_000;
const MAX_POINTS: usize = 1 << 17;
/// The residues and the result then take about 256 MB.
const MAX_RESIDUES: usize = 1 << 25;

/// Sylvester's determinant of `f` and `g` as polynomials in y.
pub async fn resultant(f: &Bivariate, g: &Bivariate, job: &Job) -> Result<Univariate> {
    let Some(shape) = Shape::of(f, g) else { return Ok(Univariate::default()) };
    if shape.primes > MAX_PRIMES || shape.count > MAX_POINTS || shape.primes * shape.count > MAX_RESIDUES {
        let (count, bits) = (shape.count, shape.primes * 26);
        let message =
            format!("The resultant could have {count} terms of {bits} bits, which is over the limit of 100 MB.");
        return Err(Error::new(ErrorKind::Limit, message));
    }
    let primes: Vec<u32> = Primes::default().take(shape.primes.next_multiple_of(LANES)).collect();
    let mut images = Vec::with_capacity(primes.len());
    for &batch in primes.as_chunks::<LANES>().0 {
        job.progress(Stage::Resultant, images.len(), primes.len()).await;
        let field = Field::new(batch);
        let coefficients = image::coefficients(f, g, &shape, &field, job).await;
        images
            .extend((0..LANES).map(|lane| coefficients.iter().map(|&c| field.canonical(c, lane)).collect::<Vec<_>>()));
    }
    let crt = Crt::new(&primes[..shape.primes]);
    let mut coefficients = vec![BigInt::default(); shape.count];
    for (k, coefficient) in coefficients.iter_mut().enumerate() {
        *coefficient = crt.lift(|i| images[i][k]);
        job.pause().await;
    }
    Ok(Univariate::new(coefficients).inflated(shape.offset, shape.stride))
}

/// Roughly the number of floating-point products that [`resultant`] takes.
pub fn resultant_cost(f: &Bivariate, g: &Bivariate) -> f64 {
    let euclid = 2 * f.degree_in(Axis::Y) * g.degree_in(Axis::Y);
    Shape::of(f, g).map_or(0.0, |s| s.primes as f64 * s.count as f64 * (euclid + s.count + s.primes) as f64)
}
