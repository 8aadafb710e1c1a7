//! Dense polynomials in x and y.

use num_bigint::BigInt;
use num_traits::Zero;
use serde::Deserialize;

use super::{BallPolynomial, Polynomial, Univariate, Variable};
use crate::arith::{Ball, Rational, integer};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub enum Axis {
    X,
    Y,
}

impl Axis {
    pub const BOTH: [Self; 2] = [Self::X, Self::Y];

    pub fn other(self) -> Self {
        Self::BOTH[1 - self as usize]
    }

    pub fn variable(self) -> Variable {
        [Variable::X, Variable::Y][self as usize]
    }

    /// The pair that has `along` in this axis's place.
    pub fn pair<T>(self, along: T, across: T) -> [T; 2] {
        match self {
            Self::X => [along, across],
            Self::Y => [across, along],
        }
    }
}

/// A polynomial in y whose coefficients, its rows, are polynomials in x. The last row is not zero.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Bivariate {
    rows: Vec<Univariate>,
}

impl Bivariate {
    pub fn new(mut rows: Vec<Univariate>) -> Self {
        while rows.last().is_some_and(Univariate::is_zero) {
            rows.pop();
        }
        Self { rows }
    }

    pub fn rows(&self) -> &[Univariate] {
        &self.rows
    }

    /// The exponents of x and y, and the coefficient, of each nonzero term.
    pub fn terms(&self) -> impl Iterator<Item = ([usize; 2], &BigInt)> + Clone {
        self.rows.iter().enumerate().flat_map(|(j, row)| row.terms().map(move |(i, c)| ([i, j], c)))
    }

    pub fn is_zero(&self) -> bool {
        self.rows.is_empty()
    }

    pub fn degree_in(&self, axis: Axis) -> usize {
        match axis {
            Axis::X => self.rows.iter().map(Univariate::degree).max().unwrap_or(0),
            Axis::Y => self.rows.len().saturating_sub(1),
        }
    }

    pub fn norm(&self) -> BigInt {
        integer::norm(self.terms().map(|(_, coefficient)| coefficient))
    }

    /// The same with x and y exchanged.
    pub fn transposed(&self) -> Self {
        let mut rows = vec![vec![BigInt::zero(); self.rows.len()]; self.degree_in(Axis::X) + 1];
        self.terms().for_each(|([i, j], coefficient)| rows[i][j].clone_from(coefficient));
        Self::new(rows.into_iter().map(Univariate::new).collect())
    }

    pub fn derivative(&self, axis: Axis) -> Self {
        let times =
            |(j, row): (usize, &Univariate)| Univariate::new(row.coefficients().iter().map(|c| c * j).collect());
        Self::new(match axis {
            Axis::X => self.rows.iter().map(Univariate::derivative).collect(),
            Axis::Y => self.rows.iter().enumerate().skip(1).map(times).collect(),
        })
    }

    /// A positive multiple of the polynomial in the other variable that results from fixing `axis` at `value`.
    pub fn restricted(&self, axis: Axis, value: &Rational) -> Univariate {
        let degree = self.degree_in(axis);
        let [above, below] = [value.numerator(), value.denominator()].map(|part| integer::powers(part, degree));
        let mut weights = vec![None; degree + 1];
        let mut sums = vec![BigInt::zero(); self.degree_in(axis.other()) + 1];
        for (exponents, coefficient) in self.terms() {
            let i = exponents[axis as usize];
            let weight: &BigInt = weights[i].get_or_insert_with(|| &above[i] * &below[degree - i]);
            sums[exponents[axis.other() as usize]] += coefficient * weight;
        }
        Univariate::new(sums)
    }

    pub fn sign_at(&self, [x, y]: &[Rational; 2]) -> i8 {
        self.restricted(Axis::X, x).sign_at_rational(y)
    }

    /// The polynomial in y for an approximate x.
    pub fn fibre(&self, x: &Ball, precision: i64) -> BallPolynomial {
        let powers = x.powers(self.degree_in(Axis::X), precision);
        let add = |sum: Ball, (i, c): (usize, &BigInt)| sum.add(&powers[i].mul(&c.into(), precision), precision);
        BallPolynomial(self.rows.iter().map(|row| row.terms().fold(Ball::default(), add)).collect())
    }

    pub fn enclose(&self, [x, y]: &[Ball; 2], precision: i64) -> Ball {
        self.fibre(x, precision).enclose(y, precision)
    }

    /// A positive multiple of self(x + y / 2^`places`, y).
    pub fn sheared(&self, places: i64) -> Self {
        let (m, n) = (self.degree_in(Axis::X), self.degree_in(Axis::Y));
        let mut rows = vec![vec![BigInt::zero(); m + 1]; m + n + 1];
        for ([i, j], coefficient) in self.terms() {
            let mut term = coefficient.clone();
            for k in 0..=i {
                rows[j + k][i - k] += &term << (places * (m - k) as i64);
                term = term * (i - k) / (k + 1);
            }
        }
        Self::new(rows.into_iter().map(Univariate::new).collect())
    }
}

impl From<&Polynomial> for Bivariate {
    /// `polynomial` must hold no variables but x and y.
    fn from(polynomial: &Polynomial) -> Self {
        let rows = polynomial.coefficients_in(Variable::Y);
        Self::new(rows.iter().map(|row| Univariate::from_polynomial(row, Variable::X)).collect())
    }
}
