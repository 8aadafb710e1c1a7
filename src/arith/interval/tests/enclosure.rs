//! Each rule on awkward intervals, against its precise value at points in them.

use std::f64::consts::{FRAC_PI_2, PI};

use super::{PRECISION, apply, exactly, meet, point, rules};
use crate::arith::interval::{End, Interval, Precise, Real};
use crate::testing::{Rng, for_seeds, pick, test};

/// Ends of domains, poles, turning points, and where doubles or functions overflow and underflow.
const AWKWARD: &[f64] = &[
    0.0,
    0.0,
    1.0,
    1.0,
    0.5,
    2.0,
    3.0,
    4.0,
    4.5,
    0.36,
    0.367_879_441_171_442_33,
    1.461_632_144_968_362_2,
    FRAC_PI_2,
    PI,
    2.0 * PI,
    5e-324,
    1e-310,
    f64::MIN_POSITIVE,
    1e-162,
    1e-17,
    1e-8,
    6.0,
    19.0,
    171.7,
    709.782_712_893_384,
    710.5,
    745.2,
    9_007_199_254_740_992.0,
    1e22,
    1.4e154,
    f64::MAX,
];

fn awkward(rng: &mut Rng) -> f64 {
    let size = if rng.u8(..4) == 0 { 8.0 * rng.f64() } else { pick(rng, AWKWARD) };
    pick(rng, &[size, size, size, size.next_down(), size.next_up().min(f64::MAX)]) * pick(rng, &[1.0, 1.0, -1.0])
}

/// An interval, and some of its points.
fn operand(rng: &mut Rng) -> (Interval<f64>, Vec<f64>) {
    loop {
        let (first, other, step) = (awkward(rng), awkward(rng), rng.f64());
        let second = pick(rng, &[first, first.next_up(), first + step, other, other, f64::INFINITY.copysign(other)]);
        let (low, high) = (first.min(second), first.max(second));
        let mut end = |value: f64| End { value, is_open: !value.is_finite() || rng.u8(..3) == 0 };
        let interval = Interval::new(end(low), end(high));
        let inside = low * step + high * (1.0 - step);
        let mut points = vec![low, high, low.next_up(), high.next_down(), inside, inside.round(), 0.0, 1.0, -1.0];
        points.retain(|x| interval.contains(x));
        if !points.is_empty() {
            return (interval, points);
        }
    }
}

fn check(rule: &str, [a, b]: [&Interval<f64>; 2], points: &[[f64; 2]]) {
    let results = [exactly(&apply(rule, a, b)), apply(rule, &exactly(a), &exactly(b))];
    for &[x, y] in points {
        let value = apply::<Precise>(rule, &point(x), &point(y));
        for (result, kind) in results.iter().zip(["doubles", "balls"]) {
            let is_right =
                if value.is_empty() { !result.is_defined() } else { !value.is_defined() || meet(result, &value) };
            assert!(is_right, "{rule} in {kind} at {x:e}, {y:e} of {a:?}, {b:?}: {:?}", result.converted::<f64>(0));
        }
    }
}

#[test]
fn every_rule_holds_its_values_on_awkward_intervals() {
    for rule in rules() {
        let count = match rule {
            "gamma" | "gamma_slope" => 40,
            "plus" | "times" | "over" | "power" | "atan2" => 500,
            _ => 120,
        };
        for_seeds(count, |rng| {
            let ((a, xs), (b, ys)) = (operand(rng), operand(rng));
            check(rule, [&a, &b], &[(); 3].map(|_| [pick(rng, &xs), pick(rng, &ys)]));
        });
    }
}

#[test]
fn arithmetic_on_doubles_holds_the_exact_result() {
    let numbers = || AWKWARD.iter().flat_map(|&x| [x, -x.next_down()]);
    for (x, y) in numbers().flat_map(|x| numbers().map(move |y| (x, y))) {
        let (a, b) = (x.to_rational(), y.to_rational());
        let quotient = (y != 0.0).then(|| ("over", &a / &b));
        for (rule, exact) in [("plus", &a + &b), ("times", &a * &b)].into_iter().chain(quotient) {
            let result = exactly(&apply::<f64>(rule, &point(x), &point(y)));
            assert!(result.contains(&Precise::new(exact, PRECISION)), "{x:e} {rule} {y:e}");
        }
    }
}

#[test]
fn waves_reach_their_crests_far_from_zero() {
    for_seeds(200, |rng| {
        let bits = rng.u32(1..60);
        let half_turns = rng.i64(-(1 << bits)..1 << bits);
        let crest = Interval::<Precise>::pi(PRECISION).times(&Interval::of_rational(&half_turns.into(), PRECISION));
        let value = if half_turns % 2 == 0 { 1.0 } else { -1.0 };
        assert!(apply("cos", &crest, &crest).contains(&Precise::of(value)));
        assert!(apply::<f64>("cos", &crest.converted(0), &point(0.0)).contains(&value));
        let crest = crest.plus(&Interval::pi(PRECISION).times(&point(0.5)));
        assert!(apply("sin", &crest, &crest).contains(&Precise::of(value)));
        assert!(apply::<f64>("sin", &crest.converted(0), &point(0.0)).contains(&value));
    });
}
