//! Proves that an arc stays within a band about a piece.
//!
//! The arc and the piece are graphs over the same interval, so a vertical distance bounds the Hausdorff distance both
//! ways. The curve meets an edge of the band only at the roots of one polynomial in the piece's parameter. Between two
//! such roots the arc stays on its side of that edge, so one exact sample tells which. Other arcs may cross freely.

use num_bigint::BigInt;

use super::fit::Fit;
use super::track::Track;
use crate::algebra::bernstein::binomials;
use crate::algebra::{Axis, Bivariate, Isolation, RealRoot, SquareFree, Univariate};
use crate::arith::Dyadic;
use crate::job::Job;

/// A polynomial over 2^`places`.
struct Scaled {
    integers: Univariate,
    places: i64,
}

/// From Bernstein coefficients, each rounded to a multiple of 2^`unit`.
fn in_powers(coefficients: &[f64], unit: i64) -> Univariate {
    let degree = coefficients.len() - 1;
    let mut differences: Vec<BigInt> = coefficients.iter().map(|&c| Dyadic::from_f64(c).floor_in(unit)).collect();
    for level in 1..=degree {
        (level..=degree).rev().for_each(|i| differences[i] = &differences[i] - &differences[i - 1]);
    }
    let terms = differences.into_iter().zip(binomials(degree));
    Univariate::new(terms.map(|(difference, &binomial)| difference * binomial as u64).collect())
}

/// The coefficients, from the top, of a positive multiple of f(x(u), P/Q(u)) as a polynomial in P.
async fn along(f: &Bivariate, x_powers: &[Univariate], q: &Univariate, job: &Job) -> Vec<Univariate> {
    let mut coefficients = Vec::new();
    let mut q_power = Univariate::new(vec![1.into()]);
    for (index, row) in f.rows().iter().rev().enumerate() {
        let on_piece = row.terms().fold(Univariate::default(), |sum, (i, c)| sum.plus_multiple(c, &x_powers[i]));
        q_power = if index == 0 { q_power } else { q_power.times(q) };
        coefficients.push(on_piece.times(&q_power));
        job.pause().await;
    }
    coefficients
}

/// The polynomial with these coefficients, from the top, at `p`.
async fn composed(coefficients: &[Univariate], p: &Univariate, job: &Job) -> Univariate {
    let mut sum = Univariate::default();
    for coefficient in coefficients {
        sum = sum.times(p).plus_multiple(&1.into(), coefficient);
        job.pause().await;
    }
    sum
}

/// `p` times 2^`places`.
fn shifted(p: &Univariate, places: i64) -> Univariate {
    Univariate::default().plus_multiple(&(BigInt::from(1) << places), p)
}

/// The powers of `x` up to `degree`, over one denominator.
fn powers_of(x: &Scaled, degree: usize) -> Vec<Univariate> {
    let one = Univariate::new(vec![1.into()]);
    let powers = std::iter::successors(Some(one), |power| Some(power.times(&x.integers))).take(degree + 1);
    powers.zip(0..).map(|(power, i)| shifted(&power, x.places * (degree as i64 - i))).collect()
}

/// x(u), where s runs between `ends`.
fn abscissa(track: &Track, ends: &[Dyadic; 2]) -> Scaled {
    let length = &ends[1] - &ends[0];
    let mut coefficients = vec![track.width.clone()];
    for _ in 0..track.power {
        let term = |k: usize, factor: &Dyadic| coefficients.get(k).map_or(Dyadic::default(), |c| c * factor);
        coefficients =
            (0..=coefficients.len()).map(|k| &term(k, &ends[0]) + &term(k.wrapping_sub(1), &length)).collect();
    }
    coefficients[0] = &coefficients[0] + &track.origin;
    let places = coefficients.iter().map(|c| -c.exponent()).fold(0, i64::max);
    Scaled { integers: Univariate::new(coefficients.iter().map(|c| c.floor_in(-places)).collect()), places }
}

/// A value of s near which the arc is not proved to be within `distance` of the piece; `None` if it is everywhere.
pub async fn stray(track: &Track<'_>, fit: &Fit, distance: f64, job: &Job) -> Option<f64> {
    let f = track.viewport.topology.polynomial();
    let unit = track.viewport.unit;
    let ends = fit.ends.map(Dyadic::from_f64);
    let x_powers = powers_of(&abscissa(track, &ends), f.degree_in(Axis::X));
    // The coefficients are rounded so that P/Q moves by less than 2^unit, given that Q is above 2^-10.
    let size = fit.numerator.iter().fold(0.0, |size: f64, c| size.max(c.abs())).max(distance).log2().ceil() as i64;
    let q_unit = (unit - size - 23).min(-16);
    let p = in_powers(&fit.numerator, q_unit + unit.min(0) - 2);
    let q = in_powers(&fit.denominator, q_unit);
    let y_places = 2 - unit.min(0);
    let coefficients = along(f, &x_powers, &shifted(&q, y_places), job).await;

    // For each edge of the band, the values of u at which the curve meets it.
    let mut cuts = Vec::new();
    for side in [-1.0, 1.0] {
        let edge = p.clone().plus_multiple(&Dyadic::from_f64(fit.base + side * distance).floor_in(-y_places), &q);
        let crossings = composed(&coefficients, &edge, job).await;
        if crossings.is_zero() {
            return Some(fit.ends[0]);
        }
        if let Some(crossings) = SquareFree::part_of(&crossings, job).await {
            cuts.push(Isolation::all(&crossings, Some(&[0.into(), 1.into()]), job).await);
        }
    }

    // One sample between each two of those, and one at least.
    cuts.resize(cuts.len().max(1), Vec::new());
    for mut roots in cuts {
        roots.retain(|root| root.compare(&0.into()).is_gt() && root.compare(&1.into()).is_lt());
        roots.extend([0, 1].map(|end| RealRoot::of(&end.into())));
        RealRoot::sort_apart(&mut roots, |root| root, job).await;
        for gap in roots.windows(2) {
            let mut u = gap[0].high().midpoint(gap[1].low());
            let (s, y) = loop {
                let s = &ends[0] + &(&(&ends[1] - &ends[0]) * &u);
                match track.viewport.ordinate(track.arc, &track.abscissa(&s), job).await {
                    Some(y) => break (s, y),
                    None => u = u.midpoint(gap[1].low()),
                }
            };
            if (y.to_f64() - fit.at(u.to_f64())).abs() > distance * 0.98 {
                return Some(s.to_f64());
            }
        }
    }
    None
}
