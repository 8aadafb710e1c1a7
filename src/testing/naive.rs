//! Textbook algorithms over the rationals, as slow twins of the real ones.

use num_bigint::BigInt;

use crate::algebra::Univariate;
use crate::arith::Rational;

fn value(coefficients: &[Rational], x: &Rational) -> Rational {
    coefficients.iter().rev().fold(0.into(), |sum, c| &(&sum * x) + c)
}

fn rationals(p: &Univariate) -> Vec<Rational> {
    p.coefficients().iter().map(|c| c.clone().into()).collect()
}

pub fn evaluate(p: &Univariate, x: &Rational) -> Rational {
    value(&rationals(p), x)
}

/// Sturm's chain of a nonzero polynomial.
pub struct Sturm(Vec<Vec<Rational>>);

impl Sturm {
    pub fn new(p: &Univariate) -> Self {
        let (mut chain, mut next) = (vec![rationals(p)], rationals(&p.derivative()));
        while let Some(leading) = next.last() {
            let mut rest = chain[chain.len() - 1].clone();
            while rest.len() >= next.len() {
                let factor = &rest[rest.len() - 1] / leading;
                rest.iter_mut().rev().zip(next.iter().rev()).for_each(|(a, b)| *a = &*a - &(&factor * b));
                while rest.pop_if(|top| top.is_zero()).is_some() {}
            }
            chain.push(std::mem::replace(&mut next, rest.iter().map(|c| -c).collect()));
        }
        Self(chain)
    }

    /// The distinct roots between two points that are not roots.
    pub fn count(&self, low: &Rational, high: &Rational) -> usize {
        let changes = |x: &Rational| {
            let signs: Vec<_> = self.0.iter().map(|p| value(p, x).sign()).filter(|&sign| sign != 0).collect();
            signs.windows(2).filter(|pair| pair[0] != pair[1]).count()
        };
        changes(low).abs_diff(changes(high))
    }

    /// Whether there is a root from `a` to `b`, ends included.
    pub fn meets(&self, a: &Rational, b: &Rational) -> bool {
        [a, b].iter().any(|end| value(&self.0[0], end).is_zero()) || self.count(a, b) > 0
    }
}

/// The determinant of Sylvester's matrix, by Gaussian elimination. Coefficients ascend, and may end in zeros.
pub fn sylvester(a: &[BigInt], b: &[BigInt]) -> Rational {
    let (m, n) = (a.len() - 1, b.len() - 1);
    let row = |p: &[BigInt], shift: usize| -> Vec<Rational> {
        let entry = |column: usize| column.checked_sub(shift).and_then(|k| p.iter().rev().nth(k)).cloned();
        (0..m + n).map(|column| entry(column).unwrap_or_default().into()).collect()
    };
    let mut rows: Vec<_> = (0..n).map(|shift| row(a, shift)).chain((0..m).map(|shift| row(b, shift))).collect();
    let mut determinant = Rational::from(1);
    for column in 0..m + n {
        let Some(index) = rows.iter().position(|row| !row[column].is_zero()) else { return 0.into() };
        let pivot = rows.remove(index);
        determinant = &(&determinant * &pivot[column]) * &(if index % 2 == 0 { 1 } else { -1 }).into();
        for row in &mut rows {
            let factor = &row[column] / &pivot[column];
            row.iter_mut().zip(&pivot).for_each(|(entry, above)| *entry = &*entry - &(&factor * above));
        }
    }
    determinant
}
