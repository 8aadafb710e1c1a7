//! What is proved of domains and jumps.

use super::{apply, point};
use crate::arith::interval::Regularity::{self, *};
use crate::arith::interval::{End, Interval, Precise, Real};
use crate::testing::test;

/// A number, or such as `[0 1)`.
fn interval<R: Real>(text: &str) -> Interval<R> {
    let Some((low, high)) = text.split_once(' ') else { return point(text.parse().unwrap()) };
    let end = |text: &str| End {
        value: R::of(text.trim_matches(['[', ']', '(', ')']).parse().unwrap()),
        is_open: text.contains(['(', ')']),
    };
    Interval::new(end(low), end(high))
}

/// The rule, its operands, and the most that is true.
const CASES: &[(&str, &str, Regularity)] = &[
    ("over", "1, 0", Nowhere),
    ("over", "0, [0 1]", Partial),
    ("over", "1, (0 1]", Continuous),
    ("sqrt", "[-1 0)", Nowhere),
    ("sqrt", "[-1 0]", Partial),
    ("sqrt", "[-0 inf)", Continuous),
    ("ln", "[-1 0]", Nowhere),
    ("ln", "[0 1]", Partial),
    ("ln", "(0 5e-324]", Continuous),
    ("log", "2, 1", Nowhere),
    ("log", "2, [0.5 2]", Partial),
    ("log", "2, (1 2]", Continuous),
    ("asin", "(1 2]", Nowhere),
    ("acos", "[1 2]", Partial),
    ("acos", "[-1 1]", Continuous),
    ("acosh", "[0 1)", Nowhere),
    ("atanh", "1", Nowhere),
    ("atanh", "[-1 0]", Partial),
    ("atanh", "(-1 1)", Continuous),
    ("floor", "[0 1)", Continuous),
    ("floor", "(0 1]", Defined),
    ("floor", "[1e300 1.1e300]", Defined),
    ("sign", "(0 1]", Continuous),
    ("sign", "[0 1]", Defined),
    ("power", "0, 0", Continuous),
    ("power", "0, [0 1]", Defined),
    ("power", "0, (0 1]", Continuous),
    ("power", "0, [-1 0)", Nowhere),
    ("power", "0, [-1 0]", Partial),
    ("power", "[0 1], [0 1]", Defined),
    ("power", "(0 1], [-1 1]", Continuous),
    ("power", "[0 1], [-1 1]", Partial),
    ("power", "[-2 -1], (1 2)", Nowhere),
    ("power", "[-2 -1], [1 2)", Partial),
    ("power", "[-2 2], 3", Continuous),
    ("power", "[-2 2], -3", Partial),
    ("atan2", "0, 0", Nowhere),
    ("atan2", "[0 1], [0 1]", Partial),
    ("atan2", "[-1 0], -1", Defined),
    ("atan2", "[0 1], -1", Continuous),
    ("atan2", "(0 1], [-1 1]", Continuous),
    ("gamma", "0", Nowhere),
    ("gamma", "-7", Nowhere),
    ("gamma", "[-1.5 -0.5]", Partial),
    ("gamma", "(-2 -1)", Continuous),
    ("sinc", "(-inf inf)", Continuous),
    ("cbrt", "[-1 1]", Continuous),
    ("inverse_square", "(0 5e-324]", Continuous),
];

fn check<R: Real>() {
    for &(rule, operands, expected) in CASES {
        let (a, b) = operands.split_once(", ").unwrap_or((operands, "0"));
        assert_eq!(apply::<R>(rule, &interval(a), &interval(b)).regularity, expected, "{rule} of {operands}");
    }
    for (rule, operand) in [("exp", "(-inf -1e300]"), ("square", "5e-324"), ("tanh", "(0 1]"), ("cbrt", "[-1 0)")] {
        assert!(!apply::<R>(rule, &interval(operand), &point(0.0)).contains_zero(), "{rule} of {operand}");
    }
}

#[test]
fn domains_and_jumps_are_told_exactly() {
    check::<f64>();
    check::<Precise>();
}
