//! Enclosures of the error function and the gamma function, to about `precision` bits.

use super::Ball;
use super::elementary::{exp, ln, over, pi, series};

/// By the series 2/√π exp(-x²) Σ 2ⁿ x^(2n+1) / (2n+1)!!, in which nothing cancels. It takes over 2x² terms.
pub fn erf(x: &Ball, precision: i64) -> Option<Ball> {
    let precision = precision + 24;
    let square = x.mul(x, precision);
    let settled = (2.0 * square.high().to_f64()) as i64 + 1;
    let next = |term: &Ball, k: i64| over(&term.mul(&square, precision).scaled(1), 2 * k + 1, precision);
    let sum = series(x.clone(), settled, precision, &next);
    sum.mul(&exp(&-&square, precision), precision).scaled(1).div(&pi(precision).root(2, precision), precision)
}

/// For positive x. It takes x products to come down to s, which is at most 2.
///
/// Euler's integral up to N is N^s exp(-N) Σ N^k / (s (s+1) … (s+k)), and the rest is at most (N + 1) exp(-N).
pub fn gamma(x: &Ball, precision: i64) -> Option<Ball> {
    let precision = precision + 32;
    let steps = (x.high().to_f64() + 1e-9).floor().max(1.0) as i64 - 1;
    let s = x.sub(&steps.into(), precision);
    let shifted = |k: i64| s.add(&k.into(), precision);
    let end = precision * 3 / 4;
    let next =
        |term: &Ball, k: i64| term.mul(&end.into(), precision).div(&shifted(k), precision).expect("s is positive");
    let first = Ball::from(1).div(&s, precision).filter(|first| first.sign() == Some(1))?;
    let sum = series(first, 2 * end, precision, &next);
    let decay = exp(&(-end).into(), precision);
    let scale = exp(&s.mul(&ln(&end.into(), precision)?, precision), precision).mul(&decay, precision);
    let at_s = sum.mul(&scale, precision).widened(&decay.mul(&(end + 1).into(), precision), precision);
    Some((0..steps).fold(at_s, |product, k| product.mul(&shifted(k), precision)))
}
