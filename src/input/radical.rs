//! Roots, absolute values and algebraic constants. Each becomes one more variable, with an equation that it solves.

use std::f64::consts::TAU;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

use super::Parameters;
use super::syntax::{Expression, Form, Operator};
use crate::algebra::{Monomial, Polynomial, Variable};
use crate::arith::Rational;

/// Beyond this a minimal polynomial's coefficients could not be found by rounding.
const HIGHEST_COSINE_DEGREE: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    /// The real root of this index; for an even one, that which is not negative.
    Root(u32),
    Abs,
    /// Twice the cosine of the first number of turns over the second. It has no operand.
    Cosine([u32; 2]),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Radical {
    pub variable: Variable,
    pub operation: Operation,
    /// In x, y and earlier radicals.
    pub operand: Polynomial,
}

impl Radical {
    /// z is left free.
    pub const MOST: usize = Variable::COUNT - 3;

    pub fn variable_at(index: usize) -> Variable {
        Variable::nth(3 + index)
    }

    /// Monic polynomials in its variable. At any point it is a root of one of them.
    pub fn equations(&self) -> Vec<Polynomial> {
        let power = |exponent: usize, coefficient: BigInt| (Monomial::power(self.variable, exponent), coefficient);
        let own = Polynomial::variable(self.variable);
        match self.operation {
            Operation::Root(index) => vec![&Polynomial::new(vec![power(index as usize, 1.into())]) - &self.operand],
            Operation::Abs => vec![&own - &self.operand, &own + &self.operand],
            Operation::Cosine([_, parts]) => {
                let times_root = |product: Vec<f64>, root: f64| {
                    let (raised, kept) = ([&[0.0], &product[..]].concat(), [&product[..], &[0.0]].concat());
                    raised.iter().zip(kept).map(|(a, b)| a - root * b).collect()
                };
                let coefficients =
                    conjugates(parts).map(|turns| twice_cosine([turns, parts])).fold(vec![1.0], times_root);
                vec![Polynomial::new(
                    coefficients.iter().zip(0..).map(|(c, k)| power(k, (c.round() as i64).into())).collect(),
                )]
            }
        }
    }

    /// Of the field that it generates.
    pub fn degree(&self) -> usize {
        match self.operation {
            Operation::Root(index) => index as usize,
            Operation::Abs => 1,
            Operation::Cosine([_, parts]) => conjugates(parts).count(),
        }
    }
}

fn conjugates(parts: u32) -> impl Iterator<Item = u32> {
    (0..=parts / 2).filter(move |turns| turns.gcd(&parts) == 1)
}

pub fn twice_cosine([turns, parts]: [u32; 2]) -> f64 {
    2.0 * (TAU * f64::from(turns) / f64::from(parts)).cos()
}

/// The turns and parts of that multiple of π, and its cosine's degree, unless that is too high. An angle and its
/// complement get the same parts where they can, so that one radical serves for both sine and cosine.
pub fn as_turns(multiple: &Rational) -> Option<([u32; 2], usize)> {
    let share = multiple / &2.into();
    let own = share.denominator().to_u32().filter(|&parts| parts <= 200)?;
    let parts = [own.lcm(&4), own].into_iter().find(|&parts| conjugates(parts).count() <= HIGHEST_COSINE_DEGREE)?;
    let turns = share.numerator().mod_floor(&own.into()).to_u32()? * (parts / own);
    Some(([turns.min(parts - turns), parts], conjugates(own).count()))
}

/// 2 cos(nθ) as a polynomial in 2 cos θ.
pub fn multiple_angle(n: u32, twice_cosine: &Polynomial) -> Polynomial {
    let first = [Polynomial::constant(2), twice_cosine.clone()];
    let [result, _] = (0..n).fold(first, |[earlier, last], _| [last.clone(), &(&last * twice_cosine) - &earlier]);
    result
}

/// A rational number and the power of π by which it is multiplied, if the expression plainly is such a product.
pub fn in_powers_of_pi(expression: &Expression, parameters: &Parameters) -> Option<(Rational, i32)> {
    let of = |part: &Expression| in_powers_of_pi(part, parameters).filter(|value| value.0.height() <= 64);
    match &expression.form {
        Form::Number(value, _) => Some((value.clone(), 0)),
        Form::Parameter(name) => Some((parameters.get(name)?.clone(), 0)),
        Form::Pi => Some((1.into(), 1)),
        Form::Negation(inner) => of(inner).map(|(value, power)| (-&value, power)),
        Form::Sum(terms) if terms.len() < 20 => terms[1..].iter().try_fold(of(&terms[0])?, |(sum, power), term| {
            of(term).filter(|term| term.1 == power).map(|term| (&sum + &term.0, power))
        }),
        Form::Product(factors) if factors.len() < 20 => {
            factors.iter().try_fold((1.into(), 0), |(product, power), (operator, factor)| {
                let (exponent, factor) = (if *operator == Operator::Times { 1 } else { -1 }, of(factor)?);
                (exponent > 0 || !factor.0.is_zero())
                    .then(|| (&product * &factor.0.pow(exponent), power + exponent * factor.1))
            })
        }
        _ => None,
    }
}
