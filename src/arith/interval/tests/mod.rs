//! One suite for both kinds of ends. Balls are checked against mpmath, and everything else against balls.

mod enclosure;
mod libm_error;
mod regularity;
mod values;

use super::{Elementary, Interval, Precise, Real};

/// Of the values that others are checked against.
const PRECISION: i64 = 128;

const ELEMENTARY: [(&str, Elementary); 15] = {
    use Elementary::*;
    [
        ("sqrt", Sqrt),
        ("exp", Exp),
        ("ln", Ln),
        ("sin", Sin),
        ("cos", Cos),
        ("asin", Asin),
        ("acos", Acos),
        ("atan", Atan),
        ("sinh", Sinh),
        ("cosh", Cosh),
        ("tanh", Tanh),
        ("asinh", Asinh),
        ("acosh", Acosh),
        ("atanh", Atanh),
        ("erf", Erf),
    ]
};
const OTHERS: &str = "plus times over min max power log atan2 abs floor sign square cube inverse_square cbrt sinc sinc_slope x_ln_x gamma gamma_slope";

fn rules() -> impl Iterator<Item = &'static str> {
    ELEMENTARY.iter().map(|&(name, _)| name).chain(OTHERS.split(' '))
}

/// A rule with one operand ignores `b`.
fn apply<R: Real>(rule: &str, a: &Interval<R>, b: &Interval<R>) -> Interval<R> {
    match rule {
        "plus" => a.plus(b),
        "times" => a.times(b),
        "over" => a.over(b),
        "min" => a.min(b),
        "max" => a.max(b),
        "power" => a.real_power(b),
        "log" => a.log(b),
        "atan2" => a.atan2(b),
        "abs" => a.abs(),
        "floor" => a.floor(),
        "sign" => a.sign(),
        "square" => a.whole_power(2),
        "cube" => a.whole_power(3),
        "inverse_square" => a.whole_power(-2),
        "cbrt" => a.odd_power(&Interval::of_rational(&crate::arith::Rational::new(1.into(), 3.into()), PRECISION)),
        "sinc" => a.sinc(),
        "sinc_slope" => a.sinc_slope(),
        "x_ln_x" => a.times_own_logarithm(),
        "gamma" => a.gamma(),
        "gamma_slope" => a.gamma_slope(),
        _ => a.elementary(ELEMENTARY.iter().find(|(name, _)| *name == rule).expect("a rule of that name").1),
    }
}

fn point<R: Real>(x: f64) -> Interval<R> {
    Interval::of(x).with_precision(PRECISION)
}

/// Without rounding.
fn exactly<R: Real>(interval: &Interval<R>) -> Interval<Precise> {
    interval.converted(PRECISION)
}

fn meet(first: &Interval<Precise>, second: &Interval<Precise>) -> bool {
    !second.is_empty() && !first.clone().narrowed(second).is_empty()
}
