//! Finds in f64 which pixel edges of one grid line hold a root.

use crate::algebra::bernstein::{self, Basis};
use crate::arith::{Tolerance, Tracked};

/// Two roots on one edge that this many halvings cannot separate are left to exact arithmetic.
const HALVINGS_IN_AN_EDGE: usize = 24;

pub enum Finding {
    /// There is a root strictly inside `edge`, roughly at that fraction of it.
    Root { edge: i64, fraction: f64 },
    /// The edges `start..end`, ends included, are not decided.
    Unclear { start: i64, end: i64 },
}

pub struct Scanner<'a, Report> {
    pub basis: &'a Basis,
    /// The number of intervals between the points of `basis`.
    pub steps: i64,
    /// Whether fractions matter.
    pub precise: bool,
    pub report: Report,
}

/// The changes of sign among the coefficients, and how many signs are not proved.
fn variations(coefficients: &[Tracked], tolerance: Tolerance) -> (usize, usize) {
    let (mut changes, mut unproved, mut previous) = (0, 0, 0);
    for sign in coefficients.iter().map(|&c| tolerance.sign(c)) {
        changes += usize::from(sign * previous < 0);
        unproved += usize::from(sign == 0);
        previous = sign;
    }
    (changes, unproved)
}

/// Leaves the second half in `coefficients`.
fn first_half(coefficients: &mut [Tracked], tolerance: Tolerance) -> (Vec<Tracked>, Tolerance) {
    let mut first = coefficients.to_vec();
    bernstein::halve(coefficients, &mut first);
    (first, tolerance.after(coefficients.len()))
}

impl<Report: FnMut(Finding)> Scanner<'_, Report> {
    /// `coefficients`, which are spoilt, cover `length` edges from `start`. That length is a power of two.
    pub fn scan(&mut self, coefficients: &mut [Tracked], tolerance: Tolerance, start: i64, length: i64) {
        match variations(coefficients, tolerance) {
            (0, 0) => {}
            (1, 0) if self.bisect(coefficients, tolerance, start, length) => {}
            (_, unproved) if unproved == coefficients.len() => {
                (self.report)(Finding::Unclear { start, end: start + length })
            }
            _ if length == 1 => self.search_edge(coefficients, tolerance, start),
            _ => {
                let (mut first, tolerance) = first_half(coefficients, tolerance);
                self.scan(&mut first, tolerance, start, length / 2);
                self.scan(coefficients, tolerance, start + length / 2, length / 2);
            }
        }
    }

    /// Reports the edge of the only root. Fails if that is too near a grid point.
    fn bisect(&mut self, coefficients: &[Tracked], tolerance: Tolerance, start: i64, length: i64) -> bool {
        let (first_sign, of_value) = (tolerance.sign(coefficients[0]), tolerance.after(self.basis.roundings()));
        let (mut low, mut half) = (0, length / 2);
        while half > 0 {
            match of_value.sign(self.basis.evaluate(coefficients, ((low + half) * (self.steps / length)) as usize)) {
                0 => return false,
                sign => low += if sign == first_sign { half } else { 0 },
            }
            half /= 2;
        }
        let fraction = self.estimate(coefficients, low as f64 / length as f64, 1.0 / length as f64);
        (self.report)(Finding::Root { edge: start + low, fraction });
        true
    }

    /// Where the sign changes, as a fraction of the stretch of that `width` from `low`.
    fn estimate(&self, coefficients: &[Tracked], low: f64, width: f64) -> f64 {
        if !self.precise {
            return 0.5;
        }
        let at = |fraction: f64| (fraction, bernstein::approximate(coefficients, low + fraction * width));
        let (mut a, mut b) = (at(0.0), at(1.0));
        for _ in 0..2 {
            let middle = at((a.0 + b.0) / 2.0);
            *(if (middle.1 < 0.0) == (a.1 < 0.0) { &mut a } else { &mut b }) = middle;
        }
        let secant = a.1 / (a.1 - b.1);
        a.0 + (b.0 - a.0) * if secant.is_finite() { secant.clamp(0.0, 1.0) } else { 0.5 }
    }

    fn search_edge(&mut self, coefficients: &[Tracked], tolerance: Tolerance, edge: i64) {
        let end_signs = |c: &[Tracked], tolerance: Tolerance| tolerance.sign(c[0]) * tolerance.sign(c[c.len() - 1]);
        let unclear = Finding::Unclear { start: edge, end: edge + 1 };
        if end_signs(coefficients, tolerance) == 0 {
            return (self.report)(unclear);
        }
        let (mut pending, mut halvings) = (vec![(coefficients.to_vec(), tolerance, 0.0, 1.0)], 0);
        let (mut found, mut gave_up) = (false, false);
        while let Some((mut part, tolerance, low, width)) = pending.pop() {
            let (changes, unproved) = variations(&part, tolerance);
            if end_signs(&part, tolerance) < 0 {
                found = true;
                let fraction = low + width * self.estimate(&part, 0.0, 1.0);
                (self.report)(Finding::Root { edge, fraction });
            } else if halvings == HALVINGS_IN_AN_EDGE || unproved == part.len() {
                gave_up |= changes + unproved > 0;
            } else if changes + unproved > 0 {
                halvings += 1;
                let (first, tolerance) = first_half(&mut part, tolerance);
                pending
                    .extend([(part, tolerance, low + width / 2.0, width / 2.0), (first, tolerance, low, width / 2.0)]);
            }
        }
        if gave_up && !found {
            (self.report)(unclear);
        }
    }
}
