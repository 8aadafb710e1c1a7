//! Bounds on what an expression would be if it were multiplied out, so that a monstrous one is refused at once.

use crate::algebra::Variable;
use crate::arith::Rational;
use crate::error::{Error, ErrorKind, Result, Span};
use crate::formula::limits;

#[derive(Clone, Copy)]
pub struct Size {
    /// The degrees of the numerator and of the denominator.
    above: f64,
    below: f64,
    /// Of a coefficient.
    bits: f64,
    terms: f64,
    /// A bit for each variable that occurs.
    variables: u32,
}

impl Size {
    pub fn of_constant(value: &Rational) -> Self {
        Self { above: 0.0, below: 0.0, bits: value.height() as f64, terms: 1.0, variables: 0 }
    }

    pub fn of_variable(variable: Variable) -> Self {
        Self { above: 1.0, below: 0.0, bits: 0.0, terms: 1.0, variables: 1 << variable.index() }
    }

    pub fn of_sum(terms: &[Self]) -> Self {
        let quotients = terms.iter().filter(|size| size.below > 0.0);
        let below: f64 = quotients.clone().map(|size| size.below).sum();
        let excess = terms.iter().map(|size| size.above - size.below).fold(f64::MIN, f64::max);
        let largest = terms.iter().map(|size| size.bits).fold(0.0, f64::max);
        Self {
            above: excess + below,
            below,
            bits: largest + quotients.map(|size| size.bits).sum::<f64>() + (terms.len() as f64).log2(),
            terms: if below > 0.0 { f64::MAX } else { terms.iter().map(|size| size.terms).sum() },
            variables: terms.iter().fold(0, |all, size| all | size.variables),
        }
    }

    pub fn times(self, other: Self) -> Self {
        Self {
            above: self.above + other.above,
            below: self.below + other.below,
            bits: self.bits + other.bits,
            terms: self.terms * other.terms,
            variables: self.variables | other.variables,
        }
    }

    pub fn pow(self, exponent: f64) -> Self {
        let (above, below) = if exponent < 0.0 { (self.below, self.above) } else { (self.above, self.below) };
        let count = exponent.abs();
        // A zeroth power keeps its base's degree, so that the limit on degrees also limits exponents.
        let growth = count.max(1.0);
        Self {
            above: above * growth,
            below: below * growth,
            bits: self.bits * count,
            terms: self.terms.powf(count),
            ..self
        }
    }

    /// A radical is one more variable, and its operand's denominator moves out of it, perhaps squared.
    pub fn of_radical(self) -> Self {
        Self { above: 1.0, below: 2.0 * self.below, terms: 1.0, variables: self.variables | 1 << 3, ..self }
    }

    pub fn degree(self) -> usize {
        self.above as usize
    }

    fn check(self, degree_limit: usize, span: Span) -> Result<Self> {
        let degree = self.above.max(self.below);
        if degree > degree_limit as f64 {
            let degree = if degree < 1e15 { degree.to_string() } else { "beyond counting".to_owned() };
            let message = format!("The degree would be {degree}. The limit is {}.", limits::DEGREE);
            return Err(Error::at(ErrorKind::Limit, span, message));
        }
        if self.bits > limits::NUMBER_BITS as f64 + 64.0 { Err(limits::number_too_long(span)) } else { Ok(self) }
    }

    /// For what may stay in factors.
    pub fn check_factored(self, span: Span) -> Result<Self> {
        self.check(limits::FACTORED_DEGREE, span)
    }

    /// For what will be multiplied out.
    pub fn check_expanded(self, span: Span) -> Result<Self> {
        self.check(limits::DEGREE, span)?;
        let degree = self.above.max(self.below);
        let monomials: f64 =
            (1..=self.variables.count_ones()).map(|k| (degree + f64::from(k)) / f64::from(k)).product();
        let terms = self.terms.min(monomials);
        // Each term also costs its own bookkeeping.
        if terms * (self.bits + 256.0) > limits::POLYNOMIAL_BITS {
            let message = "Multiplied out, this could take over 128 MB, which is the limit.";
            return Err(Error::at(ErrorKind::Limit, span, message));
        }
        Ok(Self { terms, ..self })
    }
}
