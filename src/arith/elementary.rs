//! Enclosures of pi and the elementary functions, to about `precision` bits.
//!
//! Each function brings its argument near zero, sums a power series, and undoes the reduction. `None` means that the
//! argument may lie outside the domain.

use std::cell::RefCell;

use super::Ball;

fn one() -> Ball {
    Ball::from(1)
}

pub(super) fn over(x: &Ball, n: i64, precision: i64) -> Ball {
    x.div(&n.into(), precision).expect("series divide by positive integers")
}

/// The sum of a series whose k-th term is `next(previous term, k)`. From the index `settled` on, each term is at most
/// half the one before.
pub(super) fn series(first: Ball, settled: i64, precision: i64, next: &dyn Fn(&Ball, i64) -> Ball) -> Ball {
    let negligible = first.bits().unwrap_or(0) - precision;
    let (mut sum, mut term) = (first.clone(), first);
    for k in 1.. {
        term = next(&term, k);
        sum = sum.add(&term, precision);
        if k >= settled && term.bits().is_none_or(|bits| bits < negligible) {
            break;
        }
    }
    sum.widened(&term, precision)
}

/// x ± x^3/3 + x^5/5 ± ...: the inverse tangent for a negative `sign`, else the hyperbolic one. |x| is below 0.7.
fn odd_series(x: &Ball, sign: i64, precision: i64) -> Ball {
    let square = x.mul(x, precision).mul(&sign.into(), precision);
    let next = |term: &Ball, k: i64| {
        over(&term.mul(&square, precision).mul(&(2 * k - 1).into(), precision), 2 * k + 1, precision)
    };
    series(x.clone(), 0, precision, &next)
}

/// How often to halve an argument. Going beyond 1/4 costs a product each time, and saves many terms.
fn halvings(x: &Ball, precision: i64) -> i64 {
    x.bits().map_or(0, |bits| (bits + 2 + precision.isqrt() / 2).max(0))
}

pub fn pi(precision: i64) -> Ball {
    thread_local! {
        static KNOWN: RefCell<(i64, Ball)> = RefCell::default();
    }
    KNOWN.with_borrow_mut(|(known_bits, known)| {
        if *known_bits < precision {
            *known_bits = 2 * precision + 32;
            let arccot = |n: i64| odd_series(&over(&one(), n, *known_bits), -1, *known_bits);
            *known = arccot(5).scaled(4).sub(&arccot(239).scaled(2), *known_bits);
        }
        known.mul(&one(), precision + 8)
    })
}

/// exp(x) - 1, which keeps its relative accuracy near zero.
pub fn exp_minus_one(x: &Ball, precision: i64) -> Ball {
    let count = halvings(x, precision);
    let (small, precision) = (x.clone().scaled(-count), precision + count + 8);
    let value = series(small.clone(), 0, precision, &|term, k| over(&term.mul(&small, precision), k + 1, precision));
    (0..count).fold(value, |value, _| value.mul(&value.add(&2.into(), precision), precision))
}

pub fn exp(x: &Ball, precision: i64) -> Ball {
    if x.sign() == Some(-1) {
        let inverse = one().div(&exp(&-x, precision), precision);
        if let Some(inverse) = inverse {
            return inverse;
        }
    }
    exp_minus_one(x, precision).add(&one(), precision)
}

pub fn sin_cos(x: &Ball, precision: i64) -> (Ball, Ball) {
    let size = x.bits().unwrap_or(0);
    // Whole turns come off first, so that the work does not grow with the argument.
    let x = &if size > 4 {
        let fine = precision + size + 8;
        let turn = pi(fine).scaled(1);
        let turns = x.div(&turn, size + 8).expect("pi is not zero").center().floor_in(0);
        x.sub(&turn.mul(&(&turns).into(), fine), fine)
    } else {
        x.clone()
    };
    let count = halvings(x, precision);
    let (small, precision) = (x.clone().scaled(-count), precision + 2 * count + 8);
    let square = -&small.mul(&small, precision);
    let sum = |first: Ball, offset: i64| {
        series(first, 0, precision, &|term, k| over(&term.mul(&square, precision), 2 * k * (2 * k + offset), precision))
    };
    (0..count).fold((sum(small, 1), sum(one(), -1)), |(sin, cos), _| {
        (sin.mul(&cos, precision).scaled(1), one().sub(&sin.mul(&sin, precision).scaled(1), precision))
    })
}

/// ln(1 + x), which keeps its relative accuracy near zero.
pub fn ln_of_one_plus(x: &Ball, precision: i64) -> Option<Ball> {
    if x.bits().is_some_and(|bits| bits > -2) {
        return ln(&x.add(&one(), precision + 8), precision);
    }
    let ratio = x.div(&x.add(&2.into(), precision + 8), precision + 8)?;
    Some(odd_series(&ratio, 1, precision + 8).scaled(1))
}

pub fn ln(x: &Ball, precision: i64) -> Option<Ball> {
    if x.sign() != Some(1) || x.accuracy() < 8 {
        return None;
    }
    let is_near_one = x.sub(&one(), 16).bits().is_none_or(|bits| bits <= -4);
    let roots = if is_near_one { 0 } else { i64::from((x.bits()?.abs() + 2).ilog2()) + 3 };
    let precision = precision + roots + 16;
    let near_one = (0..roots).fold(x.clone(), |x, _| x.root(2, precision));
    let ratio = near_one.sub(&one(), precision).div(&near_one.add(&one(), precision), precision)?;
    Some(odd_series(&ratio, 1, precision).scaled(roots + 1))
}

/// The square root of 1 + `sign` x^2, for the points where that is real.
pub(super) fn root_of_one_and_square(x: &Ball, sign: i64, precision: i64) -> Ball {
    one().add(&x.mul(x, precision).mul(&sign.into(), precision), precision).root(2, precision)
}

pub fn atan(x: &Ball, precision: i64) -> Option<Ball> {
    let precision = precision + 16;
    let halve_angle = |x: Ball, _| x.div(&root_of_one_and_square(&x, 1, precision).add(&one(), precision), precision);
    let small = (0..4).try_fold(x.clone(), halve_angle)?;
    small.bits().is_none_or(|bits| bits < 0).then(|| odd_series(&small, -1, precision).scaled(4))
}

/// Of the points from -1 to 1.
pub fn asin(x: &Ball, precision: i64) -> Option<Ball> {
    let cosine = root_of_one_and_square(x, -1, 2 * precision);
    Some(atan(&x.div(&cosine.add(&one(), precision + 8), precision + 8)?, precision)?.scaled(1))
}
