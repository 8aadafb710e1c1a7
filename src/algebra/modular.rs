//! Polynomials in one variable over one prime field.

use super::Univariate;
use crate::arith::{Field, Residue};

/// Coefficients from the constant term up, without leading zeros.
#[derive(Clone, Debug)]
pub struct Modular(Vec<Residue<1>>);

impl Modular {
    pub fn new(mut coefficients: Vec<Residue<1>>) -> Self {
        while coefficients.last().is_some_and(|c| c.is_zero()) {
            coefficients.pop();
        }
        Self(coefficients)
    }

    pub fn of(polynomial: &Univariate, field: &Field<1>) -> Self {
        Self::new(field.of_integers(polynomial.coefficients()))
    }

    pub fn coefficients(&self) -> &[Residue<1>] {
        &self.0
    }

    pub fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    pub fn scaled(mut self, factor: Residue<1>, field: &Field<1>) -> Self {
        self.0.iter_mut().for_each(|c| *c = field.mul(*c, factor));
        Self::new(self.0)
    }

    pub fn derivative(&self, field: &Field<1>) -> Self {
        Self::new((1..self.0.len()).map(|i| field.mul(self.0[i], field.of_word(i as u32))).collect())
    }

    pub fn times(&self, other: &Self, field: &Field<1>) -> Self {
        let mut product = vec![Residue::ZERO; self.0.len() + other.0.len()];
        self.0.iter().enumerate().for_each(|(i, &c)| subtract_multiple(&mut product[i..], -c, &other.0, field));
        Self::new(product)
    }

    /// self - factor * other.
    pub fn minus_multiple(mut self, factor: Residue<1>, other: &Self, field: &Field<1>) -> Self {
        self.0.resize(self.0.len().max(other.0.len()), Residue::ZERO);
        subtract_multiple(&mut self.0, factor, &other.0, field);
        Self::new(self.0)
    }

    /// The quotient by a nonzero divisor.
    pub fn quotient(mut self, divisor: &Self, field: &Field<1>) -> Self {
        self.divide_in_place(divisor, field);
        Self(self.0.split_off(divisor.degree().min(self.0.len())))
    }

    /// The monic greatest common divisor. The operands must not both be zero.
    pub fn gcd(mut self, mut other: Self, field: &Field<1>) -> Self {
        while !other.0.is_empty() {
            self.divide_in_place(&other, field);
            self.0.truncate(other.degree());
            (self, other) = (other, Self::new(self.0));
        }
        let inverse = field.inverse(self.0[self.degree()]);
        self.scaled(inverse, field)
    }

    /// Leaves the remainder in the low places and the quotient above it.
    fn divide_in_place(&mut self, divisor: &Self, field: &Field<1>) {
        let degree = divisor.degree();
        let inverse = field.inverse(divisor.0[degree]);
        for top in (degree..self.0.len()).rev() {
            let factor = field.mul(self.0[top], inverse);
            self.0[top] = factor;
            if !factor.is_zero() {
                subtract_multiple(&mut self.0[top - degree..top], factor, &divisor.0, field);
            }
        }
    }
}

fn subtract_multiple(target: &mut [Residue<1>], factor: Residue<1>, source: &[Residue<1>], field: &Field<1>) {
    target.iter_mut().zip(source).for_each(|(a, &b)| *a = field.reduce(*a - factor * b));
}
