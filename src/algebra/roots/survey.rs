//! Bisects one interval as far as f64 can see.

use super::Local;
use crate::algebra::bernstein;
use crate::arith::{Dyadic, Tolerance, Tracked, integer};

/// Roots that this many bisections do not separate are probably a cluster.
const DEEPEST: i64 = 12;

#[derive(Clone, Copy, PartialEq)]
pub enum Verdict {
    /// With the proved signs at the ends, zero for none.
    Monotone([i8; 2]),
    Crowded,
    /// The digits of f64 are used up.
    Blurred,
}

/// The part of -1..1 within 2^-`zoom` of `offset`.
pub struct Stretch {
    pub offset: Dyadic,
    pub zoom: i64,
    pub verdict: Verdict,
}

/// The stretches that may hold a root, in rising order. `degree` is that of the exact polynomial.
pub fn survey(local: &Local, degree: usize) -> Vec<Stretch> {
    let (floats, error) = (local.floats(), integer::ldexp(local.error as f64, -local.top()));
    let slopes: Vec<f64> = floats.iter().zip(0..).skip(1).map(|(c, i)| c * f64::from(i)).collect();
    let mut pending = vec![(0i64, 0, Form::new(&floats, error), Form::new(&slopes, error * degree as f64))];
    let mut stretches = Vec::new();
    while let Some((center, zoom, mut values, mut slopes)) = pending.pop() {
        let signs = || values.coefficients.iter().map(|&c| values.tolerance.sign(c));
        let verdict = if values.has_one_sign() {
            continue;
        } else if slopes.has_one_sign() {
            Verdict::Monotone([signs().next(), signs().next_back()].map(|sign| sign.unwrap_or(0)))
        } else if zoom == DEEPEST {
            Verdict::Crowded
        } else if zoom > 0 && 4 * signs().filter(|&sign| sign == 0).count() > 3 * signs().len() {
            if zoom > 3 { Verdict::Crowded } else { Verdict::Blurred }
        } else {
            let first = (2 * center - 1, zoom + 1, values.take_first_half(), slopes.take_first_half());
            pending.extend([(2 * center + 1, zoom + 1, values, slopes), first]);
            continue;
        };
        stretches.push(Stretch { offset: Dyadic::from(center).scaled(-zoom), zoom, verdict });
    }
    stretches
}

struct Form {
    coefficients: Vec<Tracked>,
    tolerance: Tolerance,
}

impl Form {
    /// The Bernstein form on -1..1 of the terms that matter, with a tolerance that covers the others and `error`.
    fn new(powers: &[f64], error: f64) -> Self {
        let kept =
            powers.iter().rposition(|c| c.abs() > f64::EPSILON / 256.0).unwrap_or(0).min(bernstein::MAX_DEGREE) + 1;
        let dropped: f64 = powers.iter().skip(kept).map(|c| c.abs()).sum();
        let powers: Vec<Tracked> = (0..kept).map(|i| Tracked::new(powers.get(i).copied().unwrap_or(0.0))).collect();
        let mut coefficients = powers.clone();
        bernstein::from_powers(&powers, [-1.0, 1.0], &mut coefficients);
        let tolerance = Tolerance::EXACT.after(3 + bernstein::conversion_roundings(kept));
        Self { coefficients, tolerance: tolerance.plus_absolute(2.0 * (dropped + error)) }
    }

    fn has_one_sign(&self) -> bool {
        self.tolerance.have_one_sign(self.coefficients.iter().copied())
    }

    fn take_first_half(&mut self) -> Self {
        let mut first = self.coefficients.clone();
        bernstein::halve(&mut self.coefficients, &mut first);
        self.tolerance = self.tolerance.after(first.len());
        Self { coefficients: first, tolerance: self.tolerance }
    }
}
