use super::Operation;
use crate::algebra::{Monomial, Polynomial, Variable};
use crate::arith::Rational;
use crate::error::Span;

/// A rational function, still in the shape in which it was typed.
#[derive(Clone, Debug)]
pub enum Term {
    Constant(Rational),
    Variable(Variable),
    Sum(Vec<Term>, Span),
    /// A constant factor comes last.
    Product(Vec<Term>),
    Power(Box<Term>, i32, Span),
    /// Only a folder that is asked to makes these.
    Radical(Operation, Box<Term>, Span),
}

impl Term {
    /// `span` is what the polynomial came from.
    pub fn of_polynomial(polynomial: &Polynomial, span: Span) -> Self {
        let term = |(monomial, coefficient): &(Monomial, num_bigint::BigInt)| {
            let present = Variable::all().filter(|&variable| monomial.exponent(variable) > 0);
            let powers = present.map(|v| Self::Power(Box::new(Self::Variable(v)), monomial.exponent(v) as i32, span));
            Self::Product(powers.chain([Self::Constant(coefficient.clone().into())]).collect())
        };
        Self::Sum(polynomial.terms().iter().map(term).collect(), span)
    }

    /// Whether there is a division by something that is not constant.
    pub fn divides(&self) -> bool {
        match self {
            Self::Constant(_) | Self::Variable(_) => false,
            Self::Sum(parts, _) | Self::Product(parts) => parts.iter().any(Self::divides),
            Self::Radical(_, operand, _) => operand.divides(),
            Self::Power(base, exponent, _) => *exponent < 0 || base.divides(),
        }
    }

    /// The typed factors, each once. Their zeros together are this term's, unless it divides.
    pub fn factors(&self) -> Vec<&Self> {
        match self {
            Self::Product(factors) => factors.iter().flat_map(Self::factors).collect(),
            Self::Power(base, exponent, _) if *exponent > 0 => base.factors(),
            _ => vec![self],
        }
    }
}
