//! Rational Hermite interpolation, in Bernstein form.

use super::track::{Jet, Track};
use super::{Continuity, Settings};
use crate::algebra::bernstein::binomials;

const CHECKS: usize = 24;
/// Weights may differ by this factor. More would be nearly a pole, and would magnify rounding.
const WEIGHT_RANGE: f64 = 1000.0;

/// y = base + P(u)/Q(u), where u runs from 0 to 1 as s does between `ends`. Q has positive coefficients.
pub struct Fit {
    pub ends: [f64; 2],
    pub base: f64,
    pub numerator: Vec<f64>,
    pub denominator: Vec<f64>,
}

/// An end of a piece.
#[derive(Clone, Copy)]
enum Side {
    Start,
    End,
}

impl Side {
    fn parameter(self) -> f64 {
        match self {
            Self::Start => 0.0,
            Self::End => 1.0,
        }
    }
}

/// The Bernstein polynomials of that degree, at `u`.
fn basis(degree: usize, u: f64) -> impl Iterator<Item = f64> {
    binomials(degree).iter().zip(0..).map(move |(binomial, k)| binomial * u.powi(k) * (1.0 - u).powi(degree as i32 - k))
}

fn value(coefficients: &[f64], u: f64) -> f64 {
    let terms = coefficients.iter().zip(binomials(coefficients.len() - 1));
    terms.fold((0.0, 1.0), |(sum, power), (c, binomial)| (sum * (1.0 - u) + c * binomial * power, power * u)).0
}

/// The weights of the coefficients in the derivative at the start or the end.
fn slope_basis(degree: usize, side: Side) -> impl Iterator<Item = f64> {
    let second = match side {
        Side::Start => 1,
        Side::End => degree,
    };
    (0..=degree).map(move |k| degree as f64 * (f64::from(k == second) - f64::from(k + 1 == second)))
}

fn product(a: &[f64], b: &[f64]) -> Vec<f64> {
    let (m, n) = (a.len() - 1, b.len() - 1);
    let term = |k: usize, i: usize| a[i] * b[k - i] * binomials(m)[i] * binomials(n)[k - i] / binomials(m + n)[k];
    (0..=m + n).map(|k| (k.saturating_sub(n)..=k.min(m)).map(|i| term(k, i)).sum()).collect()
}

/// Gaussian elimination. Each row ends with its right-hand side.
fn solve(mut rows: Vec<Vec<f64>>) -> Option<Vec<f64>> {
    for column in 0..rows.len() {
        let best = (column..rows.len()).max_by(|&a, &b| rows[a][column].abs().total_cmp(&rows[b][column].abs()))?;
        rows.swap(column, best);
        let pivot: Vec<f64> = rows[column].iter().map(|entry| entry / rows[column][column]).collect();
        for row in &mut rows {
            let factor = row[column];
            row.iter_mut().zip(&pivot).for_each(|(entry, above)| *entry -= factor * above);
        }
        rows[column] = pivot;
    }
    rows.iter().map(|row| row.last().copied().filter(|x| x.is_finite())).collect()
}

impl Fit {
    /// An interpolant within `tolerance` of the track's samples. `start` is y and dy/ds where it must carry on.
    ///
    /// The denominator's degree is lowered where the full one would have a pole, or would be undetermined.
    pub fn best(track: &Track, ends: [f64; 2], start: Option<Jet>, settings: Settings, tolerance: f64) -> Option<Self> {
        let [m, n] = settings.degrees;
        let parameter = |s: f64| (s - ends[0]) / (ends[1] - ends[0]);
        let checks = (0..=CHECKS).map(|k| k as f64 / CHECKS as f64).chain(track.seams(ends).map(parameter));
        let targets: Vec<_> = checks.map(|u| (u, track.at(ends[0] + (ends[1] - ends[0]) * u).value)).collect();
        let is_close = |fit: &Self| targets.iter().all(|&(u, y)| (fit.at(u) - y).abs() <= tolerance);
        (0..=n)
            .rev()
            .filter_map(|n| Self::interpolate(track, ends, start, [m, n], settings.continuity()))
            .find(is_close)
    }

    fn interpolate(
        track: &Track,
        ends: [f64; 2],
        start: Option<Jet>,
        [m, n]: [usize; 2],
        continuity: Continuity,
    ) -> Option<Self> {
        let length = ends[1] - ends[0];
        let conditions = m + n + 1;
        let Jet { value: base, slope: first_slope } = start.unwrap_or_else(|| track.at(ends[0]));
        let height = |u: f64| if u == 0.0 { 0.0 } else { track.at(ends[0] + length * u).value - base };
        // With only three conditions the end's slope is left free, and the next piece takes it as it comes.
        let most_slopes = if continuity == Continuity::Tangent { conditions - 2 } else { 0 };
        let slopes = [(Side::Start, first_slope), (Side::End, track.at(ends[1]).slope)].into_iter().take(most_slopes);
        let values = conditions - slopes.len();
        let chebyshev = |k: f64, parts: usize| (1.0 - (std::f64::consts::PI * k / parts as f64).cos()) / 2.0;
        let node = |k: usize| match continuity {
            Continuity::None => chebyshev(k as f64 + 0.5, values),
            Continuity::Position => chebyshev(k as f64, values - 1),
            Continuity::Tangent => k as f64 / (values - 1) as f64,
        };
        // Each row says that P - yQ, or its derivative, vanishes. Q's first coefficient is 1.
        let row = |of_p: Vec<f64>, of_q: Vec<f64>| {
            of_p.into_iter().chain(of_q[1..].iter().map(|w| -w)).chain([of_q[0]]).collect()
        };
        let mut rows: Vec<Vec<f64>> = (0..values)
            .map(node)
            .map(|u| row(basis(m, u).collect(), basis(n, u).map(|w| w * height(u)).collect()))
            .collect();
        for (side, slope) in slopes {
            let u = side.parameter();
            let of_q = basis(n, u).zip(slope_basis(n, side)).map(|(w, rate)| w * slope * length + rate * height(u));
            rows.push(row(slope_basis(m, side).collect(), of_q.collect()));
        }
        let mut numerator = solve(rows)?;
        let denominator = [vec![1.0], numerator.split_off(m + 1)].concat();
        let largest = denominator.iter().copied().fold(1.0, f64::max);
        let is_balanced = denominator.iter().all(|&weight| weight * WEIGHT_RANGE > largest);
        is_balanced.then_some(Self { ends, base, numerator, denominator })
    }

    pub fn at(&self, u: f64) -> f64 {
        self.base + value(&self.numerator, u) / value(&self.denominator, u)
    }

    /// dy/ds.
    pub fn end_slope(&self) -> f64 {
        let at_end = |coefficients: &Vec<f64>| {
            let degree = coefficients.len() - 1;
            let slope = slope_basis(degree, Side::End).zip(coefficients).map(|(w, c)| w * c).sum();
            Jet { value: coefficients[degree], slope }
        };
        let [p, q] = [&self.numerator, &self.denominator].map(at_end);
        (p.slope * q.value - p.value * q.slope) / (q.value * q.value) / (self.ends[1] - self.ends[0])
    }

    /// The control points and weights.
    pub fn bezier(&self, track: &Track) -> (Vec<[f64; 2]>, Vec<f64>) {
        let power = (0..track.power).fold(vec![1.0], |power, _| product(&power, &self.ends));
        let across = product(&power, &self.denominator);
        let count = across.len().max(self.numerator.len());
        let [across, up, weights] =
            [&across, &self.numerator, &self.denominator].map(|c| product(c, &vec![1.0; count + 1 - c.len()]));
        let (origin, width) = (track.origin.to_f64(), track.width.to_f64());
        let point = |k: usize| [origin + width * across[k] / weights[k], self.base + up[k] / weights[k]];
        ((0..count).map(point).collect(), weights)
    }
}
