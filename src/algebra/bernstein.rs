//! Polynomials in Bernstein form with rigorous f64 coefficients.
//!
//! On its interval a polynomial lies between its least and greatest coefficient, takes the first and last at the ends,
//! and has at most as many roots as they have changes of sign. Each function states the roundings that it adds.

use std::sync::OnceLock;

use crate::arith::Tracked;

/// Binomial coefficients up to this degree stay within the weights that [`Tracked`] allows.
pub const MAX_DEGREE: usize = 256;

/// A row of Pascal's triangle, with at most `degree` roundings.
pub fn binomials(degree: usize) -> &'static [f64] {
    static ROWS: [OnceLock<Vec<f64>>; MAX_DEGREE + 1] = [const { OnceLock::new() }; MAX_DEGREE + 1];
    ROWS[degree].get_or_init(|| {
        let inner = (1..degree).map(|k| binomials(degree - 1)[k - 1] + binomials(degree - 1)[k]);
        [1.0].into_iter().chain(inner).chain([1.0]).take(degree + 1).collect()
    })
}

/// Counts five for the error of each end of the interval.
pub fn conversion_roundings(degree: usize) -> usize {
    10 * degree + 4
}

/// Converts from powers of x to the Bernstein form on `low..high`, which lies within -1..1, by Horner's rule.
pub fn from_powers(powers: &[Tracked], [low, high]: [f64; 2], result: &mut [Tracked]) {
    let (low, high) = (Tracked::new(low), Tracked::new(high));
    for (degree, &coefficient) in powers.iter().rev().enumerate() {
        result[degree] = Tracked::default();
        let mut previous = Tracked::default();
        for (entry, &binomial) in result.iter_mut().zip(binomials(degree)) {
            (previous, *entry) = (*entry, entry.times(low) + previous.times(high) + coefficient.weighted(binomial));
        }
    }
    for (entry, binomial) in result.iter_mut().zip(binomials(powers.len() - 1)) {
        *entry = entry.weighted(1.0 / binomial);
    }
}

/// Splits the interval in the middle by de Casteljau's scheme, leaving the second half in `whole`. One rounding a degree.
pub fn halve(whole: &mut [Tracked], first: &mut [Tracked]) {
    for (level, slot) in first.iter_mut().enumerate() {
        let active = whole.len() - level;
        let active = &mut whole[..active];
        *slot = active[0];
        for i in 1..active.len() {
            active[i - 1] = (active[i - 1] + active[i]).weighted(0.5);
        }
    }
}

/// [`halve`] where each coefficient is itself a row of `width` numbers.
pub fn halve_rows(whole: &mut [Tracked], first: &mut [Tracked], width: usize) {
    for (level, slot) in first.chunks_exact_mut(width).enumerate() {
        let active = whole.len() - level * width;
        slot.copy_from_slice(&whole[..width]);
        let mut rows = whole[..active].chunks_exact_mut(width);
        let mut previous = rows.next().expect("a level has a row");
        for row in rows {
            previous.iter_mut().zip(row.iter()).for_each(|(a, &b)| *a = (*a + b).weighted(0.5));
            previous = row;
        }
    }
}

/// The basis polynomials of one degree at equally spaced points, so that a value costs one dot product.
pub struct Basis {
    width: usize,
    weights: Vec<f64>,
}

impl Basis {
    /// The points are i / `steps`, and `steps` is a power of two so that they are exact.
    pub fn new(degree: usize, steps: usize) -> Self {
        let mut weights = Vec::with_capacity((steps + 1) * (degree + 1));
        for t in (0..=steps).map(|i| i as f64 / steps as f64) {
            let rising = std::iter::successors(Some(1.0), |power| Some(power * t));
            weights.extend(binomials(degree).iter().zip(rising).map(|(binomial, power)| binomial * power));
            let falling = std::iter::successors(Some(1.0), |power| Some(power * (1.0 - t)));
            weights.iter_mut().rev().zip(falling).take(degree + 1).for_each(|(weight, power)| *weight *= power);
        }
        Self { width: degree + 1, weights }
    }

    /// Those of the weights and of a dot product with them.
    pub fn roundings(&self) -> usize {
        3 * self.width + 2
    }

    pub fn weights(&self, point: usize) -> &[f64] {
        &self.weights[point * self.width..][..self.width]
    }

    pub fn evaluate(&self, coefficients: &[Tracked], point: usize) -> Tracked {
        coefficients.iter().zip(self.weights(point)).fold(Tracked::default(), |sum, (c, &w)| sum + c.weighted(w))
    }
}

/// The value at `t`, without an error bound.
pub fn approximate(coefficients: &[Tracked], t: f64) -> f64 {
    let terms = coefficients.iter().zip(binomials(coefficients.len() - 1));
    terms.fold((0.0, 1.0), |(sum, power), (c, binomial)| (sum * (1.0 - t) + c.value() * binomial * power, power * t)).0
}
