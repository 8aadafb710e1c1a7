//! Enclosures of pi and the elementary functions at one fixed precision, for constants in formulas.
//!
//! Each function brings its argument below 1/4, sums a power series, and undoes the reduction. `None` means that the
//! argument may lie outside the domain.

use super::Ball;

pub const PRECISION: i64 = 384;

fn one() -> Ball {
    Ball::from(1)
}

fn over(x: &Ball, n: i64) -> Ball {
    x.div(&n.into(), PRECISION).expect("series divide by positive integers")
}

/// The sum of a series whose k-th term is `next(previous term, k)`, and at most half that previous term.
fn series(first: Ball, next: impl Fn(&Ball, i64) -> Ball) -> Ball {
    let negligible = first.bits().unwrap_or(0) - PRECISION;
    let (mut sum, mut term) = (first.clone(), first);
    for k in 1.. {
        term = next(&term, k);
        sum = sum.add(&term, PRECISION);
        if term.bits().is_none_or(|bits| bits < negligible) {
            break;
        }
    }
    sum.widened(&term, PRECISION)
}

/// x ± x^3/3 + x^5/5 ± ...: the inverse tangent for a negative `sign`, else the hyperbolic one.
fn odd_series(x: &Ball, sign: i64) -> Ball {
    let square = x.mul(x, PRECISION).mul(&sign.into(), PRECISION);
    series(x.clone(), |term, k| over(&term.mul(&square, PRECISION).mul(&(2 * k - 1).into(), PRECISION), 2 * k + 1))
}

fn halvings(x: &Ball) -> i64 {
    x.bits().map_or(0, |bits| (bits + 2).max(0))
}

pub fn pi() -> Ball {
    let arccot = |n: i64| odd_series(&over(&one(), n), -1);
    arccot(5).scaled(4).sub(&arccot(239).scaled(2), PRECISION)
}

pub fn exp(x: &Ball) -> Ball {
    let small = x.clone().scaled(-halvings(x));
    let value = series(one(), |term, k| over(&term.mul(&small, PRECISION), k));
    (0..halvings(x)).fold(value, |value, _| value.mul(&value, PRECISION))
}

pub fn sin_cos(x: &Ball) -> (Ball, Ball) {
    let small = x.clone().scaled(-halvings(x));
    let square = -&small.mul(&small, PRECISION);
    let sum = |first: Ball, offset: i64| {
        series(first, |term, k| over(&term.mul(&square, PRECISION), 2 * k * (2 * k + offset)))
    };
    (0..halvings(x)).fold((sum(small, 1), sum(one(), -1)), |(sin, cos), _| {
        (sin.mul(&cos, PRECISION).scaled(1), one().sub(&sin.mul(&sin, PRECISION).scaled(1), PRECISION))
    })
}

pub fn ln(x: &Ball) -> Option<Ball> {
    if x.sign() != Some(1) || x.accuracy() < 8 {
        return None;
    }
    let roots = i64::from((x.bits()?.abs() + 2).ilog2()) + 3;
    let near_one = (0..roots).fold(x.clone(), |x, _| x.root(2, PRECISION));
    let ratio = near_one.sub(&one(), PRECISION).div(&near_one.add(&one(), PRECISION), PRECISION)?;
    Some(odd_series(&ratio, 1).scaled(roots + 1))
}

pub fn atan(x: &Ball) -> Option<Ball> {
    let halve_angle = |x: Ball, _| {
        let hypotenuse = one().add(&x.mul(&x, PRECISION), PRECISION).root(2, PRECISION);
        x.div(&hypotenuse.add(&one(), PRECISION), PRECISION)
    };
    let small = (0..4).try_fold(x.clone(), halve_angle)?;
    small.bits().is_none_or(|bits| bits < 0).then(|| odd_series(&small, -1).scaled(4))
}

pub fn asin(x: &Ball) -> Option<Ball> {
    let cosine_squared = one().sub(&x.mul(x, PRECISION), PRECISION);
    if cosine_squared.sign() == Some(-1) {
        return None;
    }
    let half_tangent = x.div(&cosine_squared.root(2, PRECISION).add(&one(), PRECISION), PRECISION)?;
    Some(atan(&half_tangent)?.scaled(1))
}
