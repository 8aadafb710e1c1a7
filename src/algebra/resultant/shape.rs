//! What can be proved about a resultant before computing it.
//!
//! With degrees m and n in y, each term of Sylvester's determinant is a product of n coefficients of f and m of g, whose
//! exponents of y add up to mn. Everything but the size of the coefficients follows from that.

use num_integer::Integer;

use crate::algebra::{Axis, Bivariate, Univariate};
use crate::arith::{PRIME_BITS, integer};

/// The resultant is x^offset * r(x^stride), where r has `count` coefficients that `primes` primes determine.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    pub offset: usize,
    pub stride: usize,
    pub count: usize,
    pub primes: usize,
}

impl Shape {
    /// `None` where the resultant is zero for its shape alone.
    pub fn of(f: &Bivariate, g: &Bivariate) -> Option<Self> {
        if f.is_zero() || g.is_zero() {
            return None;
        }
        let highest = highest_exponent(f, g, |row| row.degree() as i64);
        let lowest = -highest_exponent(f, g, |row| row.terms().next().map_or(0, |(exponent, _)| -(exponent as i64)));
        let (residue, stride) = congruence(f, g);
        let offset = lowest.max(0) + (residue - lowest.max(0)).rem_euclid(stride);
        (offset <= highest).then(|| Self {
            offset: offset as usize,
            stride: stride as usize,
            count: ((highest - offset) / stride) as usize + 1,
            // One bit is for the sign, and one for the rounding of the logarithms.
            primes: ((coefficient_bits(f, g).max(0.0) + 2.0) / PRIME_BITS).ceil() as usize,
        })
    }
}

fn degrees(f: &Bivariate, g: &Bivariate) -> (i64, i64) {
    (f.degree_in(Axis::Y) as i64, g.degree_in(Axis::Y) as i64)
}

/// Bounds the sum of `height` over the factors of a term. Giving y any weight w yields n * (heaviest row of f) +
/// m * (heaviest row of g) - wmn, and the best w is a slope of one of the two Newton polygons.
fn highest_exponent(f: &Bivariate, g: &Bivariate, height: impl Fn(&Univariate) -> i64) -> i64 {
    let (m, n) = degrees(f, g);
    let hulls = [f, g].map(|p| {
        let rows = p.rows().iter().zip(0..).filter(|(row, _)| !row.is_zero());
        upper_hull(rows.map(|(row, j)| Corner { j, height: height(row) }))
    });
    // For the weight w = rise / run.
    let bound = |rise: i64, run: i64| {
        let heaviest = |hull: &Vec<Corner>| hull.iter().map(|c| run * c.height + rise * c.j).max().unwrap_or(0);
        let [of_f, of_g] = hulls.each_ref().map(heaviest);
        (n * of_f + m * of_g - rise * m * n).div_euclid(run)
    };
    let edges = hulls.iter().flat_map(|hull| hull.windows(2));
    edges.map(|edge| bound(edge[0].height - edge[1].height, edge[1].j - edge[0].j)).fold(bound(0, 1), i64::min)
}

/// A point of a Newton polygon: the height of the row of y^j.
#[derive(Clone, Copy)]
struct Corner {
    j: i64,
    height: i64,
}

fn upper_hull(points: impl Iterator<Item = Corner>) -> Vec<Corner> {
    let mut hull: Vec<Corner> = Vec::new();
    for c in points {
        while matches!(hull[..], [.., a, b] if (b.j - a.j) * (c.height - a.height) >= (b.height - a.height) * (c.j - a.j))
        {
            hull.pop();
        }
        hull.push(c);
    }
    hull
}

/// (r, k) such that every exponent of the resultant is r modulo k.
///
/// The differences of exponent vectors within f and within g span a lattice with basis (k, 0), (s, t). A term's exponent
/// vector (e, mn) lies in that lattice shifted by n times a vector of f and m times one of g, which fixes e modulo k.
fn congruence(f: &Bivariate, g: &Bivariate) -> (i64, i64) {
    let (m, n) = degrees(f, g);
    let (mut k, mut s, mut t) = (0i64, 0i64, 0i64);
    let [[f_i, f_j], [g_i, g_j]] = [f, g].map(|p| {
        let mut vectors = p.terms().map(|(exponents, _)| exponents.map(|e| e as i64));
        let first = vectors.next().unwrap_or_default();
        for [i, j] in vectors {
            let (mut i, mut j) = (i - first[0], j - first[1]);
            while j != 0 {
                (s, t, i, j) = (i, j, s - t / j * i, t % j);
            }
            k = k.gcd(&i);
            s = s.checked_rem(k).unwrap_or(s);
        }
        first
    });
    let steps = (m * n - n * f_j - m * g_j).checked_div(t).unwrap_or(0);
    (n * f_i + m * g_i + s * steps, k.max(1))
}

/// log2 of a bound on the coefficients: Hadamard's inequality for x on the unit circle (Goldstein and Graham).
///
/// Scaling y by 2^w scales the resultant by 2^(wmn), so every w gives a bound. It is convex in w.
fn coefficient_bits(f: &Bivariate, g: &Bivariate) -> f64 {
    let (m, n) = degrees(f, g);
    let logs = [f, g].map(|p| p.rows().iter().map(|row| integer::log2(&row.norm())).collect::<Vec<_>>());
    let bound = |w: f64| {
        let [a, b] = [0, 1].map(|k| {
            let scaled = logs[k].iter().zip(0..).map(|(log, j)| log + w * f64::from(j));
            let top = scaled.clone().fold(f64::NEG_INFINITY, f64::max);
            top + scaled.map(|log| (2.0 * (log - top)).exp2()).sum::<f64>().log2() / 2.0
        });
        n as f64 * a + m as f64 * b - w * (m * n) as f64
    };
    let (mut w, mut best) = (0.0, bound(0.0));
    let mut step = logs.iter().flatten().fold(1.0, |step: f64, &log| step.max(log));
    while step > 0.1 {
        for trial in [w - step, w + step] {
            let value = bound(trial);
            if value < best {
                (w, best) = (trial, value);
            }
        }
        step /= 2.0;
    }
    best
}
