//! Restricts a polynomial to an arbitrary line modulo a prime, without multiplying out.

use super::evaluator::Evaluator;
use super::{Expression, Operation};
use crate::algebra::Modular;
use crate::arith::{Field, Primes, Residue};
use crate::error::{Result, Span};

pub(super) struct OnLine(pub Field<1>);

/// The degree of a folded polynomial, if it is proved to have no repeated factor. One would show on the line.
pub fn degree_if_square_free(expression: &Expression) -> Option<usize> {
    let mut line = OnLine(Field::new([Primes::default().nth(7)?]));
    let restricted = line.evaluate_now(expression).ok().filter(|p| !p.coefficients().is_empty())?;
    let repeated = restricted.derivative(&line.0).gcd(restricted.clone(), &line.0);
    (repeated.degree() == 0).then_some(restricted.degree())
}

impl Evaluator for OnLine {
    type Value = Modular;

    async fn apply(&mut self, operation: &Operation, operands: Vec<Modular>, span: Span) -> Result<Modular> {
        let field = &self.0;
        let constant = |value| Modular::new(vec![value]);
        let scatter = |salt: usize| field.of_word((salt as u32 + 1).pow(5).wrapping_mul(0x9E37_79B9).rotate_left(11));
        Ok(match operation {
            Operation::Constant(value) if !field.of_integer(value.denominator()).is_zero() => {
                let inverse = field.inverse(field.of_integer(value.denominator()));
                constant(field.mul(field.of_integer(value.numerator()), inverse))
            }
            Operation::Variable(variable) => {
                Modular::new(vec![scatter(2 * variable.index()), scatter(2 * variable.index() + 1)])
            }
            Operation::Sum => operands
                .iter()
                .fold(constant(Residue::ZERO), |sum, term| sum.minus_multiple(-Residue::ONE, term, field)),
            Operation::Product => {
                operands.iter().fold(constant(Residue::ONE), |product, factor| product.times(factor, field))
            }
            Operation::Power(exponent @ 0..=0xFFFF) => {
                (0..*exponent).fold(constant(Residue::ONE), |power, _| power.times(&operands[0], field))
            }
            other => return Err(other.refusal(span)),
        })
    }
}
