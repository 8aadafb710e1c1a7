//! Polynomials whose coefficients are balls.

use crate::arith::Ball;

/// A polynomial in one variable whose coefficients are known approximately, from the constant term up.
#[derive(Clone)]
pub struct BallPolynomial(pub Vec<Ball>);

impl BallPolynomial {
    pub fn enclose(&self, x: &Ball, precision: i64) -> Ball {
        self.0.iter().rev().fold(Ball::default(), |sum, coefficient| sum.mul(x, precision).add(coefficient, precision))
    }

    /// For polynomials that are known to share a root: that root, if Euclid's algorithm proves their gcd linear.
    /// Otherwise the degree at which it could not go on.
    pub fn only_common_root(mut self, mut other: Self, precision: i64) -> Result<Ball, usize> {
        if !self.0.last().is_some_and(Ball::excludes_zero) {
            return Err(usize::MAX);
        }
        loop {
            while other.0.pop_if(|top| top.sign() == Some(0)).is_some() {}
            let degree = other.0.len().saturating_sub(1);
            let lead = other.0.last().filter(|_| degree > 0).ok_or(degree)?;
            let inverse = Ball::from(1).div(lead, precision).ok_or(degree)?;
            if degree == 1 {
                return Ok(-&other.0[0].mul(&inverse, precision));
            }
            while self.0.len() > degree {
                let factor = self.0.pop().expect("the degree is positive").mul(&inverse, precision);
                for (own, lower) in self.0.iter_mut().rev().zip(other.0[..degree].iter().rev()) {
                    *own = own.sub(&factor.mul(lower, precision), precision);
                }
            }
            std::mem::swap(&mut self, &mut other);
        }
    }
}
