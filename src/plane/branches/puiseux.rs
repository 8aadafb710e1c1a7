//! Duval's rational form of the Newton-Puiseux algorithm.
//!
//! An edge of Newton's polygon of slope p/q, and a root ξ of its polynomial, give the substitution X = ξ^v T^q,
//! Y = T^p (ξ^u + Y'), with uq - vp = 1. No q-th root is taken, so real branches come exactly from real roots. Bajaj and
//! Xu factor power series by Hensel lifting instead, in floating point.

use std::collections::BTreeMap;

use num_integer::Integer;

use crate::algebra::Bivariate;
use crate::algebra::tower::{Number, Undecided, real_roots, square_free};
use crate::arith::Rational;
use crate::job::Job;

type Decided<T> = Result<T, Undecided>;

/// x - x0 and y - y0 as series in t.
#[derive(Clone)]
pub struct Branch {
    /// The terms that are not zero, by rising exponent. The first series has one term, or none on a vertical line.
    pub series: [Vec<(usize, Number)>; 2],
    /// The lowest exponent of y that is left out; `None` if nothing is.
    pub order: Option<usize>,
}

/// A polynomial that vanishes at the origin, by exponents of X and Y.
#[derive(Clone, Default)]
pub struct Germ(BTreeMap<[usize; 2], Number>);

/// How X and Y of a germ give the curve's coordinates: x = `x`, and y = the sum of `known` and `unknown` * Y.
#[derive(Clone)]
struct Chart {
    x: (usize, Number),
    known: Vec<(usize, Number)>,
    unknown: (usize, Number),
    /// Of the generators so far.
    level: usize,
}

/// The coefficients of (a + Y)^n for each n up to `highest`.
fn shifted_powers(a: &Number, highest: usize) -> Vec<Vec<Number>> {
    let next = |row: &Vec<Number>| {
        let entry =
            |k: usize| row.get(k).map_or(0.into(), |c| c.mul(a)).add(k.checked_sub(1).map_or(&0.into(), |k| &row[k]));
        Some((0..=row.len()).map(entry).collect())
    };
    std::iter::successors(Some(vec![1.into()]), next).take(highest + 1).collect()
}

impl Germ {
    /// `f` about a point of that multiplicity.
    pub async fn new(f: &Bivariate, center: &[Number; 2], multiplicity: usize, job: &Job) -> Self {
        let mut germ =
            Self(f.terms().map(|(exponents, c)| (exponents, Number::Rational(Rational::from(c.clone())))).collect());
        for (axis, offset) in center.iter().enumerate() {
            germ = germ.shifted(axis, offset, job).await;
        }
        germ.0.retain(|[i, j], _| i + j >= multiplicity);
        germ
    }

    async fn shifted(self, axis: usize, offset: &Number, job: &Job) -> Self {
        let (powers, mut result) =
            (shifted_powers(offset, self.0.keys().map(|e| e[axis]).max().unwrap_or(0)), Self::default());
        for (mut exponents, coefficient) in self.0 {
            for (k, weight) in
                powers[exponents[axis]].iter().enumerate().filter(|(_, weight)| !weight.is_plainly_zero())
            {
                exponents[axis] = k;
                let sum = result.0.entry(exponents).or_insert(0.into());
                *sum = sum.add(&coefficient.mul(weight));
            }
            job.pause().await;
        }
        result.0.retain(|_, coefficient| !coefficient.is_plainly_zero());
        result
    }

    fn coefficient(&self, i: usize, j: usize) -> Number {
        self.0.get(&[i, j]).cloned().unwrap_or(0.into())
    }

    /// Complex ones included.
    pub fn distinct_tangents(&self, multiplicity: usize) -> Decided<usize> {
        let cone: Vec<_> = (0..=multiplicity).map(|j| self.coefficient(multiplicity - j, j)).collect();
        Ok(usize::from(cone[multiplicity].is_zero()?) + square_free(cone)?.len() - 1)
    }

    /// The lower left corners of Newton's polygon, as far as each row of the germ has one, from Y^0 up.
    fn polygon(&self) -> Decided<Vec<[usize; 2]>> {
        let (mut rows, mut corners) = (BTreeMap::<usize, Vec<_>>::new(), Vec::<[usize; 2]>::new());
        self.0.iter().for_each(|(&[i, j], coefficient)| rows.entry(j).or_default().push((i, coefficient)));
        for (j, row) in rows {
            for (i, coefficient) in row
                .into_iter()
                .take_while(|term| corners.last().is_none_or(|last| term.0 < last[0]))
                .collect::<Vec<_>>()
            {
                if !coefficient.is_zero()? {
                    while matches!(corners[..], [.., a, b] if (a[0] - b[0]) * (j - b[1]) <= (b[0] - i) * (b[1] - a[1]))
                    {
                        corners.pop();
                    }
                    corners.push([i, j]);
                    break;
                }
            }
        }
        Ok(corners)
    }

    pub async fn branches(&self, terms: usize, job: &Job) -> Decided<Vec<Branch>> {
        let mut pending =
            vec![(self.clone(), Chart { x: (1, 1.into()), known: Vec::new(), unknown: (0, 1.into()), level: 2 })];
        let mut branches = Vec::new();
        while let Some((germ, chart)) = pending.pop() {
            let corners = germ.polygon()?;
            if corners[0][1] > 0 {
                branches.push(Branch { series: [vec![chart.x.clone()], chart.known.clone()], order: None });
            }
            if corners[corners.len() - 1][0] > 0 {
                branches.push(Branch { series: [Vec::new(), vec![(1, 1.into())]], order: None });
            }
            if corners[0][1] == 0 && corners[corners.len() - 1] == [0, 1] {
                branches.push(germ.regular_branch(chart, terms, job).await?);
                continue;
            }
            for edge in corners.windows(2) {
                let (run, rise) = (edge[0][0] - edge[1][0], edge[1][1] - edge[0][1]);
                let (steps, p, q) = (run.gcd(&rise), run / run.gcd(&rise), rise / run.gcd(&rise));
                let on_edge = (0..=steps).map(|k| germ.coefficient(edge[0][0] - k * p, edge[0][1] + k * q)).collect();
                for root in real_roots(on_edge, chart.level + 1)? {
                    pending.push(germ.substituted(&chart, [p, q], q * edge[0][0] + p * edge[0][1], &root, job).await);
                }
            }
        }
        Ok(branches)
    }

    /// `weight` is that of the terms on the edge, by whose power of T the result is divided.
    async fn substituted(
        &self,
        chart: &Chart,
        [p, q]: [usize; 2],
        weight: usize,
        root: &Number,
        job: &Job,
    ) -> (Self, Chart) {
        let v = (0..q).find(|v| (1 + v * p) % q == 0).expect("p and q are coprime");
        let (stretch, offset) = (root.pow(v), root.pow((1 + v * p) / q));
        let powers: Vec<Number> = std::iter::successors(Some(1.into()), |power: &Number| Some(power.mul(&stretch)))
            .take(self.0.keys().map(|e| e[0]).chain([chart.x.0, chart.unknown.0]).max().unwrap_or(0) + 1)
            .collect();
        // Terms below the edge are zeros that were not plainly so.
        let moved = self
            .0
            .iter()
            .filter_map(|(&[i, j], c)| Some(([(q * i + p * j).checked_sub(weight)?, j], c.mul(&powers[i]))));
        let mut germ = Self(moved.collect()).shifted(1, &offset, job).await;
        germ.0.remove(&[0, 0]);
        let in_t = |(exponent, coefficient): &(usize, Number)| (q * exponent, coefficient.mul(&powers[*exponent]));
        let unknown = (q * chart.unknown.0 + p, in_t(&chart.unknown).1);
        let known = chart.known.iter().map(in_t).chain([(unknown.0, unknown.1.mul(&offset))]).collect();
        (germ, Chart { x: in_t(&chart.x), known, unknown, level: chart.level + 1 })
    }

    /// Solves for Y term by term, where the coefficient of Y is not zero.
    async fn regular_branch(
        &self,
        Chart { x, mut known, unknown, .. }: Chart,
        terms: usize,
        job: &Job,
    ) -> Decided<Branch> {
        let factor = self.coefficient(0, 1).inverse()?.neg();
        let highest = self.0.keys().map(|e| e[1]).max().unwrap_or(1).min(terms).max(1);
        // The coefficients of Y^j.
        let mut powers = vec![vec![Number::from(0); terms + 1]; highest + 1];
        powers[0][0] = 1.into();
        for k in 1..=terms {
            for j in 2..=highest {
                powers[j][k] =
                    (1..k).fold(0.into(), |sum: Number, i| sum.add(&powers[1][i].mul(&powers[j - 1][k - i])));
            }
            let relevant = self.0.iter().filter(|([i, j], _)| *i <= k && *j <= highest);
            let next =
                relevant.fold(Number::from(0), |sum, (&[i, j], c)| sum.add(&c.mul(&powers[j][k - i]))).mul(&factor);
            if !next.is_zero()? {
                known.push((unknown.0 + k, unknown.1.mul(&next)));
                powers[1][k] = next;
            }
            job.pause().await;
        }
        Ok(Branch { series: [vec![x], known], order: Some(unknown.0 + terms + 1) })
    }
}
