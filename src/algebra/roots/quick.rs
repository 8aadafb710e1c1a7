//! Real roots in doubles, for a polynomial whose number of real roots is known.
//!
//! The roots are guessed between those of the derivative. If proved signs then alternate as often as there are roots,
//! each stretch between them holds exactly one, and a change of sign pins it down.

use std::ops::Range;

use crate::algebra::Univariate;
use crate::arith::integer;

/// Beyond this, doubles seldom prove anything.
const MAX_DEGREE: usize = 24;
/// Far above whatever underflow can lose.
const TINY: f64 = 1e-280;

/// The roots with the `wanted` ranks among all `count`, each within `tolerance`. `None` means "not proved".
pub fn ranked_roots(p: &Univariate, count: usize, wanted: Range<usize>, tolerance: f64) -> Option<Vec<f64>> {
    if p.degree() > MAX_DEGREE {
        return None;
    }
    let top = p.coefficients().iter().map(integer::bits).max()?;
    let bound = integer::ldexp(1.0, p.root_bound() + 1);
    let coefficients: Vec<_> = p.coefficients().iter().map(|c| integer::to_float(c, -top)).collect();
    let roots = guesses(&coefficients, bound);
    if roots.len() != count {
        return None;
    }
    let middles = roots.windows(2).map(|pair| (pair[0] + pair[1]) / 2.0);
    let fences: Vec<_> = [-bound].into_iter().chain(middles).chain([bound]).collect();
    let differ = |a: f64, b: f64| a < b && sign(&coefficients, a) * sign(&coefficients, b) < 0;
    let is_pinned = |k: usize| {
        let [low, high] = [roots[k] - tolerance / 2.0, roots[k] + tolerance / 2.0];
        differ(low.max(fences[k]), high.min(fences[k + 1]))
    };
    let signs_alternate = fences.windows(2).all(|pair| differ(pair[0], pair[1]));
    (signs_alternate && wanted.clone().all(is_pinned)).then(|| roots[wanted].to_vec())
}

/// Zero if it is not proved. The bound covers the rounding of the coefficients and of Horner's rule.
fn sign(coefficients: &[f64], x: f64) -> i8 {
    let step = |(value, size): (f64, f64), c: &f64| (value * x + c, size * x.abs() + c.abs() + TINY);
    let (value, size) = coefficients.iter().rev().fold((0.0, 0.0), step);
    let error = size * f64::EPSILON * (2 * coefficients.len() + 4) as f64;
    i8::from(value > error) - i8::from(value < -error)
}

fn value_and_slope(coefficients: &[f64], x: f64) -> (f64, f64) {
    coefficients.iter().rev().fold((0.0, 0.0), |(value, slope), c| (value * x + c, slope * x + value))
}

fn guesses(coefficients: &[f64], bound: f64) -> Vec<f64> {
    if coefficients.len() < 2 {
        return Vec::new();
    }
    let derivative: Vec<_> = coefficients.iter().zip(0..).skip(1).map(|(c, k)| c * f64::from(k)).collect();
    let turns = [vec![-bound], guesses(&derivative, bound), vec![bound]].concat();
    turns.windows(2).filter_map(|pair| monotone_root(coefficients, pair[0], pair[1])).collect()
}

/// Newton's method, kept inside a shrinking bracket.
fn monotone_root(coefficients: &[f64], mut low: f64, mut high: f64) -> Option<f64> {
    let [starts_below, ends_below] = [low, high].map(|x| value_and_slope(coefficients, x).0 < 0.0);
    if starts_below == ends_below {
        return None;
    }
    let (mut x, mut last_step) = ((low + high) / 2.0, high - low);
    for _ in 0..80 {
        let (value, slope) = value_and_slope(coefficients, x);
        (low, high) = if (value < 0.0) == starts_below { (x, high) } else { (low, x) };
        let newton = x - value / slope;
        let is_converging = (low..=high).contains(&newton) && (newton - x).abs() < last_step / 2.0;
        let next = if is_converging { newton } else { (low + high) / 2.0 };
        last_step = (next - x).abs();
        x = next;
        if last_step <= 1e-13 * x.abs() {
            break;
        }
    }
    Some(x)
}
