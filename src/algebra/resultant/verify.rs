//! A driver's fault must never become a wrong picture, so what a GPU returns is checked here.

use num_bigint::BigInt;

use super::{Shape, euclid};
use crate::algebra::{Bivariate, Univariate};
use crate::arith::{Crt, Field, Primes};
use crate::job::Job;

/// A wrong polynomial passes one check with a chance of at most its degree in 2^26.
const CHECKS: usize = 6;

/// The resultant that `digits` spell in mixed radix, if it is right at arbitrary points modulo primes that were not used.
pub async fn from_checked_digits(
    f: &Bivariate,
    g: &Bivariate,
    shape: &Shape,
    digits: &[u32],
    job: &Job,
) -> Option<Univariate> {
    if digits.len() != shape.primes * shape.count {
        return None;
    }
    let mut primes = Primes::default();
    let crt = Crt::new(&primes.by_ref().take(shape.primes).collect::<Vec<_>>());
    let mut coefficients = vec![BigInt::default(); shape.count];
    for (k, coefficient) in coefficients.iter_mut().enumerate() {
        *coefficient = crt.mixed_radix(|i| digits[i * shape.count + k] as i32);
        job.pause().await;
    }
    let result = Univariate::new(coefficients).inflated(shape.offset, shape.stride);
    for prime in primes.take(CHECKS) {
        let field = Field::new([prime]);
        let point = field.of_word(prime.wrapping_mul(0x9E37_79B9));
        let powers: Vec<_> = field.powers(point).take(result.degree().max(1024) + 1).collect();
        let at_point = |p: &Univariate| field.dot(&field.of_integers(p.coefficients()), &powers);
        let [mut a, mut b] = [f, g].map(|p| p.rows().iter().map(at_point).collect::<Vec<_>>());
        let [numerator, denominator] = euclid::determinant(&mut a, &mut b, &field)?;
        if !field.reduce(at_point(&result) * denominator - numerator).is_zero() {
            return None;
        }
        job.pause().await;
    }
    Some(result)
}
