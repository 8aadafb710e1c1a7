//! Values from mpmath, which shares no code with us, and identities at a precision beyond theirs.

use num_bigint::BigInt;

use super::{PRECISION, apply, exactly, meet, point};
use crate::arith::Rational;
use crate::arith::interval::{Interval, Precise, Real};
use crate::testing::{for_seeds, test};

fn has_bits(value: &Interval<Precise>, bits: i64) -> bool {
    let (low, high) = (value.low.value.to_rational(), value.high.value.to_rational());
    value.is_bounded() && (low == high || (&high - &low).rough_log2() < low.rough_log2() - bits)
}

#[test]
fn both_kinds_of_ends_hold_the_values_of_mpmath() {
    for line in include_str!("values.txt").lines() {
        let [rule, x, y, digits, exponent] = line.split(' ').collect::<Vec<_>>()[..] else { panic!("{line}") };
        let (digits, unit) = (digits.parse::<BigInt>().unwrap(), Rational::from(10).pow(exponent.parse().unwrap()));
        let end = |step: i32| Precise::new(&Rational::from(&digits + step) * &unit, PRECISION);
        let (expected, [x, y]) = (Interval::closed(end(-1), end(1)), [x, y].map(|text| text.parse().unwrap()));
        let (double, precise) = (apply::<f64>(rule, &point(x), &point(y)), apply(rule, &point(x), &point(y)));
        assert!(double.is_defined() && meet(&exactly(&double), &expected), "{line}: {double:?}");
        assert!(precise.is_defined() && meet(&precise, &expected), "{line}");
        assert!(has_bits(&precise, if rule == "gamma_slope" { 50 } else { 70 }), "{line} is loose");
    }
}

#[test]
fn identities_hold_to_a_thousand_bits() {
    for_seeds(2, |rng| {
        let x = point::<Precise>(0.05 + 0.9 * rng.f64()).with_precision(1024);
        let of = |rule, x: &Interval<Precise>| apply(rule, x, x);
        let agree = |name: &str, first: Interval<Precise>, second: Interval<Precise>| {
            assert!(meet(&first, &second) && has_bits(&first, 1000) && has_bits(&second, 1000), "{name}");
        };
        for (rule, inverse) in
            [("exp", "ln"), ("sin", "asin"), ("cos", "acos"), ("sinh", "asinh"), ("cosh", "acosh"), ("tanh", "atanh")]
        {
            agree(rule, of(inverse, &of(rule, &x)), x.clone());
        }
        agree("atan", of("atan", &of("sin", &x).over(&of("cos", &x))), x.clone());
        let (pi, mirrored) = (Interval::pi(1024), point(1.0).minus(&x));
        agree("gamma", x.gamma().times(&mirrored.gamma()), pi.over(&of("sin", &pi.times(&x))));
    });
}
